/* Adding to a network. Each call checks all that it can, and changes nothing when it fails. Ports
 * are named "subdomain.port". */
#ifndef NETWORK_EDIT_H
#define NETWORK_EDIT_H

#include "network/network.h"

/* A site in the subdomain of this name. A SITE_PORT names its port in site.name. */
typedef struct named_site {
  char *subdomain;
  site site;
} named_site;

int network_add_subdomain(network *net, const char *name, const frame *fr, fault *f);
int network_add_port(network *net, const char *name, const named_site *where, fault *f);
int network_connect(network *net, const char *first, const char *second, const response *impedance,
                    fault *f);
int network_add_boundary(network *net, const char *name, boundary_kind kind, const response *r,
                         fault *f);
int network_add_two_port(network *net, const char *name, const char *first, const char *second,
                         const response *const matrix[4], fault *f);
int network_add_flame(network *net, const char *name, const named_site *shape,
                      const named_site *reference, quantity sensed, const response *ftf,
                      double power, double mean, fault *f);
int network_add_probe(network *net, const char *name, const named_site *where, quantity sensed,
                      fault *f);
int network_add_source(network *net, const char *name, const named_site *where, quantity imposed,
                       fault *f);
/* Takes an element out; later ones move down. Its ports become free. */
void network_remove_element(network *net, int index);

#endif
