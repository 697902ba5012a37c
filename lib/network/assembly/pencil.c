#include "network/assembly/pencil.h"

#include "base/memory.h"

#include <klu.h>

struct pencil {
  int size;
  arena memory;
  int *start, *row; /* the union of the patterns of E and A */
  double *e, *a;    /* their values on it */
  double *values;   /* those of s E - A, real or complex */
  double *parts;    /* the real and imaginary parts of a right-hand side */
  bool real;
  klu_common common;
  klu_symbolic *symbolic;
  klu_numeric *numeric;
};

static void merge_patterns(pencil *p, const sparse *e, const sparse *a) {
  int used = 0;
  for (int column = 0; column < p->size; column++) {
    int i = e->start[column];
    int j = a->start[column];
    while (i < e->start[column + 1] || j < a->start[column + 1]) {
      int row_e = i < e->start[column + 1] ? e->row[i] : p->size;
      int row_a = j < a->start[column + 1] ? a->row[j] : p->size;
      if (row_e <= row_a) p->e[used] = e->value[i++];
      if (row_a <= row_e) p->a[used] = a->value[j++];
      p->row[used++] = imin(row_e, row_a);
    }
    p->start[column + 1] = used;
  }
}

static int klu_failure(const pencil *p, cplx s, fault *f) {
  if (p->common.status == KLU_OUT_OF_MEMORY) return FAIL_MEMORY(f);
  if (p->common.status == KLU_SINGULAR)
    return FAIL(f, FAULT_NUMERIC, "s E - A is singular at s = %g%+gj", creal(s), cimag(s));
  return FAIL(f, FAULT_NUMERIC, "s E - A could not be factored (KLU status %d)", p->common.status);
}

static int analyse(pencil *p, const sparse *e, const sparse *a, fault *f) {
  ptrdiff_t room = (ptrdiff_t)e->start[p->size] + a->start[p->size];
  p->start = SCRATCH(&p->memory, int, p->size + 1);
  p->row = SCRATCH(&p->memory, int, room);
  p->e = SCRATCH(&p->memory, double, room);
  p->a = SCRATCH(&p->memory, double, room);
  p->values = SCRATCH(&p->memory, double, 2 * room);
  p->parts = SCRATCH(&p->memory, double, at(0, 2, p->size));
  if (p->memory.failed) return FAIL_MEMORY(f);
  merge_patterns(p, e, a);
  if (p->size == 0) return 0;
  p->symbolic = klu_analyze(p->size, p->start, p->row, &p->common);
  return p->symbolic ? 0 : klu_failure(p, 0, f);
}

int pencil_create(const sparse *e, const sparse *a, pencil **made, fault *f) {
  pencil *p = NEW(pencil, 1);
  if (!p) return FAIL_MEMORY(f);
  p->size = a->columns;
  klu_defaults(&p->common);
  /* The port equations have no diagonal. A matching would put an arbitrary mode there, and so
   * spoil the ordering that eliminates each mode before its ports. */
  p->common.btf = 0;
  int status = analyse(p, e, a, f);
  if (status) pencil_free(p);
  else *made = p;
  return status;
}

static void drop_factors(pencil *p) {
  if (p->real) klu_free_numeric(&p->numeric, &p->common);
  else klu_z_free_numeric(&p->numeric, &p->common);
}

void pencil_free(pencil *p) {
  if (!p) return;
  drop_factors(p);
  klu_free_symbolic(&p->symbolic, &p->common);
  arena_free(&p->memory);
  free(p);
}

int pencil_factor(pencil *p, cplx s, fault *f) {
  if (!cplx_finite(s)) return FAIL(f, FAULT_INPUT, "s must be finite");
  if (p->size == 0) return 0;
  drop_factors(p);
  p->real = cimag(s) == 0;
  double *value = p->values;
  for (int k = 0; k < p->start[p->size]; k++) {
    *value++ = creal(s) * p->e[k] - p->a[k];
    if (!p->real) *value++ = cimag(s) * p->e[k];
  }
  p->numeric = p->real ? klu_factor(p->start, p->row, p->values, p->symbolic, &p->common)
                       : klu_z_factor(p->start, p->row, p->values, p->symbolic, &p->common);
  return p->numeric ? 0 : klu_failure(p, s, f);
}

void pencil_solve_real(pencil *p, double *x) {
  if (p->size) klu_solve(p->symbolic, p->numeric, p->size, 1, x, &p->common);
}

void pencil_solve(pencil *p, cplx *x) {
  int n = p->size;
  if (n == 0) return;
  if (!p->real) {
    klu_z_solve(p->symbolic, p->numeric, n, 1, (double *)x, &p->common);
    return;
  }
  for (int i = 0; i < n; i++) {
    p->parts[i] = creal(x[i]);
    p->parts[n + i] = cimag(x[i]);
  }
  klu_solve(p->symbolic, p->numeric, n, 2, p->parts, &p->common);
  for (int i = 0; i < n; i++) x[i] = make_cplx(p->parts[i], p->parts[n + i]);
}

/* y += factor times a column of a. */
static void add_column(const sparse *a, int column, cplx factor, cplx *y) {
  for (int k = a->start[column]; k < a->start[column + 1]; k++)
    y[a->row[k]] += factor * a->value[k];
}

int pencil_transfer(pencil *p, const descriptor *system, cplx s, cplx *transfer, fault *f) {
  CHECK(pencil_factor(p, s, f));
  cplx *z = NEW(cplx, p->size);
  if (!z) return FAIL_MEMORY(f);
  int probes = system->c.rows;
  for (int source = 0; source < system->b.columns; source++) {
    cplx *y = transfer + at(0, source, probes);
    ZERO(z, p->size);
    ZERO(y, probes);
    add_column(&system->b, source, 1, z);
    pencil_solve(p, z);
    add_column(&system->d, source, 1, y);
    for (int i = 0; i < p->size; i++) add_column(&system->c, i, z[i], y);
  }
  free(z);
  return 0;
}
