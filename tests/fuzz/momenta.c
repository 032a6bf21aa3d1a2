/* Reads a file of momenta. Every point that it accepts must be exactly physical. */
#include "tests/fuzz/fuzz.h"

#include "core/physics/momenta/momenta.h"

static const fmpq MZ_SQUARED = {519703209, 62500}; /* 91.188^2 */
static const species_list_t ROSTERS[] = {
    {4,
     2,
     {{.name = "u", .pdg = 2},
      {.name = "u~", .pdg = -2},
      {"z", 23, false, &MZ_SQUARED, "MZ"},
      {.name = "g", .pdg = 21}}},
    {4,
     2,
     {{.name = "a*", .pdg = 22, .off_shell = true},
      {.name = "u", .pdg = 2},
      {.name = "u", .pdg = 2},
      {.name = "g", .pdg = 21}}},
    {4,
     2,
     {{.name = "g", .pdg = 21},
      {.name = "g", .pdg = 21},
      {.name = "g", .pdg = 21},
      {.name = "g", .pdg = 21}}},
};

static bool is_physical(const exact_point_t *event, const species_list_t *particles) {
    const fmpq *p = event->p;
    fmpq_t sum;
    fmpq_init(sum);
    bool physical = true;
    for (size_t i = 0; i < 4; i++) {
        const species_t *species = particles->species + i;
        exact_point_dot(sum, p + 4 * i, p + 4 * i);
        if (species->mass_squared)
            fmpq_sub(sum, sum, species->mass_squared);
        const bool any_mass = species->off_shell || (species->mass_squared && event->off_shell);
        physical &= any_mass || (fmpq_is_zero(sum) && fmpq_sgn(p + 4 * i) >= 0);
        fmpq_add(sum, p + i, p + 4 + i);
        fmpq_sub(sum, sum, p + 8 + i);
        physical &= fmpq_equal(sum, p + 12 + i) != 0;
    }
    fmpq_clear(sum);
    return physical;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (const species_list_t *particles = ROSTERS; particles < ROSTERS + COUNT_OF(ROSTERS);
         particles++) {
        problem_t problem;
        lines_t *lines = lines_from_memory("input", (const char *)data, size, &problem);
        momenta_t momenta;
        momenta_init(&momenta, lines, particles);
        momenta.massless = size % 2;
        while (lines && momenta_next(&momenta, &problem) == READ_OK)
            if (!is_physical(&momenta.event, particles))
                abort();
        momenta_clear(&momenta);
        lines_close(lines);
    }
    return 0;
}
