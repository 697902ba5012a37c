#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command fit_command = {.name = "fit",
                             .operands = "TABLE [PHASE_TABLE]",
                             .summary = "Fit pole base functions to a table",
                             .run = run};
