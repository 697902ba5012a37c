/* The lists of a case, and the properties of their items. A property is one that is worked out here
 * or else a key of the item as it was written, so a new key of the format needs nothing here. */
#include "case/api/handles.h"
#include "case/sections/sections.h"
#include "case/tables/measured.h"
#include "common/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* One property that is sought, and what is found of it. */
typedef struct query {
  case_file *c;
  const char *list, *key;
  int index, length;  /* the second is the list's */
  const node *source; /* the item as it was written, or NULL */
  const thf_response *response;
  const char *text;
  int count;
  const double *values;
  double number;
  bool found;
} query;

static bool wants(query *q, const char *key) {
  if (q->found || strcmp(q->key, key) != 0) return false;
  return q->found = true;
}

static void offer_text(query *q, const char *key, const char *text) {
  if (wants(q, key)) q->text = text;
}

static void offer_numbers(query *q, const char *key, int count, const double *values) {
  if (!wants(q, key)) return;
  q->count = count;
  q->values = values;
}

static void offer_number(query *q, const char *key, double number) {
  if (!q->found) q->number = number;
  offer_numbers(q, key, 1, &q->number);
}

/* Notes a list's length, and says whether it has the item. */
static bool within(query *q, int length) {
  q->length = length;
  return q->index >= 0 && q->index < length;
}

static bool section(query *q) {
  q->source = node_find(q->c->root, q->list);
  return within(q, 1);
}

static void describe_case(query *q) {
  if (!within(q, 1)) return;
  q->source = q->c->root;
  offer_text(q, "path", q->c->path);
  offer_text(q, "title", q->c->title);
}

static void describe_subdomain(query *q) {
  if (!within(q, q->c->subdomain_count)) return;
  const case_subdomain *s = &q->c->subdomains[q->index];
  q->source = s->source;
  if (is_one_dimensional(s)) offer_number(q, "length", s->length);
}

static void describe_link(query *q) {
  if (!within(q, q->c->link_count)) return;
  const case_link *link = &q->c->links[q->index];
  q->source = link->source;
  offer_text(q, "kind", link->kind);
  offer_number(q, "port_count", link->count);
}

static void describe_flame(query *q) {
  if (!within(q, q->c->flame_count)) return;
  const case_flame *flame = &q->c->flames[q->index];
  q->source = flame->source;
  q->response = flame->ftf;
  offer_numbers(q, "centre", 3, flame->shape.point);
}

static void describe_signal(query *q, int count, const case_signal *signals) {
  if (!within(q, count)) return;
  q->source = signals[q->index].source;
  offer_numbers(q, "centre", 3, signals[q->index].site.point);
}

static void describe_probe(query *q) { describe_signal(q, q->c->probe_count, q->c->probes); }

static void describe_source(query *q) { describe_signal(q, q->c->source_count, q->c->sources); }

static void describe_fit(query *q) {
  if (!within(q, q->c->fit_count)) return;
  const measured *m = &q->c->fits[q->index];
  q->response = m->fit;
  offer_text(q, "name", m->label);
  offer_text(q, "file", m->at.file);
  offer_number(q, "line", m->at.line);
  offer_number(q, "columns", m->columns);
  offer_numbers(q, "first_frequency", m->rows[0], m->frequency[0]);
  offer_numbers(q, "first", m->rows[0], m->values[0]);
  offer_numbers(q, "second_frequency", m->rows[1], m->frequency[1]);
  offer_numbers(q, "second", m->rows[1], m->values[1]);
}

static int read_window(case_file *c) { return case_need_window(c); }

static void describe_solve(query *q) {
  if (!section(q)) return;
  offer_numbers(q, "frequency", 2, q->c->frequency);
  offer_numbers(q, "growth_rate", 2, q->c->growth_rate);
}

static void describe_simulate(query *q) {
  if (!section(q)) return;
  const simulation *s = &q->c->sections->simulate;
  offer_number(q, "steps", s->steps);
  offer_number(q, "every", s->every);
  offer_number(q, "focus", s->focus);
  offer_number(q, "confine", s->confined);
  offer_number(q, "forcing_count", s->forcing.count);
  offer_text(q, "start.type", s->start);
  offer_number(q, "start.mode", s->mode);
  offer_number(q, "start.seed", s->seed);
  offer_number(q, "start.pressure", s->pressure);
}

static void describe_series(query *q, const char *key, number_list list) {
  if (section(q)) offer_numbers(q, key, list.count, list.values);
}

static void describe_response(query *q) {
  describe_series(q, "frequencies", q->c->sections->response);
}

static void describe_scattering(query *q) {
  describe_series(q, "frequencies", q->c->sections->scattering);
}

static void describe_limit_cycle(query *q) {
  describe_series(q, "amplitudes", q->c->sections->amplitudes);
}

static void describe_scattering_port(query *q) {
  const node *ports = q->c->sections->scattering_ports;
  if (!within(q, ports ? ports->count : 0) || !ports) return;
  q->source = ports->items[q->index];
  offer_text(q, "name", q->source->text);
}

static const struct {
  const char *name;
  int (*read)(case_file *c); /* for a section */
  void (*describe)(query *q);
} lists[] = {
    {"case", NULL, describe_case},
    {"subdomains", NULL, describe_subdomain},
    {"links", NULL, describe_link},
    {"flames", NULL, describe_flame},
    {"probes", NULL, describe_probe},
    {"sources", NULL, describe_source},
    {"fits", NULL, describe_fit},
    {"solve", read_window, describe_solve},
    {"simulate", read_simulate, describe_simulate},
    {"response", read_response_section, describe_response},
    {"scattering", read_scattering, describe_scattering},
    {"scattering.ports", read_scattering_ports, describe_scattering_port},
    {"limit_cycle", read_limit_cycle, describe_limit_cycle},
};
enum { LIST_COUNT = sizeof lists / sizeof lists[0] };

static int unknown_list(const query *q) {
  suggestion hint = {.word = q->list};
  for (int i = 0; i < LIST_COUNT; i++) suggestion_offer(&hint, lists[i].name);
  return BAD_INPUT(nowhere(q->c->memory), "unknown list '%s'%s", q->list, suggestion_text(&hint));
}

static int describe(void *request) {
  query *q = request;
  int i = 0;
  while (i < LIST_COUNT && strcmp(lists[i].name, q->list) != 0) i++;
  if (i == LIST_COUNT) return unknown_list(q);
  if (!q->c->root && lists[i].describe != describe_fit)
    return BAD_INPUT(nowhere(q->c->memory), "the case is empty");
  if (lists[i].read && !(q->c->sections->read >> i & 1)) {
    TRY(lists[i].read(q->c));
    q->c->sections->read |= 1U << i;
  }
  lists[i].describe(q);
  return 0;
}

static int describe_item(void *request) {
  query *q = request;
  TRY(describe(q));
  if (q->index < 0 || q->index >= q->length)
    return BAD_INPUT(nowhere(q->c->memory), "index must be from 0 to below %d in '%s', not %d",
                     q->length, q->list, q->index);
  if (q->source) offer_number(q, "line", q->source->at.line);
  return 0;
}

/* Follows keys that full stops part, as in "ftf.tau". A list's items are numbered from 1. */
static const node *written(const query *q) {
  const node *n = q->source;
  char *rest = NULL, *keys = pool_format(&q->c->memory->session->scratch, "%s", q->key);
  for (char *key = strtok_r(keys, ".", &rest); n && key; key = strtok_r(NULL, ".", &rest)) {
    char *end;
    long item = strtol(key, &end, 10);
    if (n->kind != NODE_LIST) n = node_find(n, key);
    else n = !*end && item >= 1 && item <= n->count ? n->items[item - 1] : NULL;
  }
  return n;
}

static int find_text(void *request) {
  query *q = request;
  TRY(describe_item(q));
  const node *n = q->text ? NULL : written(q);
  if (n) q->text = n->text;
  return 0;
}

static int find_numbers(void *request) {
  query *q = request;
  TRY(describe_item(q));
  const node *n = q->found ? NULL : written(q);
  if (!n) return 0;
  q->count = n->kind == NODE_LIST ? n->count : 1;
  double *values = POOL_NEW(&q->c->memory->session->scratch, double, q->count);
  q->values = values;
  return n->kind == NODE_LIST ? node_numbers(n, n->count, values) : node_number(n, values);
}

thf_status thf_case_count(thf_case *input, const char *list, int32_t *count, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_POINTER(list, error);
  REQUIRE_POINTER(count, error);
  query q = {.c = &input->file, .list = list, .key = "", .index = -1};
  TRY(session_run(&input->session, describe, &q, error));
  *count = q.length;
  return THF_OK;
}

thf_status thf_case_text(thf_case *input, const char *list, int32_t index, const char *key,
                         const char **text, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_POINTER(list, error);
  REQUIRE_POINTER(key, error);
  REQUIRE_POINTER(text, error);
  query q = {.c = &input->file, .list = list, .key = key, .index = index};
  TRY(session_run(&input->session, find_text, &q, error));
  *text = q.text;
  return THF_OK;
}

typedef struct copy_request {
  query q;
  int room;
  double *values;
} copy_request;

static int copy_numbers(void *request) {
  copy_request *r = request;
  TRY(find_numbers(&r->q));
  for (int i = 0; i < r->q.count && i < r->room; i++) r->values[i] = r->q.values[i];
  return 0;
}

thf_status thf_case_numbers(thf_case *input, const char *list, int32_t index, const char *key,
                            int32_t room, double *values, int32_t *count, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_POINTER(list, error);
  REQUIRE_POINTER(key, error);
  REQUIRE(room >= 0, "room must not be negative", error);
  if (room) REQUIRE_POINTER(values, error);
  copy_request r = {.q = {.c = &input->file, .list = list, .key = key, .index = index},
                    .room = room};
  r.values = values;
  TRY(session_run(&input->session, copy_numbers, &r, error));
  if (count) *count = r.q.count;
  return THF_OK;
}

thf_status thf_case_response(thf_case *input, const char *list, int32_t index,
                             const thf_response **response, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_POINTER(list, error);
  REQUIRE_POINTER(response, error);
  query q = {.c = &input->file, .list = list, .key = "", .index = index};
  TRY(session_run(&input->session, describe_item, &q, error));
  REQUIRE(q.response, "only 'flames' and 'fits' have a response", error);
  *response = q.response;
  return THF_OK;
}

static int find_subdomain(void *request) {
  query *q = request;
  return (strchr(q->key, '.') ? case_find_port : case_find_subdomain)(
      q->c, q->key, nowhere(q->c->memory), &q->index);
}

thf_status thf_case_subdomain(thf_case *input, const char *name, int32_t *index, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_POINTER(name, error);
  REQUIRE_POINTER(index, error);
  query q = {.c = &input->file, .key = name};
  TRY(session_run(&input->session, find_subdomain, &q, error));
  *index = q.index;
  return THF_OK;
}

typedef struct forcing_request {
  query q;
  double time, *values;
} forcing_request;

static int evaluate_forcing(void *request) {
  forcing_request *r = request;
  const case_file *c = r->q.c;
  if (!isfinite(r->time)) return BAD_INPUT(nowhere(c->memory), "time must be finite");
  TRY(describe(&r->q));
  for (int k = 0; k < c->source_count; k++)
    r->values[k] = forcing_value(&c->sections->simulate.forcing, k, r->time);
  return 0;
}

thf_status thf_case_forcing(thf_case *input, double time, double *values, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_POINTER(values, error);
  forcing_request r = {.q = {.c = &input->file, .list = "simulate", .key = "", .index = -1},
                       .time = time};
  r.values = values;
  return session_run(&input->session, evaluate_forcing, &r, error);
}
