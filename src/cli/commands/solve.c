#include "cli/output.h"
#include "cli/report/report.h"
#include "cli/shapes.h"
#include "cli/verdict.h"

#include <string.h>

static void print_csv(const thf_modes *modes, pool *memory) {
  csv out = {.stream = stdout};
  csv_words(&out, "frequency_hz growth_rate_per_s residual multiple doubtful spurious location "
                  "energy_share kind motion azimuthal_order");
  csv_end_row(&out);
  for (int mode = 0; mode < thf_modes_count(modes); mode++) {
    int flags = thf_mode_flags(modes, mode);
    csv_all_digits(&out, thf_mode_frequency(modes, mode));
    csv_all_digits(&out, thf_mode_growth_rate(modes, mode));
    csv_number(&out, thf_mode_residual(modes, mode));
    csv_integer(&out, (flags & THF_MODE_MULTIPLE) != 0);
    csv_integer(&out, (flags & THF_MODE_DOUBTFUL) != 0);
    csv_integer(&out, (flags & THF_MODE_SPURIOUS) != 0);
    mode_label label = label_of(modes, mode, memory);
    csv_text(&out, label.location);
    csv_number(&out, label.share);
    csv_text(&out, label.kind);
    csv_text(&out, label.motion);
    if (label.order < 0) csv_text(&out, "");
    else csv_integer(&out, label.order);
    csv_end_row(&out);
  }
}

static const char *label_text(const thf_modes *modes, int mode, pool *memory) {
  mode_label label = label_of(modes, mode, memory);
  const char *order = label.order < 0 ? "" : pool_format(memory, "order %d, ", label.order);
  if (!*label.kind) return "";
  return pool_format(memory, "%s%s%s%s, %.0f%% in %s", order, label.kind, *label.motion ? " " : "",
                     label.motion, 100 * label.share, label.location);
}

static int print_table(const thf_modes *modes, pool *memory) {
  int count = thf_modes_count(modes), width = (int)strlen("Label");
  const char **labels = POOL_NEW(memory, const char *, count);
  for (int mode = 0; mode < count; mode++) {
    int length = (int)strlen(labels[mode] = label_text(modes, mode, memory));
    if (length > width) width = length;
  }
  if (count)
    printf("Mode  Frequency (Hz)  Growth rate (1/s)  Residual  %-*s  Stability\n", width, "Label");
  for (int mode = 0; mode < count; mode++) {
    stability verdict = mode_stability(modes, mode);
    const char *notes = mode_notes(modes, mode, memory);
    printf("%4d  %14.4f  %17.4f  %8.0e  %-*s  %s%s%s\n", mode + 1, thf_mode_frequency(modes, mode),
           verdict == NEUTRAL ? 0 : thf_mode_growth_rate(modes, mode),
           thf_mode_residual(modes, mode), width, labels[mode], stability_name(verdict),
           *notes ? ", " : "", notes);
  }
  double window[4];
  CALL(NOWHERE, thf_modes_window(modes, window, why()));
  printf("%s%d mode%s, %d unstable, from %g to %g Hz with growth rates from %g to %g 1/s\n",
         count ? "\n" : "", count, count == 1 ? "" : "s", unstable_count(modes), window[0],
         window[1], window[2], window[3]);
  return 0;
}

static int write_budget(FILE *stream, void *context) {
  const thf_modes *modes = context;
  int count = thf_budget_count(modes), status = 0;
  pool memory = {0};
  double *rates = POOL_NEW(&memory, double, count);
  char *names = POOL_NEW(&memory, char, (size_t)count *THF_PATH_SIZE);
  csv out = {.stream = stream};
  csv_words(&out, "mode element growth_rate_per_s");
  csv_end_row(&out);
  for (int mode = 0; !status && mode < thf_modes_count(modes); mode++) {
    status = library_status(NOWHERE, thf_mode_budget(modes, mode, rates, why()));
    for (int row = 0; !status && row < count; row++) {
      char *name = names + (size_t)row * THF_PATH_SIZE;
      if (!mode) (void)thf_budget_element(modes, row, name, THF_PATH_SIZE, NULL);
      csv_integer(&out, mode + 1);
      csv_text(&out, name);
      csv_number(&out, rates[row]);
      csv_end_row(&out);
    }
  }
  pool_free(&memory);
  return status;
}

static int write_vtu(const char *folder, const case_file *c, const thf_modes *modes) {
  TRY(output_folder(folder));
  for (int i = 0; i < c->subdomain_count; i++) {
    const char *name = file_name_of(c->subdomains + i);
    if (!name || c->subdomains[i].type == SUBDOMAIN_ARRAYS) continue;
    const char *path = output_path(folder, name, ".vtu", c->memory);
    TRY(library_write_status(thf_modes_write_vtu(modes, name, path, why())));
  }
  return 0;
}

static int write_frames(const char *folder, const case_file *c, const thf_modes *modes) {
  TRY(output_folder(folder));
  int written = 0;
  for (int i = 0; i < c->subdomain_count; i++) {
    const char *name = file_name_of(c->subdomains + i);
    if (!name || c->subdomains[i].type < SUBDOMAIN_MESH) continue;
    const char *path = output_path(folder, name, ".thframe", c->memory);
    TRY(library_write_status(thf_modes_save_frame(modes, name, path, why())));
    written++;
  }
  if (!written) warn(NOWHERE, "--save-frames wrote nothing: the case has no mesh");
  return 0;
}

static int write_matrices(const char *folder, int form, const case_file *c) {
  static const char *const names[] = {"E", "A", "B", "C", "D"};
  thf_system **system = pool_system(c->memory);
  TRY(case_status(c, thf_assemble(c->network, c->frequency[1], form, system, why())));
  case_warn(c, NULL, thf_system_warnings(*system));
  TRY(output_folder(folder));
  for (int32_t matrix = THF_MATRIX_E; matrix <= THF_MATRIX_D; matrix++) {
    const char *path = output_path(folder, names[matrix], ".mtx", c->memory);
    TRY(library_write_status(thf_system_write(*system, matrix, path, why())));
  }
  return 0;
}

/* The files asked for, each NULL if it was not. */
typedef struct outputs {
  const char *report, *budget, *shapes, *vtu, *frames, *matrices;
  int points, form;
} outputs;

static int read_outputs(const arguments *args, outputs *o) {
  *o = (outputs){.report = option_text(args, "report"),
                 .budget = option_text(args, "budget"),
                 .shapes = option_text(args, "shapes"),
                 .vtu = option_text(args, "vtu"),
                 .frames = option_text(args, "save-frames"),
                 .matrices = option_text(args, "matrices"),
                 .points = 101,
                 .form = THF_DESCRIPTOR};
  TRY(option_integer(args, "points", 2, 1000000, &o->points));
  TRY(option_choice(args, "form", "descriptor explicit", &o->form));
  TRY(output_check(o->report, args->operands[0]));
  TRY(output_check(o->budget, args->operands[0]));
  return output_check(o->shapes, args->operands[0]);
}

static int run(const arguments *args, pool *memory) {
  outputs o;
  case_file c;
  const thf_modes *modes;
  double amplitude = 0;
  TRY(option_number(args, "amplitude", &amplitude));
  TRY(read_outputs(args, &o));
  TRY(case_load(args, memory, &c));
  CALL(NOWHERE, thf_set_amplitude(c.network, NULL, amplitude, why()));
  TRY(case_solve(&c, &modes));
  if (option_given(args, "csv")) print_csv(modes, memory);
  else TRY(print_table(modes, memory));
  TRY(output_flush());
  if (o.report) TRY(report_solve(o.report, &c, modes));
  if (o.budget) TRY(output_file(o.budget, write_budget, (void *)modes));
  if (o.shapes) TRY(shapes_write_csv(o.shapes, &c, modes, o.points));
  if (o.vtu) TRY(write_vtu(o.vtu, &c, modes));
  if (o.frames) TRY(write_frames(o.frames, &c, modes));
  if (o.matrices) TRY(write_matrices(o.matrices, o.form, &c));
  return case_check_complete(&c, modes);
}

static const option options[] = {
    {"amplitude", "A", "take nonlinear flames at this amplitude instead of 0", false},
    {"report", "FILE.html", "write a page with the network, modes, shapes and fits", false},
    {"budget", "FILE.csv", "write what each element adds to each growth rate", false},
    {"shapes", "FILE.csv", "write the mode shapes along ducts and rings", false},
    {"points", "N", "points along each, for --shapes (101)", false},
    {"vtu", "DIR", "write the mode shapes for ParaView, a file a subdomain", false},
    {"save-frames", "DIR", "write each mesh's frame, for 'type: saved-frame'", false},
    {"matrices", "DIR", "write the state space as Matrix Market files", false},
    {"form", "FORM", "of those matrices: descriptor (default) or explicit", false},
    {0}};

const command solve_command = {
    .name = "solve",
    .operands = "CASE",
    .summary = "Find every mode in the case's window",
    .details = "Modes come by rising frequency, and a double mode comes twice. A positive growth\n"
               "rate is unstable. The exit status is 1 if the list may be incomplete.\n",
    .options = options,
    .run = run};
