/* A duct's basis: the uniform mode, its low rigid-wall modes, and static responses for the rest. */
#include "base/linalg/dense.h"
#include "frames/duct/weak_form.h"
#include "frames/frame/statics.h"

#define DEFAULT_TOLERANCE 1e-8
#define CUTOFF 1.8 /* modes are kept up to this multiple of the band */
enum { TERMS_PER_LOAD = 4, GALERKIN_SIZE = 30 };

typedef struct duct_basis {
  basis basis;
  segments plan;
  double *shape; /* each function's value at x = 0, then its coefficients: (plan.size + 1) x size */
} duct_basis;

/* All the modes of the piecewise polynomials but the uniform one. */
typedef struct fine_modes {
  int count;
  double *omega, *shape; /* shape is plan.size x count */
} fine_modes;

typedef struct builder {
  const duct *duct;
  const basis_request *request;
  double tolerance;
  int size; /* as asked, or 0 */
  arena scratch;
  segments plan;
  weak_form form;
  fine_modes modes;
  int low; /* the fine modes kept as they are */
  statics statics;
} builder;

static void combine(const duct_basis *db, const cplx *amplitude, cplx *coefficient, cplx *level) {
  int size = db->plan.size + 1;
  for (int n = 0; n < db->basis.size; n++)
    for (int i = 0; i < size; i++) coefficient[i] += db->shape[at(i, n, size)] * amplitude[n];
  level[0] = coefficient[0];
  for (int e = 1; e < db->plan.count; e++) {
    const segment *before = &db->plan.segment[e - 1];
    level[e] = level[e - 1] + segment_rise(before) * coefficient[1 + before->first];
  }
}

static int sample(const duct_basis *db, const cplx *amplitude, int count, const double *points,
                  cplx *value, cplx *flow, arena *scratch, fault *f) {
  const duct *d = (const duct *)db->basis.frame;
  cplx *coefficient = SCRATCH(scratch, cplx, db->plan.size + 1);
  cplx *level = SCRATCH(scratch, cplx, db->plan.count);
  double *values = SCRATCH(scratch, double, db->plan.degree + 1);
  double *slopes = SCRATCH(scratch, double, db->plan.degree + 1);
  if (!coefficient || !level || !values || !slopes) return FAIL_MEMORY(f);
  combine(db, amplitude, coefficient, level);
  for (int i = 0; i < count; i++) {
    double x = points ? points[3 * i] : duct_end(d) * i / (count - 1);
    CHECK(duct_check_inside(d, "the point", x, f));
    const segment *s = segments_find(d, &db->plan, x);
    segment_functions(s, x, values, slopes);
    cplx along = 0;
    value[i] = level[s - db->plan.segment];
    for (int k = 0; k < s->degree; k++) {
      value[i] += values[k] * coefficient[1 + s->first + k];
      along -= slopes[k] * coefficient[1 + s->first + k];
    }
    along /= duct_section(d, fmin(x, s->end)).gas.density * d->stretch;
    /* A ring's grid is drawn as a circle, and its velocity is then the tangent. */
    double angle = d->ring && !points ? TWO_PI * x / duct_end(d) + PI / 2 : 0;
    flow[3 * i] = along * cos(angle);
    flow[3 * i + 1] = along * sin(angle);
    flow[3 * i + 2] = 0;
  }
  return 0;
}

static int field(const basis *b, const cplx *amplitude, int count, const double *points,
                 cplx *value, cplx *flow, fault *f) {
  arena scratch = {0};
  int status = sample((const duct_basis *)b, amplitude, count, points, value, flow, &scratch, f);
  arena_free(&scratch);
  return status;
}

static void destroy(basis *b) {
  free(((duct_basis *)b)->plan.segment);
  free(((duct_basis *)b)->shape);
}

static const basis_ops duct_basis_ops = {.field = field, .destroy = destroy};

/* Around a ring the rises add up to nothing: v . x = 0. There K = I, so projecting M on that plane
 * and giving v a negative mass sends v to the far end of the spectrum, where it is dropped. */
static int close_ring(builder *b, fault *f) {
  int size = b->plan.size;
  double *mass = b->form.mass;
  double *v = SCRATCH(&b->scratch, double, size);
  double *mv = SCRATCH(&b->scratch, double, size);
  if (!v || !mv) return FAIL_MEMORY(f);
  for (const segment *s = b->plan.segment; s < b->plan.segment + b->plan.count; s++)
    v[s->first] = sqrt((s->end - s->start) / duct_end(b->duct));
  dense_multiply("NN", size, 1, size, 1, mass, v, 0, mv);
  double along = dense_dot(size, v, mv) - square(duct_transit(b->duct) / TWO_PI);
  for (int j = 0; j < size; j++)
    for (int i = 0; i < size; i++)
      mass[at(i, j, size)] += along * v[i] * v[j] - v[i] * mv[j] - mv[i] * v[j];
  return 0;
}

/* M x = K x / omega^2, which gives the low modes to full precision. */
static int solve_modes(builder *b, fault *f) {
  int size = b->plan.size;
  if (b->duct->ring) CHECK(close_ring(b, f));
  b->modes = (fine_modes){size - b->duct->ring, SCRATCH(&b->scratch, double, size), b->form.mass};
  double *omega = b->modes.omega;
  if (!omega) return FAIL_MEMORY(f);
  for (ptrdiff_t i = 0; i < at(0, size, size); i++) b->form.mass[i] = -b->form.mass[i];
  CHECK(dense_definite_eigen(size, b->form.mass, b->form.stiffness, omega, f));
  double floor = -1e-15 * omega[0];
  for (int n = 0; n < b->modes.count; n++) {
    omega[n] = 1 / sqrt(fmax(-omega[n], floor));
    for (int i = 0; i < size; i++) b->modes.shape[at(i, n, size)] *= omega[n];
  }
  return 0;
}

static bool is_source(const terminal *t) {
  return t->kind == TERMINAL_FLUX || t->kind == TERMINAL_HEAT;
}

static int count_sources(const basis_request *request) {
  int sources = 0;
  for (int t = 0; t < request->terminal_count; t++) sources += is_source(&request->terminals[t]);
  return sources;
}

/* The number of modes below omega, with a ring's pairs kept whole. */
static int modes_below(const builder *b, double omega) {
  int count = 0;
  while (count < b->modes.count && b->modes.omega[count] < omega) count++;
  return imin(b->modes.count, count + (b->duct->ring && count % 2));
}

static int count_low_modes(const builder *b) {
  int loads = b->request->rigid_only ? 0 : count_sources(b->request);
  if (b->size == 0) return modes_below(b, CUTOFF * b->request->band);
  int low = imax(modes_below(b, b->request->band), b->size - 1 - TERMS_PER_LOAD * loads);
  low = imin(b->modes.count, imax(0, imin(low, b->size - 1 - loads)));
  return low - (b->duct->ring && low % 2);
}

/* Between ports, the error is the square of the field's. At a sensor it is the field's own. */
static bool has_sensor(const builder *b) {
  return count_sources(b->request) < b->request->terminal_count;
}

static int add_statics(builder *b, fault *f) {
  int size = b->plan.size;
  statics_problem problem = {.count = b->modes.count - b->low,
                             .omega = b->modes.omega + b->low,
                             .band = b->request->band,
                             .tolerance = b->size ? 0 : b->tolerance * (has_sensor(b) ? 0.1 : 3),
                             .most = b->size ? b->size - 1 - b->low : 0};
  if (b->request->rigid_only || (b->size && problem.most == 0)) return 0;
  double *load = SCRATCH(&b->scratch, double, at(0, b->request->terminal_count, problem.count));
  if (!load) return FAIL_MEMORY(f);
  for (int t = 0; t < b->request->terminal_count; t++)
    if (is_source(&b->request->terminals[t]))
      dense_multiply("TN", problem.count, 1, size, 1, b->modes.shape + at(0, b->low, size),
                     b->form.trace + at(0, t, size), 0,
                     load + at(0, problem.loads++, problem.count));
  problem.load = load;
  CHECK(statics_compute(&problem, &b->statics, f));
  double *combined = b->form.stiffness; /* free since the eigensolve */
  double *high = b->modes.shape + at(0, b->low, size);
  dense_multiply("NN", size, b->statics.size, problem.count, 1, high, b->statics.combination, 0,
                 combined);
  COPY(high, combined, at(0, b->statics.size, size));
  COPY(b->modes.omega + b->low, b->statics.omega, b->statics.size);
  return 0;
}

static void fill(const builder *b, duct_basis *db) {
  int size = b->plan.size;
  basis *made = &db->basis;
  made->compliance = b->form.compliance;
  db->shape[0] = 1 / sqrt(made->compliance);
  for (int t = 0; t < made->columns; t++) {
    double *trace = made->trace + at(0, t, made->size);
    trace[0] = b->form.uniform[t] * db->shape[0];
    dense_multiply("TN", made->size - 1, 1, size, 1, b->modes.shape, b->form.trace + at(0, t, size),
                   0, trace + 1);
  }
  for (int n = 1; n < made->size; n++) {
    const double *shape = b->modes.shape + at(0, n - 1, size);
    made->omega[n] = b->modes.omega[n - 1];
    db->shape[at(0, n, size + 1)] = -dense_dot(size, b->form.mean, shape);
    COPY(db->shape + at(1, n, size + 1), shape, size);
  }
}

static int assess(const builder *b, basis *made, fault *f) {
  notes warnings = {{0}};
  double error = has_sensor(b) ? b->statics.error : square(b->statics.error);
  made->accuracy = fmax(error, b->plan.smoothed ? 1e-7 : 1e-15);
  if (b->size && b->low < modes_below(b, b->request->band / 1.3))
    notes_add(&warnings,
              "a frame of %d functions is too small for the window, so modes may be missing",
              b->size);
  else if (b->size && error > 1e-3)
    notes_add(&warnings, "a frame of %d functions is accurate to about %.0e", b->size, error);
  if (!warnings.text[0]) return 0;
  made->warnings = text_copy(warnings.text);
  return made->warnings ? 0 : FAIL_MEMORY(f);
}

static int finish(builder *b, const basis **built, fault *f) {
  int size = 1 + b->low + b->statics.size;
  duct_basis *db = (duct_basis *)basis_new(sizeof *db, &duct_basis_ops, &b->duct->frame, size,
                                           b->request->terminal_count);
  if (!db) return FAIL_MEMORY(f);
  db->basis.band = b->request->band;
  db->plan = b->plan;
  db->plan.segment = DUPLICATE(segment, b->plan.segment, b->plan.count);
  db->shape = NEW(double, at(0, size, b->plan.size + 1));
  int status = db->plan.segment && db->shape ? assess(b, &db->basis, f) : FAIL_MEMORY(f);
  if (status) {
    basis_release(&db->basis);
    return status;
  }
  fill(b, db);
  *built = &db->basis;
  return 0;
}

static int build(builder *b, const basis **built, fault *f) {
  double spacing = PI / duct_transit(b->duct); /* of the rigid-wall modes */
  if (b->request->rigid_only && b->size == 0)
    b->size = 1 + 2 * (int)clamp(2 * b->request->band / spacing, GALERKIN_SIZE / 2.0, 1e6);
  double band = fmax(b->request->band, (b->request->rigid_only ? 1.05 : 0.7) * b->size * spacing);
  CHECK(segments_plan(b->duct, b->request, band, 0.03 * b->tolerance, &b->plan, f));
  CHECK(weak_form_assemble(b->duct, &b->plan, b->request, &b->scratch, &b->form, f));
  CHECK(solve_modes(b, f));
  b->low = count_low_modes(b);
  CHECK(add_statics(b, f));
  return finish(b, built, f);
}

int duct_build(const frame *fr, const basis_request *request, const basis **built, fault *f) {
  builder b = {.duct = (const duct *)fr, .request = request, .size = request->size};
  b.tolerance = request->tolerance > 0 ? clamp(request->tolerance, 1e-13, 1e-4) : DEFAULT_TOLERANCE;
  int status = build(&b, built, f);
  free(b.statics.omega);
  free(b.statics.combination);
  free(b.plan.segment);
  arena_free(&b.scratch);
  return status;
}
