#include "verify/checks/integrals/integrals.h"

#include "core/physics/integral/format.h"
#include "core/physics/integral/integrate.h"
#include "core/physics/integral/reader.h"

#include <stdlib.h>
#include <string.h>

static bool define_integral(formulas_t *formulas, const char *name, const laurent_t *integral,
                            problem_t *problem) {
    char *whole = laurent_format(integral, (style_t){0});
    char *pole2 = distribution_format(&integral->pole2, (style_t){0});
    char *pole1 = distribution_format(&integral->pole1, (style_t){0});
    char *source = text_format("%s = %s\n%s.pole2 = %s\n%s.pole1 = %s\n", name, whole, name, pole2,
                               name, pole1);
    const bool ok = formulas_add_text(formulas, name, source, problem);
    free(source);
    free(pole1);
    free(pole2);
    free(whole);
    return ok;
}

/* Defines integral.NAME for each final-final antenna that `text` asks for, and then reads it. */
static bool read_with_integrals(laurent_t *series, const formulas_t *parent, const char *text,
                                problem_t *problem) {
    formulas_t *formulas = formulas_new(parent);
    bool ok = true;
    for (const antenna_t *a = antenna_catalogue; ok && a < antenna_catalogue + antenna_count; a++) {
        char *name = text_format("integral.%s", a->name);
        if (a->configuration == FINAL_FINAL && strstr(text, name))
            ok = integrate_antenna(series, formulas, a->name, FINAL_FINAL, problem) &&
                 define_integral(formulas, name, series, problem);
        free(name);
    }
    ok = ok && laurent_read(series, formulas, text, problem);
    formulas_free(formulas);
    return ok;
}

static bool derive(laurent_t *series, const formulas_t *formulas, const char *text,
                   problem_t *problem) {
    const antenna_t *antenna = antenna_find(text);
    if (!antenna)
        return read_with_integrals(series, formulas, text, problem);
    if (!integrate_antenna(series, formulas, text, antenna->configuration, problem))
        return false;
    laurent_restore_scale(series, series);
    return true;
}

bool exact_compare(outcome_t *outcome, const formulas_t *formulas, const char *given,
                   const char *derived, problem_t *problem) {
    laurent_t left, right;
    laurent_init(&left);
    laurent_init(&right);
    const bool known =
        derive(&right, formulas, derived, problem) && laurent_read(&left, formulas, given, problem);
    if (known && laurent_equal(&left, &right)) {
        outcome_set(outcome, VERDICT_PASS, EVIDENCE_EXACT, "equal through eps^0");
    } else if (known) {
        const antenna_t *antenna = antenna_find(derived);
        const style_t style = {.two_fractions =
                                   antenna && antenna->configuration == INITIAL_INITIAL};
        laurent_sub(&left, &left, &right);
        char *difference = laurent_format(&left, style);
        outcome_set(outcome, VERDICT_FAIL, EVIDENCE_EXACT, "differs from the derived form");
        outcome_note(outcome, "given - derived = %s", difference);
        free(difference);
    }
    laurent_clear(&left);
    laurent_clear(&right);
    return known;
}
