/* The least-squares problem behind every fit, in units where the band ends at omega = 1 and the
 * data peak near 1. Its cost is the sum of
 *   - the squared residuals of the data;
 *   - small penalties on each term's peak, and on F outside the band;
 *   - the squared violationes of the bound at guard frequencies along the whole axis.
 * For given poles it is convex in the coefficients, which are therefore projected out. */
#ifndef PBF_FITTER_H
#define PBF_FITTER_H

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
  cplx value;    /* the whole of F there, for which the other column may be interpolated */
} pbf_row;

/* A frequency near which F is asked to stay inside the bound by a margin. */
typedef struct guard {
  double omega, margin;
} guard;

/* A tangent of the bound near a guard. `multiplier` is by how much the model passes it. */
typedef struct cut {
  int guard;
  double omega;
  cplx normal;
  double multiplier;
} cut;

typedef struct fitter {
  int rows;
  const pbf_row *row; /* by rising frequency; the squared residuals add up to a mean square */
  double size;        /* the RMS of the data, to which errors are relative */
  double noise;       /* the least error of any model so far, which bounds that of the data */
  int pin_rows;
  pbf_row pin_row[2 * PBF_MOST_PINS];
  pbf_bound bound;
  double limit;     /* on |F|, or on -Re F */
  double level;     /* the error now aimed at, which scales the penalties */
  double edge_gain; /* of the data at the top of the band: the smaller, the stronger the penalty */
  double
      outer_damping; /* the least damping of a pole outside the band, over its distance from it */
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
/* The relative RMS error of the model at the rows. */
double fitter_error(const fitter *w);
/* The `noise` of a fit whose values are `unit` times the model's. The caller frees it. */
int noise_factor(const fitter *w, double unit, double **factor, fault *f);

/* The least damping, -c, that the rows can support at a frequency. */
double least_damping(const fitter *w, double omega);
/* Moves a term's poles into the allowed region. */
pbf_term confine_term(const fitter *w, pbf_term t);
/* Replaces the poles by those that suit a delay. Returns false if they are too many. */
bool place_uniform(fitter *w, double delay, double tolerance);
/* Replaces them by terms that can stand for these poles with any complex residues. A
 * `ratio` nearer 1 gives sharp resonances more terms. */
void place_interleaved(fitter *w, int count, const cplx *pole, double ratio);
/* Replaces them by a large set for a function with little delay. */
void place_geometric(fitter *w);

/* The best coefficients for the model's poles, and their cost. */
int solve_coefficients(fitter *w, fault *f);
/* Up to `steps` steps of Levenberg-Marquardt on all poles, until one gains less than `gain`. */
int refine_poles(fitter *w, int steps, double gain, fault *f);
/* Adds the term that lowers the cost most, of those tried where the error is largest. */
int add_term(fitter *w, fault *f);
/* Removes the term whose loss raises the cost least. */
int drop_term(fitter *w, fault *f);
/* Raises the level until a stable model's gain is nowhere above twice the peak of its data. */
int limit_gain(fitter *w, fault *f);
/* Makes a strict bound hold at every frequency. */
int enforce_bound(fitter *w, fault *f);

#endif
