#include "base/krylov/cholesky.h"

#include "base/lanes.h"
#include "base/memory.h"
#include "base/numbers.h"

#if THF_CHOLMOD
#include <cholmod.h>

/* Right-hand sides solved at once: more would only cost memory. */
enum { CHUNK = 32 };
/* A factor with fewer operations than this for each entry is simplicial, and calls no BLAS. */
static const double SUPERNODAL_FROM = 100;

/* Those of the OpenMP runtime that CHOLMOD was built with, if any. */
extern int omp_get_max_active_levels(void) __attribute__((weak));
extern void omp_set_max_active_levels(int levels) __attribute__((weak));
extern int omp_get_max_threads(void) __attribute__((weak));
extern void omp_set_num_threads(int threads) __attribute__((weak));

/* CHOLMOD asks OpenMP for four threads, whatever the host allows, only to copy entries. In the
 * child of a fork, libgomp would wait for ever for its parent's threads. So parallel regions are
 * turned off meanwhile, on this thread alone. A BLAS built on OpenMP reads the thread count. */
static bool factorise_serially(cholmod_sparse *a, cholmod_factor *l, cholmod_common *common) {
  if (!omp_set_max_active_levels) return cholmod_factorize(a, l, common);
  int levels = omp_get_max_active_levels(), threads = omp_get_max_threads();
  omp_set_max_active_levels(0);
  omp_set_num_threads(1);
  bool done = cholmod_factorize(a, l, common);
  omp_set_num_threads(threads);
  omp_set_max_active_levels(levels);
  return done;
}

/* The methods are listed because the default may call METIS, which disturbs the host. */
static void start(cholmod_common *common) {
  cholmod_start(common);
  common->print = 0;
  common->supernodal = CHOLMOD_AUTO;
  common->supernodal_switch = SUPERNODAL_FROM;
  common->final_ll = true;
  common->quick_return_if_not_posdef = true;
  common->nmethods = 2;
  common->method[0].ordering = CHOLMOD_GIVEN;
  common->method[1].ordering = CHOLMOD_AMD;
}

static int failure(const cholmod_common *common, fault *f) {
  switch (common->status) {
  case CHOLMOD_TOO_LARGE:
    return FAIL(f, FAULT_INPUT, "the mesh is too large: its factor would pass 2^31 entries");
  case CHOLMOD_NOT_POSDEF:
    return FAIL(f, FAULT_NUMERIC, "the finite-element matrix is not positive definite");
  default: return FAIL_MEMORY(f);
  }
}

int cholesky_factor(const sparse *a, const int *order, cholesky **factor, fault *f) {
  cholmod_sparse matrix = {.nrow = (size_t)a->rows,
                           .ncol = (size_t)a->columns,
                           .nzmax = (size_t)a->start[a->columns],
                           .p = a->start,
                           .i = a->row,
                           .x = a->value,
                           .stype = 1,
                           .itype = CHOLMOD_INT,
                           .xtype = CHOLMOD_REAL,
                           .dtype = CHOLMOD_DOUBLE,
                           .sorted = true,
                           .packed = true};
  cholmod_common common;
  start(&common);
  cholmod_factor *l = cholmod_analyze_p(&matrix, (int *)order, NULL, 0, &common);
  bool done = l && factorise_serially(&matrix, l, &common) && l->minor == l->n;
  int status = done ? 0 : failure(&common, f);
  if (status) cholmod_free_factor(&l, &common);
  cholmod_finish(&common);
  *factor = (cholesky *)l;
  return status;
}

static cholmod_dense dense_view(size_t rows, size_t columns, double *values) {
  return (cholmod_dense){rows,   columns, rows * columns, rows,
                         values, NULL,    CHOLMOD_REAL,   CHOLMOD_DOUBLE};
}

/* y = P^T L^-T L^-1 P x. With our own workspace, CHOLMOD has nothing to allocate. */
static bool solve_chunk(cholmod_factor *l, int count, const double *x, double *y, double *work,
                        cholmod_common *common) {
  int n = (int)l->n;
  const int *order = l->Perm;
  cholmod_dense permuted = dense_view(l->n, (size_t)count, work);
  cholmod_dense gathered = dense_view((size_t)count, l->maxesize, work + at(0, count, n));
  for (int j = 0; j < count; j++)
    for (int i = 0; i < n; i++) work[at(i, j, n)] = x[at(order[i], j, n)];
  if (!cholmod_super_lsolve(l, &permuted, &gathered, common) ||
      !cholmod_super_ltsolve(l, &permuted, &gathered, common))
    return false;
  for (int j = 0; j < count; j++)
    for (int i = 0; i < n; i++) y[at(order[i], j, n)] = work[at(i, j, n)];
  return true;
}

/* x = L^-T L^-1 x for a simplicial factor, with the `width` values of each row together. */
HOT_LOOP static void substitute(const cholmod_factor *l, int width, double *x) {
  const int *start = l->p, *length = l->nz, *row = l->i;
  const double *value = l->x;
  for (int j = 0; j < (int)l->n; j++)
    for (int c = 0; c < width; c += LANES) {
      lanes known = LANES_AT(x + at(c, j, width)) /= value[start[j]];
      for (int k = start[j] + 1; k < start[j] + length[j]; k++)
        LANES_AT(x + at(c, row[k], width)) -= value[k] * known;
    }
  for (int j = (int)l->n - 1; j >= 0; j--)
    for (int c = 0; c < width; c += LANES) {
      lanes sum = LANES_AT(x + at(c, j, width));
      for (int k = start[j] + 1; k < start[j] + length[j]; k++)
        sum -= value[k] * LANES_AT(x + at(c, row[k], width));
      LANES_AT(x + at(c, j, width)) = sum / value[start[j]];
    }
}

static void solve_simplicial(const cholmod_factor *l, int count, const double *x, double *y,
                             double *work) {
  int n = (int)l->n, width = padded(count);
  const int *order = l->Perm;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < width; j++) work[at(j, i, width)] = j < count ? x[at(order[i], j, n)] : 0;
  substitute(l, width, work);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < count; j++) y[at(order[i], j, n)] = work[at(j, i, width)];
}

static int solve(const void *context, int count, const double *x, double *y, fault *f) {
  cholmod_factor *l = (cholmod_factor *)context;
  int n = (int)l->n;
  double *work = NEW(double, at(0, padded(imin(count, CHUNK)), n + (int)l->maxesize));
  if (!work) return FAIL_MEMORY(f);
  cholmod_common common;
  start(&common);
  bool done = true;
  for (int j = 0; done && j < count; j += CHUNK) {
    int part = imin(CHUNK, count - j);
    if (l->is_super) done = solve_chunk(l, part, x + at(0, j, n), y + at(0, j, n), work, &common);
    else solve_simplicial(l, part, x + at(0, j, n), y + at(0, j, n), work);
  }
  cholmod_finish(&common);
  free(work);
  return done ? 0 : FAIL(f, FAULT_NUMERIC, "CHOLMOD could not solve with its factor");
}

linear_map cholesky_map(const cholesky *factor) { return (linear_map){solve, factor}; }

double cholesky_bytes(const cholesky *factor) {
  const cholmod_factor *l = (const cholmod_factor *)factor;
  return (double)((l->is_super ? l->xsize : l->nzmax) * sizeof(double));
}

void cholesky_free(cholesky *factor) {
  cholmod_factor *l = (cholmod_factor *)factor;
  if (!l) return;
  cholmod_common common;
  start(&common);
  cholmod_free_factor(&l, &common);
  cholmod_finish(&common);
}

#else

int cholesky_factor(const sparse *a, const int *order, cholesky **factor, fault *f) {
  (void)a, (void)order;
  *factor = NULL;
  return FAIL(
      f, FAULT_UNSUPPORTED,
      "this build has no CHOLMOD, so it cannot compute a frame on a mesh; it can only use a "
      "frame that was saved with the same ports, flames and probes, and as wide a window");
}

linear_map cholesky_map(const cholesky *factor) { return (linear_map){NULL, factor}; }

double cholesky_bytes(const cholesky *factor) {
  (void)factor;
  return 0;
}

void cholesky_free(cholesky *factor) { (void)factor; }

#endif
