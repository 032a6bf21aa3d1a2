/* A file tests/.../test_NAME.c ends with TEST_SUITE(NAME, TEST(function), ...). */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include "core/compiler/lang/formulas.h"

#include <CUnit/CUnit.h>
#include <math.h>
#include <string.h>

#define TEST(function)                                                                             \
    { #function, function }
#define TEST_SUITE(name, ...) const CU_TestInfo suite_##name[] = {__VA_ARGS__, CU_TEST_INFO_NULL}

/* Ends the test unless the condition holds, in a way that the static analyser understands. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            CU_assertImplementation(CU_FALSE, __LINE__, #condition, __FILE__, "", CU_TRUE);        \
            __builtin_unreachable();                                                               \
        }                                                                                          \
        CU_PASS("");                                                                               \
    } while (0)

#define ASSERT_CLOSE(actual, expected, relative)                                                   \
    test_assert_close((actual), (expected), (relative), __FILE__, __LINE__)
#define ASSERT_CONTAINS(text, part) test_assert_contains((text), (part), __FILE__, __LINE__)

void test_assert_close(double actual, double expected, double relative, const char *file, int line);
void test_assert_contains(const char *text, const char *part, const char *file, int line);

/* The built-in formulas, shared by all tests. */
const formulas_t *test_formulas(void);

/* The built-in formulas with `text` laid over them, to plant a wrong one; formulas_free it. */
formulas_t *test_formulas_with(const char *text);

#endif
