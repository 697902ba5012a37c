/* A mode's pressure on lines and planes through a cavity or a mesh, about the place where it is
 * largest. Points outside the subdomain get NaN. The copies of a mesh are seen together. */
#ifndef BUDGET_SECTION_H
#define BUDGET_SECTION_H

#include "analyses/modes/spectrum.h"

typedef struct mode_view {
  const spectrum *spectrum;
  int mode, index;
  double low[3], high[3]; /* the subdomain's bounds */
  double peak[3];
  cplx phase; /* of the pressure there */
} mode_view;

int view_create(const spectrum *sp, int m, int index, mode_view *view, fault *f);
/* The pressure over that phase. */
int view_sample(const mode_view *view, int count, const double *points, cplx *pressure, fault *f);
/* The centres of n x n equal parts of the bounds, in the plane through the peak that is normal to
 * an axis. The next axis after that one runs fastest. */
int view_section(const mode_view *view, int axis, int n, cplx *pressure, fault *f);

#endif
