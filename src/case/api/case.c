/* Reading, changing and solving a case. */
#include "case/api/handles.h"
#include "case/plan.h"

#include <stdlib.h>
#include <string.h>

/* The arguments of a call, for its work in the session. */
typedef struct request {
  case_file *c;
  const char *path, *text;
  int count;
  const char *const *names, *const *texts;
  const double *values;
  thf_network **network;
  thf_modes **modes;
} request;

thf_status thf_case_create(thf_progress_fn progress, void *context, thf_case **input,
                           thf_error *error) {
  REQUIRE_POINTER(input, error);
  thf_case *made = calloc(1, sizeof *made);
  if (!made || !session_start(&made->session)) {
    thf_case_destroy(made);
    return NO_MEMORY(error);
  }
  made->session.progress = progress;
  made->session.context = context;
  made->file.memory = &made->session.memory;
  *input = made;
  return THF_OK;
}

void thf_case_destroy(thf_case *input) {
  if (input) session_end(&input->session);
  free(input);
}

static int load(void *arguments) {
  const request *r = arguments;
  return case_load(r->c, r->path, r->text);
}

thf_status thf_case_load(thf_case *input, const char *path, const char *text, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_POINTER(path, error);
  case_file *c = &input->file;
  REQUIRE(!c->root && !c->fit_count, "the case is not empty", error);
  thf_status status =
      session_run(&input->session, load, &(request){.c = c, .path = path, .text = text}, error);
  if (!status) return THF_OK;
  pool_free(c->memory);
  *c = (case_file){.memory = c->memory};
  return status;
}

thf_status thf_case_read(const char *path, thf_case **input, thf_error *error) {
  REQUIRE_POINTER(input, error);
  thf_case *made;
  TRY(thf_case_create(NULL, NULL, &made, error));
  thf_status status = thf_case_load(made, path, NULL, error);
  if (status) thf_case_destroy(made);
  else *input = made;
  return status;
}

const char *thf_case_warnings(const thf_case *input) {
  return input ? input->session.warnings : "";
}

static int set(void *arguments) {
  const request *r = arguments;
  pool *scratch = &r->c->memory->session->scratch;
  sample_plan plan = {.memory = scratch};
  for (int i = 0; i < r->count; i++) TRY(plan_add(&plan, r->c, r->names[i], nowhere(scratch)));
  return library_status(nowhere(scratch), plan_set(&plan, r->c, r->values));
}

thf_status thf_case_set(thf_case *input, int32_t count, const char *const *names,
                        const double *values, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_TEXTS(count, names, error);
  if (!count) return THF_OK;
  REQUIRE_POINTER(values, error);
  request r = {.c = &input->file, .count = count, .names = names, .values = values};
  return session_run(&input->session, set, &r, error);
}

static int clone_network(void *arguments) {
  const request *r = arguments;
  pool *memory = r->c->memory;
  return library_status(nowhere(memory), thf_network_clone(r->c->network, r->network, why(memory)));
}

thf_status thf_case_network(thf_case *input, thf_network **network, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_POINTER(network, error);
  return session_run(&input->session, clone_network,
                     &(request){.c = &input->file, .network = network}, error);
}

static int solve(void *arguments) {
  const request *r = arguments;
  return case_solve(r->c, r->modes);
}

thf_status thf_case_solve(thf_case *input, thf_modes **modes, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_POINTER(modes, error);
  return session_run(&input->session, solve, &(request){.c = &input->file, .modes = modes}, error);
}

int32_t thf_case_line(const thf_case *input, const char *message) {
  return input && input->file.root && message ? case_place_of(&input->file, message).line : 0;
}

static const node *scalar(pool *memory, const char *label, const char *text) {
  node *n = POOL_NEW(memory, node, 1);
  *n = (node){.at = nowhere(memory), .label = label, .text = pool_format(memory, "%s", text)};
  return n;
}

static int fit(void *arguments) {
  const request *r = arguments;
  pool *memory = r->c->memory;
  node map = {.kind = NODE_MAP,
              .at = nowhere(memory),
              .label = "the fit",
              .text = "",
              .items = POOL_NEW(memory, const node *, r->count),
              .keys = POOL_NEW(memory, const node *, r->count)};
  for (int i = 0; i < r->count; i++, map.count++) {
    if (node_find(&map, r->names[i]))
      return BAD_INPUT(map.at, "the key '%s' is repeated", r->names[i]);
    map.keys[i] = scalar(memory, map.label, r->names[i]);
    map.items[i] = scalar(memory, map.keys[i]->text, r->texts[i]);
  }
  return case_fit(r->c, &map);
}

thf_status thf_case_fit(thf_case *input, int32_t count, const char *const *keys,
                        const char *const *values, thf_error *error) {
  REQUIRE_POINTER(input, error);
  REQUIRE_TEXTS(count, keys, error);
  REQUIRE_TEXTS(count, values, error);
  request r = {.c = &input->file, .count = count, .names = keys, .texts = values};
  return session_run(&input->session, fit, &r, error);
}
