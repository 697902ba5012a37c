/* The static responses for a survey of a box that is driven along all three axes. There the loads
 * make one large group, but each mode meets only a few of them. So the static transfer matrix is
 * cheap to sum, and its Cholesky factor serves as the traces of as many very stiff functions. */
#ifndef CAVITY_SURVEY_H
#define CAVITY_SURVEY_H

#include "frames/cavity/reduction.h"

bool survey_is_entangled(const cavity_task *task);
/* Adds those functions for the modes from `low` on. They have traces, but no shapes. */
int survey_add_responses(const cavity_task *task, const expansion *e, int low, reduction *r,
                         fault *f);

#endif
