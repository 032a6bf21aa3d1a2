#include "core/physics/momenta/columns.h"

#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/physics/process/particle.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* The components come first, in their order. */
typedef enum {
    ROLE_E,
    ROLE_PX,
    ROLE_PY,
    ROLE_PZ,
    ROLE_INDEX,
    ROLE_PDG,
    ROLE_LABEL,
    ROLE_MASS,
    ROLE_POLAR,
    ROLE_OTHER_UNIT,
    ROLE_UNIT,
    ROLE_NONE
} role_t;

typedef struct {
    role_t role;
    int particle; /* the number in the name, or -1 */
    int column;
} name_t;

static role_t role_of_word(const char *word, size_t length) {
    static const struct {
        const char *word;
        role_t role;
    } words[] = {
        {"e", ROLE_E},        {"energy", ROLE_E},       {"pe", ROLE_E},
        {"px", ROLE_PX},      {"py", ROLE_PY},          {"pz", ROLE_PZ},
        {"n", ROLE_INDEX},    {"pdg", ROLE_PDG},        {"pdgid", ROLE_PDG},
        {"pid", ROLE_PDG},    {"id", ROLE_LABEL},       {"particle", ROLE_LABEL},
        {"name", ROLE_LABEL}, {"m", ROLE_MASS},         {"mass", ROLE_MASS},
        {"pt", ROLE_POLAR},   {"eta", ROLE_POLAR},      {"phi", ROLE_POLAR},
        {"gev", ROLE_UNIT},   {"mev", ROLE_OTHER_UNIT}, {"tev", ROLE_OTHER_UNIT},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strlen(words[i].word) == length && strncasecmp(word, words[i].word, length) == 0)
            return words[i].role;
    return ROLE_NONE;
}

static size_t letter_run(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]))
        length++;
    return length;
}

static name_t read_name(const char *field, bool *other_unit) {
    name_t name = {ROLE_NONE, -1, 0};
    bool after_p = false; /* as in p_x and p3x */
    for (const char *at = field; *at;) {
        const size_t length = letter_run(at), digits = strspn(at, "0123456789");
        const int letter = length == 1 ? tolower((unsigned char)*at) : 0;
        const role_t role =
            after_p && letter >= 'x' ? (role_t)(ROLE_PX + letter - 'x') : role_of_word(at, length);
        *other_unit |= role == ROLE_OTHER_UNIT;
        if (role < name.role && role != ROLE_OTHER_UNIT)
            name.role = role;
        if (digits > 0 && digits < 4 && name.particle < 0)
            name.particle = (int)strtol(at, NULL, 10);
        after_p |= letter == 'p';
        at += FLINT_MAX(length + digits, 1);
    }
    return name;
}

static bool is_indexed(const name_t *name, const char *field) {
    return tolower((unsigned char)*field) == 'p' && letter_run(field) == 1 &&
           name->role >= ROLE_UNIT && name->particle >= 0;
}

/* p0, p1, p2, p3 are components if they are just these four. */
static void read_indexed_names(name_t *names, const row_t *row) {
    unsigned seen = 0;
    size_t total = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (is_indexed(names + i, row->fields[i])) {
            seen |= names[i].particle < 4 ? 1U << names[i].particle : 0;
            total++;
        }
    }
    if (total != 4 || seen != 0xf)
        return;
    for (size_t i = 0; i < row->count; i++)
        if (is_indexed(names + i, row->fields[i]))
            names[i] = (name_t){(role_t)names[i].particle, -1, 0};
}

/* Blanks part a unit from its name in "E (GeV) px (GeV)": such a word is no column. */
static size_t read_names(name_t *names, const row_t *row, bool *other_unit) {
    for (size_t i = 0; i < row->count; i++)
        names[i] = read_name(row->fields[i], other_unit);
    read_indexed_names(names, row);
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        const char first = *row->fields[i];
        if (names[i].role == ROLE_UNIT && (first == '(' || first == '['))
            continue;
        names[count] = names[i];
        names[count].column = (int)count;
        count++;
    }
    return count;
}

/* A column's particle is its rank among its like: by the number in the name, then by position. */
static size_t rank_of(const name_t *name, const name_t *names, size_t count) {
    size_t rank = 0;
    for (const name_t *other = names; other < names + count; other++)
        rank += other->role == name->role && (other->particle < name->particle ||
                                              (other->particle == name->particle && other < name));
    return rank;
}

static void assign(columns_t *columns, const name_t *names, size_t count, size_t particles) {
    *columns = (columns_t){count, particles, .index = NO_COLUMN, .pdg = NO_COLUMN, .named = true};
    for (const name_t *name = names; name < names + count; name++) {
        const bool labels =
            name->role == ROLE_PDG || (name->role == ROLE_LABEL && columns->pdg == NO_COLUMN);
        if (name->role <= ROLE_PZ) {
            columns->components[rank_of(name, names, count)][name->role] = name->column;
        } else if (labels && particles == 1) {
            columns->pdg = name->column;
            columns->pdg_unsure = name->role == ROLE_LABEL;
        }
    }
    /* MadGraph's table: n E px py pz m. */
    if (count == 6 && names[0].role == ROLE_INDEX && names[5].role == ROLE_MASS)
        columns->index = 0;
}

static header_t classify_header(const size_t *counts, size_t count, const row_t *row,
                                const species_list_t *particles, problem_t *problem) {
    const size_t each = counts[ROLE_E],
                 named = each + counts[ROLE_PX] + counts[ROLE_PY] + counts[ROLE_PZ];
    const bool complete =
        each > 0 && each == counts[ROLE_PX] && each == counts[ROLE_PY] && each == counts[ROLE_PZ];
    const bool terse = 2 * counts[ROLE_NONE] < count;
    if (complete && (each == 1 || each == particles->count))
        return terse && row->kind == ROW_TEXT ? HEADER_FOUND : HEADER_PROSE;
    if (!terse || row->kind == ROW_COMMENT || (named < 3 && counts[ROLE_POLAR] < 3))
        return HEADER_NONE;
    if (complete)
        problem_set(problem, "the header names %zu particles, but the process has %zu", each,
                    particles->count);
    else
        problem_set(problem,
                    "the header must name E, px, py and pz once, or once for each particle");
    return HEADER_FAILED;
}

header_t columns_from_header(columns_t *columns, const row_t *row, const species_list_t *particles,
                             problem_t *problem) {
    name_t *names = NEW(name_t, row->count);
    bool other_unit = false;
    const size_t count = read_names(names, row, &other_unit);
    size_t counts[ROLE_NONE + 1] = {0};
    for (size_t i = 0; i < count; i++)
        counts[names[i].role]++;
    header_t header = classify_header(counts, count, row, particles, problem);
    if (header != HEADER_NONE && other_unit) {
        problem_set(problem, "the header gives another unit than GeV; convert the momenta");
        header = HEADER_FAILED;
    }
    if (header == HEADER_FOUND || header == HEADER_PROSE)
        assign(columns, names, count, counts[ROLE_E]);
    free(names);
    return header;
}

static bool is_integer(const row_t *row, size_t column, int wanted) {
    int value = 0;
    return number_is_int(row->numbers + column, &value) && value == wanted &&
           !strpbrk(row->fields[column], ".,");
}

/* Whether the row reads as E px py pz m, to a per cent. MadGraph prints sqrt|p^2| as m. */
static bool ends_in_mass(const row_t *row, const species_t *species) {
    double p[5];
    for (size_t i = 0; i < 5; i++)
        p[i] = fmpq_get_d(row->numbers[i].value);
    const double space = p[1] * p[1] + p[2] * p[2] + p[3] * p[3];
    const double square = fabs(p[0] * p[0] - space), slack = 0.02 * (p[0] * p[0] + space);
    return fabs(square - p[4] * p[4]) <= slack &&
           (square <= slack || !species_is_massless(species));
}

/* A particle's row may start with its number or its PDG code, and end in its mass. */
static bool place_particle(columns_t *columns, int *first, const row_t *row,
                           const species_list_t *particles, bool named, problem_t *problem) {
    if (row->count == 4 || (row->count == 5 && ends_in_mass(row, particles->species)))
        return true;
    const int label = (*first)++;
    const bool numbered = is_integer(row, 0, 1);
    bool coded = false;
    for (size_t i = 0; i < particles->incoming; i++)
        coded |= is_integer(row, 0, particles->species[i].pdg);
    if (coded || numbered)
        *(coded ? &columns->pdg : &columns->index) = label;
    if (named && !coded && !numbered && !is_integer(row, 0, 0)) {
        *first = label; /* the name stands for the label, so the further numbers come last */
        return true;
    }
    return coded || numbered || is_integer(row, 0, 0) ||
           FAIL(problem,
                "it is unclear which of the %zu columns are E, px, py and pz; name them in a "
                "header line, such as 'n E px py pz m'",
                row->count);
}

/* The word for a missing value is none: it stands where a number should. */
static bool is_text(const row_t *row, size_t column) {
    static const char *const missing[] = {"null", "none", "n/a", "na"};
    for (size_t i = 0; i < COUNT_OF(missing); i++)
        if (strcasecmp(row->fields[column], missing[i]) == 0)
            return false;
    return row->numbers[column].kind == NUMBER_NONE;
}

/* In a process without top quarks, T is more likely Fortran's true. */
static bool is_name(const char *text, const species_list_t *particles) {
    problem_t ignored;
    const particle_t *particle = particle_find(text, &ignored);
    bool tops = false;
    for (size_t i = 0; i < particles->count; i++)
        tops |= abs(particles->species[i].pdg) == PDG_TOP;
    return particle && (tops || !particle_is_top(particle));
}

static int find_names(const row_t *row, const species_list_t *particles) {
    for (size_t i = 0; i < row->count; i++)
        if (is_text(row, i) && is_name(row->fields[i], particles))
            return (int)i;
    return NO_COLUMN;
}

/* The row without the text at its ends. A damaged number is not taken for text at the far end. */
static row_t numbers_of(const row_t *row, size_t *start) {
    size_t end = row->count;
    while (*start < end && is_text(row, *start))
        ++*start;
    while (end > *start && is_text(row, end - 1) &&
           !rows_looks_like_number(row->fields[end - 1], row->count))
        end--;
    return (row_t){row->kind, row->text, end - *start, row->fields + *start, row->numbers + *start};
}

bool columns_from_numbers(columns_t *columns, const row_t *row, const species_list_t *particles,
                          problem_t *problem) {
    size_t start = 0;
    const row_t numbers = numbers_of(row, &start);
    const bool whole = numbers.count >= 4 * particles->count;
    *columns =
        (columns_t){row->count, whole ? particles->count : 1, .index = NO_COLUMN, .pdg = NO_COLUMN};
    if (!whole && (numbers.count < 4 || numbers.count > 6))
        return FAIL(problem,
                    "the line has %zu number%s, but a particle has 4 (E px py pz), and a point of "
                    "this process %zu",
                    numbers.count, numbers.count == 1 ? "" : "s", 4 * particles->count);
    const int names = whole ? NO_COLUMN : find_names(row, particles);
    int first = (int)start;
    if (!whole &&
        !place_particle(columns, &first, &numbers, particles, names != NO_COLUMN, problem))
        return false;
    if (names != NO_COLUMN && columns->pdg == NO_COLUMN)
        columns->pdg = names;
    for (int i = 0; i < 4 * (int)columns->particles; i++)
        columns->components[i / 4][i % 4] = first + i;
    return true;
}
