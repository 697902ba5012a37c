/* Lagrange elements of order 1 or 2 on a mesh with its gas, whatever the order of the mesh itself.
 * The unknowns are the corners by rising node, then the edges by their ends. Saved frames depend on
 * that numbering. A model is immutable and shared. */
#ifndef FEM_MODEL_H
#define FEM_MODEL_H

#include "base/gas.h"
#include "geometry/mesh/mesh.h"

/* The gas of each cell. A cell whose sound speed is 0 takes `rest` or else, if that is 0 too, the
 * gas on the nodes. */
typedef struct medium {
  gas *cell;
  gas rest;
  gas *node; /* or NULL */
} medium;

typedef struct fem_model {
  refcount owners;
  const mesh *mesh;
  int order;
  gas *cell_gas, *node_gas; /* as in a medium, with no `rest` */
  bool uniform;             /* the gas is the same everywhere */
  int unknowns, cell_unknowns;
  int *unknown; /* of each cell */
  int part_count;
  int *part; /* of each unknown: the piece of the mesh that it is in */
  /* Integrals, from which follow the compliance, the count of modes and the error of the mesh. */
  double compliance;   /* of 1 / (rho c^2) */
  double slowness;     /* of c^-dimension */
  double dispersion;   /* the mean of (cell size / c)^(2 order) */
  double radial_delay; /* of a meridian: the largest r / c */
  double shift; /* a squared angular frequency, well below the lowest mode of a plain shape */
} fem_model;

/* As gas_check, and within the range that the arithmetic allows. */
int model_check_gas(gas g, fault *f);
int model_create(const mesh *m, const medium *filling, int order, const fem_model **model,
                 fault *f);
const fem_model *model_retain(const fem_model *model);
void model_release(const fem_model *model);

static inline const int *model_cell_unknowns(const fem_model *model, int cell) {
  return model->unknown + at(0, cell, model->cell_unknowns);
}

gas model_gas(const fem_model *model, int cell, const double lambda[4]);
/* The place in a cell of its unknown number k. */
void model_place(const fem_model *model, int k, double lambda[4]);
/* x, y, z of each unknown. */
void model_points(const fem_model *model, double *point);

/* A cell's functions at one place. */
typedef struct shapes {
  double measure, girth; /* the first includes the second */
  double value[SIMPLEX_NODES], gradient[SIMPLEX_NODES][3];
} shapes;

void model_shapes(const fem_model *model, const simplex *cell, const double lambda[4], shapes *s);

/* Weyl's estimate of the number of modes below omega. */
double model_mode_count(const fem_model *model, double omega);
/* An estimate of the relative error that the size of the cells leaves in a frequency near omega. */
double model_error(const fem_model *model, double omega);

#endif
