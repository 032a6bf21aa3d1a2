/* The colour factors of QCD, for code that has no symbol N. */
#ifndef CORE_PHYSICS_PROCESS_QCD_H
#define CORE_PHYSICS_PROCESS_QCD_H

enum { QCD_COLOURS = 3 };
static const double CA = 3, CF = 4.0 / 3, TR = 0.5;

#endif
