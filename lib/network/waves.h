/* A private network may have exact waves in its uniform ducts and rings, in place of their bases.
 * Their frames' parameters and their sites then change in place. Such a network serves only to
 * follow modes: it cannot be solved or cloned, and its probes and sources do not act there. */
#ifndef NETWORK_WAVES_H
#define NETWORK_WAVES_H

#include "network/parameters.h"

/* Whether waves would let this parameter change in place, where a basis would not. */
bool waves_free_parameter(const network *net, parameter p);
/* Gives them to every subdomain that can take them, before the network is prepared. */
int network_use_waves(network *net, fault *f);
/* Brings the circuit up to date after such changes, with no allocation. If they reach another
 * subdomain's basis, it drops the circuit instead. */
int network_move_waves(network *net, fault *f);

#endif
