/* The exported state space of whole networks. Two arguments give other seeds: first, last. */
#include "base/file.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/exported.h"
#include "support/plane_waves.h"
#include "support/random_network.h"

#include <unistd.h>

static uint64_t first_seed = 1, last_seed = 100;
static thf_error *e;

static double top_frequency(uint64_t seed) { return 300 + 150.0 * (double)(seed % 5); }

static void no_passive_network_has_a_growing_eigenvalue(void **state) {
  (void)state;
  double worst = 0;
  for (uint64_t seed = first_seed; seed <= last_seed; seed++) {
    thf_network *net = random_passive_network(seed, BRANCHED);
    if (seed % 16 == 0) assert_done(e, thf_set_formulation(net, THF_GALERKIN, e));
    descriptor system = exported_system(net, top_frequency(seed), THF_EXPLICIT, NULL);
    cplx *values = exported_eigenvalues(&system);
    double growth = -INFINITY;
    double radius = 0;
    for (int i = 0; i < system.states; i++) {
      growth = fmax(growth, creal(values[i]));
      radius = fmax(radius, cabs(values[i]));
    }
    if (!(growth <= 1e-13 * radius))
      FAIL_TEST("seed %d grows at %g 1/s, of %g\n", (int)seed, growth, radius);
    worst = fmax(worst, growth / radius);
    free(values);
    descriptor_free(&system);
    thf_network_destroy(net);
  }
  print_message("largest growth rate over the spectral radius: %.1e\n", worst);
}

static void both_forms_have_one_transfer_function(void **state) {
  (void)state;
  for (uint64_t seed = first_seed; seed <= last_seed; seed += 3) {
    thf_network *net = random_passive_network(seed, BRANCHED);
    descriptor sparse_form = exported_system(net, top_frequency(seed), THF_DESCRIPTOR, NULL);
    descriptor dense_form = exported_system(net, top_frequency(seed), THF_EXPLICIT, NULL);
    assert_that(dense_form.states <= sparse_form.states);
    for (int k = 1; k <= 3; k++) {
      cplx s = 5 + 2 * k * top_frequency(seed) * I;
      cplx one[2];
      cplx other[2];
      exported_transfer(&sparse_form, s, one);
      exported_transfer(&dense_form, s, other);
      assert_close(one[0], other[0], 1e-8);
      assert_below(cabs(one[1] - other[1]), 1e-8 * (cabs(one[1]) + cabs(one[0]) / 400));
    }
    descriptor_free(&sparse_form);
    descriptor_free(&dense_form);
    thf_network_destroy(net);
  }
}

/* Returns the number of modes that it compared. Fits hold only near the frequency axis. */
static int compare_modes(thf_network *net, double high) {
  thf_modes *modes = NULL;
  double fit_error = 0;
  descriptor system = exported_system(net, high, THF_EXPLICIT, &fit_error);
  cplx *values = exported_eigenvalues(&system);
  assert_done(e, thf_eigensolve(net, high / 10, high, -100, 400, &modes, e));
  int count = thf_modes_count(modes);
  for (int m = 0; m < count; m++)
    assert_below(nearest_distance(eigenvalue_of(modes, m), system.states, values),
                 1e-6 + 10 * fit_error);
  free(values);
  descriptor_free(&system);
  thf_modes_destroy(modes);
  thf_network_destroy(net);
  return count;
}

static void its_eigenvalues_are_the_modes(void **state) {
  (void)state;
  int count = 0;
  for (uint64_t seed = first_seed; seed <= last_seed; seed += 4) {
    wave_network flames = wave_network_random(seed);
    for (int i = 0; i < flames.nodes; i++) flames.reflection[i] = creal(flames.reflection[i]);
    count += compare_modes(random_passive_network(seed, BRANCHED), top_frequency(seed));
    count += compare_modes(wave_network_build(&flames), top_frequency(seed));
  }
  assert_that(count > 50);
}

/* A duct of 1 m with an open inlet, at which a pressure is imposed, and a probe at its closed end.
 */
static thf_network *driven_duct(void) {
  thf_network *net = NULL;
  thf_frame *duct = NULL;
  thf_site *inlet = NULL;
  thf_site *outlet = NULL;
  assert_done(e, thf_network_create(&net, e));
  assert_done(e, thf_frame_duct(1, 1e-3, 340, 1.2, 1.4, &duct, e));
  assert_done(e, thf_add_frame_subdomain(net, "tube", duct, e));
  assert_done(e, thf_add_boundary(net, "tube.in", THF_OPEN, NULL, e));
  assert_done(e, thf_site_port("tube.in", &inlet, e));
  assert_done(e, thf_site_port("tube.out", &outlet, e));
  assert_done(e, thf_add_source(net, "drive", inlet, THF_PRESSURE, e));
  assert_done(e, thf_add_probe(net, "end", outlet, THF_PRESSURE, e));
  thf_site_destroy(inlet);
  thf_site_destroy(outlet);
  thf_frame_destroy(duct);
  return net;
}

static void a_pressure_source_at_an_open_end_has_its_closed_form(void **state) {
  (void)state;
  thf_network *net = driven_duct();
  for (int32_t form = THF_DESCRIPTOR; form <= THF_EXPLICIT; form++) {
    descriptor system = exported_system(net, 500, form, NULL);
    cplx value = 0;
    exported_transfer(&system, 2000 * I, &value);
    assert_close(value, 1 / cos(2000.0 / 340), 1e-7);
    descriptor_free(&system);
  }
  thf_network_destroy(net);
}

static void check_market_text(char *text, const sparse *a) {
  const char *banner = "%%MatrixMarket matrix coordinate real general\n% ";
  assert_memory_equal(text, banner, strlen(banner));
  char *next = strchr(text + strlen(banner), '\n');
  const int sizes[] = {a->rows, a->columns, a->start[a->columns]};
  for (int i = 0; i < COUNT_OF(sizes); i++) assert_that(strtol(next, &next, 10) == sizes[i]);
  for (int j = 0; j < a->columns; j++)
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
      assert_that(strtol(next, &next, 10) == a->row[k] + 1);
      assert_that(strtol(next, &next, 10) == j + 1);
      assert_that(strtod(next, &next) == a->value[k]);
    }
  assert_string_equal(next, "\n");
}

static void market_files_keep_every_digit(void **state) {
  (void)state;
  thf_network *net = driven_duct();
  thf_system *system = NULL;
  descriptor d = exported_system(net, 500, THF_DESCRIPTOR, NULL);
  const sparse *matrices[] = {&d.e, &d.a, &d.b, &d.c, &d.d};
  char path[] = "/tmp/thermoframe-market-XXXXXX";
  assert_that(close(mkstemp(path)) == 0);
  assert_done(e, thf_assemble(net, 500, THF_DESCRIPTOR, &system, e));
  for (int32_t matrix = THF_MATRIX_E; matrix <= THF_MATRIX_D; matrix++) {
    char *text = NULL;
    size_t size = 0;
    fault f;
    assert_done(e, thf_system_write(system, matrix, path, e));
    assert_ok(file_read(path, 1 << 20, &text, &size, &f), f.message);
    check_market_text(text, matrices[matrix]);
    free(text);
  }
  unlink(path);
  descriptor_free(&d);
  thf_system_destroy(system);
  thf_network_destroy(net);
}

static void bad_arguments_are_named(void **state) {
  (void)state;
  thf_network *net = driven_duct();
  thf_system *system = NULL;
  const char *message = thf_error_message(e);
  assert_refused(thf_assemble(NULL, 500, 0, &system, e), THF_BAD_INPUT, message, "network");
  assert_refused(thf_assemble(net, NAN, 0, &system, e), THF_BAD_INPUT, message, "frequency");
  assert_refused(thf_assemble(net, 500, 2, &system, e), THF_BAD_INPUT, message, "form");
  assert_null(system);
  assert_done(e, thf_assemble(net, 500, THF_EXPLICIT, &system, e));
  assert_refused(thf_system_size(system, 5, NULL, NULL, NULL, e), THF_BAD_INPUT, message, "matrix");
  assert_refused(thf_system_matrix(system, THF_MATRIX_A, &(int32_t){0}, NULL, NULL, e),
                 THF_BAD_INPUT, message, "row");
  assert_refused(thf_system_write(system, THF_MATRIX_A, "no such folder/A.mtx", e), THF_FILE_ERROR,
                 message, "no such folder");
  thf_system_destroy(system);
  thf_network_destroy(net);
}

int main(int argc, char **argv) {
  if (argc == 3) {
    first_seed = strtoull(argv[1], NULL, 10);
    last_seed = strtoull(argv[2], NULL, 10);
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_passive_network_has_a_growing_eigenvalue),
      cmocka_unit_test(both_forms_have_one_transfer_function),
      cmocka_unit_test(its_eigenvalues_are_the_modes),
      cmocka_unit_test(a_pressure_source_at_an_open_end_has_its_closed_form),
      cmocka_unit_test(market_files_keep_every_digit),
      cmocka_unit_test(bad_arguments_are_named)};
  e = thf_error_create();
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  thf_error_destroy(e);
  return failed;
}
