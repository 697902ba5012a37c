#include "pbf/fitter.h"

enum { GUARDS_A_SIDE = 100, SPARE_GUARDS = 40, NEIGHBOURS = 8 };

/* No pole lies farther out than this many bands. */
static const double FARTHEST = 300;

int fitter_open(fitter *w, pbf_bound bound, double peak, fault *f) {
  double limit = bound == PBF_BOUNDED_REAL ? 1 / peak : 1.02;
  *w = (fitter){.bound = bound, .limit = limit, .stiffness = 3};
  w->model.term = SCRATCH(&w->storage, pbf_term, PBF_MOST_TERMS);
  return w->model.term ? 0 : FAIL_MEMORY(f);
}

/* Half the distance to the farthest of the nearest rows. On an even grid that is one spacing, and
 * outside the data it grows with the distance from them. */
double least_damping(const fitter *w, double omega) {
  int span = imin(NEIGHBOURS, w->rows) - 1;
  int low = 0, high = w->rows - 1 - span;
  while (low < high) {
    int middle = (low + high) / 2;
    if (omega - w->row[middle].omega > w->row[middle + span + 1].omega - omega) low = middle + 1;
    else high = middle;
  }
  return fmax(omega - w->row[low].omega, w->row[low + span].omega - omega) / 2;
}

pbf_term confine_term(const fitter *w, pbf_term t) {
  double slowest = least_damping(w, 0);
  double damping = fmin(-t.c, FARTHEST);
  if (t.omega == 0) return (pbf_term){t.a, -fmax(damping, slowest / 2), 0};
  double omega = clamp(t.omega, sqrt(damping * slowest), FARTHEST);
  double ringing = sqrt(fmax(0, square(omega) - square(damping)));
  return (pbf_term){t.a, -fmax(damping, least_damping(w, ringing)), omega};
}

/* The cosine series of e^{t depth} times the impulse response over twice the delay is a row of
 * evenly spaced terms, whose error falls as e^{-2 depth delay}. The terms above the band roll it
 * off, and two real poles free F(0) from F(infinity). */
bool lay_comb(fitter *w, double delay, double tolerance) {
  double depth = 1.3 - log(tolerance) / 2;
  double spacing = PI / (2 * delay);
  double count = ceil(1 / spacing + 1.1 * depth);
  if (count + 2 > PBF_MOST_TERMS) return false;
  double c = -depth / delay;
  pbf_term *t = w->model.term;
  for (int k = 0; k < count; k++) *t++ = (pbf_term){0, c, hypot(c, (k + 0.5) * spacing)};
  *t++ = (pbf_term){0, 0.5 * c, 0};
  *t++ = (pbf_term){0, 0.7 * c, 0};
  w->model.count = (int)count + 2;
  for (t = w->model.term; t < w->model.term + w->model.count; t++) *t = confine_term(w, *t);
  w->level = tolerance;
  return true;
}

/* Guards that spread geometrically from an edge of the band, as the poles there must widen. Their
 * margin grows from nothing, so that it does not fight the data. */
static void guard_outwards(fitter *w, double edge, double direction) {
  double distance = least_damping(w, edge) / 4;
  double margin = w->bound == PBF_TAME ? 0 : 0.01;
  for (int i = 0; i < GUARDS_A_SIDE && distance < 10 * FARTHEST; i++) {
    double omega = fmax(0, edge + direction * distance);
    w->guard[w->guards++] = (guard){omega, margin * square(distance / (1 + distance)), 0};
    if (omega == 0) return;
    distance *= distance < 0.02 || distance > 5 ? 1.4 : 1.15;
  }
}

static double edge_gain(int rows, const pbf_row *row) {
  double gain = 0.03;
  for (int i = rows - 1; i >= 0 && (row[i].omega > 0.9 || i >= rows - 4); i--)
    gain = fmax(gain, fabs(row[i].target) / cabs(row[i].direction));
  return gain;
}

int fitter_set_rows(fitter *w, int rows, const pbf_row *row, fault *f) {
  w->rows = rows;
  w->row = row;
  w->edge_gain = edge_gain(rows, row);
  w->guards = 0;
  w->guard = SCRATCH(&w->storage, guard, 2 * GUARDS_A_SIDE + rows + SPARE_GUARDS);
  if (!w->guard) return FAIL_MEMORY(f);
  guard_outwards(w, row[rows - 1].omega, 1);
  if (row[0].omega > 0) guard_outwards(w, row[0].omega, -1);
  w->outer_guards = w->guards;
  for (int i = 0; w->bound != PBF_TAME && i < rows; i++)
    if (i == 0 || row[i].omega > row[i - 1].omega)
      w->guard[w->guards++] = (guard){fabs(row[i].omega), 0, 0};
  return 0;
}

/* Adds a guard at the worst breach and stiffens them all, until what is left is far below the
 * error. A shift or a scaling then removes it. */
int enforce_bound(fitter *w, fault *f) {
  if (w->bound == PBF_TAME) return 0;
  double excess, omega;
  for (int pass = 0;; pass++) {
    pbf_scale(&w->model, 1 / w->limit);
    int status = pbf_worst_excess(&w->model, w->bound, &excess, &omega, f);
    pbf_scale(&w->model, w->limit);
    if (status) return status;
    if (excess * w->limit < 0.05 * w->level || pass == SPARE_GUARDS / 2) break;
    w->guard[w->guards++] = (guard){fmin(omega, 1e3 * FARTHEST), 0, 0};
    w->stiffness = fmin(4 * w->stiffness, 3 / w->level);
    CHECK(refine_poles(w, 4, 0.05, f));
  }
  excess += 1e-12;
  if (excess > 0 && w->bound == PBF_POSITIVE_REAL) w->model.constant += excess * w->limit;
  else if (excess > 0) pbf_scale(&w->model, 1 / (1 + excess));
  return 0;
}

int fitter_export(const fitter *w, double omega_unit, double value_unit, pbf *model, fault *f) {
  CHECK(pbf_copy(&w->model, model, f));
  pbf_rescale(model, 1 / omega_unit);
  pbf_scale(model, value_unit);
  return 0;
}

void rows_error(const pbf *model, int rows, const pbf_row *row, double *rms, double *largest) {
  double sum = 0, size = 0, point = 0, worst = 0;
  cplx value = 0;
  for (int i = 0; i < rows; i++) {
    const pbf_row *r = &row[i];
    if (i == 0 || r->omega != r[-1].omega) value = pbf_at_frequency(model, r->omega), point = 0;
    double residual = square(creal(r->direction * value) - r->target);
    sum += residual;
    size += square(r->target);
    point += residual / abs2(r->direction);
    worst = fmax(worst, point);
  }
  *rms = sqrt(sum / size);
  *largest = sqrt(worst);
}
