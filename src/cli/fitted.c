#include "cli/fitted.h"

#include <math.h>

int fit_errors(const thf_response *fit, fit_summary *s) {
  double errors[2];
  CALL(NOWHERE, thf_response_fit_report(fit, s->band, errors, &s->count, &s->real_count, why()));
  s->rms_error = errors[0];
  s->largest_error = errors[1];
  return 0;
}

int fit_summarise(const thf_response *fit, pool *memory, fit_summary *s) {
  TRY(fit_errors(fit, s));
  s->terms = POOL_NEW(memory, double, 3 * s->count);
  s->real_terms = POOL_NEW(memory, double, 2 * s->real_count);
  return library_status(
      NOWHERE, thf_response_coefficients(fit, &s->constant, s->terms, s->real_terms, why()));
}

int response_at(const thf_response *response, double frequency, double complex *value) {
  const double s[2] = {0, 2 * M_PI * frequency};
  return library_status(NOWHERE, thf_response_value(response, NULL, s, (double *)value, why()));
}

double nearest_turn(double angle, double near) { return near + remainder(angle - near, 2 * M_PI); }
