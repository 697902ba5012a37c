/* Watches a run for motion that the model cannot vouch for. Three successive acoustic states of one
 * oscillation obey z2 = a z1 + b z0, so a least-squares fit of a and b gives the frequency of
 * whatever dominates them, however fast it grows. */
#ifndef TRANSIENT_WATCH_H
#define TRANSIENT_WATCH_H

#include "analyses/transient/fits.h"
#include "analyses/transient/partition.h"

/* Starts as {0} with each run. */
typedef struct sightings {
  int checks;           /* how many in a row have found the run outside the band of the fits */
  double since, energy; /* the time of the first of those, and their least energy */
  double peak;          /* the largest energy of the run */
  int state;            /* the largest at that first check, whose sign tells whether it swings */
  bool negative, swings;
  size_t offset, length; /* of the warning, while it stands. `energy` is then the largest seen. */
} sightings;

typedef struct watch {
  const partition *partition;
  int states; /* the acoustic ones, which come first */
  double step;
  double high;     /* of the band, in rad/s */
  fit_report fits; /* their band may be narrower */
  double *earliest;
  sightings seen;
} watch;

/* `earliest` holds the state one step before `before`. */
void watch_check(watch *w, double time, const double *before, const double *now, notes *warnings);

#endif
