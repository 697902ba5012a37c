/* The short-range part of a source's field. With S(t) its weight after diffusing for a time t, the
 * static response to it is the integral of S over t, and the next Krylov term that of t S. Up to a
 * short time t0 a source meets only the nearest walls, so S has closed forms, with images. Those
 * are exact for flat walls; a curved one is taken as its tangent plane, with a first correction for
 * a patch on it. Times are given as the spread sigma = sqrt(2 t). */
#ifndef CAVITY_DIFFUSION_H
#define CAVITY_DIFFUSION_H

#include "frames/cavity/geometry.h"
#include "geometry/site/site.h"

enum { LADDER_NODES = 7, MOST_RUNGS = 40 * LADDER_NODES, RIM_NODES = 12, MOST_IMAGES = 48 };

/* A source of unit strength. It borrows its site and geometry. */
typedef struct emitter {
  const geometry *geometry;
  const site *site;
  wall wall; /* of a patch */
  double q[AXES], centre[3];
  double low[3], high[3]; /* a box that holds it */
  double mass;            /* of a line's profile, or of a Gaussian between the flat walls */
  bool cut[3];            /* whether those walls cut a Gaussian */
  double reach;           /* how far the field goes beyond the box */
  int rungs;
  double spread[MOST_RUNGS], weight[MOST_RUNGS]; /* the rule in time, falling */
  double rim[2 * RIM_NODES];                     /* a Gauss rule */
} emitter;

/* A value, and its gradient. */
typedef struct jet {
  double value, gradient[3];
} jet;

void emitter_start(emitter *e, const geometry *g, const site *s, wall w, double spread);
/* The distance from its box to another. */
double emitter_gap(const emitter *e, const double low[3], const double high[3]);
/* The integrals of S and of t S up to t0, at the place with coordinates q. */
void emitter_field(const emitter *e, const double q[AXES], jet moment[2]);

/* For a source that is round about a line along z: its radius, with a Gaussian's tail; and those
 * integrals at a distance r from the line and a height z, with the images in the ends alone. */
double emitter_radius(const emitter *e);
void emitter_profile(const emitter *e, double r, double z, double moment[2]);

typedef struct section_image {
  double x, y, weight;
} section_image;

/* The place (a, b) and its images in the other walls, up to `reach` outside, with their signs as
 * weights. Returns how many: at most the square of MOST_IMAGES. */
int section_images(const geometry *g, double reach, double a, double b, section_image *image);

#endif
