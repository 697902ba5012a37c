/* The types of element in Gmsh's and VTK's numbering, and their division into simplices.
 *
 * An element is divided by joining its lowest-numbered corner to every face that lacks it, each
 * face being divided in the same way. A face's diagonal thus depends on the face alone, so the
 * simplices of neighbours conform. No corner is added. */
#ifndef MESH_ELEMENT_H
#define MESH_ELEMENT_H

#include "geometry/mesh/simplex.h"

enum { ELEMENT_NODES = 27, ELEMENT_SIMPLICES = 6 };

typedef struct element_type {
  int number, dimension, corners, nodes;
  /* Words of digits. For each node after the corners, the corners that it is the middle of; and the
   * corners around each face, or NULL for a simplex. */
  const char *middles, *faces;
} element_type;

/* NULL for a number that is unknown, or of order 3 or more. */
const element_type *element_of_gmsh(int number);
const element_type *element_of_vtk(int number);

static inline int element_order(const element_type *t) { return t->nodes > t->corners ? 2 : 1; }

/* Gives each simplex as positions among the element's corners, and returns their number. Unless
 * `point`, the x, y, z of all nodes, is NULL, a quadrangle is cut so as to suit its shape alone. */
int element_divide(const element_type *t, const int *node, const double *point,
                   int corner[ELEMENT_SIMPLICES][4]);

/* The position among a curved element's nodes of the one midway between two corners, or -1 if the
 * element is of the serendipity kind and has none there. */
int element_middle(const element_type *t, int a, int b);
/* Where that missing node would be. */
void element_missing_middle(const element_type *t, const int *node, const double *point, int a,
                            int b, double middle[3]);

#endif
