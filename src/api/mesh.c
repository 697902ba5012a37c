#include "frames/fem/mesh_frame.h"
#include "geometry/mesh/gmsh.h"
#include "handles.h"

struct thf_mesh {
  const mesh *mesh;
  medium filling;
};

thf_status thf_mesh_read(const char *path, double scale, thf_mesh **mesh, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(path, f);
  REQUIRE_POINTER(mesh, f);
  thf_mesh *made = NEW(thf_mesh, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = gmsh_read(path, scale, &made->mesh, f);
  if (!status && !(made->filling.cell = NEW(gas, made->mesh->cell_count))) status = FAIL_MEMORY(f);
  if (status) thf_mesh_destroy(made);
  else *mesh = made;
  return status;
}

int32_t thf_mesh_node_count(const thf_mesh *mesh) { return mesh ? mesh->mesh->node_count : 0; }

thf_status thf_mesh_nodes(const thf_mesh *mesh, double *points, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(points, f);
  COPY(points, mesh->mesh->node, at(0, mesh->mesh->node_count, 3));
  return THF_OK;
}

/* A node that no cell uses may have no value in the file. It gets that of one that is in use. */
thf_status thf_mesh_node_data(const thf_mesh *mesh, const char *name, double *values,
                              thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(values, f);
  const double *field;
  CHECK(mesh_find_field(mesh->mesh, name, &field, f));
  for (int i = 0; i < mesh->mesh->node_count; i++)
    values[i] = field[isfinite(field[i]) ? i : mesh->mesh->cell[0]];
  return THF_OK;
}

thf_status thf_mesh_set_gas(thf_mesh *mesh, const char *group, double sound_speed, double density,
                            double gamma, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  gas g = {sound_speed, density, gamma};
  CHECK(model_check_gas(g, f));
  if (!group) {
    mesh->filling.rest = g;
    return THF_OK;
  }
  const mesh_group *region;
  CHECK(mesh_find_region(mesh->mesh, group, &region, f));
  for (int i = 0; i < region->count; i++) mesh->filling.cell[region->member[i]] = g;
  return THF_OK;
}

thf_status thf_mesh_set_gas_field(thf_mesh *mesh, const double *sound_speed, const double *density,
                                  const double *gamma, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(sound_speed, f);
  REQUIRE_POINTER(density, f);
  REQUIRE_POINTER(gamma, f);
  gas *node = NEW(gas, mesh->mesh->node_count);
  if (!node) return FAIL_MEMORY(f);
  for (int i = 0; i < mesh->mesh->node_count; i++) {
    node[i] = (gas){sound_speed[i], density[i], gamma[i]};
    if (!model_check_gas(node[i], f)) continue;
    const double *x = mesh_node(mesh->mesh, i);
    fault_prefix(f, "node %d, at (%g, %g, %g) m", i, x[0], x[1], x[2]);
    free(node);
    return THF_BAD_INPUT;
  }
  free(mesh->filling.node);
  mesh->filling = (medium){.cell = mesh->filling.cell, .node = node};
  return THF_OK;
}

void thf_mesh_destroy(thf_mesh *mesh) {
  if (!mesh) return;
  mesh_release(mesh->mesh);
  free(mesh->filling.cell);
  free(mesh->filling.node);
  free(mesh);
}

thf_status thf_frame_mesh(const thf_mesh *mesh, int32_t order, thf_frame **frame,
                          thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(mesh, f);
  REQUIRE_POINTER(frame, f);
  const fem_model *model;
  const struct frame *made;
  CHECK(model_create(mesh->mesh, &mesh->filling, order, &model, f));
  int status = mesh_frame_create(model, &made, f);
  model_release(model);
  if (!status) *frame = frame_handle(made);
  return status;
}

thf_status thf_frame_load(const char *path, thf_frame **frame, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(path, f);
  REQUIRE_POINTER(frame, f);
  const struct frame *made;
  CHECK(mesh_frame_load(path, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}
