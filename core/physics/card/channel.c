#include "core/physics/card/channel.h"

#include "core/base/memory.h"
#include "core/compiler/backend/rational.h"

int channel_jets(const channel_t *channel) {
    const process_t *process = &channel->process;
    return set_size(process_light(process) & process_final_state(process)) -
           channel->card->unresolved;
}

bool channel_is_symbolic(const channel_t *channel) {
    return !channel->colours && program_input_index(&channel->program, "N") >= 0;
}

int channel_colours(const channel_t *channel) {
    return channel->colours ? channel->colours : QCD_COLOURS;
}

/* N, or 0 if the text is no whole number from 2 to MAX_COLOURS. */
static int colours_from(const formulas_t *formulas, const char *text) {
    enum { MAX_COLOURS = 1000 };
    program_t program = {0};
    problem_t ignored;
    fmpq_t value;
    fmpq_init(value);
    const bool whole = compile_output(&program, formulas, text, &ignored) &&
                       program.input_count == 0 && rational_run(value, &program, NULL) == RUN_OK &&
                       fmpz_is_one(fmpq_denref(value)) && fmpq_cmp_si(value, 2) >= 0 &&
                       fmpq_cmp_si(value, MAX_COLOURS) <= 0;
    const int colours = whole ? (int)fmpz_get_si(fmpq_numref(value)) : 0;
    fmpq_clear(value);
    program_clear(&program);
    return colours;
}

static int colours_defined(const formulas_t *formulas) {
    static const char *const ways[] = {"N", "CA", "CF + sqrt(CF^2 + 1)"};
    int colours = 0;
    for (size_t i = 0; !colours && i < COUNT_OF(ways); i++)
        colours = colours_from(formulas, ways[i]);
    return colours;
}

static bool compile_lines(channel_t *channel, problem_t *problem) {
    const card_t *card = channel->card;
    card_context_t context;
    card_context_init(&context, &channel->program, card, &channel->process, &channel->event,
                      problem);
    context.colours = channel->colours;
    channel->norm = node_integer(&channel->program, 1);
    if (!card_context_compile(&context, &channel->real, card->real) ||
        (card->norm && !card_context_compile(&context, &channel->norm, card->norm)))
        return false;
    channel->terms = NEW(term_t, card->term_count);
    for (size_t i = 0; i < card->term_count; i++) {
        channel->term_count++;
        if (!term_compile(channel->terms + i, &context, card->terms[i], card->unresolved))
            return false;
    }
    channel->has_trees = context.has_trees;
    return true;
}

static structure_t *structure_of(channel_t *channel, const monomial_t *monomial) {
    for (size_t i = 0; i < channel->structure_count; i++)
        if (monomial_equal(&channel->structures[i].monomial, monomial))
            return channel->structures + i;
    const node_t zero = node_integer(&channel->program, 0);
    const structure_t structure = {
        monomial_text(monomial, &channel->program, channel->first_symbol), *monomial, zero,
        NEW(node_t, channel->term_count)};
    for (size_t i = 0; i < channel->term_count; i++)
        structure.terms[i] = zero;
    ARRAY_PUSH(channel->structures, channel->structure_count, structure);
    return channel->structures + channel->structure_count - 1;
}

/* Row 0 is the real matrix element, and row 1 + i is term i. */
bool channel_split_by_structure(channel_t *channel, problem_t *problem) {
    const size_t rows = 1 + channel->term_count;
    node_t *roots = NEW(node_t, rows);
    expansion_t *expansions = NEW(expansion_t, rows);
    for (size_t row = 0; row < rows; row++)
        roots[row] = row ? channel->terms[row - 1].value : channel->real;
    size_t culprit = 0;
    const bool ok = structures_expand(expansions, &culprit, &channel->program,
                                      channel->first_symbol, roots, rows, problem);
    if (!ok)
        problem_prefix(problem, "%s:%d: ", channel->card->path,
                       (culprit ? channel->card->terms[culprit - 1] : channel->card->real)->line);
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < expansions[row].count; i++) {
            const piece_t *piece = expansions[row].pieces + i;
            structure_t *structure = structure_of(channel, &piece->monomial);
            *(row ? structure->terms + row - 1 : &structure->real) = piece->factor;
        }
        free(expansions[row].pieces);
    }
    free(expansions);
    free(roots);
    return ok;
}

static bool build(channel_t *channel, problem_t *problem) {
    const card_t *card = channel->card;
    if (channel_jets(channel) < 0)
        return FAIL_AT(problem, card->path, channel->line,
                       "a real emission at this order needs %d outgoing parton%s or more",
                       card->unresolved, card->unresolved > 1 ? "s" : "");
    if (!compile_lines(channel, problem) || !channel_split_by_structure(channel, problem))
        return false;
    return !node_is_zero(&channel->program, channel->real) ||
           FAIL_IN(problem, card->real,
                   "the real matrix element is zero; there is nothing to check");
}

static channel_t *compile_at(const card_t *card, const card_process_t *entry, int colours,
                             problem_t *problem) {
    channel_t *channel = NEW(channel_t, 1);
    channel->card = card;
    channel->process = entry->process;
    channel->line = entry->line;
    channel->colours = colours;
    channel->event = event_of_inputs(&channel->program, &channel->process);
    channel->first_symbol = channel->program.input_count;
    if (build(channel, problem))
        return channel;
    if (card->process_count > 1) {
        const problem_t cause = *problem;
        problem_set(problem, "%s (for the process on line %d)", cause.message, channel->line);
    }
    channel_free(channel);
    return NULL;
}

channel_t *channel_compile(const card_t *card, size_t index, problem_t *problem) {
    return compile_at(card, card->processes + index, colours_defined(card->formulas), problem);
}

channel_t *channel_at_three_colours(const channel_t *channel) {
    if (!channel_is_symbolic(channel))
        return NULL;
    problem_t ignored;
    const card_process_t entry = {channel->process, channel->line};
    return compile_at(channel->card, &entry, QCD_COLOURS, &ignored);
}

void channel_free(channel_t *channel) {
    if (!channel)
        return;
    for (size_t i = 0; i < channel->term_count; i++)
        term_clear(channel->terms + i);
    for (size_t i = 0; i < channel->structure_count; i++) {
        free(channel->structures[i].name);
        free(channel->structures[i].terms);
    }
    free(channel->terms);
    free(channel->structures);
    program_clear(&channel->program);
    free(channel);
}
