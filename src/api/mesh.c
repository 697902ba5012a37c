#include "frames/fem/mesh_frame.h"
#include "frames/fem/weights.h"
#include "geometry/mesh/gmsh.h"
#include "geometry/mesh/interior.h"
#include "geometry/mesh/meridian.h"
#include "geometry/mesh/mirror.h"
#include "geometry/mesh/transfer.h"
#include "handles.h"

struct thf_mesh {
  const mesh *mesh;
  interior_kind *interior; /* of each boundary group */
  gas *region;             /* of each cell, or zeros */
  /* The gas of the other cells: the same for all, or else a field. */
  gas rest;
  gas *field;
  bool on_elements;
  int axis; /* about which it is a meridian, or -1 */
};

/* Takes the mesh. */
static thf_status wrap(const mesh *m, thf_mesh **handle, fault *f) {
  thf_mesh *made = NEW(thf_mesh, 1);
  if (!made) {
    mesh_release(m);
    return FAIL_MEMORY(f);
  }
  *made = (thf_mesh){.mesh = m,
                     .axis = -1,
                     .interior = NEW(interior_kind, m->interiors.count),
                     .region = NEW(gas, m->cell_count)};
  int status = made->interior && made->region ? 0 : FAIL_MEMORY(f);
  if (status) thf_mesh_destroy(made);
  else *handle = made;
  return status;
}

thf_status thf_mesh_read(const char *path, double scale, thf_mesh **mesh, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(path, f);
  REQUIRE_POINTER(mesh, f);
  const struct mesh *m;
  CHECK(gmsh_read(path, scale, &m, f));
  return wrap(m, mesh, f);
}

thf_status thf_mesh_create(int32_t node_count, const double *points, int32_t element_count,
                           const int32_t *types, const int32_t *nodes, const int32_t *groups,
                           int32_t group_count, const char *const *names, thf_mesh **mesh,
                           thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  const struct mesh *m;
  element_arrays arrays = {node_count, points, element_count, types, nodes};
  CHECK(mesh_of_arrays(&arrays, groups, group_count, names, &m, f));
  return wrap(m, mesh, f);
}

int32_t thf_mesh_node_count(const thf_mesh *mesh) {
  return mesh ? mesh_given_nodes(mesh->mesh) : 0;
}

int32_t thf_mesh_cell_count(const thf_mesh *mesh) { return mesh ? mesh->mesh->element_count : 0; }

thf_status thf_mesh_nodes(const thf_mesh *mesh, double *points, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(points, f);
  COPY(points, mesh->mesh->node, at(0, mesh_given_nodes(mesh->mesh), 3));
  return THF_OK;
}

thf_status thf_mesh_node_data(const thf_mesh *mesh, const char *name, double *values,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(values, f);
  const mesh_field *field;
  CHECK(mesh_find_field(mesh->mesh, name, &field, f));
  return mesh_field_on_nodes(mesh->mesh, field, values, f);
}

thf_status thf_mesh_cell_data(const thf_mesh *mesh, const char *name, double *values,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(values, f);
  const mesh_field *field;
  CHECK(mesh_find_field(mesh->mesh, name, &field, f));
  if (!field->on_elements)
    return FAIL(f, FAULT_INPUT, "the field '%s' is on the nodes, not on the cells", field->name);
  COPY(values, field->value, mesh->mesh->element_count);
  return THF_OK;
}

thf_status thf_mesh_interpolate(const thf_mesh *mesh, int32_t node_count, const double *points,
                                int32_t element_count, const int32_t *types, const int32_t *nodes,
                                int32_t location, const double *values, const double *outside,
                                double *nodal, double *uncovered, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(nodal, f);
  REQUIRE_POINTER(uncovered, f);
  CHECK(require_count("location", location, THF_ON_NODES, THF_ON_CELLS, f));
  if (outside) CHECK(require_finite("outside", *outside, f));
  foreign_field field = {
      {node_count, points, element_count, types, nodes}, location == THF_ON_CELLS, values, outside};
  return mesh_transfer(mesh->mesh, &field, nodal, uncovered, f);
}

thf_status thf_mesh_set_interior(thf_mesh *mesh, const char *group, int32_t kind,
                                 thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(group, f);
  CHECK(require_count("kind", kind, THF_RIGID, THF_OPEN, f));
  int index;
  CHECK(mesh_find_interior(mesh->mesh, group, &index, f));
  mesh->interior[index] = kind == THF_RIGID ? INTERIOR_WALL : INTERIOR_LABEL;
  return THF_OK;
}

thf_status thf_mesh_set_axis(thf_mesh *mesh, int32_t axis, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  CHECK(require_count("axis", axis, 0, 2, f));
  CHECK(mesh_check_meridian(mesh->mesh, axis, &(int){0}, f));
  mesh->axis = axis;
  return THF_OK;
}

thf_status thf_mesh_mirror(thf_mesh *mesh, const char *plane, const char *cut, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(plane, f);
  const struct mesh *half = mesh->mesh, *whole = NULL;
  thf_mesh *made = NULL;
  CHECK(mesh_mirror(half, plane, cut, &whole, f));
  CHECK(wrap(whole, &made, f));
  COPY(made->interior, mesh->interior, half->interiors.count);
  for (int cell = 0; cell < whole->cell_count; cell++)
    made->region[cell] = mesh->region[cell % half->cell_count];
  thf_mesh old = {half, mesh->interior, mesh->region, .axis = -1};
  mesh->mesh = whole, mesh->interior = made->interior, mesh->region = made->region;
  *made = old;
  thf_mesh_destroy(made);
  return THF_OK;
}

thf_status thf_mesh_set_gas(thf_mesh *mesh, const char *group, double sound_speed, double density,
                            double gamma, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  gas g = {sound_speed, density, gamma};
  CHECK(model_check_gas(g, f));
  if (!group) {
    mesh->rest = g;
    return THF_OK;
  }
  const mesh_group *region;
  CHECK(mesh_find_region(mesh->mesh, group, &region, f));
  for (int i = 0; i < region->count; i++) mesh->region[region->member[i]] = g;
  return THF_OK;
}

static void blame_item(const mesh *m, bool on_elements, int i, fault *f) {
  int cell = 0;
  double x[3];
  while (on_elements && m->element[cell] != i) cell++;
  if (on_elements) mesh_centre(m, cell, x);
  else COPY(x, mesh_node(m, i), 3);
  fault_prefix(f, "%s %d, at (%g, %g, %g) m", on_elements ? "cell" : "node", i, x[0], x[1], x[2]);
}

static thf_status set_field(thf_mesh *mesh, bool on_elements, const double *sound_speed,
                            const double *density, const double *gamma, fault *f) {
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(sound_speed, f);
  REQUIRE_POINTER(density, f);
  REQUIRE_POINTER(gamma, f);
  int count = on_elements ? mesh->mesh->element_count : mesh_given_nodes(mesh->mesh);
  gas *field = NEW(gas, count);
  if (!field) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++) {
    field[i] = (gas){sound_speed[i], density[i], gamma[i]};
    if (!model_check_gas(field[i], f)) continue;
    blame_item(mesh->mesh, on_elements, i, f);
    free(field);
    return THF_BAD_INPUT;
  }
  free(mesh->field);
  mesh->field = field;
  mesh->on_elements = on_elements;
  mesh->rest = (gas){0};
  return THF_OK;
}

thf_status thf_mesh_set_gas_field(thf_mesh *mesh, const double *sound_speed, const double *density,
                                  const double *gamma, thf_error *error) {
  HOLD_ENVIRONMENT();
  return set_field(mesh, false, sound_speed, density, gamma, FAULT_OF(error));
}

thf_status thf_mesh_set_cell_gas(thf_mesh *mesh, const double *sound_speed, const double *density,
                                 const double *gamma, thf_error *error) {
  HOLD_ENVIRONMENT();
  return set_field(mesh, true, sound_speed, density, gamma, FAULT_OF(error));
}

thf_status thf_site_cell_field(const char *subdomain, const thf_mesh *mesh, const double *weight,
                               thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  const struct mesh *m = mesh->mesh;
  struct site s = {.kind = SITE_FIELD, .count = m->element_count, .weight = (double *)weight};
  CHECK(site_check(&s, f));
  if (!(s.weight = NEW(double, s.count = m->cell_count))) return FAIL_MEMORY(f);
  for (int cell = 0; cell < s.count; cell++) s.weight[cell] = weight[m->element[cell]];
  int status = thf_site_field(subdomain, s.count, s.weight, site, error);
  if (!status) (*site)->where.site.on_cells = true;
  free(s.weight);
  return status;
}

/* The values on the given nodes, or on each cell from those on the elements. */
static double *copy_field(const mesh *m, const delay_field *d, const double *given) {
  double *value = NEW(double, d->count);
  for (int i = 0; value && i < d->count; i++) value[i] = given[d->on_cells ? m->element[i] : i];
  return value;
}

thf_status thf_site_set_delays(thf_site *site, const thf_mesh *mesh, int32_t location,
                               const double *n, const double *tau, double frequency_high,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(site, f);
  REQUIRE_POINTER(mesh, f);
  CHECK(require_count("location", location, THF_ON_NODES, THF_ON_CELLS, f));
  const struct mesh *m = mesh->mesh;
  bool on_cells = location == THF_ON_CELLS;
  CHECK(require_finite_array("n", on_cells ? m->element_count : mesh_given_nodes(m), n, f));
  CHECK(require_finite_array("tau", on_cells ? m->element_count : mesh_given_nodes(m), tau, f));
  CHECK(require_positive("frequency_high", frequency_high, f));
  delay_field *d = NEW(delay_field, 1);
  if (!d) return FAIL_MEMORY(f);
  *d = (delay_field){.on_cells = on_cells,
                     .count = on_cells ? m->cell_count : mesh_given_nodes(m),
                     .band = TWO_PI * frequency_high};
  atomic_init(&d->owners, 1);
  d->n = copy_field(m, d, n);
  d->tau = copy_field(m, d, tau);
  int status = d->n && d->tau ? weights_find_delays(m, &site->where.site, d, f) : FAIL_MEMORY(f);
  if (!status) status = delays_choose_parts(d, f);
  delays_release(status ? d : site->where.site.delays);
  if (!status) site->where.site.delays = d;
  return status;
}

void thf_mesh_destroy(thf_mesh *mesh) {
  if (!mesh) return;
  mesh_release(mesh->mesh);
  free(mesh->interior);
  free(mesh->region);
  free(mesh->field);
  free(mesh);
}

/* Cuts the mesh along its interior walls, and lays the gas on it. The caller frees both. */
static int fill(const thf_mesh *handle, const mesh **cut, medium *filling, fault *f) {
  const mesh *m = handle->mesh;
  const gas *field = handle->rest.sound_speed == 0 ? handle->field : NULL;
  const gas *nodal = handle->on_elements ? NULL : field;
  filling->cell = DUPLICATE(gas, handle->region, m->cell_count);
  double *density = filling->cell ? NEW(double, m->cell_count) : NULL;
  if (!density) return FAIL_MEMORY(f);
  for (int cell = 0; cell < m->cell_count; cell++) {
    gas *g = &filling->cell[cell];
    if (g->sound_speed == 0) *g = field && !nodal ? field[m->element[cell]] : handle->rest;
    density[cell] = g->density;
    for (int k = 0; nodal && g->sound_speed == 0 && k <= m->dimension; k++)
      density[cell] +=
          nodal[mesh_given_corner(m, mesh_cell_nodes(m, cell)[k])].density / (m->dimension + 1);
  }
  int status = mesh_cut(m, handle->interior, density, cut, f);
  free(density);
  if (!status && handle->axis >= 0) {
    const mesh *plane = *cut;
    status = mesh_revolve(plane, handle->axis, cut, f);
    if (!status) mesh_release(plane);
  }
  if (status || !nodal) return status;
  filling->node = (gas *)mesh_extend(*cut, sizeof(gas) / sizeof(double), &nodal->sound_speed);
  return filling->node ? 0 : FAIL_MEMORY(f);
}

thf_status thf_frame_mesh(const thf_mesh *mesh, int32_t order, thf_frame **frame,
                          thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(frame, f);
  const struct mesh *cut = NULL;
  const fem_model *model = NULL;
  const struct frame *made;
  medium filling = {0};
  int status = fill(mesh, &cut, &filling, f);
  if (!status) status = model_create(cut, &filling, order, &model, f);
  if (!status) status = mesh_frame_create(model, &made, f);
  if (!status) *frame = frame_handle(made);
  model_release(model);
  mesh_release(cut);
  free(filling.cell);
  free(filling.node);
  return status;
}

thf_status thf_frame_load(const char *path, thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(path, f);
  REQUIRE_POINTER(frame, f);
  const struct frame *made;
  CHECK(mesh_frame_load(path, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}
