/* A mode's vector in compact form: the port variables, and the amplitudes of the few resonances
 * that were kept. All other amplitudes follow from the port variables. */
#ifndef MODES_MODE_VECTOR_H
#define MODES_MODE_VECTOR_H

#include "analyses/modes/spectrum.h"
#include "network/blocks/condensed.h"

/* Sets m->vector from a null vector x of T(m->s) at its current focus. It is scaled so that the
 * weighted mean square of pressure is 1, and its largest amplitude is real and positive. */
int mode_vector_store(const network *net, const condensed *t, const cplx *x, mode *m, fault *f);
/* The `amplitudes` of a spectrum whose network has a circuit and whose vectors were so stored. */
void mode_vector_amplitudes(const spectrum *sp, const mode *m, int index, cplx *amplitude);

#endif
