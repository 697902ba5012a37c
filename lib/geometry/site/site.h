/* A site is a weight w over a subdomain: a flame's shape, a reference, a probe or a port. Frames
 * integrate against it, and normalise it so that it integrates to 1 over the subdomain. In a duct
 * or a ring, tables and lines are weights per unit length of x. A site owns its name and arrays. */
#ifndef SITE_SITE_H
#define SITE_SITE_H

#include "geometry/site/delays.h"

/* w = exp(-GAUSSIAN_RATE r^2 / thickness^2), which is below 1e-15 past GAUSSIAN_REACH thicknesses.
 */
#define GAUSSIAN_RATE 5.545
#define GAUSSIAN_REACH 2.5

typedef enum site_kind {
  SITE_POINT,
  SITE_GAUSSIAN, /* about `at`, of thickness `size` */
  SITE_SPHERE,   /* uniform within radius `size` of `at` */
  SITE_PATCH,    /* uniform on the wall within radius `size` of `at` */
  SITE_LINE,     /* from `at` to `end`, Gaussian of thickness `size` across; along it uniform, or
                    the table, whose x is then the fraction of the way */
  SITE_TABLE,    /* linear between the rows (x + at[0], weight), zero outside them */
  SITE_REGION,   /* uniform over the group `name` */
  SITE_FIELD,    /* `weight` on each of `count` nodes, or cells */
  SITE_PORT      /* uniform over the frame's own port number `port` */
} site_kind;

typedef struct site {
  site_kind kind;
  double at[3], end[3], size;
  double direction[3]; /* of velocity: a unit vector, or zero if none was given */
  int port;
  char *name;
  bool on_cells;
  int count;
  double *x, *weight;
  const delay_field *delays; /* of a flame's shape, which the site retains; or NULL */
  int part; /* of those, from 1, that a heat release takes; 0 for the plain weight */
} site;

static inline bool site_is_point(const site *s) {
  return s->kind == SITE_POINT || s->kind == SITE_PORT;
}

/* The checks that need no frame. */
int site_check(const site *s, fault *f);
int site_copy(const site *from, site *to, fault *f);
void site_free(site *s);
const char *site_kind_name(site_kind kind);

/* The weight at a point, not normalised, of a Gaussian, sphere, patch, line or table. Only the
 * first `dimension` coordinates count. */
double site_weight(const site *s, int dimension, const double *point);
/* A box that holds the weight of a point or of those kinds. */
void site_bounds(const site *s, double low[3], double high[3]);

#endif
