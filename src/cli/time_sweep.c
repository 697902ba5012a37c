#include "cli/time_sweep.h"

int frequency_sweep_read(const arguments *args, const case_file *c, const char *section,
                         frequency_list *list) {
  double amplitude = 0;
  TRY(option_number(args, "amplitude", &amplitude));
  CALL(NOWHERE, thf_set_amplitude(c->network, NULL, amplitude, why()));
  int sections;
  TRY(case_count(c, section, &sections));
  list->hz = case_numbers(c, section, 0, "frequencies", &list->count);
  return 0;
}
