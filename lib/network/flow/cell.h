/* A short part of a duct in which the area varies, heat is released, or sound is damped. With
 * mu = P + U / M and h = c^2 (P + M U), the linearised Euler equations along the flow are
 *     mu' = -(s + alpha) P / u + G,     S' = -s S / u + G,
 *     h'  = -s c U + (gamma - 1) H' P + u u' S,
 *     G   = (heat per unit length / mass flow - H' (mu + (gamma - 1) P)) / (c_p T),
 * where a prime is d/dx. They are taken on Gauss's points, with upwind fluxes at the ends, which
 * gives the block's state space. Its transfer matrix is the Taylor series of that. */
#ifndef FLOW_CELL_H
#define FLOW_CELL_H

#include "network/blocks/circuit.h"
#include "network/flow/flow_block.h"
#include "network/flow/stream.h"

enum { CELL_NODES = 10 };
/* The most radians of sound, and of entropy, in a cell. Its error is then near 1e-12. */
#define CELL_SOUND_PHASE 0.9
#define CELL_ENTROPY_PHASE 3.0

/* On [0, 1]. The matrices give a polynomial's slope, and its integral from 0, at node j from its
 * value at node i. It starts as {0}. */
typedef struct cell_rule {
  double point[CELL_NODES], weight[CELL_NODES];
  double slope[CELL_NODES][CELL_NODES], integral[CELL_NODES][CELL_NODES];
} cell_rule;

void cell_rule_prepare(cell_rule *r);

typedef struct cell {
  double length, damping;
  int waves; /* 2 if it has no entropy */
  stream first, last, node[CELL_NODES];
  double heating[CELL_NODES]; /* dH/dx */
} cell;

/* Completes the mean flow, from the first stream, the heating and every area. False if it chokes.
 */
bool cell_solve_mean(const cell_rule *r, cell *c);
/* u du/dx at a node. */
double cell_acceleration(const cell_rule *r, const cell *c, int j);

/* Its inputs are its waves, and then `heats` heat releases in W. Half the sum of the squares of its
 * states is the energy of its sound. It borrows the rule. NULL without memory. */
flow_block *cell_block_new(const cell_rule *r, int waves, int heats);
/* The weight per unit length of each heat release at each node, for the caller to fill. */
double *cell_block_weights(flow_block *b);
/* Then this gives it its mean flow, for |s| up to `band`. */
int cell_block_set(flow_block *b, const cell *c, double band, fault *f);
/* The mean stream, and its waves, at a fraction of its length. */
stream cell_stream(const cell_rule *r, const cell *c, double fraction);
void cell_block_waves(const flow_block *b, const solution *v, double fraction, cplx wave[3]);
void cell_block_nodes(const flow_block *b, const solution *v, cplx wave[CELL_NODES][3]);

#endif
