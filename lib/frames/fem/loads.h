/* The load of a terminal is the vector f whose product with a function gives its trace. */
#ifndef FEM_LOADS_H
#define FEM_LOADS_H

#include "frames/fem/mesh_frame.h"

enum { MOST_LOADS = 10000 };

/* One column for each column of the terminals. It owns its arrays. */
typedef struct loads {
  sparse unit;  /* each load over its norm, and zero where p is held at 0 */
  double *norm; /* which may be 0 */
  double *mark; /* MARK_SIZE a load */
  int capacity[2];
} loads;

/* The checks of a site that need no integration. */
int terminal_check(const mesh *m, const site *s, terminal_kind kind, fault *f);

int loads_create(const mesh_frame *fr, const basis_request *request, const bool *held, loads *l,
                 fault *f);
void loads_free(loads *l);

/* Writes a unit load into a vector of zeros. */
void loads_expand(const loads *l, int column, double *vector);
/* trace[j * stride] = (unit load j) . vector */
void loads_trace(const loads *l, const double *vector, double *trace, int stride);

#endif
