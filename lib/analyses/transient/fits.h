/* The state space that a stepper advances. Some responses, such as a complex constant, have no
 * passive fit over a wide band. Given a focus at the frequency of a mode, those are pinned to
 * their true values at that mode and at the leading ones, which so keep their eigenvalues. Given
 * any other focus, they are fitted over a narrower band about it. */
#ifndef TRANSIENT_FITS_H
#define TRANSIENT_FITS_H

#include "network/network.h"
#include "responses/pbf/fit.h"

/* The network is prepared. A focus of 0 is none. */
int fits_assemble(const network *net, const fit_band *band, double focus, descriptor *system,
                  fit_report *report, fault *f);

#endif
