/* Fits a measured response, and says what is doubtful about the fit. */
#include "case/tables/measured.h"

#include <math.h>
#include <string.h>

static const double POOR_FIT = 0.1;

/* The change of phase from the lowest frequency to the highest, if the rows are in order. */
static double phase_rise(const measured *m) {
  int rows = m->rows[1];
  if (m->columns == THF_REAL_IMAG && m->frequency[0] != m->frequency[1] &&
      (rows != m->rows[0] ||
       memcmp(m->frequency[0], m->frequency[1], (size_t)rows * sizeof(double)) != 0))
    return 0;
  double rise = 0, before = 0;
  for (int row = 0; row < rows; row++) {
    double phase = m->columns == THF_GAIN_PHASE ? m->values[1][row]
                                                : atan2(m->values[1][row], m->values[0][row]);
    if (row)
      rise += remainder(phase - before, 2 * M_PI) *
              (m->frequency[1][row] < m->frequency[1][row - 1] ? -1 : 1);
    before = phase;
  }
  return rise;
}

static thf_status fit_table(const measured *m, bool conjugate, int32_t constraint, double tolerance,
                            pool *memory, thf_response **fit) {
  double *second = conjugate ? POOL_NEW(memory, double, m->rows[1]) : m->values[1];
  for (int row = 0; conjugate && row < m->rows[1]; row++) second[row] = -m->values[1][row];
  return thf_response_table(m->columns, m->rows[0], m->frequency[0], m->values[0], m->rows[1],
                            m->frequency[1], second, constraint, tolerance, fit, why(memory));
}

static const char *other_convention(const measured *m) {
  return m->conjugated ? "plus-i-omega-t" : "minus-i-omega-t";
}

static int refuse_fit(const measured *m, thf_status status, int32_t constraint, double tolerance,
                      pool *memory) {
  const char *cause = pool_format(memory, "%s", library_message(m->at));
  if (status == THF_NO_MEMORY ||
      fit_table(m, true, constraint, tolerance, memory, pool_response(memory)))
    return REFUSE(m->at, status, "%s", cause);
  return REFUSE(m->at, status, "%s; its conjugate can be fitted, so try 'convention: %s'", cause,
                other_convention(m));
}

/* Data of the other sign of time are not causal in ours, so they fit badly or need many terms. A
 * phase that falls by most of a turn is a delay's, and is not worth a second fit. */
static int check_convention(const measured *m, int32_t constraint, double tolerance, pool *memory) {
  if (constraint == THF_FIT_TWO_SIDED || phase_rise(m) < -1.5 * M_PI) return 0;
  double errors[2][2];
  int32_t pairs[2], real[2];
  CALL(m->at, thf_response_fit_report(m->fit, NULL, errors[0], &pairs[0], &real[0], why(memory)));
  int poles = 2 * pairs[0] + real[0];
  if (errors[0][0] < 1e-6 && poles < 6) return 0;
  thf_response **other = pool_response(memory);
  thf_status status = fit_table(m, true, constraint, tolerance, memory, other);
  if (status) return status == THF_NO_MEMORY ? library_status(m->at, status) : 0;
  CALL(m->at, thf_response_fit_report(*other, NULL, errors[1], &pairs[1], &real[1], why(memory)));
  int other_poles = 2 * pairs[1] + real[1];
  bool closer = errors[0][0] > 1e-6 && errors[1][0] < errors[0][0] / 3;
  bool shorter = errors[1][0] < 1.2 * fmax(errors[0][0], 1e-6) && poles >= 3 * other_poles + 6;
  if (closer || shorter)
    warn(m->at,
         "the conjugate of these data fits far better, within %.2g with %d poles against %.2g with "
         "%d; check "
         "their sign of time, and try 'convention: %s'",
         errors[1][0], other_poles, errors[0][0], poles, other_convention(m));
  return 0;
}

int measured_fit(measured *m, int32_t constraint, double tolerance, pool *memory) {
  thf_response **fit = pool_response(memory);
  thf_status status = fit_table(m, false, constraint, tolerance, memory, fit);
  if (status) return refuse_fit(m, status, constraint, tolerance, memory);
  m->fit = *fit;
  double errors[2];
  CALL(m->at, thf_response_fit_report(m->fit, NULL, errors, NULL, NULL, why(memory)));
  if (tolerance > 0 && errors[0] > tolerance)
    warn(m->at, "the fit's RMS error is %.2g, above the tolerance of %g", errors[0], tolerance);
  else if (tolerance == 0 && errors[0] > POOR_FIT)
    warn(m->at,
         "the fit is poor, with an RMS error of %.0f%%: the data are noisy or not causal; check "
         "the units, and that a delay makes the phase fall",
         100 * errors[0]);
  return check_convention(m, constraint, tolerance, memory);
}
