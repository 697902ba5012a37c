#include "frames/fem/matrices.h"

#include "base/krylov/dissection.h"
#include "frames/fem/words.h"

#include <limits.h>

/* A larger factor is kept in single precision. */
static const double exact_factor_bytes = 4e9;

static int hold_axis(const fem_model *model, opening *o, fault *f) {
  const mesh *m = model->mesh;
  double *point = NEW(double, at(0, model->unknowns, 3));
  if (!point) return FAIL_MEMORY(f);
  model_points(model, point);
  for (int u = 0; u < model->unknowns; u++)
    o->held[u] |= fabs(point[at(m->radial - 1, u, 3)]) <= MESH_ON_AXIS * box3_diagonal(&m->bounds);
  free(point);
  o->key = checksum_add(0, UINT64_MAX - (uint64_t)o->harmonic);
  return 0;
}

int opening_create(const fem_model *model, int harmonic, int count, const int *boundary, opening *o,
                   fault *f) {
  const mesh *m = model->mesh;
  *o = (opening){NEW(bool, model->unknowns), harmonic, 0};
  if (!o->held) return FAIL_MEMORY(f);
  if (harmonic) CHECK(hold_axis(model, o, f));
  for (int b = 0; b < count; b++) {
    const mesh_group *g = &m->boundaries.group[boundary[b]];
    for (int i = 0; i < g->count; i++) {
      int local[SIMPLEX_NODES] = {0};
      simplex_side(m->dimension, side_corner(g->member[i]), local);
      for (int k = 0; k < simplex_nodes(m->dimension - 1, model->order); k++)
        o->held[model_cell_unknowns(model, side_cell(g->member[i]))[local[k]]] = true;
    }
  }
  for (int i = 0; i < model->unknowns; i++)
    if (o->held[i]) o->key = checksum_add(o->key, (uint64_t)i);
  return 0;
}

/* The cells about each unknown u are cell[start[u]] up to cell[start[u + 1]]. */
typedef struct incidence {
  int *start, *cell;
  int *seen; /* the last column, from 1, that listed each unknown */
} incidence;

static void find_incidence(const fem_model *model, const incidence *around) {
  int entries = model->mesh->cell_count * model->cell_unknowns;
  for (int i = 0; i < entries; i++) around->start[model->unknown[i]]++;
  for (int u = 0; u < model->unknowns; u++) around->start[u + 1] += around->start[u];
  for (int i = 0; i < entries; i++)
    around->cell[--around->start[model->unknown[i]]] = i / model->cell_unknowns;
}

/* Adds u to the column of each unknown that shares a cell with it, or with no rows just counts. As
 * the pattern is symmetric and u rises, every column comes out sorted. */
static void list_neighbours(const fem_model *model, const incidence *around, int *next, int *row) {
  ZERO(around->seen, model->unknowns);
  for (int u = 0; u < model->unknowns; u++)
    for (int i = around->start[u]; i < around->start[u + 1]; i++)
      for (int k = 0; k < model->cell_unknowns; k++) {
        int v = model_cell_unknowns(model, around->cell[i])[k];
        if (around->seen[v] == u + 1) continue;
        around->seen[v] = u + 1;
        if (row) row[next[v]] = u;
        next[v]++;
      }
}

static int lay_out(const fem_model *model, arena *scratch, sparse *a, fault *f) {
  int n = model->unknowns;
  incidence around = {SCRATCH(scratch, int, n + 1),
                      SCRATCH(scratch, int, model->mesh->cell_count * model->cell_unknowns),
                      SCRATCH(scratch, int, n)};
  int *next = SCRATCH(scratch, int, n);
  *a = (sparse){.rows = n, .columns = n, .start = NEW(int, n + 1)};
  if (!around.start || !around.cell || !around.seen || !next || !a->start) return FAIL_MEMORY(f);
  find_incidence(model, &around);
  list_neighbours(model, &around, next, NULL);
  for (int u = 0; u < n; u++) {
    if (next[u] > INT_MAX - a->start[u])
      return FAIL(f, FAULT_INPUT, "the mesh is too large: its matrix would pass 2^31 entries");
    a->start[u + 1] = a->start[u] + next[u];
  }
  a->row = NEW(int, a->start[n]);
  a->value = NEW(double, a->start[n]);
  if (!a->row || !a->value) return FAIL_MEMORY(f);
  COPY(next, a->start, n);
  list_neighbours(model, &around, next, a->row);
  return 0;
}

static int entry_of(const sparse *a, int row, int column) {
  int low = a->start[column];
  for (int count = a->start[column + 1] - low; count > 1; count -= count / 2)
    low += a->row[low + count / 2] <= row ? count / 2 : 0;
  return low;
}

static void add_cell(const fem_model *model, const simplex_rule *rule, const bool *held, int cell,
                     matrices *p) {
  double mass[SIMPLEX_NODES][SIMPLEX_NODES] = {{0}};
  double stiffness[SIMPLEX_NODES][SIMPLEX_NODES] = {{0}};
  simplex s = mesh_cell(model->mesh, cell);
  for (int q = 0; q < rule->count; q++) {
    shapes n;
    model_shapes(model, &s, rule->lambda[q], &n);
    gas g = model_gas(model, cell, rule->lambda[q]);
    double mobility = rule->weight[q] * n.measure / g.density;
    double compliance = mobility / square(g.sound_speed);
    double around = p->harmonic ? square(TWO_PI * p->harmonic / n.girth) : 0;
    for (int j = 0; j < model->cell_unknowns; j++)
      for (int i = 0; i <= j; i++) {
        mass[j][i] += compliance * n.value[i] * n.value[j];
        stiffness[j][i] +=
            mobility * (dot3(n.gradient[i], n.gradient[j]) + around * n.value[i] * n.value[j]);
      }
  }
  const int *u = model_cell_unknowns(model, cell);
  for (int j = 0; j < model->cell_unknowns; j++)
    for (int i = 0; i < model->cell_unknowns; i++) {
      if (held[u[i]] || held[u[j]]) continue;
      int k = entry_of(&p->mass, u[i], u[j]);
      double inertia = mass[imax(i, j)][imin(i, j)];
      p->mass.value[k] += inertia;
      p->shifted.value[k] += stiffness[imax(i, j)][imin(i, j)] + p->shift * inertia;
    }
}

/* The two matrices share the pattern of the mass. */
static int assemble(const fem_model *model, const bool *held, progress report, matrices *p,
                    fault *f) {
  p->shifted = p->mass;
  p->shifted.value = NEW(double, p->mass.start[model->unknowns]);
  if (!p->shifted.value) return FAIL_MEMORY(f);
  simplex_rule rule = simplex_quadrature(model->mesh->dimension);
  for (int cell = 0; cell < model->mesh->cell_count; cell++) {
    if (cell % 16384 == 0)
      CHECK(progress_report(report, "assembly", (double)cell / model->mesh->cell_count, f));
    add_cell(model, &rule, held, cell, p);
  }
  for (int u = 0; u < model->unknowns; u++)
    if (held[u]) p->shifted.value[entry_of(&p->mass, u, u)] = 1;
  return progress_report(report, "assembly", 1, f);
}

static int prepare(const fem_model *model, const bool *held, progress report, arena *scratch,
                   matrices *p, fault *f) {
  CHECK(lay_out(model, scratch, &p->mass, f));
  CHECK(assemble(model, held, report, p, f));
  CHECK(progress_report(report, "factorisation", 0, f));
  const mesh *m = model->mesh;
  double *centre = SCRATCH(scratch, double, at(0, m->cell_count, 3));
  int *order = p->order = NEW(int, model->unknowns);
  if (!centre || !order) return FAIL_MEMORY(f);
  for (int cell = 0; cell < m->cell_count; cell++) mesh_centre(m, cell, centre + at(0, cell, 3));
  CHECK(dissection_order(model->unknowns, m->cell_count, model->cell_unknowns, model->unknown,
                         centre, order, f));
  p->mass.visit = p->shifted.visit = order;
  CHECK(cholesky_factor(&p->shifted, order, exact_factor_bytes, report, &p->factor, f));
  return progress_report(report, "factorisation", 1, f);
}

int matrices_create(const fem_model *model, const opening *o, progress report, const matrices **p,
                    fault *f) {
  matrices *made = NEW(matrices, 1);
  if (!made) return FAIL_MEMORY(f);
  atomic_init(&made->owners, 1);
  made->key = o->key;
  made->harmonic = o->harmonic;
  made->shift = model->shift;
  arena scratch = {0};
  int status = prepare(model, o->held, report, &scratch, made, f);
  arena_free(&scratch);
  if (status) matrices_release(made);
  else *p = made;
  return status;
}

const matrices *matrices_retain(const matrices *p) {
  if (p) refcount_add(&p->owners);
  return p;
}

void matrices_release(const matrices *p) {
  if (!p || !refcount_drop(&p->owners)) return;
  cholesky_free(p->factor);
  free(p->order);
  free(p->shifted.value);
  sparse_free((sparse *)&p->mass);
  free((matrices *)p);
}
