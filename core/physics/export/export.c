#include "core/physics/export/export.h"

#include "core/base/memory.h"
#include "core/compiler/emit/identifiers.h"
#include "core/compiler/lang/compile.h"
#include "core/compiler/program/compose.h"
#include "core/physics/card/channel.h"
#include "core/physics/momenta/element.h"

#include <string.h>

/* More than a double holds. */
enum { MASS_DIGITS = 20 };

/* Takes both strings. */
static routine_t *add_routine(export_t *export, char *name, char *comment) {
    routine_t routine = {0};
    routine.name = name;
    routine.comment = comment;
    ARRAY_PUSH(export->routines, export->count, routine);
    return export->routines + export->count - 1;
}

/* The position of a fixed variable, or -1. */
static int find_fixed(const export_t *export, const char *name) {
    for (size_t i = 0; i < export->fixed->count; i++)
        if (text_equal(export->fixed->variables[i].name, name))
            return (int)i;
    return -1;
}

/* Each fixed variable must be a scalar input of one of the programs, and be given once. */
static bool check_fixed(const export_t *export, const program_t *const *programs, size_t count,
                        problem_t *problem) {
    for (size_t i = 0; i < export->fixed->count; i++) {
        const variable_t *variable = export->fixed->variables + i;
        suggestion_t suggestion = {.wanted = variable->name};
        bool known = false;
        for (size_t k = 0; k < count; k++) {
            known = known || program_input_index(programs[k], variable->name) >= 0;
            for (size_t input = 0; input < programs[k]->input_count; input++)
                suggestion_offer(&suggestion, programs[k]->inputs[input]);
        }
        if (variable->is_vector || !known || strchr(variable->name, '.'))
            return FAIL(problem, "'%.60s' is no scalar variable here, so it cannot be fixed%s",
                        variable->name, known ? "" : suggestion.hint);
        if (find_fixed(export, variable->name) != (int)i)
            return FAIL(problem, "'%.60s' is given twice", variable->name);
    }
    return true;
}

/* The next input of a routine, which an argument must cover. */
static node_t next_input(routine_t *routine) {
    char name[32];
    snprintf(name, sizeof name, "%zu", routine->program.input_count);
    return program_input(&routine->program, name);
}

static void bind_array(routine_t *routine, node_t *nodes, const char *name, size_t size) {
    routine_add_argument(routine, name, size, false);
    for (size_t k = 0; k < size; k++)
        nodes[k] = next_input(routine);
}

static node_t bind_scalar(routine_t *routine, const export_t *export, const char *name) {
    const int fixed = find_fixed(export, name);
    if (fixed >= 0)
        return program_constant(&routine->program, export->fixed->values + fixed);
    routine_add_argument(routine, name, 0, false);
    return next_input(routine);
}

/* Imports `roots` as the outputs. The first `momenta` inputs of `from` become the array p. */
static void bind(routine_t *routine, const export_t *export, const program_t *from, size_t momenta,
                 const node_t *roots, size_t count) {
    node_t *inputs = NEW(node_t, from->input_count), *outputs = NEW(node_t, count);
    if (momenta)
        bind_array(routine, inputs, "p", momenta);
    for (size_t i = momenta; i < from->input_count; i++) {
        const char *name = from->inputs[i];
        if (text_ends_with(name, ".0") && i + 3 < from->input_count) {
            char *stem = text_slice(name, strlen(name) - 2);
            bind_array(routine, inputs + i, stem, 4);
            free(stem);
            i += 3;
        } else {
            inputs[i] = bind_scalar(routine, export, name);
        }
    }
    program_import(&routine->program, outputs, from, roots, count, inputs);
    for (size_t j = 0; j < count; j++)
        program_output(&routine->program, outputs[j]);
    free(outputs);
    free(inputs);
}

bool export_formula(export_t *export, const char *formula, problem_t *problem) {
    const definition_t *definition = formulas_require(export->formulas, formula, problem);
    program_t program = {0};
    const bool ok = definition && compile_whole(&program, export->formulas, definition, problem) &&
                    check_fixed(export, (const program_t *[]){&program}, 1, problem);
    if (ok) {
        routine_t *routine =
            add_routine(export, text_copy(export->name), definition_signature(definition));
        bind(routine, export, &program, 0, program.outputs, program.output_count);
        if (program.output_count > 1)
            routine_add_argument(routine, "value", program.output_count, true);
    }
    program_clear(&program);
    return ok;
}

bool export_process(export_t *export, const char *process, problem_t *problem) {
    element_t element;
    const bool ok =
        element_init(&element, process, export->fixed, export->formulas, MASS_DIGITS, problem);
    if (ok) {
        routine_t *routine =
            add_routine(export, text_copy(export->name),
                        text_format("%s: the squared matrix element, as 'antverify eval' gives it.",
                                    process_text(&element.process).text));
        bind(routine, export, &element.program, element.program.input_count,
             element.program.outputs, 1);
        routine_add_argument(routine, "value", 1, true);
    }
    element_clear(&element);
    return ok;
}

static routine_t *add_card_routine(export_t *export, const channel_t *channel, const char *part,
                                   const char *comment, const node_t *roots, size_t count) {
    char *name = text_format("%s_%s", export->channels[export->channel_count - 1].stem, part);
    routine_t *routine = add_routine(
        export, name, text_format("%s: %s", process_text(&channel->process).text, comment));
    bind(routine, export, &channel->program, channel->first_symbol, roots, count);
    return routine;
}

/* The values of the terms, then for each term a place for each particle's mapped momentum. */
static void add_terms(export_t *export, channel_t *channel) {
    program_t *program = &channel->program;
    const size_t terms = channel->term_count, stride = channel->first_symbol;
    node_t *roots = NEW(node_t, terms * (1 + stride));
    text_t comment = {0};
    text_append(&comment,
                "each subtraction term, and the momenta on which its observable is taken.");
    for (size_t t = 0; t < terms; t++) {
        const term_t *term = channel->terms + t;
        roots[t] = node_mul(program, channel->norm, term->value);
        for (size_t k = 0; k < stride; k++)
            roots[terms + t * stride + k] = k / 4 < (size_t)term->mapped.count
                                                ? term->mapped.legs[k / 4].momentum.c[k % 4]
                                                : node_integer(program, 0);
        text_append(&comment, "\nterm %zu, on", t + 1);
        for (int leg = 0; leg < term->mapped.count; leg++) {
            text_append(&comment, " ");
            event_append_label(&comment, &term->mapped, leg);
        }
        char *quoted = card_quote(channel->card, term->expr);
        text_append(&comment, ": %s", quoted);
        free(quoted);
    }
    routine_t *routine =
        add_card_routine(export, channel, "terms", comment.data, roots, terms * (1 + stride));
    routine_add_argument(routine, "values", terms, true);
    routine_add_argument(routine, "mapped", terms * stride, true);
    free(comment.data);
    free(roots);
}

static void add_value(export_t *export, const channel_t *channel, const char *part,
                      const char *comment, node_t value) {
    routine_add_argument(add_card_routine(export, channel, part, comment, &value, 1), "value", 1,
                         true);
}

static bool add_channel(export_t *export, channel_t *channel, problem_t *problem) {
    char *stem = channel->card->process_count > 1
                     ? text_format("%s_%s", export->name, process_slug(&channel->process).text)
                     : text_copy(export->name);
    ARRAY_PUSH(export->channels, export->channel_count,
               (exported_channel_t){stem, .first = export->count});
    exported_channel_t *exported = export->channels + export->channel_count - 1;
    program_t *program = &channel->program;
    node_t sum = node_integer(program, 0);
    for (size_t t = 0; t < channel->term_count; t++)
        sum = node_add(program, sum, channel->terms[t].value);
    const node_t real = node_mul(program, channel->norm, channel->real);
    const node_t subtraction = node_mul(program, channel->norm, sum);
    add_value(export, channel, "real", "the real matrix element.", real);
    add_value(export, channel, "subtraction", "the sum of the terms, with no observable.",
              subtraction);
    if (channel->term_count > 0)
        add_terms(export, channel);
    return adapter_init(&exported->adapter, channel, export->routines + exported->first, problem);
}

bool export_card(export_t *export, const card_t *card, problem_t *problem) {
    channel_t **channels = NEW(channel_t *, card->process_count);
    const program_t **programs = NEW(const program_t *, card->process_count);
    bool ok = true;
    for (size_t i = 0; ok && i < card->process_count; i++) {
        channels[i] = channel_compile(card, i, problem);
        ok = channels[i] != NULL;
        programs[i] = ok ? &channels[i]->program : NULL;
    }
    ok = ok && check_fixed(export, programs, card->process_count, problem);
    for (size_t i = 0; i < card->process_count; i++) {
        ok = ok && add_channel(export, channels[i], problem);
        channel_free(channels[i]);
    }
    free(programs);
    free(channels);
    return ok;
}

static const char *add_identifier(identifiers_t *identifiers, const char *stem, const char *part) {
    char *wanted = text_format("%s_%s", stem, part);
    const char *identifier = identifiers_add(identifiers, wanted);
    free(wanted);
    return identifier;
}

/* The identifiers are made in the order of routines_write, and so are the same. */
bool export_write(text_t *text, const export_t *export, dialect_t language, const char *comment,
                  problem_t *problem) {
    if (!routines_write(text, language, export->name, comment, export->routines, export->count,
                        problem))
        return false;
    identifiers_t identifiers = {0};
    for (size_t i = 0; i < export->count; i++)
        identifiers_add(&identifiers, export->routines[i].name);
    adapter_names_t names = {.module = add_identifier(&identifiers, export->name, "m")};
    for (size_t i = 0; i < export->channel_count; i++) {
        const exported_channel_t *channel = export->channels + i;
        names.real = identifiers.names[channel->first];
        names.terms = channel->adapter.term_count ? identifiers.names[channel->first + 2] : NULL;
        names.check_real = add_identifier(&identifiers, channel->stem, "check_real");
        names.check_terms = add_identifier(&identifiers, channel->stem, "check_terms");
        adapter_write(text, language, &channel->adapter, &names);
    }
    identifiers_clear(&identifiers);
    return true;
}

void export_clear(export_t *export) {
    for (size_t i = 0; i < export->channel_count; i++) {
        free(export->channels[i].stem);
        adapter_clear(&export->channels[i].adapter);
    }
    free(export->channels);
    export->channels = NULL;
    export->channel_count = 0;
    for (size_t i = 0; i < export->count; i++)
        routine_clear(export->routines + i);
    free(export->routines);
    export->routines = NULL;
    export->count = 0;
}
