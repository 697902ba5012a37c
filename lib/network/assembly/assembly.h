/* The block-sparse state space. A block is x' = A x + B u, y = C x + D u + M u'. Each of its inputs
 * is a multiple of one port variable w or of one source, and a multiple of each of its outputs is
 * added to one port equation (whose sum is zero) or to one probe. With z = (all x, then all w):
 *     E z' = A z + B sources,   probes = C z + D sources.
 * The assembly never asks what a block is. */
#ifndef ASSEMBLY_ASSEMBLY_H
#define ASSEMBLY_ASSEMBLY_H

#include "base/linalg/sparse.h"

/* An index below the number of port variables is one of them (or its equation). The sources (or the
 * probes) are numbered on from there. */
typedef struct tap {
  int index;
  double weight;
} tap;

/* It owns its triplets, and borrows its taps. */
typedef struct state_block {
  int states, inputs, outputs;
  triplets a, b, c, d, m;
  const tap *input, *output;
  double error; /* of the fit behind it; 0 if there is none */
} state_block;

void state_block_free(state_block *block);

typedef struct wiring {
  int ports, sources, probes;
  triplets direct; /* constant terms: (equation or probe, port variable or source) */
} wiring;

/* It owns its arrays. */
typedef struct descriptor {
  int states, ports; /* z has states + ports entries; the port equations are its last rows */
  sparse e, a, b, c, d;
  int block_count;
  int *first_state; /* of each block, and then `states` */
} descriptor;

int assembly_join(const wiring *w, int count, const state_block *blocks, descriptor *system,
                  fault *f);
/* The caller frees the copy, whatever the status. */
int descriptor_copy(const descriptor *from, descriptor *system, fault *f);
void descriptor_free(descriptor *system);

#endif
