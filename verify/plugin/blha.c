#include "verify/plugin/blha.h"

#include "core/base/input/file.h"
#include "verify/plugin/blha_lines.h"
#include "verify/plugin/worker.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SUCCESS = 1, USUAL_LABEL = 1 };

static const char *contract_name(const blha_t *blha) {
    return blha->request.contract ? blha->request.contract : "the order";
}

static bool make_copy(blha_t *blha, problem_t *problem) {
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    char *path = text_format("%s/antverify-contract-XXXXXX", folder);
    const int file = mkstemp(path);
    if (file < 0) {
        problem_set(problem, "cannot make a file for the provider in %.200s: %s; set TMPDIR",
                    folder, strerror(errno));
        free(path);
        return false;
    }
    close(file);
    blha->copy = path;
    return true;
}

/* Whoever gives a label, a set-up or a function of their own, but no contract, needs no start. */
static bool read_contract(blha_t *blha, problem_t *problem) {
    const blha_request_t *request = &blha->request;
    const contract_query_t *query = &request->query;
    if (request->contract)
        blha->text = file_read_text(request->contract, problem);
    else if (query->label == CONTRACT_NO_LABEL && !request->set_up_by_user &&
             entries_are_standard(request->library))
        blha->text = blha_order_text(query->process, 1, query->tree, request->scheme);
    else
        return contract_find(&blha->subprocess, "", "", query, problem);
    return blha->text &&
           contract_find(&blha->subprocess, contract_name(blha),
                         request->contract ? blha->text : "", query, problem) &&
           make_copy(blha, problem);
}

static bool agrees_on_scheme(const blha_t *blha, problem_t *problem) {
    const char *promised = blha->subprocess.scheme;
    const scheme_t scheme = blha->request.scheme;
    return !promised || !scheme || text_equal(promised, "DRED") == (scheme == SCHEME_DRED) ||
           FAIL(problem, "%.300s has IRregularisation %s; give --scheme %s, or order the other",
                contract_name(blha), promised, scheme == SCHEME_DRED ? "cdr" : "dred");
}

blha_t *blha_new(const blha_request_t *request, problem_t *problem) {
    blha_t *blha = worker_share(sizeof *blha);
    if (!blha) {
        problem_set(problem, "there is no memory to share with the provider");
        return NULL;
    }
    blha->request = *request;
    if (read_contract(blha, problem) && agrees_on_scheme(blha, problem))
        return blha;
    blha_free(blha);
    return NULL;
}

void blha_free(blha_t *blha) {
    if (!blha)
        return;
    if (blha->copy)
        unlink(blha->copy);
    free(blha->copy);
    free(blha->text);
    worker_unshare(blha, sizeof *blha);
}

double blha_alpha_s(const blha_request_t *request) {
    return request->parameters[BLHA_ALPHA_S].value;
}

/* In the first accord alpha_s comes with each call. */
bool blha_has_parameter(const blha_t *blha, size_t index) {
    return blha->request.parameters[index].taken ||
           (index == BLHA_ALPHA_S && blha->entries.style != EVALUATE_SECOND);
}

/* A --real that may just lack its symbol. */
static bool is_bare_real(const blha_request_t *request) {
    return request->query.tree && !request->contract && request->query.label == CONTRACT_NO_LABEL;
}

bool blha_load(blha_t *blha, problem_t *problem) {
    if (entries_load(&blha->entries, blha->request.library, blha->subprocess.first_accord, problem))
        return true;
    if (is_bare_real(&blha->request))
        problem_prefix(problem,
                       "write LIB:SYMBOL, as in ./mine.so:real, unless it is a BLHA library: ");
    return false;
}

static bool write_copy(const char *path, const char *text, problem_t *problem) {
    FILE *file = fopen(path, "w");
    const bool written = file && fputs(text, file) >= 0;
    return (file && fclose(file) == 0 && written) ||
           FAIL(problem, "cannot write %.300s: %s; set TMPDIR", path, strerror(errno));
}

/* OpenLoops writes its answers into the file that it was given. They then count for more than those
 * that the file came with. */
static bool read_answers(blha_t *blha, const char *handed, problem_t *problem) {
    problem_t ignored;
    char *text = file_read_text(blha->copy, &ignored);
    subprocess_t answered = {0};
    const bool ok =
        !text || text_equal(text, handed) ||
        contract_find(&answered, contract_name(blha), text, &blha->request.query, problem);
    if (ok && answered.line && answered.label_count)
        blha->subprocess = answered;
    free(text);
    return ok;
}

/* OpenLoops takes an answer for a part of the value before it, so it gets the bare order. A library
 * may work without an order of ours, so there only a written refusal counts. */
static bool hand_over(blha_t *blha, problem_t *problem) {
    char *handed = contract_for_provider(blha->text, !blha->entries.is_openloops);
    bool ok = write_copy(blha->copy, handed, problem);
    const int status = ok ? entries_start(&blha->entries, blha->copy) : 0;
    ok = ok && read_answers(blha, handed, problem);
    free(handed);
    if (!ok || status == SUCCESS || !blha->request.contract)
        return ok;
    if (blha->subprocess.refused_line)
        return FAIL_AT(problem, contract_name(blha), blha->subprocess.refused_line,
                       "OLP_Start refused the contract, as the provider lacks this subprocess; "
                       "install it, or leave it out");
    return FAIL(problem, "OLP_Start refused the contract %.300s (status %d)", contract_name(blha),
                status);
}

static bool guess_label(blha_t *blha, problem_t *problem) {
    subprocess_t *subprocess = &blha->subprocess;
    if (is_bare_real(&blha->request))
        return FAIL(problem,
                    "--real takes LIB:SYMBOL, as in ./mine.so:real, or a BLHA library with "
                    "its --contract or a --label");
    if (!subprocess->alone)
        return FAIL_AT(problem, contract_name(blha), subprocess->line,
                       "this subprocess has no label, and OLP_Start wrote none. This is an order: "
                       "give the contract that the provider makes of it, or --label");
    blha->guessed_label = blha->copy && blha->entries.start;
    subprocess->labels[subprocess->label_count++] = USUAL_LABEL;
    return true;
}

bool blha_start(blha_t *blha, problem_t *problem) {
    if (blha->request.contract && !blha->entries.start)
        return FAIL(problem, "%.200s has no OLP_Start to take the contract; give --label instead",
                    blha->request.library);
    /* It picks its amplitudes by which quarks have a mass when it starts. */
    if (blha->entries.is_openloops)
        blha_set_parameters(blha);
    if (blha->copy && blha->entries.start && !hand_over(blha, problem))
        return false;
    return blha->subprocess.label_count || guess_label(blha, problem);
}

void blha_set_parameters(blha_t *blha) {
    blha_request_t *request = &blha->request;
    /* Otherwise its poles are not those of its loops, but copied from its own I operator. */
    if (blha->entries.is_openloops && !request->query.tree)
        entries_set_parameter(&blha->entries, "polecheck", 1);
    for (size_t i = 0; i < request->parameter_count; i++) {
        blha_parameter_t *parameter = request->parameters + i;
        parameter->taken =
            entries_set_parameter(&blha->entries, parameter->name, parameter->value) == SUCCESS;
    }
}

static void arrange(double *momenta, const blha_t *blha, const double *p) {
    const process_t *process = blha->request.query.process;
    for (int place = 0; place < process->count; place++, momenta += 5) {
        const int i = blha->subprocess.particles[place];
        memcpy(momenta, p + 4 * (size_t)i, 4 * sizeof *p);
        momenta[4] = i == process_exchanged_boson(process)
                         ? 0
                         : settings_mass(blha->request.settings, process, i);
    }
}

blha_values_t blha_loop(blha_t *blha, const double *p, double mu) {
    evaluation_t evaluation = {.mu = mu, .alpha_s = blha_alpha_s(&blha->request)};
    arrange(evaluation.momenta, blha, p);
    /* From version 2 on, the argument sets the scale of its coupling, but not that of its poles. */
    if (blha->entries.is_openloops)
        entries_set_parameter(&blha->entries, "mu", mu);
    blha_values_t sum = {0};
    for (int i = 0; i < blha->subprocess.label_count; i++) {
        evaluation.label = blha->subprocess.labels[i];
        entries_evaluate(&evaluation, &blha->entries);
        sum.pole2 += evaluation.values[0];
        sum.pole1 += evaluation.values[1];
        sum.finite += evaluation.values[2];
        sum.born += evaluation.values[3];
        sum.accuracy =
            fmax(sum.accuracy, isnan(evaluation.accuracy) ? INFINITY : evaluation.accuracy);
    }
    return sum;
}

/* GoSam leaves a tree in the Born's place, and OpenLoops in the first. */
double blha_tree(blha_t *blha, const double *p) {
    const blha_values_t values = blha_loop(blha, p, blha->request.settings->energy);
    return (values.born != 0 ? values.born : values.pole2) * blha->subprocess.to_averaged;
}
