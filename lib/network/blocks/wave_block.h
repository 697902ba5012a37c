/* A uniform duct or ring as a block of exact plane waves. It needs no basis, so its length, area,
 * gas and sites can change in place. With k^2 = s (s + alpha) / c^2, a volume flux q at y gives
 *     p(x) = s rho q g(x, y) / area,   u(x) = -q (dg/dx) / area,   where g'' - k^2 g = -delta.
 * It serves only to follow modes: it cannot clear its poles, or be realised. */
#ifndef BLOCKS_WAVE_BLOCK_H
#define BLOCKS_WAVE_BLOCK_H

#include "frames/duct/duct.h"
#include "network/blocks/block.h"

typedef struct wave_terminal {
  terminal terminal;
  tap tap;
} wave_terminal;

/* Outputs must be points. Inputs may also be Gaussians or spheres. */
bool wave_block_takes(const site *s, bool output);

/* The block borrows the duct, the damping and the sites. NULL without memory. */
block *wave_block_new(const duct *d, const double *damping, int inputs, int outputs,
                      const wave_terminal *inputs_then_outputs);
/* Reads them, for |s| up to about `band`. It must come before any use, and after any change. */
int wave_block_place(block *b, double band, fault *f);

#endif
