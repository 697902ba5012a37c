/* Tracking where each step builds new bases, in which symmetric shapes have multiple modes that
 * cross and split. The truth is the closed forms of rigid cavities and rings. */
#include "base/numbers.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"
#include "support/tracking.h"

#include <stdbool.h>

enum { MOST_INDEX = 6 };

static const char *const SIDES[] = {"room.width", "room.height", "room.length", NULL};

static void add_box(rig *r, const double side[3]) {
  thf_frame *box = NULL;
  assert_done(r->error, thf_frame_box(side[0], side[1], side[2], AIR_SPEED, AIR_DENSITY, 1.4, &box,
                                      r->error));
  rig_subdomain(r, "room", box);
}

static double box_frequency(const double side[3], int index) {
  double sum = 0;
  for (int axis = 0; axis < 3; axis++, index /= MOST_INDEX)
    sum += square(index % MOST_INDEX / side[axis]);
  return AIR_SPEED / 2 * sqrt(sum);
}

/* Each mode of the solve keeps the indices of one of the box's modes of that frequency. */
static void assert_indices_kept(const thf_modes *modes, const thf_tracker *tracker,
                                const double from[3], const double to[3]) {
  bool taken[MOST_INDEX * MOST_INDEX * MOST_INDEX] = {false};
  for (int m = 0; m < thf_modes_count(modes); m++) {
    int index = 1;
    while (index < COUNT_OF(taken) &&
           !(!taken[index] &&
             fabs(box_frequency(from, index) / thf_mode_frequency(modes, m) - 1) < 1e-8 &&
             fabs(box_frequency(to, index) / thf_tracker_frequency(tracker, m) - 1) < 1e-8))
      index++;
    assert_in_range(index, 1, COUNT_OF(taken) - 1);
    taken[index] = true;
  }
}

/* The sides start equal or in simple ratios, so modes are up to sixfold and cross on the way. */
static void modes_of_boxes_split_and_cross(void **state) {
  rig *r = *state;
  const double boxes[][3] = {{0.5, 0.5, 0.5}, {0.4, 0.4, 0.6}, {0.3, 0.6, 0.45}};
  uint64_t seed = 1;
  for (int b = 0; b < COUNT_OF(boxes); b++) {
    add_box(r, boxes[b]);
    rig_solve(r, 100, 800, -10, 10);
    thf_modes *modes = rig_restart(r);
    thf_tracker *tracker = tracker_of(modes, SIDES);
    for (int sample = 0; sample < 9; sample++) {
      double to[3] = {boxes[b][0], boxes[b][1], boxes[b][2]};
      for (int k = 0; k <= sample / 3; k++) to[(sample + k) % 3] *= 0.7 + random_uniform(&seed) / 2;
      follow_to(tracker, to);
      assert_indices_kept(modes, tracker, boxes[b], to);
    }
    thf_tracker_destroy(tracker);
    thf_modes_destroy(modes);
  }
}

/* With Z on one end, q tanh(q length) + s / (c Z) = 0, where q^2 = (s / c)^2 + (pi / width)^2. The
 * twin of that mode lies across the height, and does not move with the width. */
static void half_of_a_double_mode_stands_still(void **state) {
  rig *r = *state;
  thf_response *wall = NULL;
  cplx derivative[2];
  add_box(r, VALUES(0.3, 0.3, 0.1));
  assert_done(r->error, thf_response_constant(30, 0, &wall, r->error));
  rig_boundary(r, "room.out", THF_IMPEDANCE, wall);
  assert_int_equal(thf_modes_count(rig_solve(r, 500, 650, -400, 10)), 2);
  thf_tracker *tracker = tracker_of(r->modes, PATHS("room.width"));
  assert_done(r->error,
              thf_tracker_derivatives(tracker, VALUES(1), (double *)derivative, r->error));
  cplx s = eigenvalue_of(r->modes, 0);
  cplx axial = csqrt(s * s / square(AIR_SPEED) + square(PI / 0.3));
  cplx slope = ctanh(0.1 * axial) / axial + 0.1 / cpow(ccosh(0.1 * axial), 2);
  assert_close(derivative[0],
               slope * square(PI) / pow(0.3, 3) /
                   (slope * s / square(AIR_SPEED) + 1 / (30 * AIR_SPEED)),
               1e-6);
  assert_true(cabs(derivative[1]) < 1e-6 * cabs(derivative[0]));
  follow_to(tracker, VALUES(0.31));
  assert_close(tracked(tracker, 1), s, 1e-8);
  thf_modes *fresh =
      solve_with(r->network, PATHS("room.width"), VALUES(0.31), VALUES(500, 650, -400, 10));
  assert_among(tracker, fresh, 1e-7);
  thf_modes_destroy(fresh);
  thf_tracker_destroy(tracker);
}

/* A ring with one port has a mode at each multiple of c / circumference that the port does not see.
 * The flame's intrinsic mode leaves the band, so the line starts again on wider bases. */
static void unseen_modes_stay_when_the_band_widens(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  for (int k = 0; k < 12; k++) {
    double circumference = 2 + 0.23 * k;
    thf_frame *ring = NULL;
    thf_site *place = rig_point(r, "ring", 0.17 * k);
    assert_done(e, thf_frame_ring(circumference, 0.01, AIR_SPEED, AIR_DENSITY, 1.4, &ring, e));
    rig_subdomain(r, "ring", ring);
    assert_done(e, thf_add_port(r->network, "tap", place, e));
    thf_site_destroy(place);
    rig_boundary(r, "ring.tap", THF_OPEN, NULL);
    rig_duct(r, "tube", 1, 1e-4);
    rig_boundary(r, "tube.in", THF_ANECHOIC, NULL);
    rig_boundary(r, "tube.out", THF_ANECHOIC, NULL);
    rig_flame(r, "flame", rig_point(r, "tube", 0.5), rig_point(r, "tube", 0.5), 70, 2e-3);
    rig_solve(r, 20, 400, -100, 100);
    thf_modes *modes = rig_restart(r);
    thf_tracker *tracker = tracker_of(modes, PATHS("flame.ftf.tau"));
    follow_to(tracker, VALUES(4e-4));
    for (int m = 0; m < thf_modes_count(modes); m++) {
      cplx s = eigenvalue_of(modes, m);
      assert_close(tracked(tracker, m), fabs(creal(s)) < 1e-6 ? s : 5 * s, 1e-7);
    }
    thf_tracker_destroy(tracker);
    thf_modes_destroy(modes);
  }
}

/* A can whose pipe opens at `at`, and ends in an impedance. */
static const thf_modes *solve_can(rig *r, double radius, double length, const double at[3]) {
  thf_error *e = r->error;
  thf_frame *can = NULL;
  thf_site *mouth = NULL;
  assert_done(e, thf_frame_cylinder(radius, length, AIR_SPEED, AIR_DENSITY, 1.4, &can, e));
  rig_subdomain(r, "can", can);
  rig_duct(r, "pipe", 0.3, 0.004);
  assert_done(e, thf_site_point("can", at[0], at[1], at[2], &mouth, e));
  assert_done(e, thf_add_port(r->network, "mouth", mouth, e));
  thf_site_destroy(mouth);
  rig_connect(r, "can.mouth", "pipe.in", NULL);
  rig_boundary(r, "pipe.out", THF_ANECHOIC, NULL);
  assert_done(e, thf_set_tolerance(r->network, 1e-4, e));
  return rig_solve(r, 100, 500, -200, 10);
}

static void check_moved_port(rig *r, const double from[3], const double to[3]) {
  solve_can(r, 0.11, 0.51, to);
  thf_modes *built = rig_restart(r);
  thf_tracker *tracker =
      tracker_of(solve_can(r, 0.1, 0.5, from), PATHS("can.radius", "can.length"));
  follow_to(tracker, VALUES(0.11, 0.51));
  assert_among(tracker, built, 1e-8);
  assert_int_equal(thf_set_parameter(r->network, "can.radius", 0.11, NULL), THF_OK);
  assert_int_equal(thf_set_parameter(r->network, "can.length", 0.51, NULL), THF_OK);
  assert_modes_match(rig_solve(r, 100, 500, -200, 10), built, 1e-8);
  thf_tracker_destroy(tracker);
  thf_modes_destroy(built);
}

static void a_port_moves_with_the_end_wall(void **state) {
  rig *r = *state;
  check_moved_port(r, VALUES(0.03, 0, 0.5), VALUES(0.03, 0, 0.51));
  assert_int_equal(thf_set_parameter(r->network, "can.radius", 0.02, NULL), THF_BAD_INPUT);
}

static void a_port_moves_with_the_side_wall(void **state) {
  check_moved_port(*state, VALUES(0.06, 0.08, 0.1), VALUES(0.066, 0.088, 0.1));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(modes_of_boxes_split_and_cross), RIG_TEST(half_of_a_double_mode_stands_still),
      RIG_TEST(unseen_modes_stay_when_the_band_widens), RIG_TEST(a_port_moves_with_the_end_wall),
      RIG_TEST(a_port_moves_with_the_side_wall)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
