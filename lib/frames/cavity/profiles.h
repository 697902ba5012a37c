/* The near fields of many like sources, such as the injectors of a rocket. A source that is round
 * about a line along z has a field that depends, at one height, only on the distance r from that
 * line. So a table in r, summed over the images in the ends, serves all those of one kind, size and
 * height, and the images in the other walls serve every source. */
#ifndef CAVITY_PROFILES_H
#define CAVITY_PROFILES_H

#include "frames/cavity/cloud.h"
#include "frames/cavity/diffusion.h"

/* Starts as {0}. It borrows the emitters. */
typedef struct profiles {
  const emitter *emitter;
  int *like; /* of each source: the first that is like it; or -1 if it has no table */
  int count;
  struct profile *profile;
  double reach; /* the greatest r of any table */
  /* The images of the present cloud's section nodes: those of node n start at first[n]. */
  section_image *image;
  int *first;
  int image_capacity, first_capacity;
  arena memory;
} profiles;

int profiles_start(profiles *p, int count, const emitter *sources, fault *f);
/* Prepares to read the sources over a cloud. */
int profiles_aim(profiles *p, const cloud *c, fault *f);
/* Adds the two moments of source j over one slice of that cloud, at one of its axial nodes. False
 * if there is no table for that. */
bool profiles_read(profiles *p, int j, const cloud *c, int index, rule_node axial,
                   double moment[2]);
void profiles_free(profiles *p);

#endif
