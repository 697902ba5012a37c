/* One family of modes of a uniform duct, in closed form: cos(k x) from a rigid inlet, sin(k x) from
 * an open one, with k = (n + half the number of open ends) pi / L. */
#ifndef PUBLISHED_WAVES_H
#define PUBLISHED_WAVES_H

#include "frames/duct/duct.h"

bool duct_is_uniform(const frame *fr);
/* The lowest request->size modes, with p = 0 at its open ports. */
int waves_build(const frame *fr, const basis_request *request, const basis **built, fault *f);

#endif
