#include "base/linalg/lu.h"

#include "base/linalg/small.h"
#include "base/memory.h"

enum { ALWAYS_DENSE = 40, DENSE_ROWS = 64, INTEGER_ARRAYS = 11 };

static int reserve(lu *f, int size, fault *error) {
  int *integers =
      memory_grow(f->integers, &f->integer_capacity, at(0, INTEGER_ARRAYS, size + 1), sizeof(int));
  if (!integers) return FAIL_MEMORY(error);
  f->integers = integers;
  int **arrays[INTEGER_ARRAYS] = {&f->pivot, &f->start,      &f->upper,   &f->lower,
                                  &f->step,  &f->mark,       &f->stack,   &f->cursor,
                                  &f->reach, &f->tail_pivot, &f->own_rank};
  for (int k = 0; k < INTEGER_ARRAYS; k++) *arrays[k] = integers + at(0, k, size + 1);
  cplx *values = memory_grow(f->inverse, &f->complex_capacity, at(0, 3, size), sizeof(cplx));
  if (!values) return FAIL_MEMORY(error);
  f->inverse = values;
  f->x = values + size;
  return 0;
}

HOT_LOOP static int factor_dense(lu *f, const lu_matrix *a, fault *error) {
  int n = a->size;
  cplx *full = memory_grow(f->full, &f->full_capacity, at(0, n, n), sizeof *full);
  if (!full) return FAIL_MEMORY(error);
  f->full = full;
  ZERO(full, at(0, n, n));
  for (const lu_term *t = a->term; t < a->term + a->count; t++)
    DUO(full[at(a->rank[t->row], a->rank[t->column], n)]) += t->weight * DUO(a->value[t->source]);
  small_factor(n, full, f->pivot, a->tiny);
  f->determinant = small_determinant(n, full, f->pivot);
  return 0;
}

/* Moves the dense rows' unknowns to the end of the order, if there are many and they fill a quarter
 * of their block. Returns how many steps come before them. */
static int put_dense_rows_last(lu *f, const lu_matrix *a) {
  if (a->count < DENSE_ROWS * DENSE_ROWS) return a->size;
  int *entries = f->mark, *unknown = f->step, dense = 0;
  ptrdiff_t total = 0;
  ZERO(entries, a->size);
  for (int k = 0; k < a->count; k++) entries[a->term[k].row]++;
  for (int i = 0; i < a->size; i++) {
    unknown[a->rank[i]] = i;
    if (entries[i] >= DENSE_ROWS) dense++, total += entries[i];
  }
  if (dense < DENSE_ROWS || 4 * total < at(0, dense, dense)) return a->size;
  int next[] = {0, a->size - dense};
  for (int k = 0; k < a->size; k++)
    f->own_rank[unknown[k]] = next[entries[unknown[k]] >= DENSE_ROWS]++;
  f->rank = f->own_rank;
  return a->size - dense;
}

int lu_factor(lu *f, const lu_matrix *a, fault *error) {
  CHECK(reserve(f, a->size, error));
  f->size = a->size;
  f->rank = a->rank;
  f->determinant = EMPTY_PRODUCT;
  f->head = put_dense_rows_last(f, a);
  f->dense = f->head == a->size &&
             (a->size <= ALWAYS_DENSE || at(0, a->size, a->size) <= at(0, 12, a->count));
  return f->dense ? factor_dense(f, a, error) : lu_sparse_factor(f, a, error);
}

void lu_solve(const lu *f, bool transpose, cplx *x) {
  for (int i = 0; i < f->size; i++) f->x[f->rank[i]] = x[i];
  if (f->dense) small_solve(f->size, f->full, f->pivot, transpose, f->x);
  else lu_sparse_solve(f, transpose);
  for (int i = 0; i < f->size; i++) x[i] = f->x[f->rank[i]];
}

void lu_free(lu *f) {
  free(f->integers);
  free(f->inverse);
  free(f->full);
  free(f->matrix);
  free(f->factors);
  *f = (lu){0};
}
