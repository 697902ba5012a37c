/* A subdomain whose frame comes from the user's own solver, as arrays. */
#include "case/parts/parts.h"

/* The arguments of thf_frame_arrays. */
typedef struct arrays {
  int size, traces;
  const char **names;
  double *frequency, *gram, *area, *gas, *value, *gradient;
} arrays;

static int read_column(const node *trace, const char *key, int size, double *column) {
  const node *n;
  TRY(node_need(trace, key, &n));
  return node_numbers(n, size, column);
}

static int read_trace(const node *n, case_subdomain owner, size_t index, arrays *a) {
  TRY(node_check_keys(n, "name area gas value gradient"));
  TRY(key_text(n, "name", &a->names[index]));
  TRY(node_positive(node_find(n, "area"), &a->area[index]));
  TRY(read_gas(node_find(n, "gas"), &owner.gas));
  TRY(need_gas(&owner));
  a->gas[3 * index] = owner.gas.sound_speed;
  a->gas[3 * index + 1] = owner.gas.density;
  a->gas[3 * index + 2] = owner.gas.gamma;
  TRY(read_column(n, "value", a->size, a->value + index * (size_t)a->size));
  return read_column(n, "gradient", a->size, a->gradient + index * (size_t)a->size);
}

static int read_traces(const node *data, const case_subdomain *s, pool *memory, arrays *a) {
  const node *list;
  TRY(node_need(data, "traces", &list));
  TRY(node_list(list, &a->traces));
  size_t traces = (size_t)a->traces;
  a->names = POOL_NEW(memory, const char *, traces);
  a->area = POOL_NEW(memory, double, traces);
  a->gas = POOL_NEW(memory, double, 3 * traces);
  a->value = pool_new(memory, traces, (size_t)a->size * sizeof(double));
  a->gradient = pool_new(memory, traces, (size_t)a->size * sizeof(double));
  for (size_t i = 0; i < traces; i++) TRY(read_trace(list->items[i], *s, i, a));
  return 0;
}

static int read_modes(const node *data, pool *memory, arrays *a) {
  const node *frequency;
  const node *gram;
  int rows;
  TRY(node_need(data, "frequency", &frequency));
  TRY(node_array(frequency, memory, &a->size, &a->frequency));
  TRY(node_need(data, "gram", &gram));
  TRY(node_rows(gram, a->size, memory, &rows, &a->gram));
  if (rows == a->size) return 0;
  return BAD_INPUT(gram->at, "'gram' must have %d rows, one a frequency, not %d", a->size, rows);
}

int read_arrays(case_file *c, case_subdomain *s, thf_frame **frame) {
  const node *data = node_find(s->source, "data");
  const node *file = node_find(s->source, "file");
  int form;
  TRY(node_one_of(s->source, "file data", &form));
  if (file) {
    const char *path;
    TRY(node_path(file, c->memory, &path));
    TRY(node_load(path, file->at, "arrays", c->memory, &data));
  }
  arrays a = {0};
  TRY(node_check_keys(data, "frequency gram traces"));
  TRY(read_modes(data, c->memory, &a));
  TRY(read_traces(data, s, c->memory, &a));
  return case_status_within(data,
                            thf_frame_arrays(a.size, a.frequency, a.gram, a.traces, a.names, a.area,
                                             a.gas, a.value, a.gradient, frame, why(c->memory)));
}
