#include "analyses/transient/resolvent.h"

#include "base/linalg/dense.h"

static int invert_cell(resolvent *r, int cell, cplx *matrix, fault *f) {
  const sparse *a = &r->partition->system->a;
  int first = r->partition->cell[cell], size = r->partition->cell[cell + 1] - first;
  cplx *inverse = r->inverse[cell] = SCRATCH(&r->memory, cplx, at(0, size, size));
  if (!inverse) return FAIL_MEMORY(f);
  ZERO(matrix, at(0, size, size));
  for (int j = 0; j < size; j++) {
    inverse[at(j, j, size)] = 1;
    matrix[at(j, j, size)] = r->shift;
    for (int k = a->start[first + j]; k < a->start[first + j + 1]; k++)
      if (a->row[k] < first + size) matrix[at(a->row[k] - first, j, size)] -= a->value[k];
  }
  return dense_complex_solve(size, size, matrix, inverse, f);
}

static int invert_cells(resolvent *r, fault *f) {
  const partition *p = r->partition;
  int largest = 0;
  for (int cell = 0; cell < p->cell_count; cell++)
    largest = imax(largest, p->cell[cell + 1] - p->cell[cell]);
  cplx *matrix = NEW(cplx, at(0, largest, largest));
  int status = matrix ? 0 : FAIL_MEMORY(f);
  for (int cell = 0; cell < p->cell_count && !status; cell++)
    status = invert_cell(r, cell, matrix, f);
  free(matrix);
  return status;
}

void resolvent_of_panel(const resolvent *r, const panel *pn, bool transpose, const double *x,
                        cplx *y) {
  const int *start = r->partition->cell;
  for (int cell = pn->first_cell; cell < pn->first_cell + pn->cells; cell++) {
    int first = start[cell] - pn->first, size = start[cell + 1] - start[cell];
    for (int i = 0; i < size; i++) {
      cplx sum = 0;
      for (int j = 0; j < size; j++)
        sum += r->inverse[cell][transpose ? at(j, i, size) : at(i, j, size)] * x[first + j];
      y[first + i] = sum;
    }
  }
}

/* A complex matrix, as the pencil s E - A at s = j. */
typedef struct complex_matrix {
  triplets e, a;
} complex_matrix;

static void add_entry(complex_matrix *m, int row, int column, cplx value) {
  triplets_add(&m->e, row, column, cimag(value));
  triplets_add(&m->a, row, column, -creal(value));
}

/* Adds -c R b. A complex column is a real matrix of two rows, so BLAS can multiply it by c. */
static void add_panel(const resolvent *r, const panel *pn, complex_matrix *m) {
  cplx *product = r->work + pn->states;
  for (int j = 0; j < pn->inputs && pn->outputs; j++) {
    resolvent_of_panel(r, pn, false, pn->b + at(0, j, pn->states), r->work);
    dense_multiply("NN", 2, pn->outputs, pn->states, -1, (double *)r->work, pn->c, 0,
                   (double *)product);
    for (int i = 0; i < pn->outputs; i++) add_entry(m, pn->output[i], pn->input[j], product[i]);
  }
}

static void add_scaled(complex_matrix *m, cplx factor, const triplets *terms) {
  for (int k = 0; k < terms->count; k++)
    add_entry(m, terms->entry[k].row, terms->entry[k].column, factor * terms->entry[k].value);
}

static int factor_matrix(const complex_matrix *m, int size, pencil **factors, fault *f) {
  sparse e = {0}, a = {0};
  int status = sparse_compress(&m->e, size, size, &e, f);
  if (!status) status = sparse_compress(&m->a, size, size, &a, f);
  if (!status) status = pencil_create(&e, &a, factors, f);
  sparse_free(&e);
  sparse_free(&a);
  CHECK(status);
  status = pencil_factor(*factors, I, f);
  if (status != FAULT_NUMERIC) return status;
  return FAIL(f, status, "the equations of the ports are singular at this step");
}

static int factor_ports(resolvent *r, fault *f) {
  const partition *p = r->partition;
  complex_matrix m = {0};
  add_scaled(&m, r->shift, &p->mass);
  add_scaled(&m, -1, &p->direct);
  for (int k = 0; k < p->panel_count; k++) add_panel(r, &p->panel[k], &m);
  for (int k = p->ports; k < p->variables; k++) add_entry(&m, k, k, 1);
  int status = factor_matrix(&m, p->variables, &r->ports, f);
  triplets_free(&m.e);
  triplets_free(&m.a);
  return status;
}

int resolvent_create(const partition *p, cplx shift, resolvent *r, fault *f) {
  *r = (resolvent){.partition = p, .shift = shift};
  r->inverse = SCRATCH(&r->memory, cplx *, p->cell_count);
  r->work = SCRATCH(&r->memory, cplx, p->states + p->variables);
  if (r->memory.failed) return FAIL_MEMORY(f);
  CHECK(invert_cells(r, f));
  return factor_ports(r, f);
}

void resolvent_free(resolvent *r) {
  pencil_free(r->ports);
  r->ports = NULL;
  arena_free(&r->memory);
}
