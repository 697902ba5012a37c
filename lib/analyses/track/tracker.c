#include "analyses/track/tracker.h"

#include "base/linalg/small.h"
#include "nep/cluster.h"

/* Bases hold a little past their band. Further out it is widened, by steps of WIDER. */
#define BAND_SLACK 1.1
#define WIDER 1.5
enum { MOST_WIDENINGS = 5 };

static void forget_vectors(tracker *t) {
  eigenpair_free_all(t->pair, t->pair_count);
  t->pair = NULL;
}

void tracker_free(tracker *t) {
  forget_vectors(t);
  path_destroy(t->narrow);
  path_destroy(t->wide);
  nominal_release(t->nominal);
  free(t->value);
  free(t->s);
  *t = (tracker){0};
}

int tracker_init(tracker *t, nominal *o, bool recount, fault *f) {
  *t = (tracker){.nominal = o,
                 .recount = recount,
                 .value = DUPLICATE(double, o->value, o->parameters),
                 .band = o->network.band,
                 .count = o->modes,
                 .capacity = o->modes,
                 .s = DUPLICATE(cplx, o->s, o->modes)};
  if (t->value && t->s) return 0;
  tracker_free(t);
  return FAIL_MEMORY(f);
}

int tracker_clone(tracker *from, tracker *to, fault *f) {
  CHECK(nominal_prepare(from->nominal, f));
  refcount_add(&from->nominal->owners);
  return tracker_init(to, from->nominal, from->recount, f);
}

track_state tracker_state(const tracker *t, int mode) {
  if (isnan(creal(t->s[mode]))) return LOST;
  return mode < t->nominal->modes ? TRACKED : ENTERED;
}

static line sample_line(const tracker *t) {
  line l = nominal_line(t->nominal, t->value);
  l.band = t->band;
  return l;
}

int tracker_path(tracker *t, path **c, fault *f) {
  if (t->failed) return FAIL(f, FAULT_INPUT, "the last sample failed, so it has no modes");
  path **slot = t->band == t->nominal->network.band ? &t->narrow : &t->wide;
  CHECK(nominal_prepare(t->nominal, f));
  if (!*slot) CHECK(path_create(t->nominal, slot, f));
  *c = *slot;
  return 0;
}

/* A basis that is worth saving is too costly to build for a sample, and a given one cannot be
 * built. */
static bool can_widen(const network *net) {
  for (const subdomain *d = net->subdomain; d < net->subdomain + net->subdomain_count; d++)
    if (d->frame->dimension == 0 || (d->basis && d->basis->ops->save)) return false;
  return true;
}

/* The modes of truncated bases are by definition theirs, wherever they lie. */
static int follow_modes(tracker *t, path **made, fault *f) {
  for (int widenings = 0;; widenings++) {
    CHECK(tracker_path(t, made, f));
    line l = sample_line(t);
    double limit = l.nominal->options.formulation->truncated ? INFINITY : BAND_SLACK * t->band;
    CHECK(path_follow(*made, &l, limit, t->s, f));
    if (!(*made)->continuation.outgrown || widenings == MOST_WIDENINGS || !can_widen(l.nominal))
      return 0;
    t->band *= WIDER;
  }
}

/* Takes out of the spectrum the mode nearest to s, if it is the same. */
static void strike_out(spectrum *sp, cplx s) {
  int nearest = -1;
  double least = square(DISCRETISATION) * abs2(s);
  for (int m = 0; m < sp->count; m++)
    if (abs2(sp->mode[m].s - s) <= least) least = abs2(sp->mode[nearest = m].s - s);
  if (nearest >= 0) sp->mode[nearest].s = NAN;
}

static int add_entered(tracker *t, spectrum *sp, fault *f) {
  if (!sp->complete) return FAIL(f, FAULT_NUMERIC, "the window could not be recounted");
  cplx *s = memory_grow(t->s, &t->capacity, t->count + sp->count, sizeof *s);
  if (!s) return FAIL_MEMORY(f);
  t->s = s;
  for (int k = 0; k < t->count; k++) strike_out(sp, s[k]);
  for (int m = 0; m < sp->count; m++)
    if (!isnan(creal(sp->mode[m].s))) s[t->count++] = sp->mode[m].s;
  return 0;
}

int tracker_modal_instance(tracker *t, path *c, instance **st, fault *f) {
  line l = nominal_modal_line(t->nominal, t->value);
  l.band = t->band;
  *st = t->nominal->with_waves.subdomain_count ? &c->modal : &c->end->here;
  return instance_place(*st, &l, 1, f);
}

static int recount(tracker *t, path *c, fault *f) {
  instance *st = NULL;
  network net = network_empty();
  spectrum sp = {0};
  CHECK(tracker_modal_instance(t, c, &st, f));
  CHECK(network_clone(&st->network, &net, f));
  int status = spectrum_solve(&net, &t->nominal->window, false, &sp, f);
  if (!status) status = add_entered(t, &sp, f);
  spectrum_free(&sp);
  network_free(&net);
  return status;
}

static int follow(tracker *t, fault *f) {
  path *c = NULL;
  for (int k = 0; k < t->nominal->parameters; k++)
    if (!isfinite(t->value[k]))
      return FAIL(f, FAULT_INPUT, "value %d of the sample must be finite, not %g", k + 1,
                  t->value[k]);
  CHECK(follow_modes(t, &c, f));
  return t->recount ? recount(t, c, f) : 0;
}

/* A part of s within the refiner's error is 0, so that a neutral mode is never unstable. */
static cplx without_noise(cplx s) {
  double noise = FINEST * modulus(s);
  return make_cplx(fabs(creal(s)) < noise ? 0 : creal(s), fabs(cimag(s)) < noise ? 0 : cimag(s));
}

int tracker_follow(tracker *t, const double *values, fault *f) {
  forget_vectors(t);
  COPY(t->value, values, t->nominal->parameters);
  t->band = t->nominal->network.band;
  t->count = t->nominal->modes;
  t->failed = false;
  int status = follow(t, f);
  t->failed = status != 0;
  t->counted = t->recount;
  for (int k = 0; k < t->count; k++)
    t->s[k] = status ? make_cplx(NAN, NAN) : without_noise(t->s[k]);
  return status;
}

int tracker_vectors(tracker *t, path **made, fault *f) {
  CHECK(tracker_path(t, made, f));
  line l = sample_line(t);
  path *c = *made;
  CHECK(instance_place(&c->end->here, &l, 1, f));
  if (t->pair) return 0;
  t->pair = NEW(eigenpair, t->pair_count = t->count);
  if (!t->pair) return FAIL_MEMORY(f);
  int status =
      eigenpairs_polish(&c->continuation.refiner, c->end->here.matrix, t->count, t->s, t->pair, f);
  if (status) forget_vectors(t);
  return status;
}
