/* Ducts, uniform or from a table, and rings. */
#include "case/parts/parts.h"

#include <math.h>

static const column_kind AREA = {"area a section", UNIT_AREA};
static const column_kind RADIUS = {"radius r", UNIT_LENGTH};
static const column_kind DIAMETER = {"diameter d", UNIT_LENGTH};
static const column_kind SOUND_SPEED = {"sound_speed c speed_sound", UNIT_SPEED};
static const column_kind DENSITY = {"density rho ρ", UNIT_DENSITY};
static const column_kind TEMPERATURE = {"temperature temp t", UNIT_TEMPERATURE};
static const column_kind PRESSURE = {"pressure p", UNIT_PRESSURE};
static const column_kind GAMMA = {"gamma γ", UNIT_NONE};

/* The arguments of thf_frame_duct_table, as they are read. */
typedef struct profile {
  pool *memory;
  table *source;
  int rows;
  int32_t linear;
  double *x, *area, *sound_speed, *density, *gamma;
} profile;

static int read_area(const node *n, double *area) {
  int by_radius;
  TRY(node_one_of(n, "area radius", &by_radius));
  TRY(key_positive(n, by_radius ? "radius" : "area", area));
  if (by_radius) *area *= M_PI * *area;
  return 0;
}

/* A column of positive values. Without one, every row has `uniform`, unless that is 0. */
static int read_column(profile *p, const column_kind *kind, double uniform, double **values) {
  if (uniform > 0 && !table_has(p->source, kind)) {
    *values = POOL_NEW(p->memory, double, p->rows);
    for (int row = 0; row < p->rows; row++) (*values)[row] = uniform;
    return 0;
  }
  TRY(table_column(p->source, kind, -1, values));
  for (int row = 0; row < p->rows; row++)
    if ((*values)[row] <= 0)
      return BAD_INPUT(table_place(p->source, row), "'%s' must be above 0, not %g",
                       column_name(kind, p->memory), (*values)[row]);
  return 0;
}

static int read_positions(profile *p, const node *length) {
  TRY(table_column(p->source, &POSITION_COLUMN, -1, &p->x));
  if (p->x[0] != 0) return BAD_INPUT(table_place(p->source, 0), "'x' must start at 0");
  for (int row = 1; row < p->rows; row++)
    if (p->x[row] < p->x[row - 1])
      return BAD_INPUT(table_place(p->source, row), "'x' must not fall from row to row");
  double last = p->x[p->rows - 1], stated = last;
  TRY(node_positive(length, &stated));
  if (length && fabs(stated - last) > 1e-9 * stated)
    return BAD_INPUT(length->at, "'length' is %g, but the table ends at x = %g", stated, last);
  return 0;
}

static int read_sections(profile *p, const node *duct) {
  bool by_radius = table_has(p->source, &RADIUS), by_diameter = table_has(p->source, &DIAMETER);
  bool by_area = table_has(p->source, &AREA);
  bool by_key = node_find(duct, "area") || node_find(duct, "radius");
  if (by_radius + by_diameter + by_area + by_key > 1)
    return BAD_INPUT(by_key ? duct->at : table_place(p->source, -1),
                     "the section is given twice; give one area, radius or diameter");
  double uniform = 0;
  if (by_key) TRY(read_area(duct, &uniform));
  if (!by_radius && !by_diameter) return read_column(p, &AREA, uniform, &p->area);
  TRY(read_column(p, by_radius ? &RADIUS : &DIAMETER, 0, &p->area));
  for (int row = 0; row < p->rows; row++)
    p->area[row] *= p->area[row] * (by_radius ? M_PI : M_PI_4);
  p->linear |= THF_LINEAR_RADIUS;
  return 0;
}

/* The sound speed and density overwrite the temperature and pressure that they come from. */
static int read_temperatures(profile *p, gas g) {
  TRY(read_column(p, &TEMPERATURE, 0, &p->sound_speed));
  TRY(read_column(p, &PRESSURE, gas_pressure(g), &p->density));
  for (int row = 0; row < p->rows; row++) {
    g.gamma = p->gamma[row];
    g = ideal_gas(g, p->sound_speed[row], p->density[row]);
    p->sound_speed[row] = g.sound_speed;
    p->density[row] = g.density;
  }
  p->linear |= THF_LINEAR_TEMPERATURE;
  return 0;
}

/* The columns `sound_speed` and `density` come together, so that neither is taken from a gas that
 * the other contradicts. */
static int read_gases(profile *p, const case_subdomain *s) {
  TRY(read_column(p, &GAMMA, s->gas.gamma, &p->gamma));
  bool direct = table_has(p->source, &SOUND_SPEED) || table_has(p->source, &DENSITY);
  if (!direct && table_has(p->source, &TEMPERATURE)) return read_temperatures(p, s->gas);
  if (!direct) TRY(need_gas(s));
  TRY(read_column(p, &SOUND_SPEED, direct ? 0 : s->gas.sound_speed, &p->sound_speed));
  return read_column(p, &DENSITY, direct ? 0 : s->gas.density, &p->density);
}

static int read_profile(case_file *c, case_subdomain *s, const node *source, thf_frame **frame) {
  profile p = {.memory = c->memory};
  TRY(table_from_node(source, c->memory, &p.source));
  p.rows = table_rows(p.source);
  TRY(read_positions(&p, node_find(s->source, "length")));
  TRY(read_sections(&p, s->source));
  TRY(read_gases(&p, s));
  if (table_has(p.source, &TEMPERATURE) || table_has(p.source, &SOUND_SPEED))
    s->gas_source = source;
  TRY(table_check_unused(p.source));
  s->length = p.x[p.rows - 1];
  return library_status(table_place(p.source, -1),
                        thf_frame_duct_table(p.rows, p.x, p.area, p.sound_speed, p.density, p.gamma,
                                             p.linear, frame, why(c->memory)));
}

int read_duct(case_file *c, case_subdomain *s, thf_frame **frame) {
  const node *source = node_find(s->source, "table");
  if (source) return read_profile(c, s, source, frame);
  double area;
  TRY(key_positive(s->source, "length", &s->length));
  TRY(read_area(s->source, &area));
  TRY(need_gas(s));
  return library_status(s->source->at,
                        thf_frame_duct(s->length, area, s->gas.sound_speed, s->gas.density,
                                       s->gas.gamma, frame, why(c->memory)));
}

int read_ring(case_file *c, case_subdomain *s, thf_frame **frame) {
  (void)c;
  double area;
  TRY(key_positive(s->source, "circumference", &s->length));
  TRY(key_positive(s->source, "area", &area));
  TRY(need_gas(s));
  return library_status(s->source->at,
                        thf_frame_ring(s->length, area, s->gas.sound_speed, s->gas.density,
                                       s->gas.gamma, frame, why(c->memory)));
}
