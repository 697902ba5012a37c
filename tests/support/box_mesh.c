#include "box_mesh.h"

#include "check.h"
#include "dispersion.h"
#include "geometry/mesh/mesh.h"

#include <stdio.h>
#include <unistd.h>

/* Nodes lie on a lattice of half cells, so an edge's middle has the mean of its ends' numbers. */
typedef struct lattice {
  const box_mesh *box;
  int dimension, points[3], stride[3], count; /* of one copy */
  int *tag;
  uint64_t seed;
  int elements;
  FILE *stream;
} lattice;

static int index_along(const lattice *l, int node, int axis) {
  return node % l->count / l->stride[axis] % l->points[axis];
}

static void position(const lattice *l, int node, double x[3]) {
  int copy = node / l->count;
  for (int d = 0; d < 3; d++)
    x[d] = l->box->size[d] * index_along(l, node, d) / imax(1, l->points[d] - 1);
  x[1] += 2 * copy * l->box->size[1];
  if (l->box->warp) l->box->warp(x);
}

static void shuffle(lattice *l, int count, int *item) {
  for (int i = count - 1; l->box->shuffle && i > 0; i--) {
    int j = (int)(random_uniform(&l->seed) * (i + 1));
    int kept = item[i];
    item[i] = item[j];
    item[j] = kept;
  }
}

static void put_element(lattice *l, int dimension, int group, const int *corner) {
  static const int type[4][2] = {{0, 0}, {1, 8}, {2, 9}, {4, 11}};
  (void)fprintf(l->stream, "%d %d 2 %d 1", ++l->elements, type[dimension][l->box->curved], group);
  for (int k = 0; k <= dimension; k++) (void)fprintf(l->stream, " %d", l->tag[corner[k]]);
  for (int e = 0; l->box->curved && e < simplex_edges(dimension); e++)
    (void)fprintf(l->stream, " %d",
                  l->tag[(corner[simplex_edge[e][0]] + corner[simplex_edge[e][1]]) / 2]);
  (void)fputc('\n', l->stream);
}

static void put_side(lattice *l, const int *corner, int group, int axis, int index) {
  int side[4] = {0};
  int count = 0;
  for (int k = 0; k <= l->dimension; k++)
    if (index_along(l, corner[k], axis) == index) side[count++] = corner[k];
  if (count == l->dimension) put_element(l, count - 1, group, side);
}

/* Kuhn's simplices: one for each path along the axes from a cube's first corner to its last. */
static void put_cube(lattice *l, int first) {
  static const int path[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  for (int p = 0; p < (l->dimension == 2 ? 2 : 6); p++) {
    int corner[4] = {first};
    for (int k = 0; k < 3; k++) corner[k + 1] = corner[k] + 2 * l->stride[path[p][k]];
    shuffle(l, l->dimension + 1, corner);
    put_element(l, l->dimension, 10, corner);
    put_element(l, l->dimension, index_along(l, first, 0) < l->box->cells[0] ? 11 : 12, corner);
    put_side(l, corner, 1, 0, 0);
    put_side(l, corner, 2, 0, l->points[0] - 1);
    put_side(l, corner, 3, 1, 0);
  }
}

static char *element_text(lattice *l, int nodes) {
  char *text = NULL;
  size_t size;
  l->stream = open_memstream(&text, &size);
  for (int node = 0; node < nodes; node++) {
    bool starts_cube = true;
    for (int d = 0; d < l->dimension; d++)
      starts_cube &= index_along(l, node, d) % 2 == 0 && index_along(l, node, d) < l->points[d] - 1;
    if (starts_cube) put_cube(l, node);
  }
  (void)fclose(l->stream);
  return text;
}

static void put_nodes(const lattice *l, int nodes, int coordinates, FILE *stream) {
  for (int node = 0; node < nodes; node++) {
    double x[3] = {0};
    position(l, node, x);
    (void)fprintf(stream, "\n%d", l->tag[node]);
    for (int d = 0; d < coordinates; d++) (void)fprintf(stream, " %.17g", x[d]);
  }
}

char *box_mesh_text(const box_mesh *box) {
  lattice l = {.box = box, .dimension = box->cells[2] ? 3 : 2, .count = 1, .seed = box->shuffle};
  for (int d = 0; d < 3; d++) {
    l.stride[d] = l.count;
    l.count *= l.points[d] = 2 * box->cells[d] + 1;
  }
  int nodes = l.count * (1 + box->copies);
  l.tag = NEW(int, nodes);
  assert_that(l.tag);
  for (int node = 0; node < nodes; node++) l.tag[node] = 1 + node * (box->shuffle ? 3 : 1);
  shuffle(&l, nodes, l.tag);
  char *elements = element_text(&l, nodes);
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  (void)fputs("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n6\n", stream);
  const char *name[] = {"1 \"in\"",   "2 \"out\"",   "3 \"bottom\"",
                        "10 \"all\"", "11 \"left\"", "12 \"right\""};
  for (int g = 0; g < COUNT_OF(name); g++)
    (void)fprintf(stream, "%d %s\n", l.dimension - (g < 3), name[g]);
  (void)fprintf(stream, "$EndPhysicalNames\n$Nodes\n%d", nodes);
  put_nodes(&l, nodes, 3, stream);
  (void)fprintf(stream, "\n$EndNodes\n$Elements\n%d\n%s$EndElements\n", l.elements, elements);
  (void)fprintf(stream, "$NodeData\n1\n\"x\"\n1\n0\n3\n0\n1\n%d", nodes);
  put_nodes(&l, nodes, 1, stream);
  (void)fputs("\n$EndNodeData\n", stream);
  (void)fclose(stream);
  free(elements);
  free(l.tag);
  return text;
}

void write_file(const char *path, const char *bytes, size_t size) {
  FILE *stream = fopen(path, "wb");
  assert_that(stream && fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0);
}

void temporary_file(char path[PATH_SIZE]) {
  const char *folder = getenv("TMPDIR");
  (void)snprintf(path, PATH_SIZE, "%s/thermoframe-XXXXXX", folder ? folder : "/tmp");
  int file = mkstemp(path);
  assert_that(file >= 0 && close(file) == 0);
}

thf_mesh *box_mesh_read(rig *r, const box_mesh *box) {
  char path[PATH_SIZE];
  char *text = box_mesh_text(box);
  thf_mesh *m = NULL;
  temporary_file(path);
  write_file(path, text, strlen(text));
  assert_done(r->error, thf_mesh_read(path, 1, &m, r->error));
  assert_done(r->error, thf_mesh_set_gas(m, NULL, AIR_SPEED, AIR_DENSITY, 1.4, r->error));
  unlink(path);
  free(text);
  return m;
}

void rig_mesh(rig *r, const char *name, thf_mesh *m, int order) {
  thf_frame *frame = NULL;
  assert_done(r->error, thf_frame_mesh(m, order, &frame, r->error));
  rig_subdomain(r, name, frame);
  thf_mesh_destroy(m);
}

thf_site *rig_point_in_space(rig *r, const char *subdomain, double x, double y, double z) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_point(subdomain, x, y, z, &site, r->error));
  assert_done(r->error, thf_site_set_direction(site, 1, 0, 0, r->error));
  return site;
}

thf_site *rig_region(rig *r, const char *subdomain, const char *name) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_region(subdomain, name, &site, r->error));
  return site;
}
