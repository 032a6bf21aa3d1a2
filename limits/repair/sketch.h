/* A term as the partons that its calls and maps name, so that one of them can change and the
 * labels of the mapped momenta follow.
 *
 * In the lists here a parton is its number in the process. The two parents that a map leaves keep
 * the numbers of its hard radiators. */
#ifndef LIMITS_REPAIR_SKETCH_H
#define LIMITS_REPAIR_SKETCH_H

#include "core/physics/card/channel.h"

enum { SKETCH_MAX_CALLS = 24 };

/* The partons that some maps have left, and their labels. */
typedef struct {
    particle_set_t present, mapped, incoming;
    particle_set_t origins[PROCESS_MAX_PARTICLES];
} labelling_t;

labelling_t labelling_of(const process_t *process);
void labelling_map(labelling_t *labelling, const leg_list_t *radiators);

/* Appends "[45]", or "name([1];[45],3)". */
void labelling_append_label(text_t *text, const labelling_t *labelling, int parton);
void labelling_append_call(text_t *text, const labelling_t *labelling, const char *name,
                           const leg_list_t *partons);

/* Every list of `count` different partons. With `split` the incoming ones come first, before a
 * ';'. Release with free(). */
leg_list_t *labelling_lists(size_t *found, const labelling_t *labelling, int count, bool split);

particle_set_t list_members(const leg_list_t *list);
bool list_equal(const leg_list_t *a, const leg_list_t *b);

typedef struct {
    const expr_t *expr;
    const char *name;
    leg_list_t partons;
    int stage; /* how many maps come before it */
} sketch_call_t;

typedef struct {
    const emission_t *emission;
    const char *name; /* NULL for the usual one */
    leg_list_t partons;
    int antenna; /* its call, or -1 if the antenna is some other expression */
} sketch_map_t;

/* Copy it freely. The channel must outlive it. */
typedef struct {
    const channel_t *channel;
    const term_t *term;
    sketch_call_t calls[SKETCH_MAX_CALLS];
    sketch_map_t maps[2];
    int call_count, map_count;
} sketch_t;

/* False if the term has too many calls. */
bool sketch_init(sketch_t *sketch, const channel_t *channel, size_t term);

labelling_t sketch_labelling(const sketch_t *sketch, int stage);

/* Whether the call is an antenna with a map, and no reduced matrix element or flavour factor. */
bool sketch_is_antenna(const sketch_t *sketch, int call);

/* A map that has its antenna's partons goes on having them. */
void sketch_set_call(sketch_t *sketch, int call, const leg_list_t *partons);
void sketch_set_map(sketch_t *sketch, int map, const leg_list_t *partons);

/* Parton i becomes parton images[i] everywhere. */
void sketch_permute(sketch_t *sketch, const int *images);

/* The term, on one line; release with free(). */
char *sketch_text(const sketch_t *sketch);

#endif
