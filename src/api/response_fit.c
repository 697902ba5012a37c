/* Responses that are sums of pole base functions. */
#include "response_handle.h"
#include "responses/laws/kinds.h"
#include "responses/laws/rational.h"

static int read_column(const char *name, const char *frequency_name, int32_t rows,
                       const double *frequency, const double *value, pbf_column *column,
                       arena *scratch, fault *f) {
  if (rows < 2 || rows > PBF_MOST_ROWS)
    return FAIL(f, FAULT_INPUT, "a table's %s column needs 2 to %d rows, not %d", name,
                PBF_MOST_ROWS, rows);
  CHECK(require_finite_array(frequency_name, rows, frequency, f));
  CHECK(require_finite_array(name, rows, value, f));
  double *omega = SCRATCH(scratch, double, rows);
  if (!omega) return FAIL_MEMORY(f);
  for (int i = 0; i < rows; i++) omega[i] = TWO_PI * frequency[i];
  *column = (pbf_column){rows, omega, value};
  return 0;
}

thf_status thf_response_table(int32_t columns, int32_t first_rows, const double *first_frequency,
                              const double *first, int32_t second_rows,
                              const double *second_frequency, const double *second,
                              int32_t constraint, double tolerance, thf_response **response,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  static const pbf_bound bounds[] = {[THF_FIT_STABLE] = PBF_STABLE,
                                     [THF_FIT_PASSIVE_IMPEDANCE] = PBF_POSITIVE_REAL,
                                     [THF_FIT_PASSIVE_REFLECTION] = PBF_BOUNDED_REAL,
                                     [THF_FIT_TWO_SIDED] = PBF_STABLE};
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_choice("columns", columns, 2, "THF_GAIN_PHASE or THF_REAL_IMAG", f));
  CHECK(require_choice("constraint", constraint, COUNT_OF(bounds), "one of THF_FIT_*", f));
  CHECK(require_nonnegative("tolerance", tolerance, f));
  pbf_table table = {.polar = columns == THF_GAIN_PHASE,
                     .two_sided = constraint == THF_FIT_TWO_SIDED};
  arena scratch = {0};
  struct response *made;
  int status = read_column("first", "first_frequency", first_rows, first_frequency, first,
                           &table.first, &scratch, f);
  if (!status)
    status = read_column("second", "second_frequency", second_rows, second_frequency, second,
                         &table.second, &scratch, f);
  if (!status) status = response_table(&table, bounds[constraint], tolerance, &made, f);
  arena_free(&scratch);
  return deliver_response(status, &made, response);
}

static int check_terms(const char *name, int32_t count, int width, const double *terms, fault *f) {
  if (count < 0 || count > RESPONSE_MOST_TERMS)
    return FAIL(f, FAULT_INPUT, "the number of %s must be 0 to %d, not %d", name,
                RESPONSE_MOST_TERMS, count);
  CHECK(require_finite_array(name, width * count, terms, f));
  for (int k = 0; k < count; k++)
    if (terms[width * k + 1] >= 0)
      return FAIL(f, FAULT_INPUT, "%s[%d] is not stable: its %s must be negative, not %g", name, k,
                  width == 3 ? "c" : "pole", terms[width * k + 1]);
  return 0;
}

thf_status thf_response_pbf(double constant, int32_t count, const double *terms, int32_t real_count,
                            const double *real_terms, thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_finite("constant", constant, f));
  CHECK(check_terms("terms", count, 3, terms, f));
  CHECK(check_terms("real_terms", real_count, 2, real_terms, f));
  pbf model = {constant, count + real_count, NEW(pbf_term, count + real_count)};
  if (!model.term) return FAIL_MEMORY(f);
  for (int k = 0; k < count; k++)
    model.term[k] = (pbf_term){terms[3 * k], terms[3 * k + 1], fabs(terms[3 * k + 2])};
  for (int k = 0; k < real_count; k++)
    model.term[count + k] = (pbf_term){real_terms[2 * k] / 2, real_terms[2 * k + 1] / 2, 0};
  struct response *made;
  int status = response_pbf(&model, &made, f);
  pbf_free(&model);
  return deliver_response(status, &made, response);
}

thf_status thf_response_fit(const thf_response *response, const double *port, double frequency_high,
                            double tolerance, thf_response **fit, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  law l;
  REQUIRE_POINTER(fit, f);
  CHECK(law_at_port(response, port, &l, f));
  CHECK(require_positive("frequency_high", frequency_high, f));
  CHECK(require_nonnegative("tolerance", tolerance, f));
  realisation_request request = {.high = TWO_PI * frequency_high,
                                 .tolerance = tolerance > 0 ? tolerance : 1e-6,
                                 .passivity =
                                     l.response->needs_port ? PASSIVITY_IMPEDANCE : PASSIVITY_NONE};
  struct response *made;
  return deliver_response(response_fitted(&l, &request, &made, f), &made, fit);
}

static int find_fit(const thf_response *fit, const pbf_fit **found, fault *f) {
  REQUIRE_POINTER(fit, f);
  *found = response_fit_of(response_of(fit));
  if (*found) return 0;
  return FAIL(f, FAULT_INPUT, "a response of kind '%s' is not a fit: see thf_response_fit",
              response_of(fit)->ops->kind);
}

thf_status thf_response_rescale(const thf_response *fit, double factor, thf_response **rescaled,
                                thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  const pbf_fit *found;
  REQUIRE_POINTER(rescaled, f);
  CHECK(find_fit(fit, &found, f));
  CHECK(require_positive("factor", factor, f));
  response *made;
  return deliver_response(response_rescaled(found, factor, &made, f), &made, rescaled);
}

thf_status thf_response_fit_report(const thf_response *fit, double band[2], double errors[2],
                                   int32_t *count, int32_t *real_count, thf_error *error) {
  HOLD_ENVIRONMENT();
  const pbf_fit *found;
  CHECK(find_fit(fit, &found, FAULT_OF(error)));
  int oscillators = pbf_order(&found->model) - found->model.count;
  if (band) band[0] = found->low / TWO_PI, band[1] = found->high / TWO_PI;
  if (errors) errors[0] = found->rms, errors[1] = found->largest;
  if (count) *count = oscillators;
  if (real_count) *real_count = found->model.count - oscillators;
  return 0;
}

thf_status thf_response_coefficients(const thf_response *fit, double *constant, double *terms,
                                     double *real_terms, thf_error *error) {
  HOLD_ENVIRONMENT();
  const pbf_fit *found;
  fault *f = FAULT_OF(error);
  CHECK(find_fit(fit, &found, f));
  if (found->advance > 0)
    return FAIL(f, FAULT_UNSUPPORTED, "a two-sided fit is not a sum of pole base functions alone");
  if (constant) *constant = found->model.constant;
  for (int k = 0; k < found->model.count; k++) {
    pbf_term t = found->model.term[k];
    if (t.omega > 0 && terms) *terms++ = t.a, *terms++ = t.c, *terms++ = t.omega;
    if (t.omega == 0 && real_terms) *real_terms++ = 2 * t.a, *real_terms++ = 2 * t.c;
  }
  return 0;
}
