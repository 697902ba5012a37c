#include "analyses/limit_cycle/balance.h"

#include "base/linalg/dense.h"

enum { MOST_ITERATIONS = 16, MOST_RELAXATIONS = 300 };
/* T is factored at s + offset, which makes Newton's step an implicit one of length 1 / offset along
 * the slow flow of the shape. This one is far above the split of a multiple mode, which so keeps
 * its direction. */
#define OFFSET 1e-5
#define KICK 0.2
#define DIFFERENCE 1e-7

/* The lead passes to another flame only by a clear margin, so that like flames do not trade it. */
static void normalise(balance *b) {
  for (int k = 0; k < b->count; k++)
    if (cabs(flame_input(b->flame[k], b->x)) >
        (1 + 1e-6) * cabs(flame_input(b->flame[b->lead], b->x)))
      b->lead = k;
  cplx scale = 1 / flame_input(b->flame[b->lead], b->x);
  for (int i = 0; i < b->size; i++) b->x[i] *= scale;
}

static int evaluate(balance *b, double excess, cplx s, bool slope, fault *f) {
  for (int k = 0; k < b->count; k++) {
    double amplitude = b->amplitude * cabs(flame_input(b->flame[k], b->x)) + excess;
    for (int part = 0; part < b->flame[k]->law_count; part++)
      b->flame[k]->law[part].amplitude = amplitude;
  }
  return b->t->ops->evaluate(b->t, s, slope, f);
}

int balance_linearise(balance *b, fault *f) {
  double excess = DIFFERENCE * b->amplitude;
  cplx *residual = b->columns;
  CHECK(evaluate(b, excess, b->s, false, f));
  condensed_multiply(b->t, b->x, b->change);
  CHECK(evaluate(b, 0, b->s, true, f));
  condensed_multiply(b->t, b->x, residual);
  for (int i = 0; i < b->size; i++)
    b->change[i] = excess > 0 ? (b->change[i] - residual[i]) / excess : 0;
  return 0;
}

double balance_amplitude_change(const balance *b, int k, const cplx *change_of_x) {
  cplx input = flame_input(b->flame[k], b->x);
  if (input == 0) return 0;
  return b->amplitude * creal(conj(input) * flame_input(b->flame[k], change_of_x)) / cabs(input);
}

static cplx *column(const balance *b, int j) { return b->columns + at(0, j, b->size); }

/* The step is -(column 0 + the sum of u_j column (1 + j)), for real unknowns u: the changes of
 * Re s, of Im s, and of each flame's amplitude. */
static int solve_columns(balance *b, double offset, fault *f) {
  CHECK(balance_linearise(b, f));
  ZERO(column(b, 1), at(0, b->count + 2, b->size));
  b->t->ops->apply(b->t, NEP_SLOPE, b->x, column(b, 1));
  for (int k = 0; k < b->count; k++) {
    int first = b->flame[k]->variable + 1;
    COPY(column(b, 3 + k) + first, b->change + first, b->flame[k]->law_count);
  }
  CHECK(nep_factor_at(b->t, b->s + offset, false, f));
  for (int j = 0; j < b->count + 3; j++)
    if (j != 2) b->t->ops->solve(b->t, false, column(b, j));
  for (int i = 0; i < b->size; i++) column(b, 2)[i] = I * column(b, 1)[i];
  return 0;
}

/* The leading flame's input stays 1, and each amplitude changes as its flame's input does. */
static int solve_unknowns(balance *b, double **unknowns, fault *f) {
  int n = b->count + 2;
  for (int j = 0; j <= n; j++) {
    double *row = b->matrix + at(0, j, n);
    cplx lead = flame_input(b->flame[b->lead], column(b, j));
    row[0] = creal(lead);
    row[1] = cimag(lead);
    for (int k = 0; k < b->count; k++)
      row[2 + k] = balance_amplitude_change(b, k, column(b, j)) + (j == 3 + k);
  }
  *unknowns = b->matrix;
  for (int i = 0; i < n; i++) b->matrix[i] = -b->matrix[i];
  return dense_solve(n, 1, b->matrix + n, b->matrix, f);
}

/* The relative changes of s, and of the flames' amplitudes. */
typedef struct step_size {
  double rate, shape;
} step_size;

static int newton_step(balance *b, double offset, step_size *size, fault *f) {
  double *u;
  normalise(b);
  CHECK(solve_columns(b, offset, f));
  CHECK(solve_unknowns(b, &u, f));
  for (int j = 0; j < b->count + 3; j++)
    for (int i = 0; i < b->size; i++) b->x[i] -= (j ? u[j - 1] : 1) * column(b, j)[i];
  b->s += make_cplx(u[0], u[1]);
  *size = (step_size){hypot(u[0], u[1]) / cabs(b->s), 0};
  for (int k = 0; k < b->count && b->amplitude > 0; k++)
    size->shape = fmax(size->shape, fabs(u[2 + k]) / b->amplitude);
  return 0;
}

/* A shape may also creep on without end where nothing holds it, as a standing mode does around an
 * annulus. Its residual is then the offset times that creep. */
static bool has_converged(step_size now, step_size before) {
  bool creeping = now.shape >= before.shape / 2 && now.rate >= before.rate / 2;
  return creeping ? now.rate <= 1e-7 && now.shape <= 3e-2 : now.rate <= 1e-12 && now.shape <= 1e-6;
}

int balance_solve(balance *b, double amplitude, bool *converged, fault *f) {
  b->amplitude = amplitude;
  *converged = false;
  step_size size = {INFINITY, INFINITY};
  int status = 0;
  for (int k = 0; k < MOST_ITERATIONS && !status && !*converged; k++) {
    step_size before = size;
    status = newton_step(b, OFFSET * cabs(b->s), &size, f);
    *converged = !status && has_converged(size, before);
  }
  if (*converged) normalise(b);
  return status == FAULT_MEMORY ? status : 0;
}

int balance_settle(balance *b, double amplitude, double rate, uint64_t seed, bool *converged,
                   fault *f) {
  for (int i = 0; i < b->size; i++) b->x[i] *= 1 + KICK * cexp(I * TWO_PI * random_uniform(&seed));
  b->amplitude = amplitude;
  *converged = false;
  step_size size = {INFINITY, INFINITY};
  for (int k = 0; k < MOST_RELAXATIONS && size.shape > 1e-5; k++) {
    int status = newton_step(b, fmax(rate, OFFSET * cabs(b->s)), &size, f);
    if (status) return status == FAULT_MEMORY ? status : 0;
  }
  return balance_solve(b, amplitude, converged, f);
}
