#include "analyses/track/entrants.h"

#include "analyses/modes/doubts.h"
#include "base/linalg/small.h"

/* The contour of the unstable side keeps this far from neutral modes, relative to its height. */
#define CLEARANCE 2e-3

static window window_of(const nominal *o, region where) {
  window w = o->window;
  if (where == WHOLE_WINDOW) return w;
  w.growth_low = -CLEARANCE * (w.omega_high - w.omega_low);
  w.growth_high = o->ceiling;
  return w;
}

static int start_search(root_search *search, const nominal *o, const sampled *here, fault *f) {
  *search = (root_search){nep_determinant(here->instance->matrix), window_band(&o->window),
                          .root = search->root, .capacity = search->capacity};
  for (const cplx *s = here->s; s < here->s + here->count; s++)
    if (cplx_finite(*s)) CHECK(roots_add(search, (root){*s, 1, FINEST * modulus(*s)}, f));
  return 0;
}

static product exponential(cplx z) { return (product){cexp(I * cimag(z)), creal(z)}; }

static int condense_nodes(region_outline *r, const disc_set *a, instance *start, fault *f) {
  for (int k = 0; k < r->outline.count; k++) {
    cplx s = r->outline.node[k].s;
    product poles = EMPTY_PRODUCT;
    CHECK(discs_transfer(a, start, s, r->transfer + at(0, k, a->laws * a->laws), f));
    for (int j = 0; j < a->laws; j++) {
      block *b = start->network.circuit->block[a->block[j]];
      b->ops->transfer(b, s, r->law + at(j, k, a->laws), NULL);
      b->ops->clear_poles(b, s, &poles);
    }
    r->rest[k] =
        exponential(start->matrix->ops->log_determinant(start->matrix) - product_log(poles));
  }
  return 0;
}

/* The ceiling comes down where the waves of a long duct would overflow. */
static int make_outline(entrants *e, path *start, region where, fault *f) {
  const nominal *o = start->nominal;
  region_outline *r = e->region + where;
  line nowhere = nominal_line(o, o->value);
  int laws = o->discs.laws;
  r->window = window_of(o, where);
  CHECK(instance_place(&start->start, &nowhere, 0, f));
  CHECK(start_search(&e->search, o, &(sampled){&start->start, true, o->modes, o->s}, f));
  CHECK(divide_out_origin(&r->window, &e->search, f));
  for (int k = 0; k < CONTOUR_TRIES; k++) {
    if (k && where == UNSTABLE_SIDE)
      r->window.growth_high = fmax(r->window.growth_high / 4, o->window.growth_high);
    CHECK(roots_outline(&e->search, window_contour(&r->window, e->search.scale, 0, 0), &r->outline,
                        f));
    if (r->outline.count || where == WHOLE_WINDOW) break;
  }
  int nodes = r->outline.count;
  e->memory.failed = false;
  r->transfer = SCRATCH(&e->memory, cplx, at(0, nodes, laws * laws));
  r->law = SCRATCH(&e->memory, cplx, at(0, nodes, laws));
  r->rest = SCRATCH(&e->memory, product, nodes);
  r->value = SCRATCH(&e->memory, product, nodes);
  e->matrix = SCRATCH(&e->memory, cplx, laws * laws);
  e->pivot = SCRATCH(&e->memory, int, laws);
  if (e->memory.failed) return FAIL_MEMORY(f);
  return laws ? condense_nodes(r, &o->discs, &start->start, f) : 0;
}

static product by_laws(const entrants *e, const region_outline *r, const disc_set *a,
                       const circuit *c, int node) {
  int n = a->laws;
  cplx s = r->outline.node[node].s;
  product determinant = r->rest[node];
  for (int j = 0; j < n; j++) {
    block *b = c->block[a->block[j]];
    cplx value = 0;
    b->ops->transfer(b, s, &value, NULL);
    b->ops->clear_poles(b, s, &determinant);
    small_scale(n, value - r->law[at(j, node, n)], r->transfer + at(0, node * n + j, n),
                e->matrix + at(0, j, n));
    e->matrix[at(j, j, n)] += 1;
  }
  if (n > 1) small_factor(n, e->matrix, e->pivot, 0);
  product change = n > 1 ? small_determinant(n, e->matrix, e->pivot) : (product){*e->matrix, 0};
  product_times(&determinant, change.mantissa);
  determinant.log_scale += change.log_scale;
  return determinant;
}

static int evaluate_nodes(entrants *e, region_outline *r, const disc_set *a, const sampled *here,
                          fault *f) {
  nep *t = here->instance->matrix;
  int last = r->outline.count - 1;
  for (int k = 0; k < last; k++) {
    if (here->only_laws && a->laws) {
      r->value[k] = by_laws(e, r, a, here->instance->network.circuit, k);
      continue;
    }
    CHECK(t->ops->focus(t, r->outline.node[k].s, f));
    CHECK(nep_factor_at(t, r->outline.node[k].s, false, f));
    r->value[k] = exponential(t->ops->log_determinant(t));
  }
  if (last > 0) r->value[last] = *r->value;
  e->search.outline = &r->outline;
  e->search.on_outline = r->value;
  return 0;
}

static int by_frequency(const void *left, const void *right) {
  double a = cimag(*(const cplx *)left), b = cimag(*(const cplx *)right);
  return (a > b) - (a < b);
}

static int list_found(entrants *e, const network *net, region where, int known, fault *f) {
  for (const root *r = e->search.root + known; r < e->search.root + e->search.count; r++) {
    if (r->s == 0 || !window_holds(&e->region[where].window, r->s)) continue;
    if (where == UNSTABLE_SIDE && creal(r->s) <= 10 * FINEST * modulus(r->s)) continue;
    if (is_response_pole(net, r->s)) continue;
    cplx *s = memory_grow(e->s, &e->capacity, e->count + r->multiplicity, sizeof *s);
    if (!s) return FAIL_MEMORY(f);
    e->s = s;
    for (int m = 0; m < r->multiplicity; m++) s[e->count++] = r->s;
  }
  if (e->count > 1) qsort(e->s, (size_t)e->count, sizeof *e->s, by_frequency);
  return 0;
}

static int find(entrants *e, path *start, const sampled *here, region where, fault *f) {
  region_outline *r = e->region + where;
  if (!r->made) CHECK(make_outline(e, start, where, f));
  r->made = true;
  CHECK(start_search(&e->search, start->nominal, here, f));
  int known = e->search.count;
  e->store.count = 0;
  e->search.store = where == WHOLE_WINDOW ? &e->store : NULL;
  CHECK(evaluate_nodes(e, r, &start->nominal->discs, here, f));
  CHECK(search_window(&r->window, 0, &e->search, f));
  e->complete = e->search.complete;
  return e->search.count > known ? list_found(e, &here->instance->network, where, known, f) : 0;
}

int entrants_find(entrants *e, path *start, const sampled *here, region where, fault *f) {
  e->count = 0;
  e->complete = false;
  int status = find(e, start, here, where, f);
  return status == FAULT_NUMERIC ? 0 : status;
}

void entrants_free(entrants *e) {
  for (int k = 0; k < REGIONS; k++) free(e->region[k].outline.node);
  free(e->search.root);
  free(e->store.sample);
  free(e->s);
  arena_free(&e->memory);
}
