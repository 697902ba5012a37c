#include "network/blocks/modal_block.h"

#include "base/hash.h"
#include "base/lanes.h"
#include "network/blocks/modal_series.h"

/* Below this fraction of the first resonance, the uniform mode's 1/s would swamp the inertia. */
#define COMPACT 1e-3
enum { FACTORS_AT_ONCE = 6 };

typedef struct modal_block {
  block block;
  const basis *basis;
  const double *damping;
  int modes, uniform; /* the first `uniform` modes have omega = 0 */
  int shared;    /* the first outputs are pressures at the first inputs, so G is symmetric there */
  double *b, *c; /* the traces of each mode in turn, padded */
  /* The modes that each LANES inputs drive. A surface mode of a cavity drives very few. */
  int *driven, *first_driven;
  modal_series series; /* the poles of its modes are far off, and are not cleared */
  double *over_omega2;
  bool *velocity;
  int *kept;
  double scale; /* a kept unknown is s Gamma / scale */
  double
      *weight; /* 1 / (s^2 + alpha s + omega^2): real parts, imaginary parts, then of its slope */
} modal_block;

static const double *inputs_of(const modal_block *m, int n) {
  return m->b + at(0, n, padded(m->block.inputs));
}

static const double *outputs_of(const modal_block *m, int n) {
  return m->c + at(0, n, padded(m->block.outputs));
}

static inline bool is_kept(const modal_block *m, int n, cplx s, double radius) {
  const double *omega = m->basis->omega;
  if (n >= m->series.low) return false;
  if (n >= m->uniform)
    return abs2(s * (s + *m->damping) + square(omega[n])) < square(2 * radius) * abs2(s);
  double first = m->uniform < m->modes ? omega[m->uniform] : 0;
  return abs2(s + *m->damping) < square(fmax(radius, COMPACT * first));
}

static double kept_scale(cplx focus) { return focus != 0 ? 1 / sqrt(sqrt(abs2(focus))) : 1; }

static int focus(block *b, cplx s, double radius) {
  modal_block *m = (modal_block *)b;
  int kept = 0;
  for (int n = 0; n < m->modes; n++)
    if (is_kept(m, n, s, radius)) m->kept[kept++] = n;
  m->scale = kept_scale(s);
  return b->kept = kept;
}

/* The weights 1 / (z + omega^2), and their squares, from which the slope follows. */
HOT_LOOP static void fill_weights(const modal_block *m, cplx z) {
  int modes = m->modes;
  double *w = m->weight;
  for (int n = 0; n < modes; n++) {
    double real = creal(z) + square(m->basis->omega[n]);
    double inverse = 1 / (real * real + cimag(z) * cimag(z));
    w[n] = real * inverse;
    w[modes + n] = -cimag(z) * inverse;
    w[2 * modes + n] = square(w[n]) - square(w[modes + n]);
    w[3 * modes + n] = 2 * w[n] * w[modes + n];
  }
  for (int k = 0; k < m->block.kept; k++)
    for (int part = 0; part < 4; part++) w[part * modes + m->kept[k]] = 0;
}

/* One LANES x LANES tile of the sum over modes of c weight b^T, from (row, column). */
HOT_LOOP static void sum_tile(const modal_block *m, const double *weight, int row, int column,
                              cplx *g) {
  lanes real[LANES] = {0};
  lanes imag[LANES] = {0};
  const int *first = m->first_driven + column / LANES;
  for (int k = first[0]; k < first[1]; k++) {
    int n = m->driven[k];
    lanes c = LANES_AT(outputs_of(m, n) + row);
    lanes c_real = c * weight[n];
    lanes c_imag = c * weight[m->modes + n];
    const double *b = inputs_of(m, n) + column;
#pragma GCC unroll 4
    for (int j = 0; j < LANES; j++) {
      real[j] += c_real * b[j];
      imag[j] += c_imag * b[j];
    }
  }
  int rows = m->block.outputs + m->block.kept;
  for (int j = 0; j < imin(LANES, m->block.inputs - column); j++)
    for (int i = 0; i < imin(LANES, m->block.outputs - row); i++)
      g[at(row + i, column + j, rows)] = make_cplx(real[j][i], imag[j][i]);
}

static void sum_modes(const modal_block *m, const double *weight, cplx *g) {
  int rows = m->block.outputs + m->block.kept;
  int mirrored = m->shared / LANES * LANES;
  for (int column = 0; column < m->block.inputs; column += LANES)
    for (int row = column < mirrored ? column : 0; row < m->block.outputs; row += LANES)
      sum_tile(m, weight, row, column, g);
  for (int j = LANES; j < mirrored; j++)
    for (int i = 0; i < j / LANES * LANES; i++) g[at(i, j, rows)] = g[at(j, i, rows)];
}

/* The rows and columns of the kept modes: b . inputs - (s + alpha + omega^2 / s) s Gamma = 0. */
static void fill_border(const modal_block *m, cplx s, bool slope, cplx *g) {
  const block *b = &m->block;
  int rows = b->outputs + b->kept;
  cplx over_s = slope ? -1 / (s * s) : 1 / s;
  for (int k = 0; k < b->kept; k++) {
    int n = m->kept[k];
    cplx *column = g + at(0, b->inputs + k, rows);
    for (int i = 0; i < b->outputs; i++)
      column[i] = m->scale * outputs_of(m, n)[i] * (m->velocity[i] ? over_s : !slope);
    ZERO(column + b->outputs, b->kept);
    column[b->outputs + k] =
        -square(m->scale) * ((slope ? 1 : s + *m->damping) + square(m->basis->omega[n]) * over_s);
    for (int j = 0; j < b->inputs; j++)
      g[at(b->outputs + k, j, rows)] = slope ? 0 : m->scale * inputs_of(m, n)[j];
  }
}

static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  modal_block *m = (modal_block *)b;
  int rows = b->outputs + b->kept;
  cplx z = s * (s + *m->damping), chain = -(2 * s + *m->damping);
  fill_weights(m, z);
  for (int squared = 0; squared < (slope ? 2 : 1); squared++) {
    const double *weight = m->weight + 2 * squared * m->modes;
    cplx *g = squared ? slope : value;
    if (modal_series_holds(&m->series, z))
      modal_series_sum(&m->series, z, squared, weight, rows, g);
    else sum_modes(m, weight, g);
  }
  for (int j = 0; j < b->inputs; j++)
    for (int i = 0; i < b->outputs; i++) {
      ptrdiff_t k = at(i, j, rows);
      if (slope) slope[k] = m->velocity[i] ? chain * slope[k] : value[k] + s * chain * slope[k];
      if (!m->velocity[i]) value[k] *= s;
    }
  if (b->kept) fill_border(m, s, false, value);
  if (b->kept && slope) fill_border(m, s, true, slope);
}

/* The product of 1 + z / omega^2 over a run of modes, a few at a time so that it cannot overflow.
 */
static void multiply_resonances(const modal_block *m, cplx z, int first, int end, product *p) {
  for (int start = first; start < end; start += FACTORS_AT_ONCE) {
    cplx part = 1;
    for (int n = start; n < imin(start + FACTORS_AT_ONCE, end); n++)
      part *= 1 + z * m->over_omega2[n];
    product_times(p, part);
  }
}

/* Each mode gives 1 + z / omega^2, or s + alpha if it is uniform. If it is kept, its row has
 * already put -scale^2 (z + omega^2) / s into the determinant. */
static void clear_poles(const block *b, cplx s, product *determinant) {
  const modal_block *m = (const modal_block *)b;
  cplx z = s * (s + *m->damping);
  bool uniform_kept = b->kept > 0 && m->kept[0] < m->uniform;
  for (int n = 0; n < m->uniform; n++)
    product_times(determinant, uniform_kept ? -1 / square(m->scale) : s + *m->damping);
  int next = m->uniform;
  for (int k = uniform_kept ? m->uniform : 0; k < b->kept; k++) {
    int n = m->kept[k];
    multiply_resonances(m, z, next, n, determinant);
    product_times(determinant, -s * m->over_omega2[n] / square(m->scale));
    next = n + 1;
  }
  multiply_resonances(m, z, next, m->series.low, determinant);
}

static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  (void)band;
  (void)f;
  const modal_block *m = (const modal_block *)b;
  *states = (state_block){.inputs = b->inputs, .outputs = b->outputs};
  for (int n = 0; n < m->modes; n++) {
    double omega = m->basis->omega[n];
    int position = n < m->uniform ? -1 : states->states++;
    int rate = states->states++;
    triplets_add(&states->a, position, rate, omega);
    triplets_add(&states->a, rate, position, -omega);
    triplets_add(&states->a, rate, rate, -*m->damping);
    for (int j = 0; j < b->inputs; j++) triplets_add(&states->b, rate, j, inputs_of(m, n)[j]);
    for (int i = 0; i < b->outputs; i++)
      if (!m->velocity[i]) triplets_add(&states->c, i, rate, outputs_of(m, n)[i]);
      else if (position >= 0) triplets_add(&states->c, i, position, outputs_of(m, n)[i] / omega);
  }
  return 0;
}

static const block_ops modal_ops = {focus,   transfer,         clear_poles,
                                    realise, block_is_current, block_has_no_noise};

static void gather_traces(const basis *b, int count, const tapping *list, double *traces) {
  for (int j = 0; j < count; j++)
    for (int n = 0; n < b->size; n++)
      traces[at(j, n, padded(count))] = b->trace[at(n, list[j].column, b->size)];
}

static void list_driven(modal_block *m) {
  int count = 0;
  for (int column = 0; column < m->block.inputs; column += LANES) {
    for (int n = 0; n < m->modes; n++) {
      bool driven = false;
      for (int j = 0; j < LANES; j++) driven |= inputs_of(m, n)[column + j] != 0;
      if (driven) m->driven[count++] = n;
    }
    m->first_driven[column / LANES + 1] = count;
  }
}

block *modal_block_new(const basis *b, const double *damping, tappings t) {
  modal_block *m = (modal_block *)block_new(sizeof *m, &modal_ops, t.inputs, t.outputs);
  if (!m) return NULL;
  const tapping *input = t.list, *output = t.list + t.inputs;
  arena *memory = &m->block.memory;
  m->block.accuracy = b->accuracy;
  /* The modes of a basis that is built again come with any sign, and in any mixture. */
  m->block.signature =
      hash_values(hash_values(0, b->size, b->omega), at(0, b->columns, b->size), b->trace);
  m->basis = b;
  m->damping = damping;
  m->modes = b->size;
  m->b = SCRATCH(memory, double, at(0, b->size, padded(t.inputs)));
  m->c = SCRATCH(memory, double, at(0, b->size, padded(t.outputs)));
  m->driven = SCRATCH(memory, int, at(0, b->size, padded(t.inputs) / LANES));
  m->first_driven = SCRATCH(memory, int, padded(t.inputs) / LANES + 1);
  m->over_omega2 = SCRATCH(memory, double, b->size);
  m->velocity = SCRATCH(memory, bool, t.outputs);
  m->kept = SCRATCH(memory, int, b->size);
  m->weight = SCRATCH(memory, double, 4 * b->size);
  m->series = (modal_series){t.inputs, t.outputs, b->size, b->omega, m->b, .c = m->c};
  modal_series_start(&m->series, b->band, memory);
  if (memory->failed) {
    block_free(&m->block);
    return NULL;
  }
  gather_traces(b, t.inputs, input, m->b);
  gather_traces(b, t.outputs, output, m->c);
  list_driven(m);
  for (int i = 0; i < t.outputs; i++) m->velocity[i] = output[i].terminal.kind == TERMINAL_VELOCITY;
  while (m->uniform < b->size && b->omega[m->uniform] == 0) m->uniform++;
  for (int n = m->uniform; n < b->size; n++) m->over_omega2[n] = 1 / square(b->omega[n]);
  while (m->shared < imin(t.inputs, t.outputs) &&
         input[m->shared].column == output[m->shared].column)
    m->shared++;
  return &m->block;
}

void modal_block_amplitudes(const block *b, int index, const solution *v, cplx *amplitude) {
  const modal_block *m = (const modal_block *)b;
  const cplx *kept = v->x + v->first_kept[index];
  for (int n = 0; n < m->modes; n++) {
    cplx force = 0;
    for (int j = 0; j < b->inputs; j++)
      force += inputs_of(m, n)[j] * solution_input(v, b->input[j]);
    if (is_kept(m, n, v->focus, v->radius)) amplitude[n] = kept_scale(v->focus) * *kept++;
    else amplitude[n] = force * v->s / (v->s * (v->s + *m->damping) + square(m->basis->omega[n]));
  }
}

const int *modal_block_kept(const block *b) { return ((const modal_block *)b)->kept; }
