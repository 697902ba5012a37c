/* The basis of each subdomain, built for the terminals that the network's elements put on it. */
#ifndef NETWORK_BASES_H
#define NETWORK_BASES_H

#include "network/network.h"

/* Builds a subdomain's basis for net->band, reusing its last one, and sets its anchors' columns.
 * The subdomain stays stale after a survey. */
int network_build_basis(network *net, int index, bool survey, fault *f);

#endif
