/* T is a list of terms, each a weight times one entry of a block's matrix. Entry 0 is the constant
 * 1, for the direct wiring. Terms that touch a source or a probe j have the index -1 - j, and are
 * kept at the far end of the list. */
#include "network/blocks/condensed.h"

#include "base/linalg/lu.h"
#include "base/linalg/sparse.h"
#include "base/memory.h"

#include <amd.h>
#include <float.h>

struct condensed {
  circuit *circuit;
  cplx s;
  int size, values;
  int *first_kept, *first_value; /* of each block, and then the total */
  int *port_rank;                /* the order of elimination of the port variables */
  int *lead;                     /* each block's earliest input in that order */
  int *offset, *rank;
  lu_term *term;
  int square, terms; /* the terms of the square part come first */
  cplx *value;       /* the blocks' matrices, then their slopes */
  double norm;
  int rank_capacity, term_capacity, value_capacity;
  lu lu;
};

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
  t->size = c->wiring.ports;
  for (int i = 0; i <= c->count; i++) {
    t->first_kept[i] = t->size;
    t->first_value[i] = (int)values;
    if (i == c->count) break;
    const block *b = c->block[i];
    t->size += b->kept;
    values += at(0, b->inputs + b->kept, b->outputs + b->kept);
  }
  t->values = 0;
  int *rank = memory_grow(t->rank, &t->rank_capacity, t->size, sizeof *rank);
  if (rank) t->rank = rank;
  lu_term *term =
      memory_grow(t->term, &t->term_capacity, values + c->wiring.direct.count, sizeof *term);
  if (term) t->term = term;
  cplx *value = memory_grow(t->value, &t->value_capacity, 2 * values, sizeof *value);
  if (value) t->value = value;
  if (!rank || !term || !value) return FAIL_MEMORY(f);
  t->values = (int)values;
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
  int status = sparse_compress(&entries, t->size, t->size, &pattern, f);
  if (!status) status = order_ports(t, &pattern, f);
  triplets_free(&entries);
  sparse_free(&pattern);
  return status;
}

int condensed_create(circuit *c, condensed **made, fault *f) {
  condensed *t = NEW(condensed, 1);
  if (!t) return FAIL_MEMORY(f);
  *t = (condensed){.circuit = c,
                   .first_kept = NEW(int, c->count + 1),
                   .first_value = NEW(int, c->count + 1),
                   .port_rank = NEW(int, c->wiring.ports),
                   .lead = NEW(int, c->count),
                   .offset = NEW(int, c->wiring.ports + 2)};
  bool allocated = t->first_kept && t->first_value && t->port_rank && t->lead && t->offset;
  int status = allocated ? analyse(t, f) : FAIL_MEMORY(f);
  if (status) condensed_destroy(t);
  else *made = t;
  return status;
}

void condensed_destroy(condensed *t) {
  if (!t) return;
  void *arrays[] = {t->first_kept, t->first_value, t->port_rank, t->lead,
                    t->offset,     t->rank,        t->term,      t->value};
  for (int k = 0; k < COUNT_OF(arrays); k++) free(arrays[k]);
  lu_free(&t->lu);
  free(t);
}

int condensed_focus(condensed *t, cplx s, double radius, fault *f) {
  bool changed = t->values == 0;
  for (int i = 0; i < t->circuit->count; i++) {
    block *b = t->circuit->block[i];
    if (b->ops->focus)
      changed |= b->ops->focus(b, s, radius) != t->first_kept[i + 1] - t->first_kept[i];
  }
  if (!changed) return 0;
  CHECK(lay_out(t, f));
  rank_unknowns(t);
  return 0;
}

void condensed_reweigh(condensed *t) { t->values = 0; }

int condensed_size(const condensed *t) { return t->size; }
int condensed_first_kept(const condensed *t, int b) { return t->first_kept[b]; }
double condensed_norm(const condensed *t) { return t->norm; }

int condensed_evaluate(condensed *t, cplx s, bool slope, fault *f) {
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
  if (isfinite(total)) return 0;
  return FAIL(f, FAULT_NUMERIC,
              "a response failed or overflowed at %g Hz and a growth rate of %g 1/s",
              cimag(s) / TWO_PI, creal(s));
}

void condensed_apply(const condensed *t, bool slope, bool transpose, const cplx *x, cplx *y) {
  const cplx *value = slope ? t->value + t->values : t->value;
  ZERO(y, t->size);
  for (const lu_term *e = t->term; e < t->term + t->square; e++)
    y[transpose ? e->column : e->row] +=
        e->weight * value[e->source] * x[transpose ? e->row : e->column];
}

/* The terms come in the order of their blocks, after the direct wiring. */
double condensed_exposure(const condensed *t, const cplx *y, const cplx *x) {
  double sum = 0;
  int b = -1;
  for (const lu_term *e = t->term; e < t->term + t->square; e++) {
    while (e->source >= t->first_value[b + 1]) b++;
    double accuracy = DBL_EPSILON + (b < 0 ? 0 : t->circuit->block[b]->accuracy);
    sum += accuracy * sqrt(abs2(e->weight * y[e->row] * t->value[e->source] * x[e->column]));
  }
  return sum;
}

int condensed_factor(condensed *t, fault *f) {
  lu_matrix a = {t->size, t->square, t->term, t->value, t->rank, 1e-30};
  return lu_factor(&t->lu, &a, f);
}

void condensed_solve(condensed *t, bool transpose, cplx *x) { lu_solve(&t->lu, transpose, x); }

cplx condensed_log_determinant(const condensed *t) {
  product determinant = t->lu.determinant;
  for (int i = 0; i < t->circuit->count; i++)
    t->circuit->block[i]->ops->clear_poles(t->circuit->block[i], t->s, &determinant);
  return product_log(determinant);
}

void condensed_respond(condensed *t, const cplx *sources, cplx *x, cplx *probes) {
  ZERO(x, t->size);
  for (const lu_term *e = t->term + t->square; e < t->term + t->terms; e++)
    if (e->row >= 0) x[e->row] -= e->weight * t->value[e->source] * sources[-1 - e->column];
  condensed_solve(t, false, x);
  for (int i = 0; i < t->circuit->wiring.probes; i++) probes[i] = 0;
  for (const lu_term *e = t->term + t->square; e < t->term + t->terms; e++)
    if (e->row < 0)
      probes[-1 - e->row] += e->weight * t->value[e->source] *
                             (e->column < 0 ? sources[-1 - e->column] : x[e->column]);
}
