#include "frames/cavity/cavity.h"

#define GAS_PARAMETERS "gas.sound_speed", "gas.density", "gas.gamma"
/* No dimension, nor the gap of an annulus, may be less than this part of the largest. */
#define SLENDEREST 1e-6

static int cavity_vary(const frame *fr, int parameter, double value, const frame **varied,
                       fault *f) {
  double values[FRAME_PARAMETERS];
  COPY(values, fr->parameter, FRAME_PARAMETERS);
  values[parameter] = value;
  const double *state = values + fr->parameter_count - 3;
  return cavity_create(as_cavity(fr)->kind, values, (gas){state[0], state[1], state[2]}, varied, f);
}

static void cavity_carry_port(const frame *fr, const frame *varied, double at[3]) {
  geometry_follow_wall(&as_cavity(fr)->geometry, &as_cavity(varied)->geometry, at);
}

#define CAVITY_OPS(name)                                                                           \
  {                                                                                                \
    .kind = (name), .locate = cavity_locate, .build = cavity_build, .vary = cavity_vary,           \
    .carry_port = cavity_carry_port, .face = cavity_face, .face_modes = cavity_face_modes,         \
    .shared_rim = cavity_shared_rim, .products = cavity_products, .grid = cavity_grid              \
  }

#define ANNULUS(name)                                                                              \
  {                                                                                                \
    CAVITY_OPS(name), 3, 4, {"inner_radius", "outer_radius", "length", GAS_PARAMETERS},            \
        {"in", "out", "inner", "outer"}, {{AXIS_Z, 0}, {AXIS_Z, 1}, {AXIS_B, 0}, {AXIS_B, 1}},     \
  }

typedef struct description {
  frame_ops ops;
  int dimensions, ports;
  const char *parameter_names[6], *port_names[6];
  wall wall[6];
} description;

static const description descriptions[] = {
    {CAVITY_OPS("box"),
     3,
     6,
     {"width", "height", "length", GAS_PARAMETERS},
     {"in", "out", "left", "right", "bottom", "top"},
     {{AXIS_Z, 0}, {AXIS_Z, 1}, {AXIS_A, 0}, {AXIS_A, 1}, {AXIS_B, 0}, {AXIS_B, 1}}},
    {CAVITY_OPS("cylinder"),
     2,
     3,
     {"radius", "length", GAS_PARAMETERS},
     {"in", "out", "side"},
     {{AXIS_Z, 0}, {AXIS_Z, 1}, {AXIS_B, 1}}},
    ANNULUS("annulus"),
    ANNULUS("thin annulus")};

static geometry make_geometry(cavity_kind kind, const double *size) {
  if (kind == CAVITY_BOX) return (geometry){.high = {size[0], size[1], size[2]}};
  if (kind == CAVITY_CYLINDER) return (geometry){.round = true, .high = {TWO_PI, size[0], size[1]}};
  return (geometry){.round = true,
                    .thin = kind == CAVITY_THIN_ANNULUS,
                    .low = {0, size[0], 0},
                    .high = {TWO_PI, size[1], size[2]}};
}

static int check_proportions(const geometry *g, fault *f) {
  if (g->low[AXIS_B] >= g->high[AXIS_B])
    return FAIL(f, FAULT_INPUT, "inner_radius %g must be less than outer_radius %g", g->low[AXIS_B],
                g->high[AXIS_B]);
  double least = INFINITY, most = 0;
  for (int d = g->round; d < AXES; d++) {
    least = fmin(least, geometry_extent(g, d));
    most = fmax(most, g->high[d]);
  }
  if (least >= SLENDEREST * most && least >= 1e-9 && most <= 1e9) return 0;
  return FAIL(f, FAULT_INPUT,
              "the cavity measures from %g to %g m, but must keep between 1e-9 and 1e9 m, and "
              "within a ratio of %g",
              least, most, 1 / SLENDEREST);
}

int cavity_create(cavity_kind kind, const double *dimensions, gas medium, const frame **fr,
                  fault *f) {
  const description *d = &descriptions[kind];
  for (int i = 0; i < d->dimensions; i++)
    CHECK(require_positive(d->parameter_names[i], dimensions[i], f));
  geometry g = make_geometry(kind, dimensions);
  CHECK(check_proportions(&g, f));
  CHECK(gas_check(medium, f));
  cavity *cv = (cavity *)frame_new(sizeof *cv, &d->ops);
  if (!cv) return FAIL_MEMORY(f);
  cv->kind = kind;
  cv->geometry = g;
  cv->gas = medium;
  cv->wall = d->wall;
  cv->frame.dimension = 3;
  cv->frame.port_count = d->ports;
  cv->frame.port_names = d->port_names;
  cv->frame.parameter_count = d->dimensions + 3;
  cv->frame.parameter_names = d->parameter_names;
  double state[] = {medium.sound_speed, medium.density, medium.gamma};
  COPY(cv->frame.parameter, dimensions, d->dimensions);
  COPY(cv->frame.parameter + d->dimensions, state, 3);
  *fr = &cv->frame;
  return 0;
}
