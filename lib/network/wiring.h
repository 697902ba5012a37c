/* Wires a network's circuit. Each element claims port variables and their equations, and taps
 * subdomains. Each subdomain then makes blocks for its tappings. After a move the same calls are
 * made again, in the same order, and only set the weights. */
#ifndef NETWORK_WIRING_H
#define NETWORK_WIRING_H

#include "network/formulation.h"

/* Port variables are scaled so that their squares are powers, which keeps T(s) near 1 whatever the
 * sizes and gases. After a failed allocation, `failed` stays set. */
struct wirer {
  network *net;
  circuit *circuit;
  bool again, failed;
  int element;                 /* being wired */
  int tappings, terms, blocks; /* the calls of each kind so far */
};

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
/* The place of the next block after those of the subdomains: empty at first. NULL without memory.
 */
block **wire_next_block(wirer *w);
/* Gives a block the taps of its tappings. A NULL block is reported as a lack of memory. */
int wire_tappings(block *b, tappings t, fault *f);

/* Makes the circuit, and any basis that is stale. */
int network_wire(network *net, fault *f);
/* Fits it to the present places, with no allocation. */
int network_rewire(network *net, fault *f);
/* Those of one subdomain, in the present circuit. */
tappings network_tappings(const network *net, int index);

#endif
