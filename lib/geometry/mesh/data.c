/* The fields of an MSH file. They are read as lists, and put on the mesh once that is complete. */
#include "geometry/mesh/sections.h"

/* A name that comes again is another partition or a later time, and its values hold. */
static msh_data *data_named(msh_file *file, const char *name, int components, bool on_elements) {
  scanner *s = &file->scan;
  msh_data *data = file->data;
  while (data < file->data + file->data_count && strcmp(data->name, name) != 0) data++;
  if (data == file->data + MESH_MOST_FIELDS)
    SCAN_FAIL(s, "there are more fields than the limit of %d", MESH_MOST_FIELDS);
  if (s->status) return NULL;
  if (!data->name && (data->name = scan_allocated(s, text_copy(name)))) file->data_count++;
  if (data->on_elements != on_elements) data->count = 0;
  data->components = components;
  data->on_elements = on_elements;
  return s->status ? NULL : data;
}

static void add_value(scanner *s, msh_data *data, tagged_value value) {
  tagged_value *grown =
      memory_grow(data->value, &data->capacity, (ptrdiff_t)data->count + 1, sizeof *grown);
  if (!scan_allocated(s, grown)) return;
  data->value = grown;
  grown[data->count++] = value;
}

void msh_read_data(msh_file *file, data_section section) {
  enum { MOST_TAGS = 100, COMPONENTS = 1, ITEMS = 2 };
  scanner *s = &file->scan;
  char name[2][MESH_LONGEST_NAME + 1] = {""};
  int integer[MOST_TAGS] = {0};
  for (int i = 0, n = scan_count(s, scan_int(s), "tags", 1, MOST_TAGS); i < n; i++)
    scan_name(s, name[i > 0]);
  for (int n = scan_count(s, scan_int(s), "tags", 1, MOST_TAGS); n > 0; n--) scan_real(s);
  for (int i = 0, n = scan_count(s, scan_int(s), "tags", 1, MOST_TAGS); i < n; i++)
    integer[i] = scan_int(s);
  int components = scan_count(s, integer[COMPONENTS], "components", 0, MOST_TAGS);
  int count = scan_count(s, integer[ITEMS], "values", 1 + components, MESH_MOST_NODES);
  msh_data *data = data_named(file, name[0], components, section != NODE_DATA);
  scan_line_end(s, file->binary);
  for (int i = 0; data && i < count && !s->status; i++) {
    tagged_value mean = {scan_int(s), 0};
    int nodes = section == ELEMENT_NODE_DATA ? scan_count(s, scan_int(s), "nodes", 1, 1000) : 1;
    for (int k = 0; k < nodes * components; k++) mean.value += scan_real(s) / nodes;
    if (components == 1 && nodes > 0) add_value(s, data, mean);
  }
}

static int by_element_tag(const void *a, const void *b) {
  int64_t x = ((const draft_element *)a)->tag, y = ((const draft_element *)b)->tag;
  return (x > y) - (x < y);
}

static int by_tag_and_place(const void *a, const void *b) {
  int order = by_element_tag(a, b);
  return order ? order : ((const draft_element *)a)->first - ((const draft_element *)b)->first;
}

/* Sorts the cells' elements by tag. Of those with one tag, the last in the file holds. */
static void index_elements(draft_layer *l) {
  qsort(l->element, (size_t)l->count, sizeof *l->element, by_tag_and_place);
  for (int e = l->count - 2; e >= 0; e--)
    if (l->element[e].tag == l->element[e + 1].tag) l->element[e].index = l->element[e + 1].index;
}

static int find_element(const draft_layer *l, int tag) {
  const draft_element *found = bsearch(&(draft_element){.tag = tag}, l->element, (size_t)l->count,
                                       sizeof *found, by_element_tag);
  return found ? found->index : -1;
}

int msh_take_fields(msh_file *file, mesh *m, fault *f) {
  if (file->data_count == 0) return 0;
  draft_layer *cells = &file->draft.layer[m->dimension];
  if (!(m->field = NEW(mesh_field, file->data_count))) return FAIL_MEMORY(f);
  index_elements(cells);
  for (msh_data *data = file->data; data < file->data + file->data_count; data++) {
    mesh_field *field = &m->field[m->field_count++];
    *field = (mesh_field){data->name, data->components, data->on_elements, NULL};
    data->name = NULL;
    if (data->components != 1) continue;
    int count = data->on_elements ? m->element_count : mesh_given_nodes(m);
    if (!(field->value = NEW(double, count))) return FAIL_MEMORY(f);
    for (int i = 0; i < count; i++) field->value[i] = NAN;
    for (int i = 0; i < data->count; i++) {
      int tag = data->value[i].tag;
      int item = data->on_elements ? find_element(cells, tag) : msh_find_node(file, tag);
      if (item >= 0) field->value[item] = data->value[i].value;
    }
  }
  return 0;
}
