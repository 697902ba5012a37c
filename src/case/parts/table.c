/* Responses that are fitted to a table. Many flames often share one, which is fitted once. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "common/words.h"

static int assume_unit(table *t, const node *n, dimension measures) {
  const char *name = NULL;
  TRY(node_text(n, &name));
  return name ? table_assume_unit(t, measures, name, n->at) : 0;
}

int read_measured_form(const node *n, measured_form *form) {
  int conjugate = 0;
  *form = (measured_form){.columns = COLUMNS_FROM_HEADER, .prefix = ""};
  TRY(node_choice(node_find(n, "columns"), "gain-phase real-imag", &form->columns));
  TRY(node_text(node_find(n, "column"), &form->prefix));
  TRY(node_choice(node_find(n, "convention"), "plus-i-omega-t minus-i-omega-t", &conjugate));
  form->conjugate = conjugate;
  return 0;
}

static int assume_units(table *t, const node *n) {
  TRY(assume_unit(t, node_find(n, "frequency_unit"), UNIT_FREQUENCY));
  return assume_unit(t, node_find(n, "phase_unit"), UNIT_ANGLE);
}

/* What a boundary's type, or else the fit's constraint, says that a response is. */
static port_quantity wanted_quantity(const node *n, int32_t constraint) {
  const node *type = node_find(n, "type");
  int index = type ? word_index_any_case("impedance admittance reflection", type->text) : -1;
  if (index >= 0) return (port_quantity)(IMPEDANCE + index);
  if (type) return UNSTATED;
  return constraint == THF_FIT_PASSIVE_IMPEDANCE    ? IMPEDANCE
         : constraint == THF_FIT_PASSIVE_REFLECTION ? REFLECTION
                                                    : UNSTATED;
}

static int add_fit(case_file *c, const node *n, table *const tables[2], measured_form form,
                   const char *label, int32_t constraint) {
  measured m = {.label = label};
  double tolerance = 0;
  TRY(node_positive(node_find(n, "tolerance"), &tolerance));
  TRY(measured_read(tables, form, c->memory, &m));
  port_quantity wanted = wanted_quantity(n, constraint);
  bool passive =
      constraint == THF_FIT_PASSIVE_IMPEDANCE || constraint == THF_FIT_PASSIVE_REFLECTION;
  if (!wanted && m.quantity && passive &&
      (m.quantity == REFLECTION) != (constraint == THF_FIT_PASSIVE_REFLECTION))
    return BAD_INPUT(n->at, "the file holds another quantity than this; give a boundary its 'file' "
                            "directly, or use a two-port");
  TRY(measured_convert(&m, wanted));
  TRY(measured_fit(&m, constraint, tolerance, c->memory));
  *POOL_APPEND(c->memory, measured, c->fits, c->fit_count) = m;
  return 0;
}

static int read_part(case_file *c, const node *n, const char *key, table **t) {
  const node *source;
  TRY(node_need(n, key, &source));
  TRY(table_from_node(source, c->memory, t));
  return assume_units(*t, n);
}

static int read_tables(case_file *c, const node *n, table *tables[2], int *columns) {
  static const char *const keys[][2] = {{"gain", "phase"}, {"real", "imag"}, {"file"}, {"data"}};
  int form, second_form;
  TRY(node_one_of(n, "gain real file data", &form));
  TRY(node_one_of(n, "phase imag file data", &second_form));
  TRY(read_part(c, n, keys[form][0], &tables[0]));
  if (keys[form][1]) {
    *columns = form ? THF_REAL_IMAG : THF_GAIN_PHASE;
    return read_part(c, n, keys[form][1], &tables[1]);
  }
  tables[1] = tables[0];
  return 0;
}

/* Equal for two maps that ask for the same fit. An alias shares the items of its anchor. */
static const char *fit_key(case_file *c, const node *n, const char *prefix, int32_t constraint) {
  const char *key =
      pool_format(c->memory, "%s %d %d", prefix, constraint, (int)wanted_quantity(n, constraint));
  for (int i = 0; i < n->count; i++)
    if (word_index(TABLE_KEYS, n->keys[i]->text) >= 0)
      key = pool_format(c->memory, "%s\n%s %s %p", key, n->keys[i]->text, n->items[i]->text,
                        (const void *)n->items[i]->items);
  return key;
}

int read_table_response(case_file *c, const node *n, const char *prefix, const char *label,
                        int32_t constraint, const thf_response **response) {
  const char *key = fit_key(c, n, prefix, constraint);
  if (names_find(c->fit_keys, key) < 0) {
    table *tables[2];
    measured_form form;
    TRY(read_measured_form(n, &form));
    if (*prefix) form.prefix = prefix;
    TRY(read_tables(c, n, tables, &form.columns));
    TRY(add_fit(c, n, tables, form, label, constraint));
    names_set(c->fit_keys, key, c->fit_count - 1);
  }
  *response = c->fits[names_find(c->fit_keys, key)].fit;
  return 0;
}

int case_fit(case_file *c, const node *n) {
  const node *files[2] = {NULL, node_find(n, "second_file")};
  int constraint = THF_FIT_STABLE;
  measured_form form;
  table *tables[2];
  TRY(node_check_keys_of(n, "file second_file constraint", TABLE_OPTIONS));
  TRY(node_need(n, "file", &files[0]));
  TRY(read_measured_form(n, &form));
  TRY(node_choice(node_find(n, "constraint"), "stable impedance reflection", &constraint));
  for (int i = 0; i < (files[1] ? 2 : 1); i++) {
    TRY(table_read(files[i]->text, n->at, c->memory, &tables[i]));
    TRY(assume_units(tables[i], n));
  }
  const char *label = file_name(table_place(tables[0], -1).file);
  if (files[1]) label = pool_format(c->memory, "%s and %s", label, file_name(files[1]->text));
  else tables[1] = tables[0];
  return add_fit(c, n, tables, form, label, constraint);
}
