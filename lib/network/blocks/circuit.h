/* A circuit is a network reduced to blocks and their wiring. Its port-condensed matrix is
 *     T(s) = direct + sum over blocks of (output taps) G(s) (input taps),
 * and its modes are the s at which the square part of T is singular. It owns its blocks. */
#ifndef BLOCKS_CIRCUIT_H
#define BLOCKS_CIRCUIT_H

#include "network/blocks/block.h"

typedef struct circuit {
  wiring wiring;
  int count, capacity;
  block **block;
} circuit;

/* Takes the block, and frees it on failure. A NULL block is reported as a lack of memory. */
int circuit_add(circuit *c, block *b, fault *f);
void circuit_free(circuit *c);

/* The state space, with the blocks in the circuit's order, and the largest error of its fits. */
int circuit_assemble(const circuit *c, const fit_band *band, descriptor *system, double *fit_error,
                     fault *f);

#endif
