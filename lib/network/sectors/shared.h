/* The part of a shared subdomain that has one order m modulo N. Its low modes come in clusters of
 * one frequency, and are combined into functions psi = sum of u_n phi_n that each turn with one
 * order, so that a resonance is a pole of that order's problem alone. Higher functions, whose poles
 * no contour encloses, are only projected. */
#ifndef SECTORS_SHARED_H
#define SECTORS_SHARED_H

#include "network/blocks/circuit.h"
#include "network/sectors/phased.h"
#include "network/wiring.h"

/* Where an unknown or a block of the whole circuit is in a smaller one. */
typedef struct image {
  int index;  /* or -1 */
  int sector; /* from 0 */
} image;

typedef struct shared_part shared_part;

/* It borrows the prepared network. *made is NULL if the low modes have no such functions. */
int shared_part_create(const network *net, int index, shared_part **made, fault *f);
void shared_part_destroy(shared_part *p);

/* The block of an order, between the images of the variables. It borrows from the part until the
 * next call. `root` holds e^(2 pi i k / N). */
int shared_part_block(shared_part *p, int order, const image *variable, const cplx *root,
                      block **made, fault *f);
/* Focuses the subdomain's own block, and returns how many unknowns it keeps. */
int shared_part_focus(const shared_part *p, const solution *v);
/* Those unknowns, from the ones that the order's block keeps, for a right or a left vector. */
void shared_part_expand(const shared_part *p, bool left, const cplx *kept, cplx *whole);

#endif
