/* Short ways to use a tracker. Each fails the test on an error. */
#ifndef SUPPORT_TRACKING_H
#define SUPPORT_TRACKING_H

#include "thermoframe.h"

#include <complex.h>

#define PATHS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define VALUES(...) ((const double[]){__VA_ARGS__})

/* The paths end with NULL. */
thf_tracker *tracker_of(const thf_modes *modes, const char *const *paths);
void follow_to(thf_tracker *tracker, const double *values);
double complex tracked(const thf_tracker *tracker, int mode);

/* The network's modes in a window, with these parameters set on a copy of it. */
thf_modes *solve_with(const thf_network *network, const char *const *paths, const double *values,
                      const double window[4]);
/* No mode is lost, and each is a different one of the fresh solve. */
void assert_among(const thf_tracker *tracker, const thf_modes *fresh, double tolerance);

#endif
