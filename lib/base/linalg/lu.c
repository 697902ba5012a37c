#include "base/linalg/lu.h"

#include "base/memory.h"

enum { ALWAYS_DENSE = 40, INTEGER_ARRAYS = 9 };

static int reserve(lu *f, int size, fault *error) {
  int *integers =
      memory_grow(f->integers, &f->integer_capacity, at(0, INTEGER_ARRAYS, size + 1), sizeof(int));
  if (!integers) return FAIL_MEMORY(error);
  f->integers = integers;
  int **arrays[INTEGER_ARRAYS] = {&f->pivot, &f->start, &f->upper,  &f->lower, &f->step,
                                  &f->mark,  &f->stack, &f->cursor, &f->reach};
  for (int k = 0; k < INTEGER_ARRAYS; k++) *arrays[k] = integers + at(0, k, size + 1);
  cplx *values = memory_grow(f->inverse, &f->complex_capacity, at(0, 3, size), sizeof(cplx));
  if (!values) return FAIL_MEMORY(error);
  f->inverse = values;
  f->x = values + size;
  return 0;
}

int lu_factor(lu *f, const lu_matrix *a, fault *error) {
  CHECK(reserve(f, a->size, error));
  f->size = a->size;
  f->rank = a->rank;
  f->determinant = EMPTY_PRODUCT;
  f->dense = a->size <= ALWAYS_DENSE || at(0, a->size, a->size) <= at(0, 12, a->count);
  return f->dense ? lu_dense_factor(f, a, error) : lu_sparse_factor(f, a, error);
}

void lu_solve(const lu *f, bool transpose, cplx *x) {
  for (int i = 0; i < f->size; i++) f->x[f->rank[i]] = x[i];
  if (f->dense) lu_dense_solve(f, transpose);
  else lu_sparse_solve(f, transpose);
  for (int i = 0; i < f->size; i++) x[i] = f->x[f->rank[i]];
}

void lu_free(lu *f) {
  free(f->integers);
  free(f->inverse);
  free(f->rows);
  free(f->matrix);
  free(f->factors);
  *f = (lu){0};
}
