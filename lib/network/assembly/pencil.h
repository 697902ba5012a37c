/* The sparse LU factors of s E - A, by KLU. The ordering is made once and serves every s. A real s
 * is factored in real arithmetic. Solves allocate nothing. One thread uses a pencil at a time. */
#ifndef ASSEMBLY_PENCIL_H
#define ASSEMBLY_PENCIL_H

#include "base/numbers.h"
#include "network/assembly/assembly.h"

typedef struct pencil pencil;

/* It copies what it needs of e and a, which are square and of one size. */
int pencil_create(const sparse *e, const sparse *a, pencil **made, fault *f);
void pencil_free(pencil *p);

/* Fails with FAULT_NUMERIC where s E - A is singular, and then the pencil has no factors. */
int pencil_factor(pencil *p, cplx s, fault *f);
/* These replace x by (s E - A)^-1 x. The first needs the factors of a real s. */
void pencil_solve_real(pencil *p, double *x);
void pencil_solve(pencil *p, cplx *x);

/* The transfer matrix C (s E - A)^-1 B + D of the pencil's system: probes x sources, by columns. */
int pencil_transfer(pencil *p, const descriptor *system, cplx s, cplx *transfer, fault *f);

#endif
