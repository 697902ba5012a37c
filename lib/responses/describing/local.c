/* A local response. The network makes one part of a flame from each station, with weights that are
 * linear between stations, so the stations must be close in phase. */
#include "responses/describing/family.h"
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

/* The largest turn of phase between stations. The mean gain is low by a twelfth of its square. */
#define PHASE_STEP 0.25

typedef struct local {
  response response;
  double *fraction;
  const response **station;
} local;

/* The mean over the flame's length, which is its global response if its weight is uniform. */
static cplx value(const law *l, cplx s, cplx *slope) {
  const response *r = l->response;
  const double *x = r->station;
  cplx sum = *slope = 0;
  for (int k = 0, last = r->station_count - 1; k <= last; k++) {
    double weight = (k < last ? (x[k] + x[k + 1]) / 2 : 1) - (k ? (x[k - 1] + x[k]) / 2 : 0);
    law own = *l;
    own.response = r->station_response[k];
    cplx own_slope = 0;
    sum += weight * law_value(&own, s, &own_slope);
    *slope += weight * own_slope;
  }
  return sum;
}

static void destroy(response *r) {
  local *whole = (local *)r;
  for (int k = 0; k < r->station_count; k++) response_release(whole->station[k]);
  free(whole->station);
  free(whole->fraction);
}

static const response_ops ops = {
    .kind = "local", .value = value, .realise = realise_by_fit, .destroy = destroy};

int response_of_stations(int count, const double *fraction, const response *const *station,
                         response **out, fault *f) {
  local *whole = (local *)response_new(sizeof *whole, &ops);
  if (!whole) return FAIL_MEMORY(f);
  response *r = &whole->response;
  r->station = whole->fraction = DUPLICATE(double, fraction, count);
  r->station_response = whole->station = NEW(const response *, count);
  if (!whole->fraction || !whole->station) {
    response_release(r);
    return FAIL_MEMORY(f);
  }
  r->station_count = count;
  inherit_parameters(r, station[0]);
  for (int k = 0; k < count; k++) {
    whole->station[k] = response_retain(station[k]);
    inherit_data_band(r, station[k]);
  }
  *out = r;
  return 0;
}

typedef struct station_list {
  int count;
  double *fraction;
  response **station;
} station_list;

/* Between n-tau responses of one cutoff lies another, which needs no fit to be stepped in time. */
static int station_between(const response *first, const response *second, lag between, double t,
                           response **out, fault *f) {
  const double *a = first->parameter, *b = second->parameter;
  if (first->ops != second->ops || strcmp(first->ops->kind, "n-tau") != 0 || a[2] != b[2])
    return family_at(first, second, between, t, true, out, f);
  response *exact;
  CHECK(response_n_tau(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2], &exact, f));
  int status = family_at(exact, NULL, (lag){0, 0}, 0, true, out, f);
  response_release(exact);
  return status;
}

static int add_between(station_list *list, const double *fraction, const response *const *given,
                       double high, int room, fault *f) {
  lag between = lag_between(given[0], given[1], high);
  double turn = fmax(fabs(between.phase), fabs(between.phase + between.delay * high));
  double pieces = ceil(turn / PHASE_STEP - 1e-9);
  if (pieces - 1 > room)
    return FAIL(f, FAULT_INPUT, "up to %g Hz the phase along the flame needs over %d stations",
                high / TWO_PI, MOST_STATIONS);
  for (int k = 1; k < (int)pieces; k++) {
    CHECK(station_between(given[0], given[1], between, k / pieces, &list->station[list->count], f));
    list->fraction[list->count++] = fraction[0] + k / pieces * (fraction[1] - fraction[0]);
  }
  return 0;
}

static int list_stations(station_list *list, int count, const double *fraction,
                         const response *const *given, double high, fault *f) {
  for (int k = 0; k < count; k++) {
    bool repeated = false;
    for (int earlier = 0; earlier < k && !repeated; earlier++)
      repeated = same_poles(given[earlier], given[k]);
    CHECK(family_at(given[k], NULL, (lag){0, 0}, 0, repeated, &list->station[list->count], f));
    list->fraction[list->count++] = fraction[k];
    int room = MOST_STATIONS - list->count - (count - 1 - k);
    if (k + 1 < count) CHECK(add_between(list, fraction + k, given + k, high, room, f));
  }
  return 0;
}

int response_local(int count, const double *fraction, const response *const *station, double high,
                   response **out, fault *f) {
  CHECK(require_family("fraction", count, MOST_STATIONS, fraction, station, f));
  if (fraction[count - 1] > 1)
    return FAIL(f, FAULT_INPUT, "fraction must be at most 1, not %g", fraction[count - 1]);
  station_list list = {0, NEW(double, MOST_STATIONS), NEW(response *, MOST_STATIONS)};
  int status = list.fraction && list.station
                   ? list_stations(&list, count, fraction, station, high, f)
                   : FAIL_MEMORY(f);
  if (!status)
    status = response_of_stations(list.count, list.fraction, (const response *const *)list.station,
                                  out, f);
  for (int k = 0; k < list.count; k++) response_release(list.station[k]);
  free(list.station);
  free(list.fraction);
  return status;
}
