/* One step h of the two-stage Gauss method, which is of fourth order, stable at any step, and keeps
 * quadratic energies. Its two real stages are one complex stage zeta, which stands for the straight
 * line through them: the line's value at the complex fraction 1 / GAUSS_POLE of the step. So
 *     (sigma E - A) zeta = sigma E z + B (stage of u),   sigma = GAUSS_POLE / h,
 * and z gains that line's rise over the step. The eliminated states are folded into real dense
 * panels, which leaves one solve with the small matrix of the ports. */
#ifndef TRANSIENT_GAUSS_H
#define TRANSIENT_GAUSS_H

#include "analyses/transient/resolvent.h"

#define ROOT_3 1.7320508075688772935
#define GAUSS_POLE make_cplx(3, ROOT_3)

static inline double stage_rise(cplx stage) { return -4 * ROOT_3 * cimag(stage); }
/* The line's values at the two Gauss points, and back. */
static inline double stage_early(cplx stage) { return creal(stage) + (2 - ROOT_3) * cimag(stage); }
static inline double stage_late(cplx stage) { return creal(stage) - (2 + ROOT_3) * cimag(stage); }
static inline cplx stage_through(double early, double late) {
  double imag = (early - late) / 4;
  return make_cplx(early - (2 - ROOT_3) * imag, imag);
}
/* The stage of the parabola through three values, one step apart, from the second to the third. */
static inline cplx stage_of_samples(double before, double now, double next) {
  return now - (next - 2 * now + before) / 12 + (next - now) * make_cplx(0.25, -ROOT_3 / 12);
}

/* The rise of x that x itself causes, in a cell of more than two states. */
typedef struct wide_cell {
  int first, size;
  double *rise; /* with padded columns */
} wide_cell;

typedef struct gauss {
  resolvent resolvent;
  double *below, *diagonal, *above; /* the same in the other cells, as three diagonals */
  int wide_count;
  wide_cell *wide;
  double **sense, **drive; /* of each panel: sigma c R, and the rise that R b causes */
  bool *inertial;          /* whether a port variable has a mass, and so is a state */
} gauss;

/* It borrows the partition. The caller frees it, whatever the status. */
int gauss_create(const partition *p, double step, gauss *g, fault *f);
void gauss_free(gauss *g);

/* The loops run over several states at once, so each z needs this many zeros on either side. */
enum { GAUSS_MARGIN = 8 };

/* Completes the stage of v. It comes in as zero for the ports, and as that of the sources. */
void gauss_solve(const gauss *g, const double *z, cplx *stage);
/* Writes z at the end of the step, and returns the sum of its squares. */
double gauss_finish(const gauss *g, const double *z, const cplx *stage, double *next);

/* The rate s at which the method advances an exact rate. */
cplx gauss_rate(cplx exact, double step);

#endif
