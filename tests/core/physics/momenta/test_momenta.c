#include "tests/support/suite.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/compiler/backend/double.h"
#include "core/physics/momenta/momenta.h"

static const fmpq MASS_SQUARED = {36, 1};
#define QUARK                                                                                      \
    { .name = "u", .pdg = 2 }
#define ANTIQUARK                                                                                  \
    { .name = "u~", .pdg = -2 }
#define GLUON                                                                                      \
    { .name = "g", .pdg = 21 }
#define BOSON                                                                                      \
    { "z", 23, false, &MASS_SQUARED, "MZ" }
static const species_list_t Z_JET = {4, 2, {QUARK, ANTIQUARK, BOSON, GLUON}};
static const species_list_t Z_JETS = {5, 2, {QUARK, ANTIQUARK, BOSON, GLUON, GLUON}};
static const species_list_t JETS = {5, 2, {GLUON, GLUON, GLUON, GLUON, GLUON}};
static const species_list_t PHOTON_JETS = {
    5, 2, {QUARK, ANTIQUARK, {.name = "a*", .pdg = 22, .off_shell = true}, GLUON, GLUON}};

#define POINT "<9 0 0 9 9 0 0 -9 10 0 32/5 24/5 8 0 -32/5 -24/5>"
#define BEAMS "9 0 0 9\n9 0 0 -9\n"

/* Every point between < and >, then "." or the message that refuses the rest. */
static void expect(const char *source, const char *part) {
    problem_t problem = {"."};
    lines_t *lines = lines_from_memory("f", source, strlen(source), &problem);
    momenta_t momenta;
    momenta_init(&momenta, lines, &Z_JET);
    text_t text = {0};
    while (momenta_next(&momenta, &problem) == READ_OK) {
        for (int i = 0; i < 16; i++) {
            char *value = fmpq_get_str(NULL, 10, momenta.event.p + i);
            text_append(&text, "%s%s%s", i ? " " : "<", value, i == 15 ? ">" : "");
            flint_free(value);
        }
    }
    text_append(&text, "%s", problem.message);
    ASSERT_CONTAINS(text.data, part);
    free(text.data);
    momenta_clear(&momenta);
    lines_close(lines);
}

static void layouts_of_tables(void) {
    static const char *const files[] = {
        BEAMS "10 0 6.4 4.8\n8 0 -6.4 -4.8\n",
        "My point, 2024\n\n9 0 0 9 0\n9 0 0 -9 0\n10 0 6.4 4.8 6\n8 0 -6.4 -4.8 0\n",
        "1 9 0 0 9\n2 9 0 0 -9\n3 10 0 6.4 4.8\n4 8 0 -6.4 -4.8\n",
        "2 9 0 0 9\n-2 9 0 0 -9\n21 8 0 -6.4 -4.8\n23 10 0 6.4 4.8\n",
        "u~ 9 0 0 -9\nu 9 0 0 9\ng 8 0 -6.4 -4.8\nZ 10 0 6.4 4.8\n",
        "id,E,px,py,pz\n-2,9,0,0,-9\n2,9,0,0,9\n23,10,0,6.4,4.8\n21,8,0,-6.4,-4.8\n",
        "id,E,px,py,pz\n7,9,0,0,9\n7,9,0,0,-9\n7,10,0,6.4,4.8\n7,8,0,-6.4,-4.8\n",
        "# columns: E px py pz (GeV) of each of the 4 particles, then |M|^2\n"
        "9 0 0 9 9 0 0 -9 10 0 6.4 4.8 8 0 -6.4 -4.8 NaN\n",
        "px;py;pz;E\n0;0;9;9\n0;0;-9;9\n0;6,4;4,8;10\n0;-6,4;-4,8;8\n",
        "# p_x p_y p_z E\n0 0 9 9\n0 0 -9 9\n0 6.4 4.8 10\n0 -6.4 -4.8 8\n",
        "E,px,py,pz,note\n9,0,0,9,\n9,0,0,-9,beam\n10,0,6.4,4.8,\"\"\n8,0,-6.4,-4.8,\n",
        "p1,p2,p3,p0\n0,0,9,9\n0,0,-9,9\n0,6.4,4.8,10\n0,-6.4,-4.8,8\n",
        "E (GeV) px (GeV) py (GeV) pz (GeV)\n" BEAMS "10 0 6.4 4.8\n8 0 -6.4 -4.8\n",
        ",E4,E3,E2,E1,p1x,p2x,p3x,p4x,py_1,py_2,py_3,py_4,pz1,pz2,pz3,pz4,weight\n"
        "0,8,10,9,9,0,0,0,0,0,0,6.4,-6.4,9,-9,4.8,-4.8,0.5\n",
        " GC_10 -0.12E+01 0.00E+00\n 2 6.0\n Phase space point:\n ---\n n E px py pz m\n"
        " 1 0.9E+01 0 0 9 0\n 2 9 0 0 -9 0\n 3 10 0 6.4 4.8 6\n 4 8 0 -6.4 -4.8 0\n ---\n"
        " Matrix element = 1.5E-003 GeV^ 0\n ---\n",
        "Phase space point no. 1\n" BEAMS "10 0 6.4 4.8\n8 0 -6.4 -4.8\n",
        " n E px py pz m\n 1 9 0 0 9 0\n 2 9 0 0 -9 0\n 3 10 0 6.4 4.8 6\n 4 8 0 -6.4 -4.8 0\n"
        " Matrix element = 1.5E-003 GeV^ -2\n",
        " Phase space point:\n ---\n E | px | py | pz | m\n9 0 0 9 0\n9 0 0 -9 0\n"
        "10 0 6.4 4.8 6\n8 0 -6.4 -4.8 0\n Four-momentum conservation sum:\n 0.0 0.0 0.0 0.0\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        expect(files[i], POINT ".");
        char *twice = text_format("%s\n%s", files[i], files[i]);
        expect(twice, POINT POINT ".");
        free(twice);
    }
}

#define LHE_START "<LesHouchesEvents version=\"3.0\">\n<init>\n1 2 3 4\n</init>\n"
#define LHE_BEAMS "-2 -1 0 0 0 501 0 0 -9 9 0 0 9\n2 -1 0 0 502 0 0 0 +9 9 0 0 9\n"
#define LHE_Z "23 1 1 2 0 0 0 6.4 4.8 10 6 0 9\n"
#define LHE_EVENT(code)                                                                            \
    "<event id='1'>\n5 1 1.0 91 0.007 0.1\n" LHE_BEAMS "32 2 1 2 0 0 0 0 0 18 18 0 9\n" code       \
    " 1 1 2 502 501 0 -6.4 -4.8 8 0 0 9\n" LHE_Z "<rwgt>\n1 2 3 4\n</rwgt>\n</event>\n"

static void les_houches_events(void) {
    expect(LHE_START LHE_EVENT("21") LHE_EVENT("21") "</LesHouchesEvents>\n", POINT POINT ".");
    expect(LHE_START LHE_EVENT("22"), "f:5: the event's particles have the PDG codes -2 2 > 22 23");
    expect(LHE_START "<event>\n3 1 1 1 1 1\n" LHE_BEAMS LHE_Z, "the event is 2 > 1 particles");
    expect(LHE_START "<event>\n4 1 1 1 1 1\n" LHE_BEAMS LHE_Z, "f:5: the event ends before");
    expect(LHE_START "</LesHouchesEvents>\n", "holds no momenta");
}

static void refusals_name_the_cause(void) {
    expect(BEAMS "10 0 6.4 4.8\n", "f:1: the point has 3 particles, but the process has 4");
    expect(BEAMS "10 0 6.4 4.8\n8 0 -6.4\n", "f:4: the line has 3 columns, but line 1 has 4");
    expect(BEAMS "10 0 6.4 4.8\n8 0 -6.4 NaN\n", "f:4: column 4 is NaN");
    expect(BEAMS "10 0 6.4 4.8\n8 0 -6.4 -4.B\n", "f:4: '-4.B' in column 4 is not a number");
    expect(BEAMS "10 0 6.4 4.8\n8 0 6.4 -4.8\n",
           "not conserved: incoming minus outgoing py is -12.8");
    expect(BEAMS "8 0 -6.4 -4.8\n10 0 6.4 4.8\n", "particle 3 (z) is off shell");
    expect(BEAMS "10.0010000 0 6.4 4.8\n8 0 -6.4 -4.8\n", "its mass is 6.001666519, but MZ is 6");
    expect("-9 0 0 -9\n-9 0 0 9\n10 0 6.4 4.8\n8 0 -6.4 -4.8\n", "has a negative energy");
    expect("0 0 9 9\n0 0 -9 9\n0 6.4 4.8 10\n0 -6.4 -4.8 8\n", "but fit px py pz E");
    expect("7 9 0 0 9\n", "f:1: it is unclear which of the 5 columns");
    expect("1 2 3 4 5 6 7 8 9 10 11 12\n", "f:1: the line has 12 numbers");
    expect("9 0 0\n" BEAMS "10 0 6.4 4.8\n8 0 -6.4 -4.8\n", "f:1: the line has 3 numbers");
    expect("1 9 0 0 9\n3 9 0 0 -9\n", "f:2: the particle is numbered 3 where 2 is due");
    expect("pt,eta,phi,m\n", "must name E, px, py and pz");
    expect("E/MeV,px/MeV,py/MeV,pz/MeV\n", "another unit than GeV");
    expect("E1,px1,py1,pz1,E2,px2,py2,pz2\n", "names 2 particles, but the process has 4");
    expect("E,px,py,pz\n9.0,none,none,9.0\n", "f:2: expected numbers");
    expect("u 9 0 0 9\nd~ 9 0 0 -9\n", "f:2: column 1 must hold a PDG code");
    expect("nothing here\n", "holds no momenta");
}

/* Outgoing momenta at random with no net pT; the beams then follow from their sum. */
static void random_point(double p[5][4], double mass_squared, double softness, gsl_rng *rng) {
    memset(p, 0, sizeof(double[5][4]));
    double energy = 0, pz = 0;
    for (int i = 4; i >= 2; i--) {
        for (int c = 1; c < 4; c++)
            p[i][c] = i == 2 && c < 3 ? -p[3][c] - p[4][c]
                                      : random_between(rng, -30, 30) * (i == 4 ? softness : 1);
        p[i][0] = sqrt(p[i][1] * p[i][1] + p[i][2] * p[i][2] + p[i][3] * p[i][3] +
                       (i == 2) * mass_squared);
        energy += p[i][0];
        pz += p[i][3];
    }
    p[0][0] = p[0][3] = (energy + pz) / 2;
    p[1][0] = (energy - pz) / 2;
    p[1][3] = -p[1][0];
}

static void assert_physical(const exact_point_t *event, const species_list_t *particles) {
    fmpq_t sum;
    fmpq_init(sum);
    for (size_t i = 0; i < 5; i++) {
        const species_t *species = particles->species + i;
        exact_point_dot(sum, event->p + 4 * i, event->p + 4 * i);
        CU_ASSERT(
            species->off_shell ||
            (species->mass_squared ? fmpq_equal(sum, species->mass_squared) : fmpq_is_zero(sum)));
    }
    for (size_t c = 0; c < 4; c++) {
        fmpq_add(sum, event->p + c, event->p + 4 + c);
        for (size_t i = 2; i < 5; i++)
            fmpq_sub(sum, sum, event->p + 4 * i + c);
        CU_ASSERT(fmpq_is_zero(sum));
    }
    CU_ASSERT(fmpq_is_zero(event->p + 1) && fmpq_is_zero(event->p + 6)); /* beams on their axis */
    fmpq_clear(sum);
}

static void restore(double p[5][4], int digits, const species_list_t *particles) {
    text_t text = {0};
    for (int i = 0; i < 20; i++)
        text_append(&text, "%.*e%c", digits - 1, p[i / 4][i % 4], i % 4 == 3 ? '\n' : ' ');
    problem_t problem;
    lines_t *lines = lines_from_memory("f", text.data, text.length, &problem);
    momenta_t momenta;
    momenta_init(&momenta, lines, particles);
    REQUIRE(momenta_next(&momenta, &problem) == READ_OK);
    assert_physical(&momenta.event, particles);
    const double allowed = 300 * pow(10, -fmin(digits, 16));
    CU_ASSERT(pow(10, momenta.moved) < allowed);
    for (int i = 0; i < 20; i++) /* even a soft parton keeps its own digits */
        CU_ASSERT(fabs(double_from_rational(momenta.event.p + i) - p[i / 4][i % 4]) <
                  allowed * (i < 16 ? p[0][0] + p[1][0] : 10 * p[4][0]));
    momenta_clear(&momenta);
    lines_close(lines);
    free(text.data);
}

static void rounded_points_return_to_their_shells(void) {
    const species_list_t *const rosters[] = {&Z_JETS, &JETS, &PHOTON_JETS};
    gsl_rng *rng = random_stream(1, "shells", 0);
    for (int trial = 0; trial < 1500; trial++) {
        double p[5][4];
        const double softness = trial % 2 ? 1 : pow(10, random_between(rng, -40, 0));
        random_point(p, trial % 3 == 1 ? 0 : 36, softness, rng);
        restore(p, 4 + (int)gsl_rng_uniform_int(rng, 14), rosters[trial % 3]);
    }
    gsl_rng_free(rng);
}

TEST_SUITE(momenta, TEST(layouts_of_tables), TEST(les_houches_events),
           TEST(refusals_name_the_cause), TEST(rounded_points_return_to_their_shells));
