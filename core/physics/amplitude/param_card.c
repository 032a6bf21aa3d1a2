#include "core/physics/amplitude/param_card.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/amplitude/slha.h"

#include <math.h>

enum { INPUT_INVERSE_ALPHA = 1, INPUT_GF, INPUT_ALPHA_S, INPUT_MZ };
enum { WOLFENSTEIN_LAMBDA = 1, WOLFENSTEIN_A, WOLFENSTEIN_RHO, WOLFENSTEIN_ETA };
enum { CODE_TOP = 6 };

/* A card prints its derived MW to six digits or more. */
#define MW_SLACK 1e-5

static void set(param_card_t *card, parameter_t parameter, const fmpq *value) {
    if (!value)
        return;
    char *number = fmpq_get_str(NULL, 10, value);
    ARRAY_PUSH(card->words, card->word_count,
               text_format("%s=%s", parameter_name(parameter), number));
    flint_free(number);
}

static void note(param_card_t *card, char *text) {
    ARRAY_PUSH(card->notes, card->note_count, text);
}

static double rounded(const slha_t *slha, slha_block_t block, int code) {
    const fmpq *value = slha_value(slha, block, code);
    return value ? double_from_rational(value) : 0;
}

static void set_plain_entries(param_card_t *card, const slha_t *slha) {
    static const struct {
        parameter_t parameter;
        slha_block_t block;
        int code;
    } plain[] = {
        {PARAMETER_GF, SLHA_SMINPUTS, INPUT_GF}, {PARAMETER_ALPHA_S, SLHA_SMINPUTS, INPUT_ALPHA_S},
        {PARAMETER_MT, SLHA_MASS, CODE_TOP},     {PARAMETER_MH, SLHA_MASS, PDG_HIGGS},
        {PARAMETER_WT, SLHA_DECAY, CODE_TOP},    {PARAMETER_WZ, SLHA_DECAY, PDG_Z},
        {PARAMETER_WW, SLHA_DECAY, PDG_W},       {PARAMETER_WH, SLHA_DECAY, PDG_HIGGS},
    };
    for (size_t i = 0; i < COUNT_OF(plain); i++) {
        set(card, plain[i].parameter, slha_value(slha, plain[i].block, plain[i].code));
        if (slha->entries[plain[i].block][plain[i].code].automatic)
            note(card, text_format("%s is 'Auto', which only MadGraph works out; it is not set",
                                   parameter_name(plain[i].parameter)));
    }
}

/* With both alpha and GF, the sm model derives MW and never reads it. A card without one of them is
 * from a model that has MW as an input. */
static void set_weak(param_card_t *card, const slha_t *slha) {
    const fmpq *inverse = slha_value(slha, SLHA_SMINPUTS, INPUT_INVERSE_ALPHA);
    const fmpq *GF = slha_value(slha, SLHA_SMINPUTS, INPUT_GF);
    const fmpq *MZ = slha_value(slha, SLHA_MASS, PDG_Z), *MW = slha_value(slha, SLHA_MASS, PDG_W);
    MZ = MZ ? MZ : slha_value(slha, SLHA_SMINPUTS, INPUT_MZ);
    set(card, PARAMETER_MZ, MZ);
    if (inverse) {
        fmpq_t alpha;
        fmpq_init(alpha);
        fmpq_inv(alpha, inverse);
        set(card, PARAMETER_ALPHA, alpha);
        fmpq_clear(alpha);
    }
    if (!inverse || !GF) {
        set(card, PARAMETER_MW, MW);
        return;
    }
    if (!MW)
        return;
    /* pi alpha = sqrt(2) GF MW^2 (1 - MW^2/MZ^2), where MW's error counts about five times. */
    const double mass = double_from_rational(MW), ratio = MZ ? mass / double_from_rational(MZ) : 0;
    const double one = M_SQRT2 * double_from_rational(GF) * mass * mass * (1 - ratio * ratio) *
                       double_from_rational(inverse) / M_PI;
    if (!(fabs(one - 1) < 5 * MW_SLACK))
        note(card, text_format("its W mass is not used: as in MadGraph, MW follows from alpha, GF "
                               "and MZ; give MW=%.10g to use it",
                               mass));
}

/* The sm model's matrix is Wolfenstein's to third order in lambda, rounded to doubles as there. */
static void set_mixing(param_card_t *card, const slha_t *slha) {
    const double lambda = rounded(slha, SLHA_WOLFENSTEIN, WOLFENSTEIN_LAMBDA);
    const double cb = rounded(slha, SLHA_WOLFENSTEIN, WOLFENSTEIN_A) * lambda * lambda;
    const double ub = cb * lambda *
                      hypot(rounded(slha, SLHA_WOLFENSTEIN, WOLFENSTEIN_RHO),
                            rounded(slha, SLHA_WOLFENSTEIN, WOLFENSTEIN_ETA));
    const double diagonal = 1 - lambda * lambda / 2;
    const double elements[CKM_ROWS * CKM_COLUMNS] = {diagonal, lambda, ub, lambda, diagonal, cb};
    for (unsigned i = 0; lambda != 0 && i < COUNT_OF(elements); i++)
        ARRAY_PUSH(card->words, card->word_count,
                   text_format("%s=%.16g", parameter_name(PARAMETER_CKM + i), fabs(elements[i])));
    if (lambda == 0 && (rounded(slha, SLHA_CKMBLOCK, 1) != 0 || rounded(slha, SLHA_VCKMIN, 1) != 0))
        note(card, text_copy("its quark mixing is not used: MadGraph's sm model reads only the "
                             "block WOLFENSTEIN; give Vud= to Vcb="));
}

static void note_massive_fermions(param_card_t *card, const slha_t *slha,
                                  const process_t *process) {
    unsigned noted = 0;
    for (int i = 0; i < process->count; i++) {
        const int code = abs(process->particles[i]->pdg);
        const double mass = process->particles[i]->mass ? 0 : rounded(slha, SLHA_MASS, code);
        if (mass != 0 && !set_has(noted, code))
            note(card, text_format("its mass of %g for %s is not used: quarks and leptons are "
                                   "massless unless you give --mass",
                                   mass, particle_from_pdg(code)->name));
        noted |= 1U << code;
    }
}

static bool interpret(param_card_t *card, const slha_t *slha, const char *name,
                      const process_t *process, problem_t *problem) {
    const slha_entry_t *inverse = &slha->entries[SLHA_SMINPUTS][INPUT_INVERSE_ALPHA];
    if (inverse->line && fmpq_cmp_si(&inverse->value, 1) <= 0)
        return FAIL_AT(problem, name, inverse->line, "this entry is 1/alpha, such as 132.507");
    set_weak(card, slha);
    set_plain_entries(card, slha);
    set_mixing(card, slha);
    note_massive_fermions(card, slha, process);
    return card->word_count > 0 ||
           FAIL(problem, "%s: sets no parameter; a param_card.dat has the blocks SMINPUTS and MASS",
                name);
}

bool param_card_read(param_card_t *card, lines_t *lines, const process_t *process,
                     problem_t *problem) {
    slha_t slha;
    const bool ok = slha_read(&slha, lines, problem) &&
                    interpret(card, &slha, lines_name(lines), process, problem);
    slha_clear(&slha);
    return ok;
}

void param_card_clear(param_card_t *card) {
    text_array_free(card->words, card->word_count);
    text_array_free(card->notes, card->note_count);
}
