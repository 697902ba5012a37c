#include "geometry/mesh/gmsh.h"

#include "base/file.h"
#include "geometry/mesh/sections.h"

static const size_t largest_file = 4000000000U;

static void read_format(msh_file *file) {
  scanner *s = &file->scan;
  double version = scan_real(s);
  s->swapped = false;
  file->binary = scan_int(s) != 0;
  s->size_bytes = scan_int(s);
  file->version = version == 4.1 ? MSH_4_1 : version == 4 ? MSH_4_0 : MSH_2;
  if (file->version == MSH_2 && !(version >= 2 && version <= 2.2))
    SCAN_FAIL(s, "version %g is unsupported; save with 'gmsh -format msh41' or msh22", version);
  if (!file->binary) return;
  if (s->size_bytes != 8 && !(s->size_bytes == 4 && file->version != MSH_2))
    SCAN_FAIL(s, "binary numbers of %d bytes are unsupported", s->size_bytes);
  scan_line_end(s, true);
  int one = scan_int(s);
  s->swapped = one == 1 << 24;
  if (one != 1 && !s->swapped) SCAN_FAIL(s, "the mark of byte order is damaged");
}

static void read_names(msh_file *file) {
  scanner *s = &file->scan;
  int count = scan_count(s, scan_size(s), "groups", 3, MESH_MOST_GROUPS);
  for (int i = 0; i < count && !s->status; i++) {
    char name[MESH_LONGEST_NAME + 1];
    int dimension = scan_int(s);
    int tag = abs(scan_int(s));
    scan_name(s, name);
    if (dimension < 0 || dimension > 3) SCAN_FAIL(s, "a group has dimension %d", dimension);
    else if (file->draft.layer[dimension].name_count == MESH_MOST_GROUPS)
      SCAN_FAIL(s, "there are more groups than the limit of %d", MESH_MOST_GROUPS);
    if (!s->status) s->status = draft_add_name(&file->draft, dimension, tag, name, s->f);
  }
}

/* False if the section is of no use here. */
static bool read_section(msh_file *file) {
  const char *name = file->scan.section;
  if (strcmp(name, "PhysicalNames") == 0) read_names(file);
  else if (strcmp(name, "Entities") == 0) msh_read_entities(file, false);
  else if (strcmp(name, "PartitionedEntities") == 0) msh_read_entities(file, true);
  else if (strcmp(name, "Nodes") == 0) msh_read_nodes(file, false);
  else if (strcmp(name, "ParametricNodes") == 0) msh_read_nodes(file, true);
  else if (strcmp(name, "Elements") == 0) msh_read_elements(file);
  else if (strcmp(name, "NodeData") == 0) msh_read_data(file, NODE_DATA);
  else if (strcmp(name, "ElementData") == 0) msh_read_data(file, ELEMENT_DATA);
  else if (strcmp(name, "ElementNodeData") == 0) msh_read_data(file, ELEMENT_NODE_DATA);
  else if (strcmp(name, "Periodic") == 0) msh_read_periodic(file);
  else return false;
  return true;
}

static int read_sections(msh_file *file, fault *f) {
  scanner *s = &file->scan;
  if (strncmp(s->next, "\xef\xbb\xbf", 3) == 0) s->next += 3;
  while (scan_open(s)) {
    bool format = strcmp(s->section, "MeshFormat") == 0;
    if (format) read_format(file);
    if (format || (file->version && read_section(file))) scan_close(s);
    else scan_skip(s);
  }
  if (!file->version)
    return FAIL(f, FAULT_INPUT,
                "this is not a Gmsh mesh of version 2.2, 4.0 or 4.1: it has no "
                "$MeshFormat in ASCII or UTF-8");
  CHECK(s->status);
  if (file->element_count > 0) return msh_check_partitions(file, f);
  return FAIL(f, FAULT_INPUT, "the file has no elements: it is truncated, or was never meshed");
}

static int read_mesh(msh_file *file, double scale, mesh *m, fault *f) {
  CHECK(read_sections(file, f));
  m->node_count = m->node_capacity = file->node_count;
  m->node = NEW(double, at(0, m->node_count, 3));
  if (!m->node) return FAIL_MEMORY(f);
  for (int i = 0; i < m->node_count; i++) add3(m->node + at(0, i, 3), scale, file->node[i].point);
  CHECK(draft_complete(&file->draft, m, f));
  CHECK(msh_take_fields(file, m, f));
  return msh_caution_omissions(file, m, f);
}

int gmsh_parse(const char *bytes, size_t size, double scale, const mesh **result, fault *f) {
  c_locale scope;
  CHECK(c_locale_enter(&scope, f));
  msh_file file = {.scan = {.start = bytes, .next = bytes, .end = bytes + size, .f = f}};
  mesh *m = mesh_new();
  int status = m ? read_mesh(&file, scale, m, f) : FAIL_MEMORY(f);
  if (status) mesh_release(m);
  else *result = m;
  draft_free(&file.draft);
  for (int i = 0; i < file.data_count; i++) {
    free(file.data[i].name);
    free(file.data[i].value);
  }
  free(file.node);
  free(file.by_tag);
  free(file.entity);
  arena_free(&file.scratch);
  c_locale_leave(&scope);
  return status;
}

int gmsh_read(const char *path, double scale, const mesh **result, fault *f) {
  char *bytes;
  size_t size;
  CHECK(require_positive("scale", scale, f));
  CHECK(file_read(path, largest_file, &bytes, &size, f));
  int status = gmsh_parse(bytes, size, scale, result, f);
  if (status) fault_prefix(f, "%s", path);
  free(bytes);
  return status;
}
