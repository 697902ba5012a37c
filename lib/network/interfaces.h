/* Surface modes for the faces that have an impedance or meet another face. Each such face is given
 * many candidates, its subdomains are surveyed with them, and its ports are selected from that. */
#ifndef NETWORK_INTERFACES_H
#define NETWORK_INTERFACES_H

#include "network/network.h"

/* Checks that two faces about to be connected face each other, and that one covers the other. */
int interface_check(const network *net, const anchor *first, const anchor *second, fault *f);

/* Gives anchor.surface to each TERMINAL_SURFACE port of a stale subdomain; the two sides of a
 * connection get the same modes, each in its own terms. It may build bases, and marks as stale any
 * that it outdates. */
int interfaces_prepare(network *net, fault *f);

/* Where the ports fall short of the tolerance, at the present impedances, for a band in rad/s. */
void interfaces_warnings(const network *net, double low, double high, notes *warnings);

/* Where a face's impedance carries waves that its ports leave out, between two corners in s. */
void interfaces_warn_of_waves(const network *net, cplx low, cplx high, notes *warnings);

/* Whether an element is a face with an impedance, or two faces that meet. */
static inline bool has_surface_modes(const network *net, const element *e) {
  return plays(e, ROLE_IMPEDANCE) && net->port[e->port[0]].anchor.kind == TERMINAL_SURFACE;
}

/* The error in eigenvalues that such an element may leave. */
double interface_tolerance(const network *net, const element *e);

#endif
