/* The inverse of K + shift M on a face, by KLU, so that faces work in a build without CHOLMOD. */
#ifndef SURFACE_INVERSE_H
#define SURFACE_INVERSE_H

#include "base/krylov/subspace.h"

typedef struct face_inverse face_inverse;

/* `stiffness` may be NULL. */
int face_inverse_new(const sparse *stiffness, double shift, const sparse *mass,
                     face_inverse **inverse, fault *f);
/* It borrows the inverse, and serves one thread. */
linear_map face_inverse_map(face_inverse *inverse);
void face_inverse_free(face_inverse *inverse);

#endif
