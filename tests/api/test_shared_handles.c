/* The thread rules of the API: clones of a network, and one set of modes, used by two threads at
 * once. Each thread must get what a lone one does, and ThreadSanitizer must find nothing. */
#include "support/check.h"
#include "support/ducts.h"

#include <pthread.h>

typedef struct worker {
  thf_network *network;
  const thf_modes *shared;
  int failed;
  double result[6];
} worker;

static void *work(void *context) {
  worker *w = context;
  thf_modes *modes = NULL;
  thf_tracker *tracker = NULL;
  thf_branch *branch = NULL;
  thf_stepper *stepper = NULL;
  const double point[3] = {0.05, 0.05, 0.05}, tau = 1.1e-3, amplitude[2] = {0.1, 2};
  double velocity[6];
  w->failed = thf_mode_shape(w->shared, 0, "a", 1, point, w->result, velocity, NULL) ||
              thf_tracker_create(w->shared, &tracker, NULL) ||
              thf_tracker_add_parameter(tracker, "flame.ftf.tau", NULL) ||
              thf_tracker_follow(tracker, &tau, NULL) ||
              thf_limit_cycles(w->shared, 0, 2, amplitude, &branch, NULL) ||
              thf_stepper_create(w->network, 20, 250, 0, 1e-4, &stepper, NULL) ||
              thf_stepper_start(stepper, w->shared, 0, 1, NULL) ||
              thf_stepper_advance(stepper, NULL) ||
              thf_eigensolve(w->network, 20, 400, -100, 100, &modes, NULL);
  w->result[2] = thf_tracker_growth_rate(tracker, 0);
  w->result[3] = thf_branch_growth_rate(branch, 0);
  w->result[4] = thf_stepper_energy(stepper);
  w->result[5] = thf_mode_frequency(modes, thf_modes_count(modes) - 1);
  thf_modes_destroy(modes), thf_tracker_destroy(tracker), thf_branch_destroy(branch);
  thf_stepper_destroy(stepper), thf_network_destroy(w->network);
  return NULL;
}

/* A burner with a saturating flame, which feeds the face "in" of a frame. */
static void share(rig *r, thf_frame *frame) {
  thf_response *linear = NULL, *ftf = NULL;
  rig_subdomain(r, "a", frame);
  rig_duct(r, "burner", 0.4, 0.01);
  rig_connect(r, "burner.out", "a.in", NULL);
  thf_site *site = rig_point(r, "burner", 0.2);
  assert_done(r->error, thf_response_n_tau(1, 1e-3, 0, &linear, r->error));
  assert_done(r->error, thf_response_saturating(linear, THF_TANH, 1, &ftf, r->error));
  assert_done(r->error, thf_add_pbf_flame(r->network, "flame", site, site, THF_VELOCITY, ftf, 99, 1,
                                          r->error));
  thf_site_destroy(site), thf_response_destroy(linear), thf_response_destroy(ftf);
  assert_done(r->error, thf_set_tolerance(r->network, 1e-3, r->error));
  const thf_modes *modes = rig_solve(r, 20, 250, -100, 100);

  worker w[3] = {{.shared = modes}, {.shared = modes}, {.shared = modes}};
  pthread_t thread[2];
  for (int i = 0; i < 3; i++)
    assert_done(r->error, thf_network_clone(r->network, &w[i].network, r->error));
  for (int i = 0; i < 2; i++) assert_that(pthread_create(&thread[i], NULL, work, &w[i]) == 0);
  for (int i = 0; i < 2; i++) pthread_join(thread[i], NULL);
  work(&w[2]);
  for (int i = 0; i < 3; i++) {
    assert_that(!w[i].failed);
    for (int k = 0; k < 6; k++)
      assert_below(fabs(w[i].result[k] - w[2].result[k]), 1e-9 * fabs(w[2].result[k]) + 1e-12);
  }
}

static void test_duct(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  assert_done(r->error, thf_frame_duct(0.75, 0.02, 400, 0.9, 1.4, &frame, r->error));
  share(r, frame);
}

static void test_cavity(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  assert_done(r->error, thf_frame_box(0.1, 0.1, 0.75, 400, 0.9, 1.4, &frame, r->error));
  share(r, frame);
}

static void test_mesh(void **state) {
  rig *r = *state;
  thf_mesh *mesh = NULL;
  thf_frame *frame = NULL;
  assert_done(r->error, thf_mesh_read("tests/data/cube.msh", 1, &mesh, r->error));
  assert_done(r->error, thf_mesh_set_gas(mesh, NULL, 400, 0.9, 1.4, r->error));
  assert_done(r->error, thf_frame_mesh(mesh, 2, &frame, r->error));
  thf_mesh_destroy(mesh);
  share(r, frame);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(test_duct), RIG_TEST(test_cavity),
                                     RIG_TEST(test_mesh)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
