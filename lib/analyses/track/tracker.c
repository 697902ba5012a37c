#include "analyses/track/tracker.h"

#include "analyses/modes/doubts.h"
#include "base/linalg/small.h"
#include "nep/cluster.h"

/* The band is widened by this much for a mode that outgrows it. */
#define WIDER 1.5
#define SCALED_DISCREPANCY 1e-3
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
  free(t->flags);
  matching_free(&t->matching);
  entrants_free(&t->entrants);
  *t = (tracker){0};
}

int tracker_init(tracker *t, nominal *o, bool recount, fault *f) {
  *t = (tracker){.nominal = o,
                 .recount = recount,
                 .value = DUPLICATE(double, o->value, o->parameters),
                 .band = o->network.band,
                 .count = o->modes,
                 .capacity = o->modes,
                 .flag_capacity = o->modes,
                 .s = DUPLICATE(cplx, o->s, o->modes),
                 .flags = DUPLICATE(int, o->flags, o->modes)};
  if (t->value && t->s && t->flags) return 0;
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
  path **slot = t->matched || t->band == t->nominal->network.band ? &t->narrow : &t->wide;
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

static int match_modes(tracker *t, path **made, bool *matched, fault *f) {
  CHECK(tracker_path(t, made, f));
  line l = sample_line(t);
  CHECK(matching_predict(&t->matching, t->narrow, &l, can_widen(l.nominal), matched, f));
  if (!*matched) return 0;
  path *c = *made;
  CHECK(instance_place(&c->end->here, &l, 1, f));
  CHECK(matching_find(&t->matching, t->nominal, &c->end->here, &c->continuation.refiner, t->s,
                      matched, f));
  if (!*matched) return 0;
  t->followed = l;
  if (!l.scales) t->band = l.band;
  for (int k = 0; l.scales && k < t->count; k++)
    if (modulus(t->s[k]) > BAND_SLACK * t->band) t->band = modulus(t->s[k]);
  return 0;
}

/* The modes of truncated bases are by definition theirs, wherever they lie. */
static int follow_modes(tracker *t, path **made, fault *f) {
  CHECK(match_modes(t, made, &t->matched, f));
  if (t->matched) return 0;
  for (int widenings = 0;; widenings++) {
    CHECK(tracker_path(t, made, f));
    line l = t->followed = sample_line(t);
    double limit = l.nominal->options.formulation->truncated ? INFINITY : BAND_SLACK * t->band;
    CHECK(path_follow(*made, &l, limit, t->s, f));
    if (!(*made)->continuation.outgrown || widenings == MOST_WIDENINGS || !can_widen(l.nominal))
      return 0;
    t->band *= WIDER;
  }
}

int tracker_modal_instance(tracker *t, path *c, instance **st, fault *f) {
  line l = nominal_modal_line(t->nominal, t->value);
  l.band = t->band;
  *st = t->nominal->with_waves.subdomain_count ? &c->modal : &c->end->here;
  return instance_place(*st, &l, 1, f);
}

int tracker_entered(tracker *t, region where, int *count, fault *f) {
  path *c = NULL;
  CHECK(tracker_path(t, &c, f));
  if (!t->followed.nominal) t->followed = sample_line(t);
  CHECK(instance_place(&c->end->here, &t->followed, 1, f));
  bool only_laws = t->band == t->nominal->network.band && line_effect(&t->followed) == CHANGES_LAWS;
  /* The modes that a recount has found need not be found again. */
  sampled here = {&c->end->here, only_laws, where == UNSTABLE_SIDE ? t->count : t->nominal->modes,
                  t->s};
  CHECK(entrants_find(&t->entrants, t->narrow, &here, where, f));
  *count = t->entrants.complete ? t->entrants.count : -1;
  for (int k = t->nominal->modes; *count >= 0 && k < here.count; k++) *count += creal(t->s[k]) > 0;
  return 0;
}

static int reserve_modes(tracker *t, int count, fault *f) {
  cplx *s = memory_grow(t->s, &t->capacity, count, sizeof *s);
  if (s) t->s = s;
  int *flags = memory_grow(t->flags, &t->flag_capacity, count, sizeof *flags);
  if (flags) t->flags = flags;
  return s && flags ? 0 : FAIL_MEMORY(f);
}

/* A zero that does not polish stays as the search left it. */
static int recount(tracker *t, path *c, fault *f) {
  int count = 0;
  CHECK(tracker_entered(t, WHOLE_WINDOW, &count, f));
  if (count < 0) return FAIL(f, FAULT_NUMERIC, "the window could not be recounted");
  if (!count) return 0;
  CHECK(reserve_modes(t, t->count + count, f));
  cplx *found = COPY(t->s + t->count, t->entrants.s, count);
  t->count += count;
  return eigenvalues_polish(&c->continuation.refiner, c->end->here.matrix, count, found, f);
}

/* Noise and conditioning need the mode's vectors, of which one inverse iteration gives enough. */
static int doubt_by_vectors(tracker *t, path *c, int mode, fault *f) {
  instance *here = &c->end->here;
  eigenpair *e = &c->probe;
  CHECK(instance_place(here, &t->followed, 1, f));
  e->s = t->s[mode];
  e->size = 0;
  int status = refine(&c->continuation.refiner, here->matrix, 1, e, CLUSTERED, f);
  if (status && status != FAULT_NUMERIC) return status;
  if (status || is_ill_conditioned(&here->network, condensed_error(here->matrix, e)) ||
      is_within_noise(t->s[mode], condensed_noise(here->matrix, e)))
    t->flags[mode] |= MODE_DOUBTFUL;
  return 0;
}

static int flag_modes(tracker *t, path *c, fault *f) {
  const nominal *o = t->nominal;
  ZERO(t->flags, t->count);
  for (int k = 0; k < t->count; k++) {
    if (tracker_state(t, k) == LOST) continue;
    for (int j = 0; j < k; j++)
      if (same_eigenvalue(t->s[k], t->s[j])) {
        t->flags[k] |= MODE_MULTIPLE;
        t->flags[j] |= MODE_MULTIPLE;
      }
    bool suspect = o->has_tables || k >= o->modes || o->flags[k] & MODE_DOUBTFUL;
    if (creal(t->s[k]) > o->ceiling || (o->has_tables && leans_on_fit(&o->network, t->s[k])))
      t->flags[k] |= MODE_DOUBTFUL;
    else if (suspect) CHECK(doubt_by_vectors(t, c, k, f));
  }
  return 0;
}

static int follow(tracker *t, fault *f) {
  path *c = NULL;
  for (int k = 0; k < t->nominal->parameters; k++)
    if (!isfinite(t->value[k]))
      return FAIL(f, FAULT_INPUT, "value %d of the sample must be finite, not %g", k + 1,
                  t->value[k]);
  CHECK(follow_modes(t, &c, f));
  if (t->recount) CHECK(recount(t, c, f));
  return flag_modes(t, c, f);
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
  t->failed = t->matched = false;
  int status = follow(t, f);
  t->failed = status != 0;
  t->counted = t->recount;
  if (status) t->count = t->nominal->modes;
  if (status) ZERO(t->flags, t->count);
  for (int k = 0; k < t->count; k++)
    t->s[k] = status ? make_cplx(NAN, NAN) : without_noise(t->s[k]);
  return status;
}

/* A basis that was scaled differs from one that is built by as much as their errors. */
int tracker_polish(tracker *t, path *c, nep *matrix, eigenpair *pair, fault *f) {
  refiner *work = &c->continuation.refiner;
  work->discrepancy = t->followed.scales ? SCALED_DISCREPANCY : 0;
  int status = eigenpairs_polish(work, matrix, t->count, t->s, pair, f);
  work->discrepancy = 0;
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
  int status = tracker_polish(t, c, c->end->here.matrix, t->pair, f);
  if (status) forget_vectors(t);
  return status;
}
