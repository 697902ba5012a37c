/* A host whose locale has decimal commas gets the same files, numbers and messages as any other. */
#include "base/file.h"
#include "support/check.h"
#include "thermoframe.h"

#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

enum { FILES = 3 };

typedef struct outcome {
  char *file[FILES];
  size_t size[FILES];
  double frequency;
  char warnings[2048], message[1024];
} outcome;

static void take_file(outcome *o, int i, const char *path) {
  fault f;
  assert_ok(file_read(path, 1 << 24, &o->file[i], &o->size[i], &f), f.message);
}

static thf_network *network_of(thf_frame *frame, thf_error *e) {
  thf_network *net = NULL;
  assert_done(e, thf_network_create(&net, e));
  assert_done(e, thf_add_frame_subdomain(net, "a", frame, e));
  thf_frame_destroy(frame);
  return net;
}

static thf_network *read_strip(thf_error *e) {
  thf_mesh *mesh = NULL;
  thf_frame *frame = NULL;
  double speed[14];
  assert_done(e, thf_mesh_read("tests/data/strip.msh", 1, &mesh, e));
  assert_done(e, thf_mesh_node_data(mesh, "speed", speed, e));
  assert_that(speed[13] == 347.5);
  assert_done(e, thf_mesh_set_gas(mesh, NULL, speed[13], 1.2, 1.4, e));
  assert_done(e, thf_frame_mesh(mesh, 1, &frame, e));
  thf_mesh_destroy(mesh);
  return network_of(frame, e);
}

/* Reads and writes every kind of file, and draws a warning and a message with numbers in them. */
static outcome use_library(void) {
  outcome o;
  char path[] = "/tmp/thermoframe-XXXXXX";
  assert_that(close(mkstemp(path)) == 0);
  thf_error *e = thf_error_create();
  thf_network *net = read_strip(e);
  thf_modes *modes = NULL;
  thf_system *system = NULL;
  thf_frame *frame = NULL;
  assert_done(e, thf_eigensolve(net, 10.5, 1000.5, 0, 0, &modes, e));
  (void)snprintf(o.warnings, sizeof o.warnings, "%s", thf_modes_warnings(modes));
  assert_done(e, thf_modes_write_vtu(modes, "a", path, e));
  take_file(&o, 0, path);
  assert_done(e, thf_assemble(net, 1000.5, THF_DESCRIPTOR, &system, e));
  assert_done(e, thf_system_write(system, THF_MATRIX_A, path, e));
  take_file(&o, 1, path);
  assert_done(e, thf_modes_save_frame(modes, "a", path, e));
  take_file(&o, 2, path);
  thf_system_destroy(system), thf_modes_destroy(modes), thf_network_destroy(net);

  assert_done(e, thf_frame_load(path, &frame, e));
  net = network_of(frame, e);
  assert_done(e, thf_eigensolve(net, 10.5, 1000.5, 0, 0, &modes, e));
  o.frequency = thf_mode_frequency(modes, 0);
  assert_int_equal(thf_frame_duct(-1.5, 1, 1, 1, 1.4, &frame, e), THF_BAD_INPUT);
  (void)snprintf(o.message, sizeof o.message, "%s", thf_error_message(e));
  thf_modes_destroy(modes), thf_network_destroy(net), thf_error_destroy(e);
  unlink(path);
  return o;
}

static void assert_host_has_commas(void) {
  char text[8];
  (void)snprintf(text, sizeof text, "%.1f", 1.5);
  assert_string_equal(text, "1,5");
}

static void test_decimal_commas_change_nothing(void **state) {
  (void)state;
  outcome plain = use_library();
  assert_that(strstr(plain.message, "-1.5") && strpbrk(plain.warnings, "0123456789"));
  assert_close(plain.frequency, 347.5 / 1.5, 0.02);

  char folder[PATH_MAX];
  const char *build = getenv("THF_BUILD");
  (void)snprintf(folder, sizeof folder, "%s/locale", build ? build : "build");
  assert_that(setenv("LOCPATH", folder, 1) == 0 && setlocale(LC_ALL, "de_DE"));
  assert_host_has_commas();
  outcome german = use_library();
  assert_host_has_commas();
  assert_that(setlocale(LC_ALL, "C"));

  assert_that(german.frequency == plain.frequency);
  assert_string_equal(german.message, plain.message);
  assert_string_equal(german.warnings, plain.warnings);
  for (int i = 0; i < FILES; i++) {
    assert_int_equal(german.size[i], plain.size[i]);
    assert_memory_equal(german.file[i], plain.file[i], plain.size[i]);
    free(german.file[i]), free(plain.file[i]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(test_decimal_commas_change_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
