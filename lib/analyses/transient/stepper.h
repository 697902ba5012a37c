/* Advances a network in time, by Gauss steps on its assembled state space. A stepper owns all that
 * it needs, so the network may change or go. Only creating and starting it allocate. */
#ifndef TRANSIENT_STEPPER_H
#define TRANSIENT_STEPPER_H

#include "analyses/modes/spectrum.h"
#include "analyses/transient/fits.h"
#include "analyses/transient/limiter.h"
#include "analyses/transient/span.h"
#include "analyses/transient/watch.h"

/* A source, at the last two instants and at the next. */
typedef struct source_history {
  double before, now, next;
  bool wave; /* it is what enters a wave port */
} source_history;

typedef struct stepper {
  descriptor system;
  partition partition;
  gauss gauss;
  limiter limiter;
  sparse probes; /* a column for each, over z and then the sources */
  fit_band band;
  fit_report fits;
  double step;
  triplets stored;                 /* the energy of impedances, as a quadratic form over z */
  int subdomains, acoustic_states; /* their blocks and states come first */
  int *first_state;                /* of each subdomain, and then acoustic_states */
  double compliance;               /* the integral of 1 / (rho c^2) over the network */
  uint64_t fingerprint;
  notes model_warnings, warnings; /* the second adds those of the run since its start */
  watch watch;

  span span; /* of the last start */
  uint64_t span_hash;
  bool confined; /* the run is kept in the span for as long as it is `unforced` */
  bool unforced; /* no source and no saturation has acted since that start */

  double origin; /* the time is origin + steps step */
  int64_t steps;
  int64_t even_from; /* the steps since this one have had one length */
  double *z, *spare;
  source_history *source;
  cplx *stage;
  arena memory;
} stepper;

static inline int stepper_size(const stepper *st) { return st->system.states + st->system.ports; }
static inline int stepper_source_count(const stepper *st) { return st->system.b.columns; }
static inline double stepper_time(const stepper *st) {
  return st->origin + (double)st->steps * st->step;
}

/* The band and the focus of its fits are in rad/s. The caller frees the stepper, whatever the
 * status, and does not move it. */
int stepper_create(network *net, double low, double high, double focus, double step, stepper *st,
                   fault *f);
int stepper_clone(const stepper *from, stepper *st, fault *f);
void stepper_free(stepper *st);
/* It factors again. Each source keeps its slope. */
int stepper_set_step(stepper *st, double step, fault *f);
void stepper_rescale_sources(stepper *st, double old_step);

/* It changes nothing if the state would overflow. */
int stepper_advance(stepper *st, fault *f);
/* A step in which each wave port is entered by a constant wave, and gives the mean of the one that
 * leaves. Gauss steps keep the balance of energy at their two points, and a mean has no more power
 * than what it averages. So a passive network stays passive, whatever the steps. */
int stepper_exchange(stepper *st, int count, const double *entering, double *leaving, fault *f);
double stepper_probe(const stepper *st, int probe);
double stepper_energy(const stepper *st);

/* Time 0, with the sources at rest: one mode, or all with seeded phases. `pressure` is the
 * amplitude as a root mean square over the network. */
int stepper_start(stepper *st, const spectrum *sp, int index, double pressure, fault *f);
int stepper_disturb(stepper *st, const spectrum *sp, uint64_t seed, double pressure, fault *f);

/* A hash of the equations, but not of the step. */
uint64_t stepper_fingerprint(const stepper *st);
uint64_t stepper_span_hash(const stepper *st);
int stepper_state_size(const stepper *st);
int stepper_save(const stepper *st, int size, double *state, fault *f);
int stepper_restore(stepper *st, int size, const double *state, fault *f);

#endif
