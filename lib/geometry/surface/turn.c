#include "geometry/surface/turn.h"

#include "geometry/mesh/vector3.h"

/* The gaps, in cells, that two meshes of one face may leave between their centres. */
#define ALONG_NORMAL 0.02
#define SIDEWAYS 0.25

void face_turn(face *fc, double angle) {
  turn_about_z(angle, fc->count, fc->point);
  turn_about_z(angle, fc->count, fc->normal);
  turn_about_z(angle, fc->node_count, fc->node);
}

typedef struct turned_modes {
  surface_modes modes;
  const surface_modes *turned;
  double angle;
} turned_modes;

static int evaluate(const surface_modes *modes, int points, const double *point, double *values,
                    fault *f) {
  const turned_modes *own = (const turned_modes *)modes;
  double *turned = DUPLICATE(double, point, at(0, points, 3));
  if (!turned) return FAIL_MEMORY(f);
  turn_about_z(own->angle, points, turned);
  int status = own->turned->ops->evaluate(own->turned, points, turned, values, f);
  free(turned);
  return status;
}

static void destroy(surface_modes *modes) {
  surface_release(((turned_modes *)modes)->turned);
  free(modes->wavenumber);
  free(modes);
}

int surface_turn_back(const surface_modes **modes, double angle, fault *f) {
  static const surface_ops ops = {.evaluate = evaluate, .destroy = destroy};
  turned_modes *made = (turned_modes *)surface_modes_new(sizeof *made, &ops, (*modes)->count);
  if (!made) return FAIL_MEMORY(f);
  COPY(made->modes.wavenumber, (*modes)->wavenumber, (*modes)->count);
  made->turned = *modes;
  made->angle = angle;
  *modes = &made->modes;
  return 0;
}

int faces_check_turn(const face *first, const face *second, double angle, fault *f) {
  double centre[2][3], normal[3], gap[3];
  face_mean(first, first->point, centre[0]);
  face_mean(second, second->point, centre[1]);
  face_mean(first, first->normal, normal);
  for (int d = 0; d < 3; d++) gap[d] = centre[1][d] - centre[0][d];
  double cell = fmax(face_cell_size(first), face_cell_size(second));
  double area[] = {face_area(first), face_area(second)};
  double more =
      carg(make_cplx(centre[0][0], centre[0][1]) * make_cplx(centre[1][0], -centre[1][1]));
  double apart = remainder(angle + more, TWO_PI), degrees = 180 / PI;
  if (fabs(log(area[1] / area[0])) > 0.03)
    return FAIL(f, FAULT_INPUT,
                "the faces do not turn onto each other: their areas are %.4g and %.4g", area[0],
                area[1]);
  if (fabs(dot3(gap, normal)) <= ALONG_NORMAL * cell && norm3(gap) <= SIDEWAYS * cell) return 0;
  return FAIL(f, FAULT_INPUT,
              "the faces do not turn onto each other: %.4g degrees anticlockwise about z leave the "
              "second %.3g m from the first, which is %.4g degrees round from it%s",
              angle * degrees, norm3(gap), apart * degrees,
              fabs(apart + angle) < 0.01 * angle ? "; swap the two ports" : "");
}
