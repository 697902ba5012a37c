/* Whether a zero of the determinant is a mode, and how far it can be trusted. */
#ifndef MODES_DOUBTS_H
#define MODES_DOUBTS_H

#include "analyses/modes/spectrum.h"
#include "network/blocks/condensed.h"

/* Whether s is a response's own pole, which the network neither drives nor feels. */
bool is_response_pole(const network *net, cplx s);

/* Whether a bound on a mode's relative error is well past what the frames were sized for. */
bool is_ill_conditioned(const network *net, double error);

/* The growth rate down to which the fits of the network's tables hold; -infinity without any. */
double lowest_trusted_growth(const network *net);

/* The element whose table says nothing of this s, or NULL. */
const element *leans_on_fit(const network *net, cplx s);

/* Whether the noise of the network's tables could change the sign of a mode's growth rate. */
bool is_within_noise(cplx s, noise_shift noise);

/* Flags a mode, with a warning, if it did not converge, is ill-conditioned, leans on a fit, or is
 * within its noise. */
void note_doubts(const network *net, double error, noise_shift noise, mode *m, notes *warnings);

#endif
