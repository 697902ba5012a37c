/* The published formulation against the default one, on seeded chains of ducts with every kind of
 * end and joint. Two arguments give other seeds: first, last. */
#include "analyses/published/expansion.h"
#include "api/handles.h"
#include "base/linalg/dense.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/exported.h"
#include "support/random_network.h"

static uint64_t first_seed = 1, last_seed = 40;
static thf_error *e;

static thf_modes *solve(thf_network *net, int32_t formulation, double high) {
  thf_modes *modes = NULL;
  assert_done(e, thf_set_formulation(net, formulation, e));
  assert_done(e, thf_eigensolve(net, high / 20, high, -300, 300, &modes, e));
  return modes;
}

static double worst_error(const thf_modes *modes, const thf_modes *exact) {
  int count = thf_modes_count(exact);
  if (thf_modes_count(modes) != count) return INFINITY;
  double worst = 0;
  for (int m = 0; m < count; m++)
    worst = fmax(worst, cabs(eigenvalue_of(modes, m) / eigenvalue_of(exact, m) - 1));
  return worst;
}

static void chains_have_the_default_modes_and_no_others(void **state) {
  (void)state;
  int total = 0;
  for (uint64_t seed = first_seed; seed <= last_seed; seed++) {
    thf_network *net = random_passive_network(seed, CHAIN);
    double high = 400 + 200.0 * (double)(seed % 4);
    thf_modes *exact = solve(net, THF_ORTHOGONAL, high);
    thf_modes *modes = solve(net, THF_PUBLISHED, high);
    double error = worst_error(modes, exact);
    if (!(error < 1e-4)) FAIL_TEST("seed %d is %g off\n", (int)seed, error);
    total += thf_modes_count(exact);
    thf_modes_destroy(modes);
    thf_modes_destroy(exact);
    thf_network_destroy(net);
  }
  assert_that(total > 0);
}

/* The area jump of the examples, with ducts "wide" and "narrow". */
static thf_network *area_jump(void) {
  thf_network *net = NULL;
  assert_done(e, thf_network_create(&net, e));
  for (int i = 0; i < 2; i++) {
    thf_frame *duct = NULL;
    assert_done(e, thf_frame_duct(1 + i, 2e-4 / (1 + i), 347, 1.17, 1.4, &duct, e));
    assert_done(e, thf_add_frame_subdomain(net, i ? "narrow" : "wide", duct, e));
    thf_frame_destroy(duct);
  }
  assert_done(e, thf_connect(net, "wide.out", "narrow.in", NULL, e));
  return net;
}

static void shapes_have_the_default_scale_and_no_fringes(void **state) {
  (void)state;
  thf_network *net = area_jump();
  thf_modes *modes[] = {solve(net, THF_ORTHOGONAL, 200), solve(net, THF_PUBLISHED, 200)};
  thf_network_destroy(net);
  for (int k = 0; k <= 10; k++) {
    double point[3] = {k / 10.0, 0, 0};
    cplx p[2];
    cplx u[2][3];
    for (int i = 0; i < 2; i++)
      assert_done(
          e, thf_mode_shape(modes[i], 0, "wide", 1, point, (double *)&p[i], (double *)u[i], e));
    assert_close(cabs(p[1]), cabs(p[0]), 1e-5);
    assert_below(cabs(u[1][0] / p[1] - u[0][0] / p[0]) * 347 * 1.17, 1e-5);
  }
  for (int i = 0; i < 2; i++) thf_modes_destroy(modes[i]);
}

/* The largest part of a port's traces that lies in the singular vectors which were dropped. */
static double dropped_part(bool projected) {
  thf_network *net = area_jump();
  notes warnings = {{0}};
  expansion x = {.net = &net->network, .band = 4000, .warnings = &warnings};
  assert_done(e, thf_set_treatment(net, THF_SVD_PROJECTION, projected, e));
  assert_done(e, published_expand(&x, &e->fault));
  const raw_frame *raw = raw_frame_of(x.net, 0);
  int n = raw->basis.size;
  double *rest = NEW(double, n);
  double most = 0;
  for (int i = 0; rest && i < 2; i++) {
    const double *trace = i ? x.port->outflow : x.port->pressure;
    COPY(rest, trace, n);
    dense_multiply("NN", n, 1, n, -1, raw->projector, trace, 1, rest);
    most = fmax(most, sqrt(dense_dot(n, rest, rest) / dense_dot(n, trace, trace)));
  }
  free(rest);
  published_expansion_free(&x);
  thf_network_destroy(net);
  return most;
}

static void svd_projection_clears_the_surface_terms_of_noise(void **state) {
  (void)state;
  assert_below(dropped_part(true), 1e-13);
  assert_that(dropped_part(false) > 1e-9);
}

static void its_state_space_has_the_default_transfer_function(void **state) {
  (void)state;
  for (uint64_t seed = first_seed; seed < first_seed + 4; seed++) {
    thf_network *net = random_passive_network(seed, CHAIN);
    cplx value[3][2];
    for (int32_t i = 0; i < 3; i++) {
      assert_done(e, thf_set_formulation(net, i ? THF_PUBLISHED : THF_ORTHOGONAL, e));
      assert_done(e, thf_set_frame_size(net, "d0", i ? 200 : 0, e));
      descriptor system = exported_system(net, 500, i == 2 ? THF_EXPLICIT : THF_DESCRIPTOR, NULL);
      exported_transfer(&system, 50 + 1500 * I, value[i]);
      descriptor_free(&system);
    }
    /* The source is a point, so the error falls as 1 / N. */
    assert_close(value[1][0], value[0][0], 1e-2);
    assert_close(value[2][0], value[1][0], 1e-4);
    thf_network_destroy(net);
  }
}

static void bad_arguments_are_named(void **state) {
  (void)state;
  thf_network *net = area_jump();
  thf_modes *modes = NULL;
  const char *message = thf_error_message(e);
  assert_refused(thf_set_treatment(net, 4, 1, e), THF_BAD_INPUT, message, "treatment");
  assert_refused(thf_set_list_spurious(NULL, 1, e), THF_BAD_INPUT, message, "network");
  assert_done(e, thf_set_formulation(net, THF_PUBLISHED, e));
  assert_refused(thf_eigensolve(net, 10, 1e6, 0, 0, &modes, e), THF_UNSUPPORTED, message, "dense");
  assert_null(modes);
  thf_network_destroy(net);
}

int main(int argc, char **argv) {
  if (argc == 3) {
    first_seed = strtoull(argv[1], NULL, 10);
    last_seed = strtoull(argv[2], NULL, 10);
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(chains_have_the_default_modes_and_no_others),
      cmocka_unit_test(shapes_have_the_default_scale_and_no_fringes),
      cmocka_unit_test(svd_projection_clears_the_surface_terms_of_noise),
      cmocka_unit_test(its_state_space_has_the_default_transfer_function),
      cmocka_unit_test(bad_arguments_are_named)};
  e = thf_error_create();
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  thf_error_destroy(e);
  return failed;
}
