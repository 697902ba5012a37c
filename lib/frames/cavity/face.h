/* The surface modes of a cavity's face, which are the product modes of the face's own geometry, and
 * their exact products with the cavity's modes. */
#ifndef CAVITY_FACE_H
#define CAVITY_FACE_H

#include "base/linalg/sparse.h"
#include "frames/cavity/cavity.h"
#include "frames/cavity/factors.h"

typedef struct face_modes {
  surface_modes modes;
  cavity_kind kind;
  wall wall;
  int degree[AXES];
  arena memory;
  factors factors;
  product_mode *mode;
} face_modes;

/* The modes that a TERMINAL_SURFACE has, or has sums of. NULL unless they are its own face's. */
const face_modes *face_modes_behind(const terminal *t, const cavity *cv);

/* Adds (phi | K_j) at (the slot of phi, j). The cavity's degrees are no lower than the face's. */
int face_products(const face_modes *surface, const factors *fs, triplets *products, fault *f);

#endif
