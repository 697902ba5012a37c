/* Responses that are sums of pole base functions. */
#ifndef LAWS_RATIONAL_H
#define LAWS_RATIONAL_H

#include "responses/laws/response.h"
#include "responses/pbf/fit.h"

/* The model must be stable. */
int response_pbf(const pbf *model, response **out, fault *f);
int response_table(const pbf_table *table, pbf_bound bound, double tolerance, response **out,
                   fault *f);
int response_fitted(const law *l, const realisation_request *request, response **out, fault *f);
/* F(s factor) */
int response_rescaled(const pbf_fit *original, double factor, response **out, fault *f);
/* The coefficients, band and errors of one of these; NULL for any other kind. */
const pbf_fit *response_fit_of(const response *r);

#endif
