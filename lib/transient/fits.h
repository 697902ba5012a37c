/* The state space that a stepper advances. Some responses, such as a complex constant, have no
 * passive fit over a wide band. Given a focus, those alone are fitted over a narrower band about
 * it, so that the frequency that matters most is right. */
#ifndef TRANSIENT_FITS_H
#define TRANSIENT_FITS_H

#include "network/network.h"

/* A larger error gets a narrower band, or else a warning. */
#define POOR_FIT_ERROR 1e-3

/* The band, in rad/s, in which every fit holds, and their largest error there. */
typedef struct fit_report {
  double low, high, error;
} fit_report;

/* The network is prepared. A focus of 0 is none. */
int fits_assemble(const network *net, const fit_band *band, double focus, descriptor *system,
                  fit_report *report, fault *f);

#endif
