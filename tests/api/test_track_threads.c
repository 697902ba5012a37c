/* What a sampling loop relies on: no allocation, and results that depend on neither the order of
 * the samples nor the thread. The linker routes the library's allocations through this file. */
#include "base/numbers.h"
#include "support/annular.h"
#include "support/box_mesh.h"
#include "support/check.h"
#include "support/tracking.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MODES = 24, SAMPLES = 24, THREADS = 3 };

static atomic_long allocations;

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *counted_malloc(size_t size) __asm__("__wrap_malloc");
void *counted_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *counted_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

void *counted_malloc(size_t size) {
  allocations++;
  return real_malloc(size);
}
void *counted_calloc(size_t count, size_t size) {
  allocations++;
  return real_calloc(count, size);
}
void *counted_realloc(void *memory, size_t size) {
  allocations++;
  return real_realloc(memory, size);
}

static thf_tracker *annular_tracker(const char *extra) {
  thf_network *network = annular_build(4, 0);
  thf_modes *modes = annular_solve(network);
  thf_tracker *tracker = tracker_of(modes, PATHS(extra));
  annular_add_parameters(tracker, "flame%d.ftf.tau", 4);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
  return tracker;
}

/* Some samples leave the first parameter alone, and some move the delays far. */
static thf_status follow_sample(thf_tracker *tracker, double first, int sample) {
  uint64_t seed = (uint64_t)sample;
  double values[5] = {sample % 3 ? first : first + 0.05 * random_uniform(&seed)};
  for (int k = 1; k < 5; k++)
    values[k] = 0.008 * (1 + (sample % 5 ? 0.02 : 0.1) * (2 * random_uniform(&seed) - 1));
  return thf_tracker_follow(tracker, values, NULL);
}

static void the_steady_loop_allocates_nothing(void **state) {
  (void)state;
  thf_tracker *tracker = annular_tracker("chamber.damping");
  for (int sample = 0; sample < 2; sample++) assert_int_equal(follow_sample(tracker, 0, sample), 0);
  long before = allocations;
  assert_true(before > 0);
  for (int sample = 2; sample < 200; sample++)
    assert_int_equal(follow_sample(tracker, 0, sample), 0);
  assert_int_equal(allocations, before);
  thf_tracker_destroy(tracker);
}

/* The first few samples let the workspace grow. */
static void geometry_gas_and_sites_allocate_nothing(void **state) {
  (void)state;
  const char *const *paths =
      PATHS("burner1.length", "burner2.area", "burner3.radius", "burner4.gas.sound_speed",
            "burner1.gas.density", "burner2.gas.gamma", "chamber.circumference", "plenum.area",
            "chamber.gas.sound_speed", "flame1.shape.at", "flame2.shape.thickness",
            "flame3.reference.at");
  thf_network *network = annular_build(4, 0);
  thf_modes *modes = annular_solve(network);
  for (; *paths; paths++) {
    double value = 0;
    assert_int_equal(thf_get_parameter(network, *paths, &value, NULL), THF_OK);
    thf_tracker *tracker = tracker_of(modes, PATHS(*paths));
    for (int k = -4; k <= 4; k += 2) follow_to(tracker, VALUES(value * (1 + 0.01 * k)));
    long before = allocations;
    for (int k = -10; k <= 10; k++)
      assert_int_equal(thf_tracker_follow(tracker, VALUES(value * (1 + 0.0037 * k)), NULL), 0);
    if (allocations != before) FAIL_TEST("%s allocates\n", *paths);
    thf_tracker_destroy(tracker);
  }
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

static void a_response_or_impedance_leaves_a_mesh_frame_alone(void **state) {
  rig *r = *state;
  thf_response *impedance = NULL;
  assert_done(r->error, thf_response_constant(6, 0, &impedance, r->error));
  rig_mesh(r, "room", box_mesh_read(r, &(box_mesh){.cells = {6, 4}, .size = {0.6, 0.4}}), 2);
  rig_boundary(r, "room.out", THF_IMPEDANCE, impedance);
  rig_flame(r, "flame", rig_region(r, "room", "right"),
            rig_point_in_space(r, "room", 0.11, 0.07, 0), 2e4, 0.001);
  thf_tracker *tracker = tracker_of(rig_solve(r, 100, 480, -400, 400),
                                    PATHS("room.out.value", "flame.ftf.tau", "flame.power"));
  follow_to(tracker, VALUES(3, 0.0012, 3e4));
  long before = allocations;
  for (int k = 0; k < 20; k++)
    assert_int_equal(thf_tracker_follow(tracker, VALUES(3 + k, 0.0012 - 2e-5 * k, 1e3 * k), NULL),
                     0);
  assert_int_equal(allocations, before);
  thf_tracker_destroy(tracker);
}

typedef struct share {
  thf_tracker *tracker;
  int first, stride;
  cplx (*s)[MODES];
} share;

static void *follow_share(void *context) {
  const share *mine = context;
  for (int sample = mine->first; sample >= 0 && sample < SAMPLES; sample += mine->stride) {
    follow_sample(mine->tracker, 0.6, sample);
    for (int k = 0; k < MODES; k++) mine->s[sample][k] = tracked(mine->tracker, k);
  }
  thf_tracker_destroy(mine->tracker);
  return NULL;
}

static void threads_and_order_change_no_bit(void **state) {
  (void)state;
  static cplx alone[SAMPLES][MODES], together[SAMPLES][MODES];
  thf_tracker *tracker = annular_tracker("burner1.length");
  share shares[THREADS];
  pthread_t threads[THREADS];
  for (int k = 0; k < THREADS; k++) {
    shares[k] = (share){NULL, k, THREADS, together};
    assert_int_equal(thf_tracker_clone(tracker, &shares[k].tracker, NULL), THF_OK);
    assert_int_equal(pthread_create(threads + k, NULL, follow_share, shares + k), 0);
  }
  follow_share(&(share){tracker, SAMPLES - 1, -1, alone});
  for (int k = 0; k < THREADS; k++) assert_int_equal(pthread_join(threads[k], NULL), 0);
  for (int sample = 0; sample < SAMPLES; sample++)
    for (int k = 0; k < MODES; k++) assert_true(alone[sample][k] == together[sample][k]);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_steady_loop_allocates_nothing),
                                     cmocka_unit_test(geometry_gas_and_sites_allocate_nothing),
                                     RIG_TEST(a_response_or_impedance_leaves_a_mesh_frame_alone),
                                     cmocka_unit_test(threads_and_order_change_no_bit)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
