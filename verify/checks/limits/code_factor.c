#include "verify/checks/limits/code_factor.h"

#include "core/base/memory.h"
#include "core/compiler/backend/double.h"
#include "core/physics/amplitude/amplitude.h"
#include "verify/report/report.h"

#include <math.h>

/* A number that MadGraph's convention divides by. */
typedef struct {
    const char *name;
    double value;
} divisor_t;

enum { DIVISORS = 3, CHOICES = 27 }; /* each may be right, missing, or there twice */

static double all_divisors(const process_t *process) {
    program_t program = {0};
    program_output(&program,
                   amplitude_average(&program, process, node_integer(&program, QCD_COLOURS)));
    double average = 0;
    double_run_t run;
    double_run_init(&run, &program);
    double_run(&run, &average, NULL);
    double_run_clear(&run);
    program_clear(&program);
    return 1 / average;
}

static double incoming_colours(const process_t *process) {
    double colours = 1;
    for (int i = 0; i < process->incoming; i++) {
        if (particle_is_gluon(process->particles[i]))
            colours *= QCD_COLOURS * QCD_COLOURS - 1;
        else if (abs(process->particles[i]->pdg) <= PDG_TOP)
            colours *= QCD_COLOURS;
    }
    return colours;
}

/* Appends the causes of this choice, and gives their factor. */
static double describe(text_t *causes, const divisor_t *divisors, int choice) {
    double factor = 1;
    for (int i = 0; i < DIVISORS; i++, choice /= 3) {
        if (choice % 3 == 0 || divisors[i].value < 1.5)
            continue;
        factor *= choice % 3 == 1 ? divisors[i].value : 1 / divisors[i].value;
        text_append(causes, "%s%s, 1/%.0f, %s", causes->length ? ", and " : "", divisors[i].name,
                    divisors[i].value, choice % 3 == 1 ? "is missing" : "is there twice");
    }
    return factor;
}

void code_factor_report(outcome_t *outcome, const process_t *process, double factor, double norm) {
    const double symmetry = (double)process_symmetry_factor(process);
    const double colours = incoming_colours(process);
    const divisor_t divisors[DIVISORS] = {
        {"the symmetry factor of identical particles", symmetry},
        {"the average over incoming spins", all_divisors(process) / (symmetry * colours)},
        {"the average over incoming colours", colours}};
    bool named = false;
    for (int choice = 1; choice < CHOICES && !named; choice++) {
        text_t causes = {0};
        named = fabs(describe(&causes, divisors, choice) / factor - 1) < 1e-7 && causes.length;
        if (named)
            outcome_note(outcome, "that is as if %s", causes.data);
        free(causes.data);
    }
    if (!named)
        outcome_note(outcome, "no average or symmetry factor gives that; if it is a coupling, give "
                              "yours, as in alpha_s=0.12");
    outcome_note(outcome, "if that is your normalisation against MadGraph's, add --norm %.15g",
                 norm * factor);
    outcome_field(outcome, "factor", report_number(factor));
}
