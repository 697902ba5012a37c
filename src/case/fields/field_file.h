/* A flow solver's fields on its own grid, from a VTU file or a table of points. */
#ifndef CASE_FIELD_FILE_H
#define CASE_FIELD_FILE_H

#include "case/fields/vtu_file.h"
#include "case/tables/units.h"

/* One field, as thf_mesh_interpolate takes it. */
typedef struct grid_values {
  int32_t node_count, element_count, location;
  double *points, *values; /* the second is NULL if the file has no such field */
  int32_t *types, *nodes;
} grid_values;

typedef struct field_file {
  const char *path;
  place cited;
  double scale;     /* the unit of its coordinates, in metres */
  vtu_file *vtu;    /* NULL for a table, which is read again for each field */
  grid_values grid; /* of a VTU file, with no elements if it is taken as a cloud of points */
  int32_t cell_count;
  double *centres; /* of the cells of such a cloud */
  bool coverage_told;
} field_file;

/* `cited` is where the path was written. The pool owns the file. */
int field_file_open(const char *path, place cited, double scale, pool *memory, field_file **file);
/* The field of this name, in SI units. The names of the others are offered to the hint. */
int field_file_read(const field_file *file, const char *name, dimension measures, pool *memory,
                    suggestion *hint, grid_values *field);

/* The same for each kind of file. */
int vtu_read_grid(field_file *file, pool *memory);
int vtu_read_field(const field_file *file, const char *name, pool *memory, suggestion *hint,
                   grid_values *field);

#endif
