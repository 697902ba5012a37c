/* Prints how many modes a case has, and the frequency of the first. */
#include <stdio.h>
#include <thermoframe_case.h>

int main(int argc, char **argv) {
  thf_case *input;
  thf_modes *modes;
  if (argc != 2 || thf_case_read(argv[1], &input, NULL) || thf_case_solve(input, &modes, NULL))
    return 1;
  printf("%d %.3f\n", thf_modes_count(modes), thf_mode_frequency(modes, 0));
  thf_modes_destroy(modes);
  thf_case_destroy(input);
  return 0;
}
