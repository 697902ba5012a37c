/* Surface modes for the faces that have an impedance or meet another face. */
#ifndef NETWORK_INTERFACES_H
#define NETWORK_INTERFACES_H

#include "network/network.h"

/* Checks that two faces about to be connected cover the same surface from opposite sides. */
int interface_check(const network *net, const anchor *first, const anchor *second, fault *f);

/* Gives anchor.surface to each TERMINAL_SURFACE port of a stale subdomain; the two sides of a
 * connection get the same modes. It may build bases, and marks as stale any that it outdates. */
int interfaces_prepare(network *net, fault *f);

#endif
