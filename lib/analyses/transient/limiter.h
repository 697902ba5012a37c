/* Saturating flames within a Gauss step. The linear step feeds each flame v' = y, the value sensed
 * at its reference. The limiter corrects the stage so that v' = saturated y at both Gauss points.
 * With the flames' loops opened, y = y_open + loop v', and `loop` is small because little returns
 * within one step. So the iteration on v' converges fast, and stays bounded even where it cannot.
 */
#ifndef TRANSIENT_LIMITER_H
#define TRANSIENT_LIMITER_H

#include "analyses/transient/gauss.h"
#include "network/network.h"
#include "responses/describing/saturating.h"

typedef struct limited_flame {
  int variable;          /* its v', and the equation for it */
  saturation saturation; /* with the limit in the unit of v' */
  cplx open, fed, sensed;
} limited_flame;

/* Starts as {0}. */
typedef struct limiter {
  int count, variables;
  limited_flame *flame;
  cplx *influence; /* variables x count: the stage's answer to a unit of v' - y */
  cplx *loop;      /* count x count */
  arena memory;
} limiter;

/* The caller frees the limiter, whatever the status. */
int limiter_create(const network *net, const gauss *g, limiter *l, fault *f);
/* The same flames, for another step. */
int limiter_copy(const limiter *from, const gauss *g, limiter *l, fault *f);
void limiter_free(limiter *l);

typedef enum limiter_outcome { LIMITER_IDLE, LIMITER_ACTED, LIMITER_UNCONVERGED } limiter_outcome;
limiter_outcome limiter_correct(limiter *l, cplx *stage);

#endif
