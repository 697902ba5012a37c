/* Reads any bytes as a measured response, whose values must then be finite. */
#include "case/tables/measured.h"
#include "input_file.h"

#include <math.h>

static void check_finite(const measured *m) {
  for (int part = 0; part < 2; part++)
    for (int row = 0; row < m->rows[part]; row++)
      if (!isfinite(m->frequency[part][row]) || !isfinite(m->values[part][row])) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  pool memory = {0};
  table *t;
  measured m;
  if (!table_read(input_file(data, size), NOWHERE, &memory, &t) &&
      !measured_read((table *[]){t, t}, COLUMNS_FROM_HEADER, "", &memory, &m))
    check_finite(&m);
  pool_free(&memory);
  return 0;
}
