/* Whether a zero of the determinant is a mode, and how far it can be trusted. */
#ifndef MODES_DOUBTS_H
#define MODES_DOUBTS_H

#include "analyses/modes/spectrum.h"

/* Whether s is a response's own pole, which the network neither drives nor feels. */
bool is_response_pole(const network *net, cplx s);

/* Whether a bound on a mode's relative error is well past what the frames were sized for. */
bool is_ill_conditioned(const network *net, double error);

/* The growth rate down to which the fits of the network's tables hold; -infinity without any. */
double lowest_trusted_growth(const network *net);

/* Flags a mode, with a warning, if it did not converge, is ill-conditioned, or leans on a fit. */
void note_doubts(const network *net, double error, mode *m, notes *warnings);

#endif
