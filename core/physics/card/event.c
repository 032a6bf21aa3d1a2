#include "core/physics/card/event.h"

event_t event_of(const process_t *process, const fourvec_t *momenta) {
    event_t event = {.count = process->count, .incoming = process->incoming};
    for (int i = 0; i < process->count; i++)
        event.legs[i] = (leg_t){momenta[i], 1U << i, set_has(process_radiators(process), i), false};
    return event;
}

event_t event_of_inputs(program_t *program, const process_t *process) {
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
    fourvec_inputs(program, momenta, 'p', process->count);
    return event_of(process, momenta);
}

process_t event_process(const event_t *event, const process_t *real) {
    process_t process = *real;
    process.count = event->count;
    for (int i = 0; i < event->count; i++) {
        const particle_set_t kept = event->legs[i].origin & ~process_light(real);
        process.particles[i] =
            kept ? real->particles[set_first(kept)] : particle_from_pdg(PDG_GLUON);
    }
    return process;
}

int event_find(const event_t *event, particle_set_t origin) {
    for (int leg = 0; leg < event->count; leg++)
        if (event->legs[leg].origin == origin)
            return leg;
    return -1;
}

fourvec_t event_outgoing(program_t *program, const event_t *event, int leg) {
    const fourvec_t p = event->legs[leg].momentum;
    return leg < event->incoming ? fourvec_neg(program, p) : p;
}

void event_append_label(text_t *text, const event_t *event, int leg) {
    text_append(text, "%s", event->legs[leg].mapped ? "[" : "");
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
        if (set_has(event->legs[leg].origin, i))
            text_append(text, "%d", i + 1);
    text_append(text, "%s", event->legs[leg].mapped ? "]" : "");
}

const char *event_default_map(const leg_list_t *radiators) {
    static const char *const double_unresolved[] = {"ff4", "if4", "ii4"};
    return radiators->count == 4 ? double_unresolved[radiators->incoming]
                                 : configuration_name((configuration_t)radiators->incoming);
}

/* One map being applied: `args` holds the radiators' momenta, and room for a spectator's. */
typedef struct {
    compiler_t *compiler;
    const char *name;
    value_t args[PROCESS_MAX_PARTICLES + 1];
    size_t count;
} map_call_t;

static fourvec_t mapped_vector(const map_call_t *map, const char *part, size_t count) {
    char *name = text_format("map.%s.%s", map->name, part);
    const fourvec_t p = compile_vector(map->compiler, name, map->args, count);
    free(name);
    return p;
}

static fourvec_t rescaled_beam(const map_call_t *map, const char *fraction, int beam) {
    char *name = text_format("map.%s.%s", map->name, fraction);
    const node_t x = compile_scalar(map->compiler, name, map->args, map->count);
    free(name);
    return fourvec_scale(map->compiler->program, x, map->args[beam].vector);
}

static void replace(leg_t *leg, fourvec_t momentum, particle_set_t absorbed) {
    *leg = (leg_t){momentum, leg->origin | absorbed, leg->parton, true};
}

static void boost_spectators(map_call_t *map, event_t *event, particle_set_t unresolved) {
    for (int i = event->incoming; i < event->count; i++) {
        if (set_has(unresolved, i))
            continue;
        map->args[map->count] = value_vector(event->legs[i].momentum);
        replace(event->legs + i, mapped_vector(map, "spectator", map->count + 1), 0);
    }
}

static void remove_legs(event_t *event, particle_set_t removed) {
    int kept = 0;
    for (int i = 0; i < event->count; i++)
        if (!set_has(removed, i))
            event->legs[kept++] = event->legs[i];
    event->count = kept;
}

void event_map(compiler_t *compiler, event_t *event, int parents[2], const char *name,
               const leg_list_t *radiators) {
    map_call_t map = {.compiler = compiler, .name = name, .count = (size_t)radiators->count};
    const int first = radiators->legs[0];
    const int last = radiators->legs[radiators->incoming == 2 ? 1 : radiators->count - 1];
    particle_set_t unresolved = 0, absorbed = 0;
    for (int i = 0; i < radiators->count; i++) {
        const int leg = radiators->legs[i];
        map.args[i] = value_vector(event->legs[leg].momentum);
        if (leg != first && leg != last) {
            unresolved |= 1U << leg;
            absorbed |= event->legs[leg].origin;
        }
    }
    if (radiators->incoming == 2) {
        replace(event->legs + first, rescaled_beam(&map, "x1", 0), 0);
        replace(event->legs + last, rescaled_beam(&map, "x2", 1), 0);
        boost_spectators(&map, event, unresolved);
    } else {
        if (radiators->incoming == 1)
            replace(event->legs + first, rescaled_beam(&map, "x", 0), 0);
        else
            replace(event->legs + first, mapped_vector(&map, "I", map.count), absorbed);
        replace(event->legs + last, mapped_vector(&map, "K", map.count), absorbed);
    }
    remove_legs(event, unresolved);
    parents[0] = first - set_size(unresolved & ((1U << first) - 1));
    parents[1] = last - set_size(unresolved & ((1U << last) - 1));
}
