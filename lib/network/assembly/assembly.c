#include "network/assembly/assembly.h"

#include "base/memory.h"

#include <limits.h>

void state_block_free(state_block *block) {
  triplets_free(&block->a);
  triplets_free(&block->b);
  triplets_free(&block->c);
  triplets_free(&block->d);
  triplets_free(&block->m);
}

static int copy_matrix(const sparse *from, sparse *a, fault *f) {
  int entries = from->start[from->columns];
  *a = (sparse){from->rows, from->columns, NEW(int, from->columns + 1), NEW(int, entries),
                .value = NEW(double, entries)};
  if (!a->start || !a->row || !a->value) return FAIL_MEMORY(f);
  COPY(a->start, from->start, from->columns + 1);
  COPY(a->row, from->row, entries);
  COPY(a->value, from->value, entries);
  return 0;
}

int descriptor_copy(const descriptor *from, descriptor *system, fault *f) {
  *system = (descriptor){from->states, from->ports, .block_count = from->block_count,
                         .first_state = NEW(int, from->block_count + 1)};
  if (!system->first_state) return FAIL_MEMORY(f);
  COPY(system->first_state, from->first_state, from->block_count + 1);
  CHECK(copy_matrix(&from->e, &system->e, f));
  CHECK(copy_matrix(&from->a, &system->a, f));
  CHECK(copy_matrix(&from->b, &system->b, f));
  CHECK(copy_matrix(&from->c, &system->c, f));
  return copy_matrix(&from->d, &system->d, f);
}

void descriptor_free(descriptor *system) {
  sparse_free(&system->e);
  sparse_free(&system->a);
  sparse_free(&system->b);
  sparse_free(&system->c);
  sparse_free(&system->d);
  free(system->first_state);
  *system = (descriptor){0};
}

/* The entries of [A B; C D] and of E, as they are gathered. */
typedef struct gathering {
  int states, size;
  triplets e, a, b, c, d;
} gathering;

/* Adds an entry of [A B; C D]. */
static void put(gathering *g, int row, int column, double value) {
  int n = g->size;
  if (row < n && column < n) triplets_add(&g->a, row, column, value);
  else if (row < n) triplets_add(&g->b, row, column - n, value);
  else if (column < n) triplets_add(&g->c, row - n, column, value);
  else triplets_add(&g->d, row - n, column - n, value);
}

/* Where a block's own row or column goes: through its taps, or without any to its states. */
static tap route(const gathering *g, const tap *taps, int first_state, int index) {
  return taps ? (tap){g->states + taps[index].index, taps[index].weight}
              : (tap){first_state + index, 1};
}

static void put_matrix(gathering *g, const triplets *t, int first_state, const tap *rows,
                       const tap *columns) {
  for (int k = 0; k < t->count; k++) {
    tap row = route(g, rows, first_state, t->entry[k].row);
    tap column = route(g, columns, first_state, t->entry[k].column);
    put(g, row.index, column.index, row.weight * t->entry[k].value * column.weight);
  }
}

/* A port equation 0 = ... + M w' becomes -M w' = ... */
static int put_mass(gathering *g, const state_block *block, fault *f) {
  for (int k = 0; k < block->m.count; k++) {
    tap row = route(g, block->output, 0, block->m.entry[k].row);
    tap column = route(g, block->input, 0, block->m.entry[k].column);
    if (row.index >= g->size || column.index >= g->size)
      return FAIL(f, FAULT_UNSUPPORTED, "a mass term must join port variables, not a %s",
                  row.index >= g->size ? "probe" : "source");
    triplets_add(&g->e, row.index, column.index,
                 -row.weight * block->m.entry[k].value * column.weight);
  }
  return 0;
}

static int put_block(gathering *g, const state_block *block, int first_state, fault *f) {
  for (int i = first_state; i < first_state + block->states; i++) triplets_add(&g->e, i, i, 1);
  put_matrix(g, &block->a, first_state, NULL, NULL);
  put_matrix(g, &block->b, first_state, NULL, block->input);
  put_matrix(g, &block->c, first_state, block->output, NULL);
  put_matrix(g, &block->d, first_state, block->output, block->input);
  return put_mass(g, block, f);
}

static bool within(int index, int count) { return index >= 0 && index < count; }

static int check_entries(const char *name, const triplets *t, int rows, int columns, fault *f) {
  if (t->failed) return FAIL_MEMORY(f);
  for (int k = 0; k < t->count; k++) {
    const triplet *e = &t->entry[k];
    if (!within(e->row, rows) || !within(e->column, columns))
      return FAIL(f, FAULT_INPUT, "entry (%d, %d) is outside the %d x %d matrix %s", e->row,
                  e->column, rows, columns, name);
    CHECK(require_finite(name, e->value, f));
  }
  return 0;
}

static int check_taps(const char *name, int count, const tap *taps, int limit, fault *f) {
  for (int i = 0; i < count; i++) {
    if (!within(taps[i].index, limit))
      return FAIL(f, FAULT_INPUT, "%s %d is wired to %d, of only %d", name, i, taps[i].index,
                  limit);
    CHECK(require_finite("a tap's weight", taps[i].weight, f));
  }
  return 0;
}

static int check_block(const wiring *w, const state_block *block, fault *f) {
  CHECK(check_entries("A", &block->a, block->states, block->states, f));
  CHECK(check_entries("B", &block->b, block->states, block->inputs, f));
  CHECK(check_entries("C", &block->c, block->outputs, block->states, f));
  CHECK(check_entries("D", &block->d, block->outputs, block->inputs, f));
  CHECK(check_entries("M", &block->m, block->outputs, block->inputs, f));
  CHECK(check_taps("input", block->inputs, block->input, w->ports + w->sources, f));
  return check_taps("output", block->outputs, block->output, w->ports + w->probes, f);
}

static int number_states(const wiring *w, int count, const state_block *blocks, descriptor *system,
                         fault *f) {
  system->first_state = NEW(int, count + 1);
  if (!system->first_state) return FAIL_MEMORY(f);
  for (int k = 0; k < count; k++) {
    if (blocks[k].states > INT_MAX / 4 - system->states)
      return FAIL(f, FAULT_INPUT, "the state space has more than %d states", INT_MAX / 4);
    system->states += blocks[k].states;
    system->first_state[k + 1] = system->states;
  }
  system->ports = w->ports;
  system->block_count = count;
  return 0;
}

static int gather(gathering *g, const wiring *w, const state_block *blocks,
                  const descriptor *system, fault *f) {
  CHECK(
      check_entries("of direct terms", &w->direct, w->ports + w->probes, w->ports + w->sources, f));
  put_matrix(g, &w->direct, g->states, NULL, NULL);
  for (int k = 0; k < system->block_count; k++) {
    CHECK(check_block(w, &blocks[k], f));
    CHECK(put_block(g, &blocks[k], system->first_state[k], f));
  }
  return 0;
}

static int compress(const gathering *g, const wiring *w, descriptor *system, fault *f) {
  CHECK(sparse_compress(&g->e, g->size, g->size, &system->e, f));
  CHECK(sparse_compress(&g->a, g->size, g->size, &system->a, f));
  CHECK(sparse_compress(&g->b, g->size, w->sources, &system->b, f));
  CHECK(sparse_compress(&g->c, w->probes, g->size, &system->c, f));
  return sparse_compress(&g->d, w->probes, w->sources, &system->d, f);
}

int assembly_join(const wiring *w, int count, const state_block *blocks, descriptor *system,
                  fault *f) {
  *system = (descriptor){0};
  int status = number_states(w, count, blocks, system, f);
  gathering g = {.states = system->states, .size = system->states + w->ports};
  if (!status) status = gather(&g, w, blocks, system, f);
  if (!status) status = compress(&g, w, system, f);
  triplets_free(&g.e);
  triplets_free(&g.a);
  triplets_free(&g.b);
  triplets_free(&g.c);
  triplets_free(&g.d);
  if (status) descriptor_free(system);
  return status;
}
