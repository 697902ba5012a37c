#include "case/fields/field_file.h"

#include "case/input/input_limits.h"
#include "case/tables/rows.h"

#include <math.h>
#include <string.h>

static bool has_extension(const char *path, const char *extensions) {
  const char *stop = strrchr(path, '.');
  return stop && word_index_any_case(extensions, stop + 1) >= 0;
}

int field_file_open(const char *path, place cited, double scale, pool *memory, field_file **file) {
  *file = POOL_NEW(memory, field_file, 1);
  **file = (field_file){.path = path, .cited = cited, .scale = scale};
  if (has_extension(path, "vtk vtm vtp vts vtr vti pvtu pvd"))
    return BAD_INPUT(
        cited, "'%s' is not a .vtu file; save it as one, in ParaView after Merge Blocks", path);
  if (!has_extension(path, "vtu xml")) return 0;
  TRY(vtu_open(path, cited, memory, &(*file)->vtu));
  return vtu_read_grid(*file, memory);
}

/* A column of a table, or with an index of -1 none. */
typedef struct field_column {
  int index;
  unit unit;
} field_column;

/* A heading with no unit has `plain`. A flame's shape is normalised, so it may have any. */
static int find_unit(const rows *r, dimension measures, double plain, field_column *column) {
  column->unit = (unit){.factor = plain};
  const char *name = column->index < 0 ? "" : rows_unit(r, column->index);
  if (!*name || measures == UNIT_ANY) return 0;
  const unit *found = unit_find(name, measures);
  if (!found)
    return BAD_INPUT(rows_header_place(r), "the column '%s' has an unknown unit for its quantity",
                     rows_heading(r, column->index));
  column->unit = *found;
  return 0;
}

static int find_coordinates(const rows *r, double scale, field_column column[3]) {
  static const char *const names[] = {"x points:0 points_0 x-coordinate coordinatex",
                                      "y points:1 points_1 y-coordinate coordinatey",
                                      "z points:2 points_2 z-coordinate coordinatez"};
  int found = 0;
  for (int d = 0; d < 3; d++) {
    column[d].index = -1;
    for (int i = 0; i < rows_columns(r); i++) { /* Y and Z may be mass and mixture fractions. */
      if (word_index_any_case(names[d], rows_name(r, i)) < 0) continue;
      if (column[d].index < 0 || word_index(names[d], rows_name(r, i)) == 0 ||
          (strlen(rows_name(r, i)) > 1 && strlen(rows_name(r, column[d].index)) == 1))
        column[d].index = i;
    }
    found += column[d].index >= 0;
    TRY(find_unit(r, UNIT_LENGTH, scale, &column[d]));
  }
  if (found >= 2) return 0;
  return BAD_INPUT(rows_header_place(r), "a table of points needs a header that names x, y and z");
}

static int read_cell(rows *r, const field_column *column, double *value) {
  if (column->index < 0) return 0;
  const char *cause = rows_try_number(r, column->index, value);
  if (cause) return BAD_INPUT(rows_place(r), "%s", cause);
  if (isfinite(*value = unit_to_si(&column->unit, *value))) return 0;
  return BAD_INPUT(rows_place(r), "the column '%s' has no finite value in this row",
                   rows_heading(r, column->index));
}

static int read_table(const field_file *file, const char *name, dimension measures, pool *memory,
                      suggestion *hint, grid_values *field) {
  rows *r;
  field_column column[4] = {[3] = {.index = -1}};
  TRY(rows_open(file->path, file->cited, memory, &r));
  TRY(find_coordinates(r, file->scale, column));
  for (int i = 0; i < rows_columns(r); i++) {
    suggestion_offer(hint, rows_name(r, i));
    if (strcmp(rows_name(r, i), name) != 0 && strcmp(rows_heading(r, i), name) != 0) continue;
    if (column[3].index >= 0)
      return BAD_INPUT(rows_header_place(r), "two columns are named '%s'; rename one", name);
    column[3].index = i;
  }
  *field = (grid_values){0};
  TRY(find_unit(r, measures, 1, &column[3]));
  for (bool found; column[3].index >= 0; field->node_count++) {
    TRY(rows_next(r, &found));
    if (!found) break;
    if (field->node_count == LIMIT_FIELD_ITEMS)
      return BAD_INPUT(rows_place(r), "there are more points than the limit of %d",
                       LIMIT_FIELD_ITEMS);
    field->points = pool_extend(memory, field->points, field->node_count, 3 * sizeof(double));
    field->values = pool_extend(memory, field->values, field->node_count, sizeof(double));
    for (int d = 0; d < 3; d++)
      TRY(read_cell(r, &column[d], &field->points[3 * field->node_count + d]));
    TRY(read_cell(r, &column[3], &field->values[field->node_count]));
  }
  return 0;
}

int field_file_read(const field_file *file, const char *name, dimension measures, pool *memory,
                    suggestion *hint, grid_values *field) {
  return file->vtu ? vtu_read_field(file, name, memory, hint, field)
                   : read_table(file, name, measures, memory, hint, field);
}
