/* The worst violation of passivity, by the level-set method. The frequencies at which the excess
 * crosses a level are eigenvalues of a pencil, so no violation can hide between samples. */
#include "base/memory.h"
#include "base/sort.h"
#include "responses/pbf/pbf.h"

#include <lapacke.h>

typedef struct search {
  const pbf *p;
  pbf_bound bound;
  double excess, omega; /* the worst so far */
  int order, size;      /* of the state space, and of the pencil */
  double *a, *b, *c, *left, *right, *real, *imag, *scale, *work;
} search;

static double visit(search *w, double omega) {
  double excess = pbf_excess(w->bound, pbf_at_frequency(w->p, omega));
  if (excess > w->excess) w->excess = excess, w->omega = omega;
  return excess;
}

/* A golden-section search. */
static void climb(search *w, double low, double high) {
  const double ratio = 0.3819660112501051;
  double best = low + ratio * (high - low);
  double height = visit(w, best);
  for (int i = 0; i < 40; i++) {
    double next = best + ratio * (high - best);
    double value = visit(w, next);
    if (value > height) low = best, best = next, height = value;
    else high = low, low = next;
  }
}

/* The zeros of F(s) + F(-s) + 2 level, or of F(-s) F(s) - (1 + level)^2, are the eigenvalues of
 * left - s right. The unknowns are the states of F(s), those of F(-s), and the input. */
static void build_pencil(search *w, double level) {
  int n = w->order, size = w->size;
  double d = w->p->constant;
  bool product = w->bound != PBF_POSITIVE_REAL;
  ZERO(w->left, at(0, size, size));
  ZERO(w->right, at(0, size, size));
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      w->left[at(i, j, size)] = w->a[at(i, j, n)];
      w->left[at(n + i, n + j, size)] = -w->a[at(i, j, n)];
      if (product) w->left[at(n + i, j, size)] = w->b[i] * w->c[j];
    }
    w->left[at(j, 2 * n, size)] = w->b[j];
    w->left[at(n + j, 2 * n, size)] = product ? w->b[j] * d : w->b[j];
    w->left[at(2 * n, j, size)] = product ? d * w->c[j] : w->c[j];
    w->left[at(2 * n, n + j, size)] = -w->c[j];
    w->right[at(j, j, size)] = w->right[at(n + j, n + j, size)] = 1;
  }
  w->left[at(2 * n, 2 * n, size)] = product ? d * d - square(1 + level) : 2 * (d + level);
}

/* Searches between the frequencies of all the eigenvalues, as rounding moves some off the axis. */
static int search_level(search *w, fault *f) {
  build_pencil(w, w->excess);
  int size = w->size;
  /* With the least workspace LAPACK takes no blocked step, which would wake the BLAS's threads. */
  if (LAPACKE_dggev_work(LAPACK_COL_MAJOR, 'N', 'N', size, w->left, size, w->right, size, w->real,
                         w->imag, w->scale, NULL, 1, NULL, 1, w->work, 8 * size))
    return FAIL(f, FAULT_NUMERIC, "the passivity of a fit could not be checked");
  int count = 0;
  for (int i = 0; i < size; i++)
    if (w->imag[i] > 0 && isfinite(w->imag[i] / w->scale[i]))
      w->real[count++] = fabs(w->imag[i] / w->scale[i]);
  SORT_RISING(w->real, count);
  for (int i = 0; i < count; i++) climb(w, i ? w->real[i - 1] : 0, w->real[i]);
  if (count) climb(w, w->real[count - 1], 4 * w->real[count - 1]);
  return 0;
}

static int search_levels(search *w, fault *f) {
  pbf_state_space(w->p, w->a, w->b, w->c);
  visit(w, 0);
  for (int k = 0; k < w->p->count; k++) {
    cplx pole = pbf_pole(w->p->term[k]);
    climb(w, fmax(0, cimag(pole) + 2 * creal(pole)), cimag(pole) - 2 * creal(pole));
  }
  for (int pass = 0; w->order > 0 && pass < 8; pass++) {
    double level = w->excess;
    CHECK(search_level(w, f));
    if (w->excess <= level + 1e-13) break;
  }
  return 0;
}

int pbf_worst_excess(const pbf *p, pbf_bound bound, double *excess, double *omega, fault *f) {
  int n = pbf_order(p), size = 2 * n + 1;
  arena scratch = {0};
  search w = {p,
              bound,
              pbf_excess(bound, p->constant),
              INFINITY,
              n,
              size,
              .a = SCRATCH(&scratch, double, at(0, n, n)),
              .b = SCRATCH(&scratch, double, n),
              .c = SCRATCH(&scratch, double, n),
              .left = SCRATCH(&scratch, double, at(0, size, size)),
              .right = SCRATCH(&scratch, double, at(0, size, size)),
              .real = SCRATCH(&scratch, double, size),
              .imag = SCRATCH(&scratch, double, size),
              .scale = SCRATCH(&scratch, double, size),
              .work = SCRATCH(&scratch, double, 8 * size)};
  int status = scratch.failed ? FAIL_MEMORY(f) : search_levels(&w, f);
  arena_free(&scratch);
  *excess = w.excess;
  *omega = w.omega;
  return status;
}
