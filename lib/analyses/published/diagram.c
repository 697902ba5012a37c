#include "analyses/published/diagram.h"

int diagram_signal(diagram *d) {
  int signal = d->wiring.ports++;
  diagram_link(d, signal, signal, -1);
  return signal;
}

void diagram_link(diagram *d, int from, int to, double weight) {
  triplets_add(&d->wiring.direct, to, from, weight);
}

void diagram_source(diagram *d, int signal) { triplets_add(&d->sources, signal, 0, 1); }
void diagram_probe(diagram *d, int signal) { triplets_add(&d->probes, signal, 0, 1); }

part *diagram_part(diagram *d, state_block block) {
  part *p = SCRATCH(&d->memory, part, 1);
  if (!p) {
    state_block_free(&block);
    return &d->spare;
  }
  p->block = block;
  *(d->last ? &d->last->next : &d->first) = p;
  d->last = p;
  d->count++;
  return p;
}

static int listed_signal(diagram *d, triplets *list) {
  int signal = diagram_signal(d);
  triplets_add(list, signal, 0, 1);
  return signal;
}

int diagram_input(diagram *d, part *p) { return listed_signal(d, &p->inputs); }
int diagram_output(diagram *d, part *p) { return listed_signal(d, &p->outputs); }

static const tap *taps_of(const triplets *list, arena *memory) {
  tap *taps = SCRATCH(memory, tap, list->count);
  memory->failed |= list->failed;
  for (int i = 0; taps && i < list->count; i++) taps[i] = (tap){list->entry[i].row, 1};
  return taps;
}

int diagram_join(diagram *d, descriptor *system, fault *f) {
  wiring *w = &d->wiring;
  for (; w->sources < d->sources.count; w->sources++)
    diagram_link(d, w->ports + w->sources, d->sources.entry[w->sources].row, 1);
  for (; w->probes < d->probes.count; w->probes++)
    diagram_link(d, d->probes.entry[w->probes].row, w->ports + w->probes, 1);
  state_block *blocks = SCRATCH(&d->memory, state_block, d->count);
  state_block *b = blocks;
  for (const part *p = d->first; blocks && p; p = p->next, b++) {
    *b = p->block;
    b->inputs = p->inputs.count;
    b->outputs = p->outputs.count;
    b->input = taps_of(&p->inputs, &d->memory);
    b->output = taps_of(&p->outputs, &d->memory);
  }
  if (d->memory.failed || d->sources.failed || d->probes.failed) return FAIL_MEMORY(f);
  return assembly_join(w, d->count, blocks, system, f);
}

static void part_free(part *p) {
  state_block_free(&p->block);
  triplets_free(&p->inputs);
  triplets_free(&p->outputs);
}

void diagram_free(diagram *d) {
  for (part *p = d->first; p; p = p->next) part_free(p);
  part_free(&d->spare);
  triplets_free(&d->wiring.direct);
  triplets_free(&d->sources);
  triplets_free(&d->probes);
  arena_free(&d->memory);
  *d = (diagram){0};
}
