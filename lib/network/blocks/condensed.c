/* T is a list of terms, each a weight times one entry of a block's matrix. Entry 0 is the constant
 * 1, for the direct wiring. Terms that touch a source or a probe j have the index -1 - j, and are
 * kept at the far end of the list. */
#include "network/blocks/condensed.h"

#include "base/linalg/lu.h"
#include "base/linalg/small.h"
#include "base/linalg/sparse.h"
#include "base/memory.h"

#include <amd.h>
#include <float.h>

typedef struct condensed {
  nep nep;
  circuit *circuit;
  cplx s, focus;
  double reach; /* of a focus, relative to |s| */
  bool held;
  const bool *differs; /* the blocks that differ ahead, if the weights do not; or NULL */
  int values;
  int *first_kept, *first_value; /* of each block, and then the total */
  int *port_rank;                /* the order of elimination of the port variables */
  int *lead;                     /* each block's earliest input in that order */
  int *offset, *rank;
  lu_term *term;
  int square, terms;    /* the terms of the square part come first */
  int first_block_term; /* and among them the direct wiring */
  cplx *value;          /* the blocks' matrices, then their slopes, then their drifts */
  cplx *work;
  double norm; /* the largest entry, and at least 1, which is the scale of the wiring */
  int rank_capacity, term_capacity, value_capacity;
  lu lu;
} condensed;

static int port_index(const condensed *t, int index) {
  int ports = t->circuit->wiring.ports;
  return index < ports ? index : ports - 1 - index;
}

static tap local_tap(const condensed *t, int b, const tap *taps, int count, int k) {
  if (k >= count) return (tap){t->first_kept[b] + k - count, 1};
  return (tap){port_index(t, taps[k].index), taps[k].weight};
}

static void add_term(condensed *t, lu_term term, int *outer) {
  t->term[term.row >= 0 && term.column >= 0 ? t->square++ : --*outer] = term;
}

static void list_terms(condensed *t) {
  const circuit *c = t->circuit;
  int outer = t->terms;
  t->square = 0;
  for (int k = 0; k < c->wiring.direct.count; k++) {
    triplet e = c->wiring.direct.entry[k];
    add_term(t, (lu_term){port_index(t, e.row), port_index(t, e.column), 0, e.value}, &outer);
  }
  t->first_block_term = t->square;
  for (int i = 0; i < c->count; i++) {
    const block *b = c->block[i];
    int source = t->first_value[i];
    for (int column = 0; column < b->inputs + b->kept; column++) {
      tap in = local_tap(t, i, b->input, b->inputs, column);
      for (int row = 0; row < b->outputs + b->kept; row++) {
        tap out = local_tap(t, i, b->output, b->outputs, row);
        add_term(t, (lu_term){out.index, in.index, source++, out.weight * in.weight}, &outer);
      }
    }
  }
}

/* A block's kept unknowns go just before its earliest input, where they add no fill elsewhere. */
static void rank_unknowns(condensed *t) {
  const circuit *c = t->circuit;
  int ports = c->wiring.ports;
  ZERO(t->offset, ports + 2);
  for (int i = 0; i < c->count; i++) t->offset[t->lead[i] + 1] += c->block[i]->kept;
  for (int r = 0; r < ports; r++) t->offset[r + 1] += t->offset[r] + 1;
  for (int i = 0; i < c->count; i++)
    for (int k = t->first_kept[i]; k < t->first_kept[i + 1]; k++)
      t->rank[k] = t->offset[t->lead[i]]++;
  for (int j = 0; j < ports; j++) t->rank[j] = t->offset[t->port_rank[j]];
}

/* Sizes the arrays for what the blocks now keep, and lists the terms. */
static int lay_out(condensed *t, fault *f) {
  const circuit *c = t->circuit;
  ptrdiff_t values = 1;
  t->nep.size = c->wiring.ports;
  for (int i = 0; i <= c->count; i++) {
    t->first_kept[i] = t->nep.size;
    t->first_value[i] = (int)values;
    if (i == c->count) break;
    const block *b = c->block[i];
    t->nep.size += b->kept;
    values += at(0, b->inputs + b->kept, b->outputs + b->kept);
  }
  t->values = 0;
  int *rank = memory_grow(t->rank, &t->rank_capacity, t->nep.size, sizeof *rank);
  if (rank) t->rank = rank;
  lu_term *term =
      memory_grow(t->term, &t->term_capacity, values + c->wiring.direct.count, sizeof *term);
  if (term) t->term = term;
  cplx *value = memory_grow(t->value, &t->value_capacity, 3 * values + t->nep.size, sizeof *value);
  if (value) t->value = value;
  if (!rank || !term || !value) return FAIL_MEMORY(f);
  t->values = (int)values;
  t->work = value + 3 * values;
  t->terms = t->values - 1 + c->wiring.direct.count;
  value[0] = 1;
  value[values] = 0;
  list_terms(t);
  return 0;
}

static int order_ports(condensed *t, const sparse *pattern, fault *f) {
  const circuit *c = t->circuit;
  int ports = c->wiring.ports;
  if (amd_order(ports, pattern->start, pattern->row, t->offset, NULL, NULL) < AMD_OK)
    return FAIL_MEMORY(f);
  for (int r = 0; r < ports; r++) t->port_rank[t->offset[r]] = r;
  for (int i = 0; i < c->count; i++) {
    const block *b = c->block[i];
    t->lead[i] = ports;
    for (const tap *in = b->input; in < b->input + b->inputs; in++)
      if (in->index < ports) t->lead[i] = imin(t->lead[i], t->port_rank[in->index]);
  }
  rank_unknowns(t);
  return 0;
}

static int analyse(condensed *t, fault *f) {
  for (int i = 0; i < t->circuit->count; i++) t->circuit->block[i]->kept = 0;
  CHECK(lay_out(t, f));
  triplets entries = {0};
  sparse pattern = {0};
  for (int k = 0; k < t->square; k++) triplets_add(&entries, t->term[k].row, t->term[k].column, 1);
  int status = sparse_compress(&entries, t->nep.size, t->nep.size, &pattern, f);
  if (!status) status = order_ports(t, &pattern, f);
  triplets_free(&entries);
  sparse_free(&pattern);
  return status;
}

static int focus(nep *self, cplx s, fault *f) {
  condensed *t = (condensed *)self;
  if (t->held) return 0;
  bool changed = t->values == 0;
  double radius = t->reach * modulus(s);
  t->focus = s;
  self->radius = radius / 2;
  for (int i = 0; i < t->circuit->count; i++) {
    block *b = t->circuit->block[i];
    changed |= b->ops->focus(b, s, radius) != t->first_kept[i + 1] - t->first_kept[i];
  }
  if (!changed) return 0;
  CHECK(lay_out(t, f));
  rank_unknowns(t);
  return 0;
}

static int refuse_overflow(const condensed *t, fault *f) {
  int status =
      FAIL(f, FAULT_NUMERIC, "a response failed or overflowed at %g Hz and a growth rate of %g 1/s",
           cimag(t->s) / TWO_PI, creal(t->s));
  const char *name = NULL;
  double largest = 0;
  for (int i = 0; i < t->circuit->count && isfinite(largest); i++)
    for (int k = t->first_value[i]; k < t->first_value[i + 1] && isfinite(largest); k++)
      if (!(abs2(t->value[k]) <= largest))
        largest = abs2(t->value[k]), name = t->circuit->block[i]->name;
  if (name) fault_prefix(f, "'%s'", name);
  return status;
}

HOT_LOOP static int evaluate(nep *self, cplx s, bool slope, fault *f) {
  condensed *t = (condensed *)self;
  t->s = s;
  for (int i = 0; i < t->circuit->count; i++) {
    block *b = t->circuit->block[i];
    cplx *value = t->value + t->first_value[i];
    b->ops->transfer(b, s, value, slope ? value + t->values : NULL);
  }
  double largest = 1;
  double total = 0;
  for (const lu_term *e = t->term; e < t->term + t->square; e++) {
    double size = square(e->weight) * abs2(t->value[e->source]);
    largest = size > largest ? size : largest;
    total += size;
  }
  t->norm = sqrt(largest);
  return isfinite(total) ? 0 : refuse_overflow(t, f);
}

static int factor(nep *self, fault *f) {
  condensed *t = (condensed *)self;
  lu_matrix a = {t->nep.size, t->square, t->term, t->value, t->rank, 1e-30};
  return lu_factor(&t->lu, &a, f);
}

static void solve(nep *self, bool transpose, cplx *x) {
  lu_solve(&((condensed *)self)->lu, transpose, x);
}

/* `part` is 0 for T, 1 for its slope and 2 for its drift. */
HOT_LOOP static void multiply(const condensed *t, int part, bool transpose, const cplx *x,
                              cplx *y) {
  const cplx *value = t->value + at(0, part, t->values);
  const lu_term *e = t->term + (part ? t->first_block_term : 0), *end = t->term + t->square;
  ZERO(y, t->nep.size);
  if (transpose)
    for (; e < end; e++)
      DUO(y[e->column]) += duo_times(e->weight * DUO(value[e->source]), DUO(x[e->row]));
  else
    for (; e < end; e++)
      DUO(y[e->row]) += duo_times(e->weight * DUO(value[e->source]), DUO(x[e->column]));
}

static void apply(nep *self, nep_part part, const cplx *x, cplx *y) {
  const condensed *t = (const condensed *)self;
  if (part != NEP_DRIFT || t->differs) {
    multiply(t, part == NEP_DRIFT ? 2 : 1, part == NEP_SLOPE_TRANSPOSED, x, y);
    return;
  }
  multiply((const condensed *)self->ahead, 0, false, x, y);
  multiply(t, 0, false, x, t->work);
  for (int i = 0; i < t->nep.size; i++) y[i] -= t->work[i];
}

static cplx log_determinant(nep *self) {
  const condensed *t = (const condensed *)self;
  product determinant = t->lu.determinant;
  for (int i = 0; i < t->circuit->count; i++)
    t->circuit->block[i]->ops->clear_poles(t->circuit->block[i], t->s, &determinant);
  return product_log(determinant);
}

static bool same_unknowns(const circuit *a, const circuit *b) {
  if (a->layout != b->layout) return false;
  for (int i = 0; i < a->count; i++) {
    const block *own = a->block[i], *other = b->block[i];
    if (own->kept != other->kept || (own->kept && own->signature != other->signature)) return false;
  }
  return true;
}

static bool drift_of_blocks(const condensed *t, const circuit *ahead) {
  cplx *change = t->value + at(0, 2, t->values);
  ZERO(change, t->values);
  for (int i = 0; i < ahead->count; i++) {
    block *b = ahead->block[i];
    if (!t->differs[i]) continue;
    if (b->ops->focus(b, t->focus, 2 * t->nep.radius) != t->first_kept[i + 1] - t->first_kept[i])
      return false;
    b->ops->transfer(b, t->s, change + t->first_value[i], NULL);
    for (int k = t->first_value[i]; k < t->first_value[i + 1]; k++) change[k] -= t->value[k];
  }
  return true;
}

static int drift(nep *self, bool *exists, fault *f) {
  const condensed *t = (const condensed *)self;
  if (t->differs) {
    *exists = drift_of_blocks(t, ((const condensed *)self->ahead)->circuit);
    return 0;
  }
  CHECK(focus(self->ahead, t->focus, f));
  *exists = same_unknowns(t->circuit, ((const condensed *)self->ahead)->circuit);
  return *exists ? evaluate(self->ahead, t->s, false, f) : 0;
}

static const nep_ops condensed_ops = {focus, evaluate,        factor, solve,
                                      apply, log_determinant, drift};

int condensed_create(circuit *c, double radius, nep **made, fault *f) {
  condensed *t = NEW(condensed, 1);
  if (!t) return FAIL_MEMORY(f);
  *t = (condensed){.nep = {.ops = &condensed_ops, .fixed = c->wiring.ports},
                   .circuit = c,
                   .reach = radius,
                   .first_kept = NEW(int, c->count + 1),
                   .first_value = NEW(int, c->count + 1),
                   .port_rank = NEW(int, c->wiring.ports),
                   .lead = NEW(int, c->count),
                   .offset = NEW(int, c->wiring.ports + 2)};
  bool allocated = t->first_kept && t->first_value && t->port_rank && t->lead && t->offset;
  int status = allocated ? analyse(t, f) : FAIL_MEMORY(f);
  if (status) condensed_destroy(&t->nep);
  else *made = &t->nep;
  return status;
}

void condensed_destroy(nep *self) {
  condensed *t = (condensed *)self;
  if (!t) return;
  void *arrays[] = {t->first_kept, t->first_value, t->port_rank, t->lead,
                    t->offset,     t->rank,        t->term,      t->value};
  for (int k = 0; k < COUNT_OF(arrays); k++) free(arrays[k]);
  lu_free(&t->lu);
  free(t);
}

void condensed_hold(nep *self, bool held) { ((condensed *)self)->held = held; }
void condensed_compare(nep *self, const bool *differs) { ((condensed *)self)->differs = differs; }
void condensed_reweigh(nep *self) { ((condensed *)self)->values = 0; }

solution condensed_solution(const nep *self, cplx s, cplx *x) {
  const condensed *t = (const condensed *)self;
  return (solution){s, t->focus, 2 * self->radius, t->circuit->wiring.ports, t->first_kept, x};
}

void condensed_multiply(const nep *self, const cplx *x, cplx *y) {
  multiply((const condensed *)self, 0, false, x, y);
}

double condensed_residual(nep *self, const eigenpair *e) {
  const condensed *t = (const condensed *)self;
  multiply(t, 0, false, e->right, t->work);
  return sqrt(small_norm2(t->nep.size, t->work) / small_norm2(t->nep.size, e->right)) / t->norm;
}

/* The terms come in the order of their blocks, after the direct wiring. */
double condensed_error(nep *self, const eigenpair *pair) {
  const condensed *t = (const condensed *)self;
  const cplx *y = pair->left, *x = pair->right;
  double sum = 0;
  int b = -1;
  for (const lu_term *e = t->term; e < t->term + t->square; e++) {
    while (e->source >= t->first_value[b + 1]) b++;
    double accuracy = DBL_EPSILON + (b < 0 ? 0 : t->circuit->block[b]->accuracy);
    sum += accuracy * modulus(e->weight * y[e->row] * t->value[e->source] * x[e->column]);
  }
  apply(self, NEP_SLOPE, x, t->work);
  return sum / cabs(pair->s * small_dot(t->nep.size, y, t->work));
}

/* Blocks may share a table, so their parts add as if in phase. */
noise_shift condensed_noise(nep *self, const eigenpair *pair) {
  const condensed *t = (const condensed *)self;
  const cplx *y = pair->left, *x = pair->right;
  noise_shift shift = {0};
  double deviation = 0, largest = 0;
  int b = -1;
  for (const lu_term *e = t->term; e < t->term + t->square; e++) {
    while (e->source >= t->first_value[b + 1]) {
      const block *next = t->circuit->block[++b];
      if (!next->repeats) deviation = next->ops->uncertainty(next, pair->s);
    }
    if (deviation == 0) continue;
    double part = deviation * modulus(e->weight * y[e->row] * x[e->column]);
    shift.deviation += part;
    if (part > largest) largest = part, shift.source = t->circuit->block[b]->name;
  }
  if (largest == 0) return shift;
  apply(self, NEP_SLOPE, x, t->work);
  shift.deviation /= sqrt(2) * cabs(small_dot(t->nep.size, y, t->work));
  return shift;
}

void condensed_respond(nep *self, const cplx *sources, cplx *x) {
  const condensed *t = (const condensed *)self;
  ZERO(x, t->nep.size);
  for (const lu_term *e = t->term + t->square; e < t->term + t->terms; e++)
    if (e->row >= 0) x[e->row] -= e->weight * t->value[e->source] * sources[-1 - e->column];
  solve(self, false, x);
}

void condensed_read(const nep *self, const cplx *sources, const cplx *x, cplx *probes) {
  const condensed *t = (const condensed *)self;
  ZERO(probes, t->circuit->wiring.probes);
  for (const lu_term *e = t->term + t->square; e < t->term + t->terms; e++)
    if (e->row < 0 && (sources || e->column >= 0))
      probes[-1 - e->row] += e->weight * t->value[e->source] *
                             (e->column < 0 ? sources[-1 - e->column] : x[e->column]);
}
