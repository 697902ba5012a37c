/* The modes of a network in a window. A spectrum owns a clone of the network as it was solved, so
 * it outlives the original, and nothing changes it once it is made. */
#ifndef MODES_SPECTRUM_H
#define MODES_SPECTRUM_H

#include "nep/refine.h"
#include "network/formulation.h"
#include "network/sectors/subproblem.h"

/* Re s from growth_low to growth_high, and Im s from omega_low to omega_high. */
typedef struct window {
  double growth_low, growth_high, omega_low, omega_high;
} window;

/* These equal the public constants. */
enum { MODE_DOUBTFUL = 1, MODE_MULTIPLE = 2, MODE_SPURIOUS = 4 };

typedef struct mode {
  cplx s;
  double residual;
  int flags;
  int harmonic; /* of its axisymmetric meshes */
  int order;    /* azimuthal, if it is that of one order of a tuned machine; otherwise -1 */
  /* Its vectors, in one allocation that `right.x` owns. The weighted mean square of pressure is 1,
   * and left^T T' right = 1. */
  solution right;
  cplx *left;
} mode;

typedef struct spectrum {
  network network;
  window window;
  int count, capacity;
  mode *mode; /* by rising frequency */
  bool complete;
  double ceiling; /* of the growth rates at which its model holds and modes are sought */
  int faster;     /* the modes at its frequencies that grow faster than the window allows */
  notes warnings;
} spectrum;

void spectrum_free(spectrum *sp);
/* Adds a pair of the condensed matrix, at the focus where it was found, with any doubts of it.
 * The matrix is that of the selected subproblem, unless that is NULL. *error is a bound on the
 * relative error of s. */
int spectrum_add(spectrum *sp, const subproblem *part, nep *t, const eigenpair *e, double *error,
                 fault *f);
/* Refuses modes that are not those of a condensed matrix, for an analysis that starts from one. */
int spectrum_require_circuit(const spectrum *sp, fault *f);
/* Sorts the modes, and flags the multiple ones. */
void spectrum_sort(spectrum *sp);
/* Pressure, and three components of velocity, at points or (with NULL) at the grid's nodes. */
int spectrum_shape(const spectrum *sp, int m, int index, int count, const double *points,
                   cplx *pressure, cplx *velocity, fault *f);

/* Whether s is in the window, to within rounding. */
bool window_holds(const window *w, cplx s);
/* The largest |s| for which bases must hold, with room for modes to move. */
double window_band(const window *w);

/* Every mode of the condensed matrix. With `may_narrow`, the lowest growth
 * rate is raised if rounding hides the modes down there. */
int spectrum_solve(network *net, const window *w, bool may_narrow, spectrum *sp, fault *f);

#endif
