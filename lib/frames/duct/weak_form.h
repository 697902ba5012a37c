/* The mass and stiffness matrices of a duct's piecewise polynomials, and the terminals' traces on
 * them. Each function has its mean taken away, so the uniform mode stands apart from them. */
#ifndef DUCT_WEAK_FORM_H
#define DUCT_WEAK_FORM_H

#include "frames/duct/segments.h"

typedef struct weak_form {
  double *mass, *stiffness; /* size x size */
  double *trace;            /* size x terminals */
  double *uniform;          /* each terminal's trace of the function 1 */
  double *mean;             /* what was taken from each function */
  double compliance;        /* the mass of the function 1 */
} weak_form;

/* The arrays come from `memory`. */
int weak_form_assemble(const duct *d, const segments *plan, const basis_request *request,
                       arena *memory, weak_form *form, fault *f);

#endif
