/* The explicit form x' = A x + B u, y = C x + D u of a descriptor system, which has the same finite
 * eigenvalues and the same transfer function. Port variables go in three ways:
 *   - one with a mass becomes a state;
 *   - one that the port equations give outright is substituted: the Redheffer product, with
 *     feedthrough;
 *   - an equation that holds states alone (an ideal junction, an open end) is a constraint. It
 *     removes one state, and its derivative is a new port equation.
 * Constraints are removed by reflections. These keep the sum of squares of the states, which in a
 * passive network is its energy, so A + A^T stays negative semi-definite to rounding. */
#ifndef ASSEMBLY_EXPLICIT_H
#define ASSEMBLY_EXPLICIT_H

#include "network/assembly/assembly.h"

/* The most states and port variables, since the elimination is dense. */
enum { EXPLICIT_LIMIT = 6000 };

/* Dense, by columns. It owns its arrays. */
typedef struct state_space {
  int states, inputs, outputs;
  double *a, *b, *c, *d;
} state_space;

/* A resistance so small that its pole would be 1e8 times faster than both `band` (rad/s) and every
 * block counts as none, which loses fewer digits than to keep it. An infinite band keeps all.
 * States that nothing removes keep their order. */
int explicit_form(const descriptor *system, double band, state_space *form, fault *f);
void state_space_free(state_space *form);

/* The same matrices as a descriptor system with no port variable, whose E is the identity. */
int state_space_describe(const state_space *form, descriptor *system, fault *f);
/* The same as a block; the caller sets its taps. */
state_block state_space_block(const state_space *form);

#endif
