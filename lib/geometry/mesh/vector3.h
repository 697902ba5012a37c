/* Points and vectors in space. */
#ifndef MESH_VECTOR3_H
#define MESH_VECTOR3_H

#include "base/numbers.h"

static inline double dot3(const double a[3], const double b[3]) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double norm3(const double a[3]) { return sqrt(dot3(a, a)); }

static inline double distance3(const double a[3], const double b[3]) {
  return sqrt(square(a[0] - b[0]) + square(a[1] - b[1]) + square(a[2] - b[2]));
}

static inline void cross3(const double a[3], const double b[3], double c[3]) {
  for (int d = 0; d < 3; d++)
    c[d] = a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3];
}

static inline void scale3(double a[3], double factor) {
  for (int d = 0; d < 3; d++) a[d] *= factor;
}

/* a += factor b */
static inline void add3(double a[3], double factor, const double b[3]) {
  for (int d = 0; d < 3; d++) a[d] += factor * b[d];
}

typedef struct box3 {
  double low[3], high[3];
} box3;

/* The length of the circle that a point of a meridian stands for. `radial` is one more than the
 * coordinate that is the radius; with 0 there is no meridian, and this is 1. */
static inline double girth(int radial, const double point[3]) {
  return radial ? 2 * M_PI * fabs(point[radial - 1]) : 1;
}

/* Turns points or vectors anticlockwise. */
static inline void turn_about_z(double angle, int count, double *point) {
  double cosine = cos(angle), sine = sin(angle);
  for (; count > 0; count--, point += 3) {
    double x = point[0];
    point[0] = cosine * x - sine * point[1];
    point[1] = sine * x + cosine * point[1];
  }
}

static inline box3 box3_empty(void) {
  return (box3){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline box3 box3_about(const double p[3], double reach) {
  return (box3){{p[0] - reach, p[1] - reach, p[2] - reach},
                {p[0] + reach, p[1] + reach, p[2] + reach}};
}

static inline void box3_include(box3 *b, const double p[3]) {
  for (int d = 0; d < 3; d++) {
    if (p[d] < b->low[d]) b->low[d] = p[d];
    if (p[d] > b->high[d]) b->high[d] = p[d];
  }
}

static inline int box3_meets(const box3 *a, const box3 *b) {
  for (int d = 0; d < 3; d++)
    if (a->low[d] > b->high[d] || b->low[d] > a->high[d]) return 0;
  return 1;
}

static inline double box3_diagonal(const box3 *b) { return distance3(b->low, b->high); }

#endif
