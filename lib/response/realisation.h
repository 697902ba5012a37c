/* Making and combining realisations. After a failure they are still safe to free. */
#ifndef RESPONSE_REALISATION_H
#define RESPONSE_REALISATION_H

#include "response/response.h"

/* `order` states, with every entry zero. */
int realisation_new(int order, realisation *r, fault *f);
/* resistance + s mass */
int realisation_lumped(double resistance, double mass, realisation *r, fault *f);
void realisation_scale(realisation *r, double factor);
/* Multiplies r by `factor`, which it frees. Neither has a mass. */
int realisation_multiply(realisation *r, realisation *factor, fault *f);
/* e^{-s tau} for |s| <= high, with a gain of at most 1 that falls to 0 above the band. */
int realise_delay(double tau, const realisation_request *request, realisation *r, fault *f);
/* Any law, by a fit of its values. */
int realise_by_fit(const law *l, const realisation_request *request, realisation *r, fault *f);

#endif
