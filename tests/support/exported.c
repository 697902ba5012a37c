#include "exported.h"

#include "base/linalg/dense.h"
#include "base/memory.h"
#include "check.h"
#include "network/assembly/pencil.h"

static sparse read_matrix(const thf_system *system, int32_t matrix, thf_error *e) {
  sparse a = {0};
  int32_t entries = 0;
  assert_done(e, thf_system_size(system, matrix, &a.rows, &a.columns, &entries, e));
  a.start = NEW(int, a.columns + 1);
  a.row = NEW(int, entries);
  a.value = NEW(double, entries);
  assert_done(e, thf_system_matrix(system, matrix, a.start, a.row, a.value, e));
  return a;
}

descriptor exported_system(thf_network *net, double frequency_high, int32_t form,
                           double *fit_error) {
  thf_error *e = thf_error_create();
  thf_system *system = NULL;
  assert_done(e, thf_assemble(net, frequency_high, form, &system, e));
  descriptor d = {.e = read_matrix(system, THF_MATRIX_E, e),
                  .a = read_matrix(system, THF_MATRIX_A, e),
                  .b = read_matrix(system, THF_MATRIX_B, e),
                  .c = read_matrix(system, THF_MATRIX_C, e),
                  .d = read_matrix(system, THF_MATRIX_D, e)};
  d.states = d.a.rows;
  if (fit_error) *fit_error = thf_system_fit_error(system);
  thf_system_destroy(system);
  thf_error_destroy(e);
  return d;
}

cplx *exported_eigenvalues(const descriptor *system) {
  int n = system->states;
  double *a = NEW(double, at(0, n, n));
  cplx *values = NEW(cplx, n);
  assert_that(a && values && system->e.start[n] == n);
  for (int j = 0; j < n; j++) {
    assert_that(system->e.row[j] == j && system->e.value[j] == 1);
    for (int k = system->a.start[j]; k < system->a.start[j + 1]; k++)
      a[at(system->a.row[k], j, n)] = system->a.value[k];
  }
  fault f;
  assert_ok(dense_eigen(n, a, values, NULL, &f), f.message);
  free(a);
  return values;
}

void exported_transfer(const descriptor *system, cplx s, cplx *transfer) {
  fault f;
  pencil *p = NULL;
  assert_ok(pencil_create(&system->e, &system->a, &p, &f), f.message);
  assert_ok(pencil_transfer(p, system, s, transfer, &f), f.message);
  pencil_free(p);
}

double nearest_distance(cplx s, int count, const cplx *values) {
  double nearest = INFINITY;
  for (int i = 0; i < count; i++) nearest = fmin(nearest, cabs(values[i] - s));
  return nearest / cabs(s);
}
