/* A cavity's quadrature of the products of its functions over a site. */
#include "frames/frame/products.h"

#include "frames/cavity/cavity.h"
#include "frames/cavity/cloud.h"
#include "frames/cavity/factors.h"

/* The products that count are those of a mode in the band with one of up to twice its wavenumber.
 */
static const double reach = 3;

/* Points of one height follow each other, which the field sums fastest. */
static int add_cloud(const basis *b, const cloud *c, products *sums, fault *f) {
  const cavity *cv = as_cavity(b->frame);
  int count = 0;
  for (int i = 0; i < c->slice_count; i++)
    count += (c->slice[i].section_end - slice_start(c, i).section_end) *
             (c->slice[i].axial_end - slice_start(c, i).axial_end);
  weighted_point *first = SCRATCH(&sums->memory, weighted_point, count), *next = first;
  if (!first) return FAIL_MEMORY(f);
  for (int i = 0; i < c->slice_count; i++)
    for (int z = slice_start(c, i).axial_end; z < c->slice[i].axial_end; z++)
      for (int k = slice_start(c, i).section_end; k < c->slice[i].section_end; k++, next++) {
        double q[AXES] = {c->section[k].a, c->section[k].b, c->axial.node[z].x};
        geometry_point(&cv->geometry, q, next->point);
        next->weight = c->section[k].weight * c->axial.node[z].weight;
        next->expansion = gas_expansion(cv->gas);
      }
  return products_add_points(sums, b, count, first, f);
}

int cavity_products(const basis *b, const site *s, double band, products *sums, fault *f) {
  const cavity *cv = as_cavity(b->frame);
  cloud c = {
      .geometry = &cv->geometry, .wavenumber = reach * band / cv->gas.sound_speed, .nodes = 16};
  for (int d = 0; d < AXES; d++) c.degree[d] = factor_degree(&cv->geometry, d, c.wavenumber);
  int status = cloud_fill(&c, s, cavity_wall_of(cv, s), f);
  if (!status) status = add_cloud(b, &c, sums, f);
  cloud_free(&c);
  return status;
}
