#include "cli/design/brief.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

enum { MOST_STARTS = 10000 };

static void add_name(brief *b, const char *name) {
  int count = b->study.variables + b->study.conditions;
  *POOL_APPEND(b->study.c->memory, const char *, b->names, count) = name;
}

static void add_variable(brief *b, const char *name) {
  add_name(b, name);
  b->study.variables++;
}

static int read_ranges(const arguments *args, brief *b) {
  pool *memory = b->study.c->memory;
  const char *text;
  b->ranges = POOL_NEW(memory, parameter_range, args->given_count);
  for (int *k = &b->study.continuous; (text = option_text_at(args, "vary", *k)); ++*k) {
    TRY(range_read(text, memory, b->ranges + *k));
    add_variable(b, b->ranges[*k].name);
  }
  return 0;
}

/* A path has a variable in each sector. A name with a * has one for each parameter it matches. */
static int add_burners(brief *b, const char *name) {
  const case_file *c = b->study.c;
  int count = 0;
  for (double value;; count++) {
    const char *path = pool_format(c->memory, "sector%d.%s", count + 1, name);
    if (thf_get_parameter(c->network, path, &value, NULL)) break;
    add_variable(b, path);
  }
  if (count) return count;
  for (int k = 0, total = thf_parameter_count(c->network); k < total; k++) {
    char path[THF_PATH_SIZE];
    if (thf_parameter_path(c->network, k, path, sizeof path, NULL) || fnmatch(name, path, 0))
      continue;
    add_variable(b, pool_format(c->memory, "%s", path));
    count++;
  }
  return count;
}

static int read_kinds(const arguments *args, brief *b) {
  const case_file *c = b->study.c;
  arrangement *a = &b->arrangement;
  parameter_range *kinds = POOL_NEW(c->memory, parameter_range, args->given_count);
  *a = (arrangement){.second = -1, .kinds = kinds};
  for (const char *text; (text = option_text_at(args, "arrange", a->traits)); a->traits++) {
    sample_plan known;
    TRY(range_read_pair(text, c->memory, kinds + a->traits));
    const char *name = kinds[a->traits].name;
    TRY(plan_create(&known, c, 1, &name));
    int count = add_burners(b, name);
    if (count < 2)
      return BAD_INPUT(NOWHERE, "--arrange needs a case of sectors, or a * for the burners: '%s'",
                       name);
    if (a->traits && count != a->burners)
      return BAD_INPUT(NOWHERE, "'%s' is of %d burners, but '%s' of %d", name, count, kinds->name,
                       a->burners);
    a->burners = count;
  }
  if (!a->traits && option_given(args, "count"))
    return BAD_INPUT(NOWHERE, "--count needs --arrange");
  return option_integer(args, "count", 0, a->burners, &a->second);
}

static int read_points(const char *path, brief *b) {
  study *s = &b->study;
  sample_plan file;
  double *rows = NULL;
  TRY(plan_open(&file, s->c, path));
  for (int k = 0; k < file.columns; k++, s->conditions++) add_name(b, file.names[k]);
  for (s->points = 0;; s->points++) {
    int32_t state, line;
    rows = pool_extend(s->c->memory, rows, s->points, (size_t)file.columns * sizeof *rows);
    double *row = rows + (size_t)s->points * (size_t)file.columns;
    TRY(relay_status(thf_samples_next(file.samples, row, &state, &line, NULL, why())));
    if (state == THF_ROW_END) break;
    if (state != THF_ROW_READ)
      return BAD_INPUT(((place){path, line}), "%s", thf_error_message(why()));
  }
  s->condition = rows;
  return s->points ? 0 : BAD_INPUT(((place){path, 0}), "there is no operating point");
}

int brief_read(const arguments *args, const case_file *c, brief *b) {
  int seed = 1;
  *b = (brief){.study = {.c = c, .points = 1}, .starts = 8};
  TRY(option_integer(args, "starts", 1, MOST_STARTS, &b->starts));
  TRY(option_integer(args, "seed", 0, INT32_MAX, &seed));
  b->study.seed = (uint64_t)seed;
  TRY(read_ranges(args, b));
  TRY(read_kinds(args, b));
  if (!b->study.variables)
    return BAD_INPUT(NOWHERE, "nothing may change: give --vary PATH=LOW:HIGH, or --arrange");
  if (option_given(args, "over")) TRY(read_points(option_text(args, "over"), b));
  b->given = POOL_NEW(c->memory, double, b->study.variables);
  for (int k = 0; k < b->study.variables; k++) {
    if (thf_get_parameter(c->network, b->names[k], b->given + k, NULL)) b->given[k] = NAN;
    for (int later = k + 1; later < b->study.variables + b->study.conditions; later++)
      if (!strcmp(b->names[k], b->names[later]))
        return BAD_INPUT(NOWHERE, "'%s' is to vary, and is set a second time", b->names[k]);
  }
  return 0;
}
