/* A cavity's basis, with what it takes to give its functions anywhere. */
#ifndef CAVITY_BASIS_H
#define CAVITY_BASIS_H

#include "frames/cavity/near_field.h"
#include "frames/cavity/reduction.h"

typedef struct cavity_functions {
  double band; /* in rad/s */
  expansion expansion;
  near_field near;
  reduction reduction;
} cavity_functions;

typedef struct cavity_basis {
  basis basis;
  cavity_functions functions;
} cavity_basis;

int cavity_field(const basis *b, const cplx *amplitude, int count, const double *points,
                 cplx *value, cplx *flow, fault *f);

#endif
