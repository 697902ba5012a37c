/* A block whose inputs and outputs are each multiplied by a complex factor. */
#ifndef SECTORS_PHASED_H
#define SECTORS_PHASED_H

#include "network/blocks/block.h"

typedef struct phased_block {
  block block;
  block *inner; /* borrowed; NULL for the constant 1 */
  cplx *factor; /* of the inputs, then of the outputs */
} phased_block;

/* The caller sets its taps and factors. It serves only to find modes. NULL without memory. */
phased_block *phased_block_new(block *inner);

#endif
