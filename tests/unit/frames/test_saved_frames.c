/* Saved frames and the frame cache: what they hold, and when the costly work is done again. */
#include "base/file.h"
#include "base/numbers.h"
#include "frames/fem/words.h"
#include "support/box_mesh.h"
#include "support/check.h"
#include "support/dispersion.h"

#include <sys/stat.h>
#include <unistd.h>

#define DONE(call) assert_done(r->error, call)

/* A tube with a flame in its hot half. Each member is an input that a frame may depend on. */
typedef struct tube {
  double length, hot_speed, reference, high, tolerance;
  int order, outlet;
  double tau, impedance;
} tube;

static const tube usual = {1, 600, 0.31, 400, 0, 2, THF_IMPEDANCE, 1e-3, 0.2};
static const char fixture[] = "tests/data/version_1.frame";

static int32_t count_factorisations(void *context, const char *stage, double fraction) {
  *(int *)context += strcmp(stage, "factorisation") == 0 && fraction == 0;
  return 0;
}

static void add_flame_and_outlet(rig *r, tube t) {
  thf_response *z = NULL;
  if (t.outlet == THF_IMPEDANCE) DONE(thf_response_constant(t.impedance, 0, &z, r->error));
  rig_boundary(r, "tube.out", t.outlet, z);
  rig_flame(r, "flame", rig_region(r, "tube", "right"),
            rig_point_in_space(r, "tube", t.reference, 0.02, 0), 3e4, t.tau);
  DONE(thf_set_tolerance(r->network, t.tolerance, r->error));
}

static void add_tube(rig *r, tube t) {
  thf_mesh *m = box_mesh_read(r, &(box_mesh){.cells = {6, 1}, .size = {t.length, 0.1}});
  DONE(thf_mesh_set_gas(m, "right", t.hot_speed, 0.4, 1.3, r->error));
  rig_mesh(r, "tube", m, t.order);
  add_flame_and_outlet(r, t);
}

static void load_tube(rig *r, const char *path, tube t) {
  thf_frame *frame = NULL;
  DONE(thf_frame_load(path, &frame, r->error));
  rig_subdomain(r, "tube", frame);
  add_flame_and_outlet(r, t);
}

/* Solves, and says whether that took a factorisation. */
static bool solve_is_costly(rig *r, tube t) {
  int count = 0;
  DONE(thf_set_progress(r->network, count_factorisations, &count, r->error));
  rig_solve(r, 10, t.high, -500, 500);
  DONE(thf_set_progress(r->network, NULL, NULL, r->error));
  return count > 0;
}

/* Solves the rig's network and then the tube from its mesh, which must agree. */
static void expect_tube(rig *r, tube t, bool costly, const char *warning) {
  assert_int_equal(solve_is_costly(r, t), costly);
  thf_modes *modes = rig_restart(r);
  assert_that(warning ? strstr(thf_modes_warnings(modes), warning) != NULL
                      : !strstr(thf_modes_warnings(modes), "cache"));
  add_tube(r, t);
  assert_that(solve_is_costly(r, t));
  assert_modes_match(modes, r->modes, 1e-6);
  thf_modes_destroy(modes);
  thf_modes_destroy(rig_restart(r));
}

static void expect_cached(rig *r, const char *path, tube t, bool costly, const char *warning) {
  add_tube(r, t);
  DONE(thf_set_frame_cache(r->network, "tube", path, r->error));
  expect_tube(r, t, costly, warning);
}

/* Tubes that each differ from the usual one in an input of the frame. */
enum { CHANGES = 7 };
static tube changed(int which) {
  tube t[CHANGES] = {usual, usual, usual, usual, usual, usual, usual};
  t[0].reference = 0.22;
  t[1].high = 700;
  t[2].tolerance = 1e-9;
  t[3].outlet = THF_OPEN;
  t[4].length += 1e-9;
  t[5].hot_speed += 1;
  t[6].order = 1;
  return t[which];
}

static tube with_other_responses(void) {
  tube t = usual;
  t.tau = 1.7e-3;
  t.impedance = 5;
  return t;
}

static void cache_serves_only_while_its_inputs_are_unchanged(void **state) {
  rig *r = *state;
  char path[PATH_SIZE];
  temporary_file(path);
  for (int which = 0; which < CHANGES; which++) {
    expect_cached(r, path, usual, true, NULL);
    expect_cached(r, path, usual, false, NULL);
    expect_cached(r, path, with_other_responses(), false, NULL);
    expect_cached(r, path, changed(which), true, NULL);
    expect_cached(r, path, changed(which), false, NULL);
  }
  unlink(path);
}

static void cache_is_repaired_but_never_replaces_another_file(void **state) {
  rig *r = *state;
  char path[PATH_SIZE];
  struct stat about;
  temporary_file(path);
  expect_cached(r, path, usual, true, NULL);
  assert_that(truncate(path, 1000) == 0);
  expect_cached(r, path, usual, true, "was rebuilt");
  expect_cached(r, path, usual, false, NULL);
  write_file(path, "format: 1\n", 10);
  expect_cached(r, path, usual, true, "was left alone");
  assert_that(stat(path, &about) == 0 && about.st_size == 10 && unlink(path) == 0);
  memcpy(path + strlen(path), "/frame", sizeof "/frame");
  expect_cached(r, path, usual, true, "was not updated");
}

static void responses_and_impedances_change_in_place(void **state) {
  rig *r = *state;
  tube t = with_other_responses();
  add_tube(r, usual);
  assert_that(solve_is_costly(r, usual));
  DONE(thf_set_parameter(r->network, "flame.ftf.tau", t.tau, r->error));
  DONE(thf_set_parameter(r->network, "tube.out.value", t.impedance, r->error));
  expect_tube(r, t, false, NULL);
}

static void saved_frame_needs_no_mesh_and_can_grow(void **state) {
  rig *r = *state;
  char path[PATH_SIZE];
  temporary_file(path);
  add_tube(r, usual);
  assert_that(solve_is_costly(r, usual));
  DONE(thf_modes_save_frame(r->modes, "tube", path, r->error));
  assert_refused(thf_modes_save_frame(r->modes, "tube", "tests", r->error), THF_FILE_ERROR,
                 thf_error_message(r->error), "tests");
  thf_modes_destroy(rig_restart(r));
  tube narrower = with_other_responses();
  narrower.high = 300;
  load_tube(r, path, narrower);
  expect_tube(r, narrower, false, NULL);
  for (int which = 0; which < 4; which++) {
    load_tube(r, path, changed(which));
    expect_tube(r, changed(which), true, NULL);
  }
  unlink(path);
}

/* The fixture is the usual tube's frame. It must never be written again. */
static void file_of_version_1_still_serves(void **state) {
  rig *r = *state;
  tube closed = usual;
  closed.outlet = THF_RIGID;
  load_tube(r, fixture, closed);
  expect_tube(r, closed, false, NULL);
}

static void expect_damage(rig *r, const char *bytes, size_t size, const char *cause) {
  char path[PATH_SIZE];
  thf_frame *frame = NULL;
  temporary_file(path);
  write_file(path, bytes, size);
  assert_refused(thf_frame_load(path, &frame, r->error), THF_BAD_INPUT, thf_error_message(r->error),
                 cause);
  assert_null(frame);
  unlink(path);
}

static char *read_fixture(size_t *size) {
  fault f;
  char *bytes;
  assert_ok(file_read(fixture, 1000000, &bytes, size, &f), f.message);
  return bytes;
}

static void set_word(char *bytes, size_t index, uint64_t word) {
  for (size_t i = 0; i < WORD_BYTES; i++) bytes[WORD_BYTES * index + i] = (char)(word >> 8 * i);
}

static void damage_and_later_versions_are_refused(void **state) {
  enum { VERSION = 1, NODE_COUNT = 7 };
  rig *r = *state;
  size_t size;
  char *bytes = read_fixture(&size);
  for (size_t place = 16; place < size; place += 97) {
    expect_damage(r, bytes, place, "truncated or damaged");
    bytes[place] ^= 0x10;
    expect_damage(r, bytes, size, "truncated or damaged");
    bytes[place] ^= 0x10;
  }
  size_t last = size / WORD_BYTES - 1;
  set_word(bytes, NODE_COUNT, 19000000);
  set_word(bytes, last, checksum_of(bytes, last));
  expect_damage(r, bytes, size, "damaged near byte");
  set_word(bytes, VERSION, 4);
  expect_damage(r, bytes, size, "has version 4");
  expect_damage(r, "$MeshFormat\n", 12, "not a saved frame");
  free(bytes);
}

/* A right checksum does not prove that the modes in a file are modes. */
static void false_modes_fail_when_more_are_sought(void **state) {
  enum { IN_SECOND_MODE = 360 };
  rig *r = *state;
  char path[PATH_SIZE];
  size_t size;
  char *bytes = read_fixture(&size);
  set_word(bytes, IN_SECOND_MODE, word_at(bytes, IN_SECOND_MODE) + ((uint64_t)1 << 52));
  set_word(bytes, size / WORD_BYTES - 1, checksum_of(bytes, size / WORD_BYTES - 1));
  temporary_file(path);
  write_file(path, bytes, size);
  load_tube(r, path, usual);
  assert_refused(thf_eigensolve(r->network, 10, 3000, 0, 0, &r->modes, r->error), THF_FAILED,
                 thf_error_message(r->error), "orthogonalised");
  unlink(path);
  free(bytes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(cache_serves_only_while_its_inputs_are_unchanged),
      RIG_TEST(cache_is_repaired_but_never_replaces_another_file),
      RIG_TEST(responses_and_impedances_change_in_place),
      RIG_TEST(saved_frame_needs_no_mesh_and_can_grow),
      RIG_TEST(file_of_version_1_still_serves),
      RIG_TEST(damage_and_later_versions_are_refused),
      RIG_TEST(false_modes_fail_when_more_are_sought),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
