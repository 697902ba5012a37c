#include "analyses/published/raw_frame.h"

#include "base/linalg/dense.h"
#include "frames/gram/gram.h"

#include <float.h>

/* Closer than this, two frequencies are one, and symmetry makes their modes orthogonal. */
#define SAME_FREQUENCY 1e-9

static int add_released(const raw_frame *raw, const cplx *amplitude, int count,
                        const double *points, cplx *value, cplx *flow, fault *f) {
  const basis *b = raw->family[1];
  cplx *more = NEW(cplx, at(0, count, 4));
  if (!more) return FAIL_MEMORY(f);
  int status = b->ops->field(b, amplitude, count, points, more, more + count, f);
  for (int i = 0; !status && i < count; i++) value[i] += more[i];
  for (ptrdiff_t i = 0; !status && i < at(0, count, 3); i++) flow[i] += more[count + i];
  free(more);
  return status;
}

static int field(const basis *b, const cplx *amplitude, int count, const double *points,
                 cplx *value, cplx *flow, fault *f) {
  const raw_frame *raw = (const raw_frame *)b;
  const basis *rigid = raw->family[0];
  CHECK(rigid->ops->field(rigid, amplitude, count, points, value, flow, f));
  if (!raw->family[1]) return 0;
  return add_released(raw, amplitude + rigid->size, count, points, value, flow, f);
}

static void destroy(basis *b) {
  raw_frame *raw = (raw_frame *)b;
  basis_release(raw->family[0]);
  basis_release(raw->family[1]);
  free(raw->gram);
  free(raw->inverse);
  free(raw->projector);
}

static int save(const basis *b, const char *path, fault *f) {
  (void)b;
  (void)path;
  return FAIL(f, FAULT_UNSUPPORTED, "a frame of the published formulation cannot be saved");
}

static const basis_ops raw_ops = {.field = field, .save = save, .destroy = destroy};

static void append_family(raw_frame *raw, int which, const basis *family) {
  basis *whole = &raw->basis;
  int first = which ? raw->family[0]->size : 0;
  raw->family[which] = basis_retain(family);
  COPY(whole->omega + first, family->omega, family->size);
  for (int t = 0; t < whole->columns; t++)
    COPY(whole->trace + at(first, t, whole->size), family->trace + at(0, t, family->size),
         family->size);
}

int raw_frame_new(const basis *rigid, const basis *released, raw_frame **made, fault *f) {
  int n = rigid->size + (released ? released->size : 0);
  raw_frame *raw = (raw_frame *)basis_new(sizeof *raw, &raw_ops, rigid->frame, n, rigid->columns);
  if (!raw) return FAIL_MEMORY(f);
  raw->gram = NEW(double, at(0, n, n));
  raw->inverse = NEW(double, at(0, n, n));
  raw->projector = NEW(double, at(0, n, n));
  if (!raw->gram || !raw->inverse || !raw->projector) {
    basis_release(&raw->basis);
    return FAIL_MEMORY(f);
  }
  raw->basis.compliance = rigid->compliance;
  append_family(raw, 0, rigid);
  if (released) append_family(raw, 1, released);
  for (int i = 0; i < n; i++) raw->gram[at(i, i, n)] = 1;
  *made = raw;
  return 0;
}

/* Fills the wall's columns from `first` on. The first family has no outflow through any wall. */
static int sample_family(const basis *b, int first, const face *fc, arena *memory, wall *w,
                         fault *f) {
  cplx *amplitude = SCRATCH(memory, cplx, b->size);
  cplx *value = SCRATCH(memory, cplx, fc->count);
  cplx *flow = SCRATCH(memory, cplx, at(0, fc->count, 3));
  if (!amplitude || !value || !flow) return FAIL_MEMORY(f);
  for (int n = 0; n < b->size; n++) {
    amplitude[n] = 1;
    CHECK(b->ops->field(b, amplitude, fc->count, fc->point, value, flow, f));
    amplitude[n] = 0;
    for (int i = 0; i < fc->count; i++) {
      ptrdiff_t k = at(i, first + n, fc->count);
      w->value[k] = creal(value[i]);
      for (int d = 0; first > 0 && d < 3; d++)
        w->outflow[k] += fc->weight[i] * fc->normal[at(d, i, 3)] * creal(flow[at(d, i, 3)]);
    }
  }
  return 0;
}

int raw_frame_sample(const raw_frame *raw, const face *fc, arena *memory, wall *w, fault *f) {
  ptrdiff_t room = at(0, raw->basis.size, fc->count);
  *w = (wall){fc->count, SCRATCH(memory, double, room), SCRATCH(memory, double, room)};
  if (!w->value || !w->outflow) return FAIL_MEMORY(f);
  CHECK(sample_family(raw->family[0], 0, fc, memory, w, f));
  return raw->family[1] ? sample_family(raw->family[1], raw->family[0]->size, fc, memory, w, f) : 0;
}

void raw_frame_add_wall(raw_frame *raw, const wall *w) {
  int n = raw->basis.size;
  const double *omega = raw->basis.omega;
  for (int j = raw->family[0]->size; j < n; j++)
    for (int i = 0; i < raw->family[0]->size; i++) {
      if (fabs(omega[j] - omega[i]) < SAME_FREQUENCY * omega[j]) continue;
      double integral =
          dense_dot(w->points, w->value + at(0, i, w->points), w->outflow + at(0, j, w->points));
      raw->gram[at(i, j, n)] += integral / ((omega[j] - omega[i]) * (omega[j] + omega[i]));
      raw->gram[at(j, i, n)] = raw->gram[at(i, j, n)];
    }
}

/* The published threshold is n times the machine precision. An exact Gram matrix has no negative
 * eigenvalue, so the lowest one shows whether these modes' own errors call for more. */
static int choose_threshold(raw_frame *raw, fault *f) {
  int n = raw->basis.size;
  double *values = raw->projector;
  COPY(raw->inverse, raw->gram, at(0, n, n));
  CHECK(dense_symmetric_eigen(n, raw->inverse, values, f));
  raw->threshold = fmax(n * DBL_EPSILON, -3 * values[0] / values[n - 1]);
  raw->norm = sqrt(dense_dot(n, values, values));
  return 0;
}

int raw_frame_invert(raw_frame *raw, fault *f) {
  gram_report report;
  CHECK(choose_threshold(raw, f));
  return gram_pseudo_inverse(raw->basis.size, raw->gram, raw->threshold, raw->inverse,
                             raw->projector, &report, f);
}

double raw_frame_reach(const raw_frame *raw) {
  const double *omega = raw->basis.omega;
  return fmin(omega[raw->family[0]->size - 1], omega[raw->basis.size - 1]);
}

double raw_frame_kernel(const raw_frame *raw, const double *trace) {
  int n = raw->basis.size;
  double sum = 0;
  for (int j = 0; j < n; j++) sum += trace[j] * dense_dot(n, raw->inverse + at(0, j, n), trace);
  return sum;
}

double raw_frame_energy(const raw_frame *raw, const cplx *amplitude) {
  int n = raw->basis.size;
  int rigid = raw->family[0]->size;
  double energy = 0;
  for (int j = 0; j < n; j++) {
    cplx overlap = 0;
    for (int i = 0; j >= rigid && i < rigid; i++) overlap += raw->gram[at(i, j, n)] * amplitude[i];
    energy += abs2(amplitude[j]) + 2 * creal(conj(amplitude[j]) * overlap);
  }
  return energy;
}
