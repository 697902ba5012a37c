/* Whether two faces meet: the smaller must lie on the larger, with the opposite normal. They are
 * tried where they stand, then moved together along the normal, and then centre to centre. Two
 * meshes are moved only if their faces coincide whole. */
#ifndef SURFACE_MATCH_H
#define SURFACE_MATCH_H

#include "geometry/surface/surface.h"

typedef struct face_match {
  int smaller;     /* 0 for the first face, 1 for the second */
  bool whole;      /* their areas agree, as closely as two meshes of one surface do */
  double shift[3]; /* added to a point of the first face, it gives that of the second */
} face_match;

/* A face with no cells is known by its quadrature alone, which should have a few thousand points.
 */
int faces_match(const face *first, const face *second, face_match *match, fault *f);

#endif
