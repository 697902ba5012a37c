/* Follows eigenpairs along a path of problems, from t = 0 to 1. A step predicts each from its last
 * one, refines it, and tests it. Those that fail or are bound to, and those near them, take two
 * steps of half the length instead. So all steps end at the same few t, and share the problem
 * there. */
#ifndef NEP_CONTINUATION_H
#define NEP_CONTINUATION_H

#include "base/memory.h"
#include "nep/acceptance.h"

/* A path may offer several forms of its problem, each for the eigenvalues in some region. Each kind
 * puts this struct first in its own. */
typedef struct nep_path nep_path;

enum { GENERAL = -1 }; /* the form that reaches everywhere */

typedef struct nep_path_ops {
  /* Goes to t. `slot` counts the ends of longer steps that are still to be visited again. */
  int (*move)(nep_path *p, int slot, double t, double step_ahead, fault *f);
  nep *(*problem)(nep_path *p, int form);
  /* Whether a form reaches s. Past that, an eigenvalue goes on in the GENERAL form. With NaN,
   * whether its loss there is final. If not, the continuation stops, for the caller to start again.
   */
  bool (*holds)(nep_path *p, int form, cplx s);
} nep_path_ops;

struct nep_path {
  const nep_path_ops *ops;
  double nudge; /* the distance in t to the problem ahead */
  double limit; /* an eigenvalue is lost once |s| is above it */
  bool costly;  /* each move builds a new discretisation */
  bool jumps;   /* T may jump by the error of a discretisation */
  bool renewed; /* even at t = 0, only the fixed unknowns are those of the first vectors */
};

typedef enum verdict {
  SOUND,
  HELD_BACK, /* sound, but near one that must go back */
  CROSSED,   /* it may have exchanged places with another */
  DOUBTFUL   /* it failed its own tests */
} verdict;

typedef struct trajectory {
  /* The caller sets these four for t = 0. */
  eigenpair now;
  int form;
  bool exact; /* `now` needs no refinement */
  bool lost;
  cplx curve[2];            /* the terms in h^2 and h^3 of its prediction */
  double longest;           /* the longest step worth trying */
  double rough, next_rough; /* a shorter step than this needs `now`, or `next`, refined further */
  eigenpair next;
  move move;
  int cluster; /* the first of its cluster in this step */
  int steps;
  double gap2;  /* the squared distance to the nearest prediction outside the cluster */
  double near2; /* and that within which it may meet another */
  verdict verdict;
  bool tried; /* in this step */
} trajectory;

/* One thread's workspace. */
typedef struct continuation {
  int count;
  trajectory *trajectory;
  refiner refiner;
  nep_path *path;
  int *order, *member, *rough;
  eigenpair *gathered;
  cplx *estimate, *estimate_rate;
  bool outgrown; /* one passed the limit */
  bool stopped;  /* a form did not hold */
  arena memory;
} continuation;

/* With room for problems of about `size` unknowns. The caller frees it, whatever the status. */
int continuation_create(int count, int size, continuation *c, fault *f);
void continuation_free(continuation *c);

/* Takes each trajectory that is not lost to t = 1, unless it stops. */
int continuation_follow(continuation *c, nep_path *path, fault *f);

/* Predicts and refines a rising list of trajectories at t, a step h on, and gives each a verdict.
 */
int step_take(continuation *c, const int *set, int count, int slot, double t, double h, fault *f);

#endif
