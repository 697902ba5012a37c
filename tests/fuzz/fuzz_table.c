/* Reads any bytes as a measured response, whose values must then be finite, and as samples. */
#include "case/tables/measured.h"
#include "input_file.h"

#include <math.h>
#include <thermoframe_case.h>

static void check_finite(const measured *m) {
  for (int part = 0; part < 2; part++)
    for (int row = 0; row < m->rows[part]; row++)
      if (!isfinite(m->frequency[part][row]) || !isfinite(m->values[part][row])) abort();
}

static int read_measured(void *request) {
  const place *file = request;
  pool *memory = &file->session->memory;
  table *t;
  measured m = {0};
  TRY(table_read(file->file, nowhere(memory), memory, &t));
  TRY(measured_read((table *[]){t, t},
                    (measured_form){.columns = COLUMNS_FROM_HEADER, .prefix = ""}, memory, &m));
  check_finite(&m);
  return 0;
}

static void read_samples(const char *path) {
  static const char text[] = "{format: 1, gas: {temperature: 300, pressure: 1e5}, "
                             "subdomains: [{name: f, type: duct, length: 1, area: 1}]}";
  static thf_case *input;
  if (!input &&
      (thf_case_create(NULL, NULL, &input, NULL) || thf_case_load(input, "case", text, NULL)))
    abort();
  thf_samples *samples;
  if (thf_samples_open(input, path, &samples, NULL)) return;
  double *row = malloc((size_t)thf_samples_columns(samples) * sizeof *row);
  int32_t state;
  while (!thf_samples_next(samples, row, &state, NULL, NULL, NULL) && state != THF_ROW_END)
    continue;
  free(row);
  thf_samples_destroy(samples);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  session s = {0};
  place file = {input_file(data, size), 0, &s};
  if (session_start(&s)) (void)session_run(&s, read_measured, &file, NULL);
  session_end(&s);
  read_samples(file.file);
  return 0;
}
