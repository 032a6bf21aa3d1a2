#include "verify/cli/layout_options.h"

const option_t layout_options[] = {
    {"slots", "I,J,...",
     "each particle's place in your array, from 1; 0 for a boson that has none"},
    {"all-outgoing", NULL, "your incoming momenta have negative energies"},
    {"energy-last", NULL, "your momenta are (px, py, pz, E)"},
    {"with-mass", NULL, "your momenta have the mass as a fifth component"},
    {"leading", "N", "your array is Fortran's p(N, 4), in which the particle comes first"},
    {"returns", "WHICH", "real, subtraction or both: it is  double f(const double *p)"},
    {"element", "N", "your functions fill an array of results; take number N, from 1"},
    {0},
};

static bool read_results(plugins_t *plugins, const arguments_t *arguments, problem_t *problem) {
    const char *which = arguments_value(arguments, "returns");
    const bool both = which && text_equal(which, "both");
    plugins->real_returns = both || (which && text_equal(which, "real"));
    plugins->subtraction_returns = both || (which && text_equal(which, "subtraction"));
    if (which && !plugins->real_returns && !plugins->subtraction_returns)
        return FAIL(problem, "--returns is real, subtraction or both, not '%.40s'", which);
    if (plugins->subtraction_returns && plugins->terms)
        return FAIL(problem,
                    "--terms gives its results through its arguments; write --returns real");
    if (both && arguments_value(arguments, "element"))
        return FAIL(
            problem,
            "--element needs a function that fills an array; with --returns both there is none");
    long element = 1;
    if (!arguments_integer(&element, arguments, "element", 1, MAX_ELEMENT, problem))
        return false;
    plugins->element = element - 1;
    return true;
}

bool layout_options_read(plugins_t *plugins, const process_t *process, const arguments_t *arguments,
                         problem_t *problem) {
    for (const option_t *option = layout_options; plugins->loop && option->name; option++)
        if (arguments_value(arguments, option->name))
            return FAIL(problem, "--%s does not go with --virtual, whose arguments BLHA fixes",
                        option->name);
    layout_t *layout = &plugins->layout;
    *layout = (layout_t){.all_outgoing = arguments_value(arguments, "all-outgoing"),
                         .energy_last = arguments_value(arguments, "energy-last"),
                         .with_mass = arguments_value(arguments, "with-mass")};
    const char *slots = arguments_value(arguments, "slots");
    return arguments_integer(&layout->leading, arguments, "leading", slots ? 1 : process->count,
                             LAYOUT_MAX_SLOTS, problem) &&
           (!slots || layout_read_slots(layout, process, slots, problem)) &&
           read_results(plugins, arguments, problem);
}
