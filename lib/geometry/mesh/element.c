#include "geometry/mesh/element.h"

#include "base/memory.h"

static const char quadrangle[] = "0123", pyramid[] = "0123 014 124 234 304",
                  prism[] = "012 345 0143 1254 2035",
                  hexahedron[] = "0123 4567 0154 1265 2376 3047";

static const char triangle_middles[] = "01 12 20", quadrangle_middles[] = "01 12 23 30 0123";

static const element_type *find_type(const element_type *types, int count, int number) {
  for (int i = 0; i < count; i++)
    if (types[i].number == number) return &types[i];
  return NULL;
}

const element_type *element_of_gmsh(int number) {
  static const char of_pyramid[] = "01 03 04 12 14 23 24 34 0123",
                    of_prism[] = "01 02 03 12 14 25 34 35 45 0143 0352 1254",
                    of_hexahedron[] = "01 03 04 12 15 23 26 37 45 47 56 67 "
                                      "0321 0154 0473 1265 2376 4567 01234567";
  static const element_type types[] = {{4, 3, 4, 4, "", NULL},
                                       {11, 3, 4, 10, "01 12 20 30 32 31", NULL},
                                       {2, 2, 3, 3, "", NULL},
                                       {9, 2, 3, 6, triangle_middles, NULL},
                                       {1, 1, 2, 2, "", NULL},
                                       {8, 1, 2, 3, "01", NULL},
                                       {15, 0, 1, 1, "", NULL},
                                       {3, 2, 4, 4, "", quadrangle},
                                       {16, 2, 4, 8, quadrangle_middles, quadrangle},
                                       {10, 2, 4, 9, quadrangle_middles, quadrangle},
                                       {7, 3, 5, 5, "", pyramid},
                                       {19, 3, 5, 13, of_pyramid, pyramid},
                                       {14, 3, 5, 14, of_pyramid, pyramid},
                                       {6, 3, 6, 6, "", prism},
                                       {18, 3, 6, 15, of_prism, prism},
                                       {13, 3, 6, 18, of_prism, prism},
                                       {5, 3, 8, 8, "", hexahedron},
                                       {17, 3, 8, 20, of_hexahedron, hexahedron},
                                       {12, 3, 8, 27, of_hexahedron, hexahedron}};
  return find_type(types, COUNT_OF(types), number);
}

const element_type *element_of_vtk(int number) {
  static const char of_prism[] = "01 12 20 34 45 53 03 14 25 0143 1254 2035",
                    of_hexahedron[] = "01 12 23 30 45 56 67 74 04 15 26 37 "
                                      "0473 1265 0154 2376 0123 4567 01234567";
  static const element_type types[] = {{10, 3, 4, 4, "", NULL},
                                       {12, 3, 8, 8, "", hexahedron},
                                       {13, 3, 6, 6, "", prism},
                                       {14, 3, 5, 5, "", pyramid},
                                       {11, 3, 8, 8, "", "0132 4576 0154 1375 3267 2046"},
                                       {5, 2, 3, 3, "", NULL},
                                       {9, 2, 4, 4, "", quadrangle},
                                       {8, 2, 4, 4, "", "0132"},
                                       {3, 1, 2, 2, "", NULL},
                                       {1, 0, 1, 1, "", NULL},
                                       {21, 1, 2, 3, "01", NULL},
                                       {22, 2, 3, 6, triangle_middles, NULL},
                                       {23, 2, 4, 8, quadrangle_middles, quadrangle},
                                       {28, 2, 4, 9, quadrangle_middles, quadrangle},
                                       {24, 3, 4, 10, "01 12 20 03 13 23", NULL},
                                       {27, 3, 5, 13, "01 12 23 30 04 14 24 34", pyramid},
                                       {26, 3, 6, 15, of_prism, prism},
                                       {32, 3, 6, 18, of_prism, prism},
                                       {25, 3, 8, 20, of_hexahedron, hexahedron},
                                       {29, 3, 8, 27, of_hexahedron, hexahedron}};
  return find_type(types, COUNT_OF(types), number);
}

/* A word of digits: as a list, and as a set of bits. */
typedef struct corner_list {
  int count, corner[8];
  unsigned set;
} corner_list;

/* Its count is 0 at the end of the text. */
static corner_list next_word(const char **text) {
  corner_list word = {0};
  for (; **text && **text != ' '; ++*text)
    word.set |= 1U << (word.corner[word.count++] = **text - '0');
  *text += **text == ' ';
  return word;
}

/* The lesser area of a quadrangle's two halves, either side of the diagonal from corner `first`,
 * along the normal of the whole. It is negative if that diagonal lies outside. */
static double lesser_half(const corner_list *face, const int *node, const double *point,
                          int first) {
  double arm[4][3] = {{0}}, half[2][3], normal[3];
  const double *origin = point + at(0, node[face->corner[first]], 3);
  for (int k = 1; k < 4; k++)
    for (int d = 0; d < 3; d++)
      arm[k][d] = point[at(d, node[face->corner[(first + k) % 4]], 3)] - origin[d];
  for (int k = 0; k < 2; k++) cross3(arm[k + 1], arm[k + 2], half[k]);
  for (int d = 0; d < 3; d++) normal[d] = half[0][d] + half[1][d];
  return fmin(dot3(half[0], normal), dot3(half[1], normal));
}

int element_divide(const element_type *t, const int *node, const double *point,
                   int corner[ELEMENT_SIMPLICES][4]) {
  for (int k = 0; k < 4; k++) corner[0][k] = k;
  if (!t->faces) return 1;
  int count = 0, apex = 0;
  for (int k = 1; k < t->corners; k++)
    if (node[k] < node[apex]) apex = k;
  for (const char *text = t->faces; *text;) {
    corner_list face = next_word(&text);
    if (t->dimension == 3 && face.set >> apex & 1) continue;
    int first = 0;
    for (int k = 1; k < face.count; k++)
      if (node[face.corner[k]] < node[face.corner[first]]) first = k;
    if (t->dimension == 2 && point)
      first = lesser_half(&face, node, point, 1) > 1.01 * lesser_half(&face, node, point, 0);
    for (int k = 1; k + 1 < face.count; k++, count++) {
      for (int i = 0; i < 3; i++)
        corner[count][i] = face.corner[(first + (i ? k + i - 1 : 0)) % face.count];
      corner[count][3] = apex;
    }
  }
  return count;
}

/* The corners of the least edge, face or whole that holds both of a pair. */
static corner_list carrier(const element_type *t, int a, int b) {
  unsigned pair = 1U << a | 1U << b;
  for (const char *text = t->middles; *text;) {
    corner_list word = next_word(&text);
    if ((word.set & pair) == pair) return word;
  }
  return (corner_list){4, {0, 1, 2, 3}, 0xf}; /* the base of VTK's pyramid */
}

int element_middle(const element_type *t, int a, int b) {
  unsigned pair = 1U << a | 1U << b;
  const char *text = t->middles;
  for (int k = t->corners; k < t->nodes; k++)
    if ((next_word(&text).set & pair) == pair) return k;
  return -1;
}

/* The serendipity functions at the centre of a face are 1/2 for its edges, and at that of a
 * hexahedron 1/4. They are -1/4 for the corners of either. */
void element_missing_middle(const element_type *t, const int *node, const double *point, int a,
                            int b, double middle[3]) {
  corner_list whole = carrier(t, a, b);
  const char *text = t->middles;
  ZERO(middle, 3);
  for (int k = 0; k < whole.count; k++)
    add3(middle, -0.25, point + at(0, node[whole.corner[k]], 3));
  for (int k = t->corners; k < t->nodes; k++)
    if ((next_word(&text).set & ~whole.set) == 0)
      add3(middle, 2.0 / whole.count, point + at(0, node[k], 3));
}
