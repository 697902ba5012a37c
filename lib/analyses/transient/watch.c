#include "analyses/transient/watch.h"

/* A warning takes this many checks in a row, over this many periods of the band's top. */
enum { CHECKS_IN_A_ROW = 8, PERIODS = 10 };
#define BAND_MARGIN 1.02
/* What is seen may be a mere offset, or a trace that outlasts the sound. It counts once its energy
 * has grown by the first factor, or if it swings with more than the second. */
#define GROWTH 100
#define SHARE_OF_PEAK 1e-4

/* The turn in one step, from curvature = alpha middle + beta slope. Central differences keep their
 * digits when the step is short. */
static double turn_of(int count, const double *z0, const double *z1, const double *z2) {
  double mm = 0, ms = 0, ss = 0, cm = 0, cs = 0;
  for (int i = 0; i < count; i++) {
    double slope = (z2[i] - z0[i]) / 2, curvature = z2[i] - 2 * z1[i] + z0[i];
    mm += z1[i] * z1[i];
    ms += z1[i] * slope;
    ss += slope * slope;
    cm += curvature * z1[i];
    cs += curvature * slope;
  }
  double free_slope = ss - ms * (ms / mm);
  if (!(free_slope > 1e-12 * ss)) return 0;
  double beta = (cs - cm * (ms / mm)) / free_slope, alpha = (cm - beta * ms) / mm;
  double cosine = (1 + alpha / 2) / sqrt(fabs(1 - square(beta) / 4));
  return acos(clamp(cosine, -1, 1));
}

/* A mode that a step turns by nearly a whole circle passes for a slow one. Slow motion leaves
 * almost no pressure, the second state of a cell, in such modes. */
static double aliased_energy(const watch *w, const double *z) {
  const int *cell = w->partition->cell;
  const sparse *a = &w->partition->system->a;
  double sum = 0;
  for (int k = 0; cell[k] < w->states; k++) {
    int rate = cell[k] + 1;
    if (rate + 1 == cell[k + 1] && a->value[a->start[rate]] * w->step > TWO_PI)
      sum += square(z[rate]);
  }
  return sum;
}

static void warn(watch *w, bool above, double energy, notes *warnings) {
  w->seen.energy = energy;
  w->seen.offset = strlen(warnings->text);
  if (above)
    notes_add(warnings,
              "an oscillation above %g Hz, where the model does not hold, has taken over the run: "
              "give the flames a cutoff, add damping, or widen the band",
              w->high / TWO_PI);
  else
    notes_add(
        warnings,
        "motion outside %.4g to %.4g Hz, where the fits hold, has taken over the run, and may "
        "be false",
        w->fits.low / TWO_PI, w->fits.high / TWO_PI);
  w->seen.length = strlen(warnings->text) - w->seen.offset;
}

/* What a kick leaves above the band stops mattering once the run has far outgrown it. */
static void withdraw(sightings *seen, notes *warnings) {
  char *line = warnings->text + seen->offset;
  memmove(line, line + seen->length, strlen(line + seen->length) + 1);
  seen->length = 0;
}

static void begin_sighting(watch *w, double time, const double *z, double energy) {
  int largest = 0;
  for (int i = 0; i < w->states; i++)
    if (fabs(z[i]) > fabs(z[largest])) largest = i;
  w->seen = (sightings){.since = time,
                        .energy = energy,
                        .peak = w->seen.peak,
                        .state = largest,
                        .negative = z[largest] < 0};
}

void watch_check(watch *w, double time, const double *before, const double *now, notes *warnings) {
  sightings *seen = &w->seen;
  double energy = 0;
  for (int i = 0; i < w->states; i++) energy += square(now[i]);
  seen->peak = fmax(seen->peak, energy);
  double omega = turn_of(w->states, w->earliest, before, now) / w->step;
  bool above = omega > BAND_MARGIN * w->high || aliased_energy(w, now) > energy / 10;
  bool unfitted = w->fits.error > 0 && energy > 0 &&
                  (omega > BAND_MARGIN * w->fits.high || BAND_MARGIN * omega < w->fits.low);
  if (!above && !unfitted) {
    seen->checks = 0;
    if (seen->length && SHARE_OF_PEAK * energy > seen->energy) withdraw(seen, warnings);
    return;
  }
  if (seen->length) {
    seen->energy = fmax(seen->energy, energy);
    return;
  }
  if (!seen->checks) begin_sighting(w, time, now, energy);
  seen->checks = imin(seen->checks + 1, CHECKS_IN_A_ROW);
  seen->swings = seen->swings || above || (now[seen->state] < 0) != seen->negative;
  if (seen->checks < CHECKS_IN_A_ROW || (time - seen->since) * w->high < PERIODS * TWO_PI) return;
  seen->energy = fmin(seen->energy, energy);
  if (energy > GROWTH * seen->energy || (seen->swings && energy > SHARE_OF_PEAK * seen->peak))
    warn(w, above, energy, warnings);
}
