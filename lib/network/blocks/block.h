/* A block is a transfer matrix G(s) from inputs to outputs, wired by taps as in the assembly.
 *
 * G has poles, and a mode of the network may sit on one. So a block can keep the resonances near a
 * focus as unknowns of its own: its matrix then has `kept` more rows and columns, and is smooth
 * there. Each kind puts this struct first in its own. */
#ifndef BLOCKS_BLOCK_H
#define BLOCKS_BLOCK_H

#include "base/product.h"
#include "network/assembly/assembly.h"

typedef struct block block;

/* The band of a state space, in rad/s, and the error allowed to its fits. */
typedef struct fit_band {
  double low, high, tolerance;
  int pin_count;
  const cplx *pin; /* as in a realisation_request */
} fit_band;

typedef struct block_ops {
  /* Keeps the resonances within `radius` of s, and returns how many. NULL if it keeps none. */
  int (*focus)(block *b, cplx s, double radius);
  /* Writes G(s), and dG/ds unless `slope` is NULL: (outputs + kept) x (inputs + kept), by columns.
   */
  void (*transfer)(block *b, cplx s, cplx *value, cplx *slope);
  /* Multiplies a determinant by the factor that clears the block's poles, whatever it keeps. */
  void (*clear_poles)(const block *b, cplx s, product *determinant);
  /* Sets the block's sizes, matrices and error; the caller sets its taps. */
  int (*realise)(const block *b, const fit_band *band, state_block *states, fault *f);
  void (*destroy)(block *b); /* frees what the kind added, not b; may be NULL */
} block_ops;

struct block {
  const block_ops *ops;
  int inputs, outputs, kept;
  tap *input, *output;
  double accuracy; /* the relative error of G; 0 if it is exact */
};

/* A zeroed block of `bytes` bytes with its taps; NULL without memory. */
block *block_new(size_t bytes, const block_ops *ops, int inputs, int outputs);
void block_free(block *b);

#endif
