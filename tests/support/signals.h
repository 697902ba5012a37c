/* Probes, sources and forced responses on a rig. Each fails the test on an error. */
#ifndef SUPPORT_SIGNALS_H
#define SUPPORT_SIGNALS_H

#include "base/numbers.h"
#include "ducts.h"

thf_site *rig_port(rig *r, const char *port);
/* These take the site. */
void rig_probe(rig *r, const char *name, thf_site *site, int32_t quantity);
void rig_source(rig *r, const char *name, thf_site *site, int32_t quantity);
void rig_set(rig *r, const char *path, double value);
cplx rig_response(rig *r, double frequency, int probe, int source);
/* The eigenvalue of one of the last modes found. */
cplx rig_eigenvalue(const rig *r, int mode);
/* Replaces the network, which it takes, or with NULL starts an empty one. */
void rig_replace(rig *r, thf_network *network);

#endif
