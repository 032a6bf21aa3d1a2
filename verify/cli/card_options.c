#include "verify/cli/card_options.h"

#include "core/base/input/number.h"
#include "core/physics/card/masses.h"
#include "limits/kinematics/settings.h"

#include <stdlib.h>
#include <string.h>

const option_t card_options[] = {
    {"qed", NULL, "in your cards, photons go soft and collinear too"},
    {"mass", "NAME=GEV", "in your cards, of t, b, c, e, mu or ta, as in b=4.75; may be repeated"},
    {"quasi-collinear", NULL,
     "in your cards, add the limits in which a mass is as small as an angle"},
    {0},
};

/* With all the digits of the double, which the momenta have too. */
static bool define_mass(formulas_t *given, const char *text, problem_t *problem) {
    const size_t length = strcspn(text, "=");
    char *name = text_slice(text, length);
    const particle_t *particle = settings_find_massive(name, problem);
    free(name);
    const char *formula = particle ? card_mass_formula(particle) : NULL;
    if (!formula || !text[length])
        return FAIL(problem,
                    "--mass takes t, b, c, e, mu or ta and its mass, as in b=4.75, not "
                    "'%.60s'",
                    text);
    if (formulas_find_own(given, formula))
        return FAIL(problem, "--mass %.60s: that particle has a mass already", text);
    double mass = 0;
    if (!number_read_double(&mass, "--mass", text + length + 1, 1e-6, 1e9, problem))
        return false;
    char *line = text_format("%s = %.80g\n", formula, mass);
    const bool ok = formulas_add_text(given, "--mass", line, problem);
    free(line);
    return ok;
}

bool card_options_define(formulas_t *given, const arguments_t *arguments, problem_t *problem) {
    for (size_t i = 0; i < arguments->option_count; i++)
        if (text_equal(arguments->options[i].option->name, "mass") &&
            !define_mass(given, arguments->options[i].value, problem))
            return false;
    if (arguments_value(arguments, "quasi-collinear") &&
        !formulas_add_text(given, "--quasi-collinear", CARD_QUASI_FORMULA " = 1\n", problem))
        return false;
    return !arguments_value(arguments, "qed") ||
           formulas_add_text(given, "--qed", CARD_QED_FORMULA " = 1\n", problem);
}

static bool takes_up(const card_t *card, const char *formula) {
    for (size_t p = 0; p < card->process_count; p++) {
        const process_t *process = &card->processes[p].process;
        for (int i = 0; i < process->count; i++)
            if (card_mass_formula(process->particles[i]) &&
                text_equal(card_mass_formula(process->particles[i]), formula))
                return true;
    }
    return text_equal(formula, CARD_QED_FORMULA) || text_equal(formula, CARD_QUASI_FORMULA);
}

bool card_options_are_used(card_t *const *cards, size_t count, const formulas_t *given,
                           problem_t *problem) {
    for (size_t d = 0; d < given->count; d++) {
        const char *formula = given->definitions[d]->name;
        const char *option = given->definitions[d]->body->file;
        bool used = false;
        for (size_t c = 0; c < count; c++) {
            const definition_t *own = formulas_find_own(cards[c]->formulas, formula);
            if (own)
                return FAIL_IN(problem, own->body, "the card sets %s itself; leave out this or %s",
                               formula, option);
            used = used || takes_up(cards[c], formula);
        }
        if (!used)
            return FAIL(problem, "%s sets %s, and you name no card of your own that it is for",
                        option, formula);
    }
    return true;
}

void card_options_append(text_t *command, const arguments_t *arguments) {
    for (size_t i = 0; i < arguments->option_count; i++) {
        for (const option_t *option = card_options; option->name; option++) {
            if (option != arguments->options[i].option)
                continue;
            text_append(command, " --%s", option->name);
            if (option->argument)
                arguments_append_word(command, arguments->options[i].value);
        }
    }
}
