/* The reader of Gmsh files, on what Gmsh would not write: damage, false counts and limits. */
#include "geometry/mesh/gmsh.h"
#include "support/box_mesh.h"
#include "support/check.h"

#include <locale.h>
#include <stdio.h>

#define HEAD "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
#define NEW_HEAD "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n"
#define NODES "$Nodes\n5\n1 0 0 0\n2 1.5 0 0\n3 0 1 0\n4 0 0 1\n5 0.25 0.25 0\n$EndNodes\n"
#define ELEMENTS(lines) "$Elements\n" lines "$EndElements\n"
#define TETRAHEDRON ELEMENTS("1\n1 4 2 0 1 1 2 3 4\n")

static const mesh *parse(const char *bytes, size_t size) {
  fault f;
  const mesh *m = NULL;
  assert_ok(gmsh_parse(bytes, size, 1, &m, &f), f.message);
  return m;
}

static void expect_refusal(const char *text, const char *cause) {
  fault f;
  const mesh *m = NULL;
  assert_refused(gmsh_parse(text, strlen(text), 1, &m, &f), FAULT_INPUT, f.message, cause);
  assert_null(m);
}

static void each_fault_is_named(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"", "not a Gmsh mesh"},
      {"solid cube\nfacet normal 0 0 1\n", "not a Gmsh mesh"},
      {"$MeshFormat\n3 0 8\n$EndMeshFormat\n", "version 3 is unsupported"},
      {HEAD NODES, "no elements"},
      {HEAD NODES ELEMENTS("1\n1 1 2 0 1 1 2\n"), "no triangles or tetrahedra"},
      {HEAD NODES ELEMENTS("1\n1 21 2 0 1 1 2 3 4 5\n"),
       "line 14, in $Elements: unsupported element type 21 (of order 3 or more)"},
      {HEAD NODES ELEMENTS("1\n1 4 2 0 1 1 2 3 9\n"), "node 9, which is not in $Nodes"},
      {HEAD NODES ELEMENTS("1\n1 4 2 0 1 1 2 3 5\n"), "at (0.4375, 0.3125, 0) m: it is flat"},
      {HEAD NODES ELEMENTS("1\n1 2 2 0 1 1 2 2\n"), "it is flat"},
      {HEAD NODES ELEMENTS("2\n1 2 2 0 1 1 2 3\n2 2 2 0 1 1 2 5\n"), "the two overlap"},
      {HEAD NODES ELEMENTS("1\n1 9 2 0 1 1 2 3 3 1 2\n"), "its curved edges cross"},
      {HEAD NODES ELEMENTS("2\n1 2 0 1 2 3\n2 9 0 1 2 3 4 5 5\n"), "a mix of linear and quadratic"},
      {HEAD NODES ELEMENTS("1\n1 2 2 0 1 2 3 4\n"), "not in a plane x, y or z = constant"},
      {HEAD NODES "$Nodes\n1\n2 1 0 0\n$EndNodes\n", "node 2 comes again at another place"},
      {HEAD "$Nodes\n2\n1 0 0 0\n1 1 0 0\n$EndNodes\n", "node 1 comes twice"},
      {HEAD "$Nodes\n1\n1 0 nan 0\n$EndNodes\n", "not finite"},
      {HEAD "$Nodes\n1\n1 0 0,5 0\n$EndNodes\n", "'0,5' is not a number"},
      {HEAD "$Nodes\n3\n1 0 0 0\n2 1e200 0 0\n3 0 1 0\n$EndNodes\n" ELEMENTS("1\n1 2 0 1 2 3\n"),
       "past the limit"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) expect_refusal(cases[i][0], cases[i][1]);
}

/* None of these may allocate what it claims. */
static void false_counts_are_refused(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {HEAD "$Nodes\n999999999999\n1 0 0 0\n$EndNodes\n", "over the limit of 20000000"},
      {HEAD "$Nodes\n19000000\n1 0 0 0\n$EndNodes\n", "count of 19000000 nodes is false"},
      {HEAD "$Nodes\n-1\n$EndNodes\n", "is false"},
      {HEAD "$Nodes\n2\n1 0 0 0\n$EndNodes\n" TETRAHEDRON, "ends before its counts"},
      {HEAD "$Nodes\n1\n1 0 0 0\n2 0 0 0\n$EndNodes\n", "does not end where its counts"},
      {HEAD NODES ELEMENTS("19000000\n1 4 2 0 1 1 2 3 4\n"), "elements is false"},
      {HEAD NODES ELEMENTS("1\n1 4 2000000000 0 1 1 2 3 4\n"), "count of tags"},
      {HEAD "$PhysicalNames\n10001\n", "over the limit of 10000"},
      {HEAD NODES "$NodeData\n1\n\"T\"\n0\n3\n0\n1\n19000000\n1 1\n$EndNodeData\n",
       "values is false"},
      {NEW_HEAD "$Entities\n0 0 0 2000000\n$EndEntities\n", "over the limit of 1000000"},
      {NEW_HEAD "$Nodes\n1 1 1 1\n3 1 0 900000000\n1\n0 0 0\n$EndNodes\n", "a block's count"},
      {NEW_HEAD "$Nodes\n1 2 1 1\n3 1 0 1\n1\n0 0 0\n$EndNodes\n", "its blocks hold 1"},
      {NEW_HEAD "$Nodes\n99999999999999999999 1 1 1\n$EndNodes\n", "count of blocks"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) expect_refusal(cases[i][0], cases[i][1]);
}

static void names_and_fields_have_limits(void **state) {
  (void)state;
  char text[8192];
  (void)snprintf(text, sizeof text, HEAD "$PhysicalNames\n1\n3 1 \"%0256d\"\n$EndPhysicalNames\n",
                 0);
  expect_refusal(text, "limit of 255 bytes");
  size_t used = (size_t)snprintf(text, sizeof text, HEAD NODES);
  for (int i = 0; i <= MESH_MOST_FIELDS; i++)
    used += (size_t)snprintf(text + used, sizeof text - used,
                             "$NodeData\n1\n\"%d\"\n0\n3\n0\n1\n0\n$EndNodeData\n", i);
  expect_refusal(text, "more fields than the limit of 64");
}

/* Only the cuts just after a section that follows the nodes and elements leave a mesh. */
static void a_file_cut_anywhere_is_refused(void **state) {
  (void)state;
  char *text = box_mesh_text(&(box_mesh){.cells = {2, 1}, .size = {1, 0.3}, .curved = true});
  size_t whole = (size_t)(strstr(text, "$EndElements") - text) + strlen("$EndElements");
  for (size_t length = strlen(text) - 2; length > strlen("$MeshFormat\n2.2 0 8"); length--) {
    text[length] = 0;
    if (length == whole || length == whole + 1) mesh_release(parse(text, length));
    else expect_refusal(text, "truncated");
  }
  free(text);
}

static char *put_big_endian(char *next, uint64_t value, int bytes) {
  for (int i = bytes - 1; i >= 0; i--) *next++ = (char)(value >> 8 * i);
  return next;
}

static void big_endian_file_is_read(void **state) {
  (void)state;
  static const uint64_t two = 0x4000000000000000U;
  static const uint64_t element[] = {2, 1, 1, 1, 7, 1, 2, 3};
  char bytes[512];
  char *next = put_big_endian(stpcpy(bytes, "$MeshFormat\n2.2 1 8\n"), 1, 4);
  next = stpcpy(next, "\n$EndMeshFormat\n$Nodes\n3\n");
  for (int node = 0; node < 3; node++) {
    next = put_big_endian(next, (uint64_t)node + 1, 4);
    for (int d = 0; d < 3; d++) next = put_big_endian(next, node == d + 1 ? two : 0, 8);
  }
  next = stpcpy(next, "\n$EndNodes\n$Elements\n1\n");
  for (int i = 0; i < COUNT_OF(element); i++) next = put_big_endian(next, element[i], 4);
  next = stpcpy(next, "\n$EndElements\n");
  const mesh *m = parse(bytes, (size_t)(next - bytes));
  assert_that(m->cell_count == 1 && m->bounds.high[1] == 2 && m->regions.group->tag == 7);
  mesh_release(m);
}

static void node_data_must_be_scalar_and_cover_the_cells(void **state) {
  (void)state;
  static const char text[] =
      HEAD "$Comments\nany $ text\n$EndComments\n" NODES TETRAHEDRON
           "$NodeData\n1\n\"T\"\n0\n3\n0\n1\n4\n4 4\n3 3\n2 1.5D-3\n1 1\n$EndNodeData\n"
           "$NodeData\n1\n\"part\"\n0\n3\n0\n1\n1\n1 1\n$EndNodeData\n"
           "$NodeData\n1\n\"u\"\n0\n3\n0\n3\n1\n1 1 2 3\n$EndNodeData\n";
  fault f;
  const mesh_field *field;
  const mesh *m = parse(text, strlen(text));
  assert_ok(mesh_find_field(m, "T", &field, &f), f.message);
  assert_that(field->value[1] == 1.5e-3 && field->value[3] == 4);
  assert_refused(mesh_find_field(m, "part", &field, &f), FAULT_INPUT, f.message, "no value at");
  assert_refused(mesh_find_field(m, "u", &field, &f), FAULT_INPUT, f.message, "3 components");
  assert_refused(mesh_find_field(m, "t", &field, &f), FAULT_INPUT, f.message, "'T', 'part', 'u'");
  mesh_release(m);
}

/* The build compiles this locale into its own folder. */
static void a_host_with_decimal_commas_changes_nothing(void **state) {
  (void)state;
  char folder[PATH_SIZE];
  const char *build = getenv("THF_BUILD");
  (void)snprintf(folder, sizeof folder, "%s/locale", build ? build : "build");
  assert_that(setenv("LOCPATH", folder, 1) == 0 && setlocale(LC_NUMERIC, "de_DE"));
  const mesh *m = parse(HEAD NODES TETRAHEDRON, strlen(HEAD NODES TETRAHEDRON));
  assert_that(m->bounds.high[0] == 1.5);
  mesh_release(m);
  expect_refusal(HEAD NODES ELEMENTS("1\n1 4 2 0 1 1 2 3 5\n"), "0.4375");
  assert_that(strtod("1,5", NULL) == 1.5 && setlocale(LC_NUMERIC, "C"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_fault_is_named),
      cmocka_unit_test(false_counts_are_refused),
      cmocka_unit_test(names_and_fields_have_limits),
      cmocka_unit_test(a_file_cut_anywhere_is_refused),
      cmocka_unit_test(big_endian_file_is_read),
      cmocka_unit_test(node_data_must_be_scalar_and_cover_the_cells),
      cmocka_unit_test(a_host_with_decimal_commas_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
