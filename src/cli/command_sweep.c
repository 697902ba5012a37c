#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command sweep_command = {.name = "sweep",
                               .operands = "CASE",
                               .summary = "Follow the modes along one parameter",
                               .run = run};
