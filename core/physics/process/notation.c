#include "core/physics/process/notation.h"

#include "core/base/memory.h"
#include "core/physics/process/orders.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define WORD_ENDS BLANKS "<=>^[@#,(){/$"

static const char *skip_blanks(const char *text) {
    return text + strspn(text, BLANKS);
}

/* The words before a process in a proc_card.dat, and in MadGraph's output. */
static const char *skip_command(const char *text) {
    static const char *const commands[] = {"generate ", "add process ", "process: "};
    text = skip_blanks(text);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strncasecmp(text, commands[i], strlen(commands[i])) == 0)
            return skip_blanks(text + strlen(commands[i]));
    return text;
}

static bool refuse_selections(const char *text, problem_t *problem) {
    static const struct {
        const char *marks, *what, *remedy;
    } selections[] = {
        {",()", "a decay chain", "name the process with its bosons undecayed"},
        {"{", "a polarisation", "all helicities are summed, so leave it out"},
        {"/", "a forbidden particle", "all diagrams are kept, so leave it out"},
        {"$", "a forbidden s-channel", "all diagrams are kept, so leave it out"},
    };
    for (size_t i = 0; i < COUNT_OF(selections); i++) {
        const char *mark = strpbrk(text, selections[i].marks);
        if (mark)
            return FAIL(problem, "%s ('%.30s') is not supported; %s", selections[i].what, mark,
                        selections[i].remedy);
    }
    return true;
}

/* In "z > e+ e-" the word is a particle, and in "QED > 2" an order. */
static bool is_order(const char *text) {
    const char *next = skip_blanks(text + strcspn(text, WORD_ENDS));
    const bool named = strncasecmp(text, "QCD", 3) == 0 || strncasecmp(text, "QED", 3) == 0;
    return isalpha((unsigned char)*text) && *next && strchr(named ? "<=>^" : "<=^", *next);
}

static bool read_particles(process_t *process, const char **text, problem_t *problem) {
    for (size_t length = 0; (length = strcspn(*text, WORD_ENDS)) > 0 && !is_order(*text);
         *text = skip_blanks(*text + length)) {
        if (process->count == PROCESS_MAX_PARTICLES)
            return FAIL(problem, "at most %d particles are supported", PROCESS_MAX_PARTICLES);
        char *name = text_slice(*text, length);
        const particle_t *particle = particle_find(name, problem);
        free(name);
        if (!particle)
            return false;
        process->particles[process->count++] = particle;
    }
    return true;
}

static bool read_sides(process_t *process, const char **text, problem_t *problem) {
    if (!read_particles(process, text, problem))
        return false;
    if (**text != '>')
        return FAIL(problem, "a process has one '>', as in \"u u~ > z g g\"");
    process->incoming = process->count;
    *text = skip_blanks(*text + 1);
    return read_particles(process, text, problem) &&
           (**text != '>' ||
            FAIL(problem, "a required s-channel ('> ... >') is not supported; all diagrams are "
                          "kept, so a process has one '>'"));
}

static bool is_possible(const process_t *process, problem_t *problem) {
    if (process->incoming < 1 || process->incoming > 2 || process->count < 3 ||
        process->count == process->incoming)
        return FAIL(problem, "write one or two incoming particles, '>', and the outgoing ones");
    if (process->incoming == 1 && !process->particles[0]->mass)
        return FAIL(problem, "a massless particle cannot decay; use a* for a virtual photon");
    int charge = 0, quarks = 0;
    for (int i = 0; i < process->count; i++) {
        const particle_t *particle = process_outgoing(process, i);
        charge += particle->charge;
        if (particle_is_quark(particle) || particle_is_top(particle))
            quarks += particle->pdg > 0 ? 1 : -1;
    }
    if (charge != 0 || quarks != 0)
        return FAIL(problem, "%s is not conserved; check the flavours and the '~' marks",
                    charge ? "electric charge" : "quark number");
    return true;
}

/* Whether `text` starts with `wanted`, but for blanks and the case. */
static bool spells(const char *text, const char *wanted) {
    for (; *wanted; wanted++, text++) {
        text = skip_blanks(text);
        if (tolower((unsigned char)*text) != *wanted)
            return false;
    }
    return true;
}

static bool read_brackets(brackets_t *brackets, const char **text, problem_t *problem) {
    static const struct {
        const char *spelling;
        brackets_t brackets;
    } known[] = {{"[qcd]", BRACKETS_QCD},         {"[all=qcd]", BRACKETS_QCD},
                 {"[real=qcd]", BRACKETS_QCD},    {"[virt=qcd]", BRACKETS_VIRTUAL},
                 {"[loonly=qcd]", BRACKETS_NONE}, {"[tree=qcd]", BRACKETS_NONE}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (spells(*text, known[i].spelling)) {
            *brackets = known[i].brackets;
            *text += strcspn(*text, "]") + 1;
            return true;
        }
    }
    return FAIL(problem,
                "'%.30s' is not supported: brackets may ask only for QCD corrections to a tree, as "
                "[QCD], [real=QCD] or [virt=QCD]",
                *text);
}

/* Orders, brackets and the process's number, which only labels it. */
static bool read_tail(const process_t *process, brackets_t *brackets, const char *text,
                      problem_t *problem) {
    orders_t orders = {0};
    for (; *text; text = skip_blanks(text)) {
        const char *number = skip_blanks(text + 1);
        bool ok = true;
        if (*text == '@' && isdigit((unsigned char)*number))
            text = number + strspn(number, "0123456789");
        else if (*text == '[' && *brackets == BRACKETS_NONE)
            ok = read_brackets(brackets, &text, problem);
        else if (is_order(text))
            ok = orders_read(&orders, &text, process, problem);
        else
            ok = FAIL(problem,
                      "unexpected '%.30s'; the particles may be followed by coupling orders, "
                      "[QCD] and a number such as @1",
                      text);
        if (!ok)
            return false;
    }
    return orders_finish(&orders, process, problem);
}

bool notation_parse(process_t *process, brackets_t *brackets, const char *text,
                    problem_t *problem) {
    *process = (process_t){0};
    *brackets = BRACKETS_NONE;
    char *copy = text_slice(text, strcspn(text, "#"));
    const char *rest = skip_command(copy);
    const bool ok = refuse_selections(rest, problem) && read_sides(process, &rest, problem) &&
                    is_possible(process, problem) && read_tail(process, brackets, rest, problem);
    if (!ok)
        problem_prefix(problem, "process \"%.80s\": ", text);
    free(copy);
    return ok;
}

bool process_parse(process_t *process, const char *text, problem_t *problem) {
    brackets_t brackets;
    return notation_parse(process, &brackets, text, problem);
}
