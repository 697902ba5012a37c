/* The traces of product modes on sites, slice by slice of each site's cloud. */
#ifndef CAVITY_SITE_TRACE_H
#define CAVITY_SITE_TRACE_H

#include "frames/cavity/cloud.h"
#include "frames/cavity/expansion.h"

/* An empty cloud that is fine enough for an expansion's modes. */
cloud cloud_for(const expansion *e, int nodes);
/* Fills the expansion's traces in every column but those of faces. */
int trace_sites(const cavity_task *task, expansion *e, fault *f);

#endif
