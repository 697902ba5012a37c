/* A quadrature of a site's weight over a cavity, cut off exactly at the walls. It is a sum of
 * slices, each a rule on the cross-section times a rule along z, so that integrals of product modes
 * separate. */
#ifndef CAVITY_CLOUD_H
#define CAVITY_CLOUD_H

#include "frames/cavity/rule.h"
#include "geometry/site/site.h"

typedef struct section_node {
  double a, b, weight;
} section_node;

/* Where a slice's nodes end; the previous slice's end is their start. */
typedef struct slice {
  int section_end, axial_end;
} slice;

/* The caller sets the first four members and zeroes the rest, and may fill it many times. */
typedef struct cloud {
  const geometry *geometry;
  int degree[AXES]; /* of the modes to integrate */
  double wavenumber;
  int nodes; /* along each direction of a site over which the modes hardly vary */
  int slice_count, slice_capacity, section_count, section_capacity;
  slice *slice;
  section_node *section; /* those with the same b are together */
  rule axial;
  double measure; /* the integral of the weight, by which it has been divided */
  gauss_rules rules;
  rule heights, rows, row;
} cloud;

/* The site has been located. `face` is its wall, if it is a patch or a port. */
int cloud_fill(cloud *c, const site *s, wall face, fault *f);
void cloud_free(cloud *c);

static inline slice slice_start(const cloud *c, int index) {
  return index > 0 ? c->slice[index - 1] : (slice){0, 0};
}

/* The standard deviation of a Gaussian site, or across a line. */
static inline double site_deviation(const site *s) { return s->size / sqrt(2 * GAUSSIAN_RATE); }

#endif
