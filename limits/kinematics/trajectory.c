/* Directions are stereographic: k = e (1 + |w|^2, 2 wx, 2 wy, 1 - |w|^2) is massless for any w,
 * and since the projection is conformal, turning c in w + lambda c turns k about the axis w.
 *
 * The resolved process is built and balanced first. Then its clusters are opened, the soft partons
 * are added, and it is balanced again. */
#include "limits/kinematics/trajectory.h"

#include "core/compiler/backend/rational.h"
#include "core/compiler/program/compose.h"
#include "core/physics/amplitude/parameters.h"
#include "core/physics/phase_space/phase_space.h"
#include "limits/kinematics/frame.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const trajectory_t *trajectory;
    program_t *program;
    node_t inputs[TRAJECTORY_MAX_INPUTS];
    fourvec_t momenta[PROCESS_MAX_PARTICLES];
} builder_t;

/* Nearer the edge, a fixed precision has no room between the next power and round-off. */
static double edge_of(const settings_t *settings) {
    if (!settings->compiled)
        return 1e-4;
    return settings->quad ? 1e-3 : 0.05;
}

kinematics_t kinematics_of(const process_t *process, const settings_t *settings) {
    kinematics_t kinematics = {.energy = settings->energy,
                               .edge = edge_of(settings),
                               .rapidity = settings->rapidity,
                               .opposite_azimuths = settings->compiled,
                               .all_azimuths = settings->azimuth == AZIMUTH_AVERAGED,
                               .fixed_energy = settings->compiled,
                               .standard_frame = settings->compiled && settings->rapidity == 0};
    for (int i = 0; i < process->count; i++)
        kinematics.masses[i] = settings_mass(settings, process, i);
    return kinematics;
}

kinematics_t kinematics_default(const process_t *process) {
    const settings_t settings = settings_default();
    return kinematics_of(process, &settings);
}

static bool has_heavy_beam(const process_t *process) {
    return process->incoming == 2 && process_heavy(process) & ~process_final_state(process);
}

static bool can_place(const process_t *process, int resolved, problem_t *problem) {
    if (!has_heavy_beam(process))
        return true;
    if (process_exchanged_boson(process) >= 0)
        return FAIL(problem, "a massive beam cannot meet a space-like boson; write the process "
                             "with the lepton that emits it");
    return resolved > 1 || (process_heavy(process) & 3U) != 3U ||
           FAIL(problem, "two massive beams need a Born with two outgoing particles; let the "
                         "boson decay");
}

bool kinematics_can_place(const process_t *process, problem_t *problem) {
    size_t count = 0;
    free(limits_of(&count, process, 1));
    return can_place(process, process->count - process->incoming - (count > 0), problem);
}

bool kinematics_can_place_born(const process_t *born, problem_t *problem) {
    return can_place(born, born->count - born->incoming, problem);
}

static node_t parameter(const builder_t *builder, int particle, coordinate_t which) {
    return builder->inputs[parameter_index(particle, which)];
}

static direction_t direction_parameter(const builder_t *builder, int particle, coordinate_t x) {
    return (direction_t){parameter(builder, particle, x), parameter(builder, particle, x + 1)};
}

/* a + factor b */
static direction_t direction_shift(program_t *program, direction_t a, node_t factor,
                                   direction_t b) {
    return (direction_t){node_add(program, a.x, node_mul(program, factor, b.x)),
                         node_add(program, a.y, node_mul(program, factor, b.y))};
}

static node_t mass_unit(const builder_t *builder) {
    return node_mul(builder->program, builder->inputs[INPUT_LAMBDA],
                    rational_node(builder->program, builder->trajectory->unit));
}

/* A fermion's must be the very number that trees and a card's lines have. */
static node_t mass_of(const builder_t *builder, int particle) {
    const trajectory_t *trajectory = builder->trajectory;
    const double small = trajectory->small_masses[particle];
    const bool fermion = set_has(process_heavy(&trajectory->process), particle);
    const node_t mass = (fermion ? mass_node : rational_node)(
        builder->program, small > 0 ? small : trajectory->kinematics.masses[particle]);
    return small > 0 ? node_mul(builder->program, mass_unit(builder), mass) : mass;
}

static node_t squared_mass(const builder_t *builder, int particle) {
    return node_pow(builder->program, mass_of(builder, particle), 2);
}

/* A mass adds m^2/(4e) (1, 0, 0, -1). */
static fourvec_t on_shell(const builder_t *builder, int i, node_t size, direction_t w) {
    program_t *program = builder->program;
    fourvec_t k = phase_space_massless(program, size, w, false);
    const node_t extra = node_div(
        program, node_mul(program, node_fraction(program, 1, 4), squared_mass(builder, i)), size);
    k.c[0] = node_add(program, k.c[0], extra);
    k.c[3] = node_sub(program, k.c[3], extra);
    return k;
}

static fourvec_t free_momentum(const builder_t *builder, int i) {
    return on_shell(builder, i, parameter(builder, i, PARAMETER_SIZE),
                    direction_parameter(builder, i, PARAMETER_WX));
}

/* In the centre-of-mass frame, with W the sum of both sizes: E = (W + (m^2 - m'^2)/W)/2. */
static fourvec_t beam_beside_a_mass(const builder_t *builder, int i) {
    program_t *program = builder->program;
    const node_t zero = node_integer(program, 0), m2 = squared_mass(builder, i);
    const node_t W = node_add(program, parameter(builder, 0, PARAMETER_SIZE),
                              parameter(builder, 1, PARAMETER_SIZE));
    const node_t shift = node_div(program, node_sub(program, m2, squared_mass(builder, 1 - i)), W);
    const node_t E = node_mul(program, node_fraction(program, 1, 2), node_add(program, W, shift));
    const node_t pz = node_is_zero(program, m2)
                          ? E
                          : node_sqrt(program, node_sub(program, node_pow(program, E, 2), m2));
    return (fourvec_t){{E, zero, zero, i ? node_neg(program, pz) : pz}};
}

static fourvec_t incoming_momentum(const builder_t *builder, int i) {
    program_t *program = builder->program;
    const node_t zero = node_integer(program, 0);
    if (builder->trajectory->process.incoming == 1)
        return (fourvec_t){{mass_of(builder, i), zero, zero, zero}};
    if (has_heavy_beam(&builder->trajectory->process))
        return beam_beside_a_mass(builder, i);
    return phase_space_massless(program, parameter(builder, i, PARAMETER_SIZE),
                                (direction_t){zero, zero}, i == 1);
}

static void balance(builder_t *builder) {
    const trajectory_t *trajectory = builder->trajectory;
    const int absorber = trajectory->absorber, recoiler = trajectory->recoiler;
    const node_t m2 = squared_mass(builder, absorber);
    if (trajectory->shares)
        phase_space_share(builder->program, builder->momenta, &trajectory->process, recoiler,
                          absorber, (node_t[]){squared_mass(builder, recoiler), m2});
    else
        phase_space_balance(builder->program, builder->momenta, &trajectory->process, absorber,
                            recoiler, m2);
}

static int leader_of(const builder_t *builder, int cluster) {
    const limit_t *limit = &builder->trajectory->limit;
    return set_first(limit->clusters[cluster] & ~limit->soft);
}

/* The factor on a soft parton's energy. */
static node_t softness(const builder_t *builder) {
    return node_pow(builder->program, builder->inputs[INPUT_LAMBDA],
                    builder->trajectory->limit.softer ? 2 : 1);
}

/* A sector's variable for this soft parton: its energy, or with `offset` 1 its angle. */
static node_t variable(const builder_t *builder, int parton, int offset) {
    const limit_t *limit = &builder->trajectory->limit;
    if (limit->rates == RATES_FIXED)
        return node_integer(builder->program, 1);
    return builder
        ->inputs[variable_index(builder->trajectory, sector_energy_of(limit, parton) + offset)];
}

/* Each member's momentum fraction; the leader has what the others leave. */
static void fractions_of(node_t *z, const builder_t *builder, int cluster, node_t soft) {
    program_t *program = builder->program;
    const limit_t *limit = &builder->trajectory->limit;
    const int leader = leader_of(builder, cluster);
    z[leader] = node_integer(program, 1);
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++) {
        if (i == leader || !set_has(limit->clusters[cluster], i))
            continue;
        z[i] = parameter(builder, i, PARAMETER_Z);
        if (set_has(limit->soft, i))
            z[i] = node_mul(program, node_mul(program, soft, variable(builder, i, 0)), z[i]);
        z[leader] = node_sub(program, z[leader], z[i]);
    }
}

/* The fraction x of a beam that enters the resolved process. */
static node_t beam_fraction(const builder_t *builder, int beam) {
    node_t z[PROCESS_MAX_PARTICLES];
    for (int c = 0; c < MAX_CLUSTERS; c++) {
        if (set_has(builder->trajectory->limit.clusters[c], beam)) {
            fractions_of(z, builder, c, node_integer(builder->program, 0));
            return z[beam];
        }
    }
    return node_integer(builder->program, 1);
}

static void build_resolved(builder_t *builder) {
    const process_t *process = &builder->trajectory->process;
    const particle_set_t resolved = limit_resolved(&builder->trajectory->limit, process);
    for (int i = 0; i < process->count; i++) {
        if (i < process->incoming)
            builder->momenta[i] = fourvec_scale(builder->program, beam_fraction(builder, i),
                                                incoming_momentum(builder, i));
        else
            builder->momenta[i] =
                set_has(resolved, i) ? free_momentum(builder, i) : fourvec_zero(builder->program);
    }
    balance(builder);
}

/* A member's c, turned by its azimuth. */
static direction_t turned_offset(const builder_t *builder, int cluster, int i) {
    program_t *program = builder->program;
    const limit_t *limit = &builder->trajectory->limit;
    const node_t zero = node_integer(program, 0);
    const direction_t none = {zero, zero}, c = direction_parameter(builder, i, PARAMETER_CX);
    const node_t *turn = builder->inputs + INPUT_AZIMUTHS +
                         (limit->rates == RATES_FIXED ? 2 * cluster : sector_energy_of(limit, i));
    return direction_shift(program, direction_shift(program, none, turn[0], c), turn[1],
                           (direction_t){node_neg(program, c.y), c.x});
}

/* Its direction from the leader's: lambda c, times its angle in a sector. */
static direction_t offset_of(const builder_t *builder, int cluster, int i) {
    program_t *program = builder->program;
    const limit_t *limit = &builder->trajectory->limit;
    const node_t zero = node_integer(program, 0);
    const direction_t none = {zero, zero};
    if (i == leader_of(builder, cluster))
        return none;
    direction_t c = turned_offset(builder, cluster, i);
    node_t angle = variable(builder, i, 1);
    if (limit->rates == RATES_NESTED && i != set_first(limit->soft)) {
        const int outer = set_first(limit->soft);
        c = direction_shift(program, turned_offset(builder, cluster, outer),
                            node_mul(program, node_fraction(program, 1, 2), angle), c);
        angle = variable(builder, outer, 1);
    }
    return direction_shift(program, none, node_mul(program, builder->inputs[INPUT_LAMBDA], angle),
                           c);
}

/* In the final state the members' transverse momenta cancel, so the recoil is of order lambda^2. */
static void open_cluster(builder_t *builder, int cluster) {
    program_t *program = builder->program;
    const particle_set_t members = builder->trajectory->limit.clusters[cluster];
    const int leader = leader_of(builder, cluster);
    const bool beam = leader < builder->trajectory->process.incoming;
    const fourvec_t parent = builder->momenta[leader];
    node_t z[PROCESS_MAX_PARTICLES], size;
    fractions_of(z, builder, cluster, softness(builder));
    direction_t axis = {node_integer(program, 0), node_integer(program, 0)};
    if (beam) {
        size = node_div(program, parent.c[0], beam_fraction(builder, leader));
        z[leader] = node_integer(program, 1);
    } else {
        const node_t plus = node_add(program, parent.c[0], parent.c[3]);
        size = node_mul(program, node_fraction(program, 1, 2), plus);
        axis = (direction_t){node_div(program, parent.c[1], plus),
                             node_div(program, parent.c[2], plus)};
        for (int i = 0; i < PROCESS_MAX_PARTICLES; i++)
            if (set_has(members, i))
                axis = direction_shift(program, axis, node_neg(program, z[i]),
                                       offset_of(builder, cluster, i));
    }
    for (int i = 0; i < PROCESS_MAX_PARTICLES; i++) {
        if (!set_has(members, i))
            continue;
        const direction_t w = direction_shift(program, axis, node_integer(program, 1),
                                              offset_of(builder, cluster, i));
        const node_t part = node_mul(program, z[i], size);
        builder->momenta[i] = beam ? phase_space_massless(program, part, w, leader == 1)
                                   : on_shell(builder, i, part, w);
    }
}

/* The absorber turns with the recoil. Inside a cluster, it must do so before that is opened: a
 * sector's other cluster may be far wider. */
static void open_clusters(builder_t *builder) {
    const trajectory_t *trajectory = builder->trajectory;
    const particle_set_t *clusters = trajectory->limit.clusters;
    const bool turns = trajectory->limit.rates != RATES_FIXED && clusters[1];
    const int first = turns && set_has(clusters[0], trajectory->absorber) ? 1 : 0;
    if (clusters[first])
        open_cluster(builder, first);
    if (turns && set_has(clusters[1 - first], trajectory->absorber))
        balance(builder);
    if (clusters[1 - first])
        open_cluster(builder, 1 - first);
}

/* The first of `candidates` that is in `preferred`, or else the first of them. */
static int pick(particle_set_t candidates, particle_set_t preferred) {
    return set_first(candidates & preferred ? candidates & preferred : candidates);
}

/* An absorber inside a cluster would turn with the recoil. That is left only for two clusters and
 * nothing else, where the recoil is negligible. */
static void choose_roles(trajectory_t *trajectory) {
    const process_t *process = &trajectory->process;
    const particle_set_t resolved = limit_resolved(&trajectory->limit, process);
    const particle_set_t lone = ~(trajectory->limit.clusters[0] | trajectory->limit.clusters[1]);
    particle_set_t massive = 0;
    for (int i = 0; i < process->count; i++)
        massive |= trajectory->kinematics.masses[i] > 0 ? 1U << i : 0;
    trajectory->absorber = process_exchanged_boson(process);
    trajectory->recoiler = -1;
    if (trajectory->absorber >= 0)
        return;
    trajectory->absorber = pick(resolved, resolved & massive ? massive : lone);
    const particle_set_t others = resolved & ~(1U << trajectory->absorber);
    const particle_set_t incoming = (1U << process->incoming) - 1;
    trajectory->shares =
        others && (trajectory->limit.quasi || (!(others & ~massive) && incoming & massive));
    if (trajectory->shares)
        trajectory->recoiler = pick(others, lone);
    else if (others & ~massive)
        trajectory->recoiler = pick(others & ~massive, lone);
    else
        trajectory->recoiler = pick(incoming & ~massive ? incoming & ~massive : incoming, lone);
}

/* The heaviest particle gets lambda sqrt(s)/10, which is about a cluster's transverse momentum. An
 * incoming a* keeps up with the energy. */
static void make_masses_small(trajectory_t *trajectory) {
    const process_t *process = &trajectory->process;
    double *masses = trajectory->kinematics.masses, heaviest = 0;
    for (int i = 0; i < process->count; i++) {
        if (i < process->incoming && process->particles[i]->pdg == PDG_PHOTON)
            continue;
        heaviest = fmax(heaviest, masses[i]);
        trajectory->small_masses[i] = masses[i];
        masses[i] = 0;
    }
    trajectory->unit =
        (process->incoming == 1 ? masses[0] : trajectory->kinematics.energy) / (10 * heaviest);
}

static void choose_azimuths(trajectory_t *trajectory) {
    const limit_t *limit = &trajectory->limit;
    for (int c = 0; c < MAX_CLUSTERS; c++)
        trajectory->turns[c] =
            limit_is_averaged(limit, &trajectory->process, c) ||
                    (trajectory->kinematics.all_azimuths && limit_can_turn(limit, c))
                ? 4
                : 1;
    if (trajectory->kinematics.opposite_azimuths && limit->rates == RATES_FIXED) {
        if (limit_is_soft_collinear(limit))
            trajectory->turns[0] = 2;
        else if (limit_is_one_pair(limit))
            trajectory->turns[0] = 4;
    }
    trajectory->azimuths = trajectory->turns[0] * trajectory->turns[1];
}

void trajectory_average(trajectory_t *trajectory, const rates_t *rates) {
    for (int c = 0; c < MAX_CLUSTERS; c++)
        trajectory->turns[c] = rates && rates->of[2 * c + 1] ? 4 : 1;
    trajectory->azimuths = trajectory->turns[0] * trajectory->turns[1];
}

static builder_t start(const trajectory_t *trajectory, program_t *program) {
    builder_t builder = {.trajectory = trajectory, .program = program};
    const limit_t *limit = &trajectory->limit;
    const int variables = limit->rates == RATES_FIXED ? 0 : sector_variables(limit);
    for (int i = 0; i < variable_index(trajectory, variables); i++) {
        char name[16];
        snprintf(name, sizeof name, "t%d", i);
        builder.inputs[i] = program_input(program, i == INPUT_LAMBDA ? "lambda" : name);
    }
    build_resolved(&builder);
    return builder;
}

static void add_soft_partons(builder_t *builder, node_t scale) {
    const limit_t *limit = &builder->trajectory->limit;
    for (int i = 0; i < builder->trajectory->process.count; i++)
        if (set_has(limit->soft & ~limit->clusters[0] & ~limit->clusters[1], i))
            builder->momenta[i] = fourvec_scale(builder->program, scale, free_momentum(builder, i));
}

static void finish(builder_t *builder) {
    for (int i = 0; i < builder->trajectory->process.count; i++)
        fourvec_output(builder->program, builder->momenta[i]);
    program_prune(builder->program);
}

void trajectory_init(trajectory_t *trajectory, const process_t *process, const limit_t *limit,
                     const kinematics_t *kinematics) {
    *trajectory = (trajectory_t){.process = *process, .limit = *limit, .kinematics = *kinematics};
    if (limit->quasi)
        make_masses_small(trajectory);
    choose_roles(trajectory);
    choose_azimuths(trajectory);
    builder_t builder = start(trajectory, &trajectory->resolved);
    add_soft_partons(&builder, node_integer(builder.program, 1));
    finish(&builder);
    builder = start(trajectory, &trajectory->program);
    open_clusters(&builder);
    add_soft_partons(&builder, softness(&builder));
    balance(&builder);
    for (int i = 0; kinematics->rapidity > 0 && i < process->count; i++)
        builder.momenta[i] =
            phase_space_boost(builder.program, builder.momenta[i], builder.inputs[INPUT_BOOST]);
    if (kinematics->standard_frame)
        frame_standard(builder.program, builder.momenta, trajectory);
    for (int i = 0; limit->quasi && i < process->count; i++)
        builder.momenta[i] =
            fourvec_scale(builder.program, node_pow(builder.program, mass_unit(&builder), -1),
                          builder.momenta[i]);
    finish(&builder);
}

void trajectory_clear(trajectory_t *trajectory) {
    program_clear(&trajectory->program);
    program_clear(&trajectory->resolved);
}

void trajectory_import(program_t *program, fourvec_t *momenta, const trajectory_t *trajectory) {
    const program_t *source = &trajectory->program;
    node_t components[4 * PROCESS_MAX_PARTICLES];
    for (size_t i = 0; i < source->input_count; i++)
        program_input(program, source->inputs[i]);
    program_import(program, components, source, source->outputs, source->output_count, NULL);
    for (size_t i = 0; i < source->output_count; i++)
        momenta[i / 4].c[i % 4] = components[i];
}

void trajectory_turn(point_t *point, const trajectory_t *trajectory, int azimuth) {
    static const double cosines[] = {1, 0, -1, 0, 1};
    for (int c = 0; c < MAX_CLUSTERS; c++) {
        const int count = trajectory->turns[c], turns = azimuth % count * (4 / count);
        azimuth /= count;
        point->inputs[INPUT_AZIMUTHS + 2 * c] = cosines[turns];
        point->inputs[INPUT_AZIMUTHS + 2 * c + 1] = -cosines[turns + 1];
    }
}
