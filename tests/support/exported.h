/* A state space as a host program sees it, read back through the public calls. */
#ifndef SUPPORT_EXPORTED_H
#define SUPPORT_EXPORTED_H

#include "base/numbers.h"
#include "network/assembly/assembly.h"
#include "thermoframe.h"

/* The caller frees it with descriptor_free. `fit_error` may be NULL. */
descriptor exported_system(thf_network *net, double frequency_high, int32_t form,
                           double *fit_error);
/* The eigenvalues of an explicit form. The caller frees them. */
cplx *exported_eigenvalues(const descriptor *system);
/* Its transfer matrix: probes x sources. */
void exported_transfer(const descriptor *system, cplx s, cplx *transfer);
/* The distance from s to the nearest of some values, relative to |s|. */
double nearest_distance(cplx s, int count, const cplx *values);

#endif
