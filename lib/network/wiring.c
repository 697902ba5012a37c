#include "network/wiring.h"

#include "base/hash.h"
#include "network/blocks/law_block.h"
#include "network/flow/flow.h"

/* The key by which a tapping is sorted. */
typedef struct call {
  int side; /* twice the subdomain, and one more for an output */
  int number;
  tapping tapping;
} call;

struct wired {
  call *call; /* only while wiring */
  int capacity;
  tapping *tapping; /* by side, then by column */
  int *position;    /* of each call, in that list */
  int *first;       /* of each side */
  const law *last_law;
};

void network_drop_circuit(network *net) {
  if (net->circuit) circuit_free(net->circuit);
  if (net->wired) {
    void *arrays[] = {net->wired->call, net->wired->tapping, net->wired->position,
                      net->wired->first};
    for (int k = 0; k < COUNT_OF(arrays); k++) free(arrays[k]);
  }
  free(net->circuit);
  free(net->wired);
  net->circuit = NULL;
  net->wired = NULL;
}

static void add_tapping(wirer *w, const anchor *a, int k, bool output, tap t) {
  struct wired *all = w->net->wired;
  tapping made = {{a->kind, &a->site, a->surface}, a->column + k, t, w->element};
  if (w->again) {
    all->tapping[all->position[w->tappings++]] = made;
    return;
  }
  call *grown = memory_grow(all->call, &all->capacity, w->tappings + 1, sizeof *grown);
  w->failed |= !grown;
  if (!grown) return;
  all->call = grown;
  grown[w->tappings] = (call){2 * a->subdomain + output, w->tappings, made};
  w->tappings++;
}

void wire_input(wirer *w, const anchor *a, int k, int variable, double weight) {
  add_tapping(w, a, k, false, (tap){variable, weight});
}

void wire_output(wirer *w, const anchor *a, int k, int equation, double weight) {
  add_tapping(w, a, k, true, (tap){equation, weight});
}

/* A weight of 0 keeps its place, for it may change. */
void wire_direct(wirer *w, int equation, int variable, double weight) {
  triplets *direct = &w->circuit->wiring.direct;
  if (!w->again) triplets_add(direct, equation, variable, 1);
  if (!direct->failed) direct->entry[w->terms++].value = weight;
}

block **wire_next_block(wirer *w) {
  circuit *c = w->circuit;
  if (w->again) return c->block + w->blocks++;
  block **grown =
      w->failed ? NULL : memory_grow(c->block, &c->capacity, c->count + 1, sizeof(block *));
  w->failed = !grown;
  if (!grown) return NULL;
  c->block = grown;
  c->count++;
  return grown + w->blocks++;
}

/* On a face, one law has a block for each surface mode. */
void wire_law(wirer *w, const law *l, const double *gain, passivity keep, int equation,
              int variable, double weight) {
  block **next = wire_next_block(w);
  if (next && !*next) *next = law_block_new(l, gain, keep);
  w->failed |= !next || !*next;
  if (w->failed) return;
  block *b = *next;
  *b->input = (tap){variable, 1};
  *b->output = (tap){equation, weight};
  if (!w->again) b->repeats = l == w->net->wired->last_law;
  w->net->wired->last_law = l;
}

int wire_tappings(block *b, tappings t, fault *f) {
  if (!b) return FAIL_MEMORY(f);
  for (int j = 0; j < t.inputs; j++) b->input[j] = t.list[j].tap;
  for (int i = 0; i < t.outputs; i++) b->output[i] = t.list[t.inputs + i].tap;
  return 0;
}

tappings network_tappings(const network *net, int index) {
  const int *first = net->wired->first + 2 * index;
  return (tappings){first[1] - first[0], first[2] - first[1], net->wired->tapping + first[0]};
}

static int compare_calls(const void *left, const void *right) {
  const call *a = left, *b = right;
  if (a->side != b->side) return a->side - b->side;
  if (a->tapping.column != b->tapping.column) return a->tapping.column - b->tapping.column;
  return a->number - b->number;
}

static int sort_tappings(struct wired *all, int count, int sides, fault *f) {
  all->tapping = NEW(tapping, count);
  all->position = NEW(int, count);
  all->first = NEW(int, sides + 1);
  if (!all->tapping || !all->position || !all->first) return FAIL_MEMORY(f);
  if (count) qsort(all->call, (size_t)count, sizeof *all->call, compare_calls);
  for (int k = 0; k < count; k++) {
    all->tapping[k] = all->call[k].tapping;
    all->position[all->call[k].number] = k;
    all->first[all->call[k].side + 1]++;
  }
  for (int side = 0; side < sides; side++) all->first[side + 1] += all->first[side];
  free(all->call);
  all->call = NULL;
  return 0;
}

/* The subdomains' blocks come first. */
static int wire_all(wirer *w, fault *f) {
  network *net = w->net;
  w->blocks = w->circuit->sound_blocks;
  for (element *e = net->element; e < net->element + net->element_count; e++) {
    w->element = (int)(e - net->element);
    e->first_block = w->blocks;
    CHECK(e->ops->wire(w, e, f));
    e->blocks = w->blocks - e->first_block;
    for (int i = e->first_block; !w->failed && i < w->blocks; i++)
      w->circuit->block[i]->name = e->name;
  }
  if (!w->again) CHECK(sort_tappings(net->wired, w->tappings, 2 * net->subdomain_count, f));
  if (!w->failed) CHECK(flow_wire(w, f));
  for (int i = 0; i < net->subdomain_count && !w->failed; i++) {
    int status = net->subdomain[i].formulation->wire(w, i, network_tappings(net, i), f);
    if (status) fault_prefix(f, "subdomain '%s'", net->subdomain[i].name);
    CHECK(status);
  }
  if (w->failed || w->circuit->wiring.direct.failed) return FAIL_MEMORY(f);
  for (int i = 0; i < net->subdomain_count; i++) net->subdomain[i].stale = false;
  net->moved = false;
  return 0;
}

/* Surface modes that are selected again come in any number and mixture. So do the channels of a
 * local reference, which are known only once its basis is built. */
static int number_variables(network *net, circuit *c, fault *f) {
  wiring *counts = &c->wiring;
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (e->anchor_count == 0 || !e->anchor->local) continue;
    const subdomain *sub = &net->subdomain[e->anchor->subdomain];
    CHECK(sub->formulation->build(net, e->anchor->subdomain, &(block_count){0}, f));
    if (e->anchor->channels) c->layout = hash_value(c->layout, (double)(uintptr_t)sub->basis);
  }
  for (element *e = net->element; e < net->element + net->element_count; e++) {
    if (plays(e, ROLE_OUTPUT)) e->variable = counts->probes++;
    else if (plays(e, ROLE_INPUT)) e->variable = counts->sources++;
    else e->variable = counts->ports;
    counts->ports += e->ops->variables(net, e);
  }
  for (int i = 0; i < net->subdomain_count; i++) {
    subdomain *sub = &net->subdomain[i];
    block_count count = {0};
    CHECK(sub->formulation->build(net, i, &count, f));
    sub->first_block = c->count;
    sub->first_variable = counts->ports;
    c->sound_blocks = c->count += count.blocks;
    counts->ports += count.variables;
    c->layout = hash_value(hash_value(c->layout, counts->ports), (double)count.layout);
  }
  for (const port *p = net->port; p < net->port + net->port_count; p++)
    if (p->anchor.surface) c->layout = hash_value(c->layout, (double)(uintptr_t)p->anchor.surface);
  return 0;
}

int network_wire(network *net, fault *f) {
  circuit numbered = {0};
  CHECK(number_variables(net, &numbered, f));
  net->wired = NEW(struct wired, 1);
  net->circuit = DUPLICATE(circuit, &numbered, 1);
  circuit *c = net->circuit;
  if (c && !(c->block = memory_grow(NULL, &c->capacity, c->count, sizeof(block *)))) c->count = 0;
  net->layout = numbered.layout;
  net->generation++;
  wirer w = {.net = net, .circuit = c};
  int status = net->wired && c && c->block ? wire_all(&w, f) : FAIL_MEMORY(f);
  if (status) network_drop_circuit(net);
  return status;
}

int network_rewire(network *net, fault *f) {
  wirer w = {.net = net, .circuit = net->circuit, .again = true};
  net->revision++;
  return wire_all(&w, f);
}
