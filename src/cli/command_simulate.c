#include "command.h"

static int run(const arguments *args, pool *memory) {
  (void)args;
  (void)memory;
  return FAILED(NOWHERE, "this command is not available yet");
}

const command simulate_command = {
    .name = "simulate", .operands = "CASE", .summary = "Step the network in time", .run = run};
