#include "geometry/surface/inverse.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <klu.h>

struct face_inverse {
  klu_common common;
  klu_symbolic *symbolic;
  klu_numeric *numeric;
};

static void add_matrix(triplets *sum, double factor, const sparse *a) {
  for (int column = 0; column < a->columns; column++)
    for (int k = a->start[column]; k < a->start[column + 1]; k++)
      triplets_add(sum, a->row[k], column, factor * a->value[k]);
}

static int factorise(const sparse *a, face_inverse *inverse, fault *f) {
  klu_common *common = &inverse->common;
  klu_defaults(common);
  common->btf = 0;
  inverse->symbolic = klu_analyze(a->rows, a->start, a->row, common);
  if (inverse->symbolic)
    inverse->numeric = klu_factor(a->start, a->row, a->value, inverse->symbolic, common);
  if (inverse->numeric) return 0;
  if (common->status == KLU_OUT_OF_MEMORY) return FAIL_MEMORY(f);
  return FAIL(f, FAULT_INPUT, "the face has cells that are flat or lie on one another");
}

int face_inverse_new(const sparse *stiffness, double shift, const sparse *mass,
                     face_inverse **inverse, fault *f) {
  triplets entries = {0};
  sparse sum = {0};
  if (stiffness) add_matrix(&entries, 1, stiffness);
  add_matrix(&entries, shift, mass);
  *inverse = NEW(face_inverse, 1);
  int status =
      *inverse ? sparse_compress(&entries, mass->rows, mass->rows, &sum, f) : FAIL_MEMORY(f);
  if (!status) status = factorise(&sum, *inverse, f);
  triplets_free(&entries);
  sparse_free(&sum);
  return status;
}

static int inverse_apply(const void *context, int count, const double *x, double *y, fault *f) {
  face_inverse *inverse = (face_inverse *)context;
  int n = inverse->symbolic->n;
  COPY(y, x, at(0, count, n));
  if (klu_solve(inverse->symbolic, inverse->numeric, n, count, y, &inverse->common)) return 0;
  return FAIL(f, FAULT_NUMERIC, "a solve on the face failed");
}

linear_map face_inverse_map(face_inverse *inverse) { return (linear_map){inverse_apply, inverse}; }

void face_inverse_free(face_inverse *inverse) {
  if (!inverse) return;
  klu_free_numeric(&inverse->numeric, &inverse->common);
  klu_free_symbolic(&inverse->symbolic, &inverse->common);
  free(inverse);
}
