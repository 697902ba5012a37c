/* The least-squares problem behind every fit, in units where the band ends at omega = 1 and the
 * data peak near 1. Its cost is the sum of
 *   - the squared residuals of the data;
 *   - small pulls towards zero on each term's peak, and on F outside the band;
 *   - the squared breaches of the bound at guard frequencies along the whole axis.
 * For given poles it is convex in the coefficients, which are therefore projected out. */
#ifndef PBF_FITTER_H
#define PBF_FITTER_H

#include "base/memory.h"
#include "pbf/fit.h"

/* Beyond this, refitting all poles would take minutes. */
enum { MOST_REFINED_TERMS = 80 };

/* One real equation, Re(direction F(j omega)) = target. */
typedef struct pbf_row {
  double omega;
  cplx direction;
  double target;
} pbf_row;

typedef struct guard {
  double omega;
  double margin;  /* by which F is asked to stay inside the bound */
  cplx direction; /* the outward normal of the bound where it is breached, else 0 */
} guard;

typedef struct fitter {
  int rows;
  const pbf_row *row; /* by rising frequency; the squared residuals add up to a mean square */
  pbf_bound bound;
  double limit;     /* on |F| */
  double level;     /* the error now aimed at, which scales the pulls */
  double stiffness; /* the weight of a breach, over the level */
  double edge_gain; /* of the data at the top of the band: the smaller, the stronger the pull */
  int guards, outer_guards; /* those outside the band come first */
  guard *guard;
  pbf model; /* with room for PBF_MOST_TERMS */
  double cost;
  arena storage;
} fitter;

/* Starts with no term. `peak` is the unit of the data. */
int fitter_open(fitter *w, pbf_bound bound, double peak, fault *f);
/* Borrows the rows, and lays out the guards. */
int fitter_set_rows(fitter *w, int rows, const pbf_row *row, fault *f);
/* Gives the model the data's units, and hands over a copy. */
int fitter_export(const fitter *w, double omega_unit, double value_unit, pbf *model, fault *f);
/* The RMS and the largest error of a model, where rows of equal frequency are one complex error. */
void rows_error(const pbf *model, int rows, const pbf_row *row, double *rms, double *largest);

/* The least damping, -c, that the rows can support at a frequency. */
double least_damping(const fitter *w, double omega);
/* Moves a term's poles into the allowed region. */
pbf_term confine_term(const fitter *w, pbf_term t);
/* Replaces the poles by those that suit a delay. Returns false if they are too many. */
bool lay_comb(fitter *w, double delay, double tolerance);

/* The best coefficients for the model's poles, and their cost. */
int solve_coefficients(fitter *w, fault *f);
/* Up to `steps` steps of Levenberg-Marquardt on all poles, until one gains less than `gain`. */
int refine_poles(fitter *w, int steps, double gain, fault *f);
/* Adds the term that lowers the cost most, of those tried where the error is largest. */
int add_term(fitter *w, fault *f);
/* Makes a strict bound hold at every frequency. */
int enforce_bound(fitter *w, fault *f);

#endif
