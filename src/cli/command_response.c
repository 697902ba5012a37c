#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command response_command = {.name = "response",
                                  .operands = "CASE",
                                  .summary = "Give the forced response from sources to probes",
                                  .run = run};
