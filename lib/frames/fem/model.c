#include "frames/fem/model.h"

#include "geometry/mesh/corners.h"

/* Beyond these, in SI units, products of the gas's properties could overflow. */
static const double least_property = 1e-12, most_property = 1e12;

int model_check_gas(gas g, fault *f) {
  CHECK(gas_check(g, f));
  if (fmin(g.sound_speed, g.density) >= least_property &&
      fmax(fmax(g.sound_speed, g.density), g.gamma) <= most_property)
    return 0;
  return FAIL(f, FAULT_INPUT, "a gas's sound_speed, density and gamma must be between %g and %g",
              least_property, most_property);
}

static bool same_gas(gas a, gas b) {
  return a.sound_speed == b.sound_speed && a.density == b.density && a.gamma == b.gamma;
}

static int refuse_empty(const fem_model *model, int first, fault *f) {
  const mesh *m = model->mesh;
  int count = 0;
  for (int cell = 0; cell < m->cell_count; cell++) count += model->cell_gas[cell].sound_speed == 0;
  const mesh_group *smallest = NULL;
  for (const mesh_group *g = m->regions.group; g && g < m->regions.group + m->regions.count; g++)
    for (int i = 0; i < g->count && g->member[i] <= first; i++)
      if (g->member[i] == first && (!smallest || g->count < smallest->count)) smallest = g;
  fault_write(f,
              "it has no gas, like %d of the %d cells; give a gas to its group '%s', or a default",
              count, m->cell_count, smallest ? smallest->name : "");
  mesh_blame_cell(m, first, f);
  return FAULT_INPUT;
}

static int fill(fem_model *model, const medium *filling, fault *f) {
  const mesh *m = model->mesh;
  int empty = -1;
  model->cell_gas = DUPLICATE(gas, filling->cell, m->cell_count);
  if (!model->cell_gas) return FAIL_MEMORY(f);
  for (int cell = m->cell_count - 1; cell >= 0; cell--) {
    gas *g = &model->cell_gas[cell];
    if (g->sound_speed == 0) *g = filling->rest;
    if (g->sound_speed == 0) empty = cell;
    else CHECK(model_check_gas(*g, f));
  }
  if (empty < 0) return 0;
  if (!filling->node) return refuse_empty(model, empty, f);
  model->node_gas = DUPLICATE(gas, filling->node, m->node_count);
  return model->node_gas ? 0 : FAIL_MEMORY(f);
}

/* Checks the gas on the nodes that are in use, and finds whether all the gas is the same. */
static int survey_gas(fem_model *model, fault *f) {
  const mesh *m = model->mesh;
  gas first = {0};
  model->uniform = true;
  for (int cell = 0; cell < m->cell_count; cell++) {
    bool nodal = model->node_gas && model->cell_gas[cell].sound_speed == 0;
    for (int k = 0; k < (nodal ? m->cell_nodes : 1); k++) {
      gas g = nodal ? model->node_gas[mesh_cell_nodes(m, cell)[k]] : model->cell_gas[cell];
      if (nodal) CHECK(model_check_gas(g, f));
      if (first.sound_speed == 0) first = g;
      model->uniform &= same_gas(g, first);
    }
  }
  return 0;
}

/* Numbers the corners (one end) or the edges (two ends), which start at `first` in each cell. */
static int number(fem_model *model, int ends, int first, int each, fault *f) {
  const mesh *m = model->mesh;
  int count = m->cell_count * each;
  corner_set *sets = NEW(corner_set, count);
  if (!sets) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++) {
    const int *node = mesh_cell_nodes(m, i / each);
    const int *edge = simplex_edge[i % each];
    int corner[2] = {node[ends == 1 ? i % each : edge[0]], ends == 1 ? 0 : node[edge[1]]};
    sets[i] = corner_set_of(ends, corner, i / each * model->cell_unknowns + first + i % each);
  }
  corner_sets_sort(count, sets);
  for (int i = 0; i < count; i++) {
    model->unknowns += i == 0 || corner_set_compare(&sets[i - 1], &sets[i]);
    model->unknown[sets[i].item] = model->unknowns - 1;
  }
  free(sets);
  return 0;
}

static int number_unknowns(fem_model *model, fault *f) {
  int dimension = model->mesh->dimension;
  model->cell_unknowns = simplex_nodes(dimension, model->order);
  model->unknown = NEW(int, at(0, model->mesh->cell_count, model->cell_unknowns));
  if (!model->unknown) return FAIL_MEMORY(f);
  CHECK(number(model, 1, 0, dimension + 1, f));
  return model->order == 1 ? 0 : number(model, 2, dimension + 1, simplex_edges(dimension), f);
}

/* A parent comes before its children, so one pass numbers the parts. */
static int find_parts(fem_model *model, fault *f) {
  int *parent = model->part = NEW(int, model->unknowns);
  if (!parent) return FAIL_MEMORY(f);
  for (int i = 0; i < model->unknowns; i++) parent[i] = i;
  for (int cell = 0; cell < model->mesh->cell_count; cell++)
    for (int k = 1; k < model->cell_unknowns; k++)
      sets_join(parent, model_cell_unknowns(model, cell)[0], model_cell_unknowns(model, cell)[k]);
  for (int i = 0; i < model->unknowns; i++)
    parent[i] = parent[i] == i ? model->part_count++ : parent[parent[i]];
  return 0;
}

static void integrate(fem_model *model) {
  const mesh *m = model->mesh;
  simplex_rule rule = simplex_quadrature(m->dimension);
  double volume = 0;
  double slowest = INFINITY;
  for (int cell = 0; cell < m->cell_count; cell++) {
    simplex s = mesh_cell(m, cell);
    double size = simplex_size(&s);
    double measure = 0;
    for (int q = 0; q < rule.count; q++) {
      if (q == 0 || s.order == 2) measure = simplex_chart(&s, rule.lambda[q]).measure;
      double weight = rule.weight[q] * measure;
      gas g = model_gas(model, cell, rule.lambda[q]);
      double delay2 = square(size / g.sound_speed);
      volume += weight;
      slowest = fmin(slowest, g.sound_speed);
      double point[3] = {0};
      if (m->radial) simplex_point(&s, rule.lambda[q], point);
      model->radial_delay =
          fmax(model->radial_delay, girth(m->radial, point) / (TWO_PI * g.sound_speed));
      model->compliance += weight * girth(m->radial, point) / gas_stiffness(g);
      model->slowness += weight / square(g.sound_speed) / (m->dimension == 3 ? g.sound_speed : 1);
      model->dispersion += weight * (model->order == 2 ? square(delay2) : delay2);
    }
  }
  model->dispersion /= volume;
  model->shift = square(0.25 * slowest / box3_diagonal(&m->bounds));
}

int model_create(const mesh *m, const medium *filling, int order, const fem_model **model,
                 fault *f) {
  if (order != 1 && order != 2) return FAIL(f, FAULT_INPUT, "order must be 1 or 2, not %d", order);
  fem_model *made = NEW(fem_model, 1);
  if (!made) return FAIL_MEMORY(f);
  atomic_init(&made->owners, 1);
  made->mesh = mesh_retain(m);
  made->order = order;
  int status = fill(made, filling, f);
  if (!status) status = survey_gas(made, f);
  if (!status) status = number_unknowns(made, f);
  if (!status) status = find_parts(made, f);
  if (status) {
    model_release(made);
    return status;
  }
  integrate(made);
  *model = made;
  return 0;
}

const fem_model *model_retain(const fem_model *model) {
  refcount_add(&model->owners);
  return model;
}

void model_release(const fem_model *model) {
  if (!model || !refcount_drop(&model->owners)) return;
  mesh_release(model->mesh);
  free(model->cell_gas);
  free(model->node_gas);
  free(model->unknown);
  free(model->part);
  free((fem_model *)model);
}

gas model_gas(const fem_model *model, int cell, const double lambda[4]) {
  const gas *node = model->node_gas;
  if (!node || model->cell_gas[cell].sound_speed != 0) return model->cell_gas[cell];
  int stride = sizeof(gas) / sizeof(double);
  return (gas){mesh_interpolate(model->mesh, cell, lambda, &node->sound_speed, stride),
               mesh_interpolate(model->mesh, cell, lambda, &node->density, stride),
               mesh_interpolate(model->mesh, cell, lambda, &node->gamma, stride)};
}

void model_place(const fem_model *model, int k, double lambda[4]) {
  int corners = model->mesh->dimension + 1;
  ZERO(lambda, 4);
  if (k < corners) lambda[k] = 1;
  else lambda[simplex_edge[k - corners][0]] = lambda[simplex_edge[k - corners][1]] = 0.5;
}

void model_points(const fem_model *model, double *point) {
  for (int cell = 0; cell < model->mesh->cell_count; cell++) {
    simplex s = mesh_cell(model->mesh, cell);
    for (int k = 0; k < model->cell_unknowns; k++) {
      double lambda[4];
      model_place(model, k, lambda);
      simplex_point(&s, lambda, point + at(0, model_cell_unknowns(model, cell)[k], 3));
    }
  }
}

void model_shapes(const fem_model *model, const simplex *cell, const double lambda[4], shapes *s) {
  double slope[SIMPLEX_NODES][3];
  chart c = simplex_chart(cell, lambda);
  simplex_functions(cell->dimension, model->order, lambda, s->value, slope);
  s->girth = girth(model->mesh->radial, c.point);
  s->measure = c.measure * s->girth;
  ZERO(s->gradient, SIMPLEX_NODES);
  for (int k = 0; c.measure > 0 && k < simplex_nodes(cell->dimension, model->order); k++)
    for (int axis = 0; axis < cell->dimension; axis++)
      add3(s->gradient[k], slope[k][axis], c.dual[axis]);
}

double model_mode_count(const fem_model *model, double omega) {
  return model->slowness * square(omega) *
         (model->mesh->dimension == 3 ? omega / (6 * PI * PI) : 1 / (4 * PI));
}

/* On a line the errors are (k h)^2 / 24 and (k h)^4 / 1440. Simplices have about half of that. */
double model_error(const fem_model *model, double omega) {
  return model->dispersion * pow(omega, 2 * model->order) / (model->order == 1 ? 48 : 2880);
}
