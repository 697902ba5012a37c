#include "base/linalg/sparse.h"

#include "base/memory.h"

void triplets_add(triplets *t, int row, int column, double value) {
  if (value == 0 || t->failed) return;
  triplet *grown = memory_grow(t->entry, &t->capacity, t->count + 1, sizeof *grown);
  t->failed = !grown;
  if (!grown) return;
  t->entry = grown;
  t->entry[t->count++] = (triplet){row, column, value};
}

void triplets_free(triplets *t) {
  free(t->entry);
  *t = (triplets){0};
}

/* A stable counting sort by row or by column. `next` has keys + 1 zeros. */
static void sort_entries(int count, const triplet *from, triplet *to, bool by_row, int keys,
                         int *next) {
  for (int k = 0; k < count; k++) next[(by_row ? from[k].row : from[k].column) + 1]++;
  for (int key = 0; key < keys; key++) next[key + 1] += next[key];
  for (int k = 0; k < count; k++) to[next[by_row ? from[k].row : from[k].column]++] = from[k];
}

static void merge_entries(int count, const triplet *sorted, sparse *a) {
  int used = 0;
  for (int column = 0, k = 0; column < a->columns; column++) {
    for (; k < count && sorted[k].column == column; k++) {
      if (used == a->start[column] || a->row[used - 1] != sorted[k].row)
        a->row[used++] = sorted[k].row;
      a->value[used - 1] += sorted[k].value;
    }
    a->start[column + 1] = used;
  }
}

int sparse_compress(const triplets *t, int rows, int columns, sparse *a, fault *f) {
  arena scratch = {0};
  triplet *by_row = SCRATCH(&scratch, triplet, t->count);
  triplet *sorted = SCRATCH(&scratch, triplet, t->count);
  int *next_row = SCRATCH(&scratch, int, rows + 1);
  int *next_column = SCRATCH(&scratch, int, columns + 1);
  *a = (sparse){rows, columns, NEW(int, columns + 1), NEW(int, t->count), NEW(double, t->count),
                NULL};
  bool failed = t->failed || scratch.failed || !a->start || !a->row || !a->value;
  if (failed) sparse_free(a);
  else {
    sort_entries(t->count, t->entry, by_row, true, rows, next_row);
    sort_entries(t->count, by_row, sorted, false, columns, next_column);
    merge_entries(t->count, sorted, a);
  }
  arena_free(&scratch);
  return failed ? FAIL_MEMORY(f) : 0;
}

void sparse_apply(const sparse *a, double alpha, const double *x, double *y) {
  for (int column = 0; column < a->columns; column++) {
    double factor = alpha * x[column];
    for (int k = a->start[column]; k < a->start[column + 1]; k++)
      y[a->row[k]] += factor * a->value[k];
  }
}

void sparse_free(sparse *a) {
  free(a->start);
  free(a->row);
  free(a->value);
  *a = (sparse){0};
}
