/* Usage: unit-tests [SUITE ...], from the top of the source tree. */
#include "tests/support/suite.h"

#include "core/base/memory.h"

#include <CUnit/Basic.h>
#include <gsl/gsl_errno.h>

#define SUITE(name) extern const CU_TestInfo suite_##name[];
#include "gen/suites.inc"
#undef SUITE

static const struct {
    const char *name;
    const CU_TestInfo *tests;
} suites[] = {
#define SUITE(name) {#name, suite_##name},
#include "gen/suites.inc"
};

static formulas_t *builtin;

const formulas_t *test_formulas(void) {
    return builtin;
}

formulas_t *test_formulas_with(const char *text) {
    problem_t problem;
    formulas_t *formulas = formulas_new(builtin);
    if (!formulas_add_text(formulas, "test.ant", text, &problem))
        CU_assertImplementation(CU_FALSE, __LINE__, problem.message, __FILE__, "", CU_FALSE);
    return formulas;
}

void test_assert_close(double actual, double expected, double relative, const char *file,
                       int line) {
    char message[100];
    snprintf(message, sizeof message, "%.17g is not within %g of %.17g", actual, relative,
             expected);
    CU_assertImplementation(fabs(actual - expected) <= relative * fabs(expected), (unsigned)line,
                            message, file, "", CU_FALSE);
}

void test_assert_contains(const char *text, const char *part, const char *file, int line) {
    char *message = text_format("\"%s\" lacks \"%s\"", text ? text : "(null)", part);
    CU_assertImplementation(text && strstr(text, part), (unsigned)line, message, file, "",
                            CU_FALSE);
    free(message);
}

static bool is_wanted(const char *name, int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        if (text_equal(argv[i], name))
            return true;
    return argc == 1;
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    problem_t problem = {"CUnit did not start"};
    builtin = formulas_builtin(&problem);
    if (!builtin || CU_initialize_registry() != CUE_SUCCESS) {
        fprintf(stderr, "%s\n", problem.message);
        return 1;
    }
    for (size_t i = 0; i < COUNT_OF(suites); i++) {
        if (!is_wanted(suites[i].name, argc, argv))
            continue;
        CU_pSuite suite = CU_add_suite(suites[i].name, NULL, NULL);
        for (const CU_TestInfo *test = suites[i].tests; test->pName; test++)
            CU_add_test(suite, test->pName, test->pTestFunc);
    }
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    formulas_free(builtin);
    flint_cleanup_master();
    return passed ? 0 : 1;
}
