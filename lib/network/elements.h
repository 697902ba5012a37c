/* What the kinds of element share. Each kind is one file, which checks and adds it, and wires it:
 * it claims port variables and their equations, taps subdomains, and yields blocks for its laws. */
#ifndef NETWORK_ELEMENTS_H
#define NETWORK_ELEMENTS_H

#include "network/blocks/modal_block.h"
#include "network/edit.h"

/* Allocates an element's name, and its arrays from its counts. Free it even after a failure. */
int element_allocate(element *e, const char *name, fault *f);
void element_free(element *e);
void port_free(port *p);
void element_set_law(element *e, int k, const response *r);
int flame_set_power(element *e, double power, double mean, fault *f);

/* An element is drafted, and then committed with the status of its checks: on success the network
 * takes it, and otherwise it is freed along with any port that it was first to name. */
typedef struct draft {
  element element;
  int port_count; /* of the network before it */
} draft;

draft draft_begin(const network *net, element_kind kind, int anchors, int laws);
int draft_commit(network *net, draft *d, int status, fault *f);

int check_name(const char *name, fault *f);
/* The name is valid, and no element of this kind has it. */
int check_element_name(const network *net, element_kind kind, const char *name, fault *f);
/* The response is one transfer function, and not a list of local ones. */
int check_compact(const response *r, fault *f);

/* The port of this name, which is listed in the network if it was not yet. */
int port_find(network *net, const char *name, int *index, fault *f);
/* The first element of this kind on a port, or NULL. */
const element *port_user(const network *net, int index, element_kind kind);
/* Whether the port is a face, on which the field varies. */
bool port_is_face(const network *net, const port *p);
/* Checks that two ports may be joined, and that a patch sized from the other port fits its wall. */
int ports_check_join(const network *net, const port *first, const port *second, fault *f);
/* The patch that a point on a cavity's wall becomes when a port of this area joins it. */
site port_patch(const network *net, const port *p, double area);

/* Copies a site into an anchor, and locates it. */
int anchor_place(network *net, const named_site *where, terminal_kind kind, anchor *a, fault *f);
int anchor_locate(const network *net, anchor *a, fault *f);

typedef struct tapping {
  int subdomain;
  bool input;
  modal_terminal terminal;
  const anchor *anchor;
} tapping;

/* The circuit being wired. Port variables are scaled so that their squares are powers, which keeps
 * T(s) near 1 whatever the sizes and gases. After a failed allocation, `failed` stays set. */
typedef struct wirer {
  const network *net;
  circuit *circuit;
  tapping *tapping;
  int count, capacity;
  bool failed;
  block **next_law; /* NULL unless the circuit exists, and only its weights are being set again */
} wirer;

/* The flux that a port variable of 1 stands for, and the factor that turns pressure into one. */
static inline double power_scale(gas g, double area) { return sqrt(area / gas_impedance(g)); }
/* The area of each of a port's scalar ports, and their number. */
static inline double scalar_area(const anchor *a) { return a->surface ? 1 : a->place.area; }
static inline int scalar_ports(const anchor *a) { return a->surface ? a->surface->count : 1; }

/* Feeds trace k of an anchor from a variable, or adds what it senses to an equation. */
void wire_input(wirer *w, const anchor *a, int k, int variable, double weight);
void wire_output(wirer *w, const anchor *a, int k, int equation, double weight);
void wire_direct(wirer *w, int equation, int variable, double weight);
/* Adds weight gain F(s) (variable) to an equation. `gain` may be NULL. */
void wire_law(wirer *w, const law *l, const double *gain, passivity keep, int equation,
              int variable, double weight);

typedef struct element_ops {
  int (*variables)(const network *net, const element *e);
  int (*wire)(wirer *w, element *e, fault *f);
} element_ops;

extern const element_ops connection_ops, boundary_ops, two_port_ops, flame_ops, probe_ops,
    source_ops;

/* Makes the circuit, from current bases. */
int network_wire(network *net, fault *f);
/* Fits its weights and its waves to current places, in place. Probes and sources are left out. */
int network_rewire(network *net, fault *f);

#endif
