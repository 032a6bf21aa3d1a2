#include "verify/cli/card_options.h"

#include "core/base/input/number.h"
#include "core/base/memory.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/card/masses.h"
#include "limits/kinematics/settings.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const option_t card_options[] = {
    {"qed", NULL, "in your cards, photons go soft and collinear too"},
    {"mass", "NAME=GEV", "in your cards, of t, b, c, e, mu or ta, as in b=4.75; may be repeated"},
    {"quasi-collinear", NULL,
     "in your cards, add the limits in which a mass is as small as an angle"},
    {0},
};

/* Gives the particle, and the mass in the digits that a double keeps. NULL on failure. */
static const particle_t *read_mass(short_text_t *digits, const char *text, problem_t *problem) {
    const size_t length = strcspn(text, "=");
    char *name = text_slice(text, length);
    const particle_t *particle = settings_find_massive(name, problem);
    free(name);
    if (!particle || !mass_name(particle->pdg) || !text[length]) {
        problem_set(problem,
                    "--mass takes t, b, c, e, mu or ta and its mass, as in b=4.75, not "
                    "'%.60s'",
                    text);
        return NULL;
    }
    double mass = 0;
    if (!number_read_double(&mass, "--mass", text + length + 1, 1e-6, 1e9, problem))
        return NULL;
    snprintf(digits->text, sizeof digits->text, "%.*g", DBL_DIG, mass);
    return particle;
}

/* A later value replaces an earlier one, as from a param_card.dat. */
static void add_word(char ***words, size_t *count, char *word) {
    for (size_t i = 0; i < *count; i++) {
        if (strncmp((*words)[i], word, strcspn(word, "=") + 1) == 0) {
            free((*words)[i]);
            (*words)[i] = word;
            return;
        }
    }
    ARRAY_PUSH(*words, *count, word);
}

bool card_options_parameters(assignments_t *parameters, const arguments_t *arguments,
                             problem_t *problem) {
    char **words = NULL;
    size_t count = 0;
    bool ok = true;
    *parameters = (assignments_t){0};
    for (size_t i = 1; i < arguments->word_count; i++)
        ARRAY_PUSH(words, count, text_copy(arguments->words[i]));
    for (size_t i = 0; ok && i < arguments->option_count; i++) {
        if (!text_equal(arguments->options[i].option->name, "mass"))
            continue;
        short_text_t digits;
        const particle_t *particle = read_mass(&digits, arguments->options[i].value, problem);
        ok = particle;
        if (ok)
            add_word(&words, &count, text_format("%s=%s", mass_name(particle->pdg), digits.text));
    }
    ok = ok && assignments_parse(parameters, (const char *const *)words, count, problem);
    text_array_free(words, count);
    return ok;
}

static bool define_mass(formulas_t *given, const char *text, problem_t *problem) {
    short_text_t digits;
    const particle_t *particle = read_mass(&digits, text, problem);
    if (!particle)
        return false;
    const char *formula = card_mass_formula(particle);
    if (formulas_find_own(given, formula))
        return FAIL(problem, "--mass %.60s: that particle has a mass already", text);
    char *line = text_format("%s = %s\n", formula, digits.text);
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
