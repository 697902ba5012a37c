/* A sample that changes the basis of a cavity or mesh is too costly to reach by steps. Its modes
 * are predicted, found afresh near the predictions, and matched with them.
 *
 * With its shape held, omega^2 is linear in 1 / size^2 and in speed^2. So with e = (p / omega)
 * d omega / dp, and q the ratio of p to its nominal value, the prediction is
 *     omega^2 (1 - sum of e (q^-2 - 1)) (1 + sum of e (q^2 - 1)),
 * where the first sum has the parameters that lower the frequency. It is exact for rigid walls. The
 * growth rate is taken as linear in q, or in 1 / q if the parameter lessens it. */
#ifndef TRACK_MATCHING_H
#define TRACK_MATCHING_H

#include "analyses/track/path.h"

/* Bases that are scaled to a slower gas come from a wider band, by so many steps at most. */
enum { WIDER_NETWORKS = 6 };

/* One thread's workspace, which starts as {0}. */
typedef struct matching {
  cplx *rate;  /* ds/dp of each mode at the nominal point, for each parameter */
  bool *known; /* of each parameter */
  double *to;
  cplx *predicted; /* NaN for a mode that will be lost */
  double *reach;   /* how far from that it may be */
  network wider[WIDER_NETWORKS];
  arena memory;
} matching;

/* Predicts the modes at the end of a nominal line, if it *suits matching. It then changes the line
 * to one whose bases will hold them. `start` is the path that has the nominal bases. */
int matching_predict(matching *m, path *start, line *l, bool may_widen, bool *suits, fault *f);
/* Finds them on an instance at that end. They are not *matched if one is far from its prediction.
 */
int matching_find(matching *m, const nominal *o, instance *end, refiner *c, cplx *s, bool *matched,
                  fault *f);
void matching_free(matching *m);

#endif
