#include "analyses/track/tracker.h"
#include "handles.h"
#include "network/sectors/sectors.h"

struct thf_tracker {
  tracker tracker;
};

/* Moves a tracker into a new handle, or frees it. */
static int wrap(tracker *t, thf_tracker **handle, fault *f) {
  thf_tracker *made = NEW(thf_tracker, 1);
  if (!made) {
    tracker_free(t);
    return FAIL_MEMORY(f);
  }
  made->tracker = *t;
  *handle = made;
  return 0;
}

thf_status thf_tracker_create(const thf_modes *modes, thf_tracker **tracker, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(tracker, f);
  nominal *o = NULL;
  struct tracker made = {0};
  CHECK(nominal_create(&modes->spectrum, &o, f));
  CHECK(tracker_init(&made, o, false, f));
  return wrap(&made, tracker, f);
}

thf_status thf_tracker_add_parameter(thf_tracker *tracker, const char *path, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(path, f);
  nominal *o = NULL;
  struct tracker longer = {0};
  parameter added = {0};
  CHECK(parameter_find(&tracker->tracker.nominal->network, path, &added, f));
  if (sectors_differ(&tracker->tracker.nominal->network, added))
    return FAIL(f, FAULT_INPUT, "'%s' differs between the sectors: add 'sectorK.%s' for each", path,
                path);
  if (nominal_has(tracker->tracker.nominal, added))
    return FAIL(f, FAULT_INPUT, "parameter '%s' is given twice", path);
  CHECK(nominal_extend(tracker->tracker.nominal, added, &o, f));
  CHECK(tracker_init(&longer, o, tracker->tracker.recount, f));
  tracker_free(&tracker->tracker);
  tracker->tracker = longer;
  return THF_OK;
}

thf_status thf_tracker_set_recount(thf_tracker *tracker, int32_t recount, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  if (recount != 0 && recount != 1)
    return FAIL(f, FAULT_INPUT, "recount must be 0 or 1, not %d", recount);
  tracker->tracker.recount = recount;
  return THF_OK;
}

thf_status thf_tracker_clone(thf_tracker *tracker, thf_tracker **clone, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(clone, f);
  struct tracker made = {0};
  CHECK(tracker_clone(&tracker->tracker, &made, f));
  return wrap(&made, clone, f);
}

void thf_tracker_destroy(thf_tracker *tracker) {
  if (tracker) tracker_free(&tracker->tracker);
  free(tracker);
}

thf_status thf_tracker_follow(thf_tracker *tracker, const double *values, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(values, f);
  return tracker_follow(&tracker->tracker, values, f);
}

int32_t thf_tracker_count(const thf_tracker *tracker) {
  return tracker ? tracker->tracker.count : 0;
}

static bool has_mode(const thf_tracker *tracker, int32_t mode) {
  return mode >= 0 && mode < thf_tracker_count(tracker);
}

double thf_tracker_frequency(const thf_tracker *tracker, int32_t mode) {
  HOLD_ENVIRONMENT();
  return has_mode(tracker, mode) ? cimag(tracker->tracker.s[mode]) / TWO_PI : NAN;
}

double thf_tracker_growth_rate(const thf_tracker *tracker, int32_t mode) {
  return has_mode(tracker, mode) ? creal(tracker->tracker.s[mode]) : NAN;
}

int32_t thf_tracker_state(const thf_tracker *tracker, int32_t mode) {
  return has_mode(tracker, mode) ? (int32_t)tracker_state(&tracker->tracker, mode) : -1;
}

int32_t thf_tracker_flags(const thf_tracker *tracker, int32_t mode) {
  return has_mode(tracker, mode) ? tracker->tracker.flags[mode] : -1;
}

static int count_entered(tracker *t, int32_t *entered, int32_t *unstable, fault *f) {
  int counts[REGIONS] = {t->count - t->nominal->modes};
  if (entered && (!t->counted || t->failed))
    CHECK(tracker_entered(t, WHOLE_WINDOW, counts + WHOLE_WINDOW, f));
  if (unstable) CHECK(tracker_entered(t, UNSTABLE_SIDE, counts + UNSTABLE_SIDE, f));
  if (entered) *entered = counts[WHOLE_WINDOW];
  if (unstable) *unstable = counts[UNSTABLE_SIDE];
  return 0;
}

thf_status thf_tracker_entered(thf_tracker *tracker, int32_t *entered, int32_t *unstable,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  return count_entered(&tracker->tracker, entered, unstable, f);
}

/* Where thf_tracker_follow_all writes. All but the first may be NULL. */
typedef struct results {
  cplx *s;
  int32_t *states, *flags, *entered, *unstable;
} results;

static int follow_one(tracker *t, const double *values, int sample, results out, fault *f) {
  int32_t entered = -1, unstable = -1;
  int status = tracker_follow(t, values + at(0, sample, t->nominal->parameters), f);
  if (!status)
    status = count_entered(t, out.entered ? &entered : NULL, out.unstable ? &unstable : NULL, f);
  if (status == FAULT_MEMORY) return status;
  for (int k = 0; k < t->nominal->modes; k++) {
    ptrdiff_t i = at(k, sample, t->nominal->modes);
    out.s[i] = t->s[k];
    if (out.states) out.states[i] = t->failed ? THF_SAMPLE_FAILED : (int32_t)tracker_state(t, k);
    if (out.flags) out.flags[i] = t->flags[k];
  }
  if (out.entered) out.entered[sample] = entered;
  if (out.unstable) out.unstable[sample] = unstable;
  return 0;
}

thf_status thf_tracker_follow_all(thf_tracker *tracker, int32_t count, const double *values,
                                  double *eigenvalues, int32_t *states, int32_t *flags,
                                  int32_t *entered, int32_t *unstable, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(values, f);
  REQUIRE_POINTER(eigenvalues, f);
  CHECK(require_count("count", count, 0, INT32_MAX - 1, f));
  int parameters = tracker->tracker.nominal->parameters;
  for (ptrdiff_t i = 0; i < at(0, count, parameters); i++)
    if (!isfinite(values[i]))
      return FAIL(f, FAULT_INPUT, "the values must be finite, but sample %td has %g",
                  i / parameters + 1, values[i]);
  results out = {(cplx *)eigenvalues, states, flags, entered, unstable};
  for (int sample = 0; sample < count; sample++) {
    fault cause;
    if (follow_one(&tracker->tracker, values, sample, out, &cause)) return FAIL_MEMORY(f);
  }
  return THF_OK;
}

thf_status thf_tracker_derivatives(thf_tracker *tracker, const double *direction,
                                   double *derivatives, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(direction, f);
  REQUIRE_POINTER(derivatives, f);
  return tracker_derivatives(&tracker->tracker, direction, (cplx *)derivatives, f);
}

thf_status thf_tracker_modes(thf_tracker *tracker, thf_modes **modes, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(tracker, f);
  REQUIRE_POINTER(modes, f);
  thf_modes *made = NEW(thf_modes, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = tracker_spectrum(&tracker->tracker, &made->spectrum, f);
  if (status) free(made);
  else *modes = made;
  return status;
}
