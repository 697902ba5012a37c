/* Networks with analytic cavities, against closed forms and against ducts and rings. */
#include "base/numbers.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#include <stdbool.h>
#include <stdio.h>

#define AIR AIR_SPEED, AIR_DENSITY, 1.4
#define DONE(call) assert_done(r->error, call)
#define REFUSED(call, words) assert_refused(call, THF_BAD_INPUT, thf_error_message(r->error), words)

static void add_box(rig *r, const char *name, double width, double height, double length) {
  thf_frame *frame = NULL;
  DONE(thf_frame_box(width, height, length, AIR, &frame, r->error));
  rig_subdomain(r, name, frame);
}

/* An inner radius of 0 makes a cylinder. */
static void add_round(rig *r, const char *name, double inner, double outer, double length) {
  thf_frame *frame = NULL;
  DONE(inner > 0 ? thf_frame_annulus(inner, outer, length, AIR, &frame, r->error)
                 : thf_frame_cylinder(outer, length, AIR, &frame, r->error));
  rig_subdomain(r, name, frame);
}

static void add_impedance(rig *r, const char *port, double impedance) {
  thf_response *z = NULL;
  DONE(thf_response_constant(impedance, 0, &z, r->error));
  rig_boundary(r, port, THF_IMPEDANCE, z);
}

static thf_site *point_in(rig *r, const char *name, double x, double y, double z) {
  thf_site *site = NULL;
  DONE(thf_site_point(name, x, y, z, &site, r->error));
  DONE(thf_site_set_direction(site, 0, 0, 1, r->error));
  return site;
}

static void add_port(rig *r, const char *name, thf_site *site) {
  DONE(thf_add_port(r->network, name, site, r->error));
  thf_site_destroy(site);
}

/* The wavenumbers across a section, double ones twice, and the ends of the tube that it makes. */
typedef struct tube {
  int count;
  double across[200], length;
  double impedance; /* of the face "out" */
} tube;

static void add_box_section(tube *t, double width, double height, double offset, double top) {
  for (int i = 0; (i + offset) * PI / width < top; i++)
    for (int j = 0; hypot((i + offset) * PI / width, j * PI / height) < top; j++)
      t->across[t->count++] = hypot((i + offset) * PI / width, j * PI / height);
}

static double slope(double (*bessel)(int, double), int m, double x) {
  return (bessel(m - 1, x) - bessel(m + 1, x)) / 2;
}

static double radial_residual(int m, double k, double inner, double outer, bool open) {
  double j = open ? jn(m, k * outer) : slope(jn, m, k * outer);
  double y = open ? yn(m, k * outer) : slope(yn, m, k * outer);
  return inner > 0 ? j * slope(yn, m, k * inner) - y * slope(jn, m, k * inner) : j;
}

static void add_round_section(tube *t, double inner, double outer, bool open, double top) {
  t->count += !open;
  for (int m = 0; m < top * outer; m++)
    for (int i = 1; i < 100; i++) {
      double low = top * i / 100, high = top * (i + 1) / 100;
      double sign = radial_residual(m, low, inner, outer, open);
      if (sign * radial_residual(m, high, inner, outer, open) > 0) continue;
      for (int step = 0; step < 50; step++) {
        double middle = (low + high) / 2;
        *(sign * radial_residual(m, middle, inner, outer, open) > 0 ? &low : &high) = middle;
      }
      for (int copy = 0; copy <= (m > 0); copy++) t->across[t->count++] = low;
    }
}

/* With p = cosh(q z) and q^2 = k^2 + (s / c)^2, the end gives Z q sinh(q L) + (s / c) cosh(q L). */
static cplx tube_relation(const void *context, cplx s) {
  const tube *t = context;
  cplx product = 1;
  for (int i = 0; i < t->count; i++) {
    cplx q = csqrt(square(t->across[i]) + s * s / square(AIR_SPEED));
    cplx end = t->impedance * q * csinh(q * t->length);
    product *= (isinf(t->impedance) ? q * csinh(q * t->length)
                                    : end + s / AIR_SPEED * ccosh(q * t->length)) /
               (10 * cosh(t->across[i] * t->length / 2));
  }
  return product;
}

static void check_ends(rig *r, tube *t, double top, double tolerance) {
  static const double impedances[] = {INFINITY, 0, 3};
  thf_network *bare = r->network;
  for (int i = 0; i < COUNT_OF(impedances); i++) {
    t->impedance = impedances[i];
    DONE(thf_network_clone(bare, &r->network, r->error));
    if (i == 1) rig_boundary(r, "c.out", THF_OPEN, NULL);
    if (i == 2) add_impedance(r, "c.out", t->impedance);
    assert_modes_are_zeros(rig_solve(r, 50, top, -900, 100), tube_relation, t, tolerance);
    assert_that(thf_modes_count(r->modes) > 5);
    thf_network_destroy(r->network);
  }
  r->network = bare;
}

static void a_box_has_its_modes_with_any_end(void **state) {
  rig *r = *state;
  tube t = {.length = 0.5};
  add_box_section(&t, 0.4, 0.3, 0, 25);
  add_box(r, "c", 0.4, 0.3, t.length);
  check_ends(r, &t, 1000, 1e-9);
}

static void round_cavities_have_bessel_modes_with_any_end(void **state) {
  rig *r = *state;
  static const double inner[] = {0, 0.004, 0.15};
  for (int i = 0; i < COUNT_OF(inner); i++) {
    tube t = {.length = 0.3};
    add_round_section(&t, inner[i], 0.2, false, 28);
    add_round(r, "c", inner[i], 0.2, t.length);
    check_ends(r, &t, 1200, 1e-9);
    thf_modes_destroy(rig_restart(r));
  }
}

/* There the surface modes are not the cavity's own. */
static void an_impedance_may_meet_an_open_face(void **state) {
  rig *r = *state;
  tube round = {.length = 0.3, .impedance = 3}, box = round;
  add_round_section(&round, 0, 0.2, true, 30);
  add_round(r, "c", 0, 0.2, round.length);
  rig_boundary(r, "c.side", THF_OPEN, NULL);
  add_impedance(r, "c.out", 3);
  assert_modes_are_zeros(rig_solve(r, 50, 1200, -900, 100), tube_relation, &round, 1e-6);
  thf_modes_destroy(rig_restart(r));
  add_box_section(&box, 0.4, 0.3, 0.5, 25);
  add_box(r, "c", 0.4, 0.3, box.length);
  rig_boundary(r, "c.left", THF_OPEN, NULL);
  add_impedance(r, "c.out", 3);
  assert_modes_are_zeros(rig_solve(r, 50, 800, -900, 100), tube_relation, &box, 1e-6);
}

static void cavities_joined_face_to_face_make_the_whole(void **state) {
  rig *r = *state;
  tube t = {.length = 0.3, .impedance = INFINITY};
  add_round_section(&t, 0, 0.2, false, 28);
  add_round(r, "core", 0, 0.12, t.length);
  add_round(r, "shell", 0.12, 0.2, t.length);
  rig_connect(r, "core.side", "shell.inner", NULL);
  assert_modes_are_zeros(rig_solve(r, 50, 1200, -100, 100), tube_relation, &t, 1e-8);
  thf_modes_destroy(rig_restart(r));
  add_round(r, "front", 0, 0.2, 0.1);
  add_round(r, "back", 0, 0.2, 0.2);
  rig_connect(r, "front.out", "back.in", NULL);
  assert_modes_are_zeros(rig_solve(r, 50, 1200, -100, 100), tube_relation, &t, 1e-8);
}

static void a_duct_on_a_whole_face_sends_plane_waves(void **state) {
  rig *r = *state;
  rig_duct(r, "c", 0.3, 0.02);
  rig_duct(r, "pipe", 0.7, 0.005);
  rig_connect(r, "c.out", "pipe.in", NULL);
  add_impedance(r, "pipe.out", 0.2);
  rig_solve(r, 20, 800, -900, 100);
  thf_modes *truth = rig_restart(r);
  add_box(r, "c", 0.3, 0.1, 0.2);
  rig_duct(r, "pipe", 0.7, 0.005);
  rig_connect(r, "c.right", "pipe.in", NULL);
  add_impedance(r, "pipe.out", 0.2);
  assert_modes_match(rig_solve(r, 20, 800, -900, 100), truth, 1e-8);
  thf_modes_destroy(truth);
}

/* The flame spans the section, but is not uniform over it. That does not show far upstream. */
static void a_flame_in_a_narrow_cavity_acts_as_in_a_duct(void **state) {
  rig *r = *state;
  double side = 0.02;
  thf_modes *truth = NULL;
  for (int kind = 0; kind < 3; kind++) {
    thf_site *flame = NULL;
    double x = kind == 0 ? 0.25 : kind == 1 ? side / 2 : 0, y = kind == 1 ? x : 0;
    if (kind == 0) rig_duct(r, "c", 1, side * side);
    else if (kind == 1) add_box(r, "c", side, side, 1);
    else add_round(r, "c", 0, side / sqrt(PI), 1);
    DONE(thf_site_gaussian("c", x, y, 0.25, 0.02, &flame, r->error));
    rig_flame(r, "f", flame, kind ? point_in(r, "c", 0.005, 0, 0.15) : rig_point(r, "c", 0.15), 100,
              1e-3);
    rig_boundary(r, "c.out", THF_OPEN, NULL);
    rig_solve(r, 20, 700, -300, 300);
    if (kind > 0) assert_modes_match(r->modes, truth, 1e-6);
    if (kind == 0) truth = rig_restart(r);
    else thf_modes_destroy(rig_restart(r));
  }
  thf_modes_destroy(truth);
}

/* Burners at equal angles on the face "in" of a thin annulus, or on a ring, each with a flame. */
static void add_burners(rig *r, int count, double radius, bool ring) {
  for (int i = 0; i < count; i++) {
    char name[16], port[32], end[32];
    double angle = TWO_PI * (i + 0.3) / count;
    (void)snprintf(name, sizeof name, "b%d", i);
    (void)snprintf(port, sizeof port, "c.%s", name);
    (void)snprintf(end, sizeof end, "%s.out", name);
    add_port(r, name,
             ring ? rig_point(r, "c", radius * angle)
                  : point_in(r, "c", radius * cos(angle), radius * sin(angle), 0));
    rig_duct(r, name, 0.3, 1e-4);
    rig_connect(r, end, port, NULL);
    rig_flame(r, name, rig_point(r, name, 0.2), rig_point(r, name, 0.2), 30, 2e-3);
  }
}

/* A short one differs only by the end correction of the burners, about a millimetre. */
static void a_thin_annulus_tends_to_the_ring(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  DONE(thf_frame_ring(TWO_PI * 0.4, 0.1 * 0.01, AIR, &frame, r->error));
  rig_subdomain(r, "c", frame);
  add_burners(r, 5, 0.4, true);
  rig_solve(r, 50, 200, -100, 100);
  thf_modes *truth = rig_restart(r);
  DONE(thf_frame_thin_annulus(0.35, 0.45, 0.01, AIR, &frame, r->error));
  rig_subdomain(r, "c", frame);
  add_burners(r, 5, 0.4, false);
  assert_modes_match(rig_solve(r, 50, 200, -100, 100), truth, 3e-4);
  thf_modes_destroy(truth);
}

static void burners_at_equal_angles_leave_modes_double(void **state) {
  rig *r = *state;
  add_round(r, "c", 0, 0.3, 0.1);
  add_burners(r, 5, 0.2, false);
  const thf_modes *modes = rig_solve(r, 330, 400, -30, 30);
  assert_int_equal(thf_modes_count(modes), 2);
  assert_close(eigenvalue_of(modes, 0), eigenvalue_of(modes, 1), 1e-9);
}

/* The first transverse mode is J_1(k r) (a cos theta + b sin theta), whose velocity on the axis
 * gives a and b. */
static void shapes_hold_on_the_axis_and_the_walls(void **state) {
  rig *r = *state;
  add_round(r, "c", 0, 0.2, 0.1);
  add_impedance(r, "c.out", 5);
  const thf_modes *modes = rig_solve(r, 300, 700, -2000, 100);
  const double points[] = {0, 0, 0, 0.2, 0, 0.1, 0.06, -0.08, 0.03};
  cplx p[3], u[9], s = eigenvalue_of(modes, 0);
  DONE(thf_mode_shape(modes, 0, "c", 3, points, (double *)p, (double *)u, r->error));
  double k = 1.8411837813406593 / 0.2;
  cplx q = csqrt(k * k + s * s / square(AIR_SPEED));
  cplx a = -2 * AIR_DENSITY * s * u[0] / k, b = -2 * AIR_DENSITY * s * u[1] / k;
  double size = cabs(a) + cabs(b), impedance = AIR_DENSITY * AIR_SPEED;
  assert_below(cabs(p[0]), 1e-6 * size);
  assert_below(cabs(p[1] - a * j1(0.2 * k) * ccosh(0.1 * q)), 1e-6 * size);
  assert_below(cabs(p[2] - (0.6 * a - 0.8 * b) * j1(0.1 * k) * ccosh(0.03 * q)), 1e-6 * size);
  assert_below(cabs(impedance * u[3]), 1e-6 * size);
  assert_below(cabs(5 * impedance * u[5] - p[1]), 1e-5 * size);
  REFUSED(thf_mode_shape(modes, 0, "c", 1, (double[]){0.2, 0.1, 0}, (double *)p, NULL, r->error),
          "outside the cylinder");
}

static void dimensions_and_gas_are_parameters(void **state) {
  rig *r = *state;
  add_round(r, "c", 0.1, 0.3, 0.2);
  add_impedance(r, "c.out", 3);
  rig_solve(r, 50, 900, -900, 100);
  tube t = {.length = 0.3, .impedance = 3};
  add_round_section(&t, 0.15, 0.2, false, 28);
  DONE(thf_set_parameter(r->network, "c.length", 0.3, r->error));
  DONE(thf_set_parameter(r->network, "c.inner_radius", 0.15, r->error));
  DONE(thf_set_parameter(r->network, "c.outer_radius", 0.2, r->error));
  DONE(thf_set_parameter(r->network, "c.gas.density", 3, r->error));
  REFUSED(thf_set_parameter(r->network, "c.inner_radius", 0.25, r->error), "less than outer");
  assert_modes_are_zeros(rig_solve(r, 50, 900, -900, 100), tube_relation, &t, 1e-9);
}

static void a_given_size_is_kept_and_warns_when_small(void **state) {
  rig *r = *state;
  tube t = {.length = 0.5, .impedance = 3};
  add_box_section(&t, 0.2, 0.1, 0, 15);
  add_box(r, "c", 0.2, 0.1, t.length);
  add_impedance(r, "c.out", 3);
  DONE(thf_set_frame_size(r->network, "c", 40, r->error));
  assert_modes_are_zeros(rig_solve(r, 50, 800, -900, 100), tube_relation, &t, 1e-6);
  DONE(thf_set_frame_size(r->network, "c", 2, r->error));
  assert_non_null(strstr(thf_modes_warnings(rig_solve(r, 50, 800, -900, 100)), "too small"));
}

static void bad_cavities_and_sites_are_refused(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  REFUSED(thf_frame_box(1, NAN, 1, AIR, &frame, r->error), "height");
  REFUSED(thf_frame_cylinder(1, 1e-8, AIR, &frame, r->error), "ratio");
  REFUSED(thf_frame_annulus(2, 1, 1, AIR, &frame, r->error), "inner_radius");
  REFUSED(thf_frame_thin_annulus(1, 2, 1, 340, 0, 1.4, &frame, r->error), "density");
  REFUSED(thf_frame_cylinder(1, 1, AIR, NULL, r->error), "frame");
  assert_null(frame);
  add_round(r, "c", 0.1, 0.2, 0.3);
  thf_site *sites[5] = {point_in(r, "c", 0.15, 0, 0.1), point_in(r, "c", 0.05, 0, 0),
                        point_in(r, "c", 0.2, 0, 0), rig_point(r, "c", 0.15)};
  DONE(thf_site_line("c", (double[]){-0.15, 0, 0.1}, (double[]){0.15, 0, 0.1}, 0.01, &sites[4],
                     r->error));
  REFUSED(thf_add_source(r->network, "q", sites[0], THF_HEAT_RELEASE, r->error), "thickness");
  REFUSED(thf_add_port(r->network, "p", sites[0], r->error), "not on a wall");
  REFUSED(thf_add_port(r->network, "p", sites[1], r->error), "r runs from 0.1 to 0.2");
  REFUSED(thf_add_port(r->network, "p", sites[2], r->error), "on an edge");
  REFUSED(thf_add_probe(r->network, "u", sites[3], THF_VELOCITY, r->error), "direction");
  REFUSED(thf_add_source(r->network, "q", sites[4], THF_HEAT_RELEASE, r->error), "outside");
  REFUSED(thf_eigensolve(r->network, 0, 1e5, 0, 0, &r->modes, r->error), "limit");
  for (int i = 0; i < 5; i++) thf_site_destroy(sites[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(a_box_has_its_modes_with_any_end),
                                     RIG_TEST(round_cavities_have_bessel_modes_with_any_end),
                                     RIG_TEST(an_impedance_may_meet_an_open_face),
                                     RIG_TEST(cavities_joined_face_to_face_make_the_whole),
                                     RIG_TEST(a_duct_on_a_whole_face_sends_plane_waves),
                                     RIG_TEST(a_flame_in_a_narrow_cavity_acts_as_in_a_duct),
                                     RIG_TEST(a_thin_annulus_tends_to_the_ring),
                                     RIG_TEST(burners_at_equal_angles_leave_modes_double),
                                     RIG_TEST(shapes_hold_on_the_axis_and_the_walls),
                                     RIG_TEST(dimensions_and_gas_are_parameters),
                                     RIG_TEST(a_given_size_is_kept_and_warns_when_small),
                                     RIG_TEST(bad_cavities_and_sites_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
