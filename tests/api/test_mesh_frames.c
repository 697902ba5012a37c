/* Networks with meshes, against closed forms, ducts and analytic cavities. */
#include "base/numbers.h"
#include "base/sort.h"
#include "support/box_mesh.h"
#include "support/check.h"
#include "support/dispersion.h"

#define AIR AIR_SPEED, AIR_DENSITY, 1.4
#define DONE(call) assert_done(r->error, call)
#define REFUSED(call, words) assert_refused(call, THF_BAD_INPUT, thf_error_message(r->error), words)

static const box_mesh strip = {.cells = {24, 2}, .size = {1, 0.05}};
static const box_mesh brick = {.cells = {12, 6, 6}, .size = {0.5, 0.2, 0.2}};

static void add_box(rig *r, const box_mesh *box, int order) {
  rig_mesh(r, "gas", box_mesh_read(r, box), order);
}

/* Runs `finish` on the subdomain "gas" that the rig has, and then starts a new network. */
static thf_modes *modes_after(rig *r, void (*finish)(rig *r, int variant), int variant) {
  finish(r, variant);
  return rig_restart(r);
}

static void expect_same(thf_modes *modes, thf_modes *truth, double tolerance) {
  assert_modes_match(modes, truth, tolerance);
  thf_modes_destroy(modes);
  thf_modes_destroy(truth);
}

/* The error of a frequency falls as the cell size to the power of twice the order. */
static void converges_at_the_rate_of_its_order(void **state) {
  rig *r = *state;
  for (int dimension = 2; dimension <= 3; dimension++)
    for (int order = 1; order <= 2; order++) {
      double error[2];
      for (int n = 6, level = 0; level < 2; level++, n *= 2) {
        add_box(r,
                &(box_mesh){.cells = {n, n / 2, dimension == 3 ? n / 2 : 0}, .size = {1, 0.5, 0.5}},
                order);
        assert_int_equal(thf_modes_count(rig_solve(r, 1, 250, -1, 1)), 1);
        error[level] = thf_mode_frequency(r->modes, 0) / (AIR_SPEED / 2) - 1;
        thf_modes_destroy(rig_restart(r));
      }
      assert_close(log2(error[0] / error[1]), 2 * order, 0.08);
    }
}

/* The mesh of a cube keeps enough of its symmetry for exactly double modes. */
static void cube_has_every_multiple_mode(void **state) {
  rig *r = *state;
  double exact[64];
  for (int i = 0; i < 64; i++) {
    int n[3] = {i % 4, i / 4 % 4, i / 16};
    exact[i] = AIR_SPEED / 2 * sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
  }
  SORT_RISING(exact, 64);
  add_box(r, &(box_mesh){.cells = {7, 7, 7}, .size = {1, 1, 1}}, 2);
  assert_int_equal(thf_modes_count(rig_solve(r, 1, 1.3 * AIR_SPEED, -1, 1)), 19);
  for (int m = 0; m < 19; m++) assert_close(thf_mode_frequency(r->modes, m), exact[m + 1], 3e-3);
}

/* More copies of each mode than a block of the eigensolver has vectors. */
static void equal_pieces_repeat_each_mode(void **state) {
  rig *r = *state;
  add_box(r, &(box_mesh){.cells = {12, 1}, .size = {1, 0.1}, .copies = 18}, 2);
  assert_int_equal(thf_modes_count(rig_solve(r, 1, 400, -1, 1)), 2 * 19);
  for (int m = 0; m < 2 * 19; m++)
    assert_close(thf_mode_frequency(r->modes, m), AIR_SPEED / (m < 19 ? 2 : 1), 1e-4);
  assert_that(strstr(thf_modes_warnings(r->modes), "19 pieces"));
}

static void move_far(double x[3]) { x[0] += 1e4, x[1] -= 3e3; }

static void size_and_position_do_not_matter(void **state) {
  rig *r = *state;
  const box_mesh boxes[] = {{.cells = {16, 1}, .size = {1e-5, 1e-6}},
                            {.cells = {16, 1}, .size = {1e4, 1e3}},
                            {.cells = {16, 1, 1}, .size = {10, 1e-3, 1e-3}},
                            {.cells = {16, 1}, .size = {1, 0.1}, .curved = true, .warp = move_far}};
  for (const box_mesh *box = boxes; box < boxes + COUNT_OF(boxes); box++) {
    double first = AIR_SPEED / 4 / box->size[0];
    add_box(r, box, 2);
    rig_boundary(r, "gas.out", THF_OPEN, NULL);
    assert_int_equal(thf_modes_count(rig_solve(r, first / 2, 4 * first, -first, first)), 2);
    for (int m = 0; m < 2; m++)
      assert_close(thf_mode_frequency(r->modes, m), (2 * m + 1) * first, 1e-4);
    thf_modes_destroy(rig_restart(r));
  }
}

/* Every unknown of this mesh is on an open side, and the next has just one that is free. */
static void meshes_with_hardly_any_unknowns(void **state) {
  rig *r = *state;
  for (int free_sides = 0; free_sides < 2; free_sides++) {
    add_box(r, &(box_mesh){.cells = {1, 1}, .size = {1, 1}}, 1);
    rig_boundary(r, "gas.in", THF_OPEN, NULL);
    rig_boundary(r, free_sides ? "gas.bottom" : "gas.out", THF_OPEN, NULL);
    rig_flame(r, "flame", rig_region(r, "gas", "all"), rig_point_in_space(r, "gas", 0.3, 0.6, 0), 1,
              1e-3);
    assert_int_equal(thf_modes_count(rig_solve(r, 1, 1000, -100, 100)), free_sides);
    assert_that(strstr(thf_modes_warnings(r->modes), "too coarse"));
    thf_modes_destroy(rig_restart(r));
  }
}

static void add_duct_table(rig *r, int rows, const double *x, const double *speed,
                           const double *density) {
  const double area[] = {0.05, 0.05, 0.05, 0.05};
  const double gamma[] = {1.4, 1.4, 1.4, 1.4};
  thf_frame *frame = NULL;
  DONE(thf_frame_duct_table(rows, x, area, speed, density, gamma, 0, &frame, r->error));
  rig_subdomain(r, "gas", frame);
}

static void add_flame_and_outlet(rig *r, thf_site *shape) {
  thf_response *z = NULL;
  DONE(thf_response_constant(0.2, 0.3, &z, r->error));
  rig_boundary(r, "gas.out", THF_IMPEDANCE, z);
  rig_flame(r, "flame", shape, rig_point_in_space(r, "gas", 0.3212, 0.01, 0), 2e4, 1.5e-3);
}

static void finish_tube(rig *r, thf_site *shape) {
  add_flame_and_outlet(r, shape);
  rig_solve(r, 10, 500, -600, 600);
}

static void gas_and_flame_by_region(void **state) {
  rig *r = *state;
  thf_site *shape = NULL;
  add_duct_table(r, 4, (double[]){0, 0.5, 0.5, 1}, (double[]){AIR_SPEED, AIR_SPEED, 800, 800},
                 (double[]){AIR_DENSITY, AIR_DENSITY, 0.2, 0.2});
  DONE(thf_site_table("gas", 2, (double[]){0.5, 1}, (double[]){1, 1}, &shape, r->error));
  finish_tube(r, shape);
  thf_modes *truth = rig_restart(r);
  thf_mesh *m = box_mesh_read(r, &(box_mesh){.cells = {120, 2}, .size = {1, 0.05}});
  DONE(thf_mesh_set_gas(m, "all", 800, 0.2, 1.4, r->error));
  DONE(thf_mesh_set_gas(m, "11", AIR, r->error));
  rig_mesh(r, "gas", m, 2);
  finish_tube(r, rig_region(r, "gas", "right"));
  expect_same(rig_restart(r), truth, 2e-4);
}

static void gas_and_flame_on_the_nodes(void **state) {
  rig *r = *state;
  thf_site *shape = NULL;
  add_duct_table(r, 2, (double[]){0, 1}, (double[]){340, 740}, (double[]){1.2, 0.3});
  DONE(thf_site_table("gas", 2, (double[]){0, 1}, (double[]){0, 1}, &shape, r->error));
  finish_tube(r, shape);
  thf_modes *truth = rig_restart(r);
  enum { NODES = 241 * 5 };
  double x[NODES];
  double field[3][NODES];
  thf_mesh *m = box_mesh_read(
      r, &(box_mesh){.cells = {120, 2}, .size = {1, 0.05}, .curved = true, .shuffle = 5});
  assert_int_equal(thf_mesh_node_count(m), NODES);
  DONE(thf_mesh_node_data(m, "x", x, r->error));
  for (int i = 0; i < NODES; i++)
    field[0][i] = 340 + 400 * x[i], field[1][i] = 1.2 - 0.9 * x[i], field[2][i] = 1.4;
  DONE(thf_mesh_set_gas_field(m, field[0], field[1], field[2], r->error));
  field[1][7] = -1;
  REFUSED(thf_mesh_set_gas_field(m, field[0], field[1], field[2], r->error), "node 7");
  rig_mesh(r, "gas", m, 2);
  DONE(thf_site_field("gas", NODES, x, &shape, r->error));
  finish_tube(r, shape);
  expect_same(rig_restart(r), truth, 2e-4);
}

static void expect_as_analytic_box(rig *r, void (*finish)(rig *r, int variant), int variant,
                                   double tolerance) {
  thf_frame *frame = NULL;
  DONE(thf_frame_box(brick.size[0], brick.size[1], brick.size[2], AIR, &frame, r->error));
  rig_subdomain(r, "gas", frame);
  thf_modes *truth = modes_after(r, finish, variant);
  add_box(r, &brick, 2);
  expect_same(modes_after(r, finish, variant), truth, tolerance);
}

enum { SPHERE, GAUSSIAN, GAUSSIAN_AT_WALL, SHAPES };

static void add_round_flame(rig *r, int kind) {
  thf_site *shape = NULL;
  thf_site *reference = NULL;
  if (kind == SPHERE) DONE(thf_site_sphere("gas", 0.36, 0.09, 0.11, 0.04, &shape, r->error));
  else
    DONE(thf_site_gaussian("gas", 0.36, kind == GAUSSIAN ? 0.09 : 0, 0.11, 0.04, &shape, r->error));
  DONE(thf_site_sphere("gas", 0.13, 0.1, 0.08, 0.02, &reference, r->error));
  DONE(thf_site_set_direction(reference, 1, 0.2, 0, r->error));
  rig_flame(r, "flame", shape, reference, 6000, 1e-3);
  rig_solve(r, 100, 750, -300, 300);
  assert_that(fabs(thf_mode_growth_rate(r->modes, 0)) > 100);
}

static void round_flames_with_an_averaged_reference(void **state) {
  for (int kind = 0; kind < SHAPES; kind++)
    expect_as_analytic_box(*state, add_round_flame, kind, 1e-3);
}

static void add_pipe(rig *r, int on_side) {
  thf_site *site = rig_point_in_space(r, "gas", on_side ? 0.4 : 0, 0.1, on_side ? 0.2 : 0.09);
  DONE(thf_add_port(r->network, "hole", site, r->error));
  thf_site_destroy(site);
  rig_duct(r, "pipe", 0.6, 0.008);
  rig_connect(r, "gas.hole", "pipe.in", NULL);
  rig_boundary(r, "pipe.out", THF_OPEN, NULL);
  rig_solve(r, 10, 600, -10, 10);
}

static void duct_opens_through_a_patch(void **state) {
  for (int on_side = 0; on_side < 2; on_side++)
    expect_as_analytic_box(*state, add_pipe, on_side, 2e-3);
}

static void duct_continues_a_whole_face(void **state) {
  rig *r = *state;
  add_box(r, &strip, 2);
  rig_duct(r, "pipe", 0.7, 0.05);
  rig_connect(r, "gas.out", "pipe.in", NULL);
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 450, -10, 10)), 4);
  for (int m = 0; m < 4; m++)
    assert_close(thf_mode_frequency(r->modes, m), (m + 1) * AIR_SPEED / 3.4, 2e-5);
}

/* The gradient jumps between cells, and the last place is also on the jump in the gas. */
static void add_flame_sensed_between_cells(rig *r, int place) {
  static const double at[][3] = {{0.25, 0.1, 0.1},    {0.3, 0.1, 0.1}, {0.25, 0.13, 0.04},
                                 {0.125, 0.05, 0.05}, {0.25, 0, 0},    {0.5, 0.1, 0.1}};
  rig_flame(r, "flame", rig_region(r, "gas", "right"),
            rig_point_in_space(r, "gas", at[place][0], at[place][1], at[place][2]), 1e4, 1e-3);
  DONE(thf_set_tolerance(r->network, 1e-10, r->error));
  rig_solve(r, 10, 400, -500, 500);
}

static void points_on_sides_edges_and_corners_ignore_the_numbering(void **state) {
  rig *r = *state;
  for (int place = 0; place < 6; place++) {
    thf_modes *modes[2];
    for (int k = 0; k < 2; k++) {
      box_mesh box = {.cells = {4, 2, 2},
                      .size = {1, 0.2, 0.2},
                      .curved = place % 2,
                      .shuffle = (uint64_t)(k * (place + 1))};
      thf_mesh *m = box_mesh_read(r, &box);
      DONE(thf_mesh_set_gas(m, "right", 600, 0.4, 1.3, r->error));
      rig_mesh(r, "gas", m, 1 + place / 3);
      modes[k] = modes_after(r, add_flame_sensed_between_cells, place);
    }
    expect_same(modes[0], modes[1], 1e-9);
  }
}

/* With a tolerance near rounding, the frame spans the mesh's own response. */
static void add_strong_flames(rig *r, int digits) {
  thf_site *shape = NULL;
  DONE(thf_site_gaussian("gas", 0.2, 0.05, 0.15, 0.05, &shape, r->error));
  rig_flame(r, "near", shape, rig_point_in_space(r, "gas", 0.17, 0.06, 0.14), 2e4, 2e-3);
  rig_flame(r, "far", rig_region(r, "gas", "right"), rig_point_in_space(r, "gas", 0.06, 0.13, 0.02),
            3e4, 7e-4);
  rig_boundary(r, "gas.in", THF_OPEN, NULL);
  DONE(thf_set_tolerance(r->network, digits ? pow(10, -digits) : 0, r->error));
  rig_solve(r, 10, 1200, 0, 0);
}

static void tolerance_is_met_far_from_the_axis(void **state) {
  rig *r = *state;
  for (int digits = 0; digits <= 8; digits += 8) {
    add_box(r, &brick, 1);
    thf_modes *truth = modes_after(r, add_strong_flames, 14);
    add_box(r, &brick, 1);
    expect_same(modes_after(r, add_strong_flames, digits), truth, digits ? 1e-8 : 1e-5);
  }
}

static void shape_is_a_standing_wave(void **state) {
  rig *r = *state;
  const double points[][3] = {{0, 0, 0}, {0.2, 0.03, 0.17}, {0.45, 0.2, 0.1}};
  cplx p[3];
  cplx u[3][3];
  add_box(r, &brick, 2);
  rig_solve(r, 1, 400, -1, 1);
  DONE(thf_mode_shape(r->modes, 0, "gas", 3, points[0], (double *)p, (double *)u, r->error));
  assert_close(cabs(p[0]), sqrt(2), 1e-3);
  for (int i = 1; i < 3; i++) {
    double phase = TWO_PI * points[i][0];
    assert_close(p[i], p[0] * cos(phase), 1e-3);
    assert_close(u[i][0], -I * p[0] * sin(phase) / (AIR_SPEED * AIR_DENSITY), 3e-2);
  }
  REFUSED(
      thf_mode_shape(r->modes, 0, "gas", 1, (double[]){200, 30, 170}, (double *)p, NULL, r->error),
      "check the mesh's scale");
}

static void uniform_gas_is_a_parameter(void **state) {
  rig *r = *state;
  thf_modes *modes[2];
  for (int k = 0; k < 2; k++) {
    thf_mesh *m = box_mesh_read(r, &strip);
    if (k) DONE(thf_mesh_set_gas(m, NULL, 400, 0.8, 1.4, r->error));
    rig_mesh(r, "gas", m, 2);
    finish_tube(r, rig_region(r, "gas", "right"));
    DONE(thf_set_parameter(r->network, "gas.gas.sound_speed", 400, r->error));
    DONE(thf_set_parameter(r->network, "gas.gas.density", 0.8, r->error));
    rig_solve(r, 10, 500, -600, 600);
    modes[k] = rig_restart(r);
  }
  expect_same(modes[0], modes[1], 1e-5);
}

static void sites_that_do_not_suit_are_refused(void **state) {
  rig *r = *state;
  thf_site *site[5] = {NULL};
  const char *cause[] = {"Gaussian at (9, 0, 0) is outside", "not on the mesh's wall",
                         "has 2 weights", "only a duct", "no group of cells 'middle'"};
  add_box(r, &brick, 1);
  DONE(thf_site_gaussian("gas", 9, 0, 0, 20, &site[0], r->error));
  DONE(thf_site_patch("gas", 0.2, 0.1, 0.1, 0.01, &site[1], r->error));
  DONE(thf_site_field("gas", 2, (double[]){1, 1}, &site[2], r->error));
  DONE(thf_site_table("gas", 2, (double[]){0, 1}, (double[]){1, 1}, &site[3], r->error));
  site[4] = rig_region(r, "gas", "middle");
  for (int i = 0; i < COUNT_OF(cause); i++) {
    REFUSED(thf_add_probe(r->network, "probe", site[i], THF_PRESSURE, r->error), cause[i]);
    thf_site_destroy(site[i]);
  }
}

static void frame_of_a_given_size_says_when_it_is_too_small(void **state) {
  rig *r = *state;
  add_box(r, &strip, 2);
  DONE(thf_set_frame_size(r->network, "gas", 3, r->error));
  assert_string_equal(thf_modes_warnings(rig_solve(r, 1, 400, -1, 1)), "");
  assert_int_equal(thf_modes_count(r->modes), 2);
  assert_that(strstr(thf_modes_warnings(rig_solve(r, 1, 600, -1, 1)), "from about 520.5 Hz"));
  thf_modes_destroy(rig_restart(r));
  add_box(r, &strip, 2);
  finish_tube(r, rig_region(r, "gas", "right"));
  thf_modes *truth = rig_restart(r);
  add_box(r, &strip, 2);
  DONE(thf_set_frame_size(r->network, "gas", 24, r->error));
  finish_tube(r, rig_region(r, "gas", "right"));
  expect_same(rig_restart(r), truth, 1e-4);
}

static void window_of_too_many_modes_is_refused(void **state) {
  rig *r = *state;
  add_box(r, &(box_mesh){.cells = {40, 40}, .size = {1000, 1000}}, 2);
  REFUSED(thf_eigensolve(r->network, 1, 500, 0, 0, &r->modes, r->error), "check the mesh's scale");
}

static int32_t count_down(void *context, const char *stage, double fraction) {
  assert_that(*stage && fraction >= 0 && fraction <= 1);
  return --*(int *)context == 0;
}

static void every_report_of_progress_can_cancel(void **state) {
  rig *r = *state;
  add_box(r, &strip, 1);
  finish_tube(r, rig_region(r, "gas", "right"));
  thf_modes *truth = rig_restart(r);
  int cancelled = 0;
  for (int left = 0; left == 0; cancelled++) {
    add_box(r, &strip, 1);
    add_flame_and_outlet(r, rig_region(r, "gas", "right"));
    left = cancelled + 1;
    DONE(thf_set_progress(r->network, count_down, &left, r->error));
    thf_status status = thf_eigensolve(r->network, 10, 500, -600, 600, &r->modes, r->error);
    assert_int_equal(status, left == 0 ? THF_CANCELLED : THF_OK);
    DONE(thf_set_progress(r->network, NULL, NULL, r->error));
    assert_modes_match(rig_solve(r, 10, 500, -600, 600), truth, 1e-7);
    thf_modes_destroy(rig_restart(r));
  }
  assert_that(cancelled > 10);
  thf_modes_destroy(truth);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(converges_at_the_rate_of_its_order),
      RIG_TEST(cube_has_every_multiple_mode),
      RIG_TEST(equal_pieces_repeat_each_mode),
      RIG_TEST(size_and_position_do_not_matter),
      RIG_TEST(meshes_with_hardly_any_unknowns),
      RIG_TEST(gas_and_flame_by_region),
      RIG_TEST(gas_and_flame_on_the_nodes),
      RIG_TEST(round_flames_with_an_averaged_reference),
      RIG_TEST(duct_opens_through_a_patch),
      RIG_TEST(duct_continues_a_whole_face),
      RIG_TEST(points_on_sides_edges_and_corners_ignore_the_numbering),
      RIG_TEST(tolerance_is_met_far_from_the_axis),
      RIG_TEST(shape_is_a_standing_wave),
      RIG_TEST(uniform_gas_is_a_parameter),
      RIG_TEST(sites_that_do_not_suit_are_refused),
      RIG_TEST(frame_of_a_given_size_says_when_it_is_too_small),
      RIG_TEST(window_of_too_many_modes_is_refused),
      RIG_TEST(every_report_of_progress_can_cancel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
