#include "responses/pbf/fitter.h"

#include "base/sort.h"

enum { SPARE_GUARDS = 12 };
/* Below 2, since the gain between the guards is a little higher. */
static const double LARGEST_GAIN = 1.8;

int fitter_open(fitter *w, pbf_bound bound, double peak, fault *f) {
  double limit = bound == PBF_STABLE ? 1.02 : bound == PBF_BOUNDED_REAL ? 1 / peak : 0;
  *w = (fitter){.bound = bound,
                .limit = limit,
                .noise = 1,
                .outer_damping = bound == PBF_STABLE ? 0.5 : 0.12};
  w->model.term = SCRATCH(&w->storage, pbf_term, PBF_MOST_TERMS);
  w->cut = SCRATCH(&w->storage, cut, MOST_CUTS);
  return w->storage.failed ? FAIL_MEMORY(f) : 0;
}

/* Guards that spread geometrically from an edge of the band, as the poles there must widen. Their
 * margin grows from nothing, so that it does not fight the data. */
static void guard_outwards(fitter *w, double edge, double direction) {
  double distance = least_damping(w, edge) / 4;
  double margin = w->bound == PBF_STABLE ? 0 : 0.01;
  for (int i = 0; i < GUARDS_A_SIDE && distance < 10 * FARTHEST; i++) {
    double omega = edge + direction * distance;
    if (omega < edge / 4) break;
    w->guard[w->guards++] = (guard){omega, margin * square(distance / (1 + distance))};
    bool sparse = w->bound == PBF_STABLE && (distance < 0.02 || distance > 5);
    distance *= distance < 0.002 ? 2 : sparse ? 1.4 : 1.15;
  }
}

/* Below those, guards that crowd towards 0, as real poles may. */
static void guard_origin(fitter *w, double edge) {
  double margin = w->guard[w->guards - 1].omega < edge ? w->guard[w->guards - 1].margin : 0;
  for (int i = 0; i < 30; i++)
    w->guard[w->guards++] = (guard){edge / 4 * (i < 12 ? pow(0.7, i) : pow(0.5, i - 6)), margin};
  w->guard[w->guards++] = (guard){0, margin};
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
  w->size = 0;
  for (int i = 0; i < rows; i++) w->size = hypot(w->size, row[i].target);
  w->edge_gain = edge_gain(rows, row);
  w->guards = w->cuts = 0;
  w->guard = SCRATCH(&w->storage, guard, 2 * GUARDS_A_SIDE + rows + SPARE_GUARDS);
  if (!w->guard) return FAIL_MEMORY(f);
  guard_outwards(w, row[rows - 1].omega, 1);
  if (row[0].omega > 0) guard_outwards(w, row[0].omega, -1);
  if (row[0].omega > 0) guard_origin(w, row[0].omega);
  for (int i = 0; w->bound != PBF_STABLE && i < rows; i++)
    if (i == 0 || row[i].omega > row[i - 1].omega)
      w->guard[w->guards++] = (guard){fabs(row[i].omega), 0};
  SORT_RISING(w->guard, w->guards);
  return 0;
}

static bool gain_is_excessive(const fitter *w) {
  for (const guard *g = w->guard; w->bound == PBF_STABLE && g < w->guard + w->guards; g++)
    if (abs2(pbf_at_frequency(&w->model, g->omega)) > square(LARGEST_GAIN)) return true;
  return false;
}

int limit_gain(fitter *w, fault *f) {
  while (w->level < 1 && gain_is_excessive(w)) {
    w->level *= 4;
    CHECK(solve_coefficients(w, f));
  }
  return 0;
}

static void insert_guard(fitter *w, double omega) {
  int i = w->guards++;
  for (; i > 0 && w->guard[i - 1].omega > omega; i--) w->guard[i] = w->guard[i - 1];
  w->guard[i] = (guard){omega, i > 0 ? w->guard[i - 1].margin : 0};
  for (cut *c = w->cut; c < w->cut + w->cuts; c++) c->guard += c->guard >= i;
}

/* Adds a guard at the worst violation, until what is left is far below the error. A shift or a
 * scaling then removes it. If violationes keep coming, a higher level damps the model. */
int enforce_bound(fitter *w, fault *f) {
  if (w->bound == PBF_STABLE) return 0;
  double unit = w->bound == PBF_BOUNDED_REAL ? w->limit : 1;
  double excess, omega;
  for (int pass = 0;; pass++) {
    pbf_scale(&w->model, 1 / unit);
    int status = pbf_worst_excess(&w->model, w->bound, &excess, &omega, f);
    pbf_scale(&w->model, unit);
    if (status) return status;
    if (excess * unit < w->level || pass == SPARE_GUARDS) break;
    if (pass > 1) w->level *= 3;
    insert_guard(w, fmin(omega, 1e3 * FARTHEST));
    CHECK(solve_coefficients(w, f));
  }
  excess += 1e-12;
  if (excess > 0 && w->bound == PBF_POSITIVE_REAL) w->model.constant += excess;
  else if (excess > 0) pbf_scale(&w->model, 1 / (1 + excess));
  return 0;
}

int fitter_export(const fitter *w, double omega_unit, double value_unit, pbf *model, fault *f) {
  CHECK(pbf_copy(&w->model, model, f));
  pbf_rescale(model, 1 / omega_unit);
  pbf_scale(model, value_unit);
  return 0;
}

double fitter_error(const fitter *w) {
  double sum = 0;
  for (int i = 0; i < w->rows; i++) sum += square(row_residual(&w->model, &w->row[i]));
  return sqrt(sum) / w->size;
}
