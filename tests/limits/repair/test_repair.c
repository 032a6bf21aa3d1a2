#include "core/base/embedded.h"
#include "core/base/memory.h"
#include "limits/repair/proposal.h"
#include "limits/repair/shares.h"
#include "tests/support/suite.h"

static const settings_t settings = {.seed = 1, .points = 1, .depth = 30};

/* Pairs of a text and what replaces its first occurrence, ending with NULL. */
#define FAULTS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    card_t *card;
    channel_t *channel;
} patient_t;

static patient_t patient_of(const formulas_t *formulas, const char *name, const char *const *faults,
                            size_t process) {
    char *path = text_format("data/cards/%s.card", name);
    REQUIRE(embedded_text(path));
    char *text = text_copy(embedded_text(path));
    for (; *faults; faults += 2) {
        const char *at = strstr(text, faults[0]);
        REQUIRE(at);
        char *next =
            text_format("%.*s%s%s", (int)(at - text), text, faults[1], at + strlen(faults[0]));
        free(text);
        text = next;
    }
    problem_t problem;
    patient_t patient = {card_parse(formulas, "mine.card", text, &problem), NULL};
    REQUIRE(patient.card);
    patient.channel = channel_compile(patient.card, process, &problem);
    REQUIRE(patient.channel);
    free(text);
    free(path);
    return patient;
}

static void patient_clear(patient_t *patient) {
    channel_free(patient->channel);
    card_free(patient->card);
}

/* The line that a change names must be the one that holds its text in the repaired card. */
static void check_line(const repair_t *repair, const change_t *change) {
    const char *line = repair->card;
    for (int i = 1; i < change->line && line; i++)
        line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL;
    REQUIRE(line);
    if (change->kind == CHANGE_DROP)
        CU_ASSERT_EQUAL(*line, '\n')
    else if (!repair->definition)
        CU_ASSERT(text_starts_with(line, change->text));
}

/* Leaves the verdict to the limits. The command line's tests have the other checks. */
static char *no_objection(const referee_t *referee, const card_t *repaired) {
    (void)referee;
    (void)repaired;
    return NULL;
}

/* `expected` is each change as "action: text;", or "" for no repair. */
static void check_with(const formulas_t *formulas, const char *name, const char *const *faults,
                       size_t process, const char *expected) {
    patient_t patient = patient_of(formulas, name, faults, process);
    repairs_t repairs = repairs_find(patient.channel, &(referee_t){no_objection}, &settings, 1);
    text_t found = {0};
    text_append(&found, "<");
    for (size_t i = 0; repairs.count && i < repairs.repairs->count; i++) {
        const change_t *change = repairs.repairs->changes + i;
        text_append(&found, "%s: %s;", change->action, change->text);
        check_line(repairs.repairs, change);
    }
    text_append(&found, ">");
    char *whole = text_format("<%s>", expected);
    ASSERT_CONTAINS(found.data, whole);
    free(whole);
    free(found.data);
    repairs_clear(&repairs);
    patient_clear(&patient);
}

static void check(const char *name, const char *const *faults, const char *expected) {
    check_with(test_formulas(), name, faults, 0, expected);
}

#define D_TERM "term    c*N/2 * if.D_q_gg(2;4,5) * if.A_q_gq([2];[45],3);"

static void factors(void) {
    check("dis/q_gg", FAULTS("c*N/2      * if.D", "c*N * if.D"), "× 1/2: " D_TERM);
    check("dis/q_gg", FAULTS("c*N/2      * if.D", "c*N/2*(1 + 1e-12) * if.D"),
          "× 1/(1 + 1e-12): " D_TERM);
    check("dis/q_gg", FAULTS("c*N/2      * if.D", "c*N/2*(1 + 1e-30) * if.D"),
          "× 1/(1 + 1e-30): " D_TERM);
    check("dis/q_gg", FAULTS("c*N/2      * if.D", "c*CF * if.D"), "× N/(2*CF): " D_TERM);
}

static void a_term_to_drop(void) {
    check("dis/q_gg", FAULTS("term ", "term c*ff.A(4,3,5)*if.A_q_gq(2;[34],[35])\nterm "),
          "drop this term: term    c*ff.A(4,3,5)*if.A_q_gq(2;[34],[35]);");
}

static void labels_antennae_and_maps(void) {
    check("dis/q_gg", FAULTS("if.D_q_gg", "if.F_g_gg"), "use if.D_q_gg for if.F_g_gg: " D_TERM);
    check("dis/q_gg",
          FAULTS("(2;4,5) * if.A_q_gq([2];[45],3)", "(2;4,5) @ ff(3,4,5) * if.A_q_gq(2;[45],[34])"),
          "use the map if(2;4,5): " D_TERM);
    check(
        "dis/q_gg", FAULTS("(2;4,3) * if.A_q_gq([2];5,", "(2;3,4) * if.A_q_gq([2];5,"),
        "swap 3 and 4 in if.A_q_gq: term    -c/(2*N) * if.A_q_gq(2;4,3) * if.A_q_gq([2];5,[34]);");
}

static void missing_terms(void) {
    check("dis/q_gg", FAULTS("term    c*N/2      * if.D", "# "), "add a term: " D_TERM);
    check("dis/q_gg", FAULTS("term    c*N/2      * ff.d(3,5,4)", "# "),
          "add a term: term    c*N/2 * ff.d(3,5,4) * if.A_q_gq(2;[45],[35]);");
    check("higgs/gg", FAULTS("term ", "# "),
          "add a term: term    2*N * ii.F_gg_g(1,2;4) * hgg([1],[2]);");
}

static void the_real_line(void) {
    check("dis/q_gg", FAULTS("At4(3,4,5,2)/(2*N)", "At4(3,4,5,2)/N"),
          "× 1/2 on At4(3,4,5,2)/N: "
          "real    c*(N/2*(A4(3,4,5,2) + A4(3,5,4,2)) - 1/2*(At4(3,4,5,2)/N));");
    check("higgs/gg", FAULTS("hggg", "-hggg"), "× -1: real    hggg(1,2,4);");
}

static void a_formula_of_the_user(void) {
    formulas_t *formulas = test_formulas_with(
        "ff.d(sij, sjk, sik, eps = 0) = (2*s^2*sik/(sij*sjk) + (sik*sjk + sjk^2)/sij\n"
        "    + 3*sij*sik/sjk)/s^2 where s = sij + sjk + sik");
    check_with(formulas, "dis/q_gg", (const char *const[]){NULL}, 0,
               "× 1/3 on 3*sij*sik/sjk: ff.d(sij, sjk, sik, eps = 0) = (2*s^2*sik/(sij*sjk) + "
               "(sik*sjk + sjk^2)/sij + 1/3*(3*sij*sik/sjk))/s^2 where s = sij + sjk + sik;");
    formulas_free(formulas);
}

static void several_faults(void) {
    check("dis/q_gg", FAULTS("c*N/2      * if.D", "c*N * if.D", "-c/(2*N)", "c/(2*N)"),
          "× 1/2: " D_TERM "× -1: term    -c/(2*N) * if.A_q_gq(2;4,3) * if.A_q_gq([2];5,[34]);");
}

static void two_faults_of_different_kinds(void) {
    check("dis/q_gg", FAULTS("if.D_q_gg", "if.F_g_gg", "-c/(2*N)", "c/(2*N)"),
          "× -1: term    -c/(2*N) * if.A_q_gq(2;4,3) * if.A_q_gq([2];5,[34]);"
          "use if.D_q_gg for if.F_g_gg: " D_TERM);
}

static void charges_and_born_channels(void) {
    check("dis/q_qq",
          FAULTS("process a* u > u u u~", "", "delta(3,2)*coupling(4,5)   * if.E", "eu^2 * if.E"),
          "use the charges of d for those of u: term    ed^2 * if.E_q_qqp(2;3,4) * "
          "if.A_g_qqb([2];[34],5);");
    check("dis/g_qqg", FAULTS("if.A_q_gq([2];[45],3)", "if.A_g_qqb([2];3,[45])"),
          "write if.A_q_gq([2];[45],3): term    c*N * if.D_g_qg(2;4,5) * if.A_q_gq([2];[45],3);");
}

/* The second fault is in a term that the first process does not have. */
static void faults_in_two_processes(void) {
    check("dis/q_qq",
          FAULTS("coupling(4,5)   * if.E", "2*coupling(4,5) * if.E", "coupling(3,5)   * if.E",
                 "3*coupling(3,5) * if.E"),
          "× 1/2: term    delta(3,2)*coupling(4,5) * if.E_q_qqp(2;3,4) * if.A_g_qqb([2];[34],5);"
          "× 1/3: term    delta(4,2)*coupling(3,5) * if.E_q_qqp(2;4,3) * if.A_g_qqb([2];[34],5);");
}

static void double_real(void) {
    check("rr-dy/qqb_gg", FAULTS("-c/N * At4", "c/N * At4"),
          "× -1: term    -c/N * At4(2,4,5,1) @ ii4(1,2;4,5);");
    check("rr-dy/qqb_gg", FAULTS("term    -c/N * At4", "# "),
          "add a term: term    -c/N * At4(1,4,5,2) @ ii4(1,2;4,5);");
}

static void no_repair_is_made_up(void) {
    check("dy/qqb",
          FAULTS("coupling(1,2) * ii", "coupling(1,2) * s(1,4)/s(1,2) * sqrt(2) * ii", "real    ",
                 "real    sqrt(3)*"),
          "");
}

/* The deep points see one process. A change that suits that one alone must not be confirmed. */
static void confirmation_covers_every_process(void) {
    patient_t patient = patient_of(test_formulas(), "dis/q_qq",
                                   FAULTS("coupling(3,5)   * if.E", "3*coupling(3,5) * if.E"), 0);
    proposal_t nothing = {.card = patient.card};
    repair_t repair = proposal_finish(&nothing);
    place_t place = {0};
    CU_ASSERT_FALSE(repair_passes_limits(&repair, &place, patient.card, &settings));
    CU_ASSERT_EQUAL(place.process, 1);
    repair_clear(&repair);
    patient_clear(&patient);
}

/* With the antenna of a quark pair for that of two gluons, the leftover follows from the kernels.
 */
static void leftover_as_a_function_of_z(void) {
    patient_t patient =
        patient_of(test_formulas(), "higgs/gg", FAULTS("ii.F_gg_g(1,2;4)", "ii.A_qqb_g(1,2;4)"), 0);
    const limit_t collinear = {.clusters = {1U << 0 | 1U << 3}};
    shares_t shares = shares_of(patient.channel, &collinear, 1);
    REQUIRE(shares.count == 1 && shares.structures->count == 1);
    CU_ASSERT_EQUAL(shares.parton, 3);
    ASSERT_CLOSE(shares.structures->leftover + shares.structures->shares->share, 1, 1e-12);
    for (int i = 0; i < PROFILE_POINTS; i++) {
        const double x = 1 - profile_fractions[i];
        const double quark = (1 + x * x) / (1 - x);
        const double gluon = 2 * (x / (1 - x) + (1 - x) / x + x * (1 - x));
        ASSERT_CLOSE(shares.structures->profile[i], 1 - quark / gluon, 1e-9);
    }
    shares_clear(&shares);
    patient_clear(&patient);
}

TEST_SUITE(repair, TEST(factors), TEST(a_term_to_drop), TEST(labels_antennae_and_maps),
           TEST(missing_terms), TEST(the_real_line), TEST(a_formula_of_the_user),
           TEST(several_faults), TEST(two_faults_of_different_kinds),
           TEST(charges_and_born_channels), TEST(faults_in_two_processes), TEST(double_real),
           TEST(no_repair_is_made_up), TEST(confirmation_covers_every_process),
           TEST(leftover_as_a_function_of_z));
