/* The tests that a step of length h must pass, given the eigenvalues and rates at its two ends. */
#ifndef NEP_ACCEPTANCE_H
#define NEP_ACCEPTANCE_H

#include "nep/refine.h"

/* One mode's step: from, to, and h times the rate at each end. */
typedef struct move {
  cplx from, to, first, last;
} move;

/* The path is nearly straight, and ends where its rates say that it should. This needs no knowledge
 * of other modes, so it also guards against those outside the window. */
bool move_is_smooth(const move *a);
/* How much of what a smooth path allows the step has used. It grows about as the step does. */
double move_strain(const move *a);
/* At the start of a line, the mode is where the solve left it, but for the error of the bases. */
bool move_stays(const move *a);
/* The refiner's iterate is already too far from the prediction for a smooth path. */
bool move_is_hopeless(const move *a, cplx iterate);
/* It moved a little, and its rates do not account for that. A discrete model does so as a sensor
 * passes from one cell to the next, or as a basis gains a function. */
bool move_is_jump(const move *a);
/* The fixed unknowns of both vectors have turned little. */
bool vectors_agree(const eigenpair *from, const eigenpair *to);
/* Two modes cannot have exchanged places on the way. `together` says that they were corrected as
 * one cluster, and so are two even if they coincide. */
bool moves_keep_apart(const move *a, const move *b, bool together);
/* Two sound paths come as near as the errors of their predictions. */
bool moves_touch(const move *a, const move *b);
/* The true path of `doubtful`, of which only the start is sure, may come near `sound`. */
bool move_threatens(const move *doubtful, const move *sound);

#endif
