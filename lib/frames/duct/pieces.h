/* A source in a uniform duct or ring, cut into pieces that each lie on one side of every sensor.
 * On a wave f, for which f'' = k^2 f, a piece of weight w about x then acts as a point does:
 *     integral of w f = even(k^2) f(x) + odd(k^2) f'(x),
 * where even and odd are power series, whose coefficients are the moments of w over factorials. */
#ifndef DUCT_PIECES_H
#define DUCT_PIECES_H

#include "frames/duct/duct.h"

enum { PIECE_POINTS = 40, PIECE_TERMS = 12 };

typedef struct piece {
  int source, terms;
  double x;
  double series[PIECE_TERMS][2]; /* even, odd */
} piece;

/* Its array only grows. The caller sets the memory for it, the sensors and the wavenumber. */
typedef struct pieces {
  int count, capacity;
  piece *piece;
  arena *memory;
  int sensors;
  const double *sensor;                             /* their x */
  double wavenumber;                                /* the largest |k|, for each unit of x */
  double point[PIECE_POINTS], weight[PIECE_POINTS]; /* Gauss's rule, made on first use */
} pieces;

/* Adds those of a point, port, Gaussian or sphere, with weights that add up to `strength`. */
int pieces_add(pieces *p, const duct *d, const site *s, int source, double strength, fault *f);

#endif
