#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command limit_cycle_command = {.name = "limit-cycle",
                                     .operands = "CASE",
                                     .summary = "Find limit cycles from describing functions",
                                     .run = run};
