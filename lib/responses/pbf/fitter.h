/* The least-squares problem behind every fit, in units where the band ends at omega = 1 and the
 * data peak near 1. Its cost is the sum of
 *   - the squared residuals of the data;
 *   - small pulls towards zero on each term's peak, and on F outside the band;
 *   - the squared breaches of the bound at guard frequencies along the whole axis.
 * For given poles it is convex in the coefficients, which are therefore projected out. */
#ifndef PBF_FITTER_H
#define PBF_FITTER_H

#include "base/memory.h"
#include "responses/pbf/fit.h"

/* Beyond this, refitting all poles would take minutes. */
enum { MOST_REFINED_TERMS = 80 };
enum { GUARDS_A_SIDE = 120, MOST_CUTS = 100 };
/* No pole lies farther out than this many bands. */
#define FARTHEST 300.0

/* One real equation, Re(direction F(growth + j omega)) = target. */
typedef struct pbf_row {
  double omega;
  cplx direction;
  double target;
  double growth; /* 0 but at a pin */
} pbf_row;

/* A frequency near which F is asked to stay inside the bound by a margin. */
typedef struct guard {
  double omega, margin;
} guard;

/* A tangent of the bound near a guard. `press` is by how much the model passes it. */
typedef struct cut {
  int guard;
  double omega;
  cplx normal;
  double press;
} cut;

typedef struct fitter {
  int rows;
  const pbf_row *row; /* by rising frequency; the squared residuals add up to a mean square */
  int pin_rows;
  pbf_row pin_row[2 * PBF_MOST_PINS];
  pbf_bound bound;
  double limit;     /* on |F|, or on -Re F */
  double level;     /* the error now aimed at, which scales the pulls */
  double edge_gain; /* of the data at the top of the band: the smaller, the stronger the pull */
  double bluntness; /* the least damping of a pole outside the band, over its distance from it */
  bool sharp;       /* a new term may be much narrower than its neighbours */
  int guards;
  guard *guard; /* by rising frequency */
  int cuts;
  cut *cut;  /* with room for MOST_CUTS */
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
static inline double row_residual(const pbf *model, const pbf_row *r) {
  cplx slope, value = pbf_value(model, make_cplx(r->growth, r->omega), &slope);
  return creal(r->direction * value) - r->target;
}
/* The RMS and the largest error of a model, where rows of equal frequency are one complex error. */
void rows_error(const pbf *model, int rows, const pbf_row *row, double *rms, double *largest);

/* The least damping, -c, that the rows can support at a frequency. */
double least_damping(const fitter *w, double omega);
/* Moves a term's poles into the allowed region. */
pbf_term confine_term(const fitter *w, pbf_term t);
/* Replaces the poles by those that suit a delay. Returns false if they are too many. */
bool lay_comb(fitter *w, double delay, double tolerance);
void lay_skirt(fitter *w);
/* Replaces them by a generous set for a function with little delay. */
void lay_ladder(fitter *w);
/* The delay that best explains what the model leaves of the data; 0 if none stands out. */
double echo_delay(const fitter *w);

/* The best coefficients for the model's poles, and their cost. */
int solve_coefficients(fitter *w, fault *f);
/* Up to `steps` steps of Levenberg-Marquardt on all poles, until one gains less than `gain`. */
int refine_poles(fitter *w, int steps, double gain, fault *f);
/* Adds the term that lowers the cost most, of those tried where the error is largest. */
int add_term(fitter *w, fault *f);
/* Removes the term whose loss raises the cost least. */
int drop_term(fitter *w, fault *f);
/* Raises the level until a tame model's gain is nowhere above twice the peak of its data. */
int subdue(fitter *w, fault *f);
/* Makes a strict bound hold at every frequency. */
int enforce_bound(fitter *w, fault *f);

#endif
