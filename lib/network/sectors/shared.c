#include "network/sectors/shared.h"

#include "base/linalg/small.h"
#include "geometry/mesh/vector3.h"
#include "network/blocks/modal_block.h"
#include "network/sectors/sectors.h"

enum { POINTS = 12, LARGEST_CLUSTER = 8 };
#define SAME_FREQUENCY 1e-6
#define OWN_ORDER 1e-3 /* the least share of a cluster's samples that shows a function */
#define UNDRIVEN 1e-24 /* of the square of a high function's traces */

/* psi, on the functions of the basis from `first`. */
typedef struct combination {
  int order, first, count;
  cplx u[LARGEST_CLUSTER];
} combination;

struct shared_part {
  const network *net;
  int index, sectors;
  int low; /* the modes that are combined, and so the number of combinations */
  combination *combination;
  arena memory;
  /* Of one order. The real and imaginary parts of each trace are two columns of its basis. */
  combination *function;
  basis basis;
  block *modal;
  arena order_memory;
};

static int choose_points(const subdomain *sub, int sectors, double *points, fault *f) {
  grid g = {0};
  if (sub->frame->dimension > 1) CHECK(sub->frame->ops->grid(sub->frame, 0, &g, f));
  for (int k = 0; k < sectors; k++)
    for (int q = 0; q < POINTS; q++, points += 3) {
      double fraction = fmod((q + 1) * 0.6180339887498949, 1);
      if (g.node) COPY(points, g.node + at(0, (int)(fraction * g.node_count), 3), 3);
      if (g.node) turn_about_z(TWO_PI * k / sectors + q, 1, points);
      else points[0] = duct_end((const duct *)sub->frame) * (k + fraction) / sectors;
    }
  grid_free(&g);
  return 0;
}

/* Each row of `sample` is a sum of the conj(u) of one order. Gram-Schmidt with pivots gives those.
 */
static void add_combinations(shared_part *p, combination c, cplx sample[POINTS][LARGEST_CLUSTER],
                             double least, int *found) {
  for (;;) {
    int best = 0;
    for (int q = 1; q < POINTS; q++)
      if (small_norm2(c.count, sample[q]) > small_norm2(c.count, sample[best])) best = q;
    double norm = sqrt(small_norm2(c.count, sample[best]));
    if (!(norm > least)) return;
    for (int n = 0; n < c.count; n++) c.u[n] = conj(sample[best][n]) / norm;
    for (int q = 0; q < POINTS; q++) {
      cplx part = small_dot(c.count, c.u, sample[q]);
      for (int n = 0; n < c.count; n++) sample[q][n] -= part * conj(c.u[n]);
    }
    if (*found < c.count) p->combination[c.first + *found] = c;
    ++*found;
  }
}

typedef struct sampler {
  double *points;
  cplx *amplitude, *value, *flow, *root;
} sampler;

static int combine_cluster(shared_part *p, const sampler *s, combination c, bool *whole, fault *f) {
  const basis *b = p->net->subdomain[p->index].basis;
  int n = p->sectors, points = POINTS * n, found = 0;
  for (int j = 0; j < c.count; j++) {
    s->amplitude[c.first + j] = 1;
    CHECK(
        b->ops->field(b, s->amplitude, points, s->points, s->value + at(0, j, points), s->flow, f));
    s->amplitude[c.first + j] = 0;
  }
  double least = OWN_ORDER * sqrt(small_norm2(c.count * points, s->value) * n / POINTS);
  for (c.order = 0; c.order < n; c.order++) {
    cplx sample[POINTS][LARGEST_CLUSTER] = {{0}};
    for (int j = 0; j < c.count; j++)
      for (int i = 0; i < points; i++)
        sample[i % POINTS][j] +=
            s->value[at(i, j, points)] * conj(s->root[c.order * (i / POINTS) % n]);
    add_combinations(p, c, sample, least, &found);
  }
  *whole = found == c.count;
  return 0;
}

static int combine(shared_part *p, arena *scratch, bool *whole, fault *f) {
  const subdomain *sub = p->net->subdomain + p->index;
  const basis *b = sub->basis;
  int points = POINTS * p->sectors;
  sampler s = {SCRATCH(scratch, double, 3 * points), SCRATCH(scratch, cplx, b->size),
               SCRATCH(scratch, cplx, LARGEST_CLUSTER * points), SCRATCH(scratch, cplx, 3 * points),
               SCRATCH(scratch, cplx, p->sectors)};
  p->combination = SCRATCH(&p->memory, combination, b->size);
  if (scratch->failed || !p->combination) return FAIL_MEMORY(f);
  for (int k = 0; k < p->sectors; k++) s.root[k] = cexp(make_cplx(0, TWO_PI * k / p->sectors));
  CHECK(choose_points(sub, p->sectors, s.points, f));
  *whole = true;
  while (*whole && p->low < b->size && b->omega[p->low] < 1.1 * p->net->band + sub->damping) {
    combination c = {.first = p->low};
    while (p->low < b->size && b->omega[p->low] <= (1 + SAME_FREQUENCY) * b->omega[c.first])
      p->low++, c.count++;
    *whole = c.count <= LARGEST_CLUSTER;
    if (*whole) CHECK(combine_cluster(p, &s, c, whole, f));
  }
  return 0;
}

int shared_part_create(const network *net, int index, shared_part **made, fault *f) {
  *made = NULL;
  if (!net->subdomain[index].basis) return 0;
  shared_part *p = NEW(shared_part, 1);
  if (!p) return FAIL_MEMORY(f);
  *p = (shared_part){.net = net, .index = index, .sectors = net->sectors->count};
  arena scratch = {0};
  bool whole = false;
  int status = combine(p, &scratch, &whole, f);
  arena_free(&scratch);
  if (!status && whole) *made = p;
  else shared_part_destroy(p);
  return status;
}

void shared_part_destroy(shared_part *p) {
  if (!p) return;
  block_free(p->modal);
  arena_free(&p->order_memory);
  arena_free(&p->memory);
  free(p);
}

/* The tappings of one order: a pair for each variable or equation that the subdomain meets. */
typedef struct projection {
  tappings whole;
  int *pair;    /* of each of those, or -1 */
  cplx *weight; /* with its phase */
  int inputs, pairs;
  tapping *list;
} projection;

static void pair_tappings(const shared_part *p, int order, const image *variable, const cplx *root,
                          projection *x) {
  for (int k = 0; k < x->whole.inputs + x->whole.outputs; k++) {
    const tapping *t = x->whole.list + k;
    bool output = k >= x->whole.inputs, velocity = t->terminal.kind == TERMINAL_VELOCITY;
    x->pair[k] = -1;
    if (t->tap.index >= p->net->circuit->wiring.ports) continue;
    image own = variable[t->tap.index];
    int j = output ? x->inputs : 0;
    while (j < x->pairs && (x->list[2 * j].tap.index != own.index ||
                            (x->list[2 * j].terminal.kind == TERMINAL_VELOCITY) != velocity))
      j++;
    for (int part = 0; j == x->pairs && part < 2; part++)
      x->list[2 * j + part] = (tapping){t->terminal, 2 * j + part, .tap = {own.index, 1}};
    x->pairs = imax(x->pairs, j + 1);
    if (!output) x->inputs = x->pairs;
    cplx phase = root[order * own.sector % p->sectors];
    x->pair[k] = j;
    x->weight[k] = t->tap.weight * (output ? conj(phase) : phase) / sqrt(p->sectors);
  }
}

/* Appends a function, with its traces in a row, unless it is a high one of other orders. */
static void add_function(shared_part *p, const projection *x, combination c, cplx *trace) {
  const basis *b = p->net->subdomain[p->index].basis;
  double whole = 0;
  trace += at(0, p->basis.size, x->pairs);
  ZERO(trace, x->pairs);
  for (int k = 0; k < x->whole.inputs + x->whole.outputs; k++)
    for (int n = 0; x->pair[k] >= 0 && n < c.count; n++) {
      cplx term = x->weight[k] * b->trace[at(c.first + n, x->whole.list[k].column, b->size)];
      trace[x->pair[k]] += term * (k < x->whole.inputs ? conj(c.u[n]) : c.u[n]);
      whole += k < x->whole.inputs ? abs2(term) : 0;
    }
  if (c.first >= p->low && small_norm2(x->inputs, trace) <= UNDRIVEN * whole) return;
  p->basis.omega[p->basis.size] = b->omega[c.first];
  p->function[p->basis.size++] = c;
}

static int make_basis(shared_part *p, int order, const projection *x, fault *f) {
  const basis *b = p->net->subdomain[p->index].basis;
  arena *memory = &p->order_memory;
  cplx *trace = SCRATCH(memory, cplx, at(0, b->size, x->pairs));
  p->function = SCRATCH(memory, combination, b->size);
  p->basis.size = 0;
  p->basis.columns = 2 * x->pairs;
  p->basis.accuracy = b->accuracy;
  p->basis.band = b->band;
  p->basis.omega = SCRATCH(memory, double, b->size);
  p->basis.trace = SCRATCH(memory, double, at(0, b->size, 2 * x->pairs));
  if (memory->failed) return FAIL_MEMORY(f);
  for (int n = 0; n < b->size; n++)
    if (n >= p->low) add_function(p, x, (combination){order, n, 1, {1}}, trace);
    else if (p->combination[n].order == order) add_function(p, x, p->combination[n], trace);
  for (int j = 0; j < 2 * x->pairs; j++)
    for (int n = 0; n < p->basis.size; n++) {
      cplx value = trace[at(j / 2, n, x->pairs)];
      p->basis.trace[at(n, j, p->basis.size)] = j % 2 ? cimag(value) : creal(value);
    }
  return 0;
}

int shared_part_block(shared_part *p, int order, const image *variable, const cplx *root,
                      block **made, fault *f) {
  arena *memory = &p->order_memory;
  block_free(p->modal);
  p->modal = NULL;
  arena_free(memory);
  projection x = {.whole = network_tappings(p->net, p->index)};
  int count = x.whole.inputs + x.whole.outputs;
  x.pair = SCRATCH(memory, int, count);
  x.weight = SCRATCH(memory, cplx, count);
  x.list = SCRATCH(memory, tapping, 2 * count);
  if (memory->failed) return FAIL_MEMORY(f);
  pair_tappings(p, order, variable, root, &x);
  CHECK(make_basis(p, order, &x, f));
  tappings t = {2 * x.inputs, 2 * (x.pairs - x.inputs), x.list};
  p->modal = modal_block_new(&p->basis, &p->net->subdomain[p->index].damping, t);
  phased_block *outer = p->modal ? phased_block_new(p->modal) : NULL;
  for (int j = 0; outer && j < 2 * x.pairs; j++) outer->factor[j] = j % 2 ? I : 1;
  *made = (block *)outer;
  return wire_tappings(*made, t, f);
}

static block *own_block(const shared_part *p) {
  return p->net->circuit->block[p->net->subdomain[p->index].first_block];
}

int shared_part_focus(const shared_part *p, const solution *v) {
  return own_block(p)->ops->focus(own_block(p), v->focus, v->radius);
}

void shared_part_expand(const shared_part *p, bool left, const cplx *kept, cplx *whole) {
  const block *own = own_block(p);
  double scale = sqrt(p->sectors);
  ZERO(whole, own->kept);
  for (int k = 0; k < own->kept; k++)
    for (int j = 0; j < p->modal->kept; j++) {
      const combination *c = p->function + modal_block_kept(p->modal)[j];
      int n = modal_block_kept(own)[k] - c->first;
      if (n >= 0 && n < c->count)
        whole[k] += kept[j] * (left ? conj(c->u[n]) / scale : c->u[n] * scale);
    }
}
