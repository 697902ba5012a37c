#include "network/blocks/law_block.h"
#include "network/blocks/wave_block.h"
#include "network/elements.h"

static const element_ops *const kinds[] = {
    [ELEMENT_CONNECTION] = &connection_ops, [ELEMENT_BOUNDARY] = &boundary_ops,
    [ELEMENT_TWO_PORT] = &two_port_ops,     [ELEMENT_FLAME] = &flame_ops,
    [ELEMENT_PROBE] = &probe_ops,           [ELEMENT_SOURCE] = &source_ops};

/* A connection within one subdomain taps it twice for one variable, with opposite signs. */
static void reweigh(int count, tap *taps, tap t) {
  for (tap *old = taps; old < taps + count; old++)
    if (old->index == t.index && (old->weight < 0) == (t.weight < 0)) *old = t;
}

static void add_tapping(wirer *w, const anchor *a, int k, bool input, tap t) {
  if (w->next_law) {
    block *b = w->circuit->block[a->subdomain];
    if (!a->surface) reweigh(input ? b->inputs : b->outputs, input ? b->input : b->output, t);
    return;
  }
  if (w->net->subdomain[a->subdomain].waves && t.index >= w->circuit->wiring.ports) return;
  tapping *grown = memory_grow(w->tapping, &w->capacity, w->count + 1, sizeof *grown);
  w->failed |= !grown;
  if (!grown) return;
  w->tapping = grown;
  grown[w->count++] =
      (tapping){a->subdomain, input, {a->column + k, t, a->kind == TERMINAL_VELOCITY}, a};
}

void wire_input(wirer *w, const anchor *a, int k, int variable, double weight) {
  add_tapping(w, a, k, true, (tap){variable, weight});
}

void wire_output(wirer *w, const anchor *a, int k, int equation, double weight) {
  add_tapping(w, a, k, false, (tap){equation, weight});
}

void wire_direct(wirer *w, int equation, int variable, double weight) {
  if (!w->next_law) triplets_add(&w->circuit->wiring.direct, equation, variable, weight);
}

void wire_law(wirer *w, const law *l, const double *gain, passivity keep, int equation,
              int variable, double weight) {
  if (w->next_law) {
    (*w->next_law++)->output->weight = weight;
    return;
  }
  fault ignored;
  block *b = law_block_new(l, gain, keep, (tap){variable, 1}, (tap){equation, weight});
  w->failed |= circuit_add(w->circuit, b, &ignored) != 0;
}

/* By subdomain, inputs first, then by column: ports lead both lists, in the same order. */
static int compare_tappings(const void *left, const void *right) {
  const tapping *a = left;
  const tapping *b = right;
  if (a->subdomain != b->subdomain) return a->subdomain - b->subdomain;
  if (a->input != b->input) return b->input - a->input;
  if (a->terminal.column != b->terminal.column) return a->terminal.column - b->terminal.column;
  return a->terminal.tap.index - b->terminal.tap.index;
}

static block *modes_of(const subdomain *sub, int inputs, int count, const tapping *t) {
  modal_terminal *list = NEW(modal_terminal, count);
  if (!list) return NULL;
  for (int j = 0; j < count; j++) list[j] = t[j].terminal;
  block *b =
      modal_block_new(sub->basis, &sub->damping, inputs, list, count - inputs, list + inputs);
  free(list);
  return b;
}

static block *waves_of(const subdomain *sub, int inputs, int count, const tapping *t) {
  wave_terminal *list = NEW(wave_terminal, count);
  if (!list) return NULL;
  for (int j = 0; j < count; j++)
    list[j] = (wave_terminal){{t[j].anchor->kind, &t[j].anchor->site, NULL}, t[j].terminal.tap};
  block *b = wave_block_new(sub->waves, &sub->damping, inputs, count - inputs, list);
  free(list);
  return b;
}

static void add_subdomain_blocks(wirer *w) {
  if (w->count) qsort(w->tapping, (size_t)w->count, sizeof *w->tapping, compare_tappings);
  for (int i = 0, next = 0; i < w->net->subdomain_count; i++) {
    const subdomain *sub = &w->net->subdomain[i];
    int first = next;
    int inputs = 0;
    for (; next < w->count && w->tapping[next].subdomain == i; next++)
      inputs += w->tapping[next].input;
    w->circuit->block[i] = (sub->waves ? waves_of : modes_of)(
        sub, inputs, next - first, next > first ? w->tapping + first : NULL);
    w->failed |= !w->circuit->block[i];
  }
}

static int place_waves(const network *net, bool all, fault *f) {
  for (int i = 0; i < net->subdomain_count; i++) {
    const subdomain *sub = &net->subdomain[i];
    if (!sub->waves || !(all || sub->stale)) continue;
    int status = wave_block_place(net->circuit->block[i], net->band, f);
    if (status) fault_prefix(f, "subdomain '%s'", sub->name);
    CHECK(status);
  }
  return 0;
}

static void number_variables(network *net, wiring *counts) {
  for (int i = 0; i < net->element_count; i++) {
    element *e = &net->element[i];
    if (e->kind == ELEMENT_PROBE) e->variable = counts->probes++;
    else if (e->kind == ELEMENT_SOURCE) e->variable = counts->sources++;
    else {
      e->variable = counts->ports;
      counts->ports += kinds[e->kind]->variables(net, e);
    }
  }
}

static int wire_all(network *net, wirer *w, fault *f) {
  circuit *c = w->circuit;
  c->block = memory_grow(NULL, &c->capacity, net->subdomain_count, sizeof(block *));
  if (!c->block) return FAIL_MEMORY(f);
  c->count = net->subdomain_count;
  number_variables(net, &c->wiring);
  for (int i = 0; i < net->element_count; i++) {
    net->element[i].first_block = c->count;
    CHECK(kinds[net->element[i].kind]->wire(w, &net->element[i], f));
  }
  add_subdomain_blocks(w);
  return w->failed || c->wiring.direct.failed ? FAIL_MEMORY(f) : place_waves(net, true, f);
}

int network_wire(network *net, fault *f) {
  net->circuit = NEW(circuit, 1);
  if (!net->circuit) return FAIL_MEMORY(f);
  net->generation++;
  wirer w = {.net = net, .circuit = net->circuit};
  int status = wire_all(net, &w, f);
  free(w.tapping);
  if (status) network_drop_circuit(net);
  return status;
}

int network_rewire(network *net, fault *f) {
  wirer w = {
      .net = net, .circuit = net->circuit, .next_law = net->circuit->block + net->subdomain_count};
  for (element *e = net->element; e < net->element + net->element_count; e++)
    if (kinds[e->kind]->variables) CHECK(kinds[e->kind]->wire(&w, e, f));
  return place_waves(net, false, f);
}
