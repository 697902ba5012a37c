/* The case library in a host program: its messages, the host's locale and traps, and failed
 * allocations. */
#include "support/allocation/heap.h"
#include "support/check.h"
#include "thermoframe_case.h"

#include <fenv.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

#define HEAD "format: 1\ngas: {temperature: 300.5, pressure: 1e5}\n"
#define TUBE "subdomains: [{name: tube, type: duct, length: 1.5, area: 0.01}]\n"
#define WINDOW "solve: {frequency: [10, 150]}\n"

static const char FULL_CASE[] =
    HEAD "subdomains:\n"
         "  - &first {name: tube, type: duct, length: 0.75, area: 0.01}\n"
         "  - {<<: *first, name: tail}\n"
         "connections: [{ports: [tube.out, tail.in]}]\n"
         "boundaries: [{port: tail.out, type: reflection, file: end.s1p}]\n"
         "flames: [{name: flame, in: tube, shape: {type: thin, at: 0.3}, reference: {at: 0.29},\n"
         "          power: 10, mean_speed: 1, ftf: {type: n-tau, n: 1, tau: 1e-3}}]\n"
         "sources: [{name: speaker, in: tube, at: 0.1}]\n"
         "simulate: {duration: 1, step: 0.1, forcing: [{source: speaker, type: noise, rms: "
         "1}]}\n" WINDOW;

static char folder[] = "/tmp/thermoframe-XXXXXX";
static const char *const FILES[][2] = {
    {"fields.yaml",
     "format: 1\nsubdomains: [{name: a, type: mesh, file: square.msh, fields: flow.vtu, gas_field: "
     "{sound_speed: c, density: 1}, interior: {'7': {impedance: 2}}}]"},
    {"square.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 "
                   "0 1 0\n$EndNodes\n$Elements\n2\n1 3 0 1 2 3 4\n2 1 1 7 1 3\n$EndElements\n"},
    {"flow.vtu",
     "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'><UnstructuredGrid><Piece "
     "NumberOfPoints='3' NumberOfCells='1'><Points><DataArray type='Int8'>0 0 0 2 0 0 0 2 "
     "0</DataArray></Points><Cells><DataArray type='Int8' Name='connectivity'>0 1 "
     "2</DataArray><DataArray type='Int8' Name='offsets'>3</DataArray><DataArray type='Int8' "
     "Name='types'>5</DataArray></Cells><CellData><DataArray type='Float32' Name='c' "
     "format='binary'>AQAAAAQAAAAEAAAADAAAAA==eJxjYFjlDAABmwDu</DataArray></CellData></Piece></"
     "UnstructuredGrid></VTKFile>"},
    {"case.yaml", FULL_CASE},
    {"end.s1p", "# Hz S RI\n0 0.9 0\n100 0.9 0\n200 0.9 0\n"},
    {"gain.csv", "f,H\n0,1+0.001i\n100,1\n200,1\n"},
    {"samples.csv", "run,tube.length [cm],*.gas.temperature\nfirst,75.5,310\nsecond,x,310\n"}};
static char build[PATH_MAX];

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes the name. libyaml calls it.
char *__wrap_strdup(const char *text) {
  char *copy = malloc(strlen(text) + 1);
  return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}
// NOLINTEND(bugprone-reserved-identifier)

static thf_status parse(const char *text, thf_case **input, thf_error *e) {
  assert_done(e, thf_case_create(NULL, NULL, input, e));
  return thf_case_load(*input, "text.yaml", text, e);
}

static void test_a_string_of_json(void **state) {
  thf_error *e = *state;
  thf_case *input;
  thf_modes *modes;
  thf_network *network;
  assert_done(
      e,
      parse("{\"format\": 1, \"gas\": {\"sound_speed\": 300, \"density\": 1},\n\t\"subdomains\": "
            "[{\"name\": \"a\", \"type\": \"duct\", \"length\": 1, \"area\": 1e-02}],"
            "\"solve\": {\"frequency\": [10, 200]}}",
            &input, e));
  assert_done(e, thf_case_network(input, &network, e));
  assert_done(e, thf_case_set(input, 1, (const char *[]){"a.length"}, (double[]){1.25}, e));
  assert_done(e, thf_case_solve(input, &modes, e));
  thf_case_destroy(input);
  assert_close(thf_mode_frequency(modes, 0), 120, 1e-8);
  double length;
  assert_done(e, thf_get_parameter(network, "a.length", &length, e));
  assert_that(length == 1);
  thf_network_destroy(network);
  thf_modes_destroy(modes);
}

static void test_failures_name_their_line_and_change_nothing(void **state) {
  thf_error *e = *state;
  thf_case *input = NULL;
  thf_modes *modes;
  int32_t count;
  double length;
  assert_refused(thf_case_read("absent.yaml", &input, e), THF_FILE_ERROR, thf_error_message(e),
                 "absent.yaml");
  assert_null(input);
  assert_refused(parse(HEAD TUBE "flame: []", &input, e), THF_BAD_INPUT, thf_error_message(e),
                 "text.yaml:4: unknown key 'flame'");
  assert_refused(thf_case_solve(input, &modes, e), THF_BAD_INPUT, thf_error_message(e), "empty");
  assert_done(e, thf_case_load(input, "text.yaml", HEAD TUBE, e));
  assert_refused(thf_case_load(input, "case.yaml", NULL, e), THF_BAD_INPUT, thf_error_message(e),
                 "not empty");
  assert_refused(thf_case_solve(input, &modes, e), THF_BAD_INPUT, thf_error_message(e),
                 "text.yaml:1: the key 'solve'");
  assert_refused(thf_case_count(input, "flame", &count, e), THF_BAD_INPUT, thf_error_message(e),
                 "'flames'?");
  assert_refused(thf_case_numbers(input, "flames", 0, "power", 1, &length, NULL, e), THF_BAD_INPUT,
                 thf_error_message(e), "index");
  assert_refused(
      thf_case_set(input, 2, (const char *[]){"tube.length", "tube.area"}, (double[]){2, -1}, e),
      THF_BAD_INPUT, thf_error_message(e), "tube.area");
  thf_network *network;
  assert_done(e, thf_case_network(input, &network, e));
  assert_done(e, thf_get_parameter(network, "tube.length", &length, e));
  assert_that(length == 1.5);
  assert_refused(thf_case_set(input, 1, (const char *[]){NULL}, &length, e), THF_BAD_INPUT,
                 thf_error_message(e), "'names'");
  assert_int_equal(thf_case_solve(NULL, &modes, NULL), THF_BAD_INPUT);
  thf_network_destroy(network);
  thf_case_destroy(input);
}

static void test_the_warnings_of_a_solve_have_a_line_and_do_not_pile_up(void **state) {
  thf_error *e = *state;
  thf_case *input;
  size_t length = 0;
  assert_done(e, parse(HEAD TUBE "solve: {frequency: [10, 400], treatments: {}}\n"
                                 "boundaries: [{port: tube.out, type: reflection, file: end.s1p}]",
                       &input, e));
  for (int i = 0; i < 2; i++) {
    thf_modes *modes;
    assert_done(e, thf_case_solve(input, &modes, e));
    thf_modes_destroy(modes);
    const char *warnings = thf_case_warnings(input);
    assert_ptr_equal(strstr(warnings, "text.yaml:4: warning: 'treatments'"), warnings);
    assert_non_null(strstr(warnings, "\ntext.yaml:5: warning: "));
    assert_that(!i || strlen(warnings) == length);
    length = strlen(warnings);
  }
  thf_case_destroy(input);
}

static int32_t cancel(void *context, const char *stage, double fraction) {
  (void)stage, (void)fraction;
  *(char *)context = *localeconv()->decimal_point;
  return 1;
}

static void test_the_host_keeps_its_locale_and_flags(void **state) {
  thf_error *e = *state;
  thf_case *input;
  char mark = 0;
  double length;
  setenv("LOCPATH", build, 1);
  assert_non_null(setlocale(LC_ALL, "de_DE"));
  assert_done(e, thf_case_create(cancel, &mark, &input, e));
  assert_int_equal(thf_case_load(input, "case.yaml", NULL, e), THF_CANCELLED);
  assert_int_equal(mark, ',');
  thf_case_destroy(input);
  feclearexcept(FE_ALL_EXCEPT);
  assert_refused(parse("format: 1e999", &input, e), THF_BAD_INPUT, thf_error_message(e), "finite");
  assert_int_equal(fetestexcept(FE_ALL_EXCEPT), 0);
  assert_refused(thf_case_load(input, "a", "format: 2.5", e), THF_BAD_INPUT, thf_error_message(e),
                 "not 2.5");
  assert_done(e, thf_case_load(input, "a", HEAD TUBE, e));
  assert_done(e, thf_case_numbers(input, "subdomains", 0, "area", 1, &length, NULL, e));
  assert_that(length == 0.01);
  thf_case_destroy(input);
  assert_int_equal(*localeconv()->decimal_point, ',');
  assert_non_null(setlocale(LC_ALL, "C"));
}

/* A call that ran out of memory says so, and works when it is made again. */
#define STEP(call)                                                                                 \
  do {                                                                                             \
    thf_status status = (call);                                                                    \
    if (status) assert_refused(status, THF_NO_MEMORY, thf_error_message(e), "out of memory");      \
    if (status) assert_done(e, call);                                                              \
  } while (0)

static void run_samples(thf_case *input, const thf_modes *modes, thf_error *e) {
  thf_samples *samples;
  thf_tracker *tracker;
  double row[2];
  int32_t row_state, line;
  STEP(thf_samples_open(input, "samples.csv", &samples, e));
  STEP(thf_samples_tracker(samples, modes, &tracker, e));
  assert_int_equal(thf_samples_parameters(samples), 5);
  STEP(thf_samples_next(samples, row, &row_state, &line, NULL, e));
  assert_that(row_state == THF_ROW_READ && line == 2 && row[0] == 0.755 && row[1] == 310);
  STEP(thf_samples_next(samples, row, &row_state, &line, NULL, e));
  assert_that(row_state == THF_ROW_MALFORMED && line == 3 && isnan(row[0]));
  thf_tracker_destroy(tracker);
  thf_samples_destroy(samples);
}

static double run_study(thf_error *e) {
  thf_case *input;
  thf_network *network;
  thf_modes *modes;
  const char *text;
  double value;
  int32_t count;
  STEP(thf_case_read("case.yaml", &input, e));
  STEP(
      thf_case_set(input, 2, (const char *[]){"t*.length", "flame.ftf.n"}, (double[]){0.76, 2}, e));
  STEP(thf_case_network(input, &network, e));
  STEP(thf_case_text(input, "links", 0, "ports.2", &text, e));
  assert_string_equal(text, "tail.in");
  STEP(thf_case_numbers(input, "response", 0, "frequencies", 1, &value, &count, e));
  STEP(thf_case_forcing(input, 0.5, &value, e));
  STEP(thf_case_fit(input, 1, (const char *[]){"file"}, (const char *[]){"gain.csv"}, e));
  STEP(thf_case_count(input, "fits", &count, e));
  assert_int_equal(count, 2);
  STEP(thf_case_solve(input, &modes, e));
  run_samples(input, modes, e);
  value = thf_mode_frequency(modes, 0);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
  thf_case_destroy(input);
  return value;
}

static double run_fields(thf_error *e) {
  thf_case *input;
  thf_network *network;
  double value;
  STEP(thf_case_read("fields.yaml", &input, e));
  STEP(thf_case_network(input, &network, e));
  STEP(thf_get_parameter(network, "a.gas.sound_speed", &value, e));
  assert_close(value, 340, 1e-12);
  thf_network_destroy(network);
  thf_case_destroy(input);
  return value;
}

/* Each different call stack is refused once. */
static void refuse_each_allocation(double (*run)(thf_error *e), thf_error *e) {
  heap_start(0);
  double expected = run(e);
  long requests = heap_requests();
  assert_that(requests > 200 && heap_live() == 0);
  for (long refused = 1; refused <= requests; refused++) {
    if (heap_is_repeat(refused)) continue;
    heap_start(refused);
    assert_close(run(e), expected, 1e-9);
    if (heap_live()) FAIL_TEST("refusing request %ld leaks %ld blocks\n", refused, heap_live());
  }
  heap_start(0);
}

static void test_each_allocation_may_fail(void **state) {
  refuse_each_allocation(run_study, *state);
  refuse_each_allocation(run_fields, *state);
}

static int enter_folder(void **state) {
  char *built = realpath(getenv("THF_BUILD") ? getenv("THF_BUILD") : "build", NULL);
  if (!built || !mkdtemp(folder) || chdir(folder)) return 1;
  (void)snprintf(build, sizeof build, "%s/locale", built);
  free(built);
  for (size_t i = 0; i < sizeof FILES / sizeof FILES[0]; i++) {
    FILE *file = fopen(FILES[i][0], "w");
    if (!file || fputs(FILES[i][1], file) < 0 || fclose(file)) return 1;
  }
  *state = thf_error_create();
  return 0;
}

static int leave_folder(void **state) {
  thf_error_destroy(*state);
  for (size_t i = 0; i < sizeof FILES / sizeof FILES[0]; i++) unlink(FILES[i][0]);
  return rmdir(folder);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_string_of_json),
      cmocka_unit_test(test_failures_name_their_line_and_change_nothing),
      cmocka_unit_test(test_the_warnings_of_a_solve_have_a_line_and_do_not_pile_up),
      cmocka_unit_test(test_the_host_keeps_its_locale_and_flags),
      cmocka_unit_test(test_each_allocation_may_fail)};
  return cmocka_run_group_tests(tests, enter_folder, leave_folder);
}
