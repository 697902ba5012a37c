/* Mode shapes along ducts and rings. */
#ifndef CLI_SHAPES_H
#define CLI_SHAPES_H

#include "cli/case.h"

#include <complex.h>

/* Pressure, and velocity along x, at evenly spaced points from one end to the other. */
typedef struct line_shape {
  int count;
  double *x;
  double complex *pressure, *velocity;
} line_shape;

int shape_along(const thf_modes *modes, int mode, const case_subdomain *s, int count, pool *memory,
                line_shape *shape);
/* Every mode along every duct and ring, a row a point. */
int shapes_write_csv(const char *path, const case_file *c, const thf_modes *modes, int points);

#endif
