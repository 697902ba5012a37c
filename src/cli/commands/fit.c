#include "cli/output.h"
#include "cli/report/report.h"

#include <complex.h>
#include <math.h>

/* The options that are keys of thf_case_fit, with the words that each may have. */
static const struct {
  const char *option, *key, *words;
} passed[] = {{"columns", "columns", "gain-phase real-imag"},
              {"constraint", "constraint", "stable impedance reflection"},
              {"convention", "convention", "plus-i-omega-t minus-i-omega-t"},
              {"column", "column", NULL},
              {"frequency-unit", "frequency_unit", NULL},
              {"phase-unit", "phase_unit", NULL}};
enum { PASSED_COUNT = sizeof passed / sizeof passed[0] };

static int fit_operands(const arguments *args, pool *memory, measured *m) {
  const char *keys[PASSED_COUNT + 3] = {"file", "second_file"}, *values[PASSED_COUNT + 3] = {0};
  int count = args->operand_count, choice;
  for (int i = 0; i < PASSED_COUNT; i++) {
    if (passed[i].words) TRY(option_choice(args, passed[i].option, passed[i].words, &choice));
    keys[count] = passed[i].key;
    values[count] = option_text(args, passed[i].option);
    count += values[count] != NULL;
  }
  double tolerance = 0;
  TRY(option_number(args, "tolerance", &tolerance));
  if (tolerance < 0) return BAD_INPUT(NOWHERE, "--tolerance must not be negative");
  keys[count] = "tolerance";
  values[count] = option_text(args, "tolerance");
  count += tolerance > 0;
  for (int i = 0; i < args->operand_count; i++) {
    values[i] = args->operands[i];
    TRY(output_check(option_text(args, "report"), values[i]));
  }
  case_file c;
  TRY(case_start(memory, &c));
  TRY(case_relay(&c, thf_case_fit(c.handle, count, keys, values, why())));
  return case_measured(&c, 0, m);
}

static void print_terms(const char *key, const char *meaning, int count, int width,
                        const double *terms) {
  if (count) printf("%s: # %s\n", key, meaning);
  for (int i = 0; i < count * width; i++)
    printf("%s%.17g%s", i % width ? ", " : "  - [", terms[i], (i + 1) % width ? "" : "]\n");
}

/* The text is also YAML, ready to be a response in a case file. Terms cancel, so it has every
 * digit. */
static void print_fit(const fit_summary *s) {
  printf("# Fitted from %g to %g Hz with %d pole base function%s and %d real pole%s.\n", s->band[0],
         s->band[1], s->count, s->count == 1 ? "" : "s", s->real_count,
         s->real_count == 1 ? "" : "s");
  printf("# Relative error: %.3g%% RMS, %.3g%% at most.\n", 100 * s->rms_error,
         100 * s->largest_error);
  printf("type: pbf\nconstant: %.17g\n", s->constant);
  print_terms("terms", "[a, c, omega] of 2 a s / (s^2 - 2 c s + omega^2)", s->count, 3, s->terms);
  print_terms("real_terms", "[residue, pole] of residue / (s - pole)", s->real_count, 2,
              s->real_terms);
}

/* The fit at the first table's frequencies. */
static int print_csv(const measured *m, const fit_summary *s) {
  csv out = {.stream = stdout};
  csv_words(&out, "frequency_hz real imag gain phase_rad rms_error");
  csv_end_row(&out);
  double phase = 0;
  for (int row = 0; row < m->rows[0]; row++) {
    double complex value;
    TRY(response_at(m->fit, m->frequency[0][row], &value));
    phase = nearest_turn(carg(value), phase);
    const double cells[] = {m->frequency[0][row], creal(value), cimag(value),
                            cabs(value),          phase,        s->rms_error};
    for (size_t i = 0; i < sizeof cells / sizeof cells[0]; i++) csv_number(&out, cells[i]);
    csv_end_row(&out);
  }
  return 0;
}

static int run(const arguments *args, pool *memory) {
  measured m = {0};
  fit_summary summary;
  TRY(fit_operands(args, memory, &m));
  TRY(fit_summarise(m.fit, memory, &summary));
  if (option_given(args, "csv")) TRY(print_csv(&m, &summary));
  else print_fit(&summary);
  TRY(output_flush());
  const char *report = option_text(args, "report");
  return report ? report_fit(report, &m, memory) : 0;
}

static const option options[] = {
    {"tolerance", "X", "relative RMS error to reach (default: the data's noise)", false},
    {"constraint", "KIND", "stable (default), or passive: impedance or reflection", false},
    {"columns", "KIND", "gain-phase or real-imag, where no header says", false},
    {"column", "NAME", "which of several responses, such as s21", false},
    {"convention", "SIGN", "plus-i-omega-t (default), or minus-i-omega-t to conjugate", false},
    {"frequency-unit", "UNIT", "Hz, kHz or rad/s, where no header says", false},
    {"phase-unit", "UNIT", "rad or deg, where no header says", false},
    {"report", "FILE.html", "write a page with the fit against its data", false},
    {0}};

const command fit_command = {
    .name = "fit",
    .operands = "TABLE [PHASE_TABLE]",
    .summary = "Fit pole base functions to a measured response",
    .details = "A table has frequency, and gain and phase or real and imaginary parts. With two\n"
               "tables, the second has the phase, or the imaginary part, on its own frequencies.\n"
               "It prints the error and the coefficients, as a response for a case file. With\n"
               "--csv it prints the fit's values at the first table's frequencies.\n",
    .options = options,
    .run = run};
