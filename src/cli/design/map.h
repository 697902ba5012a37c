/* The least stable mode over a grid of two parameters. */
#ifndef CLI_DESIGN_MAP_H
#define CLI_DESIGN_MAP_H

#include "cli/design/range.h"

typedef enum map_state {
  MAP_FAILED, /* or not reached */
  MAP_EMPTY,  /* the window holds no mode */
  MAP_FOUND,
  MAP_ABOVE /* a mode grows faster than the window allows, and its values are not known */
} map_state;

typedef struct map_point {
  double frequency, growth_rate;
  map_state state;
  bool doubtful;
} map_point;

typedef struct stability_map {
  parameter_range range[2];
  int side;
  map_point *points; /* the second parameter runs fastest */
} stability_map;

static inline const map_point *map_at(const stability_map *map, int first, int second) {
  return map->points + (size_t)first * (size_t)map->side + (size_t)second;
}

static inline bool is_unstable_point(const map_point *p) {
  return p->state == MAP_ABOVE || (p->state == MAP_FOUND && p->growth_rate > 0);
}

/* The index of the point that decays fastest, or -1, and how many are unstable and have failed. */
int map_survey(const stability_map *map, int *unstable, int *failed);
/* The value of one of the two parameters at a point. */
double map_value(const stability_map *map, int point, int parameter);

int report_map(const char *path, const case_file *c, const stability_map *map);

#endif
