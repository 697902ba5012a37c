/* A family is a list of responses F_k at rising knots. A fraction t of the way between two, where
 * F_{k+1} lags F_k by about lag(s) = s delay + j phase,
 *     F = (1 - t) F_k e^{-t lag} + t F_{k+1} e^{(1 - t) lag}.
 * The terms are then in phase, so gain and phase are interpolated, and F is still analytic in s. It
 * is exact between n-tau responses. The parameters "gain" and "delay" multiply F by
 * gain e^{-s delay}. */
#ifndef DESCRIBING_FAMILY_H
#define DESCRIBING_FAMILY_H

#include "responses/describing/describing.h"

typedef struct lag {
  double delay, phase;
} lag;

/* Over the band of their data, or else up to `high`, in rad/s. */
lag lag_between(const response *first, const response *second, double high);
/* Whether two responses have the same poles, which a determinant must then count once. */
bool same_poles(const response *first, const response *second);

/* The response a fixed fraction of the way from `first` to `second`, which may be NULL at 0. With
 * `silent` it declares no poles, because another station of its flame does. */
int family_at(const response *first, const response *second, lag between, double fraction,
              bool silent, response **out, fault *f);

/* The checks that a list of responses at rising knots must pass. */
int require_family(const char *knots, int count, int most, const double *knot,
                   const response *const *member, fault *f);
int require_flame_response(const response *r, fault *f);
void inherit_parameters(response *to, const response *from);
/* Narrows the band of the data behind `to`, and raises their error, to suit `from`. */
void inherit_data_band(response *to, const response *from);

#endif
