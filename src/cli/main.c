/* The thermoframe command. It never calls setlocale, so it reads and prints in the C locale. */
#include "cli/command.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "common/words.h"

#include <stdio.h>
#include <string.h>

/* Each is defined in commands/NAME.c. The help lists them in this order. */
// clang-format off
#define COMMANDS(X) \
  X(solve) X(check) X(flow) X(fit) X(sample) X(sweep) X(simulate) X(response) X(scattering) X(limit_cycle) \
  X(sensitivity) X(map) X(optimize)
// clang-format on
#define DECLARE(name) extern const command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)
static const command *const commands[] = {COMMANDS(ADDRESS) NULL};

static void overview(FILE *stream) {
  (void)fputs("Usage: thermoframe COMMAND [arguments] [options]\n\n"
              "Predicts the thermoacoustic instabilities of a combustor, described as a network\n"
              "in a case file.\n\nCommands:\n",
              stream);
  for (const command *const *c = commands; *c; c++)
    (void)fprintf(stream, "  %-12s %s\n", (*c)->name, (*c)->summary);
  (void)fputs("\nOptions:\n"
              "  --help       Show this text; 'thermoframe COMMAND --help' shows a command's\n"
              "  --version    Show the version\n\n"
              "Exit status: 0 for success, 1 for a computation that failed or is incomplete,\n"
              "and 2 for bad input.\n",
              stream);
}

static int find_command(const char *name, const command **found) {
  suggestion hint = {.word = name};
  for (const command *const *c = commands; (*found = *c); c++) {
    if (!strcmp((*c)->name, name)) return 0;
    suggestion_offer(&hint, (*c)->name);
  }
  return BAD_INPUT(NOWHERE, "unknown command '%s'%s", name, suggestion_text(&hint));
}

static int help(const char *topic) {
  const command *c = NULL;
  if (topic) TRY(find_command(topic, &c));
  if (c) command_help(c);
  else overview(stdout);
  return 0;
}

static int run(int count, char **words, pool *memory) {
  if (count < 1) {
    overview(stderr);
    return EXIT_BAD_INPUT;
  }
  if (word_index("--help -h help", words[0]) >= 0) return help(count > 1 ? words[1] : NULL);
  if (!strcmp(words[0], "--version")) {
    printf("thermoframe %s\n", thf_version());
    return 0;
  }
  const command *c;
  arguments args;
  TRY(find_command(words[0], &c));
  TRY(arguments_parse(c, count - 1, words + 1, memory, &args));
  if (option_given(&args, "help")) return help(c->name);
  progress_start(option_given(&args, "quiet"));
  return c->run(&args, memory);
}

int main(int argc, char **argv) {
  pool memory = {0};
  int status = run(argc - 1, argv + 1, &memory);
  pool_free(&memory);
  int written = output_flush();
  progress_finish();
  return status ? status : written;
}
