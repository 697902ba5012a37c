/* Spurious modes are sums of frame functions that nearly cancel. Of a network's states, those of
 * its subdomains come first, in order, and each starts with the pressure amplitudes b. */
#ifndef PUBLISHED_SPURIOUS_H
#define PUBLISHED_SPURIOUS_H

#include "network/assembly/explicit.h"
#include "network/network.h"

/* Sums over the subdomains of b^H G b, and of |G| |b|^2. */
typedef struct mode_energy {
  double energy, weight;
} mode_energy;

mode_energy spurious_measure(const network *net, const cplx *states);
/* The energy criterion: a mode's energy over the limit, which is 1 or less for a spurious one. */
double spurious_margin(const network *net, const cplx *states);
/* Whether s is 0 but for rounding: a steady pressure or flow. */
bool steady_mode(const network *net, cplx s);

/* With P the projector on the acoustics' spurious modes in the band, decoupling takes B to
 * (I - P) B and C to C (I - P), and damping moves their eigenvalues far to the left: each if it is
 * switched on. */
int spurious_treat(const network *net, state_space *acoustics, fault *f);

#endif
