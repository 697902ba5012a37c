/* The kinds of element: one call for each, in a file of its own. */
#ifndef ELEMENTS_ELEMENTS_H
#define ELEMENTS_ELEMENTS_H

#include "network/element.h"

int network_connect(network *net, const char *first, const char *second, const response *impedance,
                    fault *f);
/* The second port is that of the next sector, once network_repeat has made the machine. */
int network_connect_next(network *net, const char *first, const char *second,
                         const response *impedance, fault *f);
int network_add_boundary(network *net, const char *name, boundary_kind kind, const response *r,
                         fault *f);
int network_add_two_port(network *net, const char *name, const char *first, const char *second,
                         const response *const matrix[4], fault *f);
/* With a NULL reference, each point of the flame answers to its own pressure. */
int network_add_flame(network *net, const char *name, const named_site *shape,
                      const named_site *reference, quantity sensed, const response *ftf,
                      double power, double mean, fault *f);
int network_add_steady_flame(network *net, const char *name, const named_site *shape, double power,
                             fault *f);
int network_add_probe(network *net, const char *name, const named_site *where, quantity sensed,
                      fault *f);
/* Cuts what ends or joins a port, and lets a wave enter there by an anechoic end. The first may
 * leave the network half changed if it fails, and the second does not. */
int network_open_wave(network *net, const char *name, const named_site *where, fault *f);
int network_add_wave(network *net, const char *name, const named_site *where, fault *f);
int network_add_source(network *net, const char *name, const named_site *where, quantity imposed,
                       fault *f);

#endif
