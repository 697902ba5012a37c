/* A flame that answers at each point to the pressure there releases w(x) gain F(s) p(x). With
 * functions psi_j that are orthonormal in the weight w, and psi_0 = 1, that is the sum over j of
 *     w psi_j gain F(s) (integral of w psi_j p).
 * The first term is a flame whose reference is its own shape. The others are its further channels.
 * They span the modes up to beyond the band and the static responses to all sources, so the
 * products of those with any function of the basis are exact. */
#ifndef NETWORK_CHANNELS_H
#define NETWORK_CHANNELS_H

#include "network/network.h"

/* Adds the traces of the channels of every local reference in a subdomain to its new basis, which
 * is not yet shared, and notes them in the anchors. */
int channels_add(network *net, int index, basis *b, fault *f);
/* The band for which the subdomain's basis is built. */
double channels_band(const network *net, int index);

#endif
