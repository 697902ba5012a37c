/* Responses that are fitted to a table. Many flames often share one, which is fitted once. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "common/words.h"

/* Equal for two maps that ask for the same fit. An alias shares the items of its anchor. */
static const char *fit_key(case_file *c, const node *n, const char *prefix, int32_t constraint) {
  const char *key = pool_format(c->memory, "%s %d", prefix, constraint);
  for (int i = 0; i < n->count; i++)
    if (word_index(TABLE_KEYS, n->keys[i]->text) >= 0)
      key = pool_format(c->memory, "%s\n%s %s %p", key, n->keys[i]->text, n->items[i]->text,
                        (const void *)n->items[i]->items);
  return key;
}

static int assume_unit(table *t, const node *n, dimension measures) {
  const char *name = NULL;
  TRY(node_text(n, &name));
  return name ? table_assume_unit(t, measures, name, n->at) : 0;
}

static int read_part(case_file *c, const node *n, const char *key, table **t) {
  const node *source;
  TRY(node_need(n, key, &source));
  TRY(table_from_node(source, c->memory, t));
  TRY(assume_unit(*t, node_find(n, "frequency_unit"), UNIT_FREQUENCY));
  return assume_unit(*t, node_find(n, "phase_unit"), UNIT_ANGLE);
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
  return node_choice(node_find(n, "columns"), "gain-phase real-imag", columns);
}

int read_table_response(case_file *c, const node *n, const char *prefix, const char *label,
                        int32_t constraint, const thf_response **response) {
  const char *key = fit_key(c, n, prefix, constraint);
  if (names_find(c->fit_keys, key) < 0) {
    measured m = {.label = label};
    table *tables[2];
    int columns = COLUMNS_FROM_HEADER;
    double tolerance = 0;
    TRY(node_positive(node_find(n, "tolerance"), &tolerance));
    TRY(read_tables(c, n, tables, &columns));
    TRY(measured_read(tables, columns, prefix, c->memory, &m));
    TRY(measured_fit(&m, constraint, tolerance, c->memory));
    names_set(c->fit_keys, key, c->fit_count);
    *POOL_APPEND(c->memory, measured, c->fits, c->fit_count) = m;
  }
  *response = c->fits[names_find(c->fit_keys, key)].fit;
  return 0;
}

static int read_given_file(const node *n, const node *file, pool *memory, table **t) {
  TRY(table_read(file->text, file->at, memory, t));
  TRY(assume_unit(*t, node_find(n, "frequency_unit"), UNIT_FREQUENCY));
  return assume_unit(*t, node_find(n, "phase_unit"), UNIT_ANGLE);
}

int case_fit(case_file *c, const node *n) {
  const node *first, *second = node_find(n, "second_file");
  int columns = COLUMNS_FROM_HEADER, constraint = THF_FIT_STABLE;
  double tolerance = 0;
  table *tables[2];
  measured m = {0};
  TRY(node_check_keys(n,
                      "file second_file columns frequency_unit phase_unit tolerance constraint"));
  TRY(node_need(n, "file", &first));
  TRY(node_choice(node_find(n, "columns"), "gain-phase real-imag", &columns));
  TRY(node_choice(node_find(n, "constraint"), "stable impedance reflection", &constraint));
  TRY(node_positive(node_find(n, "tolerance"), &tolerance));
  TRY(read_given_file(n, first, c->memory, &tables[0]));
  tables[1] = tables[0];
  if (second) TRY(read_given_file(n, second, c->memory, &tables[1]));
  TRY(measured_read(tables, columns, "", c->memory, &m));
  m.label = file_name(m.at.file);
  if (second) m.label = pool_format(c->memory, "%s and %s", m.label, file_name(second->text));
  TRY(measured_fit(&m, constraint, tolerance, c->memory));
  *POOL_APPEND(c->memory, measured, c->fits, c->fit_count) = m;
  return 0;
}
