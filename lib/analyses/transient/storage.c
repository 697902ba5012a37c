#include "analyses/transient/storage.h"

#include "base/linalg/dense.h"

/* A resistance of this much, times the impedance's own size, makes the equation regular. The
 * second serves a fit that is passive only to within its error. */
static const double regularisers[] = {1e-7, 1e-4};

typedef struct impedance {
  int order;
  double *a;
  const double *b, *pressure; /* the second is -c, as the port's equation has it */
  double resistance, size;
} impedance;

/* [F, b b^T / 2d; -c c^T / 2d, -F^T], with F = A - b c^T / 2d. */
static void fill_hamiltonian(const impedance *z, double d, double *h) {
  int n = z->order;
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      double closed = z->a[at(i, j, n)] + z->b[i] * z->pressure[j] / (2 * d);
      h[at(i, j, 2 * n)] = closed;
      h[at(n + j, n + i, 2 * n)] = -closed;
      h[at(i, n + j, 2 * n)] = z->b[i] * z->b[j] / (2 * d);
      h[at(n + i, j, 2 * n)] = -z->pressure[i] * z->pressure[j] / (2 * d);
    }
}

/* P = Y X^-1, from the stable eigenvectors (X, Y) of the Hamiltonian. *p stays NULL without them.
 */
static int solve_riccati(const impedance *z, double d, arena *scratch, cplx **p, fault *f) {
  int n = z->order, stable = 0;
  double *h = SCRATCH(scratch, double, at(0, 2 * n, 2 * n));
  cplx *rate = SCRATCH(scratch, cplx, 2 * n), *vector = SCRATCH(scratch, cplx, at(0, 2 * n, 2 * n));
  cplx *x = SCRATCH(scratch, cplx, at(0, n, n)), *y = SCRATCH(scratch, cplx, at(0, n, n));
  if (scratch->failed) return FAIL_MEMORY(f);
  fill_hamiltonian(z, d, h);
  int status = dense_eigen(2 * n, h, rate, vector, f);
  for (int k = 0; !status && k < 2 * n && stable < n; k++) {
    if (!(creal(rate[k]) < -1e-7 * cabs(rate[k]))) continue;
    for (int i = 0; i < n; i++) {
      x[at(stable, i, n)] = vector[at(i, k, 2 * n)];
      y[at(stable, i, n)] = vector[at(n + i, k, 2 * n)];
    }
    stable++;
  }
  if (!status && stable == n) status = dense_complex_solve(n, n, x, y, f);
  if (!status && stable == n) *p = y;
  return status == FAULT_MEMORY ? status : 0;
}

static impedance impedance_of(const partition *p, const panel *pn, double *a) {
  const sparse *whole = &p->system->a;
  impedance z = {.order = pn->states, .a = a, .b = pn->b, .pressure = pn->c};
  for (int j = 0; j < z.order; j++)
    for (int k = whole->start[pn->first + j]; k < whole->start[pn->first + j + 1]; k++)
      if (whole->row[k] < p->states) a[at(whole->row[k] - pn->first, j, z.order)] = whole->value[k];
  for (int k = 0; k < p->direct.count; k++)
    if (p->direct.entry[k].row == pn->output[0] && p->direct.entry[k].column == pn->input[0])
      z.resistance -= p->direct.entry[k].value;
  z.size = fabs(z.resistance) +
           sqrt(dense_dot(z.order, z.b, z.b) * dense_dot(z.order, z.pressure, z.pressure) /
                dense_dot(z.order * z.order, a, a));
  return z;
}

/* With one state, P = c / b needs no resistance, and is exact for a resonator's volume. */
static int add_states(const partition *p, const panel *pn, arena *scratch, triplets *form,
                      fault *f) {
  int n = pn->states;
  if (n == 1 && pn->c[0] * pn->b[0] < 0) {
    triplets_add(form, pn->first, pn->first, -pn->c[0] / pn->b[0]);
    return 0;
  }
  double *a = SCRATCH(scratch, double, at(0, n, n));
  if (!a) return FAIL_MEMORY(f);
  impedance z = impedance_of(p, pn, a);
  cplx *solution = NULL;
  for (int k = 0; k < COUNT_OF(regularisers) && !solution && z.resistance >= 0; k++)
    CHECK(solve_riccati(&z, z.resistance + regularisers[k] * z.size, scratch, &solution, f));
  for (int j = 0; solution && j < n; j++)
    for (int i = 0; i < n; i++)
      triplets_add(form, pn->first + i, pn->first + j, creal(solution[at(i, j, n)]));
  return 0;
}

int storage_form(const network *net, const partition *p, triplets *form, fault *f) {
  for (int k = 0; k < p->mass.count; k++) {
    triplet m = p->mass.entry[k];
    if (m.row == m.column && m.value > 0)
      triplets_add(form, p->states + m.row, p->states + m.row, m.value);
  }
  for (const panel *pn = p->panel; pn < p->panel + p->panel_count; pn++) {
    if (pn->inputs != 1 || pn->outputs != 1 || !net->circuit->block[pn->block]->impedance) continue;
    arena scratch = {0};
    int status = add_states(p, pn, &scratch, form, f);
    arena_free(&scratch);
    CHECK(status);
  }
  return form->failed ? FAIL_MEMORY(f) : 0;
}
