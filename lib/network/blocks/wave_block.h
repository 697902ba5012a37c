/* A uniform duct or ring as a block of exact plane waves. It needs no basis, so its length, area,
 * gas and sites can change in place. With k^2 = s (s + alpha) / c^2, a volume flux q at y gives
 *     p(x) = s rho q g(x, y) / area,   u(x) = -q (dg/dx) / area,   where g'' - k^2 g = -delta. */
#ifndef BLOCKS_WAVE_BLOCK_H
#define BLOCKS_WAVE_BLOCK_H

#include "frames/duct/duct.h"
#include "network/blocks/circuit.h"
#include "network/blocks/tapping.h"

/* Outputs must be points. Inputs may also be Gaussians or spheres. */
bool wave_block_takes(const site *s, bool output);

/* The block borrows the duct, the damping and the sites. It must move before its first use. NULL
 * without memory. */
block *wave_block_new(const duct *d, const double *damping, tappings t);

/* Pressure and velocity at one x, if the block is number `index` of its circuit. */
int wave_block_field(const block *b, int index, const solution *v, double x, cplx field[2],
                     fault *f);

#endif
