#include "core/physics/export/adapter.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/amplitude.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LIGHT_FLAVOURS = 5 };

static bool find_symbols(adapter_t *adapter, const channel_t *channel, const routine_t *real,
                         problem_t *problem) {
    program_t program = {0};
    compiler_t compiler = {
        .program = &program, .formulas = channel->card->formulas, .problem = problem};
    couplings_t couplings;
    bool ok = couplings_derive(&couplings, &compiler, NULL);
    for (size_t i = 0; ok && i < real->argument_count; i++) {
        const char *name = real->arguments[i].name;
        if (real->arguments[i].size == 0)
            program_output(&program,
                           text_equal(name, "NF")
                               ? node_integer(&program, LIGHT_FLAVOURS)
                               : amplitude_symbol(&compiler, &channel->process, &couplings, name));
    }
    ok = ok && !compiler.failed;
    if (ok && program.output_count > 0) {
        adapter->symbol_count = program.output_count;
        adapter->symbols = NEW(double, program.output_count);
        double_run_t run;
        double_run_init(&run, &program);
        double_run(&run, adapter->symbols, NULL);
        double_run_clear(&run);
    }
    program_clear(&program);
    for (size_t i = 0; ok && i < adapter->symbol_count; i++)
        ok = isfinite(adapter->symbols[i]) ||
             FAIL(problem, "the formulas sm.* give a coupling that is not finite");
    return ok;
}

/* What is massive or colourless keeps its place, and the partons fill the first places that partons
 * have. Those left over get the last momentum of `mapped`, which is zero. The name is the first
 * antenna. */
static adapted_term_t adapt_term(const channel_t *channel, const term_t *term) {
    adapted_term_t adapted = {0};
    for (int i = 0; i < channel->process.count; i++)
        adapted.legs[i] = channel->process.count - 1;
    const particle_set_t light = process_light(&channel->process);
    particle_set_t vacant = light;
    for (int i = 0; i < term->mapped.count; i++) {
        const particle_set_t kept = term->mapped.legs[i].origin & ~light;
        const int place = set_first(kept ? kept : vacant);
        vacant &= ~(1U << place);
        adapted.legs[place] = i;
    }
    char *antenna = card_quote(channel->card, term->emissions[0].function);
    snprintf(adapted.name, sizeof adapted.name, "line %d: %s", term->expr->line, antenna);
    free(antenna);
    for (char *c = adapted.name; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr(" .,;:()[]+-*/^", *c))
            *c = '_';
    return adapted;
}

bool adapter_init(adapter_t *adapter, const channel_t *channel, const routine_t *real,
                  problem_t *problem) {
    *adapter = (adapter_t){.particles = channel->process.count};
    for (size_t t = 0; t < channel->term_count; t++)
        ARRAY_PUSH(adapter->terms, adapter->term_count, adapt_term(channel, channel->terms + t));
    return find_symbols(adapter, channel, real, problem);
}

void adapter_clear(adapter_t *adapter) {
    free(adapter->symbols);
    free(adapter->terms);
}

static void append_call(text_t *text, bool fortran, const adapter_t *adapter, const char *routine,
                        const char *results) {
    text_append(text, fortran ? "    call %s(p" : "    %s(p", routine);
    for (size_t i = 0; i < adapter->symbol_count; i++)
        text_append(text, fortran ? ", &\n        %.16e_c_double" : ", %.17g", adapter->symbols[i]);
    text_append(text, ", %s)%s\n", results, fortran ? "" : ";");
}

static void append_legs(text_t *text, const adapter_t *adapter, size_t term, int first) {
    for (int i = 0; i < adapter->particles; i++)
        text_append(text, i ? ", %d" : "%d", adapter->terms[term].legs[i] + first);
}

static const char REAL_COMMENT[] = "For 'antverify check --real', with a value for each symbol.";
static const char TERMS_COMMENT[] =
    "For 'antverify check --terms': each mapped momentum is in its particle's place.";

static void write_c_terms(text_t *text, const adapter_t *adapter, const char *routine) {
    text_append(text, "    static const struct { int legs[%d]; char name[%d]; } terms[] = {\n",
                adapter->particles, ADAPTER_NAME_SIZE);
    for (size_t t = 0; t < adapter->term_count; t++) {
        text_append(text, "        {{");
        append_legs(text, adapter, t, 0);
        text_append(text, "}, \"%s\"},\n", adapter->terms[t].name);
    }
    text_append(text, "    };\n");
    append_call(text, false, adapter, routine, "values, mapped");
    const int size = 4 * adapter->particles;
    text_append(
        text,
        "    for (int t = 0; t < *count; t++, mapped += %d, names += %d) {\n"
        "        double packed[%d];\n"
        "        for (int k = 0; k < %d; k++) packed[k] = mapped[k];\n"
        "        for (int k = 0; k < %d; k++) mapped[k] = packed[4*terms[t].legs[k/4] + k%%4];\n"
        "        for (int k = 0; k < %d; k++) names[k] = terms[t].name[k];\n"
        "    }\n",
        size, ADAPTER_NAME_SIZE, size, size, size, ADAPTER_NAME_SIZE);
}

static void write_c(text_t *text, const adapter_t *adapter, const adapter_names_t *names) {
    text_append(text, "\n// %s\nvoid %s(const double *p, double *value) {\n", REAL_COMMENT,
                names->check_real);
    append_call(text, false, adapter, names->real, "value");
    text_append(text, "}\n");
    if (adapter->term_count == 0)
        return;
    text_append(
        text,
        "\n// %s\n"
        "void %s(const double *p, int *count, double *values, double *mapped, char *names) {\n"
        "    *count = %zu;\n",
        TERMS_COMMENT, names->check_terms, adapter->term_count);
    write_c_terms(text, adapter, names->terms);
    text_append(text, "}\n");
}

static void append_fortran_head(text_t *text, const char *comment, const char *name,
                                const char *results, const char *module, const char *routine) {
    text_append(text,
                "\n! %s\nsubroutine %s(p, %s) &\n        bind(c, name=\"%s\")\n"
                "    use, intrinsic :: iso_c_binding\n"
                "    use %s, only: &\n        %s\n"
                "    implicit none\n"
                "    real(c_double), intent(in) :: p(*)\n",
                comment, name, results, name, module, routine);
}

static void write_fortran(text_t *text, const adapter_t *adapter, const adapter_names_t *names) {
    append_fortran_head(text, REAL_COMMENT, names->check_real, "value", names->module, names->real);
    text_append(text, "    real(c_double), intent(out) :: value(1)\n");
    append_call(text, true, adapter, names->real, "value");
    text_append(text, "end subroutine\n");
    if (adapter->term_count == 0)
        return;
    append_fortran_head(text, TERMS_COMMENT, names->check_terms, "count, values, mapped, names",
                        names->module, names->terms);
    text_append(text,
                "    integer(c_int), intent(out) :: count\n"
                "    real(c_double), intent(out) :: values(*), mapped(4, %d, *)\n"
                "    character(kind=c_char), intent(out) :: names(%d, *)\n"
                "    count = %zu\n",
                adapter->particles, ADAPTER_NAME_SIZE, adapter->term_count);
    append_call(text, true, adapter, names->terms, "values, mapped");
    for (size_t t = 1; t <= adapter->term_count; t++) {
        text_append(text, "    mapped(:, :, %zu) = mapped(:, [", t);
        append_legs(text, adapter, t - 1, 1);
        text_append(text, "], %zu)\n    names(:, %zu) = transfer(\"%-*s\", names(:, 1))\n", t, t,
                    ADAPTER_NAME_SIZE, adapter->terms[t - 1].name);
    }
    text_append(text, "end subroutine\n");
}

void adapter_write(text_t *text, dialect_t language, const adapter_t *adapter,
                   const adapter_names_t *names) {
    (language == DIALECT_FORTRAN ? write_fortran : write_c)(text, adapter, names);
}
