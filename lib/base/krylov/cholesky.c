#include "base/krylov/cholesky.h"

#include "base/krylov/supernodal.h"

struct cholesky {
  supernodal l;
};

#if THF_CHOLMOD
#include <cholmod.h>

/* The methods are listed because the default may call METIS, which disturbs the host. */
static void start(cholmod_common *common) {
  cholmod_start(common);
  common->print = 0;
  common->supernodal = CHOLMOD_SUPERNODAL;
  common->nmethods = 2;
  common->method[0].ordering = CHOLMOD_GIVEN;
  common->method[1].ordering = CHOLMOD_AMD;
}

static int failure(const cholmod_common *common, fault *f) {
  if (common->status != CHOLMOD_TOO_LARGE) return FAIL_MEMORY(f);
  return FAIL(f, FAULT_INPUT, "the mesh is too large: its factor would pass 2^31 entries");
}

static int factorise(const sparse *a, const int *order, double most_bytes, progress report,
                     supernodal *l, fault *f) {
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
  cholmod_factor *found = cholmod_analyze_p(&matrix, (int *)order, NULL, 0, &common);
  int status = found ? 0 : failure(&common, f);
  cholmod_free_work(&common);
  if (found) {
    supernodes pattern = {a->rows,      (int)found->nsuper, found->Perm,
                          found->super, found->pi,          found->s};
    status = supernodal_factor(a, &pattern, most_bytes, report, l, f);
  }
  cholmod_free_factor(&found, &common);
  cholmod_finish(&common);
  return status;
}

#else

static int factorise(const sparse *a, const int *order, double most_bytes, progress report,
                     supernodal *l, fault *f) {
  (void)a, (void)order, (void)most_bytes, (void)report, (void)l;
  return FAIL(
      f, FAULT_UNSUPPORTED,
      "this build has no CHOLMOD, so it cannot compute a frame on a mesh; it can only use a "
      "frame that was saved with the same ports, flames and probes, and as wide a window");
}

#endif

int cholesky_factor(const sparse *a, const int *order, double most_bytes, progress report,
                    cholesky **factor, fault *f) {
  cholesky *made = NEW(cholesky, 1);
  int status = made ? factorise(a, order, most_bytes, report, &made->l, f) : FAIL_MEMORY(f);
  if (status) cholesky_free(made);
  *factor = status ? NULL : made;
  return status;
}

static int solve(const void *factor, int count, const double *x, double *y, fault *f) {
  return supernodal_solve(&((const cholesky *)factor)->l, count, x, y, f);
}

linear_map cholesky_map(const cholesky *factor) { return (linear_map){solve, factor}; }

double cholesky_bytes(const cholesky *factor) { return factor->l.bytes; }

double cholesky_noise(const cholesky *factor) { return factor->l.rounded ? 1e-6 : 0; }

void cholesky_free(cholesky *factor) {
  if (factor) arena_free(&factor->l.memory);
  free(factor);
}
