/* Legendre polynomials and Gauss quadrature on [-1, 1]. */
#ifndef LINALG_LEGENDRE_H
#define LINALG_LEGENDRE_H

/* P_0(x) to P_degree(x). */
void legendre_values(int degree, double x, double *values);
/* The rule of `count` rising points, exact to degree 2 count - 1. */
void gauss_rule(int count, double *points, double *weights);

#endif
