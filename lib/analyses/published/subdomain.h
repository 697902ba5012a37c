/* A subdomain as a block. With G the Gram matrix of its raw frame, and t, g and h its traces,
 *     Gamma'' + alpha Gamma' + omega^2 Gamma = G^+ (t inflow - g potential + h heat).
 * Its pressures are t . Gamma' and its own outflows g . Gamma. The potential is -(integral of p
 * dt). The states are Gamma' of every function, then omega Gamma of each whose omega is not 0. */
#ifndef PUBLISHED_SUBDOMAIN_H
#define PUBLISHED_SUBDOMAIN_H

#include "analyses/published/diagram.h"
#include "analyses/published/raw_frame.h"

typedef struct subdomain_part {
  diagram *diagram;
  const raw_frame *raw;
  part *part;
} subdomain_part;

int subdomain_states(const raw_frame *raw);
subdomain_part subdomain_add(diagram *d, const raw_frame *raw, double damping);

/* Each returns a new signal: one that drives the amplitudes by G^+ trace times `sign`, trace .
 * Gamma', or trace . Gamma. */
int subdomain_drive(const subdomain_part *s, const double *trace, double sign);
int subdomain_pressure(const subdomain_part *s, const double *trace);
int subdomain_velocity(const subdomain_part *s, const double *trace);

#endif
