/* A BLHA provider of u u~ > z g, which wants its momenta as  u u~ -> g z  and does nothing until it
 * is started and given alpha_s and the mass of the Z. It has the habits of real ones, by -D:
 *     BY_VALUE, BY_REFERENCE   only the first accord's OLP_EvalSubProcess
 *     PREFIX                   names as GoSam gives them for POWHEG
 *     ANSWERS                  OLP_Start writes its answers into the file, as OpenLoops does
 * The label chooses what is returned, and the parameters "factor", "shift" and "unstable" how. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#ifdef PREFIX
#define OLP_Start zj_olp_start_
#define OLP_SetParameter zj_olp_setparameter_
#define OLP_EvalSubProcess2 zj_olp_evalsubprocess2_
#endif

enum { LOOP = 7, TREE_FIRST, TREE_LAST, TREE_SUMMED, TREE_WRONG, ONE_CHANNEL, OTHER_CHANNEL };

static int started;
static double alpha_s, mz;
static double factor = NAN;   /* in the place of alpha_s/(2 pi) */
static double shift;          /* of the single pole, in units of the double pole */
static double unstable;       /* the share of the gluon's directions with wrong values */
static double subleading = 1; /* the factor on the colour 1/N */
static double accuracy_there = 1;

void OLP_SetParameter(const char *name, const double *real, const double *imaginary, int *status) {
    const struct {
        const char *name;
        double *value;
    } parameters[] = {{"alphas", &alpha_s},       {"mass(23)", &mz},
                      {"factor", &factor},        {"shift", &shift},
                      {"unstable", &unstable},    {"accuracy", &accuracy_there},
                      {"subleading", &subleading}};
    *status = 2;
    for (size_t i = 0; started && i < sizeof parameters / sizeof *parameters; i++) {
        if (strcmp(name, parameters[i].name) == 0) {
            *parameters[i].value = *real;
            *status = *imaginary == 0;
        }
    }
}

static int answer(const char *path) {
    char text[4096] = "", line[256];
    int agreed = 1;
    FILE *file = fopen(path, "r");
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "#|\n")] = '\0';
        const char *reply = *line ? "| OK" : "";
        if (strstr(line, "->"))
            reply = strstr(line, "2 -2 -> 21 23") ? "| 1 7" : "| Process not found";
        agreed &= !strstr(reply, "not found");
        char name[128];
        if (sscanf(line, "Extra AnswerFile %127s", name) == 1)
            remove(name);
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s %s\n", line, reply);
    }
    if (!file || !freopen(path, "w", file))
        return 0;
    fputs(text, file);
    fclose(file);
    return agreed;
}

void OLP_Start(const char *contract, int *status, const int *stage, const int *seed) {
    (void)answer;
    (void)contract;
    *status = started = *stage < 0 && *seed == 0;
#ifdef ANSWERS
    *status = answer(contract);
#endif
}

static double s(const double *p, size_t i, size_t j) {
    const double *a = p + 5 * i, *b = p + 5 * j;
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]);
}

/* Averaged, with MadGraph's electroweak couplings. */
static double born(const double *p) {
    const double cw2 = pow(80.419002445756163 / 91.188, 2), sw2 = 1 - cw2;
    const double left = 0.5 - 2 * sw2 / 3, right = -2 * sw2 / 3;
    const double weak = 4 * M_PI / 132.507 / (sw2 * cw2) * (left * left + right * right) / 2;
    const double t = s(p, 0, 2), u = s(p, 1, 2);
    if (p[14] != 0 || p[19] != mz)
        return NAN;
    return 8. / 9 * 4 * M_PI * alpha_s * weak * (t * t + u * u + 2 * s(p, 0, 1) * mz * mz) /
           (t * u);
}

static void loop(const double *p, double mu, double *values, double *accuracy) {
    const double cf = 1.5 - subleading / 6, ca = 3, beta0 = 11 * ca / 6 - 5. / 3, mu2 = mu * mu;
    const double unit = born(p) * (isnan(factor) ? alpha_s / (2 * M_PI) : factor);
    values[0] = -(2 * cf + ca) * unit;
    values[1] =
        shift * values[0] + unit * (-3 * cf - beta0 + (2 * cf - ca) * log(s(p, 0, 1) / mu2) +
                                    ca * log(s(p, 0, 2) * s(p, 1, 2) / (mu2 * mu2)));
    values[3] = born(p);
    if (fabs(p[13] / p[10]) < unstable) {
        values[1] *= 1.001;
        *accuracy = accuracy_there;
    }
}

static void evaluate(int label, const double *p, double mu, double *values, double *accuracy) {
    memset(values, 0, 60 * sizeof *values);
    if (label == LOOP || label == ONE_CHANNEL)
        loop(p, mu, values, accuracy);
    if (label == ONE_CHANNEL)
        values[1] -= 1e-3;
    if (label == OTHER_CHANNEL)
        values[1] = 1e-3;
    if (label == TREE_FIRST)
        values[0] = born(p);
    if (label == TREE_LAST || label == TREE_SUMMED)
        values[3] = born(p) * (label == TREE_SUMMED ? 36 : 1);
    if (label == TREE_WRONG)
        values[0] = born(p) * (1 + 1e-3 * s(p, 0, 2) / s(p, 0, 1));
}

#if defined BY_VALUE
void OLP_EvalSubProcess(int label, const double *p, double mu, const double *couplings,
                        double *values) {
    alpha_s = *couplings;
    evaluate(label, p, mu, values, &(double){0});
}
#elif defined BY_REFERENCE
void OLP_EvalSubProcess(const int *label, const double *p, const double *mu,
                        const double *couplings, double *values) {
    alpha_s = *couplings;
    evaluate(*label, p, *mu, values, &(double){0});
}
#else
void OLP_EvalSubProcess2(const int *label, const double *p, const double *mu, double *values,
                         double *accuracy) {
    evaluate(*label, p, *mu, values, accuracy);
}
#endif
