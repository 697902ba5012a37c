#include "frames/fem/loads.h"

#include "base/linalg/dense.h"
#include "frames/fem/weights.h"

int terminal_check(const mesh *m, const site *s, terminal_kind kind, fault *f) {
  bool directed = false;
  for (int d = 0; d < 3; d++)
    directed |= s->direction[d] != 0 && (m->dimension == 3 || d != m->normal);
  if (s->kind == SITE_PORT && (s->port < 0 || s->port >= m->boundaries.count))
    return FAIL(f, FAULT_INPUT, "the mesh has no port number %d", s->port);
  if (kind == TERMINAL_SURFACE && s->kind != SITE_PORT)
    return FAIL(f, FAULT_INPUT, "only a boundary group can carry surface modes");
  if (kind == TERMINAL_VELOCITY && !directed)
    return FAIL(f, FAULT_INPUT, "a velocity in a mesh needs a direction%s",
                m->dimension == 2 ? " in its plane" : "");
  return 0;
}

/* Moves a load from `vector`, which is left zero, into the next column. */
static int push_column(loads *l, const bool *held, double *vector, fault *f) {
  sparse *a = &l->unit;
  int first = a->start[a->columns];
  int end = first;
  for (int u = 0; u < a->rows; u++) {
    if (held[u]) vector[u] = 0;
    end += vector[u] != 0;
  }
  int *row = memory_grow(a->row, &l->capacity[0], end, sizeof *row);
  if (row) a->row = row;
  double *value = memory_grow(a->value, &l->capacity[1], end, sizeof *value);
  if (value) a->value = value;
  if (!row || !value) return FAIL_MEMORY(f);
  double norm = l->norm[a->columns] = sqrt(dense_dot(a->rows, vector, vector));
  if (!isfinite(norm) || (norm == 0 && end > first))
    return FAIL(f, FAULT_NUMERIC, "a site's weight is too large or too small to integrate");
  for (int u = 0, k = first; u < a->rows; u++) {
    if (vector[u] == 0) continue;
    row[k] = u;
    value[k] = vector[u] / norm;
    uint64_t seed = (uint64_t)u;
    for (int i = 0; i < MARK_SIZE; i++)
      l->mark[at(i, a->columns, MARK_SIZE)] += value[k] * (random_uniform(&seed) - 0.5);
    vector[u] = 0;
    k++;
  }
  a->start[++a->columns] = end;
  return 0;
}

typedef struct gatherer {
  const mesh_frame *frame;
  const terminal *terminal;
  double *vector, total;
  int cell; /* whose geometry is at hand */
  simplex geometry;
} gatherer;

static void gather(void *context, int cell, const double lambda[4], double weight) {
  gatherer *g = context;
  const fem_model *model = g->frame->model;
  gas there = mesh_frame_gas(g->frame, cell, lambda);
  shapes n;
  g->total += weight;
  if (g->terminal->kind == TERMINAL_VELOCITY) {
    if (cell != g->cell) g->geometry = mesh_cell(model->mesh, g->cell = cell);
    model_shapes(model, &g->geometry, lambda, &n);
    for (int k = 0; k < model->cell_unknowns; k++)
      n.value[k] = -dot3(g->terminal->site->direction, n.gradient[k]) / there.density;
  } else simplex_functions(model->mesh->dimension, model->order, lambda, n.value, NULL);
  if (g->terminal->kind == TERMINAL_HEAT)
    weight *= gas_expansion(there) * weights_factor(model->mesh, g->terminal->site, cell, lambda);
  for (int k = 0; k < model->cell_unknowns; k++)
    g->vector[model_cell_unknowns(model, cell)[k]] += weight * n.value[k];
}

static int add_site(const mesh_frame *fr, const terminal *t, const bool *held, double *vector,
                    loads *l, fault *f) {
  gatherer g = {.frame = fr, .terminal = t, .vector = vector, .cell = -1};
  CHECK(weights_visit(fr->model->mesh, t->site, gather, &g, f));
  for (int u = 0; u < l->unit.rows; u++) vector[u] /= g.total;
  return push_column(l, held, vector, f);
}

/* Integrates values at the points of a face, which come side by side in the order of the rule. */
static void gather_face(const fem_model *model, const mesh_group *g, const face *fc,
                        const double *values, double *vector) {
  int dimension = fc->dimension;
  simplex_rule rule = simplex_quadrature(dimension);
  double function[SIMPLEX_POINTS][SIMPLEX_NODES];
  for (int q = 0; q < rule.count; q++)
    simplex_functions(dimension, model->order, rule.lambda[q], function[q], NULL);
  for (int i = 0; i < g->count; i++) {
    int local[SIMPLEX_NODES] = {0};
    simplex_side(dimension + 1, side_corner(g->member[i]), local);
    const int *unknown = model_cell_unknowns(model, side_cell(g->member[i]));
    for (int q = 0, point = i * rule.count; q < rule.count; q++, point++)
      for (int k = 0; k < simplex_nodes(dimension, model->order); k++)
        vector[unknown[local[k]]] += fc->weight[point] * values[point] * function[q][k];
  }
}

static int add_surface(const mesh_frame *fr, const terminal *t, const bool *held, double *vector,
                       loads *l, fault *f) {
  const surface_modes *modes = t->surface;
  const mesh_group *g = &fr->model->mesh->boundaries.group[t->site->port];
  face fc;
  CHECK(mesh_frame_face(&fr->frame, t->site->port, 0, &fc, f));
  double *values = NEW(double, at(0, modes->count, fc.count));
  int status = values ? modes->ops->evaluate(modes, fc.count, fc.point, values, f) : FAIL_MEMORY(f);
  for (int j = 0; !status && j < modes->count; j++) {
    gather_face(fr->model, g, &fc, values + at(0, j, fc.count), vector);
    status = push_column(l, held, vector, f);
  }
  free(values);
  face_free(&fc);
  return status;
}

int loads_create(const mesh_frame *fr, const basis_request *request, const bool *held, loads *l,
                 fault *f) {
  int columns = request_columns(request);
  if (columns > MOST_LOADS)
    return FAIL(f, FAULT_INPUT,
                "a mesh has %d ports, flames, probes and surface modes, over the "
                "limit of %d",
                columns, MOST_LOADS);
  *l = (loads){.unit = {.rows = fr->model->unknowns, .start = NEW(int, columns + 1)},
               .norm = NEW(double, columns),
               .mark = NEW(double, at(0, columns, MARK_SIZE))};
  double *vector = NEW(double, fr->model->unknowns);
  int status = vector && l->unit.start && l->norm && l->mark ? 0 : FAIL_MEMORY(f);
  for (int i = 0; !status && i < request->terminal_count; i++) {
    const terminal *t = &request->terminals[i];
    status = terminal_check(fr->model->mesh, t->site, t->kind, f);
    if (!status)
      status = (t->kind == TERMINAL_SURFACE ? add_surface : add_site)(fr, t, held, vector, l, f);
  }
  free(vector);
  return status;
}

void loads_free(loads *l) {
  sparse_free(&l->unit);
  free(l->norm);
  free(l->mark);
}

void loads_expand(const loads *l, int column, double *vector) {
  const sparse *a = &l->unit;
  for (int k = a->start[column]; k < a->start[column + 1]; k++) vector[a->row[k]] = a->value[k];
}

void loads_trace(const loads *l, const double *vector, double *trace, int stride) {
  const sparse *a = &l->unit;
  for (int j = 0; j < a->columns; j++) {
    double sum = 0;
    for (int k = a->start[j]; k < a->start[j + 1]; k++) sum += a->value[k] * vector[a->row[k]];
    trace[at(0, j, stride)] = sum;
  }
}
