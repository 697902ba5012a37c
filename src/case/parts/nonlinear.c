#include "case/parts/nonlinear.h"

#include "case/parts/parts.h"
#include "common/words.h"

#include <math.h>
#include <stdlib.h>

const char NONLINEAR_FTF_TYPES[] = "describing local";

/* What a list of responses runs along. The order is that of the types. */
typedef enum axis { ALONG_AMPLITUDE, ALONG_FLAME, ALONG_NOTHING } axis;

static const struct {
  const char *keys, *list, *item_keys, *knot;
  column_kind column;
} axes[] = {{"type levels file data tolerance convention",
             "levels",
             "amplitude ftf",
             "amplitude",
             {"amplitude", UNIT_NONE}},
            {"type stations file data tolerance convention frequency_high",
             "stations",
             "fraction ftf",
             "fraction",
             {"fraction", UNIT_NONE}}};

typedef struct reader {
  case_file *c;
  const char *flame;
  double frequency_high;
} reader;

/* One table of a response against frequency, amplitude and place along the flame. */
typedef struct long_table {
  place at;
  double tolerance;
  measured data;
  double *knot[2]; /* a knot's column is NULL if there is none */
} long_table;

typedef struct family {
  int count;
  double *knot;
  const thf_response **member;
} family;

static family family_new(const reader *r, int room) {
  return (family){0, POOL_NEW(r->c->memory, double, room),
                  POOL_NEW(r->c->memory, const thf_response *, room)};
}

static int combine(const reader *r, axis along, const family *list, place at,
                   const thf_response **response) {
  thf_response **made = pool_response(r->c->memory);
  if (along == ALONG_AMPLITUDE)
    CALL(at,
         thf_response_describing(list->count, list->knot, list->member, made, why(r->c->memory)));
  else
    CALL(at, thf_response_local(list->count, list->knot, list->member, r->frequency_high, made,
                                why(r->c->memory)));
  *response = *made;
  return 0;
}

static int fit_rows(const reader *r, const long_table *t, int count, const int *rows,
                    const thf_response **response) {
  double *hz = POOL_NEW(r->c->memory, double, 3 * (size_t)count);
  double *first = hz + count, *second = first + count;
  for (int k = 0; k < count; k++) {
    hz[k] = t->data.frequency[0][rows[k]];
    first[k] = t->data.values[0][rows[k]];
    second[k] = t->data.values[1][rows[k]];
  }
  measured m = t->data;
  m.at = t->at;
  m.rows[0] = m.rows[1] = count;
  m.frequency[0] = m.frequency[1] = hz;
  m.values[0] = first;
  m.values[1] = second;
  TRY(measured_fit(&m, THF_FIT_STABLE, t->tolerance, r->c->memory));
  *response = m.fit;
  return 0;
}

/* Moves the rows with the least knot to the front, in their order, and returns how many. */
static int take_least(const double *knot, int count, int *rows, int *rest) {
  double least = INFINITY;
  for (int k = 0; k < count; k++) least = fmin(least, knot[rows[k]]);
  int taken = 0, left = 0;
  for (int k = 0; k < count; k++) {
    if (knot[rows[k]] == least) rows[taken++] = rows[k];
    else rest[left++] = rows[k];
  }
  for (int k = 0; k < left; k++) rows[taken + k] = rest[k];
  return taken;
}

static int group_rows(const reader *r, const long_table *t, axis along, int count, int *rows,
                      const thf_response **response) {
  family list = family_new(r, count);
  int *rest = POOL_NEW(r->c->memory, int, count);
  for (int taken; count; rows += taken, count -= taken) {
    taken = take_least(t->knot[along], count, rows, rest);
    list.knot[list.count] = t->knot[along][rows[0]];
    const thf_response **member = &list.member[list.count++];
    if (along == ALONG_FLAME && t->knot[ALONG_AMPLITUDE])
      TRY(group_rows(r, t, ALONG_AMPLITUDE, taken, rows, member));
    else TRY(fit_rows(r, t, taken, rows, member));
  }
  return combine(r, along, &list, t->at, response);
}

static int read_file(const reader *r, const node *n, axis along, const thf_response **response) {
  table *data;
  TRY(table_from_node(node_find(n, node_find(n, "file") ? "file" : "data"), r->c->memory, &data));
  long_table t = {.at = n->at};
  TRY(node_positive(node_find(n, "tolerance"), &t.tolerance));
  measured_form form;
  TRY(read_measured_form(n, &form));
  form.has_levels = true;
  TRY(measured_read((table *[]){data, data}, form, r->c->memory, &t.data));
  for (axis k = ALONG_AMPLITUDE; k <= along; k++)
    if (k == along || table_has(data, &axes[k].column))
      TRY(table_column(data, &axes[k].column, -1, &t.knot[k]));
  int count = table_rows(data), *rows = POOL_NEW(r->c->memory, int, count);
  for (int k = 0; k < count; k++) rows[k] = k;
  return group_rows(r, &t, along, count, rows, response);
}

static axis axis_of(const node *ftf) {
  const node *type = node_find(ftf, "type");
  int index = type ? word_index_any_case(NONLINEAR_FTF_TYPES, type->text) : -1;
  return index < 0 ? ALONG_NOTHING : (axis)index;
}

static int read_family(reader *r, const node *n, axis along, const thf_response **response);

/* A station may be a describing function, and nothing else nests. */
static int read_member(reader *r, const node *item, axis along, family *list) {
  const node *ftf;
  TRY(node_check_keys(item, axes[along].item_keys));
  TRY(key_number(item, axes[along].knot, &list->knot[list->count]));
  TRY(node_need(item, "ftf", &ftf));
  const char *label =
      pool_format(r->c->memory, "%s at %s %g", r->flame, axes[along].knot, list->knot[list->count]);
  const thf_response **member = &list->member[list->count++];
  axis inner = axis_of(ftf);
  if (inner == ALONG_NOTHING) return case_response(r->c, ftf, label, THF_FIT_STABLE, member);
  if (inner >= along) return BAD_INPUT(ftf->at, "only a station's 'ftf' may be 'describing'");
  return read_family(&(reader){r->c, label, r->frequency_high}, ftf, inner, member);
}

static int read_family(reader *r, const node *n, axis along, const thf_response **response) {
  int source, count;
  TRY(node_check_keys(n, axes[along].keys));
  TRY(node_positive(node_find(n, "frequency_high"), &r->frequency_high));
  if (along == ALONG_FLAME && r->frequency_high == 0)
    return BAD_INPUT(n->at, "a local response needs 'frequency_high', or a 'solve' window");
  TRY(node_one_of(n, pool_format(r->c->memory, "file data %s", axes[along].list), &source));
  if (source < 2) return read_file(r, n, along, response);
  if (node_find(n, "tolerance") || node_find(n, "convention"))
    return BAD_INPUT(n->at, "'%s' goes only with 'file' or 'data'",
                     node_find(n, "tolerance") ? "tolerance" : "convention");
  const node *items = node_find(n, axes[along].list);
  TRY(node_list(items, &count));
  family list = family_new(r, count);
  for (int k = 0; k < count; k++) TRY(read_member(r, items->items[k], along, &list));
  return combine(r, along, &list, items->at, response);
}

static int read_saturation(case_file *c, const node *n, const thf_response **response) {
  int curve = THF_CLIP;
  double limit;
  TRY(node_check_keys(n, "type limit"));
  TRY(node_choice(node_find(n, "type"), "clip tanh", &curve));
  TRY(key_positive(n, "limit", &limit));
  thf_response **made = pool_response(c->memory);
  CALL(n->at, thf_response_saturating(*response, curve, limit, made, why(c->memory)));
  *response = *made;
  return 0;
}

int nonlinear_add_flame(case_file *c, case_flame *flame) {
  const node *ftf = node_find(flame->source, "ftf");
  const node *saturation = node_find(flame->source, "saturation");
  double window[2] = {0, 0}; /* the case reads it only after its network */
  TRY(node_range(node_find(node_find(c->root, "solve"), "frequency"), window));
  reader r = {c, flame->name, window[1]};
  if (axis_of(ftf) != ALONG_NOTHING) TRY(read_family(&r, ftf, axis_of(ftf), &flame->ftf));
  if (saturation) TRY(read_saturation(c, saturation, &flame->ftf));
  CALL(flame->source->at,
       thf_add_pbf_flame(c->network, flame->name, flame->shape.handle, flame->reference.handle,
                         flame->quantity, flame->ftf, flame->power, flame->mean, why(c->memory)));
  return 0;
}
