/* A block is a transfer matrix G(s) from inputs to outputs, wired by taps as in the assembly.
 *
 * G has poles, and a mode of the network may sit on one. So a block can keep the resonances near a
 * focus as unknowns of its own: its matrix then has `kept` more rows and columns, and is smooth
 * there. Each kind puts this struct first in its own, and has every operation. */
#ifndef BLOCKS_BLOCK_H
#define BLOCKS_BLOCK_H

#include "base/memory.h"
#include "base/product.h"
#include "network/assembly/assembly.h"

typedef struct block block;

/* Sound with the flow and against it, and entropy. */
enum { FORWARD, BACKWARD, ENTROPY };

/* The band of a state space, in rad/s, and the error allowed to its fits. */
typedef struct fit_band {
  double low, high, tolerance;
  int pin_count;
  const cplx *pin; /* as in a realisation_request */
} fit_band;

typedef struct block_ops {
  /* Keeps the resonances within `radius` of s, and returns how many. */
  int (*focus)(block *b, cplx s, double radius);
  /* Writes G(s), and dG/ds unless `slope` is NULL: (outputs + kept) x (inputs + kept), by columns.
   */
  void (*transfer)(block *b, cplx s, cplx *value, cplx *slope);
  /* Multiplies a determinant by the factor that clears the block's poles, whatever it keeps. */
  void (*clear_poles)(const block *b, cplx s, product *determinant);
  /* Sets the block's sizes, matrices and error; the caller sets its taps. */
  int (*realise)(const block *b, const fit_band *band, state_block *states, fault *f);
  /* Reads again all that it borrows, after a change of parameters, for |s| up to about `band`. */
  int (*move)(block *b, double band, fault *f);
  /* The standard deviation that the noise of measured data leaves in each entry of G(s). */
  double (*uncertainty)(const block *b, cplx s);
} block_ops;

struct block {
  const block_ops *ops;
  const char *name; /* of its element, which owns the text; NULL for a subdomain's block */
  int inputs, outputs, kept;
  tap *input, *output;
  int *wave;          /* that each output carries, if it has flow; otherwise NULL */
  double accuracy;    /* the relative error of G; 0 if it is exact */
  uint64_t signature; /* the same in two blocks whose kept unknowns mean the same */
  bool repeats;       /* G is that of the block before it, so one realisation serves both */
  bool impedance;     /* it is passive, and what it stores is acoustic energy */
  arena memory;       /* of all its arrays */
};

/* Whether its dense matrix sets the cost of T. */
static inline bool block_is_large(const block *b) { return imin(b->inputs, b->outputs) >= 32; }

/* A zeroed block of `bytes` bytes with its taps; NULL without memory. */
block *block_new(size_t bytes, const block_ops *ops, int inputs, int outputs);
void block_free(block *b);

/* The focus of a block that keeps nothing. */
int block_keeps_nothing(block *b, cplx s, double radius);
/* The move of one that reads its parameters at each use. */
int block_is_current(block *b, double band, fault *f);
/* The uncertainty of one that rests on no data. */
double block_has_no_noise(const block *b, cplx s);

#endif
