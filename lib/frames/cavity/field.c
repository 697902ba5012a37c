/* A field is summed one axis at a time: z, then b, then a. Neighbouring points of a grid share z
 * and b, and so share those sums. */
#include "frames/cavity/basis.h"

typedef struct sampler {
  const cavity_functions *functions;
  const factors *factors;
  cplx *modal, *strength; /* on the list's modes, and of the near field's sources */
  int active;
  int *mode;     /* those with an amplitude */
  int top[AXES]; /* one more than their highest numbers */
  double q[AXES];
  double *terms[2], *along[2]; /* a factor's terms and modes at a point: values, then slopes */
  cplx *plane[2];              /* b x a at this z: the value, and its derivative by z */
  cplx *line[3];               /* at this b too: the value, and its derivatives by b and z */
} sampler;

static int sampler_allocate(sampler *s, arena *scratch, fault *f) {
  const factors *fs = s->factors;
  int most = imax(fs->a.terms, imax(fs->b->terms, fs->z.terms));
  s->modal = SCRATCH(scratch, cplx, s->functions->expansion.count);
  s->mode = SCRATCH(scratch, int, s->functions->expansion.count);
  s->strength = SCRATCH(scratch, cplx, 4 * s->functions->near.count);
  for (int i = 0; i < 2; i++) {
    s->terms[i] = SCRATCH(scratch, double, most);
    s->along[i] = SCRATCH(scratch, double, most);
    s->plane[i] = SCRATCH(scratch, cplx, at(0, fs->a.terms, fs->b->terms));
  }
  for (int i = 0; i < 3; i++) s->line[i] = SCRATCH(scratch, cplx, fs->a.terms);
  return scratch->failed ? FAIL_MEMORY(f) : 0;
}

static void expand(sampler *s, const cplx *amplitude) {
  const cavity_functions *fn = s->functions;
  cplx *near = s->strength + 2 * fn->near.count;
  for (int n = 0; n < fn->reduction.size; n++) {
    const mode_sum *sum = &fn->reduction.function[n];
    if (sum->count == 0) near[sum->near] = amplitude[n];
    for (int i = 0; amplitude[n] != 0 && i < sum->count; i++)
      s->modal[sum->mode[i]] += sum->weight[i] * amplitude[n];
  }
  near_field_expand(&fn->near, &fn->expansion, near, s->strength, s->modal);
  for (int n = 0; n < fn->expansion.count; n++) {
    if (s->modal[n] == 0) continue;
    s->mode[s->active++] = n;
    for (int d = 0; d < AXES; d++) s->top[d] = imax(s->top[d], fn->expansion.mode[n].index[d] + 1);
  }
}

static void sample_factor(sampler *s, int axis) {
  const factor *fa = factor_along(s->factors, axis, 0);
  factor_terms(fa, s->q[axis], s->terms[0], s->terms[1]);
  for (int i = 0; i < 2; i++)
    for (int n = 0; n < s->top[axis]; n++) s->along[i][n] = factor_mode(fa, n, s->terms[i]);
}

static void sum_along_z(sampler *s) {
  sample_factor(s, AXIS_Z);
  for (int i = 0; i < 2; i++) {
    ZERO(s->plane[i], at(0, s->top[AXIS_A], s->top[AXIS_B]));
    for (const int *n = s->mode; n < s->mode + s->active; n++) {
      const int *index = s->functions->expansion.mode[*n].index;
      s->plane[i][at(index[AXIS_B], index[AXIS_A], s->top[AXIS_B])] +=
          s->modal[*n] * s->along[i][index[AXIS_Z]];
    }
  }
}

static void sum_along_b(sampler *s) {
  factor_terms(s->factors->b, s->q[AXIS_B], s->terms[0], s->terms[1]);
  for (int a = 0; a < s->top[AXIS_A]; a++) {
    const factor *across = factor_along(s->factors, AXIS_B, a);
    s->line[0][a] = s->line[1][a] = s->line[2][a] = 0;
    for (int b = 0; b < s->top[AXIS_B]; b++) {
      ptrdiff_t i = at(b, a, s->top[AXIS_B]);
      if (s->plane[0][i] == 0 && s->plane[1][i] == 0) continue;
      double value = factor_mode(across, b, s->terms[0]);
      s->line[0][a] += value * s->plane[0][i];
      s->line[1][a] += factor_mode(across, b, s->terms[1]) * s->plane[0][i];
      s->line[2][a] += value * s->plane[1][i];
    }
  }
}

static void sample(sampler *s, const double point[3], cplx *value, cplx gradient[3]) {
  const geometry *g = &s->factors->geometry;
  double last[AXES], metric[AXES][3];
  COPY(last, s->q, AXES);
  geometry_coordinates(g, point, s->q);
  bool moved = s->q[AXIS_Z] != last[AXIS_Z];
  if (moved) sum_along_z(s);
  if (moved || fabs(s->q[AXIS_B] - last[AXIS_B]) > 1e-15 * last[AXIS_B]) sum_along_b(s);
  else s->q[AXIS_B] = last[AXIS_B];
  sample_factor(s, AXIS_A);
  cplx derivative[AXES] = {0};
  *value = 0;
  for (int a = 0; a < s->top[AXIS_A]; a++) {
    *value += s->along[0][a] * s->line[0][a];
    derivative[AXIS_A] += s->along[1][a] * s->line[0][a];
    derivative[AXIS_B] += s->along[0][a] * s->line[1][a];
    derivative[AXIS_Z] += s->along[0][a] * s->line[2][a];
  }
  geometry_metric(g, s->q, metric);
  for (int i = 0; i < 3; i++) {
    gradient[i] = 0;
    for (int d = 0; d < AXES; d++) gradient[i] += metric[d][i] * derivative[d];
  }
  near_field_at(&s->functions->near, s->strength, s->q, value, gradient);
}

static int field_at(const basis *b, const cplx *amplitude, int count, const double *points,
                    cplx *value, cplx *flow, fault *f) {
  const cavity *cv = as_cavity(b->frame);
  const cavity_functions *fn = &((const cavity_basis *)b)->functions;
  for (int i = 0; i < count; i++) CHECK(cavity_require_inside(cv, "point", points + 3 * i, f));
  arena scratch = {0};
  sampler s = {.functions = fn, .factors = &fn->expansion.factors, .q = {NAN, NAN, NAN}};
  int status = sampler_allocate(&s, &scratch, f);
  if (!status) expand(&s, amplitude);
  double unit = sqrt(gas_stiffness(cv->gas));
  for (int i = 0; !status && i < count; i++) {
    cplx sum, gradient[3];
    sample(&s, points + 3 * i, &sum, gradient);
    if (value) value[i] = unit * sum;
    for (int d = 0; flow && d < 3; d++) flow[3 * i + d] = -unit / cv->gas.density * gradient[d];
  }
  arena_free(&scratch);
  return status;
}

int cavity_field(const basis *b, const cplx *amplitude, int count, const double *points,
                 cplx *value, cplx *flow, fault *f) {
  if (points) return field_at(b, amplitude, count, points, value, flow, f);
  grid g;
  CHECK(cavity_grid(b->frame, ((const cavity_basis *)b)->functions.band, &g, f));
  int status = count == g.node_count
                   ? field_at(b, amplitude, count, g.node, value, flow, f)
                   : FAIL(f, FAULT_INPUT, "the grid has %d nodes, not %d", g.node_count, count);
  grid_free(&g);
  return status;
}
