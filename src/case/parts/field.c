/* A mesh's fields by name: from a flow solver's file, or else from the mesh's own. */
#include "case/fields/field_file.h"
#include "case/parts/parts.h"

int read_field_file(case_file *c, case_subdomain *s, double scale) {
  const node *n = node_find(s->source, "fields");
  const char *path;
  if (!n) return 0;
  TRY(node_path(n, c->memory, &path));
  return field_file_open(path, n->at, scale, c->memory, &s->fields);
}

static int interpolate(const case_subdomain *s, const node *n, const grid_values *g,
                       const double *outside, double *values) {
  field_file *file = s->fields;
  double uncovered;
  thf_status status = thf_mesh_interpolate(s->mesh, g->node_count, g->points, g->element_count,
                                           g->types, g->nodes, g->location, g->values, outside,
                                           values, &uncovered, n->at.session->error);
  if (status == THF_BAD_INPUT)
    return BAD_INPUT(file->cited, "'%s' of %s: %s", n->text, file->path, library_message(n->at));
  TRY(library_status(file->cited, status));
  if (uncovered > 0 && !file->coverage_told)
    warn(file->cited,
         "%s does not cover %.2g%% of the volume of '%s'; there the gas takes the nearest value, "
         "and "
         "a flame releases no heat",
         file->path, 100 * uncovered, s->name);
  file->coverage_told |= uncovered > 0;
  return 0;
}

static int read_named(case_file *c, const case_subdomain *s, const node *n, dimension measures,
                      case_field *field) {
  static const double none = 0;
  grid_values foreign = {0};
  suggestion hint = {.word = n->text};
  pool *scratch = pool_child(c->memory);
  if (s->fields) TRY(field_file_read(s->fields, n->text, measures, scratch, &hint, &foreign));
  if (foreign.values)
    TRY(interpolate(s, n, &foreign, measures == UNIT_ANY ? &none : NULL, field->on_nodes));
  pool_free(scratch);
  if (foreign.values) return 0;
  thf_status status = thf_mesh_node_data(s->mesh, n->text, field->on_nodes, why(c->memory));
  if (status == THF_BAD_INPUT && s->fields)
    return BAD_INPUT(n->at, "%s, and %s has no field of that name%s", library_message(n->at),
                     s->fields->path, suggestion_text(&hint));
  TRY(library_lookup_status(n->at, n->text, status));
  double *on_cells = POOL_NEW(c->memory, double, thf_mesh_cell_count(s->mesh));
  if (!thf_mesh_cell_data(s->mesh, n->text, on_cells, NULL)) field->on_cells = on_cells;
  return 0;
}

int read_mesh_field(case_file *c, const case_subdomain *s, const node *n, dimension measures,
                    case_field *field) {
  if (!s->mesh) return BAD_INPUT(n->at, "a nodal field needs a mesh, and '%s' is not one", s->name);
  int nodes = thf_mesh_node_count(s->mesh), cells = thf_mesh_cell_count(s->mesh);
  const char *name;
  double uniform;
  TRY(node_text(n, &name));
  *field = (case_field){.source = n, .on_nodes = POOL_NEW(c->memory, double, nodes)};
  if (!parse_number(name, &uniform)) return read_named(c, s, n, measures, field);
  field->is_number = true;
  field->on_cells = POOL_NEW(c->memory, double, cells);
  for (int i = 0; i < nodes; i++) field->on_nodes[i] = uniform;
  for (int i = 0; i < cells; i++) field->on_cells[i] = uniform;
  return 0;
}

int field_status(const case_field *field, thf_status status) {
  place at = field->source->at;
  if (status != THF_BAD_INPUT) return library_status(at, status);
  return BAD_INPUT(at, "the field '%s': %s", field->source->text, library_message(at));
}
