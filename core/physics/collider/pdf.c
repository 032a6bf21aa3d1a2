#include "core/physics/collider/pdf.h"

#include <math.h>
#include <stddef.h>

static void toy_densities(const pdf_t *pdf, double xf[PDF_PARTONS], double x, double mu) {
    (void)pdf, (void)mu;
    const double y = 1 - x, y3 = y * y * y, sea = pow(x, -0.1), valence = x * sea * sea;
    const double dbar = 0.1939875 * sea * y3 * y3, ubar = y * dbar;
    double *f = xf + PDF_GLUON;
    f[0] = 1.7 * sea * y3 * y * y;
    f[-1] = dbar;
    f[-2] = ubar;
    f[1] = dbar + 3.06432 * valence * y3 * y;
    f[2] = ubar + 5.1072 * valence * y3;
    f[3] = f[-3] = 0.2 * (ubar + dbar);
    f[4] = f[-4] = f[5] = f[-5] = 0;
}

const pdf_t pdf_toy = {toy_densities, .flavours = 3};
