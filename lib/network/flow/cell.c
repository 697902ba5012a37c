#include "network/flow/cell.h"

#include "base/linalg/dense.h"
#include "base/linalg/legendre.h"
#include "base/linalg/small.h"

enum { N = CELL_NODES, MOST_STATES = 3 * N, MOST_TERMS = 64, MOST_SWEEPS = 60 };
/* Entropy's states are this much smaller than those of sound, so they add nothing to its energy. */
#define ENTROPY_SCALE 1e-4

static void interpolation(const cell_rule *r, double x, double value[N]) {
  for (int i = 0; i < N; i++) {
    value[i] = 1;
    for (int k = 0; k < N; k++)
      if (k != i) value[i] *= (x - r->point[k]) / (r->point[i] - r->point[k]);
  }
}

void cell_rule_prepare(cell_rule *r) {
  if (r->weight[0] > 0) return;
  double barycentric[N], value[N];
  gauss_rule(N, r->point, r->weight);
  for (int i = 0; i < N; i++) {
    barycentric[i] = (i % 2 ? -1 : 1) * sqrt((1 - square(r->point[i])) * r->weight[i]);
    r->point[i] = (r->point[i] + 1) / 2;
    r->weight[i] /= 2;
  }
  for (int j = 0; j < N; j++)
    for (int k = 0; k < N; k++) {
      interpolation(r, r->point[j] * r->point[k], value);
      for (int i = 0; i < N; i++) r->integral[j][i] += r->point[j] * r->weight[k] * value[i];
      if (k == j) continue;
      r->slope[j][k] = barycentric[k] / barycentric[j] / (r->point[j] - r->point[k]);
      r->slope[j][j] -= r->slope[j][k];
    }
}

/* Heat costs total pressure: d ln p_t = -(gamma M^2 / 2) dH / H. */
bool cell_solve_mean(const cell_rule *r, cell *c) {
  double total = total_pressure(&c->first), fall[N] = {0}, change = 1;
  for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (int j = 0; j <= N; j++) {
      const double *integral = j < N ? r->integral[j] : r->weight;
      stream *s = j < N ? c->node + j : &c->last;
      s->enthalpy = c->first.enthalpy + c->length * dense_dot(N, integral, c->heating);
      if (!stream_of_total_pressure(s, total * exp(-c->length * dense_dot(N, integral, fall)), 0))
        return false;
    }
    change = 0;
    for (int j = 0; j < N; j++) {
      const stream *s = c->node + j;
      double next = s->gas.gamma / 2 * square(stream_mach(s)) * c->heating[j] / s->enthalpy;
      change = fmax(change, fabs(next - fall[j]) * c->length);
      fall[j] = next;
    }
    if (change < 1e-16) return true;
  }
  return change < 1e-13;
}

double cell_acceleration(const cell_rule *r, const cell *c, int j) {
  const stream *s = c->node + j;
  double widening = 0;
  for (int i = 0; i < N; i++)
    widening += r->slope[j][i] * (c->node[i].area / s->area - 1) / c->length;
  return square(s->speed) * (c->heating[j] / static_enthalpy(s) - widening) /
         (1 - square(stream_mach(s)));
}

stream cell_stream(const cell_rule *r, const cell *c, double fraction) {
  double value[N];
  interpolation(r, fraction, value);
  stream s = {.gas.gamma = c->first.gas.gamma, .mass_flow = c->first.mass_flow};
  for (int i = 0; i < N; i++) {
    s.gas.sound_speed += value[i] * c->node[i].gas.sound_speed;
    s.gas.density += value[i] * c->node[i].gas.density;
    s.area += value[i] * c->node[i].area;
    s.pressure += value[i] * c->node[i].pressure;
    s.speed += value[i] * c->node[i].speed;
    s.enthalpy += value[i] * c->node[i].enthalpy;
  }
  return s;
}

/* State k N + j is wave k at node j, times scale. */
typedef struct cell_block {
  flow_block base;
  const cell_rule *rule;
  int waves, states, terms;
  double band;
  double scale[MOST_STATES];
  double a[MOST_STATES * MOST_STATES], c[3 * MOST_STATES];
  double *b, *weights;
  double *series; /* the coefficient of each (s / band)^k: 3 x inputs */
  double *work;
} cell_block;

/* The change of waves from one stream's scaling to another's, at the same mu, h and S. */
typedef struct conversion {
  double of[3][3];
} conversion;

static conversion convert(const stream *to, const stream *from) {
  double unit = wave_unit(to) / wave_unit(from);
  double mass = unit * stream_mach(to) / stream_mach(from);
  double enthalpy = unit * square(from->gas.sound_speed / to->gas.sound_speed);
  double same = (enthalpy + mass) / 2, other = (enthalpy - mass) / 2;
  return (conversion){{{same, other, 0}, {other, same, 0}, {0, 0, mass}}};
}

static double wave_speed(const stream *s, int k) {
  return s->speed + (k == FORWARD ? 1 : k == BACKWARD ? -1 : 0) * s->gas.sound_speed;
}

/* The slopes of the waves for slopes of mu, h and S. */
static void wave_slopes(const stream *s, double mu, double h, double entropy, double slope[3]) {
  double unit = wave_unit(s), mach = stream_mach(s);
  slope[FORWARD] = unit * (h / square(s->gas.sound_speed) + mach * mu) / 2;
  slope[BACKWARD] = slope[FORWARD] - unit * mach * mu;
  slope[ENTROPY] = unit * mach * entropy;
}

static void add_local_terms(cell_block *cb, const cell *c, int j) {
  const stream *s = c->node + j;
  double gamma = s->gas.gamma, mach = stream_mach(s), slope[3] = {0};
  double expansion = c->heating[j] / static_enthalpy(s),
         acceleration = cell_acceleration(cb->rule, c, j);
  double p[3], u[3], entropy[3];
  form_on_waves(s, (form){.p = 1}, p);
  form_on_waves(s, (form){.u = 1}, u);
  form_on_waves(s, entropy_form(), entropy);
  for (int l = 0; l < cb->waves; l++) {
    double g = -expansion * (gamma * p[l] + u[l] / mach);
    wave_slopes(s, g - c->damping * p[l] / s->speed,
                (gamma - 1) * c->heating[j] * p[l] + acceleration * entropy[l], g, slope);
    for (int k = 0; k < cb->waves; k++) cb->a[at(k * N + j, l * N + j, cb->states)] += slope[k];
  }
  for (int l = cb->waves; l < cb->base.block.inputs; l++) {
    double g = cb->weights[at(j, l - cb->waves, N)] / (s->mass_flow * static_enthalpy(s));
    wave_slopes(s, g, 0, g, slope);
    for (int k = 0; k < cb->waves; k++) cb->b[at(k * N + j, l, cb->states)] = slope[k];
  }
}

static void add_slopes(cell_block *cb, const cell *c, int j) {
  for (int i = 0; i < N; i++) {
    conversion v = convert(c->node + j, c->node + i);
    for (int k = 0; k < cb->waves; k++)
      for (int l = 0; l < cb->waves; l++)
        cb->a[at(k * N + j, l * N + i, cb->states)] -=
            cb->rule->slope[j][i] / c->length * v.of[k][l];
  }
}

/* The value of a wave at one end, as a row over the states. */
static void trace(const cell_block *cb, const cell *c, bool far, int wave, double *row,
                  int stride) {
  double value[N];
  interpolation(cb->rule, far, value);
  for (int i = 0; i < N; i++) {
    conversion v = convert(far ? &c->last : &c->first, c->node + i);
    for (int l = 0; l < cb->waves; l++) row[at(0, l * N + i, stride)] = value[i] * v.of[wave][l];
  }
}

/* Where a wave enters, its jump from the input to the cell's own value adds to the slope. */
static void add_ends(cell_block *cb, const cell *c, int wave) {
  bool far = wave == BACKWARD;
  double value[N], own[MOST_STATES];
  interpolation(cb->rule, far, value);
  trace(cb, c, far, wave, own, 1);
  trace(cb, c, !far, wave, cb->c + wave, 3);
  for (int j = 0; j < N; j++) {
    conversion v = convert(c->node + j, far ? &c->last : &c->first);
    for (int k = 0; k < cb->waves; k++) {
      double lift = (far ? -1 : 1) * value[j] / (cb->rule->weight[j] * c->length) * v.of[k][wave];
      cb->b[at(k * N + j, wave, cb->states)] = lift;
      for (int i = 0; i < cb->states; i++) cb->a[at(k * N + j, i, cb->states)] -= lift * own[i];
    }
  }
}

static void scale_states(cell_block *cb, const cell *c) {
  int n = cb->states;
  for (int i = 0; i < n; i++) {
    const stream *s = c->node + i % N;
    double speed =
        i / N == ENTROPY ? s->gas.sound_speed / square(ENTROPY_SCALE) : wave_speed(s, i / N);
    cb->scale[i] = sqrt(2 * cb->rule->weight[i % N] * c->length / fabs(speed));
  }
  for (int i = 0; i < n; i++) {
    double factor = cb->scale[i] * wave_speed(c->node + i % N, i / N);
    for (int j = 0; j < n; j++) cb->a[at(i, j, n)] *= factor / cb->scale[j];
    for (int j = 0; j < cb->base.block.inputs; j++) cb->b[at(i, j, n)] *= factor;
    for (int k = 0; k < cb->waves; k++) cb->c[at(k, i, 3)] /= cb->scale[i];
  }
}

/* C (s - A)^-1 B = -sum of s^k C A^(-k-1) B. The rows C A^(-k-1) are kept as columns. */
static int expand(cell_block *cb, fault *f) {
  int n = cb->states, inputs = cb->base.block.inputs;
  double *inverse = cb->work, *copy = inverse + n * n, *rows = copy, *next = rows + 3 * n,
         first = 0;
  COPY(copy, cb->a, n * n);
  ZERO(inverse, n * n);
  for (int i = 0; i < n; i++) inverse[at(i, i, n)] = 1;
  CHECK(dense_solve(n, n, copy, inverse, f));
  for (int i = 0; i < 3 * n; i++) rows[at(i / 3, i % 3, n)] = cb->c[i];
  for (cb->terms = 0; cb->terms < MOST_TERMS;) {
    double *term = cb->series + at(0, cb->terms, 3 * inputs), size = 0;
    dense_multiply("TN", n, 3, n, cb->terms ? cb->band : -1, inverse, rows, 0, next);
    dense_multiply("TN", 3, inputs, n, 1, COPY(rows, next, 3 * n), cb->b, 0, term);
    for (int i = 0; i < 3 * cb->waves; i++) size += fabs(term[i]);
    if (!cb->terms++) first = size;
    if (size * pow(1.2, cb->terms) < 1e-15 * first && cb->terms > 3) break;
  }
  return 0;
}

int cell_block_set(flow_block *b, const cell *c, double band, fault *f) {
  cell_block *cb = (cell_block *)b;
  cb->band = band;
  ZERO(cb->a, cb->states * cb->states);
  for (int j = 0; j < N; j++) add_local_terms(cb, c, j), add_slopes(cb, c, j);
  for (int wave = 0; wave < cb->waves; wave++) add_ends(cb, c, wave);
  scale_states(cb, c);
  return expand(cb, f);
}

static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  const cell_block *cb = (const cell_block *)b;
  cplx z = s / cb->band;
  for (int j = 0; j < b->inputs; j++) {
    cplx sum[3] = {0}, derivative[3] = {0};
    for (int k = cb->terms - 1; k >= 0; k--)
      for (int wave = 0; wave < 3; wave++) {
        derivative[wave] = derivative[wave] * z + sum[wave];
        sum[wave] = sum[wave] * z + cb->series[at(3 * j + wave, k, 3 * b->inputs)];
      }
    for (int i = 0; i < b->outputs; i++) {
      value[at(i, j, b->outputs)] = sum[b->wave[i]];
      if (slope) slope[at(i, j, b->outputs)] = derivative[b->wave[i]] / cb->band;
    }
  }
}

static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  (void)band, (void)f;
  const cell_block *cb = (const cell_block *)b;
  int n = cb->states;
  *states = (state_block){.states = n, .inputs = b->inputs, .outputs = b->outputs};
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) triplets_add(&states->a, i, j, cb->a[at(i, j, n)]);
    for (int j = 0; j < b->inputs; j++) triplets_add(&states->b, i, j, cb->b[at(i, j, n)]);
    for (int k = 0; k < b->outputs; k++)
      triplets_add(&states->c, k, i, cb->c[at(b->wave[k], i, 3)]);
  }
  return 0;
}

void cell_block_nodes(const flow_block *b, const solution *v, cplx wave[CELL_NODES][3]) {
  const cell_block *cb = (const cell_block *)b;
  int n = cb->states, pivot[MOST_STATES];
  cplx matrix[MOST_STATES * MOST_STATES], z[MOST_STATES] = {0};
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) matrix[at(i, j, n)] = (i == j) * v->s - cb->a[at(i, j, n)];
    for (int j = 0; j < b->block.inputs; j++)
      z[i] += cb->b[at(i, j, n)] * solution_input(v, b->block.input[j]);
  }
  small_factor(n, matrix, pivot, 0);
  small_solve(n, matrix, pivot, false, z);
  ZERO(wave, N);
  for (int i = 0; i < n; i++) wave[i % N][i / N] = z[i] / cb->scale[i];
}

void cell_block_waves(const flow_block *b, const solution *v, double fraction, cplx wave[3]) {
  cplx node[N][3];
  double value[N];
  cell_block_nodes(b, v, node);
  interpolation(((const cell_block *)b)->rule, fraction, value);
  ZERO(wave, 3);
  for (int j = 0; j < N; j++) small_add(3, value[j], node[j], wave);
}

double *cell_block_weights(flow_block *b) { return ((cell_block *)b)->weights; }

flow_block *cell_block_new(const cell_rule *r, int waves, int heats) {
  static const block_ops ops = {block_keeps_nothing,     transfer,
                                flow_block_has_no_poles, realise,
                                block_is_current,        block_has_no_noise};
  cell_block *cb = (cell_block *)block_new(sizeof *cb, &ops, waves + heats, 0);
  if (!cb) return NULL;
  arena *memory = &cb->base.block.memory;
  cb->base.block.accuracy = 1e-13;
  cb->rule = r;
  cb->waves = waves;
  cb->states = waves * N;
  cb->b = SCRATCH(memory, double, at(0, waves + heats, cb->states));
  cb->weights = SCRATCH(memory, double, at(0, heats, N));
  cb->series = SCRATCH(memory, double, at(0, MOST_TERMS, 3 * (waves + heats)));
  cb->work = SCRATCH(memory, double, at(0, 2 * cb->states, cb->states));
  if (!memory->failed) return &cb->base;
  block_free(&cb->base.block);
  return NULL;
}
