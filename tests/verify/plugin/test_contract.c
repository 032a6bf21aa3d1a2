#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "verify/plugin/blha_contract.h"
#include "verify/plugin/blha_lines.h"

static problem_t problem;
static subprocess_t found;

static bool find(const char *process_name, bool tree, int label, const char *text) {
    process_t process;
    REQUIRE(process_parse(&process, process_name, &problem));
    return contract_find(&found, "c", text, &(contract_query_t){&process, tree, label}, &problem);
}

/* -1 if it is refused, or has not just one. */
static int label_of(const char *process, bool tree, const char *text) {
    const bool ok = find(process, tree, CONTRACT_NO_LABEL, text);
    return ok && found.label_count == 1 ? found.labels[0] : -1;
}

static void the_kind_of_amplitude_chooses_the_line(void) {
    const char *text = "AmplitudeType ccTree | OK\n2 -2 -> 23 | 1 1\n"
                       "amplitudetype\tloop|Ok\n1 -1 -> 23 | 1 2\n"
                       "CorrectionType EW | OK\n2 -2 -> 23 | 1 3\n"
                       "CorrectionType QCD | OK\n  2  -2->23|1   4 # 40 120 (-2 -1)\n"
                       "AmplitudeType Tree | OK\n2 -2 -> 23 | 1 5";
    CU_ASSERT_EQUAL(label_of("u u~ > z", false, text), 4);
    CU_ASSERT_EQUAL(label_of("u u~ > z", true, text), 5);
    CU_ASSERT_EQUAL(label_of("d d~ > z", true, text), 2);
    CU_ASSERT_FALSE(find("u u~ > z", false, 1, text));
    ASSERT_CONTAINS(problem.message, "c:1: 'ccTree'");
    const char *once = "Process 1 AmplitudeType Tree | OK\n2 -2 -> 23 | 1 1\n2 -2 -> 23 | 1 2\n";
    CU_ASSERT_EQUAL(label_of("u u~ > z", true, once), 1);
    CU_ASSERT_EQUAL(label_of("u u~ > z", false, once), 2);
}

static void particles_are_reordered_but_never_crossed(void) {
    CU_ASSERT_EQUAL(label_of("u u~ > z g g", false, "-2 2 -> 21 23 21 | 1 0"), 0);
    CU_ASSERT(memcmp(found.particles, (int[]){1, 0, 3, 2, 4}, 5 * sizeof(int)) == 0);
    CU_ASSERT_EQUAL(label_of("u u~ > z", false, "-2 2 -> 23 | 1 1\n2 -2 -> 23 | 1 2"), 2);
    CU_ASSERT_EQUAL(label_of("u u~ > z g", false, "2 21 -> 23 2 | 1 1"), -1);
    CU_ASSERT_EQUAL(label_of("u u~ > z g", false, "2 -2 -> 23 21 21 | 1 1"), -1);
    CU_ASSERT_EQUAL(label_of("u u~ > z g g", false, "2 -2 -> 23 21 | 1 1"), -1);
}

static void a_label_of_the_user_comes_first(void) {
    const char *text = "AlphasPower 0 | OK\n2 -2 -> 21 23 | 1 1\n"
                       "AlphasPower 2 | OK\n2 -2 -> 21 23 | 1 2\n1 -1 -> 21 23 | 1 3\n";
    CU_ASSERT_FALSE(find("u u~ > z g", false, CONTRACT_NO_LABEL, text));
    ASSERT_CONTAINS(problem.message, "c:4: line 2 has this subprocess too");
    CU_ASSERT(find("u u~ > z g", false, 2, text) && found.line == 4 && found.particles[2] == 3);
    CU_ASSERT(find("u u~ > z g", false, 3, text) && found.other_process && found.particles[2] == 2);
    CU_ASSERT(find("s s~ > z g", false, 9, text) && found.labels[0] == 9 && !found.line);
}

static void averages_and_symmetry_factors(void) {
    static const struct {
        const char *settings;
        double states;
    } cases[] = {
        {"", 1},
        {"MatrixElementSquareType CHaveraged | OK", 1},
        {"MatrixElementSquareType CHSummed | OK", 4 * 9 * 2},
        {"MatrixElementSquareType CHsummedSymm | OK", 4 * 9},
        {"MatrixElementSquareType Hsummed Caveraged | OK", 4 * 2},
        {"Extra ColAvgInitial no | OK", 9},
        {"Extra HelAvgInitial no | OK\nExtra MCSymmetrizeFinal no | OK", 4 * 2},
        {"Extra HelAvgInitial yes | OK", 1},
        {"Extra HelAvgInitial no | OK # Ignored by OLP", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = text_format("%s\n2 -2 -> 23 21 21 | 1 1\n", cases[i].settings);
        CU_ASSERT_EQUAL(label_of("u u~ > z g g", true, text), 1);
        ASSERT_CLOSE(found.to_averaged, 1 / cases[i].states, 1e-15);
        free(text);
    }
}

static void refusals_name_the_line(void) {
    static const char *const cases[][2] = {
        {"Model MSSM | Error: unsupported flag\n2 -2 -> 23 | 1 1", "c:1: the provider answered"},
        {"#\n2 -2 -> 23 | Error: no such process", "c:2: the provider answered"},
        {"2 -2 -> 23 | 4", "c:1: the answer must be"},
        {"2 -2 -> 23 | 1 4 5", "c:1: the answer must be"},
        {"2 -2 -> 23 | 0", "c:1: the answer must be"},
        {"2 -2 -> 23 | 1 4.5", "c:1: the answer must be"},
        {"2 -2 -> 23 | 1 4294967297", "c:1: the answer must be"},
        {"2 -2 > 23 | 1 4", "c:1: a subprocess needs '->'"},
        {"AmplitudeType=Tree | OK\n2 -2 -> 23 | 1 1", "c:1: AmplitudeType needs a value"},
        {"AmplitudeType LoopInduced | OK\n2 -2 -> 23 | 1 1", "c:1: 'LoopInduced'"},
        {"CorrectionType EW | OK\n2 -2 -> 23 | 1 1", "c:1: 'EW'"},
        {"IRregularisation MassReg | OK\n2 -2 -> 23 | 1 1", "c:1: 'MassReg'"},
        {"IRsubtractionMethod DipoleSubtraction | OK\n2 -2 -> 23 | 1 1", "subtracts the poles"},
        {"OperationMode LeadingColour | OK\n2 -2 -> 23 | 1 1", "c:1: 'LeadingColour'"},
        {"\nAccuracyTarget high | OK\n2 -2 -> 23 | 1 1", "c:2: AccuracyTarget"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CU_ASSERT_FALSE(find("u u~ > z", false, CONTRACT_NO_LABEL, cases[i][0]));
        ASSERT_CONTAINS(problem.message, cases[i][1]);
    }
}

static void the_provider_gets_no_file_to_write(void) {
    const char *text = "Extra AnswerFile mine.olc | OK\n 2 -2 -> 23 | 1 1\n";
    char *whole = contract_for_provider(text, true), *bare = contract_for_provider(text, false);
    CU_ASSERT_STRING_EQUAL(whole, "# Extra AnswerFile mine.olc | OK\n 2 -2 -> 23 | 1 1\n");
    CU_ASSERT_STRING_EQUAL(bare, "# Extra AnswerFile mine.olc \n2 -2 -> 23 \n");
    free(whole);
    free(bare);
}

TEST_SUITE(contract, TEST(the_kind_of_amplitude_chooses_the_line),
           TEST(particles_are_reordered_but_never_crossed), TEST(a_label_of_the_user_comes_first),
           TEST(averages_and_symmetry_factors), TEST(refusals_name_the_line),
           TEST(the_provider_gets_no_file_to_write));
