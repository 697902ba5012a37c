/* Seeded meshes of every type of cell from arrays, in any numbering: their simplices must fill the
 * box, conform, and keep curved edges. Fields on them must come across exactly. */
#include "geometry/mesh/transfer.h"
#include "support/check.h"

enum {
  CELLS = 3,
  SIDE = 2 * CELLS + 1,
  NODES = SIDE * SIDE * SIDE,
  MOST = 6 * CELLS * CELLS * CELLS
};

/* Corners of a brick, in half steps. The last is its centre. */
static const int brick[9][3] = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}, {0, 0, 2},
                                {2, 0, 2}, {2, 2, 2}, {0, 2, 2}, {1, 1, 1}};

/* VTK's types, with the corners of the elements in a brick, and those that each further node is the
 * middle of, as VTK's manual numbers them. */
#define HEXAHEDRON_EDGES "01 12 23 30 45 56 67 74 04 15 26 37"
#define PRISM_EDGES "01 12 20 34 45 53 03 14 25"
static const struct kind {
  int type;
  const char *elements, *middles;
} kinds[] = {{12, "01234567", ""},
             {11, "01324576", ""},
             {13, "012456 023467", ""},
             {14, "01238 45678 01548 12658 23768 30478", ""},
             {25, "01234567", HEXAHEDRON_EDGES},
             {29, "01234567", HEXAHEDRON_EDGES " 0374 1265 0154 3267 0123 4567 01234567"},
             {26, "012456 023467", PRISM_EDGES},
             {32, "012456 023467", PRISM_EDGES " 0143 1254 2035"}};

typedef struct grid {
  double point[NODES][3];
  int number[NODES], type[MOST], node[MOST * ELEMENT_NODES], entries;
  element_arrays arrays;
} grid;

static const char *after_word(const char *text) {
  text += strcspn(text, " ");
  return text + (*text == ' ');
}

/* The node in the middle of some corners of an element. */
static void add_node(grid *g, int cell, const char *element, const char *corners, int count) {
  int index = 0;
  for (int d = 0; d < 3; d++, cell /= CELLS) {
    int sum = 0;
    for (int k = 0; k < count; k++) sum += brick[element[corners[k] - '0'] - '0'][d];
    index = SIDE * index + 2 * (cell % CELLS) + sum / count;
  }
  g->node[g->entries++] = g->number[index];
}

/* The unit cube, sheared by z += bend x^2, which keeps its volume. */
static void make_grid(const struct kind *kind, double bend, uint64_t seed, grid *g) {
  g->arrays = (element_arrays){NODES, *g->point, 0, g->type, g->node};
  g->entries = 0;
  for (int i = 0; i < NODES; i++) {
    int other = (int)(random_uniform(&seed) * (i + 1));
    g->number[i] = g->number[other];
    g->number[other] = i;
  }
  for (int i = 0; i < NODES; i++) {
    double *x = g->point[g->number[i]];
    for (int d = 2, rest = i; d >= 0; d--, rest /= SIDE) x[d] = rest % SIDE / (SIDE - 1.0);
    x[2] += bend * square(x[0]);
  }
  for (int cell = 0; cell < CELLS * CELLS * CELLS; cell++)
    for (const char *element = kind->elements; *element; element = after_word(element)) {
      g->type[g->arrays.count++] = kind->type;
      for (size_t k = 0; k < strcspn(element, " "); k++)
        add_node(g, cell, element, &"01234567"[k], 1);
      for (const char *middle = kind->middles; *middle; middle = after_word(middle))
        add_node(g, cell, element, middle, (int)strcspn(middle, " "));
    }
}

static const mesh *mesh_of(const grid *g) {
  fault f;
  const mesh *m;
  assert_ok(mesh_of_arrays(&g->arrays, NULL, 0, NULL, &m, &f), f.message);
  return m;
}

static void simplices_fill_the_box_and_conform(void **state) {
  (void)state;
  static grid g;
  simplex_rule rule = simplex_quadrature(3);
  for (int trial = 0; trial < 5 * COUNT_OF(kinds); trial++) {
    const struct kind *kind = &kinds[trial % COUNT_OF(kinds)];
    double bend = *kind->middles ? 0.3 : 0, volume = 0, height = 0;
    make_grid(kind, bend, (uint64_t)trial, &g);
    const mesh *m = mesh_of(&g);
    for (int cell = 0; cell < m->cell_count; cell++)
      for (int q = 0; q < rule.count; q++) {
        simplex s = mesh_cell(m, cell);
        chart c = simplex_chart(&s, rule.lambda[q]);
        volume += rule.weight[q] * c.measure;
        height += rule.weight[q] * c.measure * c.point[2];
      }
    assert_close(volume, 1, 1e-13);
    assert_close(height, 0.5 + bend / 3, 1e-13);
    assert_int_equal(m->wall_count, 12 * CELLS * CELLS);
    assert_that(m->cautions.count == 0 && m->piece_count == 1);
    assert_that(m->element_count == g.arrays.count && mesh_given_nodes(m) == NODES);
    mesh_release(m);
  }
}

static double linear(const double *x) { return 1 + x[0] - 2 * x[1] + 3 * x[2]; }

static void a_linear_field_comes_across_from_every_type(void **state) {
  (void)state;
  static grid from, to;
  double given[NODES], found[NODES], uncovered;
  fault f;
  make_grid(kinds, 0, 1, &to);
  for (int i = 0; i < NODES; i++)
    for (int d = 0; d < 3; d++) to.point[i][d] = 0.07 + 0.9 * to.point[i][d];
  const mesh *m = mesh_of(&to);
  for (int k = 0; k <= COUNT_OF(kinds); k++) {
    bool cloud = k == COUNT_OF(kinds);
    make_grid(&kinds[cloud ? 0 : k], 0, (uint64_t)k, &from);
    if (cloud) from.arrays.count = 0;
    for (int i = 0; i < NODES; i++) given[i] = linear(from.point[i]);
    assert_ok(
        mesh_transfer(m, &(foreign_field){from.arrays, false, given, NULL}, found, &uncovered, &f),
        f.message);
    for (int i = 0; i < NODES; i++)
      assert_below(fabs(found[i] - linear(to.point[i])), cloud ? 1e-5 : 1e-13);
    assert_that(uncovered == 0);
  }
  mesh_release(m);
}

static void bad_arrays_are_named(void **state) {
  (void)state;
  static grid g;
  static const int group[MOST] = {1};
  static const char *const names[] = {"a", "a"};
  fault f;
  const mesh *m = NULL;
  make_grid(kinds, 0, 1, &g);
  assert_refused(mesh_of_arrays(&g.arrays, group, 1, names, &m, &f), FAULT_INPUT, f.message,
                 "groups[0] is 1");
  assert_refused(mesh_of_arrays(&g.arrays, group, 2, names, &m, &f), FAULT_INPUT, f.message,
                 "'a' comes twice");
  g.node[9] = NODES;
  assert_refused(mesh_of_arrays(&g.arrays, NULL, 0, NULL, &m, &f), FAULT_INPUT, f.message,
                 "element 1 has node 343");
  g.type[0] = 42;
  assert_refused(mesh_of_arrays(&g.arrays, NULL, 0, NULL, &m, &f), FAULT_INPUT, f.message,
                 "types[0] is 42");
  assert_null(m);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(simplices_fill_the_box_and_conform),
                                     cmocka_unit_test(a_linear_field_comes_across_from_every_type),
                                     cmocka_unit_test(bad_arrays_are_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
