/* A change of a subdomain's uniform gas only scales its basis: each omega and the band by the sound
 * speed, and each function by sqrt(rho c^2). A scaled basis has traces, but no shapes. */
#ifndef NETWORK_RESCALE_H
#define NETWORK_RESCALE_H

#include "network/parameters.h"

/* Whether it is one of the gas of a subdomain whose basis can be scaled. */
bool parameter_scales(const network *net, parameter p);
/* The factor by which a new value of such a parameter scales the band. */
double parameter_band_factor(const network *net, parameter p, double value);
/* In a clone of `original`, scales the bases that only such parameters have outdated. */
int network_rescale(network *net, const network *original, fault *f);

#endif
