/* A subdomain as a block: G_ij(s) = sum over modes of c_ni b_nj / (s^2 + alpha s + omega_n^2),
 * times s where the output is a pressure. A kept unknown is a mode's pressure amplitude s Gamma_n,
 * scaled. The states are (omega Gamma, Gamma') of each mode in turn, or Gamma' alone where omega is
 * 0. */
#ifndef BLOCKS_MODAL_BLOCK_H
#define BLOCKS_MODAL_BLOCK_H

#include "frames/frame/frame.h"
#include "network/blocks/block.h"

typedef struct modal_terminal {
  int column; /* of the basis's traces */
  tap tap;
  bool velocity; /* for an output */
} modal_terminal;

/* The block borrows the basis, and reads *damping at each use. NULL without memory. */
block *modal_block_new(const basis *b, const double *damping, int inputs,
                       const modal_terminal *input, int outputs, const modal_terminal *output);

/* The pressure amplitude s Gamma_n of every mode, from the circuit's port variables (then its
 * sources, if `columns` goes that far) and this block's kept unknowns. */
void modal_block_amplitudes(const block *b, cplx s, int columns, const cplx *variables,
                            const cplx *kept, cplx *amplitude);
/* The mode behind kept unknown k, whose amplitude is *scale times that unknown. With NULL for
 * `kept`, modal_block_amplitudes leaves such modes for the caller to overwrite. */
int modal_block_kept(const block *b, int k, double *scale);

#endif
