/* The tests that a step of length h must pass, given the eigenvalues and rates at its two ends. */
#ifndef TRACK_ACCEPTANCE_H
#define TRACK_ACCEPTANCE_H

#include "analyses/track/corrector.h"

/* One mode's step: from, to, and h times the rate at each end. */
typedef struct stride {
  cplx from, to, first, last;
} stride;

/* The path is nearly straight, and ends where its rates say that it should. This needs no knowledge
 * of other modes, so it also guards against those outside the window. */
bool stride_is_smooth(const stride *a);
/* At the start of a line, the mode is where the solve left it, but for the error of the bases. */
bool stride_stays(const stride *a);
/* The corrector's iterate is already too far from the prediction for a smooth path. */
bool stride_is_hopeless(const stride *a, cplx iterate);
/* It moved a little, and its rates do not account for that. A discrete model does so as a sensor
 * passes from one cell to the next, or as a basis gains a function. */
bool stride_is_jump(const stride *a);
/* The lasting unknowns of both vectors have turned little. */
bool vectors_agree(const eigenpair *from, const eigenpair *to);
/* Two modes cannot have exchanged places on the way. `together` says that they were corrected as
 * one bundle, and so are two even if they coincide. */
bool strides_keep_apart(const stride *a, const stride *b, bool together);
/* Two sound paths come as near as the errors of their predictions. */
bool strides_touch(const stride *a, const stride *b);
/* The true path of `doubtful`, of which only the start is sure, may come near `sound`. */
bool stride_threatens(const stride *doubtful, const stride *sound);

#endif
