/* Where poles may lie, and the sets from which fits start. */
#include "base/sort.h"
#include "responses/pbf/fitter.h"

enum { NEIGHBOURS = 8, OUTER_TERMS = 4 };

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
  return reach / 2 + w->outer_damping * fabs(omega - inside);
}

/* Precise data can show a real pole well within their spacing. Below its data, an impedance may be
 * a compliance, which is a real pole next to 0. */
static double slowest_real_pole(const fitter *w) {
  bool compliant = w->bound == PBF_POSITIVE_REAL && w->row[0].omega > 0;
  return (compliant ? 1e-5 : clamp(30 * w->noise, 1e-4, 1)) * least_damping(w, 0);
}

pbf_term confine_term(const fitter *w, pbf_term t) {
  double damping = fmin(-t.c, FARTHEST);
  if (t.omega == 0) return (pbf_term){t.a, -fmax(damping, slowest_real_pole(w) / 2), 0};
  double omega = clamp(t.omega, sqrt(damping * least_damping(w, 0)), FARTHEST);
  double ringing = sqrt(fmax(0, square(omega) - square(damping)));
  return (pbf_term){t.a, -fmax(damping, least_damping(w, ringing)), omega};
}

static void place_term(fitter *w, double damping, double omega) {
  if (w->model.count < PBF_MOST_TERMS)
    w->model.term[w->model.count++] = confine_term(w, (pbf_term){0, -damping, omega});
}

/* The cosine series of e^{t depth} times the impulse response over twice the delay is a row of
 * evenly spaced terms, whose error falls as e^{-2 depth delay}. The terms beyond the band roll it
 * off, and two real poles free F(0) from F(infinity). */
bool place_uniform(fitter *w, double delay, double tolerance) {
  double depth = 1.3 - log(tolerance) / 2;
  double spacing = PI / (2 * delay);
  double first = fmax(0, floor(w->row[0].omega / spacing - 2 * depth));
  double count = ceil(1 / spacing + 1.1 * depth) - first;
  if (count + 2 > PBF_MOST_TERMS) return false;
  double damping = depth / delay;
  w->model.count = 0;
  for (int k = 0; k < count; k++)
    place_term(w, damping, hypot(damping, (first + k + 0.5) * spacing));
  place_term(w, 0.5 * damping, 0);
  place_term(w, 0.7 * damping, 0);
  w->level = tolerance;
  return true;
}

static void place_pair(fitter *w, cplx pole) { place_term(w, -creal(pole), cabs(pole)); }

/* A pair, and one halfway to the nearest pair below it, or to the real axis. A resonance that
 * stands apart from the others also gets terms at its frequency, each `ratio` times as wide as the
 * last. */
static void place_linked(fitter *w, int count, const cplx *pole, cplx own, double ratio) {
  cplx below = creal(own);
  double gap = 1;
  for (const cplx *p = pole; p < pole + count; p++) {
    if (*p != own) gap = fmin(gap, cabs(*p - own));
    if (cimag(*p) > 0 && cimag(*p) < cimag(own) && cabs(*p - own) < cabs(below - own)) below = *p;
  }
  place_pair(w, own);
  place_pair(w, (own + below) / 2);
  for (int k = 1; k < 14 && -creal(own) * pow(ratio, k) < 2 * gap; k++)
    place_pair(w, make_cplx(creal(own) * pow(ratio, k), cimag(own)));
}

/* Each term vanishes at 0 and at infinity, which ties the phase of its residue to its pole. Other
 * phases need terms along a line that runs from the real axis, through the poles, and outwards. */
void place_interleaved(fitter *w, int count, const cplx *pole, double ratio) {
  cplx top = 0, bottom = 0;
  w->model.count = 0;
  for (const cplx *p = pole; p < pole + count; p++) {
    if (cimag(*p) == 0) place_term(w, -creal(*p) / 2, 0);
    else place_linked(w, count, pole, *p, ratio);
    if (cimag(*p) > cimag(top)) top = *p;
    if (cimag(*p) > 0 && (bottom == 0 || cabs(*p) < cabs(bottom))) bottom = *p;
  }
  for (int k = 0; top != 0 && k < OUTER_TERMS; k++) {
    if (k < 2) place_term(w, -creal(bottom) * (0.5 + 0.2 * k), 0);
    place_pair(w, top += creal(top) * make_cplx(0.5, -0.5));
  }
}

/* Wide terms across the band; terms that crowd geometrically towards its edges from outside, where
 * a passive model stores its reactance; and real poles that crowd towards a branch point at 0. */
void place_geometric(fitter *w) {
  double low = fmax(0, w->row[0].omega);
  w->model.count = 0;
  for (int k = 0; k < 4; k++) place_term(w, 0.4, hypot(0.4, (k + 0.5) / 4));
  for (int k = 0; k < 16; k++) place_term(w, 0, 1 + 0.02 * pow(1.7, k));
  for (int k = 1; low > 0 && k < 8; k++) place_term(w, 0, low * (1 - square(k / 8.0)));
  for (int k = 0; k < 12 && (k == 0 || w->model.term[w->model.count - 1].c < -low / 4); k++)
    place_term(w, 8 * pow(2.5, -k), 0);
  if (low > 0) place_term(w, 0, 0);
}
