#include "frames/cavity/profiles.h"

enum { FEWEST_ALIKE = 4, MOST_PROFILES = 32, STEPS = 1024 };

/* The steps are even in the fourth root of the distance from the rim, where the field has a kink.
 */
typedef struct profile {
  int source;
  double z, rim, reach, start, over_step;
  double moment[STEPS + 4][2];
} profile;

static inline double fourth_root(double x) { return copysign(sqrt(sqrt(fabs(x))), x); }

static bool is_round(const emitter *e) {
  if (e->site->kind == SITE_PATCH) return e->wall.axis == AXIS_Z;
  return e->site->kind != SITE_LINE && !e->cut[AXIS_A] && !e->cut[AXIS_B];
}

static bool are_alike(const emitter *a, const emitter *b) {
  return is_round(a) && is_round(b) && a->site->kind == b->site->kind &&
         a->site->size == b->site->size && a->centre[2] == b->centre[2];
}

static double lateral_reach(const emitter *e) { return e->reach + emitter_radius(e); }

int profiles_start(profiles *p, int count, const emitter *sources, fault *f) {
  p->emitter = sources;
  p->like = SCRATCH(&p->memory, int, count);
  if (!p->like) return FAIL_MEMORY(f);
  for (int j = 0; j < count; j++) {
    int first = 0, alike = 0;
    for (int k = count - 1; k >= 0; k--)
      if (are_alike(sources + j, sources + k)) first = k, alike++;
    p->like[j] = alike >= FEWEST_ALIKE ? first : -1;
    if (p->like[j] == j) p->reach = fmax(p->reach, lateral_reach(sources + j));
  }
  if (p->reach > 0) p->profile = SCRATCH(&p->memory, profile, MOST_PROFILES);
  return p->memory.failed ? FAIL_MEMORY(f) : 0;
}

int profiles_aim(profiles *p, const cloud *c, fault *f) {
  if (!p->profile) return 0;
  int *first = memory_grow(p->first, &p->first_capacity, c->section_count + 1, sizeof *first);
  if (!first) return FAIL_MEMORY(f);
  p->first = first;
  for (int n = 0; n < c->section_count; n++) {
    section_image *image = memory_grow(p->image, &p->image_capacity,
                                       first[n] + MOST_IMAGES * MOST_IMAGES, sizeof *image);
    if (!image) return FAIL_MEMORY(f);
    p->image = image;
    section_node node = c->section[n];
    first[n + 1] =
        first[n] + section_images(c->geometry, p->reach, node.a, node.b, image + first[n]);
    for (int k = first[n]; k < first[n + 1]; k++) image[k].weight *= node.weight;
  }
  return 0;
}

static void tabulate(const emitter *e, profile *t) {
  t->rim = e->site->kind == SITE_GAUSSIAN ? 0 : e->site->size;
  t->reach = lateral_reach(e);
  t->start = fourth_root(-t->rim);
  t->over_step = STEPS / (fourth_root(t->reach - t->rim) - t->start);
  for (int k = 0; k < COUNT_OF(t->moment); k++) {
    double u = t->start + (k - 1) / t->over_step;
    emitter_profile(e, fabs(t->rim + copysign(square(u * u), u)), t->z, t->moment[k]);
  }
}

static const profile *find(profiles *p, int source, double z) {
  for (int k = 0; k < p->count; k++)
    if (p->profile[k].source == source && p->profile[k].z == z) return p->profile + k;
  if (p->count == MOST_PROFILES) return NULL;
  profile *made = p->profile + p->count++;
  made->source = source;
  made->z = z;
  tabulate(p->emitter + source, made);
  return made;
}

/* By cubic interpolation. */
HOT_LOOP static void sum_images(const profile *t, const double centre[3],
                                const section_image *image, int count, double sum[2]) {
  for (int i = 0; i < count; i++) {
    double r2 = square(image[i].x - centre[0]) + square(image[i].y - centre[1]);
    if (r2 >= square(t->reach)) continue;
    double place = (fourth_root(sqrt(r2) - t->rim) - t->start) * t->over_step;
    int k = (int)place;
    double x = place - k, inner = x * (x - 1) / 6, outer = (x + 1) * (x - 2) / 2;
    for (int m = 0; m < 2; m++)
      sum[m] +=
          image[i].weight * (inner * ((2 - x) * t->moment[k][m] + (x + 1) * t->moment[k + 3][m]) +
                             outer * ((x - 1) * t->moment[k + 1][m] - x * t->moment[k + 2][m]));
  }
}

bool profiles_read(profiles *p, int j, const cloud *c, int index, rule_node axial,
                   double moment[2]) {
  const profile *t = p->like[j] < 0 ? NULL : find(p, p->like[j], axial.x);
  if (!t) return false;
  int first = p->first[slice_start(c, index).section_end];
  double sum[2] = {0};
  sum_images(t, p->emitter[j].centre, p->image + first,
             p->first[c->slice[index].section_end] - first, sum);
  for (int m = 0; m < 2; m++) moment[m] += axial.weight * sum[m];
  return true;
}

void profiles_free(profiles *p) {
  free(p->image);
  free(p->first);
  arena_free(&p->memory);
}
