#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command scattering_command = {.name = "scattering",
                                    .operands = "CASE",
                                    .summary = "Give the scattering matrix seen at ports",
                                    .run = run};
