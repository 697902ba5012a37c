/* Edges, triangles and tetrahedra of order 1 or 2, in Gmsh's node order: the corners, then the
 * middle of each edge. A place in one is given by its barycentric coordinates, of which the last
 * `dimension` are the reference coordinates. */
#ifndef MESH_SIMPLEX_H
#define MESH_SIMPLEX_H

#include "geometry/mesh/vector3.h"

enum { SIMPLEX_NODES = 10, SIMPLEX_POINTS = 14 };

extern const int simplex_edge[6][2];

static inline int simplex_edges(int dimension) { return dimension * (dimension + 1) / 2; }
static inline int simplex_nodes(int dimension, int order) {
  return dimension + 1 + (order == 2 ? simplex_edges(dimension) : 0);
}

/* The nodes of the side opposite a corner, as a simplex of one dimension less and order 2. */
void simplex_side(int dimension, int corner, int *node);

/* The Lagrange functions, and unless it is NULL their slopes along the reference coordinates. */
void simplex_functions(int dimension, int order, const double lambda[4], double *value,
                       double (*slope)[3]);

/* Interpolates values on the nodes, keeping within their range. */
double simplex_interpolate(int dimension, int order, const double lambda[4], const double *nodal);

/* Exact to degree 5. The weights add up to the size of the reference simplex, 1 / dimension!. */
typedef struct simplex_rule {
  int count;
  double lambda[SIMPLEX_POINTS][4], weight[SIMPLEX_POINTS];
} simplex_rule;

simplex_rule simplex_quadrature(int dimension);

/* A simplex in space. */
typedef struct simplex {
  int dimension, order;
  double node[SIMPLEX_NODES][3];
} simplex;

/* The map from reference coordinates to space, at one place. */
typedef struct chart {
  double point[3];
  double measure;    /* length, area or volume for each unit of the reference simplex's */
  double dual[3][3]; /* the gradient of each reference coordinate, within the simplex */
  double sense[3];   /* a triangle's unit normal; the sign of a tetrahedron's volume, along z */
} chart;

void simplex_centre(int dimension, double lambda[4]);
void simplex_point(const simplex *s, const double lambda[4], double point[3]);
chart simplex_chart(const simplex *s, const double lambda[4]);
/* The gradient of a barycentric coordinate. */
void chart_gradient(const chart *c, int corner, double gradient[3]);
/* The place that is, or lies squarely under, a point. It may be outside the simplex. */
void simplex_invert(const simplex *s, const double point[3], double lambda[4]);
/* Moves a place that lies outside onto the boundary. */
void simplex_clamp(int dimension, double lambda[4]);
/* A box that holds the simplex, however curved. */
box3 simplex_bounds(const simplex *s);
/* The root mean square of the lengths of its edges. */
double simplex_size(const simplex *s);

#endif
