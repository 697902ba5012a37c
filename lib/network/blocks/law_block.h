/* A response as a block with one input and one output: G(s) = gain F(s). */
#ifndef BLOCKS_LAW_BLOCK_H
#define BLOCKS_LAW_BLOCK_H

#include "network/blocks/block.h"
#include "responses/laws/response.h"

/* The block reads *l and *gain (NULL for 1) at each use, so they change in place. NULL without
 * memory. */
block *law_block_new(const law *l, const double *gain, passivity keep);

/* The states of a realisation times a gain, with any number of like outputs. */
state_block states_of(const realisation *r, double gain, int outputs);

#endif
