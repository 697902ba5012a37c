/* Exact waves and frames are two formulations of one duct, so each operation must agree. */
#include "api/handles.h"
#include "network/assembly/pencil.h"
#include "network/blocks/condensed.h"
#include "support/check.h"

/* A lined duct, a ring that it feeds, and a flame, a loudspeaker and a microphone. */
static thf_network *combustor(void) {
  thf_network *net = NULL;
  thf_frame *tube = NULL, *ring = NULL;
  thf_site *flame = NULL, *sensor = NULL, *inlet = NULL;
  thf_response *ftf = NULL;
  assert_false(
      thf_network_create(&net, NULL) || thf_frame_duct(1, 0.01, 340, 1.2, 1.4, &tube, NULL) ||
      thf_frame_ring(2.3, 0.02, 500, 0.6, 1.3, &ring, NULL) ||
      thf_add_frame_subdomain(net, "tube", tube, NULL) ||
      thf_add_frame_subdomain(net, "ring", ring, NULL) ||
      thf_site_point("ring", 0.4, 0, 0, &inlet, NULL) || thf_add_port(net, "a", inlet, NULL) ||
      thf_connect(net, "tube.out", "ring.a", NULL, NULL) ||
      thf_site_gaussian("tube", 0.5, 0, 0, 0.2, &flame, NULL) ||
      thf_site_point("tube", 0.2, 0, 0, &sensor, NULL) ||
      thf_response_n_tau(1, 1e-3, 0, &ftf, NULL) ||
      thf_add_pbf_flame(net, "flame", flame, sensor, THF_VELOCITY, ftf, 1000, 1, NULL) ||
      thf_add_source(net, "speaker", sensor, THF_VOLUME_FLUX, NULL) ||
      thf_add_probe(net, "microphone", inlet, THF_PRESSURE, NULL) ||
      thf_set_parameter(net, "tube.damping", 20, NULL) ||
      thf_set_parameter(net, "ring.damping", 1e-3, NULL));
  thf_frame_destroy(tube), thf_frame_destroy(ring), thf_response_destroy(ftf);
  thf_site_destroy(flame), thf_site_destroy(sensor), thf_site_destroy(inlet);
  return net;
}

static spectrum solve(bool waves) {
  fault f;
  spectrum sp;
  thf_network *net = combustor();
  if (waves) assert_ok(network_use_waves(&net->network, &f), f.message);
  assert_ok(spectrum_solve(&net->network, &(window){-300, 300, 0, 3000}, false, &sp, &f),
            f.message);
  thf_network_destroy(net);
  assert_true(sp.complete);
  return sp;
}

/* Half the ring's modes have a node at its port, and so lie on its poles. */
static void modes_and_shapes_agree(void **state) {
  (void)state;
  fault f;
  spectrum sp[] = {solve(false), solve(true)};
  assert_true(sp[0].count >= 7 && !sp[1].network.subdomain->basis);
  assert_int_equal(sp[1].count, sp[0].count);
  for (int m = 0; m < sp[0].count; m++) {
    assert_below(cabs(sp[1].mode[m].s - sp[0].mode[m].s), 1e-8 * 3000);
    for (int index = 0; index < 2; index++) {
      cplx p[2][2], u[2][6];
      for (int k = 0; k < 2; k++)
        assert_ok(
            spectrum_shape(sp + k, m, index, 2, (double[]){0.1, 0, 0, 0.8, 0, 0}, p[k], u[k], &f),
            f.message);
      assert_below(cabs(p[1][0] * conj(p[1][1]) - p[0][0] * conj(p[0][1])), 1e-5);
      assert_below(400 * cabs(p[1][0] * conj(u[1][3]) - p[0][0] * conj(u[0][3])), 1e-5);
    }
  }
  spectrum_free(sp), spectrum_free(sp + 1);
}

static void the_determinant_is_the_same_at_any_focus(void **state) {
  (void)state;
  fault f;
  spectrum sp = solve(true);
  cplx logarithm[2], s = make_cplx(-40, 1200);
  for (int k = 0; k < 2; k++) {
    nep *t = NULL;
    assert_ok(condensed_create(sp.network.circuit, k ? 0.5 : 1e-3, &t, &f), f.message);
    assert_ok(t->ops->focus(t, s, &f) || nep_factor_at(t, s, false, &f), f.message);
    assert_int_equal(t->size - t->fixed, 3 * k);
    logarithm[k] = t->ops->log_determinant(t);
    condensed_destroy(t);
  }
  assert_close(cexp(logarithm[1] - logarithm[0]), 1, 1e-12);
  spectrum_free(&sp);
}

static void state_spaces_agree(void **state) {
  (void)state;
  fault f;
  cplx transfer[2];
  for (int k = 0; k < 2; k++) {
    spectrum sp = solve(k);
    descriptor system;
    fit_report report;
    pencil *p = NULL;
    assert_ok(circuit_assemble(sp.network.circuit, &(fit_band){0, 3000, .tolerance = 1e-8}, 0,
                               &system, &report, &f),
              f.message);
    assert_ok(pencil_create(&system.e, &system.a, &p, &f) ||
                  pencil_transfer(p, &system, 1700 * I, transfer + k, &f),
              f.message);
    pencil_free(p);
    descriptor_free(&system);
    spectrum_free(&sp);
  }
  assert_close(transfer[1], transfer[0], 1e-6);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(modes_and_shapes_agree),
                                     cmocka_unit_test(the_determinant_is_the_same_at_any_focus),
                                     cmocka_unit_test(state_spaces_agree)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
