/* Factors sigma E - A for a complex shift sigma. The states are eliminated cell
 * by cell with R = (sigma - A)^-1, which leaves the small system of the ports,
 *     (sigma mass - direct - c R b) v = mass w + c R x,
 * with one more row for each source, which sets it. A resolvent borrows its partition. */
#ifndef TRANSIENT_RESOLVENT_H
#define TRANSIENT_RESOLVENT_H

#include "analyses/transient/partition.h"
#include "network/assembly/pencil.h"

typedef struct resolvent {
  const partition *partition;
  cplx shift;
  cplx **inverse; /* R of each cell */
  pencil *ports;
  cplx *work;
  arena memory;
} resolvent;

/* The caller frees the resolvent, whatever the status. */
int resolvent_create(const partition *p, cplx shift, resolvent *r, fault *f);
void resolvent_free(resolvent *r);

/* y = R x or R^T x, for a real x on the states of one panel. */
void resolvent_of_panel(const resolvent *r, const panel *pn, bool transpose, const double *x,
                        cplx *y);

#endif
