#include "analyses/track/gradient.h"

#include "analyses/track/stencil.h"
#include "analyses/track/tracker.h"
#include "base/linalg/small.h"
#include "nep/cluster.h"

/* A network with its modes, and the same a step along one parameter. */
typedef struct comparison {
  const network *network;
  int count;
  const mode *mode; /* with no vector if it was not found */
  instance here, ahead;
  line line;
  cplx *s;
  cplx *form;             /* y^T (block) x here, for each block and mode */
  bool *formed, *differs; /* of each block */
  arena memory;
} comparison;

/* One block's share of y^T T x, or NaN if its unknowns are no longer those of the vectors. */
static int block_form(instance *in, int index, const mode *m, cplx *form, fault *f) {
  block *b = in->network.circuit->block[index];
  const solution *x = &m->right;
  *form = make_cplx(NAN, NAN);
  if (!x->x) return 0;
  int first = x->first_kept[index];
  if (b->ops->focus(b, x->focus, x->radius) != x->first_kept[index + 1] - first) return 0;
  CHECK(instance_evaluate(in, index, x->s, f));
  solution y = {.ports = x->ports, .x = m->left};
  const cplx *g = in->entries;
  *form = 0;
  for (int j = 0; j < b->inputs + b->kept; j++) {
    cplx column = 0;
    for (int i = 0; i < b->outputs; i++) column += solution_input(&y, b->output[i]) * *g++;
    for (int i = 0; i < b->kept; i++) column += y.x[first + i] * *g++;
    *form +=
        column * (j < b->inputs ? solution_input(x, b->input[j]) : x->x[first + j - b->inputs]);
  }
  return 0;
}

static int mark_changes(comparison *c, fault *f) {
  if (*c->line.effect != CHANGES_LAWS)
    return instances_compare(&c->here, &c->ahead, c->differs, &(bool){0}, f);
  const element *e = c->here.network.element + c->line.parameter->owner;
  for (int i = 0; i < c->here.network.circuit->count; i++)
    c->differs[i] = i >= e->first_block && i < e->first_block + e->blocks;
  return 0;
}

static int subtract_block(comparison *c, int index, cplx *change, fault *f) {
  cplx *form = c->form + at(0, index, c->count);
  for (int k = 0; k < c->count; k++) {
    cplx moved = 0;
    if (!c->formed[index]) CHECK(block_form(&c->here, index, c->mode + k, form + k, f));
    CHECK(block_form(&c->ahead, index, c->mode + k, &moved, f));
    change[k] -= moved - form[k];
  }
  c->formed[index] = true;
  return 0;
}

static void subtract_wiring(const comparison *c, cplx *change) {
  const wiring *own = &c->here.network.circuit->wiring, *moved = &c->ahead.network.circuit->wiring;
  for (int i = 0; i < own->direct.count; i++) {
    triplet e = own->direct.entry[i];
    double difference = moved->direct.entry[i].value - e.value;
    if (difference == 0 || e.row >= own->ports || e.column >= own->ports) continue;
    for (int k = 0; k < c->count; k++)
      if (c->mode[k].right.x)
        change[k] -= difference * c->mode[k].left[e.row] * c->mode[k].right.x[e.column];
  }
}

static int take_quotients(void *context, double step, bool first, cplx *rate, fault *f) {
  (void)first;
  comparison *c = context;
  const circuit *own = c->here.network.circuit;
  CHECK(instance_place(&c->ahead, &c->line, step, f));
  const circuit *moved = c->ahead.network.circuit;
  if (moved->layout != own->layout || moved->count != own->count ||
      moved->wiring.direct.count != own->wiring.direct.count)
    return FAIL(f, FAULT_INPUT, "the parameter changes the unknowns");
  ZERO(rate, c->count);
  subtract_wiring(c, rate);
  CHECK(mark_changes(c, f));
  for (int i = 0; i < own->count; i++)
    if (c->differs[i]) CHECK(subtract_block(c, i, rate, f));
  for (int k = 0; k < c->count; k++) rate[k] /= step;
  return 0;
}

static int differentiate_in_place(comparison *c, parameter p, cplx *derivative, fault *f) {
  effect own = p.ops->effect(c->network, p);
  double from = parameter_get(c->network, p);
  double scale = parameter_scale(p, from, c->network->band), to = from + scale;
  c->line = (line){c->network, c->network->band, 1, &p, &own, &from, &to, false};
  int status = stencil_derivatives(&(quotients){take_quotients, c, c->count, c->s}, derivative, f);
  if (status != FAULT_INPUT) CHECK(status);
  for (int k = 0; k < c->count; k++) derivative[k] = status ? NAN : derivative[k] / scale;
  return instance_place(&c->ahead, &c->line, 0, f);
}

static int start_comparison(comparison *c, const network *net, int count, fault *f) {
  c->network = net;
  c->count = count;
  CHECK(instance_place(&c->here, &(line){.nominal = net, .band = net->band}, 0, f));
  int blocks = c->here.network.circuit->count;
  c->s = SCRATCH(&c->memory, cplx, count);
  c->form = SCRATCH(&c->memory, cplx, at(0, blocks, count));
  c->formed = SCRATCH(&c->memory, bool, blocks);
  c->differs = SCRATCH(&c->memory, bool, blocks);
  return c->memory.failed ? FAIL_MEMORY(f) : 0;
}

static void end_comparison(comparison *c) {
  instance_free(&c->here);
  instance_free(&c->ahead);
  arena_free(&c->memory);
}

/* A parameter is taken on the network as it was solved if it changes that in place, and otherwise
 * on the one with exact waves. If it rebuilds a basis even there, a tracker takes it. */
typedef struct gradient {
  const spectrum *sp;
  comparison solved, exact;
  network with_waves;
  eigenpair *pair; /* of the modes with waves */
} gradient;

static int start_solved(gradient *g, fault *f) {
  CHECK(start_comparison(&g->solved, &g->sp->network, g->sp->count, f));
  g->solved.mode = g->sp->mode;
  for (int k = 0; k < g->sp->count; k++) g->solved.s[k] = g->sp->mode[k].s;
  return 0;
}

static int start_exact(gradient *g, fault *f) {
  comparison *c = &g->exact;
  CHECK(network_prepare(&g->with_waves, g->with_waves.band, f));
  CHECK(start_comparison(c, &g->with_waves, g->sp->count, f));
  nep *t = c->here.matrix;
  int blocks = c->here.network.circuit->count + 1;
  mode *m = SCRATCH(&c->memory, mode, c->count);
  int *first_kept = SCRATCH(&c->memory, int, at(0, c->count, blocks));
  g->pair = NEW(eigenpair, c->count);
  if (c->memory.failed || !g->pair) return FAIL_MEMORY(f);
  c->mode = m;
  for (int k = 0; k < c->count; k++) c->s[k] = g->sp->mode[k].s;
  refiner work = {0};
  int status = eigenpairs_polish(&work, t, c->count, c->s, g->pair, f);
  refiner_free(&work);
  CHECK(status);
  for (int k = 0; k < c->count; k++) {
    const eigenpair *e = g->pair + k;
    if (e->size) CHECK(t->ops->focus(t, e->s, f));
    if (t->size != e->size) c->s[k] = NAN;
    if (t->size != e->size) continue;
    m[k] = (mode){e->s, .right = condensed_solution(t, e->s, e->right), .left = e->left};
    m[k].right.first_kept = COPY(first_kept + at(0, k, blocks), m[k].right.first_kept, blocks);
  }
  return 0;
}

static int differentiate_by_tracker(const spectrum *sp, parameter p, cplx *derivative, fault *f) {
  nominal *bare = NULL, *o = NULL;
  tracker t = {0};
  CHECK(nominal_create(sp, &bare, f));
  int status = nominal_extend(bare, p, &o, f);
  nominal_release(bare);
  if (!status) status = tracker_init(&t, o, false, f);
  if (!status) status = tracker_derivatives(&t, &(double){1}, derivative, f);
  tracker_free(&t);
  for (int k = 0; status == FAULT_INPUT && k < sp->count; k++) derivative[k] = NAN;
  return status == FAULT_INPUT ? 0 : status;
}

/* A parameter may change the unknowns, as when a reference leaves the end of a duct with flow. The
 * vectors then say nothing, but a tracker finds the modes a step ahead. */
static int differentiate_on(gradient *g, comparison *c, parameter p, cplx *derivative, fault *f) {
  bool missing = false;
  CHECK(differentiate_in_place(c, p, derivative, f));
  for (int k = 0; k < c->count; k++) missing |= !cplx_finite(derivative[k]);
  if (!missing || p.ops->effect(c->network, p) == CHANGES_LAWS) return 0;
  return differentiate_by_tracker(g->sp, p, derivative, f);
}

static int differentiate(gradient *g, parameter p, cplx *derivative, fault *f) {
  const network *net = &g->sp->network;
  if (p.ops->effect(net, p) < REBUILDS) {
    if (!g->solved.network) CHECK(start_solved(g, f));
    return differentiate_on(g, &g->solved, p, derivative, f);
  }
  if (!g->with_waves.subdomain_count) {
    CHECK(network_clone(net, &g->with_waves, f));
    CHECK(network_use_waves(&g->with_waves, f));
  }
  if (p.ops->effect(&g->with_waves, p) == REBUILDS)
    return differentiate_by_tracker(g->sp, p, derivative, f);
  if (!g->exact.network) CHECK(start_exact(g, f));
  return differentiate_on(g, &g->exact, p, derivative, f);
}

static void average_multiples(const spectrum *sp, const cplx *own, cplx *mean) {
  for (int k = 0; k < sp->count; k++) {
    cplx sum = own[k];
    int members = 1;
    for (int j = 0; sp->mode[k].flags & MODE_MULTIPLE && j < sp->count; j++)
      if (j != k && same_eigenvalue(sp->mode[k].s, sp->mode[j].s)) sum += own[j], members++;
    mean[k] = cplx_finite(sum) ? sum / members : make_cplx(NAN, NAN);
  }
}

int spectrum_gradient(const spectrum *sp, int count, const parameter *parameters, cplx *derivative,
                      fault *f) {
  CHECK(spectrum_require_circuit(sp, f));
  gradient g = {.sp = sp};
  cplx *own = NEW(cplx, at(0, count, sp->count));
  int status = own ? 0 : FAIL_MEMORY(f);
  for (int j = 0; !status && sp->count && j < count; j++)
    status = differentiate(&g, parameters[j], own + at(0, j, sp->count), f);
  for (int j = 0; !status && j < count; j++)
    average_multiples(sp, own + at(0, j, sp->count), derivative + at(0, j, sp->count));
  end_comparison(&g.solved);
  end_comparison(&g.exact);
  eigenpair_free_all(g.pair, sp->count);
  network_free(&g.with_waves);
  free(own);
  return status;
}
