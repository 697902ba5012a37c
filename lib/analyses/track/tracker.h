/* A tracker follows the modes of a solve to one sample after another, and keeps the last. */
#ifndef TRACK_TRACKER_H
#define TRACK_TRACKER_H

#include "analyses/track/entrants.h"
#include "analyses/track/matching.h"

/* These equal the public constants. */
typedef enum track_state { TRACKED, LOST, ENTERED } track_state;

typedef struct tracker {
  nominal *nominal;
  bool recount;
  /* Made on first use. The second has bases for a wider band, for modes that outgrow the first. */
  path *narrow, *wide;
  /* The last sample: its values, the band that it needed, and its modes, with NaN if lost. */
  double *value, band;
  int count, capacity, flag_capacity;
  cplx *s;
  int *flags;
  bool failed, counted; /* it was counted if the window holds no other mode */
  eigenpair *pair;      /* of those modes, on the condensed matrix; NULL until needed */
  int pair_count;
  line followed; /* to it */
  bool matched;  /* its modes were, and not continued */
  matching matching;
  entrants entrants;
} tracker;

/* A tracker at the nominal point, whose ownership it takes even if it fails. */
int tracker_init(tracker *t, nominal *o, bool recount, fault *f);
int tracker_clone(tracker *from, tracker *to, fault *f);
void tracker_free(tracker *t);

int tracker_follow(tracker *t, const double *values, fault *f);
track_state tracker_state(const tracker *t, int mode);

/* The number of modes in a region at the last sample that no tracked one led to, or -1 if they
 * cannot be counted. */
int tracker_entered(tracker *t, region where, int *count, fault *f);

/* The path of the last sample, unless that failed. */
int tracker_path(tracker *t, path **c, fault *f);
/* The pairs of the last sample's modes, on a matrix at that sample. */
int tracker_polish(tracker *t, path *c, nep *matrix, eigenpair *pair, fault *f);
/* Makes t->pair, and gives the path, with its first `end` at the last sample. */
int tracker_vectors(tracker *t, path **made, fault *f);
/* An instance at the last sample that has a basis in every subdomain. */
int tracker_modal_instance(tracker *t, path *c, instance **st, fault *f);
/* ds/dt of each mode at the last sample, as the values move by t direction. */
int tracker_derivatives(tracker *t, const double *direction, cplx *derivative, fault *f);
/* The modes at the last sample, with their shapes. */
int tracker_spectrum(tracker *t, spectrum *sp, fault *f);

#endif
