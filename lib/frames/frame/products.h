/* The products of a basis's functions over a site, with w its weight and g = (gamma - 1) / (rho
 * c^2). A frame gives its quadrature, and the sums are not divided by that of the weights. */
#ifndef FRAME_PRODUCTS_H
#define FRAME_PRODUCTS_H

#include "frames/frame/frame.h"

/* Each matrix has one row and column more than the basis has functions, for the function 1. */
struct products {
  int size;
  double *plain, *heat; /* the sums of w phi phi^T and of w g phi phi^T */
  int waiting;          /* places that are not yet in those */
  double *value, *weight, *expansion, *scaled;
  arena memory;
};

/* Free them even after a failure. */
int products_compute(const basis *b, const site *s, double band, products *sums, fault *f);

/* For frames. Takes a place, and returns where to put the functions' values there. */
double *products_place(products *sums, double weight, double expansion);

typedef struct weighted_point {
  double point[3], weight, expansion;
} weighted_point;

/* The same for many places, at which the basis's field gives the values. */
int products_add_points(products *sums, const basis *b, int count, const weighted_point *place,
                        fault *f);

#endif
