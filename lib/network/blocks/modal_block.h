/* A subdomain as a block: G_ij(s) = sum over modes of c_ni b_nj / (s^2 + alpha s + omega_n^2),
 * times s where the output is a pressure. A kept unknown is a mode's pressure amplitude s Gamma_n,
 * scaled. The states are (omega Gamma, Gamma') of each mode in turn, or Gamma' alone where omega is
 * 0. */
#ifndef BLOCKS_MODAL_BLOCK_H
#define BLOCKS_MODAL_BLOCK_H

#include "network/blocks/circuit.h"
#include "network/blocks/tapping.h"

/* The block borrows the basis, and reads *damping at each use. NULL without memory. */
block *modal_block_new(const basis *b, const double *damping, tappings t);

/* The pressure amplitude s Gamma_n of every mode, if the block is number `index` of its circuit. */
void modal_block_amplitudes(const block *b, int index, const solution *v, cplx *amplitude);

/* The modes that it keeps at its present focus. */
const int *modal_block_kept(const block *b);

#endif
