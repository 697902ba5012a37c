/* A cavity is a product of three intervals, in the coordinates q = (x, y, z) of a box or
 * (theta, r, z) of a round cavity. A face is the same with one interval shrunk to a point. */
#ifndef CAVITY_GEOMETRY_H
#define CAVITY_GEOMETRY_H

#include "base/numbers.h"

#include <stdbool.h>

enum { AXIS_A, AXIS_B, AXIS_Z, AXES };

typedef struct geometry {
  bool round;
  bool thin; /* nothing varies with r */
  double low[AXES], high[AXES];
  bool open[AXES][2]; /* p = 0 at the low or the high end */
} geometry;

typedef struct wall {
  int axis, side; /* side 0 is the low end */
} wall;

static inline double geometry_extent(const geometry *g, int axis) {
  return g->high[axis] - g->low[axis];
}
static inline bool geometry_periodic(const geometry *g, int axis) {
  return g->round && axis == AXIS_A;
}
static inline bool geometry_radial(const geometry *g, int axis) {
  return g->round && axis == AXIS_B;
}
/* Whether functions are constant along an axis. */
static inline bool geometry_flat(const geometry *g, int axis) {
  return geometry_extent(g, axis) == 0 || (g->thin && axis == AXIS_B);
}
static inline bool geometry_has_wall(const geometry *g, wall w) {
  return !geometry_periodic(g, w.axis) &&
         !(geometry_radial(g, w.axis) && w.side == 0 && g->low[AXIS_B] == 0);
}
static inline bool geometry_same_ends(const geometry *g, const geometry *other, int axis) {
  return g->open[axis][0] == other->open[axis][0] && g->open[axis][1] == other->open[axis][1];
}
static inline double wall_coordinate(const geometry *g, wall w) {
  return w.side ? g->high[w.axis] : g->low[w.axis];
}

geometry geometry_face(const geometry *g, wall w);
/* The volume of a cavity, or the area of a face. */
double geometry_measure(const geometry *g);
/* The greatest length along an axis, in metres. */
double geometry_span(const geometry *g, int axis);

/* The coordinates of the nearest place in the geometry to a point. */
void geometry_coordinates(const geometry *g, const double point[3], double q[AXES]);
void geometry_point(const geometry *g, const double q[AXES], double point[3]);
/* Both of these allow for coordinates that were rounded to four or five digits. */
bool geometry_holds(const geometry *g, const double point[3]);
/* The number of walls on which a point of the cavity lies, and the last of them. */
int geometry_walls_at(const geometry *g, const double point[3], wall *w);
/* Moves a point on one wall of `from` along its normal, to the same wall of `to`. */
void geometry_follow_wall(const geometry *from, const geometry *to, double point[3]);
/* gradient[d] is the vector that multiplies the derivative by q[d] in a function's gradient. */
void geometry_metric(const geometry *g, const double q[AXES], double gradient[AXES][3]);

#endif
