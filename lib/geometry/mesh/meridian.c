#include "geometry/mesh/meridian.h"

int mesh_check_meridian(const mesh *m, int axis, int *radial, fault *f) {
  const box3 *b = &m->bounds;
  double slack = MESH_ON_AXIS * box3_diagonal(b);
  if (m->dimension != 2)
    return FAIL(f, FAULT_INPUT, "only a plane mesh can be axisymmetric, and this is a volume");
  if (axis == m->normal || fabs(b->low[m->normal]) > slack)
    return FAIL(f, FAULT_INPUT,
                "the mesh is in the plane %c = %g m, which does not hold the %c axis",
                "xyz"[m->normal], b -> low[m->normal], "xyz"[axis]);
  int across = 3 - axis - m->normal;
  if (b->low[across] < -slack && b->high[across] > slack)
    return FAIL(f, FAULT_INPUT,
                "the meridian crosses its axis: %c runs from %g to %g m; mesh only one side of it",
                "xyz"[across], b -> low[across], b -> high[across]);
  *radial = 1 + across;
  return 0;
}

int mesh_revolve(const mesh *m, int axis, const mesh **result, fault *f) {
  mesh *made = mesh_new();
  int status = made ? mesh_copy(m, made, f) : FAIL_MEMORY(f);
  if (!status) status = mesh_finish(made, f);
  if (!status) status = mesh_check_meridian(made, axis, &made->radial, f);
  if (status) mesh_release(made);
  else *result = made;
  return status;
}
