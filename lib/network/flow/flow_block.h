/* The blocks of a duct with flow. Their inputs are the waves that enter, and each output is one of
 * the waves that leave, which may have any number of taps. */
#ifndef FLOW_FLOW_BLOCK_H
#define FLOW_FLOW_BLOCK_H

#include "network/blocks/block.h"

typedef struct flow_block {
  block block;
  int capacity;
} flow_block;

/* Adds an output. Setting their number to 0 starts again. False without memory. */
bool flow_block_tap(flow_block *b, int wave, tap t);
/* Neither kind has a pole. */
void flow_block_has_no_poles(const block *b, cplx s, product *determinant);

/* gain e^(-s time + (s spread)^2 / 2) */
typedef struct delay {
  double time, gain, spread;
} delay;

/* A wave that is absent is not evaluated, for it might overflow. */
static inline cplx delay_factor(delay d, cplx s) {
  return d.gain != 0 ? d.gain * cexp(s * (square(d.spread) * s / 2 - d.time)) : 0;
}

/* One wave, in a uniform stream. With no spread, half the sum of the squares of its states is the
 * energy that it holds. NULL without memory. */
flow_block *delay_block_new(void);
void delay_block_set(flow_block *b, delay d);

#endif
