/* Physical points that are spread over the whole phase space of a process, out to its edges. They
 * are on shell and conserved identically, with the beams along z. The masses vary too. */
#ifndef VERIFY_CHECKS_SPREAD_H
#define VERIFY_CHECKS_SPREAD_H

#include "core/base/random.h"
#include "core/compiler/backend/ball.h"
#include "core/compiler/program/fourvec.h"
#include "core/physics/process/process.h"
#include "limits/kinematics/settings.h"

/* Ample for invariants that span the 16 decades of the widest points. */
enum { SPREAD_BITS = 448 };

/* The momenta, as functions of the first inputs of an empty program. */
void spread_momenta(program_t *program, fourvec_t *momenta, const process_t *process);

/* Sets those inputs. The energies and the angles each range over about so many decades. */
void spread_draw(ball_run_t *run, const process_t *process, gsl_rng *rng, double decades);

/* So many for each trajectory of the settings, but no more than is quick. */
long spread_points(long each, const settings_t *settings);

/* For point number `index` of a scan: from 1/2 for central points, to 8. */
double spread_decades(long index);

/* An outgoing quark or lepton has the mass that the process gives it, but an incoming one none. */
#define SPREAD_LACKS_HEAVY_BEAMS "its random points have no incoming quark or lepton with a mass"

#endif
