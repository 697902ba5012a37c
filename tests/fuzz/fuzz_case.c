/* Reads any bytes as a case file. A case that loads has its sections read too. */
#include "input_file.h"

#include <thermoframe_case.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const lists[] = {"solve",      "simulate",         "response",
                                      "scattering", "scattering.ports", "limit_cycle"};
  thf_case *input;
  int32_t count;
  if (thf_case_read(input_file(data, size), &input, NULL)) return 0;
  for (size_t i = 0; i < sizeof lists / sizeof lists[0]; i++)
    (void)thf_case_count(input, lists[i], &count, NULL);
  thf_case_destroy(input);
  return 0;
}
