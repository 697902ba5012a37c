#include "analyses/transient/stepper.h"

#include "analyses/transient/storage.h"
#include "responses/describing/describing.h"

#define FIT_TOLERANCE 1e-6
/* Up to this omega h, the method's error is under 0.1% in frequency and 1% in growth rate. */
#define LONGEST_PHASE_STEP 0.9
/* A state stays well inside the range of doubles: its square is checked against the first, and it
 * is set to zero under the second, because subnormal numbers are slow. */
#define LARGEST_SQUARE 1e290
#define NEGLIGIBLE 1e-140
enum { CHECK_INTERVAL = 64 };

static int transpose_probes(stepper *st, fault *f) {
  const sparse *parts[] = {&st->system.c, &st->system.d};
  triplets entries = {0};
  int row = 0;
  for (int part = 0; part < 2; part++)
    for (int column = 0; column < parts[part]->columns; column++, row++)
      for (int k = parts[part]->start[column]; k < parts[part]->start[column + 1]; k++)
        triplets_add(&entries, row, parts[part]->row[k], parts[part]->value[k]);
  int status = sparse_compress(&entries, row, st->system.c.rows, &st->probes, f);
  triplets_free(&entries);
  return status;
}

static int allocate_state(stepper *st, fault *f) {
  ptrdiff_t room = (ptrdiff_t)stepper_size(st) + 2 * GAUSS_MARGIN;
  double *both = SCRATCH(&st->memory, double, 2 * room);
  st->source = SCRATCH(&st->memory, source_history, stepper_source_count(st));
  st->stage = SCRATCH(&st->memory, cplx, st->partition.variables);
  st->watch =
      (watch){&st->partition, st->acoustic_states,
              st->step,       st->band.high,
              st->fits,       .earliest = SCRATCH(&st->memory, double, st->acoustic_states)};
  if (st->memory.failed) return FAIL_MEMORY(f);
  st->z = both + GAUSS_MARGIN;
  st->spare = st->z + room;
  return 0;
}

/* The limiter saturates a flame, so its state space is that of amplitude 0. */
static void prepare_flames(network *net, notes *warnings) {
  for (element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; plays(e, ROLE_FEEDBACK) && k < e->law_count; k++) {
      saturation curve;
      double range[2];
      if (saturation_of(e->law[k].response, &curve)) e->law[k].amplitude = 0;
      if (response_tabulated(e->law[k].response, range))
        notes_add(warnings,
                  "flame '%s' stays at an amplitude of %g: time steps follow a saturation law, but "
                  "not a table of amplitudes",
                  e->name, clamp(e->law[k].amplitude, range[0], range[1]));
    }
}

static void note_doubts(stepper *st, const network *net) {
  network_warnings(net, st->band.low, st->band.high, &st->warnings);
  double highest = st->band.high / TWO_PI, longest = LONGEST_PHASE_STEP / st->band.high;
  if (st->step > longest)
    notes_add(&st->warnings,
              "a step of %g s is accurate only up to %.4g Hz: for %g Hz use %.2g s or less",
              st->step, highest * longest / st->step, highest, 0.95 * longest);
  double from = st->fits.low / TWO_PI, to = st->fits.high / TWO_PI;
  if (st->fits.low > st->band.low || st->fits.high < st->band.high)
    notes_add(&st->warnings,
              "a response has no good fit over the whole band, and holds only from %.4g to %.4g Hz",
              from, to);
  if (st->fits.error > POOR_FIT_ERROR)
    notes_add(&st->warnings, "the fits from %.4g to %.4g Hz are off by up to %.3g%%%s", from, to,
              100 * st->fits.error, st->fits.pinned ? ", and aim only at the leading modes" : "");
}

static int note_subdomains(stepper *st, const network *net, fault *f) {
  int count = st->subdomains = net->subdomain_count;
  if (!(st->first_state = SCRATCH(&st->memory, int, count + 1))) return FAIL_MEMORY(f);
  for (int k = 0; k <= count; k++)
    st->first_state[k] =
        st->system
            .first_state[k < count ? net->subdomain[k].first_block : net->circuit->sound_blocks];
  st->acoustic_states = st->first_state[count];
  for (int k = 0; k < count; k++)
    st->compliance += net->subdomain[k].formulation->compliance(net, k);
  return 0;
}

static int build(stepper *st, network *net, double focus, fault *f) {
  prepare_flames(net, &st->warnings);
  CHECK(network_prepare(net, net->band, f));
  CHECK(fits_assemble(net, &st->band, focus, &st->system, &st->fits, f));
  CHECK(partition_create(&st->system, &st->partition, f));
  CHECK(gauss_create(&st->partition, st->step, &st->gauss, f));
  CHECK(limiter_create(net, &st->gauss, &st->limiter, f));
  CHECK(storage_form(net, &st->partition, &st->stored, f));
  CHECK(transpose_probes(st, f));
  CHECK(note_subdomains(st, net, f));
  CHECK(allocate_state(st, f));
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (plays(e, ROLE_INPUT)) st->source[e->variable].wave = e->wave;
  st->fingerprint = stepper_fingerprint(st);
  note_doubts(st, net);
  st->model_warnings = st->warnings;
  return 0;
}

/* Bases left from a wider band would do, but a restart without them could not restore a state. */
static int prepare_exactly(network *net, double band, fault *f) {
  if (net->band != band) network_outdate(net, -1);
  net->band = band;
  return network_prepare(net, band, f);
}

int stepper_create(network *net, double low, double high, double focus, double step, stepper *st,
                   fault *f) {
  *st = (stepper){.band = {low, high, .tolerance = FIT_TOLERANCE}, .step = step};
  CHECK(prepare_exactly(net, window_band(&(window){-high / 2, high / 2, low, high}), f));
  network own = network_empty();
  int status = network_clone(net, &own, f);
  if (!status) status = build(st, &own, focus, f);
  network_free(&own);
  return status;
}

static int copy_model(const stepper *from, stepper *st, fault *f) {
  CHECK(descriptor_copy(&from->system, &st->system, f));
  CHECK(partition_create(&st->system, &st->partition, f));
  CHECK(gauss_create(&st->partition, st->step, &st->gauss, f));
  CHECK(limiter_copy(&from->limiter, &st->gauss, &st->limiter, f));
  CHECK(transpose_probes(st, f));
  for (const triplet *t = from->stored.entry; t && t < from->stored.entry + from->stored.count; t++)
    triplets_add(&st->stored, t->row, t->column, t->value);
  st->first_state = SCRATCH(&st->memory, int, st->subdomains + 1);
  if (!st->first_state || st->stored.failed) return FAIL_MEMORY(f);
  COPY(st->first_state, from->first_state, st->subdomains + 1);
  return 0;
}

int stepper_clone(const stepper *from, stepper *st, fault *f) {
  *st = *from;
  st->system = (descriptor){0}, st->partition = (partition){0}, st->gauss = (gauss){0};
  st->limiter = (limiter){0}, st->probes = (sparse){0}, st->stored = (triplets){0};
  st->span = (span){0}, st->memory = (arena){0};
  CHECK(copy_model(from, st, f));
  CHECK(span_copy(&from->span, &st->span, f));
  CHECK(allocate_state(st, f));
  COPY(st->z, from->z, stepper_size(st));
  COPY(st->source, from->source, stepper_source_count(st));
  COPY(st->watch.earliest, from->watch.earliest, st->acoustic_states);
  st->watch.seen = from->watch.seen;
  return 0;
}

void stepper_rescale_sources(stepper *st, double old_step) {
  for (source_history *u = st->source; u < st->source + stepper_source_count(st); u++)
    u->before = u->now + (u->before - u->now) * st->step / old_step;
}

int stepper_set_step(stepper *st, double step, fault *f) {
  if (step == st->step) return 0;
  gauss g;
  limiter l = {0};
  double old_step = st->step, longest = LONGEST_PHASE_STEP / st->band.high;
  int status = gauss_create(&st->partition, step, &g, f);
  if (!status) status = limiter_copy(&st->limiter, &g, &l, f);
  gauss_free(status ? &g : &st->gauss);
  limiter_free(status ? &l : &st->limiter);
  CHECK(status);
  st->gauss = g, st->limiter = l;
  st->origin += (double)st->steps * (old_step - step);
  st->watch.step = st->step = step;
  st->even_from = st->steps;
  stepper_rescale_sources(st, old_step);
  if (step > longest)
    notes_add(&st->warnings, "a step was too long for the band: for %g Hz use %.2g s or less",
              st->band.high / TWO_PI, 0.95 * longest);
  return 0;
}

void stepper_free(stepper *st) {
  triplets_free(&st->stored);
  span_free(&st->span);
  limiter_free(&st->limiter);
  gauss_free(&st->gauss);
  partition_free(&st->partition);
  descriptor_free(&st->system);
  sparse_free(&st->probes);
  arena_free(&st->memory);
}

static void check_state(stepper *st) {
  if (st->steps != st->even_from + 1)
    watch_check(&st->watch, stepper_time(st), st->spare, st->z, &st->warnings);
  if (st->confined && st->unforced && span_confine(&st->span, st->z, st->spare))
    notes_add(&st->warnings, "the run is confined to the modes it started from, and leaves out "
                             "another that grows: a wider window shows whether that one is real");
  for (int i = 0; i < stepper_size(st); i++)
    if (fabs(st->z[i]) < NEGLIGIBLE) st->z[i] = 0;
}

static void accept_step(stepper *st, limiter_outcome outcome) {
  double *next = st->spare;
  st->spare = st->z;
  st->z = next;
  if (outcome == LIMITER_UNCONVERGED)
    notes_add(&st->warnings, "the step is too long to resolve the flames' saturation");
  st->unforced = st->unforced && outcome == LIMITER_IDLE;
  for (source_history *u = st->source; u < st->source + stepper_source_count(st); u++) {
    st->unforced = st->unforced && u->next == 0;
    *u = (source_history){u->now, u->next, u->next, u->wave};
  }
  int64_t phase = ++st->steps % CHECK_INTERVAL;
  if (phase == CHECK_INTERVAL - 2) COPY(st->watch.earliest, st->z, st->acoustic_states);
  if (phase == 0) check_state(st);
}

static int take_step(stepper *st, const double *entering, fault *f) {
  int ports = st->system.ports;
  ZERO(st->stage, ports);
  for (int k = 0, wave = 0; k < stepper_source_count(st); k++) {
    const source_history *u = st->source + k;
    st->stage[ports + k] =
        entering && u->wave ? entering[wave++] : stage_of_samples(u->before, u->now, u->next);
  }
  gauss_solve(&st->gauss, st->z, st->stage);
  limiter_outcome outcome = limiter_correct(&st->limiter, st->stage);
  if (gauss_finish(&st->gauss, st->z, st->stage, st->spare) < LARGEST_SQUARE) {
    for (int k = 0; entering && k < stepper_source_count(st); k++)
      if (st->source[k].wave) st->source[k].next = *entering++;
    accept_step(st, outcome);
    return 0;
  }
  ZERO(st->spare - GAUSS_MARGIN, stepper_size(st) + 2 * GAUSS_MARGIN);
  return FAIL(f, FAULT_NUMERIC,
              "the state overflows after %g s: an unstable network grows without bound unless its "
              "flames saturate",
              stepper_time(st));
}

int stepper_advance(stepper *st, fault *f) { return take_step(st, NULL, f); }

/* The source enters the equation of each outflow u of its anechoic end with a weight w. The wave
 * that leaves is the one that enters, plus rho c times the mean outward speed: -2 w.u / w.w. */
static double leaving_wave(const stepper *st, int source) {
  const sparse *b = &st->system.b;
  double product = 0, norm = 0;
  for (int k = b->start[source]; k < b->start[source + 1]; k++) {
    cplx u = st->stage[b->row[k] - st->system.states];
    product += b->value[k] * (stage_early(u) + stage_late(u)) / 2;
    norm += square(b->value[k]);
  }
  return st->source[source].now - 2 * product / norm;
}

int stepper_exchange(stepper *st, int count, const double *entering, double *leaving, fault *f) {
  int waves = 0;
  for (int k = 0; k < stepper_source_count(st); k++) waves += st->source[k].wave;
  if (count != waves)
    return FAIL(f, FAULT_INPUT, "the count must be that of the wave ports, %d, not %d", waves,
                count);
  for (int k = 0; k < count; k++) CHECK(require_finite("an entering wave", entering[k], f));
  CHECK(take_step(st, entering, f));
  for (int k = 0; k < stepper_source_count(st); k++)
    if (st->source[k].wave) *leaving++ = leaving_wave(st, k);
  return 0;
}

double stepper_probe(const stepper *st, int probe) {
  const sparse *c = &st->probes;
  int size = stepper_size(st);
  double sum = 0;
  for (int k = c->start[probe]; k < c->start[probe + 1]; k++)
    sum += c->value[k] * (c->row[k] < size ? st->z[c->row[k]] : st->source[c->row[k] - size].now);
  return sum;
}

double stepper_energy(const stepper *st) {
  double sum = 0;
  for (int i = 0; i < st->acoustic_states; i++) sum += square(st->z[i]);
  for (int k = 0; k < st->stored.count; k++) {
    triplet term = st->stored.entry[k];
    sum += term.value * st->z[term.row] * st->z[term.column];
  }
  return sum / 2;
}
