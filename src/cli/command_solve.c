#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command solve_command = {.name = "solve",
                               .operands = "CASE",
                               .summary = "Find every mode in the case's window",
                               .run = run};
