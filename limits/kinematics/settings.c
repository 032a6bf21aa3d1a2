#include "limits/kinematics/settings.h"

settings_t settings_default(void) {
    return (settings_t){.seed = 1, .points = DEFAULT_POINTS, .depth = DEFAULT_DEPTH};
}
