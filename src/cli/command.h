/* A subcommand: its help text, its options, and the arguments it was given. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/problem.h"

#include <stdbool.h>

/* "--name VALUE" or "--name=VALUE", or a flag if `value` is NULL. */
typedef struct option {
  const char *name, *value, *help;
  bool repeatable;
} option;

typedef struct arguments arguments;

/* Every command also takes --csv, --quiet and --help. One whose first operand is CASE also takes
 * --set and --cache, which case_load applies. */
typedef struct command {
  const char *name;
  const char *operands;  /* for the usage line: "CASE SAMPLES.csv". Optional ones are in [ ]. */
  const char *summary;   /* one line, with no full stop */
  const char *details;   /* lines of up to 80 characters, each ended by a newline */
  const option *options; /* ended by {0} */
  /* The pool is freed, and standard output checked, after it returns the exit status. */
  int (*run)(const arguments *args, pool *memory);
} command;

struct arguments {
  int operand_count, given_count;
  const char **operands;
  struct given_option {
    const char *name, *value;
  } * given;
};

int arguments_parse(const command *c, int count, char **words, pool *memory, arguments *args);
void command_help(const command *c);

/* Options are named without their dashes. */
bool option_given(const arguments *args, const char *name);
/* Its value, or NULL. The second gives each value of a repeatable option in turn. */
const char *option_text(const arguments *args, const char *name);
const char *option_text_at(const arguments *args, const char *name, int index);
/* These leave *value as it is when the option was not given. */
int option_number(const arguments *args, const char *name, double *value);
int option_integer(const arguments *args, const char *name, int low, int high, int *value);
int option_choice(const arguments *args, const char *name, const char *words, int *index);

#endif
