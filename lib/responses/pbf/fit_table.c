/* The fit of measured data. */
#include "responses/pbf/columns.h"
#include "responses/pbf/search.h"

enum { MOST_NOISE_ROWS = 5000 };
static const double USELESS_ERROR = 0.8;

/* Turns equations for G into those for G e^{-s delay}. */
static void retard(int count, pbf_row *rows, double delay) {
  for (pbf_row *r = rows; r < rows + count; r++) {
    r->direction *= cexp(make_cplx(0, r->omega * delay));
    r->value *= cexp(make_cplx(0, -r->omega * delay));
  }
}

/* An impulse response that runs from -T to T is causal once it is delayed by T. */
static int choose_advance(pole_search *s, table_rows *data, double *advance, fault *f) {
  double lowest, rating, tried = 0;
  CHECK(search_rate_rows(s, &lowest, f));
  for (int k = 0, idle = 0; k < 14 && (idle < 2 || *advance == 0); k++, idle++) {
    retard(data->fitted_count, data->fitted, pow(1.4, k) - tried);
    tried = pow(1.4, k);
    CHECK(search_rate_rows(s, &rating, f));
    /* It must lower the error by a third. */
    if (rating < lowest - 0.8 * data->fitted_count) lowest = rating, *advance = tried, idle = -1;
  }
  retard(data->fitted_count, data->fitted, *advance - tried);
  retard(data->count, data->all, *advance);
  return 0;
}

static const char *likely_cause(const table_rows *data, pbf_bound bound) {
  if (fabs(data->lag) > PBF_LONGEST_DELAY)
    return "is its phase in degrees, or its band too wide for its delay?";
  if (data->lag < -1) return "its phase rises with frequency, whereas that of a delay falls";
  if (bound != PBF_STABLE) return "is it passive, with its phase in radians?";
  return "is its phase in radians, and are its rows close enough to follow it?";
}

static int fit_rows(pole_search *s, table_rows *data, bool two_sided, pbf_bound bound, pbf_fit *fit,
                    fault *f) {
  fitter *w = &s->fitter;
  CHECK(search_open(s, bound, data->unit, f));
  CHECK(fitter_set_rows(w, data->fitted_count, data->fitted, f));
  w->size = data->size;
  s->lag = data->lag;
  if (two_sided) CHECK(choose_advance(s, data, &fit->advance, f));
  if (fabs(data->lag) < 1.2 * PBF_LONGEST_DELAY) CHECK(search_poles(s, f));
  table_rows_error(data, &w->model, &fit->rms, &fit->largest);
  if (!(fit->rms < USELESS_ERROR))
    return FAIL(f, FAULT_INPUT, "no stable fit follows the table (%.0f%% off): %s", 100 * fit->rms,
                likely_cause(data, bound));
  fit->advance /= data->high;
  if (data->count <= MOST_NOISE_ROWS) w->rows = data->count, w->row = data->all;
  CHECK(noise_factor(w, data->unit, &fit->noise, f));
  return fitter_export(w, data->high, data->unit, &fit->model, f);
}

int pbf_fit_table(const pbf_table *table, pbf_bound bound, double tolerance, pbf_fit *fit,
                  fault *f) {
  pole_search s = {0};
  table_rows data;
  arena scratch = {0};
  int status = table_rows_make(table, bound == PBF_POSITIVE_REAL, &data, &scratch, f);
  *fit = (pbf_fit){.bound = bound, .low = data.low, .high = data.high};
  /* A little is left for the bound, and for rows that were thinned. */
  s.tolerance = tolerance > 0 ? 0.9 * clamp(tolerance, 1e-12, 0.3) : data.filled ? 0.01 : 5e-9;
  if (!status && data.unit > 0) status = fit_rows(&s, &data, table->two_sided, bound, fit, f);
  if (status) pbf_fit_free(fit);
  arena_free(&s.fitter.storage);
  arena_free(&scratch);
  return status;
}
