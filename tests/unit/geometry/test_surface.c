/* lib/surface alone, on faces made here. */
#include "support/check.h"

#include "base/linalg/dense.h"
#include "geometry/surface/laplace.h"
#include "geometry/surface/match.h"
#include "geometry/surface/project.h"
#include "geometry/surface/select.h"

static fault f;
#define OK(call) assert_ok(call, f.message)

/* A rectangle in the plane y = 0, or with a radius, rolled about the z axis. Its normal is
 * `facing` times +y, or times the radial direction. With no cells across, it is a line. */
typedef struct sheet {
  double width, height, radius, facing, origin[3];
  int along, across, curved, order;
} sheet;

static void sheet_point(const sheet *s, double u, double v, double *point) {
  double x = u * s->width;
  point[0] = s->radius > 0 ? s->radius * cos(x / s->radius) : x;
  point[1] = s->radius > 0 ? s->radius * sin(x / s->radius) : 0;
  point[2] = v * s->height;
  add3(point, 1, s->origin);
}

static bool is_closed(const sheet *s) { return s->width == TWO_PI * s->radius; }

static void add_cells(const sheet *s, face *fc) {
  static const int step[3][6][2] = {{{0, 0}, {2, 0}, {2, 2}, {1, 0}, {2, 1}, {1, 1}},
                                    {{0, 0}, {2, 2}, {0, 2}, {1, 1}, {1, 2}, {0, 1}},
                                    {{0, 0}, {2, 0}, {1, 0}}};
  int columns = 2 * s->along + !is_closed(s), rows = 2 * s->across + 1;
  fc->node_count = columns * rows;
  fc->cell_count = s->along * imax(1, 2 * s->across);
  fc->cell_nodes = simplex_nodes(fc->dimension, 1 + s->curved);
  fc->node = NEW(double, 3 * fc->node_count);
  fc->cell = NEW(int, at(0, fc->cell_count, fc->cell_nodes));
  for (int i = 0; i < columns; i++)
    for (int j = 0; j < rows; j++)
      sheet_point(s, 0.5 * i / s->along, 0.5 * j / imax(1, s->across),
                  fc->node + 3 * at(i, j, columns));
  for (int c = 0; c < fc->cell_count; c++)
    for (int k = 0; k < fc->cell_nodes; k++) {
      const int *offset = step[s->across ? c / s->along % 2 : 2][k];
      int i = (2 * (c % s->along) + offset[0]) % columns, j = c / s->along / 2 * 2 + offset[1];
      fc->cell[at(k, c, fc->cell_nodes)] = j * columns + i;
    }
}

static void add_quadrature(const sheet *s, surface_side *side) {
  face rule, *fc = &side->face;
  OK(trace_space_new(fc, &side->space, &f));
  OK(trace_space_rule(side->space, 4, &rule, &f));
  fc->count = rule.count;
  fc->point = rule.point;
  fc->weight = rule.weight;
  fc->normal = NEW(double, 3 * fc->count);
  for (int q = 0; q < fc->count; q++) {
    double *normal = fc->normal + 3 * q;
    for (int d = 0; d < 2; d++) normal[d] = s->radius > 0 ? fc->point[3 * q + d] - s->origin[d] : d;
    scale3(normal, s->facing / norm3(normal));
  }
}

static surface_side side_of(sheet s) {
  surface_side side = {.face = {.dimension = s.across ? 2 : 1, .order = s.order}};
  add_cells(&s, &side.face);
  add_quadrature(&s, &side);
  return side;
}

static sheet tube(int along, int across, double facing) {
  return (sheet){TWO_PI * 0.2, 0.05, 0.2, facing, {0}, along, across, 1, 2};
}

static sheet plate(int along, int across, double facing) {
  return (sheet){0.3, 0.2, 0, facing, {0}, along, across, 0, 2};
}

static const surface_modes *modes_of(const surface_side *side, int count) {
  const surface_modes *modes = NULL;
  OK(laplace_modes(side->space, &side->face, count, &modes, &f));
  return modes;
}

static double *values_at(const surface_modes *modes, int points, const double *point) {
  double *values = NEW(double, at(0, modes->count, points));
  OK(modes->ops->evaluate(modes, points, point, values, &f));
  return values;
}

/* The integrals of a field, given at the face's points, against each mode. */
static double *components(const surface_modes *modes, const face *fc, const double *field) {
  double *values = values_at(modes, fc->count, fc->point), *sums = NEW(double, modes->count);
  for (int k = 0; k < modes->count; k++)
    for (int q = 0; q < fc->count; q++)
      sums[k] += fc->weight[q] * field[q] * values[at(q, k, fc->count)];
  free(values);
  return sums;
}

static double *sample(const face *fc, double (*field)(const double *)) {
  double *values = NEW(double, fc->count);
  for (int q = 0; q < fc->count; q++) values[q] = field(fc->point + 3 * q);
  return values;
}

static void assert_orthonormal(const surface_modes *modes, const face *fc) {
  double *values = values_at(modes, fc->count, fc->point);
  for (int k = 0; k < modes->count; k += 7) {
    double *products = components(modes, fc, values + at(0, k, fc->count));
    for (int j = 0; j < modes->count; j++) assert_below(fabs(products[j] - (j == k)), 1e-9);
    free(products);
  }
  free(values);
}

static void assert_wavenumbers(sheet s, int count, const double *expected, double tolerance) {
  surface_side side = side_of(s);
  const surface_modes *modes = modes_of(&side, count);
  assert_int_equal(modes->count, count);
  for (int k = 0; k < count; k++)
    assert_below(fabs(modes->wavenumber[k] - expected[k]), tolerance * expected[k]);
  assert_orthonormal(modes, &side.face);
  surface_release(modes);
  surface_side_free(&side);
}

static void modes_have_the_wavenumbers_of_their_surface(void **state) {
  (void)state;
  const double around[] = {0, 5, 5, 10, 10, 15, 15};
  assert_wavenumbers(tube(48, 2, 1), 7, around, 3e-5);
  assert_wavenumbers(tube(48, 0, 1), 7, around, 3e-5);
  assert_wavenumbers(tube(10, 0, 1), 7, around, 1e-2);
  const double flat[] = {0, PI / 0.3, PI / 0.2, hypot(PI / 0.3, PI / 0.2), TWO_PI / 0.3};
  sheet s = plate(15, 10, 1);
  assert_wavenumbers(s, 5, flat, 3e-5);
  s.order = 1;
  assert_wavenumbers(s, 5, flat, 1e-2);
}

static void each_piece_of_a_face_has_a_uniform_mode(void **state) {
  (void)state;
  sheet s = plate(49, 0, 1);
  surface_side side = {.face = {.dimension = 1, .order = 2}};
  add_cells(&s, &side.face);
  side.face.cell_count = 0;
  for (int c = 0; c < s.along; c++) {
    if (c % 5 == 4) continue;
    for (int end = 0; end < 2; end++)
      side.face.cell[2 * side.face.cell_count + end] = side.face.cell[2 * c + end];
    side.face.cell_count++;
  }
  add_quadrature(&s, &side);
  const surface_modes *modes = modes_of(&side, 12);
  assert_int_equal(surface_count_below(modes, 0), 10);
  assert_close(modes->wavenumber[10], PI / (4 * 0.3 / 49), 1e-3);
  surface_release(modes);
  surface_side_free(&side);
}

static void a_point_takes_the_value_of_the_nearest_place(void **state) {
  (void)state;
  surface_side side = side_of(tube(48, 2, 1));
  const surface_modes *modes = modes_of(&side, 3);
  uint64_t seed = 1;
  for (int trial = 0; trial < 200; trial++) {
    double angle = TWO_PI * random_uniform(&seed), radius = 0.17 + 0.06 * random_uniform(&seed);
    double point[6] = {
        radius * cos(angle), radius * sin(angle), 0.1 * random_uniform(&seed) - 0.025,
        0.2 * cos(angle),    0.2 * sin(angle),    0.025};
    double *values = values_at(modes, 2, point);
    for (int k = 0; k < 3; k++) assert_below(fabs(values[2 * k] - values[2 * k + 1]), 1e-3);
    assert_close(square(values[2]) + square(values[4]), 2 / face_area(&side.face), 1e-4);
    free(values);
  }
  surface_release(modes);
  surface_side_free(&side);
}

static double sloping(const double *point) { return exp(8 * point[0] - 5 * point[2]); }

/* The share of a field's square that some modes miss. */
static double share_missed(const surface_modes *modes, const face *fc) {
  double *field = sample(fc, sloping), *part = components(modes, fc, field), whole = 0;
  for (int q = 0; q < fc->count; q++) whole += fc->weight[q] * square(field[q]);
  double missed = 1 - dense_dot(modes->count, part, part) / whole;
  free(field);
  free(part);
  return missed;
}

static void candidates_follow_a_slope_at_the_rim_and_are_reproducible(void **state) {
  (void)state;
  surface_side side = side_of(plate(18, 12, 1));
  const surface_modes *plain = modes_of(&side, 160), *made[2];
  double *values[2];
  for (int i = 0; i < 2; i++) {
    int coarse = 0;
    OK(laplace_candidates(side.space, &side.face, 160, &made[i], &coarse, &f));
    assert_in_range(coarse, 70, 80);
    values[i] = values_at(made[i], 50, side.face.point);
  }
  assert_memory_equal(values[0], values[1], sizeof(double) * 50 * (size_t)made[0]->count);
  assert_orthonormal(made[0], &side.face);
  assert_below(share_missed(made[0], &side.face), share_missed(plain, &side.face) / 20);
  for (int i = 0; i < 2; i++) surface_release(made[i]), free(values[i]);
  surface_release(plain);
  surface_side_free(&side);
}

static double quadratic(const double *point) { return 1 + 9 * point[0] * point[2] - 4 * point[2]; }

/* Both meshes hold a quadratic pressure exactly, so it must have no jump on any mode. */
static void a_continuous_pressure_has_no_jump_across_different_meshes(void **state) {
  (void)state;
  sheet larger = plate(5, 3, -1);
  larger.width = 0.47;
  const sheet others[] = {plate(4, 3, -1), larger};
  surface_side own = side_of(plate(7, 5, 1));
  const surface_modes *modes = modes_of(&own, 1000);
  double *field = sample(&own.face, quadratic), *here = components(modes, &own.face, field);
  for (int i = 0; i < COUNT_OF(others); i++) {
    surface_side other = side_of(others[i]);
    const surface_modes *projected = NULL;
    OK(surface_project(modes, &own.face, (double[3]){0}, &other, &projected, &f));
    double *beyond = sample(&other.face, quadratic);
    double *there = components(projected, &other.face, beyond);
    for (int k = 0; k < modes->count; k++) assert_below(fabs(here[k] - there[k]), 1e-12);
    free(beyond), free(there);
    surface_release(projected);
    surface_side_free(&other);
  }
  free(field), free(here);
  surface_release(modes);
  surface_side_free(&own);
}

/* The power that leaves by a local impedance is the integral of g p^2 / (rho c Z). */
static void weighted_modes_give_the_power_of_a_local_impedance(void **state) {
  (void)state;
  surface_side side = side_of(plate(6, 4, 1));
  const face *fc = &side.face;
  const surface_modes *modes = modes_of(&side, 1000), *weighted = NULL;
  double *g = NEW(double, fc->count), *field = sample(fc, quadratic), power = 0;
  for (int q = 0; q < fc->count; q++) {
    g[q] = fc->point[3 * q] < 0.1 ? 0.5 : 1.4;
    power += fc->weight[q] * g[q] * square(field[q]);
  }
  OK(surface_weigh(modes, &side, g, &weighted, &f));
  double *part = components(weighted, fc, field);
  assert_close(dense_dot(weighted->count, part, part), power, 1e-12);
  free(g), free(field), free(part);
  surface_release(weighted);
  surface_release(modes);
  surface_side_free(&side);
}

static int match_sheets(sheet first, sheet second, face_match *match) {
  surface_side sides[2] = {side_of(first), side_of(second)};
  int status = faces_match(&sides[0].face, &sides[1].face, match, &f);
  for (int i = 0; i < 2; i++) surface_side_free(&sides[i]);
  return status;
}

static void faces_meet_whole_in_part_or_after_a_translation(void **state) {
  (void)state;
  face_match match;
  sheet faceted = tube(17, 1, -1), moved = plate(4, 3, -1), half = plate(4, 3, -1);
  faceted.curved = 0;
  OK(match_sheets(tube(24, 2, 1), faceted, &match));
  assert_that(match.whole && norm3(match.shift) == 0);
  COPY(moved.origin, ((double[]){0.5, -2, 0.1}), 3);
  OK(match_sheets(plate(7, 5, 1), moved, &match));
  assert_below(distance3(match.shift, moved.origin), 1e-12);
  half.width /= 2;
  OK(match_sheets(plate(7, 5, 1), half, &match));
  assert_that(!match.whole && match.smaller == 1);
}

static void faces_that_do_not_face_each_other_are_refused(void **state) {
  (void)state;
  face_match match;
  sheet wider = tube(30, 2, -1), turned = plate(4, 3, -1);
  wider.radius = 0.204, wider.width = TWO_PI * wider.radius;
  turned.width = 0.2, turned.height = 0.3;
  assert_refused(match_sheets(tube(24, 2, 1), tube(30, 2, 1), &match), FAULT_INPUT, f.message,
                 "normals are not opposite");
  assert_refused(match_sheets(tube(24, 2, 1), wider, &match), FAULT_INPUT, f.message,
                 "do not face each other");
  assert_refused(match_sheets(plate(7, 5, 1), turned, &match), FAULT_INPUT, f.message,
                 "of the smaller");
  assert_refused(match_sheets(plate(7, 5, 1), plate(7, 0, -1), &match), FAULT_INPUT, f.message,
                 "plane mesh");
}

static void selection_marks_what_the_fields_need_and_keeps_pairs(void **state) {
  (void)state;
  const double wavenumber[] = {0, 1, 1, 2, 3, 4};
  const double projections[] = {1, 0, 0, 0, 0.02, 1e-4, 0, 0.5, 0, 0, 0, 0, 0, 0, 0, 1e-3, 0, 0};
  const double tolerance[] = {1e-2, 1e-4, 1e-7};
  const bool expected[3][6] = {{1, 1, 1, 0, 0, 0}, {1, 1, 1, 0, 1, 0}, {1, 1, 1, 1, 1, 0}};
  for (int i = 0; i < 3; i++) {
    bool needed[6] = {0};
    OK(surface_mark_needed(6, 3, projections, wavenumber, tolerance[i], needed, &f));
    assert_memory_equal(needed, expected[i], sizeof needed);
  }
}

enum { CANDIDATES = 120, LOW = 3, SIZE = LOW + CANDIDATES };

/* Low modes with random traces that decay slowly, above a half-space's inertia 1 / kappa. */
static void fill_survey(uint64_t seed, surface_survey *survey, double *wavenumber) {
  for (int k = 0; k < CANDIDATES; k++) {
    wavenumber[k] = 2 + k;
    survey->omega[LOW + k] = wavenumber[k];
    survey->trace[at(LOW + k, k, SIZE)] = sqrt(wavenumber[k]);
    for (int n = 0; n < LOW; n++) {
      survey->omega[n] = 0.3 * (n + 1);
      survey->trace[at(n, k, SIZE)] = (random_uniform(&seed) - 0.5) / pow(k + 1, 1.5);
    }
  }
}

/* t^T (Z + s A(s))^-1 t within some ports: what the face adds to the first mode's equation. */
static cplx reaction(const surface_survey *survey, int count, const double *ports, cplx z) {
  cplx s = 0.8 * I, sum = 0;
  cplx *matrix = NEW(cplx, at(0, count, count)), *flux = NEW(cplx, count);
  double *trace = NEW(double, at(0, count, SIZE));
  dense_multiply("NN", SIZE, count, CANDIDATES, 1, survey->trace, ports, 0, trace);
  for (int j = 0; j < count; j++) {
    flux[j] = trace[at(0, j, SIZE)];
    matrix[at(j, j, count)] = z;
    for (int i = 0; i < count; i++)
      for (int n = LOW; n < SIZE; n++)
        matrix[at(i, j, count)] +=
            s * trace[at(n, i, SIZE)] * trace[at(n, j, SIZE)] / (s * s + square(survey->omega[n]));
  }
  OK(dense_complex_solve(count, 1, matrix, flux, &f));
  for (int j = 0; j < count; j++) sum += trace[at(0, j, SIZE)] * flux[j];
  free(matrix), free(flux), free(trace);
  return sum;
}

static void a_few_ports_serve_every_impedance(void **state) {
  (void)state;
  const cplx impedance[] = {0, 0.006, 0.05 + 0.05 * I, 0.3 * I, 1, 3 - 2 * I, 100};
  double *all = NEW(double, at(0, CANDIDATES, CANDIDATES));
  for (int k = 0; k < CANDIDATES; k++) all[at(k, k, CANDIDATES)] = 1;
  for (uint64_t seed = 1; seed <= 3; seed++) {
    double omega[SIZE], wavenumber[CANDIDATES];
    surface_survey survey = {SIZE, CANDIDATES, 0, omega, NEW(double, SIZE *CANDIDATES), NULL, NULL};
    fill_survey(seed, &survey, wavenumber);
    selection_request request = {.wavenumber = wavenumber,
                                 .kept = 1,
                                 .coarse = CANDIDATES / 2,
                                 .band = 1,
                                 .tolerance = 1e-6,
                                 .impedance = 1};
    selection chosen;
    OK(surface_select(&survey, &request, &chosen, &f));
    assert_in_range(chosen.count, LOW, 7 * LOW);
    assert_that(chosen.quality.error[0] > 100 * chosen.quality.error[SURFACE_IMPEDANCES - 1]);
    for (int i = 0; i < COUNT_OF(impedance); i++)
      assert_below(cabs(reaction(&survey, chosen.count, chosen.coefficient, impedance[i]) -
                        reaction(&survey, CANDIDATES, all, impedance[i])),
                   1e-6);
    free(chosen.coefficient);
    free(survey.trace);
  }
  free(all);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(modes_have_the_wavenumbers_of_their_surface),
      cmocka_unit_test(each_piece_of_a_face_has_a_uniform_mode),
      cmocka_unit_test(a_point_takes_the_value_of_the_nearest_place),
      cmocka_unit_test(candidates_follow_a_slope_at_the_rim_and_are_reproducible),
      cmocka_unit_test(a_continuous_pressure_has_no_jump_across_different_meshes),
      cmocka_unit_test(weighted_modes_give_the_power_of_a_local_impedance),
      cmocka_unit_test(faces_meet_whole_in_part_or_after_a_translation),
      cmocka_unit_test(faces_that_do_not_face_each_other_are_refused),
      cmocka_unit_test(selection_marks_what_the_fields_need_and_keeps_pairs),
      cmocka_unit_test(a_few_ports_serve_every_impedance),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
