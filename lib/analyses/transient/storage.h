/* The energy that impedances store: the inertia of their flow, and x^T P x / 2 in their states.
 * For x' = A x + b u and a pressure c x + d u, the least P with which the impedance never gains
 * energy of itself solves the Riccati equation of the positive-real lemma,
 *     A^T P + P A + (P b - c) (P b - c)^T / (2 d) = 0.
 * Port variables are scaled to power, so this is in joules. */
#ifndef TRANSIENT_STORAGE_H
#define TRANSIENT_STORAGE_H

#include "analyses/transient/partition.h"
#include "network/network.h"

/* Adds the entries of the quadratic form over z. An impedance that is not passive adds none. */
int storage_form(const network *net, const partition *p, triplets *form, fault *f);

#endif
