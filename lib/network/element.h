/* What the kinds of element share. Each kind is one file in elements/, with its operations and the
 * call that checks and adds it. Each call changes nothing when it fails. */
#ifndef NETWORK_ELEMENT_H
#define NETWORK_ELEMENT_H

#include "network/parameters.h"
#include "network/wiring.h"

enum { MOST_SUBDOMAINS = 20000, MOST_ELEMENTS = 60000 };

/* A site in the subdomain of this name. A SITE_PORT names its port in site.name. */
typedef struct named_site {
  char *subdomain;
  site site;
} named_site;

int network_add_subdomain(network *net, const char *name, const frame *fr, fault *f);
/* Ports are named "subdomain.port". */
int network_add_port(network *net, const char *name, const named_site *where, fault *f);
/* Takes an element out; later ones move down. Its ports become free. */
void network_remove_element(network *net, int index);

/* Allocates an element's name, and its arrays from its counts. Free it even after a failure. */
int element_allocate(element *e, const char *name, fault *f);
void element_free(element *e);
void port_free(port *p);
/* Free a copy even after a failure. */
int subdomain_copy(const subdomain *from, subdomain *to, fault *f);
int port_copy(const port *from, port *to, fault *f);
int element_copy(const element *from, element *to, fault *f);
/* An empty network with another's options, and room for so many times its parts. Free it too. */
int network_reserve(const network *from, int times, network *to, fault *f);
void element_set_law(element *e, int k, const response *r);

/* An element is drafted, and then committed with the status of its checks: on success the network
 * takes it, and otherwise it is freed along with any port that it was first to name. */
typedef struct draft {
  element element;
  int port_count; /* of the network before it */
} draft;

draft draft_begin(const network *net, const element_ops *kind, int anchors, int laws);
int draft_commit(network *net, draft *d, int status, fault *f);

int check_name(const char *name, fault *f);
/* The name is valid, and no element of this kind has it. */
int check_element_name(const network *net, const element_ops *kind, const char *name, fault *f);
/* The response is one transfer function, and not a list of local ones. */
int check_compact(const response *r, fault *f);

/* The port of this name, which is listed in the network if it was not yet. */
int port_find(network *net, const char *name, int *index, fault *f);
/* The element that ends a port, or NULL. */
const element *port_end(const network *net, int index);
/* Z(s) of an element in that role. A choked end counts as rigid. */
cplx element_impedance(const element *e, cplx s);
/* Whether the port is a face, on which the field varies. */
bool port_is_face(const network *net, const port *p);
/* Checks that two ports, which may be one, can be joined, and that a patch sized from the other
 * port fits its wall. */
int ports_check_join(const network *net, const port *first, const port *second, fault *f);
/* The patch that a point on a cavity's wall becomes when a port of this area joins it. */
site port_patch(const network *net, const port *p, double area);

/* Copies a site into an anchor, and locates it. */
int anchor_place(network *net, const named_site *where, terminal_kind kind, anchor *a, fault *f);
int anchor_locate(const network *net, anchor *a, fault *f);

/* The law_place of an element whose laws are those of its first port. */
place first_port_place(const network *net, const element *e, int k);

#endif
