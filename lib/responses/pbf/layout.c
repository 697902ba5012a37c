/* Where poles may lie, and the layouts from which fits start. */
#include "responses/pbf/fitter.h"

enum { NEIGHBOURS = 8, SKIRT_TERMS = 8 };

/* Half the distance to the farthest of the nearest rows, which on an even grid is one spacing.
 * Outside the data it grows with the distance from them. */
double least_damping(const fitter *w, double omega) {
  double inside = clamp(omega, w->row[0].omega, w->row[w->rows - 1].omega);
  int span = imin(NEIGHBOURS, w->rows) - 1;
  int low = 0, high = w->rows - 1 - span;
  while (low < high) {
    int middle = (low + high) / 2;
    if (inside - w->row[middle].omega > w->row[middle + span + 1].omega - inside) low = middle + 1;
    else high = middle;
  }
  double reach = fmax(inside - w->row[low].omega, w->row[low + span].omega - inside);
  return reach / 2 + w->bluntness * fabs(omega - inside);
}

/* Below its data, an impedance may be a compliance, which is a real pole next to 0. */
static double slowest_real_pole(const fitter *w) {
  bool compliant = w->bound == PBF_POSITIVE_REAL && w->row[0].omega > 0;
  return (compliant ? 1e-5 : 1) * least_damping(w, 0);
}

pbf_term confine_term(const fitter *w, pbf_term t) {
  double damping = fmin(-t.c, FARTHEST);
  if (t.omega == 0) return (pbf_term){t.a, -fmax(damping, slowest_real_pole(w) / 2), 0};
  double omega = clamp(t.omega, sqrt(damping * least_damping(w, 0)), FARTHEST);
  double ringing = sqrt(fmax(0, square(omega) - square(damping)));
  return (pbf_term){t.a, -fmax(damping, least_damping(w, ringing)), omega};
}

static void lay_term(fitter *w, double damping, double omega) {
  w->model.term[w->model.count++] = confine_term(w, (pbf_term){0, -damping, omega});
}

/* The cosine series of e^{t depth} times the impulse response over twice the delay is a row of
 * evenly spaced terms, whose error falls as e^{-2 depth delay}. The terms beyond the band roll it
 * off, and two real poles free F(0) from F(infinity). */
bool lay_comb(fitter *w, double delay, double tolerance) {
  double depth = 1.3 - log(tolerance) / 2;
  double spacing = PI / (2 * delay);
  double first = fmax(0, floor(w->row[0].omega / spacing - 2 * depth));
  double count = ceil(1 / spacing + 1.1 * depth) - first;
  if (count + 2 + SKIRT_TERMS > PBF_MOST_TERMS) return false;
  double damping = depth / delay;
  w->model.count = 0;
  for (int k = 0; k < count; k++) lay_term(w, damping, hypot(damping, (first + k + 0.5) * spacing));
  lay_term(w, 0.5 * damping, 0);
  lay_term(w, 0.7 * damping, 0);
  w->level = tolerance;
  return true;
}

/* Ever wider terms above a comb, to roll off what comes much sooner than its delay. */
void lay_skirt(fitter *w) {
  double damping = -w->model.term[0].c;
  for (int k = 0; k < SKIRT_TERMS && damping < 1; k++) {
    damping *= 1.6;
    lay_term(w, damping, 1 + 2 * damping);
  }
}

/* Wide terms across the band; terms that crowd geometrically towards its edges from outside, where
 * a passive model stores its reactance; and real poles that crowd towards a branch point at 0. */
void lay_ladder(fitter *w) {
  double low = fmax(0, w->row[0].omega);
  w->model.count = 0;
  for (int k = 0; k < 4; k++) lay_term(w, 0.4, hypot(0.4, (k + 0.5) / 4));
  for (int k = 0; k < 16; k++) lay_term(w, 0, 1 + 0.02 * pow(1.7, k));
  for (int k = 1; low > 0 && k < 8; k++) lay_term(w, 0, low * (1 - square(k / 8.0)));
  for (int k = 0; k < 12 && (k == 0 || w->model.term[w->model.count - 1].c < -low / 4); k++)
    lay_term(w, 8 * pow(2.5, -k), 0);
  if (low > 0) lay_term(w, 0, 0);
}

/* A matched filter. Over n rows of noise, each delay explains about 2 / n of the residual. */
double echo_delay(const fitter *w) {
  double width = w->row[w->rows - 1].omega - w->row[0].omega;
  int delays = (int)fmin(PBF_LONGEST_DELAY, 1.2 * w->rows / width), best = 0;
  cplx match[PBF_LONGEST_DELAY] = {0};
  double energy = 0;
  for (const pbf_row *r = w->row; r < w->row + w->rows; r++) {
    double residual = row_residual(&w->model, r);
    cplx part = residual * r->direction, turn = cexp(make_cplx(0, -r->omega));
    energy += square(residual);
    for (int t = 0; t < delays; t++, part *= turn) match[t] += part;
  }
  for (int t = 1; t < delays; t++)
    if (abs2(match[t]) > abs2(match[best])) best = t;
  bool resolved = best * width > PI;
  return resolved && abs2(match[best]) > fmax(0.1, 16.0 / w->rows) * energy ? best : 0;
}
