/* The assembly alone, on electrical circuits whose answers are known. */
#include "base/memory.h"
#include "network/assembly/explicit.h"
#include "network/assembly/pencil.h"
#include "support/check.h"
#include "support/exported.h"

static fault f;

/* A capacitor of 1 / gain^2 takes a current, and gives its voltage to the same port's equation. */
static state_block capacitor(double gain, const tap *port) {
  state_block block = {.states = 1, .inputs = 1, .outputs = 1, .input = port, .output = port};
  triplets_add(&block.b, 0, 0, gain);
  triplets_add(&block.c, 0, 0, gain);
  return block;
}

/* A voltage of resistance w + inductance w'. */
static state_block coil(double resistance, double inductance, const tap *port) {
  state_block block = {.inputs = 1, .outputs = 1, .input = port, .output = port};
  triplets_add(&block.d, 0, 0, resistance);
  triplets_add(&block.m, 0, 0, inductance);
  return block;
}

static int join_and_free(wiring *w, int count, state_block *blocks, descriptor *system) {
  int status = assembly_join(w, count, blocks, system, &f);
  for (int i = 0; i < count; i++) state_block_free(&blocks[i]);
  triplets_free(&w->direct);
  return status;
}

/* Both forms have this transfer function at s, and the explicit one has so many states. */
static void check_forms(descriptor *system, int states, cplx s, cplx expected) {
  state_space form;
  descriptor described;
  cplx value = 0;
  exported_transfer(system, s, &value);
  assert_close(value, expected, 1e-13);
  assert_ok(explicit_form(system, 1, &form, &f), f.message);
  assert_int_equal(form.states, states);
  assert_ok(state_space_describe(&form, &described, &f), f.message);
  exported_transfer(&described, s, &value);
  assert_close(value, expected, 1e-10);
  descriptor_free(&described);
  state_space_free(&form);
  descriptor_free(system);
}

/* A source of voltage drives a capacitor of 1/4 through a coil. The probe is the current or, with
 * `charge`, the capacitor's voltage. */
static descriptor series_circuit(double resistance, double inductance, bool charge) {
  static const tap loop[] = {{0, 1}, {1, 1}};
  wiring w = {.ports = 1, .sources = 1, .probes = 1};
  triplets_add(&w.direct, 0, 1, -1);
  triplets_add(&w.direct, 1, 0, !charge);
  state_block blocks[] = {capacitor(2, loop), coil(resistance, inductance, loop)};
  blocks[0].outputs = 2;
  triplets_add(&blocks[0].c, 1, 0, 2 * charge);
  descriptor system;
  assert_ok(join_and_free(&w, 2, blocks, &system), f.message);
  return system;
}

static void masses_become_states_and_resistances_feed_through(void **state) {
  (void)state;
  cplx s = 0.3 + 1.1 * I;
  descriptor system = series_circuit(0.5, 3, false);
  check_forms(&system, 2, s, 1 / (0.5 + 3 * s + 4 / s));
  system = series_circuit(0.5, 0, false);
  check_forms(&system, 1, s, 1 / (0.5 + 4 / s));
  system = series_circuit(0.5, 3, false);
  check_forms(&system, 2, 2, 1 / (0.5 + 6 + 2));
}

static void a_constraint_with_a_source_leaves_feedthrough(void **state) {
  (void)state;
  descriptor system = series_circuit(0, 0, true);
  check_forms(&system, 0, 2 * I, 1);
  system = series_circuit(1e-12, 0, true);
  check_forms(&system, 0, 2 * I, 1 / (1 + 0.5e-12 * I));
}

static void a_derivative_of_a_source_has_no_explicit_form(void **state) {
  (void)state;
  descriptor system = series_circuit(0, 0, false);
  state_space form;
  assert_refused(explicit_form(&system, 1, &form, &f), FAULT_UNSUPPORTED, f.message,
                 "derivative of source 0");
  descriptor_free(&system);
}

/* A source of voltage and a capacitor of 1 lie in series with another of 1/4, which leaks. */
static void a_source_in_a_loop_of_capacitors_moves_into_the_state(void **state) {
  (void)state;
  static const tap loop[] = {{0, 1}, {1, 1}};
  wiring w = {.ports = 1, .sources = 1, .probes = 1};
  triplets_add(&w.direct, 0, 1, -1);
  state_block blocks[] = {capacitor(2, loop), capacitor(1, loop)};
  blocks[0].outputs = 2;
  triplets_add(&blocks[0].c, 1, 0, 2);
  triplets_add(&blocks[0].a, 0, 0, -3);
  descriptor system;
  assert_ok(join_and_free(&w, 2, blocks, &system), f.message);
  cplx s = 1.7 * I;
  check_forms(&system, 1, s, 4 / (s + 3) / (4 / (s + 3) + 1 / s));
}

/* x0' = x1 and x1' = w, and x0 must follow x2, a source filtered twice: the index is 3. */
static void a_constraint_may_need_two_derivatives(void **state) {
  (void)state;
  static const tap taps[] = {{0, 1}, {1, 1}};
  wiring w = {.ports = 1, .sources = 1, .probes = 1};
  state_block block = {.states = 4, .inputs = 2, .outputs = 2, .input = taps, .output = taps};
  const triplet a[] = {{0, 1, 1}, {2, 2, -1}, {2, 3, 1}, {3, 3, -2}};
  for (int k = 0; k < COUNT_OF(a); k++) triplets_add(&block.a, a[k].row, a[k].column, a[k].value);
  triplets_add(&block.b, 1, 0, 1);
  triplets_add(&block.b, 3, 1, 1);
  triplets_add(&block.c, 0, 0, 1);
  triplets_add(&block.c, 0, 2, -1);
  triplets_add(&block.c, 1, 1, 1);
  descriptor system;
  assert_ok(join_and_free(&w, 1, &block, &system), f.message);
  cplx s = 0.2 + 0.9 * I;
  check_forms(&system, 2, s, s / ((s + 1) * (s + 2)));
}

static void dependent_equations_are_refused(void **state) {
  (void)state;
  static const tap taps[] = {{0, 1}, {1, 1}};
  state_block block = capacitor(1, taps);
  block.inputs = block.outputs = 2;
  triplets_add(&block.b, 0, 1, 1);
  triplets_add(&block.c, 1, 0, 1);
  descriptor system;
  state_space form;
  pencil *p = NULL;
  assert_ok(join_and_free(&(wiring){.ports = 2}, 1, &block, &system), f.message);
  assert_refused(explicit_form(&system, 1, &form, &f), FAULT_NUMERIC, f.message, "depend");
  assert_ok(pencil_create(&system.e, &system.a, &p, &f), f.message);
  assert_refused(pencil_factor(p, I, &f), FAULT_NUMERIC, f.message, "singular");
  assert_refused(pencil_factor(p, NAN, &f), FAULT_INPUT, f.message, "finite");
  pencil_free(p);
  descriptor_free(&system);
}

static void one_pencil_serves_real_and_complex_shifts(void **state) {
  (void)state;
  descriptor system = series_circuit(0.5, 3, false);
  pencil *p = NULL;
  assert_ok(pencil_create(&system.e, &system.a, &p, &f), f.message);
  for (int turn = 1; turn < 4; turn++) {
    cplx s = make_cplx(0, turn);
    cplx z[] = {0, -1};
    double x[] = {0, -1};
    assert_ok(pencil_factor(p, s, &f), f.message);
    pencil_solve(p, z);
    assert_close(z[1], 1 / (0.5 + 3 * s + 4 / s), 1e-14);
    assert_ok(pencil_factor(p, turn, &f), f.message);
    pencil_solve_real(p, x);
    assert_close(x[1], 1 / (0.5 + 3 * turn + 4.0 / turn), 1e-14);
  }
  pencil_free(p);
  descriptor_free(&system);
}

static void bad_wiring_is_named(void **state) {
  (void)state;
  descriptor system;
  state_block block = capacitor(1, &(tap){3, 1});
  assert_refused(join_and_free(&(wiring){.ports = 1}, 1, &block, &system), FAULT_INPUT, f.message,
                 "input 0 is wired to 3");
  block = capacitor(NAN, &(tap){0, 1});
  assert_refused(join_and_free(&(wiring){.ports = 1}, 1, &block, &system), FAULT_INPUT, f.message,
                 "finite");
  block = capacitor(1, &(tap){0, 1});
  triplets_add(&block.a, 1, 0, 1);
  assert_refused(join_and_free(&(wiring){.ports = 1}, 1, &block, &system), FAULT_INPUT, f.message,
                 "outside the 1 x 1 matrix A");
  block = coil(0, 1, &(tap){0, 1});
  assert_refused(join_and_free(&(wiring){.sources = 1, .probes = 1}, 1, &block, &system),
                 FAULT_UNSUPPORTED, f.message, "mass");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(masses_become_states_and_resistances_feed_through),
      cmocka_unit_test(a_constraint_with_a_source_leaves_feedthrough),
      cmocka_unit_test(a_derivative_of_a_source_has_no_explicit_form),
      cmocka_unit_test(a_source_in_a_loop_of_capacitors_moves_into_the_state),
      cmocka_unit_test(a_constraint_may_need_two_derivatives),
      cmocka_unit_test(dependent_equations_are_refused),
      cmocka_unit_test(one_pencil_serves_real_and_complex_shifts),
      cmocka_unit_test(bad_wiring_is_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
