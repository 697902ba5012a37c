/* The shapes of an axisymmetric mesh obey rho s u = -grad p away from its meridian too. */
#include "support/check.h"

#include <complex.h>
#include <math.h>
#include <thermoframe.h>

enum { CELLS = 8, ACROSS = CELLS + 1, NODES = ACROSS * ACROSS, VTK_QUAD = 9 };
static const double density = 1.2, radius = 0.2, length = 0.3, step = 1e-6;

static void ok(thf_status status) { assert_int_equal(status, THF_OK); }

/* The meridian of a cylinder, on one side of its axis. */
static thf_network *cylinder(int axis, int radial, double side) {
  double points[NODES][3] = {{0}};
  int32_t types[CELLS * CELLS], nodes[CELLS * CELLS][4];
  for (int i = 0; i < NODES; i++) {
    int row = i / ACROSS;
    points[i][axis] = length * (i % ACROSS) / CELLS;
    points[i][radial] = side * radius * row / CELLS;
  }
  for (int c = 0; c < CELLS * CELLS; c++) {
    int first = c + c / CELLS, corner[] = {first, first + 1, first + 1 + ACROSS, first + ACROSS};
    types[c] = VTK_QUAD;
    for (int k = 0; k < 4; k++) nodes[c][k] = corner[k];
  }
  thf_mesh *mesh = NULL;
  thf_frame *frame = NULL;
  thf_network *net = NULL;
  ok(thf_mesh_create(NODES, *points, CELLS * CELLS, types, *nodes, NULL, 0, NULL, &mesh, NULL));
  ok(thf_mesh_set_gas(mesh, NULL, 340, density, 1.4, NULL));
  ok(thf_mesh_set_axis(mesh, axis, NULL));
  ok(thf_frame_mesh(mesh, 2, &frame, NULL));
  ok(thf_network_create(&net, NULL));
  ok(thf_add_frame_subdomain(net, "can", frame, NULL));
  thf_frame_destroy(frame);
  thf_mesh_destroy(mesh);
  return net;
}

static void check_momentum(const thf_modes *modes, int mode, const double point[3]) {
  double points[7][3];
  double complex p[7], u[7][3], s = 2 * M_PI * I * thf_mode_frequency(modes, mode);
  for (int i = 0; i < 7; i++)
    for (int d = 0; d < 3; d++) points[i][d] = point[d] + (i / 2 == d ? (i % 2 ? step : -step) : 0);
  ok(thf_mode_shape(modes, mode, "can", 7, *points, (double *)p, (double *)u, NULL));
  assert_true(cabs(p[6]) > 0.01);
  for (int d = 0; d < 3; d++)
    assert_true(cabs(density * s * u[6][d] + (p[2 * d + 1] - p[2 * d]) / (2 * step)) < 1e-5);
}

static void test_every_axis_and_side(void **state) {
  (void)state;
  for (int k = 0; k < 6; k++) {
    int axis = k / 2;
    thf_network *net = cylinder(axis, (axis + 1 + k % 2) % 3, k % 3 ? 1 : -1);
    thf_modes *modes = NULL;
    double point[] = {-0.071, -0.071, -0.071};
    point[axis] = 0.053, point[(axis + 1) % 3] = 0.113;
    ok(thf_eigensolve(net, 10, 850, -10, 10, &modes, NULL));
    assert_int_equal(thf_modes_count(modes), 7);
    for (int mode = 0; mode < 7; mode++) check_momentum(modes, mode, point);
    thf_modes_destroy(modes);
    thf_network_destroy(net);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(test_every_axis_and_side)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
