#include "tests/support/suite.h"

#include "core/compiler/backend/double.h"
#include "verify/checks/reference.h"

static void reads_a_madgraph_table(void) {
    problem_t problem;
    reference_t table;
    REQUIRE(reference_load(&table, REFERENCE_MADGRAPH "virt_em_u_to_em_u_g.txt", &problem));
    CU_ASSERT_STRING_EQUAL(table.process, "e- u > e- u g");
    CU_ASSERT_EQUAL(table.rows, 3);
    CU_ASSERT_EQUAL(table.columns, 5 * 4 + 4);
    REQUIRE(reference_setting(&table, "mu_R"));
    ASSERT_CLOSE(double_from_rational(reference_setting(&table, "mu_R")), 91.188, 1e-15);
    CU_ASSERT_PTR_NULL(reference_setting(&table, "IDEN is"));
    ASSERT_CLOSE(double_from_rational(reference_row(&table, 2) + 23), -9.3184199794884854e-05, 0);

    program_t program = {0};
    parameters_t parameters;
    reference_parameters(&parameters, &program, &table);
    for (parameter_t i = 0; i < PARAMETER_COUNT; i++)
        CU_ASSERT_EQUAL(parameters.given[i] != NO_NODE, i < PARAMETER_CKM);
    program_clear(&program);
    reference_clear(&table);
}

static void expect_refusal(const char *text, const char *part) {
    problem_t problem = {""};
    reference_t table;
    CU_ASSERT_FALSE(reference_parse(&table, "t.txt", text, &problem));
    ASSERT_CONTAINS(problem.message, part);
}

static void refuses_damaged_tables(void) {
    expect_refusal("# only words\n", "no row of numbers");
    expect_refusal("1 2 3\n\n1 2\n", "t.txt:3: this row has 2 numbers");
    expect_refusal("1 2 x\n", "t.txt:1:");
    expect_refusal("1 2 nan\n", "t.txt:1:");
    expect_refusal("1 2 3\nsome words\n", "t.txt:2:");
    problem_t problem;
    reference_t table;
    CU_ASSERT_FALSE(reference_load(&table, "data/reference/none.txt", &problem));
}

TEST_SUITE(reference, TEST(reads_a_madgraph_table), TEST(refuses_damaged_tables));
