/* Finds the families that a request calls for: among earlier work where that is still valid, and
 * otherwise by computing them. What is taken from a previous basis or a cache is what would have
 * been computed, so it changes results by rounding alone. A loaded frame also serves any request
 * that asks for less than it was made for. */
#ifndef FEM_PLAN_H
#define FEM_PLAN_H

#include "frames/fem/loads.h"

/* Fills `work` with the survey, or with the responses and their modes, and keeps the request's
 * cache up to date. The caller frees the work, even after a failure. */
int plan_work(const mesh_frame *fr, const basis_request *request, const opening *o, const loads *l,
              fem_work *work, notes *warnings, fault *f);

#endif
