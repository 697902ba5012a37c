#include "base/krylov/cholesky.h"

#include "base/memory.h"
#include "base/numbers.h"

#if THF_CHOLMOD
#include <cholmod.h>

/* Right-hand sides solved at once: more would only cost memory. */
enum { CHUNK = 32 };

/* The methods are listed because the default may call METIS, which disturbs the host. */
static void start(cholmod_common *common) {
  cholmod_start(common);
  common->print = 0;
  common->supernodal = CHOLMOD_SUPERNODAL;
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
  bool done = l && cholmod_factorize(&matrix, l, &common) && l->minor == l->n;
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

static int solve(const void *context, int count, const double *x, double *y, fault *f) {
  cholmod_factor *l = (cholmod_factor *)context;
  int n = (int)l->n;
  double *work = NEW(double, at(0, imin(count, CHUNK), n + (int)l->maxesize));
  if (!work) return FAIL_MEMORY(f);
  cholmod_common common;
  start(&common);
  bool done = true;
  for (int j = 0; done && j < count; j += CHUNK)
    done = solve_chunk(l, imin(CHUNK, count - j), x + at(0, j, n), y + at(0, j, n), work, &common);
  cholmod_finish(&common);
  free(work);
  return done ? 0 : FAIL(f, FAULT_NUMERIC, "CHOLMOD could not solve with its factor");
}

linear_map cholesky_map(const cholesky *factor) { return (linear_map){solve, factor}; }

double cholesky_bytes(const cholesky *factor) {
  return (double)(((const cholmod_factor *)factor)->xsize * sizeof(double));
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
