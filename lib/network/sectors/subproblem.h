/* The small problems into which a machine's T(s) falls apart. That of a tuned machine is
 * block-circulant. So a mode of order m, whose unknowns in sector k are x e^(2 pi i m k / N),
 * solves the equations of the first sector, with those factors on the wiring that crosses a cut.
 * And each harmonic of the axisymmetric meshes is a problem of its own. */
#ifndef SECTORS_SUBPROBLEM_H
#define SECTORS_SUBPROBLEM_H

#include "network/network.h"

typedef struct subproblem subproblem;

/* The problems of one harmonic of a prepared network, which it borrows: N if that is tuned, and
 * otherwise one. *made is NULL if that one is the whole circuit. These calls all accept that. */
int subproblem_create(const network *net, int harmonic, subproblem **made, fault *f);
void subproblem_destroy(subproblem *p);
int subproblem_orders(const subproblem *p);

/* The circuit of an order, which lasts until the next call. */
int subproblem_select(subproblem *p, const network *net, int order, circuit **selected, fault *f);
/* |m| of the selected order, or -1 if the orders are not apart. */
int subproblem_order(const subproblem *p);
/* For how many subdomains this one stands in a sum of energies; 0 if another stands for it. */
int subproblem_weight(const subproblem *p, const subdomain *sub);

/* These two need a subproblem, with its circuit still at the focus of `v`. The first gives the
 * place of each whole block's unknowns, and then the size. The second expands a vector to those. */
void subproblem_lay_out(const subproblem *p, const solution *v, int *first_kept);
void subproblem_expand(const subproblem *p, const solution *v, const int *first_kept, bool left,
                       const cplx *x, cplx *whole);

#endif
