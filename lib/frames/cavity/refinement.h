/* Lengthens a cavity's list of modes until the transfer functions from its sources settle. */
#ifndef CAVITY_REFINEMENT_H
#define CAVITY_REFINEMENT_H

#include "frames/cavity/near_field.h"

/* Makes the expansion and its near field, which start as {0} and are the caller's to free. `error`
 * is the relative change of those transfer functions in the last step. */
int refine_expansion(const cavity_task *task, const resolution *base, expansion *e,
                     near_field *near, double *error, fault *f);

#endif
