/* Duct and ring frames, and flames in them, against closed forms. */
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#define C AIR_SPEED
#define RHO AIR_DENSITY

static double complex area_jump(const void *context, double complex s) {
  (void)context;
  return 2 * csinh(s / C) * ccosh(2 * s / C) + ccosh(s / C) * csinh(2 * s / C);
}

static void build_area_jump(rig *r) {
  rig_duct(r, "wide", 1, 2e-4);
  rig_duct(r, "narrow", 2, 1e-4);
  rig_connect(r, "wide.out", "narrow.in", NULL);
}

static void area_jump_reaches_the_tolerance_asked(void **state) {
  rig *r = *state;
  build_area_jump(r);
  assert_done(r->error, thf_set_tolerance(r->network, 1e-10, r->error));
  assert_modes_are_zeros(rig_solve(r, 10, 660, -100, 100), area_jump, NULL, 1e-12);
}

static void an_explicit_size_is_used(void **state) {
  rig *r = *state;
  build_area_jump(r);
  assert_done(r->error, thf_set_frame_size(r->network, "wide", 20, r->error));
  assert_done(r->error, thf_set_frame_size(r->network, "narrow", 20, r->error));
  assert_modes_are_zeros(rig_solve(r, 10, 660, -100, 100), area_jump, NULL, 1e-10);
  assert_string_equal(thf_modes_warnings(r->modes), "");
  assert_done(r->error, thf_set_frame_size(r->network, "narrow", 4, r->error));
  assert_non_null(strstr(thf_modes_warnings(rig_solve(r, 10, 660, -100, 100)), "too small"));
}

static void velocity_is_exact_up_to_the_junction(void **state) {
  rig *r = *state;
  build_area_jump(r);
  const thf_modes *modes = rig_solve(r, 10, 660, -100, 100);
  double k = 2 * atan(sqrt(2 - sqrt(3)));
  double complex p0 = 0;
  double complex p = 0;
  double complex u[3];
  assert_done(r->error,
              thf_mode_shape(modes, 0, "wide", 1, (double[3]){0}, (double *)&p0, NULL, r->error));
  double complex narrow = p0 * cos(k) / cos(2 * k);
  double mean_square = 0;
  for (int i = 0; i <= 200; i++) {
    double x = i / 200.0;
    double weight = (i % 200 == 0 ? 1
                     : i % 2      ? 4
                                  : 2) /
                    1200.0; /* Simpson; the volumes are equal */
    assert_done(r->error, thf_mode_shape(modes, 0, "wide", 1, (double[3]){x}, (double *)&p,
                                         (double *)u, r->error));
    assert_below(cabs(RHO * C * u[0] + I * p0 * sin(k * x)), 1e-7 * cabs(p0));
    mean_square += weight * pow(cabs(p), 2);
    assert_done(r->error, thf_mode_shape(modes, 0, "narrow", 1, (double[3]){2 * x}, (double *)&p,
                                         (double *)u, r->error));
    assert_below(cabs(RHO * C * u[0] + I * narrow * sin(k * (2 * x - 2))), 1e-7 * cabs(p0));
    mean_square += weight * pow(cabs(p), 2);
  }
  assert_close(mean_square, 1, 1e-7);
}

/* A cone from 0.05 to 1.05 m past its apex, closed and then open: p = sinh(k (1.05 - r)) / r. */
static double complex cone(const void *context, double complex s) {
  (void)context;
  return 0.05 * s / C * ccosh(s / C) + csinh(s / C);
}

static void add_cone(rig *r, int rows, int32_t linear) {
  double *x = calloc(5 * (size_t)rows, sizeof *x);
  assert_that(x);
  for (int i = 0; i < rows; i++) {
    x[i] = (double)i / (rows - 1);
    x[rows + i] = 1e-2 * pow(x[i] + 0.05, 2);
    x[2 * rows + i] = C;
    x[3 * rows + i] = RHO;
    x[4 * rows + i] = 1.4;
  }
  thf_frame *frame = NULL;
  assert_done(r->error, thf_frame_duct_table(rows, x, x + rows, x + 2 * rows, x + 3 * rows,
                                             x + 4 * rows, linear, &frame, r->error));
  free(x);
  rig_subdomain(r, "cone", frame);
  rig_boundary(r, "cone.out", THF_OPEN, NULL);
}

static void a_cone_of_two_rows_is_exact(void **state) {
  add_cone(*state, 2, THF_LINEAR_RADIUS);
  assert_modes_are_zeros(rig_solve(*state, 10, 900, -50, 50), cone, NULL, 1e-10);
}

static void a_long_table_converges_to_the_cone(void **state) {
  add_cone(*state, 2001, 0);
  assert_modes_are_zeros(rig_solve(*state, 10, 900, -50, 50), cone, NULL, 1e-6);
}

/* With c^2 linear in x, p is a Bessel function of order 0 in 2 omega c / (d c^2 / dx). */
static void a_linear_temperature_gives_bessel_modes(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  assert_done(r->error,
              thf_frame_duct_table(2, (double[]){0, 1}, (double[]){1e-3, 1e-3},
                                   (double[]){300, 900}, (double[]){1.8, 0.2}, (double[]){1.4, 1.4},
                                   THF_LINEAR_TEMPERATURE, &frame, r->error));
  rig_subdomain(r, "tube", frame);
  const thf_modes *modes = rig_solve(r, 10, 1400, -50, 50);
  assert_int_equal(thf_modes_count(modes), 4);
  for (int m = 0; m < 4; m++) {
    double cold = 2 * cimag(eigenvalue_of(modes, m)) * 300 / 72e4;
    assert_close(j1(cold) * y1(3 * cold), j1(3 * cold) * y1(cold), 1e-9);
  }
}

static void a_step_in_a_table_is_an_area_jump(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  assert_done(r->error, thf_frame_duct_table(4, (double[]){0, 1, 1, 3}, (double[]){2, 2, 1, 1},
                                             (double[]){C, C, C, C}, (double[]){RHO, RHO, RHO, RHO},
                                             (double[]){1.4, 1.4, 1.4, 1.4}, 0, &frame, r->error));
  rig_subdomain(r, "stepped", frame);
  assert_modes_are_zeros(rig_solve(r, 10, 660, -100, 100), area_jump, NULL, 1e-10);
}

typedef enum profile { THIN, GAUSSIAN, TRIANGLE, UNIFORM } profile;
typedef struct spread {
  profile profile;
  double at, width, reference;
} spread;

/* A closed duct of 1 m, with a reference upstream of the flame. Spreading the flame multiplies its
 * effect by the transform of its profile. */
static double complex spread_flame(const void *context, double complex s) {
  const spread *fl = context;
  double complex k = s / C;
  double complex box = fl->profile == THIN ? 1 : csinh(k * fl->width / 2) / (k * fl->width / 2);
  double complex transform[] = {1, cexp(cpow(k * fl->width, 2) / (4 * 5.545)), box * box, box};
  double n = 0.4 * 40 / (RHO * C * C * 1e-4);
  return csinh(k) + n * cexp(-s * 1e-3) * csinh(k * fl->reference) * ccosh(k * (1 - fl->at)) *
                        transform[fl->profile];
}

static void check_spread(spread fl) {
  rig *r = NULL;
  assert_int_equal(rig_setup((void **)&r), 0);
  rig_duct(r, "tube", 1, 1e-4);
  thf_site *shape = NULL;
  double x[] = {fl.at - fl.width, fl.at, fl.at + fl.width};
  if (fl.profile == THIN) shape = rig_point(r, "tube", fl.at);
  if (fl.profile == GAUSSIAN)
    assert_done(r->error, thf_site_gaussian("tube", fl.at, 0, 0, fl.width, &shape, r->error));
  if (fl.profile == TRIANGLE)
    assert_done(r->error, thf_site_table("tube", 3, x, (double[]){0, 7, 0}, &shape, r->error));
  if (fl.profile == UNIFORM)
    assert_done(r->error, thf_site_sphere("tube", fl.at, 0, 0, fl.width / 2, &shape, r->error));
  rig_flame(r, "flame", shape, rig_point(r, "tube", fl.reference), 40, 1e-3);
  assert_modes_are_zeros(rig_solve(r, 10, 1000, -900, 500), spread_flame, &fl, 1e-8);
  rig_teardown((void **)&r);
}

static void flame_shapes_match_their_transforms(void **state) {
  (void)state;
  for (profile p = THIN; p <= UNIFORM; p++)
    for (int k = 0; k < 3; k++) check_spread((spread){p, 0.61, 0.1 * pow(0.02, k), 0.22});
}

static void a_thin_flame_hears_the_upstream_velocity(void **state) {
  (void)state;
  double gaps[] = {0, 1e-13, 1e-10, 1e-6};
  for (int k = 0; k < 4; k++) check_spread((spread){THIN, 0.25, 0, 0.25 - gaps[k]});
  check_spread((spread){THIN, 1, 0, 1});
}

/* u grows by 1 + n e^{-s tau} across the flame, at the join of two ducts of 0.3 and 0.7 m. */
static double complex flame_at_join(const void *context, double complex s) {
  (void)context;
  return (1 + 0.4 * 40 / (RHO * C * C * 1e-4) * cexp(-s * 1e-3)) * csinh(0.3 * s / C) *
             ccosh(0.7 * s / C) +
         ccosh(0.3 * s / C) * csinh(0.7 * s / C);
}

static void so_does_one_at_the_very_inlet(void **state) {
  rig *r = *state;
  rig_duct(r, "a", 0.3, 1e-4);
  rig_duct(r, "b", 0.7, 1e-4);
  rig_connect(r, "a.out", "b.in", NULL);
  rig_flame(r, "flame", rig_point(r, "b", 0), rig_point(r, "b", 0), 40, 1e-3);
  assert_modes_are_zeros(rig_solve(r, 10, 1000, -900, 500), flame_at_join, NULL, 1e-7);
}

static void a_flame_may_straddle_the_join_of_a_ring(void **state) {
  (void)state;
  double complex found[2][16];
  int count[2];
  for (int turn = 0; turn < 2; turn++) {
    rig *r = NULL;
    assert_int_equal(rig_setup((void **)&r), 0);
    thf_frame *ring = NULL;
    thf_site *shape = NULL;
    assert_done(r->error, thf_frame_ring(2, 1e-4, C, RHO, 1.4, &ring, r->error));
    rig_subdomain(r, "ring", ring);
    assert_done(r->error, thf_site_gaussian("ring", 0.02 + turn, 0, 0, 0.1, &shape, r->error));
    rig_flame(r, "flame", shape, rig_point(r, "ring", 1.99 - turn), 20, 1e-3);
    count[turn] = thf_modes_count(rig_solve(r, 10, 600, -600, 600));
    assert_in_range(count[turn], 6, 16);
    for (int m = 0; m < count[turn]; m++) found[turn][m] = eigenvalue_of(r->modes, m);
    rig_teardown((void **)&r);
  }
  assert_int_equal(count[0], count[1]);
  for (int m = 0; m < count[0]; m++) assert_close(found[0][m], found[1][m], 1e-8);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(area_jump_reaches_the_tolerance_asked),
                                     RIG_TEST(an_explicit_size_is_used),
                                     RIG_TEST(velocity_is_exact_up_to_the_junction),
                                     RIG_TEST(a_cone_of_two_rows_is_exact),
                                     RIG_TEST(a_long_table_converges_to_the_cone),
                                     RIG_TEST(a_linear_temperature_gives_bessel_modes),
                                     RIG_TEST(a_step_in_a_table_is_an_area_jump),
                                     cmocka_unit_test(flame_shapes_match_their_transforms),
                                     cmocka_unit_test(a_thin_flame_hears_the_upstream_velocity),
                                     RIG_TEST(so_does_one_at_the_very_inlet),
                                     cmocka_unit_test(a_flame_may_straddle_the_join_of_a_ring)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
