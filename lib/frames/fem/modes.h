/* The modes of a model, K phi = omega^2 M phi. Each piece of the mesh that has no open boundary has
 * a uniform mode, whose omega is exactly 0. */
#ifndef FEM_MODES_H
#define FEM_MODES_H

#include "frames/fem/family.h"

/* The lowest `count` modes, and all those up to `reach` in rad/s. */
typedef struct mode_range {
  int count;
  double reach;
} mode_range;

/* Refuses a range that would hold too many modes, before any work is spent on it. */
int modes_check_range(const fem_model *model, mode_range range, fault *f);
bool modes_hold(const family *modes, mode_range range);
/* How many of them are in the range. */
int modes_within(const family *modes, mode_range range);

/* `known` holds lower modes of the same matrices, or is NULL. */
int modes_compute(const fem_model *model, const opening *o, const matrices *p, const family *known,
                  mode_range range, progress report, const char *stage, const family **modes,
                  fault *f);

#endif
