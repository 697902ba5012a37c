#include "case/input/names.h"

#include <string.h>

typedef struct slot {
  const char *name;
  int index;
} slot;

struct names {
  pool *memory;
  size_t count, capacity; /* the capacity is a power of two, and at least twice the count */
  slot *slots;
};

names *names_new(pool *memory) {
  names *set = POOL_NEW(memory, names, 1);
  *set = (names){.memory = memory, .capacity = 16, .slots = POOL_NEW(memory, slot, 16)};
  return set;
}

/* The slot of a name, or the empty one where it belongs, by FNV-1a and linear probing. */
static slot *slot_of(const names *set, const char *name) {
  uint64_t hash = 0xcbf29ce484222325;
  for (const char *c = name; *c; c++) hash = (hash ^ (unsigned char)*c) * 0x100000001b3;
  for (size_t at = (size_t)(hash ^ hash >> 32);; at++) {
    slot *candidate = &set->slots[at & (set->capacity - 1)];
    if (!candidate->name || !strcmp(candidate->name, name)) return candidate;
  }
}

int names_find(const names *set, const char *name) {
  const slot *found = slot_of(set, name);
  return found->name ? found->index : -1;
}

static void double_capacity(names *set) {
  names before = *set;
  set->capacity *= 2;
  set->slots = POOL_NEW(set->memory, slot, set->capacity);
  for (size_t i = 0; i < before.capacity; i++)
    if (before.slots[i].name) *slot_of(set, before.slots[i].name) = before.slots[i];
}

void names_set(names *set, const char *name, int index) {
  if (2 * (set->count + 1) > set->capacity) double_capacity(set);
  slot *found = slot_of(set, name);
  set->count += !found->name;
  *found = (slot){name, index};
}
