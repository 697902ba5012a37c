#include "frames/cavity/cavity.h"
#include "frames/cavity/cloud.h"

/* A site smaller than this part of the cavity is lost in the rounding of its position. */
#define SMALLEST_SITE 1e-7

wall cavity_wall_of(const cavity *cv, const site *s) {
  wall w = {0};
  if (s->kind == SITE_PORT) return cv->wall[s->port];
  if (s->kind == SITE_PATCH) geometry_walls_at(&cv->geometry, s->at, &w);
  return w;
}

int cavity_require_inside(const cavity *cv, const char *what, const double point[3], fault *f) {
  const geometry *g = &cv->geometry;
  if (geometry_holds(g, point)) return 0;
  if (g->round)
    fault_write(f, "r runs from %g to %g and z from 0 to %g", g->low[AXIS_B], g->high[AXIS_B],
                g->high[AXIS_Z]);
  else
    fault_write(f, "x runs from 0 to %g, y to %g and z to %g", g->high[AXIS_A], g->high[AXIS_B],
                g->high[AXIS_Z]);
  fault_prefix(f, "the %s at (%g, %g, %g) is outside the %s", what, point[0], point[1], point[2],
               cv->frame.ops->kind);
  return FAULT_INPUT;
}

static int require_on_wall(const cavity *cv, const site *s, fault *f) {
  wall w;
  int walls = geometry_walls_at(&cv->geometry, s->at, &w);
  if (walls == 1) return 0;
  return FAIL(f, FAULT_INPUT, "the %s at (%g, %g, %g) is %s of the %s; %s", site_kind_name(s->kind),
              s->at[0], s->at[1], s->at[2], walls ? "on an edge" : "not on a wall",
              cv->frame.ops->kind,
              s->kind == SITE_PATCH || walls
                  ? "centre it on one face"
                  : "a port must be on one, and a source inside must be a Gaussian or a sphere");
}

/* The point of a line that is nearest to the axis. */
static void nearest_to_axis(const site *s, double point[3]) {
  double dx = s->end[0] - s->at[0], dy = s->end[1] - s->at[1], run2 = dx * dx + dy * dy;
  double t = run2 > 0 ? clamp(-(s->at[0] * dx + s->at[1] * dy) / run2, 0, 1) : 0;
  for (int d = 0; d < 3; d++) point[d] = s->at[d] + t * (s->end[d] - s->at[d]);
}

static int check_position(const cavity *cv, const site *s, terminal_kind kind, fault *f) {
  CHECK(cavity_require_inside(cv, site_kind_name(s->kind), s->at, f));
  if (s->kind == SITE_PATCH || (s->kind == SITE_POINT && kind == TERMINAL_FLUX))
    return require_on_wall(cv, s, f);
  if (s->kind != SITE_LINE) return 0;
  double nearest[3];
  nearest_to_axis(s, nearest);
  CHECK(cavity_require_inside(cv, "line's end", s->end, f));
  return cavity_require_inside(cv, "part of the line", nearest, f);
}

static int check_size(const cavity *cv, const site *s, terminal_kind kind, fault *f) {
  const geometry *g = &cv->geometry;
  bool pointlike = s->kind == SITE_POINT || s->size == 0;
  if (pointlike && (kind == TERMINAL_HEAT || (kind == TERMINAL_FLUX && s->kind == SITE_LINE)))
    return FAIL(f, FAULT_INPUT,
                "a flame or source in a %s needs a thickness, as the pressure at a bare %s is "
                "infinite: use a Gaussian, a sphere or a line with a thickness",
                cv->frame.ops->kind, site_kind_name(s->kind));
  double least = SMALLEST_SITE * fmax(g->high[AXIS_B], g->high[AXIS_Z]);
  if (pointlike || (s->size >= least && s->size <= 1e12)) return 0;
  return FAIL(f, FAULT_INPUT, "a %s in this %s must measure between %g and 1e12 m, not %g",
              site_kind_name(s->kind), cv->frame.ops->kind, least, s->size);
}

static int patch_area(const cavity *cv, const site *s, double *area, fault *f) {
  cloud c = {.geometry = &cv->geometry, .nodes = 24};
  int status = cloud_fill(&c, s, cavity_wall_of(cv, s), f);
  *area = c.measure;
  cloud_free(&c);
  return status;
}

int cavity_locate(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f) {
  const cavity *cv = as_cavity(fr);
  *where = (place){.gas = cv->gas};
  if (s->kind == SITE_TABLE || s->kind == SITE_REGION || s->kind == SITE_FIELD)
    return FAIL(f, FAULT_INPUT, "a %s takes a point, Gaussian, sphere, patch or line, not a %s",
                fr->ops->kind, site_kind_name(s->kind));
  if (kind == TERMINAL_VELOCITY && s->direction[0] == 0 && s->direction[1] == 0 &&
      s->direction[2] == 0)
    return FAIL(f, FAULT_INPUT, "velocity in a %s needs a direction", fr->ops->kind);
  if (s->kind == SITE_PORT) {
    geometry surface = geometry_face(&cv->geometry, cv->wall[s->port]);
    where->area = geometry_measure(&surface);
    return 0;
  }
  CHECK(check_position(cv, s, kind, f));
  CHECK(check_size(cv, s, kind, f));
  return s->kind == SITE_PATCH ? patch_area(cv, s, &where->area, f) : 0;
}
