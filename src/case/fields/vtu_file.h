/* The arrays of a VTU file. Expat reads the XML, and an array is decoded only when it is asked for.
 */
#ifndef CASE_VTU_FILE_H
#define CASE_VTU_FILE_H

#include "case/input/session.h"

typedef enum vtu_section { VTU_POINT_DATA, VTU_CELL_DATA, VTU_POINTS, VTU_CELLS } vtu_section;

typedef struct vtu_array {
  const char *name, *type, *format;
  vtu_section section;
  int piece, components, line;
  size_t start, end; /* of its text; if it is appended, `start` is its offset */
} vtu_array;

typedef struct vtu_piece {
  int points, cells;
} vtu_piece;

typedef struct vtu_file {
  place at;
  bool big_endian, compressed, appended_raw;
  int header_bytes;
  const char *text, *appended, *end; /* the second may be NULL, and the third is its end */
  int piece_count, array_count;
  vtu_piece *pieces;
  vtu_array *arrays;
} vtu_file;

/* `cited` is where the path was written. The pool owns the file. */
int vtu_open(const char *path, place cited, pool *memory, vtu_file **file);
/* The array of a piece with this name, or with NULL its first in the section. NULL if it has none.
 */
const vtu_array *vtu_find(const vtu_file *file, int piece, vtu_section section, const char *name);
/* Its values, of which there must be `count`. */
int vtu_decode(const vtu_file *file, const vtu_array *array, size_t count, pool *memory,
               double **values);

static inline place vtu_place(const vtu_file *file, const vtu_array *array) {
  return (place){file->at.file, array->line, file->at.session};
}

#endif
