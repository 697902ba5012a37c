#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command sample_command = {.name = "sample",
                                .operands = "CASE SAMPLES.csv",
                                .summary = "Follow the modes to each row of parameters",
                                .run = run};
