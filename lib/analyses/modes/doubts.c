#include "analyses/modes/doubts.h"

#define POOR_RESIDUAL 1e-7
#define POOR_CONDITION 30
#define TRUSTED_ERROR 3e-7
#define NOISE_DEVIATIONS 2
#define LEAST_NOISE 1e-6 /* relative to |s|: below it, a table counts as exact */

/* The logarithm of how much nearer a law's poles are to s than to `other`. */
static double nearness(const law *l, cplx s, cplx other) {
  return creal(law_log_denominator(l, other) - law_log_denominator(l, s));
}

bool is_response_pole(const network *net, cplx s) {
  for (int i = 0; i < net->element_count; i++)
    for (int k = 0; k < net->element[i].law_count; k++)
      if (nearness(&net->element[i].law[k], s, s + 1e-6 * cabs(s)) > log(50)) return true;
  return false;
}

bool is_ill_conditioned(const network *net, double error) {
  double expected = fmax(TRUSTED_ERROR, net->options.tolerance);
  for (int i = 0; i < net->subdomain_count; i++)
    if (net->subdomain[i].basis)
      expected = fmax(expected, POOR_CONDITION * net->subdomain[i].basis->accuracy);
  return !(error < expected);
}

/* Each pole of a fit draws a zero to itself, so the fit is trusted only halfway to them. */
static double fit_floor(const response *r) {
  return r->data_depth > 0 ? -r->data_depth / 2 : -INFINITY;
}

double lowest_trusted_growth(const network *net) {
  double lowest = -INFINITY;
  for (int i = 0; i < net->element_count; i++)
    for (int k = 0; k < net->element[i].law_count; k++)
      lowest = fmax(lowest, fit_floor(net->element[i].law[k].response));
  return lowest;
}

/* Data say nothing of frequencies beyond them, nor of where a fit happens to put its poles. */
const element *leans_on_fit(const network *net, cplx s) {
  for (int i = 0; i < net->element_count; i++)
    for (int k = 0; k < net->element[i].law_count; k++) {
      const law *l = &net->element[i].law[k];
      double slack = 0.02 * l->response->data_high;
      if (slack == 0) continue;
      if (cimag(s) < l->response->data_low - slack || cimag(s) > l->response->data_high + slack ||
          creal(s) < fit_floor(l->response))
        return &net->element[i];
    }
  return NULL;
}

bool is_within_noise(cplx s, noise_shift noise) {
  return NOISE_DEVIATIONS * noise.deviation > fmax(fabs(creal(s)), LEAST_NOISE * cabs(s));
}

void note_doubts(const network *net, double error, noise_shift noise, mode *m, notes *warnings) {
  double frequency = cimag(m->s) / TWO_PI;
  const element *fitted = leans_on_fit(net, m->s);
  if (!(m->residual < POOR_RESIDUAL))
    notes_add(warnings, "the mode at %.6g Hz converged only to a residual of %.0e", frequency,
              m->residual);
  else if (is_ill_conditioned(net, error))
    notes_add(warnings,
              "the mode at %.6g Hz, %.6g 1/s is ill-conditioned: its error may reach %.0e",
              frequency, creal(m->s), fmin(1, error));
  else if (fitted)
    notes_add(
        warnings,
        "the mode at %.6g Hz, %.6g 1/s lies far from the data of '%s', and rests on their fit",
        frequency, creal(m->s), fitted->name);
  else if (is_within_noise(m->s, noise))
    notes_add(warnings,
              "the mode at %.6g Hz, %.6g 1/s may be stable or not: the noise in the data of '%s' "
              "could move its growth rate by %.2g 1/s",
              frequency, creal(m->s), noise.source, NOISE_DEVIATIONS * noise.deviation);
  else return;
  m->flags |= MODE_DOUBTFUL;
}
