/* Usage: bench BUILD PART...   The status is 1 if a target is missed. */
#include "core/base/memory.h"
#include "core/base/text.h"
#include "tests/bench/bench.h"

#include <stdio.h>

void bench_heading(const char *text) {
    printf("\n%s\n", text);
}

void bench_figure(bench_t *bench, const char *name, double figure, const char *unit, sense_t sense,
                  double target, const char *format, ...) {
    const bool met = sense == AT_LEAST ? figure >= target : figure <= target;
    char goal[32] = "";
    const char *result = "";
    if (sense != NO_TARGET) {
        snprintf(goal, sizeof goal, "%s %g", sense == AT_LEAST ? ">=" : "<=", target);
        result = met ? "met" : "MISSED";
        ++*(met ? &bench->met : &bench->missed);
    }
    printf("  %-38s %7.2f %-2s  %-7s %-6s  ", name, figure, unit, goal, result);
    va_list args;
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
    printf("\n");
    fflush(stdout);
}

void bench_abandon(const char *subject, const char *reason) {
    fprintf(stderr, "bench: %s: %s\n", subject, reason);
    exit(2);
}

/* A virtual machine hides the name of its processor, but not the family and the model. */
static void print_processor(void) {
    FILE *file = fopen("/proc/cpuinfo", "r");
    char line[256];
    while (file && fgets(line, sizeof line, file) && *line != '\n')
        if (text_starts_with(line, "model") || text_starts_with(line, "cpu family"))
            fputs(line, stdout);
    if (file)
        fclose(file);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(bench_t *);
    } parts[] = {{"arithmetic", bench_arithmetic},
                 {"trees", bench_trees},
                 {"suite", bench_suite},
                 {"xsec", bench_xsec},
                 {"build", bench_build}};
    if (argc < 3)
        bench_abandon("usage", "bench BUILD PART...");
    print_processor();
    bench_t bench = {.build = argv[1]};
    for (int i = 2; i < argc; i++) {
        size_t part = 0;
        while (part < COUNT_OF(parts) && !text_equal(argv[i], parts[part].name))
            part++;
        if (part == COUNT_OF(parts))
            bench_abandon(argv[i], "the parts are arithmetic, trees, suite, xsec and build");
        parts[part].run(&bench);
    }
    printf("\n%d met, %d missed\n", bench.met, bench.missed);
    return bench.missed > 0;
}
