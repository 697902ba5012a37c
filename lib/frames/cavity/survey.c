#include "frames/cavity/survey.h"

#include "base/linalg/sparse.h"

#include <lapacke.h>

#define STIFF 1e3 /* their wavenumber, over the band */
#define DEPENDENT 1e-13

bool survey_is_entangled(const cavity_task *task) {
  bool driven[AXES] = {false};
  for (const column *c = task->column; c < task->column + task->columns; c++)
    if (c->terminal->kind == TERMINAL_SURFACE)
      driven[task->cavity->wall[c->terminal->site->port].axis] = true;
  return driven[AXIS_A] && driven[AXIS_B] && driven[AXIS_Z];
}

/* Column n holds trace / k of mode n, with each row scaled to unit norm. */
static int gather_loads(int columns, const expansion *e, int low, double *norm, sparse *loads,
                        fault *f) {
  triplets entries = {0};
  for (int c = 0; c < columns; c++) {
    int first = entries.count;
    const double *trace = e->trace + at(0, c, e->count);
    for (int n = low; n < e->count; n++)
      if (trace[n] != 0) triplets_add(&entries, c, n, trace[n] / sqrt(e->mode[n].eigenvalue));
    for (int i = first; i < entries.count; i++) norm[c] += square(entries.entry[i].value);
    norm[c] = sqrt(norm[c]);
    for (int i = first; i < entries.count; i++) entries.entry[i].value /= norm[c];
  }
  int status = sparse_compress(&entries, columns, e->count, loads, f);
  triplets_free(&entries);
  return status;
}

static void sum_upper_triangle(const sparse *loads, double *transfer) {
  for (int n = 0; n < loads->columns; n++)
    for (int j = loads->start[n]; j < loads->start[n + 1]; j++)
      for (int i = loads->start[n]; i <= j; i++)
        transfer[at(loads->row[i], loads->row[j], loads->rows)] +=
            loads->value[i] * loads->value[j];
}

static int add_factor(const cavity_task *task, const sparse *loads, const double *norm,
                      arena *scratch, reduction *r, fault *f) {
  int n = task->columns, rank = 0;
  double *transfer = SCRATCH(scratch, double, at(0, n + 2, n));
  int *pivot = SCRATCH(scratch, int, n);
  double *trace = SCRATCH(&r->memory, double, at(0, n, n));
  if (!transfer || !pivot || !trace) return FAIL_MEMORY(f);
  sum_upper_triangle(loads, transfer);
  (void)LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'U', n, transfer, n, pivot, &rank, DEPENDENT,
                            transfer + at(0, n, n));
  double wavenumber = STIFF * task->band;
  for (int j = 0; j < n; j++)
    for (int k = 0, c = pivot[j] - 1; k < imin(j + 1, rank); k++)
      trace[at(k, c, n)] = wavenumber * norm[c] * transfer[at(k, j, n)];
  for (int k = 0; k < rank; k++) {
    mode_sum stiff = {.wavenumber = wavenumber, .near = k, .trace = trace + k, .stride = n};
    CHECK(reduction_add(r, stiff, f));
  }
  return 0;
}

int survey_add_responses(const cavity_task *task, const expansion *e, int low, reduction *r,
                         fault *f) {
  arena scratch = {0};
  sparse loads = {0};
  double *norm = SCRATCH(&scratch, double, task->columns);
  int status = norm ? gather_loads(task->columns, e, low, norm, &loads, f) : FAIL_MEMORY(f);
  if (!status) status = add_factor(task, &loads, norm, &scratch, r, f);
  sparse_free(&loads);
  arena_free(&scratch);
  return status;
}
