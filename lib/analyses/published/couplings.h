/* The published realisations of what lies between subdomains. Each is a thin control volume of
 * length L and area S, whose mean flux and pressure integrate what the ports' own fields leave
 * unbalanced:
 *     q' = S / (rho L) (p1 - p2 - rho c Z u),     p' = rho c^2 / (S L) (sum of the outflows).
 * q and the potential of p drive the frames until both brackets vanish, so L hardly matters.
 *   area jump         two free ports: both equations
 *   duct to cavity    one free port: the first, and the duct's own flux feeds the cavity
 *   impedance end     one free port: the second, less the flux that the impedance lets through
 *   complex boundary  either, for each surface mode, whose wavenumber adds a stiffness to p */
#ifndef PUBLISHED_COUPLINGS_H
#define PUBLISHED_COUPLINGS_H

#include "analyses/published/diagram.h"
#include "network/network.h"

/* The signals of one scalar port. One that is not free has no outflow or potential. */
typedef struct side {
  bool free;
  place place;
  int pressure, outflow, inflow, potential;
  double elastance, mobility; /* t . G^+ t and g . G^+ g at a free port; otherwise 0 */
} side;

typedef struct coupling {
  diagram *diagram;
  double band;
  double wavenumber;
  double area;            /* over which the law takes its velocity */
  const law *law;         /* or NULL */
  const realisation *fit; /* of the law */
} coupling;

void couple_ports(const coupling *c, const side *first, const side *second);
void couple_boundary(const coupling *c, const side *s, boundary_kind kind);
/* A new signal: the response to `input`, without its mass. */
int couple_response(diagram *d, const realisation *fit, int input);

#endif
