#include "frames/cavity/refinement.h"

#include "base/linalg/dense.h"
#include "frames/cavity/resolution.h"

/* The ratio of wavenumbers from one step to the next, and the fewest modes to start with. */
#define STEP 1.5
enum { FEWEST_MODES = 1200 };

/* The transfer functions between the columns at the real s = band, where there is no resonance:
 * from the list alone, and with the near field. */
typedef struct transfers {
  double *plain, *mended;
} transfers;

static int find_transfers(const cavity_task *task, const expansion *e, const near_field *near,
                          const transfers *t, fault *f) {
  int columns = task->columns;
  double *scaled = DUPLICATE(double, e->trace, at(0, columns, e->count));
  if (!scaled) return FAIL_MEMORY(f);
  for (int c = 0; c < columns; c++)
    for (int n = 0; n < e->count; n++)
      scaled[at(n, c, e->count)] /= e->mode[n].eigenvalue + square(task->band);
  dense_multiply("TN", columns, columns, e->count, 1, e->trace, scaled, 0, t->plain);
  free(scaled);
  COPY(t->mended, t->plain, at(0, columns, columns));
  for (int p = 0; p < 2; p++)
    for (int j = 0; j < near->count; j++)
      for (int c = 0; c < columns; c++)
        t->mended[at(c, near->column[j], columns)] +=
            near->residual[p][at(c, j, columns)] / (1 + square(task->band) / near->pole[p]);
  return 0;
}

/* The largest change in what is read of a source. It is measured against the value, plus a
 * typical one: that of the uniform mode, of a wave in free space, and of a patch's own field. */
static double largest_change(const cavity_task *task, int source, const double *before,
                             const double *after) {
  double k = task->band, largest = 0;
  double typical = 1 / (geometry_measure(&task->geometry) * k * k) + k / (4 * PI);
  for (int c = 0; c < task->columns; c++) {
    column reader = task->column[c];
    if (reader.role != COLUMN_PATCH && reader.role != COLUMN_SENSOR) continue;
    ptrdiff_t i = at(c, source, task->columns);
    double scale = fabs(after[i]) + typical * (reader.terminal->kind == TERMINAL_VELOCITY ? k : 1);
    if (reader.role == COLUMN_PATCH && c != source) scale += after[at(c, c, task->columns)];
    largest = fmax(largest, fabs(after[i] - before[i]) / scale);
  }
  return largest;
}

/* A source keeps its near field unless its series settles better without, as when it fills a narrow
 * cavity. Returns the largest change. */
static double choose_sources(const cavity_task *task, const transfers *before,
                             const transfers *after, bool *chosen) {
  double largest = 0;
  for (int c = 0; c < task->columns; c++) {
    if (!column_is_source(task->column[c])) continue;
    double plain = largest_change(task, c, before->plain, after->plain);
    double mended = largest_change(task, c, before->mended, after->mended);
    chosen[c] = mended <= plain && plain > 1e-3 * task->tolerance;
    largest = fmax(largest, fmin(plain, mended));
  }
  return largest;
}

typedef struct refiner {
  const cavity_task *task;
  const resolution *base;
  transfers level[2];
  bool *chosen;
} refiner;

static int take_step(refiner *r, double highest, double share, expansion *e, near_field *near,
                     fault *f) {
  resolution finer = resolution_for_sources(r->task, r->base, share * highest, share);
  transfers oldest = r->level[0];
  r->level[0] = r->level[1];
  r->level[1] = oldest;
  expansion_clear(e);
  near_field_free(near);
  CHECK(expansion_list(r->task, &finer, e, f));
  CHECK(near_field_measure(r->task, e, near, f));
  return find_transfers(r->task, e, near, &r->level[1], f);
}

static int refine(refiner *r, expansion *e, near_field *near, double *error, fault *f) {
  const cavity_task *task = r->task;
  double highest = fmax(resolution_limit(task), STEP * r->base->cutoff);
  double lowest = fmax(wavenumber_of_mode(&task->geometry, FEWEST_MODES), r->base->cutoff);
  int steps = (int)clamp(log(highest / lowest) / log(STEP), 1, 6);
  *error = INFINITY;
  for (int i = 0; i <= steps && *error > task->tolerance; i++) {
    CHECK(progress_report(task->request->progress, "cavity modes", pow(STEP, 3 * (i - 1 - steps)),
                          f));
    CHECK(take_step(r, highest, pow(STEP, i - steps), e, near, f));
    if (i > 0) *error = choose_sources(task, &r->level[0], &r->level[1], r->chosen);
  }
  return near_field_finish(task, e->count, r->chosen, near, f);
}

int refine_expansion(const cavity_task *task, const resolution *base, expansion *e,
                     near_field *near, double *error, fault *f) {
  arena scratch = {0};
  refiner r = {.task = task, .base = base, .chosen = SCRATCH(&scratch, bool, task->columns)};
  ptrdiff_t size = at(0, task->columns, task->columns);
  for (int i = 0; i < 2; i++)
    r.level[i] = (transfers){SCRATCH(&scratch, double, size), SCRATCH(&scratch, double, size)};
  int status = scratch.failed ? FAIL_MEMORY(f) : refine(&r, e, near, error, f);
  arena_free(&scratch);
  return status;
}
