/* A start is made of eigenvectors of the state space, found by inverse iteration at the modes of a
 * window. So it meets every constraint, fills the flames' delays with their own past, and holds
 * nothing outside the window but rounding. */
#include "analyses/transient/stepper.h"
#include "base/linalg/small.h"

enum { MOST_ITERATIONS = 40 };
/* The shift is this far from the mode, so that the pencil is never singular. */
#define OFFSET 1e-9
/* A fit is poor far from the frequency axis. Past this distance the mode is not the same one. */
#define FIT_DISPLACEMENT 0.05
/* The relative residual of a vector that may be called an eigenvector. */
#define RESIDUAL 1e-7

typedef struct starter {
  stepper *stepper;
  const spectrum *spectrum;
  pencil *pencil;
  cplx *vector, *next, *amplitude;
  double *sum;
  cplx leading; /* the eigenvalue of the mode that grows fastest */
  span span;
  uint64_t seed;
  notes warnings;
  arena memory;
} starter;

static double acoustic_norm(const stepper *st, const cplx *z) {
  double sum = 0;
  for (int i = 0; i < st->acoustic_states; i++) sum += abs2(z[i]);
  return sqrt(sum);
}

/* vector = (shift E - A)^-1 E vector, of unit norm and in phase with the last. Returns the square
 * of its change, and in *distance the shift less the eigenvalue. */
static double iterate(starter *s, cplx *distance) {
  const stepper *st = s->stepper;
  const sparse *e = &st->system.e;
  ZERO(s->next, e->rows);
  for (int j = 0; j < e->columns; j++)
    for (int k = e->start[j]; k < e->start[j + 1]; k++)
      s->next[e->row[k]] += e->value[k] * s->vector[j];
  pencil_solve(s->pencil, s->next);
  cplx gain = small_inner(st->acoustic_states, s->vector, s->next);
  cplx scale = conj(gain) / (cabs(gain) * acoustic_norm(st, s->next));
  double change = 0;
  for (int i = 0; i < e->rows; i++) {
    if (i < st->acoustic_states) change += abs2(scale * s->next[i] - s->vector[i]);
    s->vector[i] = scale * s->next[i];
  }
  *distance = 1 / gain;
  return change;
}

/* The states (omega Gamma, Gamma') of the mode's own shape, which picks the vector of a double mode
 * and sets the phase. Where the stepper's bases are not the spectrum's, their low modes still are.
 */
static void guess_vector(starter *s, const mode *m) {
  const stepper *st = s->stepper;
  const network *net = &s->spectrum->network;
  for (int i = 0; i < stepper_size(st); i++)
    s->vector[i] = i < st->acoustic_states ? 1e-12 * random_uniform(&s->seed) : 0;
  for (int k = 0; k < imin(st->subdomains, net->subdomain_count); k++) {
    const basis *b = net->subdomain[k].basis;
    if (!b) continue;
    net->subdomain[k].formulation->amplitudes(net, k, &m->right, s->amplitude);
    int state = st->first_state[k], end = st->first_state[k + 1];
    for (int n = 0; n < b->size && state + (b->omega[n] > 0) < end; n++) {
      if (b->omega[n] > 0) s->vector[state++] += s->amplitude[n] * b->omega[n] / m->s;
      s->vector[state++] += s->amplitude[n];
    }
  }
}

/* The eigenvalue nearest to the mode's, with its vector; NaN if no one is clearly the nearest. */
static int find_vector(starter *s, const mode *m, cplx *found, fault *f) {
  cplx shift = m->s + OFFSET * cabs(m->s), distance = 0;
  CHECK(pencil_factor(s->pencil, shift, f));
  guess_vector(s, m);
  double change = 1;
  for (int k = 0; k < MOST_ITERATIONS && change > 1e-24; k++) change = iterate(s, &distance);
  *found = sqrt(change) * cabs(distance) <= RESIDUAL * cabs(shift) ? shift - distance : NAN;
  return 0;
}

static void compare_rates(starter *s, cplx exact, cplx found) {
  cplx stepped = gauss_rate(found, s->stepper->step), error = stepped - exact;
  if (fabs(cimag(error)) > 1e-3 * cabs(exact) ||
      fabs(creal(error)) > 1e-2 * fabs(creal(exact)) + 1e-7 * cabs(exact))
    notes_add(&s->warnings,
              "the step and the fits move the mode at %.6g Hz and %.4g 1/s to %.6g Hz and %.4g 1/s",
              cimag(exact) / TWO_PI, creal(exact), cimag(stepped) / TWO_PI, creal(stepped));
}

/* Gamma' is the last state of a mode's cell. A longer cell holds travelling waves, half of whose
 * energy is in their pressure. */
static double rms_pressure(const starter *s) {
  const stepper *st = s->stepper;
  const int *cell = st->partition.cell;
  double sum = 0;
  for (int k = 0; cell[k] < st->acoustic_states; k++) {
    int size = cell[k + 1] - cell[k];
    sum += size > 2 ? small_norm2(size, s->vector + cell[k]) / 2 : abs2(s->vector[cell[k + 1] - 1]);
  }
  return sqrt(sum / st->compliance);
}

/* Whether the fits leave a mode in place, and nearly as far behind the leading one as it is. */
static bool is_held(const starter *s, cplx exact, cplx found) {
  double margin = 0.01 * fabs(creal(s->leading)) + 1e-5 * cabs(exact);
  margin += 0.1 * creal(s->leading - exact);
  return cabs(found - exact) <= FIT_DISPLACEMENT * cabs(exact) &&
         (exact == s->leading || creal(found) <= creal(exact) + margin);
}

/* Adds the mode with this complex amplitude, unless the state space lacks it. */
static int add_mode(starter *s, const mode *m, cplx weight, int *added, fault *f) {
  cplx found;
  CHECK(find_vector(s, m, &found, f));
  bool matters = m->s == s->leading || creal(m->s) > 0;
  if (!is_held(s, m->s, found)) {
    if (matters)
      notes_add(&s->warnings,
                "the start leaves out the mode at %.6g Hz and %.4g 1/s, which the fits do not hold",
                cimag(m->s) / TWO_PI, creal(m->s));
    return 0;
  }
  if (matters) compare_rates(s, m->s, found);
  for (int part = 0; part < 2; part++) span_add(&s->span, (const double *)s->vector + part, 2);
  weight /= rms_pressure(s);
  for (int i = 0; i < stepper_size(s->stepper); i++) s->sum[i] += creal(weight * s->vector[i]);
  ++*added;
  return 0;
}

static int add_modes(starter *s, int count, const mode *modes, double pressure, fault *f) {
  int added = 0;
  for (int k = 0; k < count; k++)
    if (k == 0 || creal(modes[k].s) > creal(s->leading)) s->leading = modes[k].s;
  for (int k = 0; k < count; k++) {
    cplx phase = count > 1 ? cexp(I * TWO_PI * random_uniform(&s->seed)) : 1;
    CHECK(add_mode(s, &modes[k], phase, &added, f));
  }
  if (!added)
    return FAIL(f, FAULT_INPUT,
                "the stepper has no mode near %g Hz and %g 1/s: it is of another network, outside "
                "the band, or too damped for the fits",
                cimag(s->leading) / TWO_PI, creal(s->leading));
  for (int i = 0; i < stepper_size(s->stepper); i++) s->sum[i] *= pressure / sqrt(added);
  return 0;
}

static void hand_over(starter *s) {
  stepper *st = s->stepper;
  COPY(st->z, s->sum, stepper_size(st));
  for (source_history *u = st->source; u < st->source + stepper_source_count(st); u++)
    *u = (source_history){.wave = u->wave};
  st->origin = 0;
  st->steps = st->even_from = 0;
  st->warnings = s->warnings;
  st->watch.seen = (sightings){0};
  span old = st->span;
  st->span = s->span;
  s->span = old;
  st->span_hash = stepper_span_hash(st);
  st->unforced = true;
}

static int start_from(stepper *st, const spectrum *sp, int count, const mode *modes, uint64_t seed,
                      double pressure, fault *f) {
  CHECK(require_nonnegative("pressure", pressure, f));
  starter s = {.stepper = st, .spectrum = sp, .seed = seed, .warnings = st->model_warnings};
  int largest = 0;
  for (int k = 0; k < sp->network.subdomain_count; k++)
    if (sp->network.subdomain[k].basis)
      largest = imax(largest, sp->network.subdomain[k].basis->size);
  s.amplitude = SCRATCH(&s.memory, cplx, largest);
  s.vector = SCRATCH(&s.memory, cplx, stepper_size(st));
  s.next = SCRATCH(&s.memory, cplx, stepper_size(st));
  s.sum = SCRATCH(&s.memory, double, stepper_size(st));
  int status = s.memory.failed ? FAIL_MEMORY(f) : 0;
  if (!status) status = span_create(stepper_size(st), st->system.states, 2 * count, &s.span, f);
  if (!status) status = pencil_create(&st->system.e, &st->system.a, &s.pencil, f);
  if (!status) status = add_modes(&s, count, modes, pressure, f);
  if (!status) hand_over(&s);
  span_free(&s.span);
  pencil_free(s.pencil);
  arena_free(&s.memory);
  return status;
}

int stepper_start(stepper *st, const spectrum *sp, int index, double pressure, fault *f) {
  if (index < 0 || index >= sp->count)
    return FAIL(f, FAULT_INPUT, "there is no mode %d among %d", index, sp->count);
  return start_from(st, sp, 1, &sp->mode[index], 0, pressure, f);
}

int stepper_disturb(stepper *st, const spectrum *sp, uint64_t seed, double pressure, fault *f) {
  if (!sp->count) return FAIL(f, FAULT_INPUT, "the window holds no mode to disturb");
  return start_from(st, sp, sp->count, sp->mode, seed, pressure, f);
}
