#include "core/base/memory.h"
#include "core/compiler/vector/isa.h"
#include "verify/checks/groups.h"
#include "verify/checks/xsec/cross_section.h"
#include "verify/cli/parameter_words.h"
#include "verify/cli/reporting.h"
#include "verify/cli/workload.h"
#include "verify/cli/xsec_output.h"
#include "verify/plugin/user_pdf.h"
#include "verify/report/shard.h"

#include <omp.h>
#include <string.h>
#include <unistd.h>

static const option_t physics_options[] = {
    {"energy", "GEV", "the centre-of-mass energy"},
    {"ptmin", "GEV", "the least pT of a jet; in DIS, in the Breit frame"},
    {"radius", "R", "of the jets (default 0.4)"},
    {"algorithm", "NAME", "anti-kt (default), kt or cambridge"},
    {"jet-ymax", "Y", "the largest |rapidity| of a jet"},
    {"ycut", "Y", "the Durham resolution of jets in e+ e-"},
    {"lepton-ptmin", "GEV", "the least pT of each charged lepton"},
    {"lepton-etamax", "ETA", "its largest |eta|"},
    {"missing-ptmin", "GEV", "the least pT of the neutrinos together"},
    {"mll", "LOW:HIGH", "the mass of the lepton pair"},
    {"Q2", "LOW:HIGH", "in DIS, a range or one value; or the squared mass of an a*"},
    {"x", "LOW:HIGH", "Bjorken's x, a range or one value"},
    {"y", "LOW:HIGH", "the inelasticity"},
    {"cut", "NAME=LOW:HIGH", "on any observable; an end may be left out; may be repeated"},
    {"histogram", "NAME=LOW:HIGH:BINS",
     "add :log for such bins, or list EDGE,EDGE,...; may be repeated"},
    {"moment", "NAME", "weight events with an observable, or with NAME^2 and so on"},
    {"cutoff", "Y", "the technical cut on the smallest invariant (default 1e-12)"},
    {0},
};

static const option_t options[] = {
    {"pdf", "toy|LIB:SYMBOL",
     "the parton densities: the toy set, or a function like LHAPDF's evolvepdf"},
    {"accuracy", "X",
     "stop at this relative error (default 3e-3, unless --time or --points is given)"},
    {"time", "SECONDS", "stop after this time (default 3600)"},
    {"points", "N", "stop after about so many points"},
    {"shard", "I/N", "run part I of N, counted from 1; 'antverify merge' joins the JSON results"},
    SEED_OPTION,
    JOBS_OPTION,
    JSON_OPTION("the result"),
    {"csv", "FILE", "write the total and the histograms as CSV"},
    YODA_OPTION,
    {"html", "FILE", "write one page, with a plot of each histogram"},
    {0},
};

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

static void show_progress(mean_t total, double points) {
    fprintf(stderr, "\r%.3g points, relative error %.2g at NLO\033[K", points,
            sqrt(total.variance) / fabs(total.value));
}

/* The shards together reach the accuracy, or have the points. */
static bool read_effort(effort_t *effort, shard_t *shard, const arguments_t *arguments,
                        problem_t *problem) {
    const char *split = arguments_value(arguments, "shard"),
               *seed = arguments_value(arguments, "seed");
    const bool limited = arguments_value(arguments, "time") || arguments_value(arguments, "points");
    settings_t settings = settings_default();
    long jobs = omp_get_max_threads();
    isa_t isa;
    *shard = (shard_t){1, 1};
    *effort = (effort_t){.accuracy = limited ? 0 : 3e-3,
                         .seconds = 3600,
                         .interrupt = &interrupted,
                         .progress = reporting_is_terminal(stderr) ? show_progress : NULL};
    if (seed && !settings_read(&settings, SETTING_SEED, seed, problem))
        return FAIL_OPTION(problem);
    if (!isa_choose(&isa, problem) || (split && !shard_parse(shard, split, problem)) ||
        !arguments_integer(&jobs, arguments, "jobs", 1, 1024, problem) ||
        !arguments_number(&effort->accuracy, arguments, "accuracy", 1e-7, 1, problem) ||
        !arguments_number(&effort->seconds, arguments, "time", 1e-3, 1e8, problem) ||
        !arguments_number(&effort->points, arguments, "points", 1, 1e15, problem))
        return false;
    effort->seed = settings.seed;
    effort->jobs = (int)jobs;
    effort->accuracy *= sqrt((double)shard->count);
    effort->points /= (double)shard->count;
    return true;
}

/* The settings keep what was typed, for `merge` to compare. */
static void record(json_t *settings, const char *name, const char *value) {
    if (!json_object_get(settings, name))
        json_object_set_new(settings, name, json_array());
    json_array_append_new(json_object_get(settings, name), report_string(value));
}

static bool read_options(xsec_t *xsec, json_t *settings, const arguments_t *arguments,
                         problem_t *problem) {
    for (const given_option_t *given = arguments->options;
         given < arguments->options + arguments->option_count; given++) {
        const char *name = given->option->name;
        bool physical = false;
        for (const option_t *option = physics_options; option->name; option++)
            physical = physical || option == given->option;
        if (physical && !xsec_set(xsec, name, given->value, problem))
            return FAIL_OPTION(problem);
        if (physical || text_equal(name, "pdf") || text_equal(name, "formulas"))
            record(settings, name, given->value);
    }
    return true;
}

static bool read_words(xsec_t *xsec, json_t *settings, const arguments_t *arguments,
                       problem_t *problem) {
    const char **words = NEW(const char *, arguments->word_count);
    size_t count = 0;
    bool ok = true;
    for (size_t i = 1; ok && i < arguments->word_count; i++) {
        const char *word = arguments->words[i];
        if (text_ends_with(word, ".card"))
            continue;
        char *name = text_slice(word, strcspn(word, "="));
        const char *value = word + strlen(name) + (strchr(word, '=') != NULL);
        if (text_equal(name, "muR") || text_equal(name, "muF"))
            ok = (!json_object_get(settings, name) || FAIL(problem, "%s is given twice", name)) &&
                 xsec_set(xsec, name, value, problem);
        else
            words[count++] = word;
        record(settings, name, value);
        free(name);
    }
    assignments_t parameters = {0};
    ok = ok && assignments_parse(&parameters, words, count, problem) &&
         xsec_complete(xsec, &parameters, problem);
    assignments_clear(&parameters);
    free(words);
    return ok;
}

static bool read_cards(suite_t *suite, const arguments_t *arguments, int jobs, problem_t *problem) {
    if (!suite_add_builtin_cards(suite, problem))
        return false;
    for (size_t i = 1; i < arguments->word_count; i++)
        if (text_ends_with(arguments->words[i], ".card") &&
            !suite_add_card(suite, card_read(suite->formulas, arguments->words[i], problem), NULL,
                            problem))
            return false;
    return groups_add_all(suite, problem) && cross_section_accepts(suite, jobs, problem);
}

static bool read_pdf(xsec_t *xsec, user_pdf_t *user, const arguments_t *arguments,
                     problem_t *problem) {
    const char *name = arguments_value(arguments, "pdf");
    if (!name || text_equal(name, "toy")) {
        xsec->pdf = name ? &pdf_toy : NULL;
        return true;
    }
    xsec->pdf = &user->pdf;
    return user_pdf_load(user, name, problem);
}

/* A second signal ends the program at once. */
static json_t *compute(const xsec_t *xsec, const effort_t *effort, shard_t shard,
                       problem_t *problem) {
    const struct sigaction action = {.sa_handler = note_interrupt,
                                     .sa_flags = (int)SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    char *stream = text_format("xsec %ld", shard.index);
    json_t *result = cross_section(xsec, effort, stream, problem);
    free(stream);
    if (effort->progress)
        fputs("\r\033[K", stderr);
    return result;
}

/* NULL on failure. */
static json_t *document_of(suite_t *suite, const arguments_t *arguments, problem_t *problem) {
    xsec_t xsec;
    user_pdf_t user;
    effort_t effort;
    shard_t shard;
    json_t *settings = json_object(), *document = NULL;
    const bool ready = xsec_init(&xsec, suite, arguments->words[0], problem) &&
                       read_effort(&effort, &shard, arguments, problem) &&
                       read_options(&xsec, settings, arguments, problem) &&
                       read_pdf(&xsec, &user, arguments, problem) &&
                       read_words(&xsec, settings, arguments, problem) &&
                       read_cards(suite, arguments, effort.jobs, problem);
    json_t *result = ready ? compute(&xsec, &effort, shard, problem) : NULL;
    if (result) {
        document = json_pack("{s:i, s:o}", "format", REPORT_FORMAT, "process",
                             report_string(arguments->words[0]));
        json_object_update_new(document, result);
        json_object_set(document, "settings", settings);
        json_object_set_new(document, "runs",
                            json_pack("[{s:I, s:I}]", "seed", (json_int_t)effort.seed, "shard",
                                      (json_int_t)shard.index));
    }
    json_decref(settings);
    xsec_clear(&xsec);
    return document;
}

/* Libraries of densities print banners, also at exit. So standard output is standard error, but for
 * the result. */
static status_t run_expanded(const arguments_t *arguments, problem_t *problem) {
    formulas_t *formulas = arguments_formulas(arguments, problem);
    suite_t suite = {.formulas = formulas};
    const int output = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    json_t *document = formulas ? document_of(&suite, arguments, problem) : NULL;
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    const status_t status =
        document ? xsec_output_finish(document, arguments, problem) : STATUS_BAD_INPUT;
    fflush(stdout);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    close(output);
    json_decref(document);
    suite_clear(&suite);
    formulas_free_all(formulas);
    return status;
}

static status_t run(const arguments_t *arguments, problem_t *problem) {
    reaction_t reaction;
    if (arguments->word_count == 0) {
        problem_set(problem, "name a process, such as \"p p > w+ j\"");
        return STATUS_BAD_INPUT;
    }
    if (!reaction_parse(&reaction, arguments->words[0], problem))
        return STATUS_BAD_INPUT;
    return parameter_words_run_for(run_expanded, &reaction.born, arguments, problem);
}

const command_t command_xsec = {
    .name = "xsec",
    .summary = "compute a cross section at LO and NLO, from the cards that were checked",
    .usage = "xsec PROCESS [CARD ...] [NAME=VALUE ...] [param_card.dat] [OPTION ...]",
    .details = "A process is p p or p p~ to a*, z, w+, w- or a lepton pair, with at most one j; "
               "DIS with one or\n"
               "two j; or e+ e- to two or three j. '/ z' or '/ a' leaves a boson out. muR and muF "
               "are numbers,\n"
               "or Q (the default), 2*Q, Q/2 and the like. Your cards replace the built-in ones, "
               "if they pass\n"
               "their checks. Ctrl-C keeps the result so far.",
    .examples = "antverify xsec \"p p > w+ j\" --energy 13000 --pdf toy --ptmin 30 --histogram "
                "ptj=30:330:15\n"
                "antverify xsec \"e- p > e- j j / z\" --energy 318 --pdf toy --x 0.01 --Q2 400 "
                "--moment tau",
    .options = {physics_options, options, workload_options},
    .run = run,
};
