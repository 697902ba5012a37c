/* Making and combining realisations. One that fails is left empty. */
#ifndef LAWS_REALISATION_H
#define LAWS_REALISATION_H

#include "responses/laws/response.h"
#include "responses/pbf/fit.h"

/* `order` states, with every entry zero. */
int realisation_new(int order, realisation *r, fault *f);
/* resistance + s mass */
int realisation_lumped(double resistance, double mass, realisation *r, fault *f);
int realisation_of_pbf(const pbf *model, realisation *r, fault *f);
void realisation_scale(realisation *r, double factor);
/* Given r, which realises a law but for a delay tau, makes it realise the whole law. */
int realisation_delay(const law *l, double tau, const realisation_request *request, realisation *r,
                      fault *f);

/* e^{-s tau} for |s| <= high. Its gain is at most 1, and falls as 1 / s above the band. */
int realise_pade(double tau, const realisation_request *request, realisation *r, fault *f);
/* Any law, by a fit of its values. */
int realise_by_fit(const law *l, const realisation_request *request, realisation *r, fault *f);
int law_fit(const law *l, const realisation_request *request, pbf_fit *fit, fault *f);

#endif
