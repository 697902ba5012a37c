#include "network/assembly/explicit.h"

#include "base/memory.h"
#include "base/numbers.h"

#define STIFFEST 1e8
/* What is left of a difference, or of a constraint, below this part of it is rounding. */
#define CANCELLED 1e-14
#define DEPENDENT 1e-13

typedef enum role { ROLE_STATE, ROLE_PORT, ROLE_GONE } role;

/* The matrix [A B 0; C D 0]. Its last columns multiply the sources' derivatives. A state's row and
 * column have the same number, and what is gone is zero. */
typedef struct tableau {
  int size, rows, columns, sources;
  double *entry;
  role *row_role, *column_role; /* of the first `size` */
  double fastest;               /* the rate above which a pole counts as infinite */
  double *mirror, *image;       /* room for a reflection */
  double *constraint_norm;      /* of each row that waits to be differentiated; else 0 */
} tableau;

/* The tableau, or the part of E that multiplies port variables: entry (i, j) for i, j >= first. */
typedef struct view {
  double *entry;
  int first, rows, columns;
} view;

static view whole(const tableau *t) { return (view){t->entry, 0, t->rows, t->columns}; }

static double *cell(view v, int row, int column) {
  return v.entry + at(row - v.first, column - v.first, v.rows - v.first);
}

static void subtract(double *from, double term) {
  *from = fabs(*from - term) <= CANCELLED * fabs(term) ? 0 : *from - term;
}

static void subtract_column(view v, int to, int from, double factor) {
  for (int i = v.first; factor != 0 && i < v.rows; i++)
    subtract(cell(v, i, to), factor * *cell(v, i, from));
}

static void subtract_row(view v, int to, int from, double factor) {
  for (int j = v.first; factor != 0 && j < v.columns; j++)
    subtract(cell(v, to, j), factor * *cell(v, from, j));
}

static void swap_rows(view v, int first, int second) {
  for (int j = v.first; j < v.columns; j++) {
    double kept = *cell(v, first, j);
    *cell(v, first, j) = *cell(v, second, j);
    *cell(v, second, j) = kept;
  }
}

/* The norms of a row over the columns of one role, and of a column over the states. */
static double row_norm(const tableau *t, view v, int row, role of) {
  double sum = 0;
  for (int j = v.first; j < t->size; j++)
    if (t->column_role[j] == of) sum += square(*cell(v, row, j));
  return sqrt(sum);
}

static double column_norm(const tableau *t, int column) {
  double sum = 0;
  for (int i = 0; i < t->size; i++)
    if (t->row_role[i] == ROLE_STATE) sum += square(*cell(whole(t), i, column));
  return sqrt(sum);
}

/* Whether an entry can be a pivot. `drive` is how strongly its port variable acts on the states. */
static bool can_pivot(const tableau *t, view v, int row, int column, double drive) {
  double pivot = fabs(*cell(v, row, column));
  if (t->row_role[row] != ROLE_PORT || pivot == 0) return false;
  return drive * row_norm(t, whole(t), row, ROLE_STATE) / pivot <= t->fastest;
}

/* Whether a diagonal entry outweighs each loop through one other port, whatever their units. */
static bool dominates(const tableau *t, view v, int k) {
  for (int i = v.first; i < t->size; i++)
    if (t->row_role[i] == ROLE_PORT && t->column_role[i] == ROLE_PORT &&
        fabs(*cell(v, i, k) * *cell(v, k, i)) > 100 * fabs(*cell(v, i, i) * *cell(v, k, k)))
      return false;
  return true;
}

/* The port equation that is to give a port variable, or -1: its own if that is sound, which keeps
 * symmetry, and otherwise by scaled partial pivoting. */
static int choose_row(const tableau *t, view v, int column, double drive) {
  if (can_pivot(t, v, column, column, drive) && dominates(t, v, column)) return column;
  int best = -1;
  double best_score = 0;
  for (int i = v.first; i < t->size; i++) {
    if (!can_pivot(t, v, i, column, drive)) continue;
    double score = fabs(*cell(v, i, column)) / row_norm(t, v, i, ROLE_PORT);
    if (score <= best_score) continue;
    best = i;
    best_score = score;
  }
  return best;
}

/* Clears the row and column of a mass m on the diagonal, and takes sqrt|m| w as a state. */
static void promote(tableau *t, view mass, int k) {
  view all = whole(t);
  double m = *cell(mass, k, k);
  for (int other = mass.first; other < t->size; other++) {
    if (other == k) continue;
    double factor = *cell(mass, other, k) / m;
    subtract_row(all, other, k, factor);
    subtract_row(mass, other, k, factor);
    subtract_column(all, other, k, *cell(mass, k, other) / m);
  }
  for (int j = mass.first; j < t->size; j++) *cell(mass, k, j) = 0;
  double root = sqrt(fabs(m));
  for (int j = 0; j < t->columns; j++) *cell(all, k, j) /= copysign(root, m);
  for (int i = 0; i < t->rows; i++) *cell(all, i, k) /= root;
  t->row_role[k] = t->column_role[k] = ROLE_STATE;
}

static void promote_masses(tableau *t, view mass) {
  for (int column = mass.first; column < t->size; column++) {
    int row = choose_row(t, mass, column, 0);
    if (row < 0) continue;
    swap_rows(mass, row, column);
    swap_rows(whole(t), row, column);
    promote(t, mass, column);
  }
}

/* Solves an equation for one unknown, and substitutes it everywhere. */
static void eliminate(tableau *t, int row, int column) {
  view all = whole(t);
  for (int j = 0; j < t->columns; j++)
    if (j != column) subtract_column(all, j, column, *cell(all, row, j) / *cell(all, row, column));
  ZERO(cell(all, 0, column), t->rows);
  t->row_role[row] = t->column_role[column] = ROLE_GONE;
}

/* Returns whether any port variable went. */
static bool substitute_ports(tableau *t) {
  bool any = false;
  for (int column = 0; column < t->size; column++) {
    if (t->column_role[column] != ROLE_PORT) continue;
    int row = choose_row(t, whole(t), column, column_norm(t, column));
    if (row >= 0) eliminate(t, row, column);
    any |= row >= 0;
  }
  return any;
}

/* Changes the states by H = I - m m^T, with m = t->mirror. */
static void reflect(tableau *t) {
  view all = whole(t);
  const double *m = t->mirror;
  ZERO(t->image, t->rows);
  for (int j = 0; j < t->size; j++)
    for (int i = 0; m[j] != 0 && i < t->rows; i++) t->image[i] += *cell(all, i, j) * m[j];
  for (int j = 0; j < t->columns; j++) {
    double *column = cell(all, 0, j);
    for (int i = 0; j < t->size && m[j] != 0 && i < t->rows; i++) column[i] -= t->image[i] * m[j];
    double along = 0;
    for (int i = 0; i < t->size; i++) along += m[i] * column[i];
    for (int i = 0; along != 0 && i < t->size; i++) column[i] -= along * m[i];
  }
}

/* Reflects the states so that a constraint holds just one, and returns which. */
static int isolate(tableau *t, int row, double norm) {
  double *m = t->mirror;
  int k = 0;
  for (int j = 0; j < t->size; j++) {
    m[j] = *cell(whole(t), row, j) / norm;
    if (fabs(m[j]) > fabs(m[k])) k = j;
  }
  m[k] += copysign(1, m[k]);
  double scale = sqrt(fabs(m[k]));
  for (int j = 0; j < t->size; j++) m[j] /= scale;
  reflect(t);
  for (int j = 0; j < t->size; j++)
    if (j != k) *cell(whole(t), row, j) = 0;
  return k;
}

/* A row may not hold a source's derivative if it is a probe, or is to be differentiated. */
static int require_proper(const tableau *t, int row, fault *f) {
  for (int j = t->size + t->sources; j < t->columns; j++)
    if (*cell(whole(t), row, j) != 0)
      return FAIL(f, FAULT_UNSUPPORTED,
                  "there is no explicit form, since it would need the derivative of source %d; "
                  "use the descriptor form",
                  j - t->size - t->sources);
  return 0;
}

static int fail_singular(fault *f) {
  return FAIL(f, FAULT_NUMERIC, "the port equations depend on one another");
}

/* The constraint 0 = c x_k + b u gives x_k, and turns x_k' = ... into 0 = ... + (b / c) u'. */
static int differentiate(tableau *t, int row, fault *f) {
  view all = whole(t);
  double norm = row_norm(t, all, row, ROLE_STATE);
  if (!(norm > DEPENDENT * t->constraint_norm[row])) return fail_singular(f);
  CHECK(require_proper(t, row, f));
  int k = isolate(t, row, norm);
  for (int j = t->size; j < t->size + t->sources; j++)
    *cell(all, k, j + t->sources) += *cell(all, row, j) / *cell(all, row, k);
  eliminate(t, row, k);
  t->row_role[k] = ROLE_PORT;
  return 0;
}

/* The port equations that substitution left are constraints. Counts them, and notes their norms. */
static int find_constraints(tableau *t, int *count, fault *f) {
  *count = 0;
  ZERO(t->constraint_norm, t->size);
  for (int i = 0; i < t->size; i++) {
    if (t->row_role[i] != ROLE_PORT) continue;
    for (int j = 0; j < t->size; j++)
      if (t->column_role[j] == ROLE_PORT) *cell(whole(t), i, j) = 0;
    t->constraint_norm[i] = row_norm(t, whole(t), i, ROLE_STATE);
    if (t->constraint_norm[i] == 0) return fail_singular(f);
    ++*count;
  }
  return 0;
}

/* Each round lowers the index by one, and takes at least one state. */
static int remove_ports(tableau *t, fault *f) {
  for (int constraints = 1; constraints > 0;) {
    while (substitute_ports(t)) continue;
    CHECK(find_constraints(t, &constraints, f));
    for (int i = 0; i < t->size; i++)
      if (t->constraint_norm[i] > 0) CHECK(differentiate(t, i, f));
  }
  return 0;
}

/* With x' = A x + B u + R u', the state x - R u needs no derivative. */
static int absorb_derivatives(tableau *t, fault *f) {
  view all = whole(t);
  for (int i = t->size; i < t->rows; i++) CHECK(require_proper(t, i, f));
  for (int j = t->size; j < t->size + t->sources; j++)
    for (int k = 0; k < t->size; k++)
      if (t->row_role[k] == ROLE_STATE) subtract_column(all, j, k, -*cell(all, k, j + t->sources));
  return 0;
}

/* Copies the entries in two ranges that are not gone. */
static void extract(const tableau *t, int row, int row_end, int column, int column_end,
                    double *to) {
  for (int j = column; j < column_end; j++)
    for (int i = row; i < row_end && (j >= t->size || t->column_role[j] == ROLE_STATE); i++)
      if (i >= t->size || t->row_role[i] == ROLE_STATE) *to++ = *cell(whole(t), i, j);
}

static int read_form(const tableau *t, state_space *form, fault *f) {
  int n = 0;
  for (int i = 0; i < t->size; i++) n += t->row_role[i] == ROLE_STATE;
  int probes = t->rows - t->size;
  *form = (state_space){.states = n, .inputs = t->sources, .outputs = probes};
  form->a = NEW(double, at(0, n, n));
  form->b = NEW(double, at(0, t->sources, n));
  form->c = NEW(double, at(0, n, probes));
  form->d = NEW(double, at(0, t->sources, probes));
  if (!form->a || !form->b || !form->c || !form->d) return FAIL_MEMORY(f);
  extract(t, 0, t->size, 0, t->size, form->a);
  extract(t, 0, t->size, t->size, t->size + t->sources, form->b);
  extract(t, t->size, t->rows, 0, t->size, form->c);
  extract(t, t->size, t->rows, t->size, t->size + t->sources, form->d);
  return 0;
}

/* Copies a sparse matrix to (row, column) of a view, but for what falls before its start. */
static void scatter(const sparse *a, view v, int row, int column) {
  for (int j = v.first; j < a->columns; j++)
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
      *cell(v, row + a->row[k], column + j) = a->value[k];
}

static void fill(tableau *t, const descriptor *system, double band) {
  view all = whole(t);
  scatter(&system->a, all, 0, 0);
  scatter(&system->b, all, 0, t->size);
  scatter(&system->c, all, t->size, 0);
  scatter(&system->d, all, t->size, t->size);
  for (int i = system->states; i < t->size; i++) t->row_role[i] = t->column_role[i] = ROLE_PORT;
  for (int j = 0; j < system->states; j++) band = fmax(band, column_norm(t, j));
  t->fastest = STIFFEST * band;
}

static int reduce(const descriptor *system, double band, arena *scratch, state_space *form,
                  fault *f) {
  int n = system->states + system->ports;
  int sources = system->b.columns;
  tableau t = {n, n + system->c.rows, n + 2 * sources, sources, .fastest = 0};
  t.entry = SCRATCH(scratch, double, at(0, t.columns, t.rows));
  t.row_role = SCRATCH(scratch, role, n);
  t.column_role = SCRATCH(scratch, role, n);
  t.mirror = SCRATCH(scratch, double, n);
  t.image = SCRATCH(scratch, double, t.rows);
  t.constraint_norm = SCRATCH(scratch, double, n);
  view mass = {SCRATCH(scratch, double, at(0, system->ports, system->ports)), system->states, n, n};
  if (scratch->failed) return FAIL_MEMORY(f);
  fill(&t, system, band);
  scatter(&system->e, mass, 0, 0);
  promote_masses(&t, mass);
  CHECK(remove_ports(&t, f));
  CHECK(absorb_derivatives(&t, f));
  return read_form(&t, form, f);
}

int explicit_form(const descriptor *system, double band, state_space *form, fault *f) {
  *form = (state_space){0};
  if (system->states + system->ports > EXPLICIT_LIMIT)
    return FAIL(f, FAULT_INPUT,
                "the explicit form is dense, and takes at most %d states and port variables, "
                "not %d",
                EXPLICIT_LIMIT, system->states + system->ports);
  arena scratch = {0};
  int status = reduce(system, band, &scratch, form, f);
  arena_free(&scratch);
  if (status) state_space_free(form);
  return status;
}
