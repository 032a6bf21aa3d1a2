#include "core/physics/momenta/shell.h"

#include "core/compiler/backend/ball.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/momenta/massless.h"
#include "core/physics/process/particle.h"

#include <float.h>
#include <math.h>

/* Generators lose some digits of their own, so this much is allowed however many are printed. */
#define RELATIVE_SLACK 1e-7
/* And this much of the largest component is the most, however few. */
#define LARGEST_SLACK 1e-2
/* A choice: a beam is rescaled only if it has this many times the leverage of any other. */
#define BEAM_HANDICAP 100
/* A stated mass is noise below this much of the energy, or of the mass that it is compared with. */
#define MASS_NOISE 1e-6

#define MASSLESS_ADVICE "add --massless to project them to massless momenta"

/* The point in doubles, in units of its largest component, for all that need not be exact. */
typedef struct {
    const species_list_t *particles;
    fmpq_t largest;
    double scale; /* `largest`, for messages */
    double p[EXACT_POINT_MAX_PARTICLES][4];
    double mass_squared[EXACT_POINT_MAX_PARTICLES];
    bool massive[EXACT_POINT_MAX_PARTICLES]; /* though the process has it massless */
    double unit;                             /* of the last digit written */
} rough_point_t;

static double quotient(const fmpq_t a, const fmpq_t b, int power) {
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_pow_si(ratio, b, -power);
    fmpq_mul(ratio, ratio, a);
    const double result = double_from_rational(ratio);
    fmpq_clear(ratio);
    return result;
}

static double log10_of(const fmpq_t value) {
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, 64);
    const double result = ball_log10(ball);
    arb_clear(ball);
    return result;
}

/* The largest |a[i] - b[i]|, or with `b` NULL the largest |a[i]|. */
static void largest_difference(fmpq_t largest, const fmpq *a, const fmpq *b, size_t count) {
    fmpq_t size;
    fmpq_init(size);
    fmpq_zero(largest);
    for (size_t i = 0; i < count; i++) {
        fmpq_set(size, a + i);
        if (b)
            fmpq_sub(size, size, b + i);
        fmpq_abs(size, size);
        if (fmpq_cmp(size, largest) > 0)
            fmpq_swap(largest, size);
    }
    fmpq_clear(size);
}

static bool rough_point_fill(rough_point_t *rough, const exact_point_t *event, problem_t *problem) {
    largest_difference(rough->largest, event->p, NULL, 4 * event->count);
    if (fmpq_is_zero(rough->largest))
        return FAIL(problem, "all momenta are zero");
    rough->scale = double_from_rational(rough->largest);
    for (size_t i = 0; i < event->count; i++) {
        const fmpq *mass_squared = rough->particles->species[i].mass_squared;
        rough->mass_squared[i] = mass_squared ? quotient(mass_squared, rough->largest, 2) : 0;
        for (size_t c = 0; c < 4; c++)
            rough->p[i][c] = quotient(event->p + 4 * i + c, rough->largest, 1);
    }
    const double magnitude = log10_of(rough->largest) + 1e-8; /* 1000 is not 999.99.. */
    const int digits = event->digits > 0 && event->digits < DBL_DIG ? event->digits : DBL_DIG;
    rough->unit = pow(10, floor(magnitude) + 1 - digits - magnitude);
    return true;
}

static double slack(const rough_point_t *rough, double units, double energy) {
    return fmin(units * rough->unit + RELATIVE_SLACK * fabs(energy), LARGEST_SLACK);
}

static double dot(const double *p, const double *q) {
    return p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
}

static bool has_mass(const rough_point_t *rough, const double *p, double mass_squared) {
    const double energy = sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3] + mass_squared);
    return fabs(fabs(p[0]) - energy) <= slack(rough, 2, energy);
}

static bool is_near_shell(const rough_point_t *rough, size_t i, const double *p) {
    return rough->particles->species[i].off_shell || has_mass(rough, p, rough->mass_squared[i]);
}

static bool energies_stand_last(const rough_point_t *rough) {
    for (size_t i = 0; i < rough->particles->count; i++) {
        const double *p = rough->p[i];
        if (!is_near_shell(rough, i, (double[]){p[3], p[0], p[1], p[2]}))
            return false;
    }
    return true;
}

static bool refuse_mass(const rough_point_t *rough, size_t i, problem_t *problem) {
    const species_t *species = rough->particles->species + i;
    const double square = dot(rough->p[i], rough->p[i]), mass = sqrt(fabs(square)) * rough->scale;
    if (energies_stand_last(rough))
        return FAIL(problem, "the momenta are off shell as E px py pz, but fit px py pz E; if that "
                             "is their order, name the columns in a header line");
    if (species->mass_squared && square > RELATIVE_SLACK * rough->p[i][0] * rough->p[i][0])
        return FAIL(problem,
                    "particle %zu (%s) is off shell: its mass is %.10g, but %s is %.10g; set %s=, "
                    "or check the order of the particles and that the unit is GeV",
                    i + 1, species->name, mass, species->mass_name,
                    sqrt(double_from_rational(species->mass_squared)), species->mass_name);
    return FAIL(problem,
                "particle %zu (%s) is off shell: it is %s, but its p^2 is %s(%.4g)^2; check that "
                "the particles are in the order of the process, each as E px py pz%s",
                i + 1, species->name, species->mass_squared ? "massive" : "massless",
                square < 0 ? "-" : "", mass,
                rough->massive[i]
                    ? "; if the file's quarks are massive, give --mass, or " MASSLESS_ADVICE
                    : "");
}

static bool refuse_massive(const species_t *species, size_t i, double mass, problem_t *problem) {
    const char *kind = abs(species->pdg) <= PDG_BOTTOM ? "quarks"
                       : species->pdg == PDG_GLUON     ? "gluons"
                                                       : "leptons";
    text_t own = {0};
    if (mass_name(species->pdg))
        text_append(&own, "give --mass %s=%.10g, or ", particle_from_pdg(abs(species->pdg))->name,
                    mass);
    return FAIL(problem,
                "the file's %s are massive: particle %zu (%s) has a mass of %.4g, but the matrix "
                "element is for massless ones; %s" MASSLESS_ADVICE,
                kind, i + 1, species->name, mass, text_take_short(&own).text);
}

/* A stated mass must fit the momentum: other damage is not to be projected away. */
static bool is_massive(const rough_point_t *rough, const exact_point_t *event, size_t i) {
    const double *p = rough->p[i], mass = event->masses[i] / rough->scale;
    if (!species_is_massless(rough->particles->species + i))
        return false;
    if (mass > MASS_NOISE * fabs(p[0]))
        return has_mass(rough, p, mass * mass);
    return !event->generated && dot(p, p) > 0 && !has_mass(rough, p, 0);
}

static bool check_particles(const rough_point_t *rough, const exact_point_t *event, bool massless,
                            problem_t *problem) {
    const species_list_t *particles = rough->particles;
    for (size_t i = 0; i < particles->count; i++) {
        if (is_near_shell(rough, i, rough->p[i]) || (massless && rough->massive[i]))
            continue;
        if (rough->massive[i] && event->generated)
            return refuse_massive(particles->species + i, i, event->masses[i], problem);
        return refuse_mass(rough, i, problem);
    }
    for (size_t i = 0; i < particles->count; i++) {
        const bool exchanged = particles->species[i].off_shell && i < particles->incoming;
        if (fmpq_sgn(event->p + 4 * i) < 0 && !exchanged)
            return FAIL(problem,
                        "particle %zu (%s) has a negative energy; give physical momenta, with "
                        "incoming energies positive too",
                        i + 1, particles->species[i].name);
    }
    return true;
}

static bool check_conservation(const rough_point_t *rough, problem_t *problem) {
    static const char *const names[] = {"E", "px", "py", "pz"};
    const species_list_t *particles = rough->particles;
    for (size_t c = 0; c < 4; c++) {
        double sum = 0;
        for (size_t i = 0; i < particles->count; i++)
            sum += i < particles->incoming ? rough->p[i][c] : -rough->p[i][c];
        if (fabs(sum) > slack(rough, (double)particles->count, 1))
            return FAIL(problem,
                        "momentum is not conserved: incoming minus outgoing %s is %.4g, more than "
                        "rounding explains; check that the point has just the %zu particles of "
                        "the process",
                        names[c], sum * rough->scale, particles->count);
    }
    return true;
}

/* minus = (px^2 + py^2 + m^2)/plus, where plus and minus are E + |pz| and E - |pz|. */
static void put_on_shell(fmpq *p, const fmpq *mass_squared) {
    const bool backward = fmpq_cmp_si(p + 3, 0) < 0;
    fmpq_t plus, minus;
    fmpq_init(plus);
    fmpq_init(minus);
    fmpq_abs(plus, p + 3);
    fmpq_add(plus, plus, p);
    if (mass_squared)
        fmpq_set(minus, mass_squared);
    fmpq_addmul(minus, p + 1, p + 1);
    fmpq_addmul(minus, p + 2, p + 2);
    if (fmpq_is_zero(plus)) { /* so soft that its energy was rounded to zero */
        fmpq_zero(p + 1);
        fmpq_zero(p + 2);
    } else {
        fmpq_div(minus, minus, plus);
        fmpq_add(p, plus, minus);
        fmpq_div_2exp(p, p, 1);
        fmpq_sub(p + 3, backward ? minus : plus, p);
    }
    fmpq_clear(plus);
    fmpq_clear(minus);
}

/* Who takes up what is missing: a virtual photon, or an outgoing massive particle, or else the
 * outgoing one that is furthest from any limit. */
static size_t choose_absorber(const rough_point_t *rough) {
    const species_list_t *particles = rough->particles;
    size_t best = 0;
    double best_score = -INFINITY;
    for (size_t i = 0; i < particles->count; i++) {
        if (particles->species[i].off_shell)
            return i;
        double score = INFINITY;
        for (size_t j = 0; j < particles->count && !particles->species[i].mass_squared; j++)
            score = j == i ? score : fmin(score, dot(rough->p[i], rough->p[j]));
        if (i >= particles->incoming && score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* Who is rescaled: the massless particle with the most leverage, but a beam only if need be. */
static size_t choose_recoiler(const rough_point_t *rough, size_t absorber) {
    const species_list_t *particles = rough->particles;
    size_t best = absorber;
    double best_score = 0;
    for (size_t i = 0; i < particles->count; i++) {
        const double score =
            dot(rough->p[i], rough->p[absorber]) * (i < particles->incoming ? 1 : BEAM_HANDICAP);
        if (i != absorber && !particles->species[i].mass_squared && score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static void conserve(exact_point_t *event, const species_list_t *particles, size_t absorber) {
    for (size_t c = 0; c < 4; c++) {
        fmpq *sum = event->p + 4 * absorber + c;
        fmpq_zero(sum);
        for (size_t i = 0; i < particles->count; i++) {
            const bool same_side = (i < particles->incoming) == (absorber < particles->incoming);
            if (i != absorber)
                (same_side ? fmpq_sub : fmpq_add)(sum, sum, event->p + 4 * i + c);
        }
    }
}

/* With r the absorber and k massless, (r - t k)^2 = m^2 is linear in t. */
static bool rescale_recoiler(exact_point_t *event, const species_list_t *particles, size_t absorber,
                             size_t recoiler) {
    fmpq *r = event->p + 4 * absorber, *k = event->p + 4 * recoiler;
    fmpq_t t, lever;
    fmpq_init(t);
    fmpq_init(lever);
    exact_point_dot(t, r, r);
    if (particles->species[absorber].mass_squared)
        fmpq_sub(t, t, particles->species[absorber].mass_squared);
    exact_point_dot(lever, r, k);
    const bool possible = recoiler != absorber && !fmpq_is_zero(lever);
    if (possible) {
        fmpq_div(t, t, lever);
        fmpq_div_2exp(t, t, 1);
        if (recoiler < particles->incoming)
            fmpq_neg(t, t);
        fmpq_add_si(t, t, 1);
        for (size_t c = 0; c < 4; c++)
            fmpq_mul(k + c, k + c, t);
        conserve(event, particles, absorber);
    }
    const bool ok = possible ? fmpq_sgn(t) > 0 && fmpq_sgn(r) >= 0 : fmpq_is_zero(t);
    fmpq_clear(t);
    fmpq_clear(lever);
    return ok;
}

static bool are_all_massive(const species_list_t *particles) {
    for (size_t i = 0; i < particles->count; i++)
        if (!particles->species[i].mass_squared)
            return false;
    return true;
}

static bool make_exact(exact_point_t *event, const rough_point_t *rough) {
    const species_list_t *particles = rough->particles;
    const size_t absorber = choose_absorber(rough);
    for (size_t i = 0; i < particles->count; i++)
        if (i != absorber && !particles->species[i].off_shell)
            put_on_shell(event->p + 4 * i, particles->species[i].mass_squared);
    conserve(event, particles, absorber);
    return particles->species[absorber].off_shell || are_all_massive(particles) ||
           rescale_recoiler(event, particles, absorber, choose_recoiler(rough, absorber));
}

static bool project(exact_point_t *event, double *moved, rough_point_t *rough, problem_t *problem) {
    exact_point_t given;
    exact_point_init(&given, event->count);
    for (size_t i = 0; i < 4 * event->count; i++)
        fmpq_set(given.p + i, event->p + i);
    const bool ok = (!event->projected || (massless_project(event, rough->particles) &&
                                           rough_point_fill(rough, event, problem))) &&
                    make_exact(event, rough);
    fmpq_t change;
    fmpq_init(change);
    largest_difference(change, event->p, given.p, 4 * event->count);
    if (ok)
        fmpq_div(change, change, rough->largest);
    *moved = log10_of(change);
    fmpq_clear(change);
    exact_point_clear(&given);
    if (event->projected)
        return ok || FAIL(problem, "the point has no massless image: a particle is at rest");
    /* The factor is a choice: the absorber takes up the errors of several particles. */
    return (ok && *moved < log10(5 * LARGEST_SLACK)) ||
           FAIL(problem, "the point is too near the edge of phase space to be put on shell from "
                         "so few digits; give more of them");
}

static bool is_weak_boson(const species_t *species) {
    return species->mass_squared && abs(species->pdg) > PDG_TAU;
}

/* An incoming boson that is clearly space-like is an exchanged one, as in DIS. */
static void free_exchanged_bosons(species_list_t *particles, const rough_point_t *rough) {
    for (size_t i = 0; i < particles->incoming; i++) {
        const double *p = rough->p[i], space = sqrt(p[1] * p[1] + p[2] * p[2] + p[3] * p[3]);
        if (is_weak_boson(particles->species + i) && space - fabs(p[0]) > slack(rough, 2, space))
            particles->species[i].off_shell = true;
    }
}

/* A generator's boson has a Breit-Wigner distribution, unless its mass is the parameter's. */
static bool free_resonances(species_list_t *particles, const rough_point_t *rough,
                            const exact_point_t *event) {
    bool freed = false;
    for (size_t i = 0; event->generated && i < particles->count; i++) {
        species_t *species = particles->species + i;
        if (!is_weak_boson(species) || dot(rough->p[i], rough->p[i]) <= 0)
            continue;
        const double ratio = event->masses[i] / sqrt(double_from_rational(species->mass_squared));
        const bool nominal = ratio == 0 || fabs(ratio - 1) < MASS_NOISE;
        species->off_shell |= !nominal || !is_near_shell(rough, i, rough->p[i]);
        freed |= species->off_shell;
    }
    return freed;
}

static bool restore(exact_point_t *event, double *moved, species_list_t *particles,
                    rough_point_t *rough, bool massless, problem_t *problem) {
    free_exchanged_bosons(particles, rough);
    event->off_shell = free_resonances(particles, rough, event);
    event->projected = false;
    for (size_t i = 0; i < particles->count; i++) {
        rough->massive[i] = is_massive(rough, event, i);
        event->projected |= massless && rough->massive[i];
    }
    return check_particles(rough, event, massless, problem) && check_conservation(rough, problem) &&
           project(event, moved, rough, problem);
}

bool shell_restore(exact_point_t *event, double *moved, const species_list_t *particles,
                   bool massless, problem_t *problem) {
    species_list_t here = *particles;
    rough_point_t rough = {.particles = &here};
    fmpq_init(rough.largest);
    const bool ok = rough_point_fill(&rough, event, problem) &&
                    restore(event, moved, &here, &rough, massless, problem);
    fmpq_clear(rough.largest);
    return ok;
}
