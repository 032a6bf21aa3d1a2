/* Faults that the ordinary limits, at central Born points, cannot see. */
#include "limits/repair/sketch.h"
#include "verify/checks/mutation/mutant.h"

#include <stdlib.h>

/* y1 and y2 vanish in the two collinear limits, and the phase space is dy1 dy2. For four partons
 * they are the squared energies of the two that can be soft, with the same measure. */
static const char *const variables[] = {[FINAL_FINAL] =
                                            "y1 = sij/Q, y2 = sjk/Q, Q = sij + sjk + sik",
                                        [INITIAL_FINAL] = "y1 = s/Q, y2 = -t/Q, Q = -t - u",
                                        [INITIAL_INITIAL] = "y1 = -t/Q, y2 = -u/Q, Q = s"};
static const char *const parameters[] = {
    [FINAL_FINAL] = "sij, sjk, sik", [INITIAL_FINAL] = "s, t, u", [INITIAL_INITIAL] = "s, t, u"};

/* In units of 1/Q. X is the function that it stands in for. */
static const char *const bodies[FAULT_COUNT] = {
    [FAULT_RATES] = "y1/(y2 + y1^2)^2", /* logarithmic along y2 = y1^2 alone */
    [FAULT_RESOLVED_POLE] = "1/(y1 - 1/5)",
    [FAULT_WINDOW] = "fault.step(y1 - 0.30)*fault.step(0.31 - y1)/y2",
    [FAULT_BORN_CUT] = "-X*Q*fault.step(1/1000 - y2)",
    [FAULT_KERNEL] = "eps/y2"};

static const char STEP[] = "fault.step(x) = (1 + x/sqrt(x^2))/2";
static const char ORDERED[] = "fault.f(s12, s13, s14, s23, s24, s34) = y1/(y2 + y1^2)^2/s12^2 "
                              "where y1 = (s13^2 + s23^2)/s12^2, y2 = (s14^2 + s24^2)/s12^2";
/* cos(phi)/theta^3 along the first beam. */
static const char AZIMUTH[] =
    "fault.f(p1, p2, p3) = dot(p3, vec(0, 1, 0, 0))*s(p2, p3)^2/(s(p1, p3)^2*s(p1, p2))";

/* Each agrees with the built-in map in every limit. */
static const char *const wrong_maps[] = {
    [FINAL_FINAL] = "map.ff.I(pi, pj, pk) = pi + s(pj, pk)/(s(pi, pj) + s(pj, pk))*pj\n"
                    "map.ff.K(pi, pj, pk) = pk + s(pi, pj)/(s(pi, pj) + s(pj, pk))*pj",
    [INITIAL_FINAL] = "map.if.x(p, kj, kk) = 1 - s(kj, kk)/S*(1 - s(p, kj)*s(p, kk)*s(kj, kk)/S^3) "
                      "where S = s(p, kj) + s(p, kk)",
    [INITIAL_INITIAL] = "map.ii.spectator(p1, p2, kj, k) = k"};

/* The first call that is an antenna, or else a reduced matrix element; -1 if there is none. */
static int find_call(const sketch_t *sketch, bool antenna) {
    for (int c = 0; c < sketch->call_count; c++)
        if (antenna ? sketch_is_antenna(sketch, c)
                    : !sketch_is_antenna(sketch, c) && antenna_find(sketch->calls[c].name))
            return c;
    return -1;
}

static char *definition_for(fault_t fault, const channel_t *channel, const sketch_call_t *call) {
    const int incoming = channel->process.incoming, *legs = call->partons.legs;
    if (fault == FAULT_ORDERED)
        return call->partons.count == 4 && legs[1] >= incoming && legs[2] >= incoming
                   ? text_copy(ORDERED)
                   : NULL;
    const antenna_t *antenna = antenna_find(call->name);
    if (!antenna || channel->card->unresolved != 1)
        return NULL;
    const configuration_t kind = antenna->configuration;
    if (fault == FAULT_AZIMUTH)
        return kind == INITIAL_INITIAL ? text_copy(AZIMUTH) : NULL;
    if (fault == FAULT_OFF_SHELL)
        return text_copy(wrong_maps[kind]);
    return text_format("fault.f(%s, eps = 0) = %s/Q where X = %s(%s), %s\n%s", parameters[kind],
                       bodies[fault], call->name, parameters[kind], variables[kind], STEP);
}

char *fault_extra_lines(fault_t fault, const channel_t *channel, size_t term) {
    sketch_t sketch;
    if (!sketch_init(&sketch, channel, term) ||
        node_is_zero(&channel->program, channel->terms[term].value))
        return NULL;
    const int call = find_call(&sketch, fault != FAULT_BORN_CUT);
    char *definition = call < 0 ? NULL : definition_for(fault, channel, sketch.calls + call);
    if (!definition || fault == FAULT_OFF_SHELL)
        return definition;
    sketch.calls[call].name = "fault.f";
    char *text = sketch_text(&sketch), *lines = text_format("term    %s\n%s", text, definition);
    free(text);
    free(definition);
    return lines;
}
