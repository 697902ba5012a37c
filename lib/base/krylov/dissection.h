/* An order of elimination for finite elements, by nested dissection. A plane divides the cells by
 * their centres, and the unknowns that have cells on both sides of it go last. */
#ifndef KRYLOV_DISSECTION_H
#define KRYLOV_DISSECTION_H

#include "base/fault.h"

/* Each cell lists `each` of the unknowns, and has x, y, z of its centre. */
int dissection_order(int unknowns, int cells, int each, const int *unknown, const double *centre,
                     int *order, fault *f);

#endif
