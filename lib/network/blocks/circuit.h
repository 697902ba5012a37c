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
  int sound_blocks; /* the first so many are those of the subdomains */
  uint64_t layout;  /* the same in two circuits whose port variables mean the same */
} circuit;

/* A vector of T at one s and one focus: the port variables, then what each block keeps. */
typedef struct solution {
  cplx s, focus;
  double radius;
  int ports;
  const int *first_kept; /* of each block, and then the size */
  cplx *x;
} solution;

/* What a tap takes from it. Sources are silent. */
static inline cplx solution_input(const solution *v, tap t) {
  return t.index < v->ports ? t.weight * v->x[t.index] : 0;
}

void circuit_free(circuit *c);

/* The band, in rad/s, in which every fit holds, and their largest error there. */
typedef struct fit_report {
  double low, high, error;
  bool pinned;
} fit_report;

/* The state space, with the blocks in the circuit's order. A block that has no good fit over the
 * band and no pin is fitted about the frequency `focus`, unless that is 0. */
int circuit_assemble(const circuit *c, const fit_band *band, double focus, descriptor *system,
                     fit_report *report, fault *f);

#endif
