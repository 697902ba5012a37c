/* Reads any bytes as a case file. A case that loads is also drawn. */
#include "cli/report/report.h"
#include "input_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *path = input_file(data, size);
  const arguments args = {.operand_count = 1, .operands = &path};
  pool memory = {0};
  case_file c;
  if (!case_load(&args, &memory, &c)) section_network(&(page){stdout, &memory}, &c);
  pool_free(&memory);
  return 0;
}
