/* Fits of pole base functions. Vector fitting places the poles; terms are then added where the
 * error is largest, in Douasbin's manner, and all are refitted by least squares. Every fit is
 * stable, and has no resonance sharper than its samples can show. Frequencies are in rad/s. */
#ifndef PBF_FIT_H
#define PBF_FIT_H

#include "base/memory.h"
#include "responses/pbf/pbf.h"

enum { PBF_MOST_TERMS = 300, PBF_MOST_ROWS = 1000000, PBF_MOST_PINS = 12 };
/* The most phase, in radians over the band, that those terms can follow. */
enum { PBF_LONGEST_DELAY = 400 };

typedef struct pbf_fit {
  pbf model;
  pbf_bound bound;     /* that a table was held to */
  double advance;      /* F = model e^{s advance}; 0 but for a two-sided table */
  double low, high;    /* the band */
  double rms, largest; /* errors, relative to the RMS and the largest |F| in the band */
  double *noise;       /* a table's: the triangular factor that gives its uncertainty */
} pbf_fit;

static inline void pbf_fit_free(pbf_fit *fit) {
  pbf_free(&fit->model);
  free(fit->noise);
  fit->noise = NULL;
}
/* The standard deviation that a table's noise leaves in F(s). It allocates nothing. */
double pbf_fit_uncertainty(const pbf_fit *fit, cplx s);

typedef struct pbf_function {
  cplx (*value)(const void *context, cplx s);
  const void *context;
  double low, high;
  int pin_count;
  const cplx *pin;  /* values of s, the foremost first */
  double pin_above; /* the error above which a fit is bent to meet the pins */
} pbf_function;

/* Seeks a largest error of `tolerance`, and gives the best fit found if that is out of reach. The
 * bound is kept only if the function itself keeps it in the band. A poor fit is then bent to meet
 * the function at as many pins as the bound allows. */
int pbf_fit_function(const pbf_function *function, pbf_bound bound, double tolerance, pbf_fit *fit,
                     fault *f);

/* One column of a table: 2 or more finite rows, in any order. A frequency may repeat. */
typedef struct pbf_column {
  int rows;
  const double *omega, *value;
} pbf_column;

typedef struct pbf_table {
  bool polar;     /* gain and phase, which may be wrapped; else real and imaginary parts */
  bool two_sided; /* it may anticipate its input, as the cos(kL) in a transfer matrix does */
  pbf_column first, second;
} pbf_table;

/* Seeks an RMS error of `tolerance`. If that is 0 or out of reach, it stops at the data's noise.
 * A positive real table is weighted, and its errors measured, as the reflection (F - 1) / (F + 1).
 */
int pbf_fit_table(const pbf_table *table, pbf_bound bound, double tolerance, pbf_fit *fit,
                  fault *f);

#endif
