/* The derivatives of a spectrum's modes with respect to many parameters: ds/dp = -y^T (dT/dp) x,
 * with y^T T' x = 1. Only the blocks that a parameter changes are evaluated. Each member of a
 * multiple mode gets the derivative of their mean, which unlike their own adds over parameters. */
#ifndef TRACK_GRADIENT_H
#define TRACK_GRADIENT_H

#include "analyses/modes/spectrum.h"
#include "network/parameters.h"

/* For each parameter in turn, one for each mode. It is NaN where the model jumps, or the parameter
 * can move neither way. A failure leaves `derivative` as it was. */
int spectrum_gradient(const spectrum *sp, int count, const parameter *parameters, cplx *derivative,
                      fault *f);

#endif
