#include "tests/support/suite.h"

#include "verify/checks/records.h"

#include <stdlib.h>

static const char KEYS[] = "left right? limit*";

static void reads_fields_and_defaults(void) {
    problem_t problem;
    records_t table = {.path = "t.txt", .keys = KEYS};
    REQUIRE(records_parse(&table,
                          "# A comment.\n[*] right: $name($left)\n"
                          "[a] left: x | limit: 1 || 2\nlimit: one\n  # why\n  two\\\n  three \r\n"
                          "[b] right:\nleft: y\n\n[*]\n[c] left: z",
                          &problem));
    REQUIRE(table.count == 3);
    CU_ASSERT_STRING_EQUAL(records_value(table.items, "right"), "a(x)");
    CU_ASSERT_STRING_EQUAL(records_nth(table.items, "limit", 0), "1 || 2");
    CU_ASSERT_STRING_EQUAL(records_nth(table.items, "limit", 1), "one two\nthree");
    CU_ASSERT_PTR_NULL(records_nth(table.items, "limit", 2));
    CU_ASSERT_STRING_EQUAL(records_value(table.items + 1, "right"), "");
    CU_ASSERT_EQUAL(table.items[1].line, 8);
    CU_ASSERT_PTR_NULL(records_value(table.items + 2, "right"));
    char *word = records_word(table.items, "limit", 2);
    REQUIRE(word);
    CU_ASSERT_STRING_EQUAL(word, "2");
    free(word);
    CU_ASSERT_PTR_NULL(records_word(table.items, "limit", 3));
    CU_ASSERT_PTR_NULL(records_word(table.items + 2, "limit", 0));
    records_clear(&table);
}

static void expect_refusal(const char *text, const char *part) {
    problem_t problem = {""};
    records_t table = {.path = "t.txt", .keys = KEYS};
    CU_ASSERT_FALSE(records_parse(&table, text, &problem));
    ASSERT_CONTAINS(problem.message, part);
}

static void refuses_damaged_records(void) {
    expect_refusal("left: x\n", "t.txt:1: expected a record's [name]");
    expect_refusal("[a\n", "t.txt:1: the record's name lacks");
    expect_refusal("[a]\nleft x\n", "t.txt:2: expected 'key: value'");
    expect_refusal("\n[a] right: x\n", "t.txt:2: [a]: the field 'left' is missing");
    expect_refusal("[a] left: x | left: y\n", "'left' is repeated");
    expect_refusal("[a] left: x | rihgt: y\n", "a field is none of");
    expect_refusal("[a] left: $right\n", "before $right");
    problem_t problem;
    CU_ASSERT_FALSE(records_load(&(records_t){.path = "data/none.txt"}, &problem));
}

TEST_SUITE(records, TEST(reads_fields_and_defaults), TEST(refuses_damaged_records));
