/* The modes of a network in a window. A spectrum owns a clone of the network as it was solved, so
 * it outlives the original, and nothing changes it once it is made. */
#ifndef MODES_SPECTRUM_H
#define MODES_SPECTRUM_H

#include "network/network.h"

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
  cplx *vector; /* owned; only the spectrum's `amplitudes` can read it */
} mode;

typedef struct spectrum spectrum;
struct spectrum {
  network network; /* each subdomain has a basis, on which its shapes are given */
  window window;
  int count;
  mode *mode; /* by rising frequency */
  bool complete;
  notes warnings;
  /* A mode's pressure amplitudes s Gamma_n on a subdomain's basis. */
  void (*amplitudes)(const spectrum *sp, const mode *m, int index, cplx *amplitude);
};

void spectrum_free(spectrum *sp);
/* Sorts the modes, and flags the multiple ones. */
void spectrum_sort(spectrum *sp);
/* Pressure, and three components of velocity, at points or (with NULL) at the grid's nodes. */
int spectrum_shape(const spectrum *sp, int m, int index, int count, const double *points,
                   cplx *pressure, cplx *velocity, fault *f);

/* Whether s is in the window, to within rounding. */
bool window_holds(const window *w, cplx s);
/* The largest |s| for which bases must hold, with room for modes to move. */
double window_band(const window *w);

/* Every mode of the orthogonal or the Galerkin formulation. With `may_narrow`, the lowest growth
 * rate is raised if rounding hides the modes down there. */
int spectrum_solve(network *net, const window *w, bool may_narrow, spectrum *sp, fault *f);

#endif
