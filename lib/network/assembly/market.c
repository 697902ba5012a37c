#include "network/assembly/market.h"

#include "base/file.h"

typedef struct market_file {
  const sparse *matrix;
  const char *comment;
} market_file;

static int write_entries(FILE *stream, const void *context, fault *f) {
  const market_file *file = context;
  const sparse *a = file->matrix;
  int written =
      fprintf(stream, "%%%%MatrixMarket matrix coordinate real general\n%% %s\n%d %d %d\n",
              file->comment, a->rows, a->columns, a->start[a->columns]);
  for (int j = 0; j < a->columns; j++)
    for (int k = a->start[j]; written > 0 && k < a->start[j + 1]; k++)
      written = fprintf(stream, "%d %d %.17g\n", a->row[k] + 1, j + 1, a->value[k]);
  return written > 0 ? 0 : FAIL(f, FAULT_FILE, "the matrix could not be written");
}

int market_write(const sparse *a, const char *comment, const char *path, fault *f) {
  return file_write(path, write_entries, &(market_file){a, comment}, f);
}
