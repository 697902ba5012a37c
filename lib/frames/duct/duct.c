#include "frames/duct/duct.h"

enum { VTK_LINE = 3 };

static const char *const port_names[] = {"in", "out"};
static const char *const duct_parameters[] = {"length",      "area",      "gas.sound_speed",
                                              "gas.density", "gas.gamma", "radius"};
static const char *const ring_parameters[] = {"circumference", "area", "gas.sound_speed",
                                              "gas.density", "gas.gamma"};

int duct_row_after(const duct *d, double x) {
  int high = d->rows - 1;
  for (int low = 0; high - low > 1;) {
    int middle = (low + high) / 2;
    if (d->row[middle].x < x) low = middle;
    else high = middle;
  }
  return high;
}

static double mix(double a, double b, double t) { return a + t * (b - a); }

place duct_section(const duct *d, double x) {
  const duct_row *b = &d->row[duct_row_after(d, x)];
  const duct_row *a = b - 1;
  double t = b->x > a->x ? clamp((x - a->x) / (b->x - a->x), 0, 1) : 0;
  place p = {{mix(a->gas.sound_speed, b->gas.sound_speed, t),
              mix(a->gas.density, b->gas.density, t), mix(a->gas.gamma, b->gas.gamma, t)},
             mix(a->area, b->area, t)};
  if (d->linear & LINEAR_RADIUS) p.area = square(mix(sqrt(a->area), sqrt(b->area), t));
  if (d->linear & LINEAR_TEMPERATURE) {
    p.gas.sound_speed = sqrt(mix(square(a->gas.sound_speed), square(b->gas.sound_speed), t));
    p.gas.density = 1 / mix(1 / a->gas.density, 1 / b->gas.density, t);
  }
  return p;
}

double duct_transit(const duct *d) {
  double time = 0;
  for (const duct_row *r = d->row + 1; r < d->row + d->rows; r++)
    time += 2 * (r->x - r[-1].x) / (r->gas.sound_speed + r[-1].gas.sound_speed);
  return time * d->stretch;
}

double duct_point(const duct *d, const site *s) {
  double x = s->kind == SITE_PORT ? s->port * duct_end(d) : clamp(s->at[0], 0, duct_end(d));
  return d->ring && x <= duct_resolution(d) ? duct_end(d) : x;
}

int duct_check_inside(const duct *d, const char *what, double x, fault *f) {
  if (x >= -duct_resolution(d) && x <= duct_end(d) + duct_resolution(d)) return 0;
  return FAIL(f, FAULT_INPUT, "%s at x = %g m is outside the %s, which runs from 0 to %g m", what,
              x, d->frame.ops->kind, duct_end(d));
}

/* The x that stands for a site, which must lie inside along with all of a line or a table. */
static int site_centre(const duct *d, const site *s, double *x, fault *f) {
  double low = s->kind == SITE_PORT ? s->port * duct_end(d) : s->at[0];
  double high = s->kind == SITE_LINE ? s->end[0] : low;
  if (s->kind == SITE_LINE && low == high)
    return FAIL(f, FAULT_INPUT, "a line in a %s must run along x", d->frame.ops->kind);
  if (s->kind == SITE_TABLE) {
    int first = 0;
    int last = s->count - 1;
    while (s->weight[first] == 0 && s->weight[first + 1] == 0) first++;
    while (s->weight[last] == 0 && s->weight[last - 1] == 0) last--;
    low += s->x[first];
    high += s->x[last];
  }
  *x = (low + high) / 2;
  CHECK(duct_check_inside(d, "the site", low, f));
  return duct_check_inside(d, "the site", high, f);
}

static int locate(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f) {
  const duct *d = (const duct *)fr;
  if (s->kind == SITE_PATCH || s->kind == SITE_REGION || s->kind == SITE_FIELD)
    return FAIL(f, FAULT_INPUT, "a %s has no %s", fr->ops->kind, site_kind_name(s->kind));
  if (kind == TERMINAL_VELOCITY && (s->direction[1] != 0 || s->direction[2] != 0))
    return FAIL(f, FAULT_INPUT, "velocity in a %s has no direction but x", fr->ops->kind);
  double x = 0;
  CHECK(site_centre(d, s, &x, f));
  *where = duct_section(d, x);
  return 0;
}

static int draw(const frame *fr, double band, grid *g, fault *f) {
  const duct *d = (const duct *)fr;
  int cells = (int)clamp(8 * band * duct_transit(d), 200, 1e5);
  *g = (grid){cells + 1, cells, 2, VTK_LINE, NEW(double, 3 * (cells + 1)), NEW(int, 2 * cells)};
  if (!g->node || !g->cell) {
    grid_free(g);
    return FAIL_MEMORY(f);
  }
  double length = duct_end(d) * d->stretch;
  for (int i = 0; i <= cells; i++) {
    double t = (double)i / cells;
    g->node[3 * i] = d->ring ? length / TWO_PI * cos(TWO_PI * t) : length * t;
    g->node[3 * i + 1] = d->ring ? length / TWO_PI * sin(TWO_PI * t) : 0;
  }
  for (int i = 0; i < 2 * cells; i++) g->cell[i] = (i + 1) / 2;
  return 0;
}

static void describe(duct *d, double length, double area, gas g) {
  double values[] = {length, area, g.sound_speed, g.density, g.gamma, sqrt(area / PI)};
  COPY(d->frame.parameter, values, COUNT_OF(values));
  d->row[0] = (duct_row){0, area, g};
  d->row[1] = (duct_row){d->ring ? duct_end(d) : length, area, g};
  d->stretch = length / duct_end(d);
}

void duct_assign(duct *d, const duct *from) {
  describe(d, from->frame.parameter[DUCT_LENGTH], from->row->area, from->row->gas);
}

int duct_set(duct *d, int parameter, double value, fault *f) {
  CHECK(require_positive(d->frame.parameter_names[parameter], value, f));
  double p[FRAME_PARAMETERS];
  COPY(p, d->frame.parameter, FRAME_PARAMETERS);
  p[parameter] = value;
  double area = parameter == DUCT_RADIUS ? PI * square(value) : p[DUCT_AREA];
  gas g = {p[DUCT_SOUND_SPEED], p[DUCT_DENSITY], p[DUCT_GAMMA]};
  CHECK(require_positive("area", area, f));
  CHECK(gas_check(g, f));
  describe(d, p[DUCT_LENGTH], area, g);
  return 0;
}

static int vary(const frame *fr, int parameter, double value, const frame **varied, fault *f) {
  duct *d = NULL;
  CHECK(duct_copy((const duct *)fr, &d, f));
  int status = duct_set(d, parameter, value, f);
  if (status) frame_release(&d->frame);
  else *varied = &d->frame;
  return status;
}

static void destroy(frame *fr) { free(((duct *)fr)->row); }

static const frame_ops duct_ops = {.kind = "duct",
                                   .locate = locate,
                                   .build = duct_build,
                                   .vary = vary,
                                   .products = duct_products,
                                   .grid = draw,
                                   .destroy = destroy};
static const frame_ops ring_ops = {.kind = "ring",
                                   .locate = locate,
                                   .build = duct_build,
                                   .vary = vary,
                                   .products = duct_products,
                                   .grid = draw,
                                   .destroy = destroy};

static duct *allocate(bool ring, int rows, const duct_row *row) {
  duct *d = (duct *)frame_new(sizeof *d, ring ? &ring_ops : &duct_ops);
  if (!d) return NULL;
  d->frame.dimension = 1;
  d->frame.port_count = ring ? 0 : COUNT_OF(port_names);
  d->frame.port_names = port_names;
  d->ring = ring;
  d->rows = rows;
  d->stretch = 1;
  d->row = DUPLICATE(duct_row, row, rows);
  if (d->row) return d;
  frame_release(&d->frame);
  return NULL;
}

static duct *allocate_uniform(bool ring, const duct_row row[2]) {
  duct *d = allocate(ring, 2, row);
  if (!d) return NULL;
  d->frame.parameter_count = ring ? COUNT_OF(ring_parameters) : COUNT_OF(duct_parameters);
  d->frame.parameter_names = ring ? ring_parameters : duct_parameters;
  return d;
}

static int uniform_new(bool ring, double length, double area, gas g, const frame **made, fault *f) {
  CHECK(require_positive((ring ? ring_parameters : duct_parameters)[DUCT_LENGTH], length, f));
  CHECK(require_positive("area", area, f));
  CHECK(gas_check(g, f));
  duct *d = allocate_uniform(ring, (duct_row[]){{0, area, g}, {length, area, g}});
  if (!d) return FAIL_MEMORY(f);
  describe(d, length, area, g);
  *made = &d->frame;
  return 0;
}

bool duct_can_vary(const frame *fr) { return fr->ops->build == duct_build && fr->parameter_count; }

int duct_copy(const duct *from, duct **made, fault *f) {
  duct *d = allocate_uniform(from->ring, from->row);
  if (!d) return FAIL_MEMORY(f);
  duct_assign(d, from);
  *made = d;
  return 0;
}

int duct_new(double length, double area, gas g, const frame **made, fault *f) {
  return uniform_new(false, length, area, g, made, f);
}

int ring_new(double circumference, double area, gas g, const frame **made, fault *f) {
  return uniform_new(true, circumference, area, g, made, f);
}

static int check_row(int rows, const duct_row *row, int i, fault *f) {
  CHECK(require_finite("x", row[i].x, f));
  CHECK(require_positive("area", row[i].area, f));
  CHECK(gas_check(row[i].gas, f));
  if (i == 0)
    return row[0].x == 0 ? 0 : FAIL(f, FAULT_INPUT, "x must start at 0, not %g", row[0].x);
  if (row[i].x < row[i - 1].x)
    return FAIL(f, FAULT_INPUT, "x must rise, but %g follows %g", row[i].x, row[i - 1].x);
  if (row[i].x == row[i - 1].x && (i == 1 || i == rows - 1 || row[i].x == row[i - 2].x))
    return FAIL(f, FAULT_INPUT, "a step at x = %g must be two rows, inside the duct", row[i].x);
  return 0;
}

int duct_table_new(int rows, const duct_row *row, int linear, const frame **made, fault *f) {
  if (linear & ~(LINEAR_RADIUS | LINEAR_TEMPERATURE))
    return FAIL(f, FAULT_INPUT, "linear = %d is not a sum of THF_LINEAR_ bits", linear);
  for (int i = 0; i < rows; i++)
    if (check_row(rows, row, i, f)) {
      fault_prefix(f, "row %d", i + 1);
      return FAULT_INPUT;
    }
  duct *d = allocate(false, rows, row);
  if (!d) return FAIL_MEMORY(f);
  d->linear = linear;
  *made = &d->frame;
  return 0;
}
