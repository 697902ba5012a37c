/* Green's function is g = f(lesser of x and y)^T M f(greater), for a pair f of free waves.
 * Away from resonance they are e^(kx) and e^(-kx), in which nothing cancels however damped s is.
 * Near one they are cosh(kx) and sinh(kx) / k, which hold at k = 0 too. The resonant part of g,
 *     the sum over kept r of f_r(x) f_r(y) drive / stiffness_r,
 * is then left out of M, and the amplitude of f_r is an unknown. A duct keeps one and a ring two.
 * Lengths are in units of x, which on a stretched ring are not metres. */
#include "network/blocks/wave_block.h"

#include "base/linalg/small.h"
#include "frames/duct/pieces.h"
#include "network/blocks/modal_block.h"

/* Below this fraction of the first resonance, the compliance would swamp the inertia. */
#define COMPACT 1e-2
#define MOST_DECAY 600 /* of Re k times the length: past it, the waves would overflow */
enum { SERIES_TERMS = 8, SHARED_DISTANCES = 8 };

/* A function of s with its slope, in one register: two real parts, each before its imaginary one.
 */
typedef struct dual {
  lanes parts;
} dual;

static ALWAYS_INLINE dual dual_of(cplx value, cplx slope) {
  return (dual){{creal(value), cimag(value), creal(slope), cimag(slope)}};
}
static ALWAYS_INLINE cplx value_of(dual a) { return make_cplx(a.parts[0], a.parts[1]); }
static ALWAYS_INLINE cplx slope_of(dual a) { return make_cplx(a.parts[2], a.parts[3]); }
static ALWAYS_INLINE dual constant(double x) { return (dual){{x, 0, 0, 0}}; }
static ALWAYS_INLINE dual plus(dual a, dual b) { return (dual){a.parts + b.parts}; }
static ALWAYS_INLINE dual minus(dual a, dual b) { return (dual){a.parts - b.parts}; }
static ALWAYS_INLINE dual scaled(double x, dual a) { return (dual){x * a.parts}; }
static ALWAYS_INLINE dual times(dual a, dual b) {
  lanes turned = (lanes){-1, 1, -1, 1} * (lanes){b.parts[1], b.parts[0], b.parts[3], b.parts[2]};
  return (dual){a.parts[0] * b.parts + a.parts[1] * turned +
                (a.parts[2] * (lanes){0, 0, b.parts[0], b.parts[1]} +
                 a.parts[3] * (lanes){0, 0, turned[0], turned[1]})};
}
static ALWAYS_INLINE dual inverse(dual a) {
  cplx over = reciprocal(value_of(a));
  return dual_of(over, -(slope_of(a) * over) * over);
}
static ALWAYS_INLINE dual exponential(dual a) {
  double size = exp(a.parts[0]);
  return times(dual_of(make_cplx(size * cos(a.parts[1]), size * sin(a.parts[1])), 0),
               dual_of(1, slope_of(a)));
}

/* One number for each wave of the pair. */
typedef struct pair {
  dual of[2];
} pair;

static ALWAYS_INLINE dual dot(const pair *a, const pair *b) {
  return plus(times(a->of[0], b->of[0]), times(a->of[1], b->of[1]));
}

typedef struct wave_block {
  block block;
  const duct *duct;
  const double *damping;
  tapping *tapping; /* the inputs, then the outputs */
  double *sensor;   /* the x of each output */
  pair *heard; /* for each output, M^T f and M f: its ear for sources after it, and before it */
  pieces pieces;
  double speed;
  double focus; /* its |s| */
} wave_block;

/* The waves at one s. */
typedef struct waves {
  dual k2, k;
  dual diagonal, upper, lower; /* of M */
  /* e^(kd) and e^(-kd) at the first distances d from the middle, which ports and ends share */
  int known;
  double distance[SHARED_DISTANCES];
  pair at[SHARED_DISTANCES];
} waves;

/* Resonances are where k span is a multiple of i pi. */
static double span_of(const duct *d) { return d->ring ? duct_end(d) / 2 : duct_end(d); }

static int focus(block *b, cplx s, double radius) {
  wave_block *w = (wave_block *)b;
  cplx z = s * (s + *w->damping);
  double first = PI * w->speed / span_of(w->duct);
  double omega = first * fmax(1, round(sqrt(fmax(0, -creal(z))) / first));
  w->focus = modulus(s);
  bool near = abs2(s + *w->damping) < square(radius) || modulus(z) < square(COMPACT * first) ||
              abs2(z + square(omega)) < square(2 * radius * w->focus);
  return b->kept = near ? 1 + w->duct->ring : 0;
}

/* cosh(kx) and sinh(kx) / k */
static ALWAYS_INLINE pair standing(const waves *v, double x) {
  dual z = scaled(x * x, v->k2);
  if (abs2(value_of(z)) > square(0.5)) {
    dual rising = exponential(scaled(x, v->k));
    dual falling = inverse(rising);
    return (pair){{scaled(0.5, plus(rising, falling)),
                   scaled(0.5, times(minus(rising, falling), inverse(v->k)))}};
  }
  pair sum = {{constant(1), constant(1)}};
  for (int n = 2 * SERIES_TERMS; n > 0; n -= 2)
    for (int odd = 0; odd < 2; odd++)
      sum.of[odd] =
          plus(constant(1), scaled(1.0 / ((n + odd) * (n + odd - 1)), times(z, sum.of[odd])));
  return (pair){{sum.of[0], scaled(x, sum.of[1])}};
}

/* e^(kx) and e^(-kx), with x from the middle. */
static ALWAYS_INLINE pair travelling(waves *v, double x) {
  int i = 0;
  while (i < v->known && v->distance[i] != fabs(x)) i++;
  if (i == v->known) {
    i = imin(i, SHARED_DISTANCES - 1);
    v->known = i + 1;
    v->distance[i] = fabs(x);
    dual rising = x == 0 ? constant(1) : exponential(scaled(fabs(x), v->k));
    v->at[i] = (pair){{rising, inverse(rising)}};
  }
  return (pair){{v->at[i].of[x < 0], v->at[i].of[x >= 0]}};
}

/* even f(x) + odd f'(x), for each wave. */
static ALWAYS_INLINE pair sense(const wave_block *w, waves *v, double x, dual even, dual odd) {
  if (w->block.kept) {
    pair f = standing(v, x);
    return (pair){{plus(times(even, f.of[0]), times(times(odd, v->k2), f.of[1])),
                   plus(times(even, f.of[1]), times(odd, f.of[0]))}};
  }
  pair f = travelling(v, x - duct_end(w->duct) / 2);
  odd = times(odd, v->k);
  return (pair){{times(f.of[0], plus(even, odd)), times(f.of[1], minus(even, odd))}};
}

static ALWAYS_INLINE void set_wavenumber(const wave_block *w, cplx s, waves *v) {
  v->k2 = scaled(1 / square(w->speed), dual_of(s * (s + *w->damping), 2 * s + *w->damping));
  cplx k = *w->damping == 0 ? s * ((creal(s) < 0 ? -1 : 1) / w->speed) : csqrt(value_of(v->k2));
  if (creal(k) * duct_end(w->duct) > MOST_DECAY) k = NAN;
  v->k = dual_of(k, slope_of(v->k2) * reciprocal(2 * k));
  v->known = 0;
}

static ALWAYS_INLINE void make_waves(const wave_block *w, cplx s, waves *v) {
  bool ring = w->duct->ring;
  set_wavenumber(w, s, v);
  if (w->block.kept) {
    v->diagonal = constant(0);
    v->upper = constant(ring ? -0.5 : -1);
    v->lower = constant(ring ? 0.5 : 0);
    return;
  }
  dual half = travelling(v, duct_end(w->duct) / 2).of[1], passage = times(half, half);
  dual echo = ring ? passage : times(passage, passage);
  v->upper = inverse(times(scaled(2, v->k), minus(constant(1), echo)));
  v->diagonal = ring ? constant(0) : times(v->upper, passage);
  v->lower = times(v->upper, echo);
}

static ALWAYS_INLINE pair sense_piece(const wave_block *w, waves *v, const piece *p) {
  dual even = constant(p->series[p->terms - 1][0]);
  dual odd = constant(p->series[p->terms - 1][1]);
  for (int n = p->terms - 2; n >= 0; n--) {
    even = plus(times(even, v->k2), constant(p->series[n][0]));
    odd = plus(times(odd, v->k2), constant(p->series[n][1]));
  }
  return sense(w, v, p->x, even, odd);
}

static ALWAYS_INLINE pair sense_output(const wave_block *w, waves *v, cplx s, int i) {
  const terminal *t = &w->tapping[w->block.inputs + i].terminal;
  const duct_row *r = w->duct->row;
  if (t->kind == TERMINAL_VELOCITY)
    return sense(w, v, w->sensor[i], constant(0),
                 constant((t->site->direction[0] < 0 ? 1 : -1) / r->area));
  return sense(w, v, w->sensor[i],
               scaled(r->gas.density * w->duct->stretch / r->area, dual_of(s, 1)), constant(0));
}

/* A sensor on a source hears what is before it, but at a duct's inlet it is past the port. */
static bool is_before(const wave_block *w, const piece *p, double x) {
  double resolution = duct_resolution(w->duct);
  return p->x + resolution < x ||
         (p->x <= resolution && w->tapping[p->source].terminal.kind == TERMINAL_FLUX);
}

typedef struct entries {
  int rows;
  cplx *value, *slope;
} entries;

static ALWAYS_INLINE void add_entry(const entries *g, int row, int column, dual x) {
  g->value[at(row, column, g->rows)] += value_of(x);
  if (g->slope) g->slope[at(row, column, g->rows)] += slope_of(x);
}

/* The rows and columns of the kept amplitudes, scaled to power as the port variables are. */
typedef struct border {
  dual row[2];
  double column[2];
} border;

static border add_corner(const wave_block *w, const waves *v, const entries *g) {
  const block *b = &w->block;
  const duct *d = w->duct;
  pair end = standing(v, span_of(d));
  dual stiffness[] = {scaled(1 + d->ring, times(v->k2, end.of[1])), scaled(-2, end.of[1])};
  double k = w->focus / w->speed;
  double size[] = {1, fmax(k, 1 / span_of(d))};
  double impedance = sqrt(gas_impedance(d->row->gas) / d->row->area);
  border made = {0};
  for (int r = 0; r <= d->ring; r++) {
    made.row[r] = scaled(size[r] * impedance, end.of[0]);
    made.column[r] = size[r] / (k * impedance);
    add_entry(g, b->outputs + r, b->inputs + r, scaled(-square(size[r]) / k, stiffness[r]));
  }
  return made;
}

HOT_LOOP static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  const wave_block *w = (const wave_block *)b;
  entries g = {b->outputs + b->kept, value, slope};
  ZERO(value, at(0, b->inputs + b->kept, g.rows));
  if (slope) ZERO(slope, at(0, b->inputs + b->kept, g.rows));
  waves v;
  make_waves(w, s, &v);
  border edge = b->kept ? add_corner(w, &v, &g) : (border){0};
  for (int i = 0; i < b->outputs; i++) {
    pair f = sense_output(w, &v, s, i);
    dual same[] = {times(v.diagonal, f.of[0]), times(v.diagonal, f.of[1])};
    w->heard[2 * i] =
        (pair){{plus(same[0], times(v.lower, f.of[1])), plus(same[1], times(v.upper, f.of[0]))}};
    w->heard[2 * i + 1] =
        (pair){{plus(same[0], times(v.upper, f.of[1])), plus(same[1], times(v.lower, f.of[0]))}};
    for (int r = 0; r < b->kept; r++)
      add_entry(&g, i, b->inputs + r, scaled(edge.column[r], f.of[r]));
  }
  for (const piece *p = w->pieces.piece; p < w->pieces.piece + w->pieces.count; p++) {
    pair f = sense_piece(w, &v, p);
    for (int i = 0; i < b->outputs; i++)
      add_entry(&g, i, p->source, dot(&f, &w->heard[2 * i + is_before(w, p, w->sensor[i])]));
    for (int r = 0; r < b->kept; r++)
      add_entry(&g, b->outputs + r, p->source, times(edge.row[r], f.of[r]));
  }
}

/* The denominator is k sinh(k span) / s in a duct, and sinh(k span)^2 (s + alpha) / k^2 around a
 * ring. Kept amplitudes have put their stiffnesses, and their scales, into the determinant. */
HOT_LOOP static void clear_poles(const block *b, cplx s, product *determinant) {
  const wave_block *w = (const wave_block *)b;
  const duct *d = w->duct;
  waves v;
  set_wavenumber(w, s, &v);
  cplx sine = b->kept ? 0 : value_of(standing(&v, span_of(d)).of[1]);
  double k = w->focus / w->speed;
  if (!b->kept) product_times(determinant, (s + *w->damping) * sine);
  else product_times(determinant, -k * square(w->speed) / ((1 + d->ring) * s));
  if (d->ring)
    product_times(determinant, b->kept ? k / (2 * square(fmax(k, 1 / span_of(d)))) : sine);
}

/* Its state space is that of a basis with the same terminals. */
static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  const wave_block *w = (const wave_block *)b;
  int count = b->inputs + b->outputs;
  arena scratch = {0};
  terminal *terminals = SCRATCH(&scratch, terminal, count);
  tapping *list = SCRATCH(&scratch, tapping, count);
  for (int j = 0; !scratch.failed && j < count; j++)
    list[j] = (tapping){terminals[j] = w->tapping[j].terminal, .column = j};
  basis_request request = {.band = band->high, .terminal_count = count, .terminals = terminals};
  const basis *built = NULL;
  int status = scratch.failed ? FAIL_MEMORY(f) : duct_build(&w->duct->frame, &request, &built, f);
  block *modal =
      status ? NULL : modal_block_new(built, w->damping, (tappings){b->inputs, b->outputs, list});
  if (!status) status = modal ? modal->ops->realise(modal, band, states, f) : FAIL_MEMORY(f);
  block_free(modal);
  basis_release(built);
  arena_free(&scratch);
  return status;
}

static int move(block *b, double band, fault *f) {
  wave_block *w = (wave_block *)b;
  gas g = w->duct->row->gas;
  w->speed = g.sound_speed / w->duct->stretch;
  w->pieces.wavenumber = sqrt(band * (band + *w->damping)) / w->speed;
  w->pieces.count = 0;
  for (int i = 0; i < b->outputs; i++)
    w->sensor[i] = duct_point(w->duct, w->tapping[b->inputs + i].terminal.site);
  for (int j = 0; j < b->inputs; j++) {
    const terminal *t = &w->tapping[j].terminal;
    double strength = t->kind == TERMINAL_HEAT ? gas_expansion(g) : 1;
    CHECK(pieces_add(&w->pieces, w->duct, t->site, j, strength, f));
  }
  return 0;
}

static const block_ops wave_ops = {focus, transfer, clear_poles, realise, move, block_has_no_noise};

bool wave_block_takes(const site *s, bool output) {
  return site_is_point(s) || (!output && (s->kind == SITE_GAUSSIAN || s->kind == SITE_SPHERE));
}

/* The caller sets the outputs' tappings. */
static wave_block *allocate(const duct *d, const double *damping, tappings t) {
  wave_block *w = (wave_block *)block_new(sizeof *w, &wave_ops, t.inputs, t.outputs);
  if (!w) return NULL;
  arena *memory = w->pieces.memory = &w->block.memory;
  w->duct = d;
  w->damping = damping;
  w->tapping = SCRATCH(memory, tapping, t.inputs + t.outputs);
  w->heard = SCRATCH(memory, pair, 2 * t.outputs);
  w->pieces.sensor = w->sensor = SCRATCH(memory, double, w->pieces.sensors = t.outputs);
  if (memory->failed) {
    block_free(&w->block);
    return NULL;
  }
  for (int j = 0; j < t.inputs; j++) w->tapping[j] = t.list[j];
  return w;
}

block *wave_block_new(const duct *d, const double *damping, tappings t) {
  wave_block *w = allocate(d, damping, t);
  for (int j = t.inputs; w && j < t.inputs + t.outputs; j++) w->tapping[j] = t.list[j];
  return (block *)w;
}

/* A like block, whose outputs are at x, gives the field. */
int wave_block_field(const block *b, int index, const solution *v, double x, cplx field[2],
                     fault *f) {
  const wave_block *own = (const wave_block *)b;
  wave_block *w = allocate(own->duct, own->damping, (tappings){b->inputs, 2, own->tapping});
  cplx *g = w ? SCRATCH(&w->block.memory, cplx, 4 * (b->inputs + 2)) : NULL;
  site point = {.kind = SITE_POINT, .at = {x}};
  for (int i = 0; g && i < 2; i++)
    w->tapping[b->inputs + i].terminal =
        (terminal){i ? TERMINAL_VELOCITY : TERMINAL_PRESSURE, &point, NULL};
  int status = g ? move(&w->block, modulus(v->s), f) : FAIL_MEMORY(f);
  int kept = status ? 0 : focus(&w->block, v->focus, v->radius);
  if (!status) transfer(&w->block, v->s, g, NULL);
  field[0] = field[1] = 0;
  for (int j = 0; !status && j < b->inputs + kept; j++) {
    cplx input =
        j < b->inputs ? solution_input(v, b->input[j]) : v->x[v->first_kept[index] + j - b->inputs];
    for (int i = 0; i < 2; i++) field[i] += g[at(i, j, 2 + kept)] * input;
  }
  block_free((block *)w);
  return status;
}
