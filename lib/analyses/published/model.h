/* A network's published state space. Its acoustic blocks are joined first, with each flame's heat
 * release as a source and its reference as a probe. If there are flames, that system is made
 * explicit, its spurious modes are treated, and then the flames' blocks close the loops. */
#ifndef PUBLISHED_MODEL_H
#define PUBLISHED_MODEL_H

#include "analyses/published/expansion.h"
#include "analyses/published/fits.h"

bool model_has_flame(const network *net);
/* With `outside`, the system has the network's sources and probes; otherwise it has none. */
int model_assemble(const expansion *x, const fits *all, bool outside, descriptor *system, fault *f);

#endif
