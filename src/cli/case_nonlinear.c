#include "case_nonlinear.h"

const char NONLINEAR_FTF_TYPES[] = "";

int nonlinear_add_flame(case_file *c, case_flame *flame) {
  (void)c;
  return BAD_INPUT(flame->source->at, "nonlinear flames are not available yet");
}
