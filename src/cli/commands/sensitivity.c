#include "cli/case.h"
#include "cli/output.h"

#include <math.h>
#include <stdlib.h>

typedef struct sensitivities {
  const thf_modes *modes;
  int count;
  const char **path;
  double *value;
  double *derivative; /* for each parameter, ds/dp of each mode */
} sensitivities;

/* One parameter's effect on one mode. */
typedef struct influence {
  int parameter;
  double frequency, growth_rate; /* per SI unit */
  double weight;                 /* |p d(growth rate)/dp|, or -1 if there is none */
} influence;

static int list_parameters(const arguments *args, const case_file *c, sensitivities *all) {
  while (option_text_at(args, "parameter", all->count)) all->count++;
  bool chosen = all->count > 0;
  if (!chosen) all->count = thf_parameter_count(c->network);
  all->path = POOL_NEW(c->memory, const char *, all->count);
  all->value = POOL_NEW(c->memory, double, all->count);
  for (int k = 0; k < all->count; k++) {
    char path[THF_PATH_SIZE] = "";
    if (!chosen) CALL(NOWHERE, thf_parameter_path(c->network, k, path, sizeof path, why()));
    all->path[k] =
        chosen ? option_text_at(args, "parameter", k) : pool_format(c->memory, "%s", path);
    CALL(NOWHERE, thf_get_parameter(c->network, all->path[k], all->value + k, why()));
  }
  return 0;
}

static int by_weight(const void *left, const void *right) {
  const influence *a = left, *b = right;
  if (a->weight != b->weight) return a->weight > b->weight ? -1 : 1;
  return a->parameter - b->parameter;
}

static void rank(const sensitivities *all, int mode, influence *list) {
  size_t modes = (size_t)thf_modes_count(all->modes);
  for (int k = 0; k < all->count; k++) {
    const double *d = all->derivative + 2 * ((size_t)k * modes + (size_t)mode);
    list[k] =
        (influence){k, d[1] / (2 * M_PI), d[0], isnan(d[0]) ? -1 : fabs(all->value[k] * d[0])};
  }
  qsort(list, (size_t)all->count, sizeof *list, by_weight);
}

static bool is_multiple(const sensitivities *all, int mode) {
  return thf_mode_flags(all->modes, mode) & THF_MODE_MULTIPLE;
}

static void print_rows(const sensitivities *all, int mode, const influence *list, int count) {
  csv out = {.stream = stdout};
  for (const influence *i = list; i < list + count; i++) {
    csv_integer(&out, mode + 1);
    csv_text(&out, all->path[i->parameter]);
    csv_number(&out, all->value[i->parameter]);
    csv_number(&out, i->frequency);
    csv_number(&out, i->growth_rate);
    csv_integer(&out, is_multiple(all, mode));
    csv_end_row(&out);
  }
}

static void print_table(const sensitivities *all, int mode, const influence *list, int count) {
  printf("%sMode %d: %.4f Hz, %.4f 1/s%s\n", mode ? "\n" : "", mode + 1,
         thf_mode_frequency(all->modes, mode), thf_mode_growth_rate(all->modes, mode),
         is_multiple(all, mode) ? " (multiple: these move the mean, and may also split it)" : "");
  printf("  %-36s %12s %16s %16s\n", "Parameter", "Value", "Hz for +1%", "1/s for +1%");
  for (const influence *i = list; i < list + count; i++) {
    double value = all->value[i->parameter];
    printf("  %-36s %12.6g %16.4g %16.4g\n", all->path[i->parameter], value,
           0.01 * value * i->frequency + 0.0, 0.01 * value * i->growth_rate + 0.0);
  }
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  sensitivities all = {0};
  bool as_csv = option_given(args, "csv");
  int top = as_csv ? INT32_MAX : 8;
  TRY(option_integer(args, "top", 1, INT32_MAX, &top));
  TRY(case_load(args, memory, &c));
  TRY(list_parameters(args, &c, &all));
  TRY(case_solve(&c, &all.modes));
  int modes = thf_modes_count(all.modes);
  size_t pairs = (size_t)all.count * (size_t)modes;
  all.derivative = POOL_NEW(memory, double, 2 * pairs + 1);
  TRY(case_status(&c, thf_modes_gradient(all.modes, all.count, all.path, all.derivative, why())));
  influence *list = POOL_NEW(memory, influence, all.count);
  if (as_csv) puts("mode,parameter,value,d_frequency,d_growth_rate,multiple");
  else if (!modes) puts("The window holds no mode.");
  for (int mode = 0; mode < modes; mode++) {
    rank(&all, mode, list);
    (as_csv ? print_rows : print_table)(&all, mode, list, top < all.count ? top : all.count);
  }
  TRY(output_flush());
  return case_check_complete(&c, all.modes);
}

static const option options[] = {
    {"parameter", "PATH", "take only this parameter; may be repeated", true},
    {"top", "N", "list N parameters for each mode (8, or all with --csv)", false},
    {0}};

const command sensitivity_command = {
    .name = "sensitivity",
    .operands = "CASE",
    .summary = "Rank the parameters by how far they move each mode",
    .details = "The rank is by the change of growth rate for 1% of the parameter. With --csv the\n"
               "derivatives are per SI unit. Those of a multiple mode are of its mean.\n",
    .options = options,
    .run = run};
