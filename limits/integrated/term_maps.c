#include "limits/integrated/term_maps.h"

#include "core/base/memory.h"
#include "core/base/random.h"

#include <math.h>

enum { PROBES = 24 };

/* At xi and v of CORNER, two maps differ by 1e-7 or more. Deeper down, where the code's round-off
 * grows, a term's momenta need only be CLOSE to the Born's. */
static const double CORNER = 2e-3, SAME = 1e-8, CLOSE = 1e-5;
static const momentum_t BEAM_AXIS = {{0, 0, 0, 1}};

term_maps_t *term_maps_new(code_t *code, const process_t *process) {
    term_maps_t *maps = NEW(term_maps_t, 1);
    maps->code = code;
    maps->process = process;
    return maps;
}

void term_maps_free(term_maps_t *maps) {
    for (size_t i = 0; i < maps->piece_count; i++)
        free(maps->pieces[i].terms);
    free(maps->pieces);
    free(maps);
}

static void to_code(momenta_row_t row, term_maps_t *maps, const particles_t *momenta) {
    const momentum_t total = momentum_mix(1, momenta->p[0], 1, momenta->p[1]);
    const bool boosts = maps->centred && maps->process->incoming == 2;
    maps->boost = boosts ? sqrt((total.c[0] - total.c[3]) / (total.c[0] + total.c[3])) : 1;
    for (int i = 0; i < maps->process->count; i++) {
        const momentum_t p = momentum_boost(momenta->p[i], BEAM_AXIS, maps->boost);
        for (int c = 0; c < 4; c++)
            row[4 * i + c] = p.c[c];
    }
}

double term_maps_real(term_maps_t *maps, const particles_t *momenta) {
    momenta_row_t row;
    to_code(row, maps, momenta);
    return (double)maps->code->real(maps->code, row);
}

static void term_maps_call(term_maps_t *maps, const fibre_piece_t *piece,
                           const fibre_point_t *point) {
    const particles_t momenta = labelling_apply(&piece->labelling, &point->momenta);
    momenta_row_t row;
    to_code(row, maps, &momenta);
    maps->code->terms(maps->code, row, &maps->terms);
    if (maps->terms.count < 0 || maps->terms.count > CODE_MAX_TERMS)
        maps->terms.count = 0; /* the checks of the limits refuse such code */
}

static bool is_at(const quadruple_t *mapped, momentum_t p, double tolerance) {
    for (int c = 0; c < 4; c++)
        if (!(fabs((double)mapped[c] - p.c[c]) < tolerance))
            return false;
    return true;
}

/* Outgoing partons may be in any order. */
static bool maps_to(const term_maps_t *maps, int term, const born_point_t *born, double tolerance) {
    const process_t *process = maps->process;
    const particle_set_t partons = process_partons(process) & process_final_state(process);
    const quadruple_t *mapped = maps->terms.mapped[term];
    tolerance *= born->scale * fmax(maps->boost, 1 / maps->boost);
    for (int i = 0; i < process->count; i++) {
        const momentum_t p = momentum_boost(born->momenta.p[i], BEAM_AXIS, maps->boost);
        bool found = is_at(mapped + 4 * (size_t)i, p, tolerance);
        for (int j = 0; !found && set_has(partons, i) && j < process->count; j++)
            found = set_has(partons, j) && is_at(mapped + 4 * (size_t)j, p, tolerance);
        if (!found)
            return false;
    }
    return true;
}

static bool is_on(const term_maps_t *maps, int term) {
    return term < maps->terms.count && maps->terms.values[term] != 0;
}

/* A map that is Lorentz covariant differs from a dipole's by a rotation in the rest frame of its
 * three partons, which keeps the measure. The axis is the difference of the two mapped ones. */
static void turn(fibre_point_t *point, const term_maps_t *maps, const fibre_piece_t *piece,
                 const born_point_t *born) {
    const int places[] = {born->radiated, piece->sector.partner, piece->sector.other};
    const momentum_t B = born->momenta.p[places[1]], C = born->momenta.p[places[2]];
    const momentum_t total = momentum_mix(1, B, 1, C), wanted = momentum_mix(1, B, -1, C);
    const double s = momentum_dot(total, total);
    for (int i = maps->process->incoming; i < maps->process->count; i++) {
        momentum_t mapped;
        for (int c = 0; c < 4; c++)
            mapped.c[c] = (double)maps->terms.mapped[piece->terms[0]][4 * i + c];
        mapped = momentum_boost(mapped, BEAM_AXIS, 1 / maps->boost);
        const momentum_t axis = momentum_mix(2, mapped, -1, total);
        if (fabs(momentum_dot(axis, total)) > SAME * s || momentum_dot(axis, wanted) > 0 ||
            fabs(momentum_dot(axis, axis) + s) > SAME * s)
            continue;
        for (size_t n = 0; n < COUNT_OF(places); n++)
            point->momenta.p[places[n]] =
                momentum_transform(point->momenta.p[places[n]], axis, wanted);
        return;
    }
}

/* A term that is cut shows no momenta to turn by. */
fibre_point_t term_maps_visit(term_maps_t *maps, const fibre_piece_t *piece,
                              const born_point_t *born, double xi, double v, double phi) {
    fibre_point_t point = fibre_point(&piece->sector, born, xi, v, phi);
    term_maps_call(maps, piece, &point);
    if (piece->turned && is_on(maps, piece->terms[0])) {
        turn(&point, maps, piece, born);
        term_maps_call(maps, piece, &point);
    } else if (piece->turned && !maps->stranger) {
        maps->stranger = piece->terms[0] + 1;
    }
    return point;
}

double term_maps_value(term_maps_t *maps, int term, const born_point_t *born) {
    if (!is_on(maps, term))
        return 0;
    const double value = (double)maps->terms.values[term];
    if (!maps->stranger && isfinite(value) && !maps_to(maps, term, born, CLOSE))
        maps->stranger = term + 1;
    return value;
}

static fibre_piece_t *all_pieces(size_t *count, const born_point_t *born) {
    parton_order_t labellings[MAX_LABELLINGS];
    const size_t labelling_count = (size_t)labellings_of(labellings, born->process);
    fibre_sector_t *sectors = fibre_sectors(count, born);
    *count *= labelling_count;
    fibre_piece_t *pieces = NEW(fibre_piece_t, *count);
    for (size_t i = 0; i < *count; i++)
        pieces[i] = (fibre_piece_t){.sector = sectors[i / labelling_count],
                                    .labelling = labellings[i % labelling_count]};
    free(sectors);
    return pieces;
}

long term_maps_survivors(term_maps_t *maps, const born_point_t *born) {
    size_t count = 0;
    fibre_piece_t *pieces = all_pieces(&count, born);
    long survivors = 0;
    for (const fibre_piece_t *piece = pieces; piece < pieces + count; piece++) {
        const fibre_point_t point = term_maps_visit(maps, piece, born, CORNER, CORNER, 1);
        const particles_t momenta = labelling_apply(&piece->labelling, &point.momenta);
        survivors += term_maps_real(maps, &momenta) != 0;
        for (int t = 0; t < maps->terms.count; t++)
            survivors += is_on(maps, t) && maps_to(maps, t, born, 10 * CORNER);
    }
    free(pieces);
    return survivors;
}

/* The corner, and then in turn points that are uniform in xi and v, and in their logarithms. */
static fibre_point_t probe(term_maps_t *maps, const fibre_piece_t *piece, const born_point_t *born,
                           gsl_rng *rng, int index) {
    double x[2] = {CORNER, CORNER};
    for (int i = 0; index && i < 2; i++)
        x[i] = index % 2 ? random_between(rng, CORNER, 1) : pow(CORNER, gsl_rng_uniform_pos(rng));
    return term_maps_visit(maps, piece, born, x[0], x[1], random_between(rng, 0, 2 * M_PI));
}

/* A value that is zero in one frame alone is cut there, and says nothing. */
static bool feels_boost(term_maps_t *maps, const fibre_piece_t *piece, const fibre_point_t *point) {
    const particles_t momenta = labelling_apply(&piece->labelling, &point->momenta);
    double *values[2];
    int counts[2];
    for (int centred = 0; centred < 2; centred++) {
        maps->centred = centred;
        term_maps_call(maps, piece, point);
        counts[centred] = maps->terms.count;
        values[centred] = NEW(double, (size_t)counts[centred] + 1);
        values[centred][0] = term_maps_real(maps, &momenta);
        for (int t = 0; t < counts[centred]; t++)
            values[centred][t + 1] = (double)maps->terms.values[t];
    }
    bool feels = false;
    for (int i = 0; i <= counts[0] && i <= counts[1]; i++)
        feels |= values[0][i] != 0 && values[1][i] != 0 &&
                 !(fabs(values[0][i] / values[1][i] - 1) < 1e-6);
    free(values[0]);
    free(values[1]);
    return feels;
}

static void choose_frame(term_maps_t *maps, const fibre_piece_t *pieces, size_t count,
                         const born_point_t *born, gsl_rng *rng) {
    bool feels = false;
    for (size_t i = 0; i < count * PROBES && !feels; i += 5) {
        const fibre_point_t point = probe(maps, pieces + i / PROBES, born, rng, (int)(i % PROBES));
        feels = point.z[0] != point.z[1] && feels_boost(maps, pieces + i / PROBES, &point);
    }
    maps->centred = feels;
}

typedef enum { SEEN = 1, HIT = 2, MISSED = 4 } sighting_t;

static void probe_piece(unsigned char *sightings, term_maps_t *maps, const fibre_piece_t *piece,
                        const born_point_t *born, gsl_rng *rng) {
    for (int i = 0; i < PROBES; i++) {
        probe(maps, piece, born, rng, i);
        for (int t = 0; t < maps->terms.count; t++)
            if (is_on(maps, t))
                sightings[t] |= SEEN | (maps_to(maps, t, born, SAME) ? HIT : MISSED);
    }
}

static int key_of(const fibre_piece_t *piece, const born_point_t *born) {
    return fibre_key(&piece->sector, born, &piece->labelling);
}

/* A term has a map if it reaches the Born wherever it is not zero, on all sectors of that map. */
static void try_map(unsigned char *sightings, term_maps_t *maps, const fibre_piece_t *pieces,
                    size_t count, const born_point_t *born, gsl_rng *rng) {
    const int key = key_of(pieces, born);
    int *terms = NULL;
    size_t term_count = 0;
    for (size_t i = 0; i < count; i++)
        if (key_of(pieces + i, born) == key)
            probe_piece(sightings, maps, pieces + i, born, rng);
    for (int t = 0; t < CODE_MAX_TERMS; t++) {
        if (sightings[t] == (SEEN | HIT) && !maps->known[t]) {
            maps->known[t] = true;
            ARRAY_PUSH(terms, term_count, t);
        }
        sightings[t] &= SEEN;
    }
    for (size_t i = 0; term_count && i < count; i++) {
        if (key_of(pieces + i, born) != key)
            continue;
        fibre_piece_t piece = pieces[i];
        for (size_t t = 0; t < term_count; t++)
            ARRAY_PUSH(piece.terms, piece.term_count, terms[t]);
        ARRAY_PUSH(maps->pieces, maps->piece_count, piece);
    }
    free(terms);
}

/* The sectors of three labels, each with the dipole's map that merges its pair. */
static bool can_be_turned(const fibre_piece_t *piece, const born_point_t *born,
                          particle_set_t labels) {
    return piece->sector.kind == MAP_DIPOLE && piece->sector.special == piece->sector.other &&
           fibre_labels(&piece->sector, born, &piece->labelling) == labels;
}

static bool try_own_map(term_maps_t *maps, int term, particle_set_t labels,
                        const fibre_piece_t *pieces, size_t count, const born_point_t *born,
                        gsl_rng *rng) {
    const size_t before = maps->piece_count;
    bool hits = true;
    for (size_t i = 0; hits && i < count; i++) {
        if (!can_be_turned(pieces + i, born, labels))
            continue;
        fibre_piece_t piece = pieces[i];
        piece.turned = true;
        ARRAY_PUSH(piece.terms, piece.term_count, term);
        ARRAY_PUSH(maps->pieces, maps->piece_count, piece);
        for (int n = 0; hits && n < PROBES; n++) {
            probe(maps, &piece, born, rng, n);
            hits = is_on(maps, term) && maps_to(maps, term, born, SAME);
        }
    }
    while (!hits && maps->piece_count > before)
        free(maps->pieces[--maps->piece_count].terms);
    maps->stranger = 0;
    return maps->piece_count > before;
}

static bool has_cut_off(term_maps_t *maps, const fibre_piece_t *piece, const born_point_t *born) {
    int on[2] = {0};
    for (int deep = 0; deep < 2; deep++) {
        const double x = deep ? 5e-5 : 3 * CORNER;
        term_maps_visit(maps, piece, born, x, x, 1);
        for (size_t t = 0; t < piece->term_count; t++)
            on[deep] += is_on(maps, piece->terms[t]);
    }
    return on[0] && !on[1];
}

void term_maps_recognise(term_maps_t *maps, const born_point_t *born, uint64_t seed) {
    size_t count = 0;
    fibre_piece_t *pieces = all_pieces(&count, born);
    gsl_rng *rng = random_stream(seed, "term maps", 0);
    unsigned char *sightings = NEW(unsigned char, CODE_MAX_TERMS);
    choose_frame(maps, pieces, count, born, rng);
    for (size_t i = 0; i < count; i++) {
        size_t first = 0;
        while (key_of(pieces + first, born) != key_of(pieces + i, born))
            first++;
        if (first == i)
            try_map(sightings, maps, pieces + i, count - i, born, rng);
    }
    for (int t = 0; t < CODE_MAX_TERMS && !maps->stranger; t++) {
        for (particle_set_t labels = 0;
             sightings[t] && !maps->known[t] && labels >> born->process->count == 0; labels++)
            maps->known[t] =
                set_size(labels) == 3 && try_own_map(maps, t, labels, pieces, count, born, rng);
        maps->stranger = sightings[t] && !maps->known[t] ? t + 1 : 0;
    }
    for (size_t i = 0; i < maps->piece_count; i++)
        maps->cut_off |= has_cut_off(maps, maps->pieces + i, born);
    free(sightings);
    gsl_rng_free(rng);
    free(pieces);
}
