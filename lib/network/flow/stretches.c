/* Divides a duct at its flames, ports and sensors, and marches the mean flow through it. At one
 * place the area changes first, then sensors read, then side branches act, and then the gas burns.
 */
#include "base/hash.h"
#include "base/sort.h"
#include "network/flow/model.h"

enum { MOST_CELLS = 4000, DEEPEST = 40, NORM_PANELS = 16, MOST_PASSES = 100 };
/* A cell may change the area, the enthalpy or 1 - M by this fraction, and span this much of a
 * Gaussian's thickness. */
#define CELL_CHANGE 0.25
#define CELL_THICKNESS 0.6

typedef struct march {
  network *net;
  int index;
  const subdomain *sub;
  const duct *duct;
  flow_subdomain *own;
  double throttle;
  int divisions;
  double at;
  stream stream;
  bool pending; /* no stretch follows the last joint yet */
  inner_joint joint;
  bool failed; /* an allocation did */
} march;

static double area_at(const march *m, double at) {
  return duct_section(m->duct, along_flow(m->net, m->index, at)).area;
}

/* A table or a line is a weight per unit length, and any other per unit volume. */
double mark_weight(const network *net, int index, const mark *m, double at) {
  const site *s = &m->anchor->site;
  double x = along_flow(net, index, at);
  if (at < m->from || at > m->to) return 0;
  bool per_length = s->kind == SITE_TABLE || s->kind == SITE_LINE;
  return site_weight(s, 1, &x) *
         (per_length ? 1 : duct_section((const duct *)net->subdomain[index].frame, x).area) /
         m->norm;
}

static bool burns(const mark *k) {
  return k->owner && plays(k->owner, ROLE_FEEDBACK) && k->part > 0;
}
static double mean_power(const march *m, const mark *k) {
  if (!burns(k)) return 0;
  return k->owner->power * k->owner->share[k->part - 1] *
         (k->owner->temperature > 0 ? 1 : m->throttle);
}

static void divide(march *m, double x, int marks) {
  flow_subdomain *own = m->own;
  division *grown =
      memory_grow(own->division, &own->division_capacity, m->divisions + 1, sizeof *grown);
  m->failed |= !grown;
  if (!grown) return;
  own->division = grown;
  grown[m->divisions++] =
      (division){along_flow(m->net, m->index, clamp(x, 0, duct_end(m->duct))), marks};
}

/* The flux of a duct's own port acts in its end's equation, unless the flow has taken that. */
static int marks_of(const march *m, const mark *k) {
  const site *s = &k->anchor->site;
  if (k->anchor->kind == TERMINAL_HEAT) return MARK_HEAT | (burns(k) ? MARK_FLAME : 0);
  if (k->anchor->kind != TERMINAL_FLUX) return MARK_SENSOR;
  if (s->kind != SITE_PORT) return k->owner || m->net->port[k->part].uses ? MARK_FLUX : MARK_SENSOR;
  const flow_port *p = m->net->flow->port + m->own->port[s->port != m->own->reversed];
  return p->end >= END_JOINT && (k->owner || p->branched) ? MARK_FLUX : 0;
}

static int divide_at_spread(march *m, mark *k, fault *f) {
  const site *s = &k->anchor->site;
  if (k->anchor->kind != TERMINAL_HEAT)
    return FAIL(f, FAULT_INPUT,
                "'%s': in a duct with flow only heat may be spread, so make this %s a point",
                k->owner ? k->owner->name : m->net->port[k->part].name, site_kind_name(s->kind));
  double low[3], high[3];
  site_bounds(s, low, high);
  if (s->kind == SITE_LINE) low[0] = fmin(s->at[0], s->end[0]), high[0] = fmax(s->at[0], s->end[0]);
  if (!(high[0] - low[0] > 1e3 * duct_resolution(m->duct)))
    return FAIL(f, FAULT_INPUT, "'%s': its %s is too thin to resolve: use a point", k->owner->name,
                site_kind_name(s->kind));
  double a = along_flow(m->net, m->index, fmax(low[0], 0)),
         b = along_flow(m->net, m->index, fmin(high[0], duct_end(m->duct)));
  k->from = fmin(a, b);
  k->to = fmax(a, b);
  divide(m, low[0], 0);
  divide(m, high[0], 0);
  for (int i = 0; i < s->count; i++)
    divide(m, s->at[0] + s->x[i] * (s->kind == SITE_LINE ? s->end[0] - s->at[0] : 1), 0);
  return 0;
}

static void normalise(const march *m, mark *k) {
  const cell_rule *r = &m->net->flow->rule;
  double sum = 0;
  k->norm = 1;
  for (const division *d = m->own->division; d + 1 < m->own->division + m->divisions; d++) {
    double width = (d[1].at - d->at) / NORM_PANELS;
    for (int i = 0; d[1].at > k->from && d->at < k->to && i < NORM_PANELS * CELL_NODES; i++) {
      int panel = i / CELL_NODES;
      sum += width * r->weight[i % CELL_NODES] *
             mark_weight(m->net, m->index, k, d->at + width * (panel + r->point[i % CELL_NODES]));
    }
  }
  k->norm = sum;
}

static int list_divisions(march *m, fault *f) {
  flow_subdomain *own = m->own;
  const duct_row *row = m->duct->row;
  for (int i = 0; i < m->duct->rows; i++)
    divide(m, row[i].x, i && row[i].x == row[i - 1].x ? MARK_STEP : 0);
  for (mark *k = own->mark; k < own->mark + own->spreads; k++) CHECK(divide_at_spread(m, k, f));
  for (mark *k = own->mark + own->spreads; k < own->mark + own->mark_count; k++) {
    double x = duct_point(m->duct, &k->anchor->site);
    k->from = k->to = along_flow(m->net, m->index, x);
    if (marks_of(m, k)) divide(m, x, marks_of(m, k));
  }
  if (m->failed) return FAIL_MEMORY(f);
  SORT_RISING(own->division, m->divisions);
  int kept = 1;
  for (const division *d = own->division + 1; d < own->division + m->divisions; d++)
    if (d->at - own->division[kept - 1].at > duct_resolution(m->duct)) own->division[kept++] = *d;
    else own->division[kept - 1].marks |= d->marks;
  m->divisions = kept;
  if (own->spreads) cell_rule_prepare(&m->net->flow->rule);
  for (mark *k = own->mark; k < own->mark + own->spreads; k++) normalise(m, k);
  return 0;
}

/* Adds a stretch from the present place to `to`. `c` is its cell, or NULL. */
static int add_stretch(march *m, double to, const cell *c, fault *f) {
  flow_subdomain *own = m->own;
  stretch *grown =
      memory_grow(own->stretch, &own->stretch_capacity, own->stretch_count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  own->stretch = grown;
  int k = own->stretch_count++;
  bool coupled = c && c->waves > ENTROPY;
  inner_joint joint = m->pending ? m->joint : JOINT_SILENT;
  if (joint == JOINT_SILENT && (coupled || grown[k - 1].coupled)) joint = JOINT_ISENTROPIC;
  grown[k] = (stretch){m->at,
                       to,
                       m->stream,
                       c ? c->last : m->stream,
                       joint,
                       c ? own->cell_count++ : -1,
                       coupled,
                       own->count.variables,
                       own->count.blocks,
                       joint == JOINT_SILENT ? grown[k - 1].run : k,
                       .entropy.gain = m->stream.entropic};
  grown[grown[k].run].entropy.time += (to - m->at) / m->stream.speed;
  if (to > m->at && m->sub->entropy_gain == 0) grown[grown[k].run].entropy.gain = 0;
  own->count.variables += joint == JOINT_SILENT ? 2 : 3;
  own->count.blocks += c ? 1 : to > m->at ? 2 : 0;
  own->count.layout =
      hash_value(own->count.layout, 16 * (int)joint + 4 * coupled + 2 * !c + (to > m->at));
  m->stream = grown[k].last;
  m->at = to;
  m->pending = false;
  return 0;
}

static int chokes(const march *m, fault *f) {
  return FAIL(f, FAULT_INPUT, "the flow chokes in '%s', at x = %.4g m", m->sub->name,
              along_flow(m->net, m->index, m->at));
}

static const mark *heat_within(const march *m, const mark *after, double to) {
  double middle = (m->at + to) / 2;
  for (const mark *k = after ? after + 1 : m->own->mark; k < m->own->mark + m->own->spreads; k++)
    if (k->from < middle && middle < k->to) return k;
  return NULL;
}

/* Sets all that a cell's mean flow needs, and returns how many times too long it is. */
static double draft_cell(const march *m, double to, cell *c) {
  const cell_rule *r = &m->net->flow->rule;
  double length = to - m->at, excess = 0, heating = 0, inside = duct_resolution(m->duct) / 2;
  *c = (cell){length, m->sub->damping, 2, m->stream, .last = m->stream};
  c->last.area = area_at(m, to - inside);
  for (int j = 0; j < CELL_NODES; j++) {
    c->node[j] = m->stream;
    c->node[j].area = area_at(m, m->at + length * r->point[j]);
  }
  for (const mark *k = NULL; (k = heat_within(m, k, to));) {
    c->last.entropic = true;
    for (int j = 0; j < CELL_NODES; j++)
      c->heating[j] += mean_power(m, k) *
                       mark_weight(m->net, m->index, k, m->at + length * r->point[j]) /
                       m->stream.mass_flow;
    if (k->anchor->site.kind == SITE_GAUSSIAN)
      excess = fmax(excess, length / (CELL_THICKNESS * k->anchor->site.size));
  }
  for (int j = 0; j < CELL_NODES; j++) heating += length * r->weight[j] * c->heating[j];
  bool varies = c->node[0].area != c->node[CELL_NODES - 1].area || heat_within(m, NULL, to);
  if (varies && c->last.entropic && m->sub->entropy_gain != 0) c->waves = 3;
  double turn = (m->net->band + c->damping) * length;
  excess = fmax(excess, fmax(fabs(log(c->last.area / c->first.area)), heating / c->first.enthalpy) /
                            CELL_CHANGE);
  excess = fmax(excess, turn / (CELL_SOUND_PHASE * (m->stream.gas.sound_speed - m->stream.speed)));
  return c->waves > ENTROPY ? fmax(excess, turn / (CELL_ENTROPY_PHASE * m->stream.speed)) : excess;
}

static int add_cells(march *m, double to, int depth, fault *f) {
  flow_subdomain *own = m->own;
  if (own->cell_count == MOST_CELLS)
    return FAIL(f, FAULT_INPUT,
                "'%s' needs more than %d cells, as its flow is slow or it is many waves long: "
                "narrow the window, or remove its entropy waves with a gain of 0",
                m->sub->name, MOST_CELLS);
  cell *grown = memory_grow(own->cell, &own->cell_capacity, own->cell_count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  own->cell = grown;
  cell *c = grown + own->cell_count;
  double excess = draft_cell(m, to, c), from = m->at;
  if (excess <= 1 && cell_solve_mean(&m->net->flow->rule, c) &&
      fabs(log((1 - stream_mach(&c->last)) / (1 - stream_mach(&c->first)))) < CELL_CHANGE)
    return add_stretch(m, to, c, f);
  if (depth == DEEPEST || to - from < 1e2 * duct_resolution(m->duct)) return chokes(m, f);
  int parts = (int)clamp(ceil(excess), 2, 5);
  own->count.layout = hash_value(own->count.layout, -parts);
  for (int k = 1; k <= parts; k++)
    CHECK(add_cells(m, k < parts ? from + (to - from) * k / parts : to, depth + 1, f));
  return 0;
}

static int advance(march *m, double to, fault *f) {
  double quarter = (to - m->at) / 4;
  bool varies = m->duct->rows > 2 || m->duct->row[0].area != m->duct->row[1].area;
  if (varies) varies = area_at(m, m->at + quarter) != area_at(m, to - quarter);
  if (!varies && m->sub->damping == 0 && !heat_within(m, NULL, to))
    return add_stretch(m, to, NULL, f);
  cell_rule_prepare(&m->net->flow->rule);
  return add_cells(m, to, 0, f);
}

static int cut(march *m, inner_joint joint, fault *f) {
  if (m->pending) CHECK(add_stretch(m, m->at, NULL, f));
  m->pending = true;
  m->joint = joint;
  return 0;
}

/* The gain and the spread act on the run that ends here, at the duct's end or at a thin flame. */
static int filter_entropy(march *m, fault *f) {
  flow_subdomain *own = m->own;
  if (m->pending || own->stretch[own->stretch_count - 1].coupled)
    CHECK(add_stretch(m, m->at, NULL, f));
  delay *d = &own->stretch[own->stretch[own->stretch_count - 1].run].entropy;
  d->gain *= m->sub->entropy_gain;
  d->spread = m->sub->entropy_spread;
  m->stream.entropic &= m->sub->entropy_gain != 0;
  return 0;
}

static bool is_here(const march *m, const mark *k) {
  return fabs(k->from - m->at) <= duct_resolution(m->duct);
}

static void place_marks(march *m, int marks) {
  flow_subdomain *own = m->own;
  for (mark *k = own->mark + own->spreads; k < own->mark + own->mark_count; k++) {
    if (!is_here(m, k) || !(marks_of(m, k) & marks)) continue;
    k->after = !m->pending;
    k->stretch = own->stretch_count - k->after;
    own->count.layout =
        hash_value(hash_value(own->count.layout, (double)(k - own->mark)), k->after);
  }
}

static int burn(march *m, const mark *k, fault *f) {
  element *e = k->owner;
  stream *s = &m->stream;
  double before = s->enthalpy, impulse = stream_impulse(s);
  s->enthalpy += mean_power(m, k) / s->mass_flow;
  if (!(e->temperature > 0
            ? stream_of_temperature(s, impulse, heat_capacity(m->net->flow) * e->temperature)
            : stream_of_impulse(s, impulse)))
    return FAIL(f, FAULT_INPUT, "the flow chokes at the flame '%s'", e->name);
  if (e->temperature > 0) e->power = s->mass_flow * (s->enthalpy - before);
  return 0;
}

static int pass(march *m, int marks, fault *f) {
  if (marks & MARK_STEP) {
    CHECK(cut(m, JOINT_ISENTROPIC, f));
    double total = total_pressure(&m->stream);
    m->stream.area = area_at(m, m->at + duct_resolution(m->duct) / 2);
    if (!stream_of_total_pressure(&m->stream, total, 0)) return chokes(m, f);
  }
  if (marks & MARK_SENSOR) place_marks(m, MARK_SENSOR);
  if (marks & MARK_FLUX) {
    CHECK(cut(m, JOINT_SILENT, f));
    place_marks(m, MARK_FLUX);
  }
  if (!(marks & MARK_HEAT)) return 0;
  if (marks & MARK_FLAME && m->at > duct_resolution(m->duct)) CHECK(filter_entropy(m, f));
  CHECK(cut(m, JOINT_FLAME, f));
  place_marks(m, MARK_HEAT);
  m->stream.entropic = true;
  for (const mark *k = m->own->mark + m->own->spreads; k < m->own->mark + m->own->mark_count; k++)
    if (burns(k) && is_here(m, k)) CHECK(burn(m, k, f));
  return 0;
}

/* A thick flame that is given by its temperature takes the power that it still lacks at its far
 * end. */
static void correct_powers(const march *m, double *miss) {
  for (const mark *k = m->own->mark; k < m->own->mark + m->own->spreads; k++) {
    if (!burns(k) || k->part != 1 || !(k->owner->temperature > 0) ||
        fabs(k->to - m->at) > duct_resolution(m->duct))
      continue;
    double lacking =
        heat_capacity(m->net->flow) * k->owner->temperature - static_enthalpy(&m->stream);
    k->owner->power += m->stream.mass_flow * lacking;
    *miss = fmax(*miss, fabs(lacking) / m->stream.enthalpy);
  }
}

static int march_once(march *m, double *miss, fault *f) {
  flow_subdomain *own = m->own;
  own->stretch_count = own->cell_count = 0;
  own->count = (block_count){0};
  m->stream = m->net->flow->port[own->port[0]].stream;
  m->at = 0;
  m->pending = true;
  m->joint = JOINT_ISENTROPIC;
  *miss = 0;
  for (const division *d = own->division; d < own->division + m->divisions; d++) {
    if (d > own->division) CHECK(advance(m, d->at, f));
    correct_powers(m, miss);
    CHECK(pass(m, d->marks, f));
  }
  return filter_entropy(m, f);
}

int flow_divide_duct(network *net, int index, double throttle, fault *f) {
  march m = {net,
             index,
             net->subdomain + index,
             (const duct *)net->subdomain[index].frame,
             net->flow->subdomain + index,
             .throttle = throttle};
  CHECK(list_divisions(&m, f));
  for (const mark *k = m.own->mark; k < m.own->mark + m.own->spreads; k++)
    if (burns(k) && k->owner->temperature > 0) k->owner->power = 0;
  double miss = 1;
  for (int passes = 0; miss > 1e-14 && passes < MOST_PASSES; passes++)
    CHECK(march_once(&m, &miss, f));
  if (miss > 1e-10)
    return FAIL(f, FAULT_INPUT, "the flames in '%s' cannot reach their temperatures", m.sub->name);
  net->flow->port[m.own->port[1]].stream = m.stream;
  return 0;
}
