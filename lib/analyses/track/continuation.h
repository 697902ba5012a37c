/* Follows the modes of an origin along a line, from t = 0 to 1. A step predicts each mode from its
 * rate, corrects it, and tests it. The modes that fail, and those near them, take two steps of half
 * the length instead. So all steps end at the same few t, and share the network there. */
#ifndef TRACK_CONTINUATION_H
#define TRACK_CONTINUATION_H

#include "analyses/track/acceptance.h"
#include "analyses/track/origin.h"
#include "analyses/track/patch_pencil.h"

typedef enum verdict {
  SOUND,
  HELD_BACK, /* sound, but near a mode that must go back */
  CROSSED,   /* it may have exchanged places with another */
  DOUBTFUL   /* it failed its own tests */
} verdict;

typedef struct traveller {
  eigenpair now, next;
  stride stride;
  int patch;  /* or -1 on the condensed matrix */
  int bundle; /* the first mode of its bundle in this step */
  int steps;
  double gap2;  /* the squared distance to the nearest prediction outside the bundle */
  double near2; /* and that within which it may meet another */
  verdict verdict;
  bool lost;
} traveller;

/* The network at the end of a step, and just ahead of it. */
typedef struct station {
  stage here, ahead;
} station;

/* A step's second half ends where the step did, so that station is kept while the first half is
 * taken, if it is costly to build again. */
enum { STATIONS = 6 };

/* One thread's workspace, for a prepared origin, which it borrows. */
typedef struct continuation {
  const origin *origin;
  arena memory;
  stage start;
  stage modal; /* the last sample with bases, if the others have waves */
  station end, halfway[STATIONS];
  station *station; /* of this step */
  patch_pencil patches;
  corrector corrector;
  traveller *traveller;
  int *order, *member;
  eigenpair *gathered;
  cplx *estimate, *estimate_rate;
  bool *abandoned; /* the patches that a mode has left, on this line */
  line line;
  bool rebuilds; /* the line needs new bases */
  bool jumps;    /* it moves a site or changes a frame, so that T may jump */
  double nudge;  /* the distance along the line to the point ahead */
  double limit;  /* the caller sets it: a mode is lost once |s| is above it */
  bool outgrown; /* one was */
  bool restart;  /* a patch was just abandoned */
} continuation;

int continuation_create(const origin *o, continuation **made, fault *f);
void continuation_destroy(continuation *c);

/* The modes at the end of the line, with NaN for a lost one. */
int continuation_follow(continuation *c, const line *l, cplx *s, fault *f);

/* Predicts and corrects a rising list of modes at t, a step h on, and gives each a verdict. */
int step_take(continuation *c, const int *set, int count, double t, double h, fault *f);

#endif
