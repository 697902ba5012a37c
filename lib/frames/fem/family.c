#include "frames/fem/family.h"

family *family_new(uint64_t key, int rows, int count, const purpose *aim) {
  family *set = NEW(family, 1);
  if (!set) return NULL;
  atomic_init(&set->owners, 1);
  set->key = key;
  set->rows = rows;
  set->count = count;
  set->omega = NEW(double, count);
  set->shape = NEW(double, at(0, count, rows));
  if (aim) {
    set->purpose = *aim;
    set->purpose.mark = DUPLICATE(double, aim->mark, at(0, aim->loads, MARK_SIZE));
  }
  if (set->omega && set->shape && (!aim || set->purpose.mark)) return set;
  family_release(set);
  return NULL;
}

const family *family_retain(const family *set) {
  if (set) refcount_add(&set->owners);
  return set;
}

void family_release(const family *set) {
  if (!set || !refcount_drop(&set->owners)) return;
  free(set->omega);
  free(set->shape);
  free(set->purpose.mark);
  free((family *)set);
}

int purpose_find(const purpose *aim, const double *mark) {
  for (int j = 0; j < aim->loads; j++) {
    double gap = 0;
    for (int k = 0; k < MARK_SIZE; k++) gap += fabs(aim->mark[at(k, j, MARK_SIZE)] - mark[k]);
    if (gap < 1e-9) return j;
  }
  return -1;
}

bool purpose_covers(const purpose *made, const purpose *wanted) {
  if (made->size != wanted->size || made->rigid_only != wanted->rigid_only ||
      made->band < wanted->band * (1 - 1e-12) || made->tolerance > wanted->tolerance)
    return false;
  for (int j = 0; j < wanted->loads; j++)
    if (purpose_find(made, wanted->mark + at(0, j, MARK_SIZE)) < 0) return false;
  return true;
}

fem_work work_share(const fem_work *work) {
  for (int kind = 0; kind < FAMILY_KINDS; kind++) family_retain(work->family[kind]);
  matrices_retain(work->matrices);
  return *work;
}

void work_set(fem_work *work, int kind, const family *set) {
  family_retain(set);
  family_release(work->family[kind]);
  work->family[kind] = set;
}

void work_free(fem_work *work) {
  for (int kind = 0; kind < FAMILY_KINDS; kind++) work_set(work, kind, NULL);
  matrices_release(work->matrices);
  work->matrices = NULL;
}
