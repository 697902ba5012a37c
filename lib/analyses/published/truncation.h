/* Neither the published frames nor the rigid-wall modes hold a flame's static response, so their
 * last functions must themselves resolve the flame. */
#ifndef PUBLISHED_TRUNCATION_H
#define PUBLISHED_TRUNCATION_H

#include "network/network.h"

/* Warns of each subdomain whose frame ends before a flame's shape does. The network has the bases
 * of the published or the Galerkin formulation. */
void truncation_warnings(const network *net, notes *warnings);

#endif
