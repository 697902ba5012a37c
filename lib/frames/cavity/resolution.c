#include "frames/cavity/resolution.h"

#include "frames/cavity/cloud.h"
#include "frames/cavity/face.h"

enum { MOST_BAND_MODES = 30000, MOST_BAND_DEGREE = 1500 };
/* For sources. Each azimuthal order has a radial eigenproblem, so that degree is dearer. */
enum { MOST_DEGREE = 540, MOST_RADIAL_DEGREE = 80 };
/* Where an open face meets a driven one, the pressure goes as r log r. */
enum { CORNER_DEGREE = 24 };

double modes_below(const geometry *g, double wavenumber) {
  double count = 1;
  for (int d = 0; d < AXES; d++) {
    double length = geometry_extent(g, d);
    if (geometry_periodic(g, d)) length *= (g->low[AXIS_B] + g->high[AXIS_B]) / 2;
    if (!geometry_flat(g, d)) count *= 1 + 0.8 * wavenumber * length / PI;
  }
  return count;
}

double wavenumber_of_mode(const geometry *g, double count) {
  double low = 1e-12, high = 1e18;
  for (int step = 0; step < 40; step++) {
    double middle = sqrt(low * high);
    *(modes_below(g, middle) < count ? &low : &high) = middle;
  }
  return high;
}

static void raise_degree(const geometry *g, int axis, double degree, resolution *r) {
  if (!geometry_flat(g, axis)) r->degree[axis] = imax(r->degree[axis], (int)fmin(degree, 1e6));
}

/* The degree for a field that decays from a wall at this rate. */
static double layer_degree(const geometry *g, int axis, double rate) {
  return fmin(4 + sqrt(16 * rate * geometry_extent(g, axis)), MOST_DEGREE);
}

static int cover_face(const cavity_task *task, const terminal *t, resolution *r, fault *f) {
  const geometry *g = &task->geometry;
  int normal = task->cavity->wall[t->site->port].axis;
  geometry surface = geometry_face(g, task->cavity->wall[t->site->port]);
  double rate = 0;
  if (t->kind == TERMINAL_SURFACE) {
    const face_modes *own = face_modes_behind(t, task->cavity);
    if (!own)
      return FAIL(f, FAULT_UNSUPPORTED, "the surface modes on '%s' are not that face's own",
                  task->cavity->frame.port_names[t->site->port]);
    for (int d = 0; d < AXES; d++) raise_degree(g, d, own->degree[d], r);
    surface = own->factors.geometry;
    rate = own->modes.wavenumber[own->modes.count - 1];
  }
  for (int d = 0; d < AXES; d++) {
    if (d == normal || geometry_same_ends(g, &surface, d)) continue;
    raise_degree(g, d, CORNER_DEGREE, r);
    rate = fmax(rate, CORNER_DEGREE / geometry_extent(g, d));
  }
  raise_degree(g, normal, layer_degree(g, normal, rate), r);
  return 0;
}

int resolution_for_band(const cavity_task *task, double wavenumber, resolution *r, fault *f) {
  const geometry *g = &task->geometry;
  *r = (resolution){.cutoff = wavenumber, .resolved = wavenumber};
  bool within = modes_below(g, wavenumber) <= MOST_BAND_MODES;
  for (int d = 0; d < AXES; d++) {
    r->degree[d] = factor_degree(g, d, wavenumber);
    within &= geometry_periodic(g, d) || r->degree[d] <= MOST_BAND_DEGREE;
  }
  if (!within)
    return FAIL(f, FAULT_INPUT,
                "the %s would need about %.0f modes, up to %.6g Hz; the limit is %d modes, and "
                "about 400 wavelengths along a side",
                task->cavity->frame.ops->kind, modes_below(g, wavenumber),
                wavenumber * task->cavity->gas.sound_speed / TWO_PI, MOST_BAND_MODES);
  for (int c = 0; c < task->columns; c += terminal_columns(task->column[c].terminal))
    if (task->column[c].role == COLUMN_FACE)
      CHECK(cover_face(task, task->column[c].terminal, r, f));
  return 0;
}

/* The highest modes count for little, so polynomials need only just follow them. */
static double loose_degree(const geometry *g, int axis, double wavenumber) {
  if (geometry_periodic(g, axis)) return wavenumber * g->high[AXIS_B];
  return 0.55 * wavenumber * geometry_extent(g, axis) + 6;
}

static double loose_wavenumber(const geometry *g, int axis, int degree) {
  return (degree - 5) / (0.55 * geometry_extent(g, axis));
}

/* A thin annulus keeps every product, so it pays to know how fast the sources vary along z. */
static double thin_axial_degree(const cavity_task *task, double wavenumber) {
  double variation = 0;
  for (int c = 0; c < task->columns; c++) {
    const site *s = task->column[c].terminal->site;
    if (!column_is_source(task->column[c])) continue;
    if (s->kind == SITE_GAUSSIAN) variation = fmax(variation, 8 / site_deviation(s));
    else if (s->kind != SITE_PATCH || cavity_wall_of(task->cavity, s).axis != AXIS_Z)
      variation = INFINITY;
  }
  return fmax(loose_degree(&task->geometry, AXIS_Z, fmin(wavenumber, variation)),
              layer_degree(&task->geometry, AXIS_Z, wavenumber / 3));
}

resolution resolution_for_sources(const cavity_task *task, const resolution *base,
                                  double wavenumber, double share) {
  const geometry *g = &task->geometry;
  resolution r = *base;
  r.cutoff = r.resolved = fmax(wavenumber, base->cutoff);
  for (int d = 0; d < AXES; d++) {
    double degree =
        g->thin && d == AXIS_Z ? thin_axial_degree(task, wavenumber) : loose_degree(g, d, r.cutoff);
    raise_degree(g, d, geometry_periodic(g, d) ? degree : fmin(degree, share * MOST_DEGREE), &r);
    if (!geometry_periodic(g, d) && !geometry_flat(g, d))
      r.resolved = fmin(r.resolved, loose_wavenumber(g, d, r.degree[d]));
  }
  r.keep_all = g->thin;
  return r;
}

static double thin_limit(const cavity_task *task, double modes) {
  double wavenumber = 4000 / task->geometry.high[AXIS_B];
  while (2 * loose_degree(&task->geometry, AXIS_A, wavenumber) *
             fmin(thin_axial_degree(task, wavenumber), MOST_DEGREE) >
         modes)
    wavenumber /= 1.05;
  return wavenumber;
}

/* The cost of the static responses goes as the modes times the square of the sites. */
double resolution_limit(const cavity_task *task) {
  const geometry *g = &task->geometry;
  double modes = clamp(3e7 / square(task->columns), 6000, 60000);
  if (g->thin) return thin_limit(task, 1.5 * modes);
  double wavenumber = wavenumber_of_mode(g, modes);
  return g->round ? fmin(wavenumber, loose_wavenumber(g, AXIS_B, MOST_RADIAL_DEGREE)) : wavenumber;
}
