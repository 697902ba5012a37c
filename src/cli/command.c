#include "cli/command.h"

#include "common/words.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const option case_options[] = {
    {"set", "PATH=VALUE", "change a parameter, such as flame.ftf.tau=2e-3", true},
    {"cache", "DIR", "keep the frames of meshes in this folder between runs", false},
    {0}};

static const option common_options[] = {
    {"csv", NULL, "print CSV instead of a table for people", false},
    {"quiet", NULL, "show no progress", false},
    {"help", NULL, "show this text", false},
    {0}};

/* The command's own options, then the shared ones. NULL after the last. */
static const option *option_at(const command *c, int index) {
  bool reads_case = !strncmp(c->operands, "CASE", strlen("CASE"));
  const option *lists[] = {c->options, reads_case ? case_options : NULL, common_options};
  for (size_t list = 0; list < sizeof lists / sizeof lists[0]; list++)
    for (const option *o = lists[list]; o && o->name; o++)
      if (index-- == 0) return o;
  return NULL;
}

void command_help(const command *c) {
  printf("Usage: thermoframe %s %s [options]\n\n%s.\n", c->name, c->operands, c->summary);
  if (c->details) printf("\n%s", c->details);
  printf("\nOptions:\n");
  const option *o;
  for (int i = 0; (o = option_at(c, i)); i++) {
    char usage[64];
    (void)snprintf(usage, sizeof usage, "--%s %s", o->name, o->value ? o->value : "");
    printf("  %-22s %s\n", usage, o->help);
  }
}

static int find_option(const command *c, const char *name, const option **found) {
  suggestion hint = {.word = name};
  for (int i = 0; (*found = option_at(c, i)); i++) {
    if (!strcmp((*found)->name, name)) return 0;
    suggestion_offer(&hint, (*found)->name);
  }
  if (*hint.best)
    return BAD_INPUT(NOWHERE, "unknown option '--%s'; did you mean '--%s'?", name, hint.best);
  return BAD_INPUT(NOWHERE, "unknown option '--%s'; see 'thermoframe %s --help'", name, c->name);
}

/* Takes the option at words[*next], and its value. */
static int take_option(const command *c, int count, char **words, int *next, pool *memory,
                       arguments *args) {
  const char *word = words[(*next)++] + 2, *equals = strchr(word, '=');
  const option *o;
  TRY(find_option(c, pool_text(memory, word, strcspn(word, "=")), &o));
  const char *value = equals ? equals + 1 : NULL;
  if (!o->value && value) return BAD_INPUT(NOWHERE, "--%s takes no value", o->name);
  if (o->value && !value && *next < count && strncmp(words[*next], "--", 2) != 0)
    value = words[(*next)++];
  if (o->value && (!value || !*value))
    return BAD_INPUT(NOWHERE, "--%s needs a value: --%s %s", o->name, o->name, o->value);
  if (o->value && !o->repeatable && option_given(args, o->name))
    return BAD_INPUT(NOWHERE, "--%s is given twice", o->name);
  args->given[args->given_count++] = (struct given_option){o->name, value ? value : ""};
  return 0;
}

static int check_operands(const command *c, const arguments *args) {
  int most = 1, optional = 0;
  for (const char *letter = c->operands; *letter; letter++) {
    most += *letter == ' ';
    optional += *letter == '[';
  }
  if (args->operand_count > most)
    return BAD_INPUT(NOWHERE, "unexpected argument '%s'; usage: thermoframe %s %s [options]",
                     args->operands[most], c->name, c->operands);
  if (args->operand_count < most - optional)
    return BAD_INPUT(NOWHERE, "an argument is missing; usage: thermoframe %s %s [options]", c->name,
                     c->operands);
  return 0;
}

int arguments_parse(const command *c, int count, char **words, pool *memory, arguments *args) {
  *args = (arguments){.operands = POOL_NEW(memory, const char *, count),
                      .given = POOL_NEW(memory, struct given_option, count)};
  bool options_ended = false;
  for (int next = 0; next < count;) {
    const char *word = words[next];
    if (!options_ended && !strncmp(word, "--", 2) && word[2]) {
      TRY(take_option(c, count, words, &next, memory, args));
      continue;
    }
    next++;
    if (!options_ended && !strcmp(word, "--")) options_ended = true;
    else if (!options_ended && !strcmp(word, "-h"))
      args->given[args->given_count++] = (struct given_option){"help", ""};
    else if (!options_ended && word[0] == '-' && isalpha((unsigned char)word[1]))
      return BAD_INPUT(NOWHERE, "unknown option '%s'; see 'thermoframe %s --help'", word, c->name);
    else args->operands[args->operand_count++] = word;
  }
  return option_given(args, "help") ? 0 : check_operands(c, args);
}

const char *option_text_at(const arguments *args, const char *name, int index) {
  for (int i = 0; i < args->given_count; i++)
    if (!strcmp(args->given[i].name, name) && index-- == 0) return args->given[i].value;
  return NULL;
}

const char *option_text(const arguments *args, const char *name) {
  return option_text_at(args, name, 0);
}

bool option_given(const arguments *args, const char *name) { return option_text(args, name); }

int option_number(const arguments *args, const char *name, double *value) {
  const char *text = option_text(args, name);
  if (text && !parse_number(text, value))
    return BAD_INPUT(NOWHERE, "--%s needs a number, not '%s'", name, text);
  return 0;
}

int option_integer(const arguments *args, const char *name, int low, int high, int *value) {
  const char *text = option_text(args, name);
  if (!text) return 0;
  double number;
  if (!parse_number(text, &number) || number != floor(number) || number < low || number > high)
    return BAD_INPUT(NOWHERE, "--%s needs a whole number from %d to %d, not '%s'", name, low, high,
                     text);
  *value = (int)number;
  return 0;
}

int option_choice(const arguments *args, const char *name, const char *words, int *index) {
  const char *text = option_text(args, name);
  if (!text) return 0;
  *index = word_index_any_case(words, text);
  if (*index >= 0) return 0;
  suggestion hint = {.word = text};
  suggestion_offer_words(&hint, words);
  return BAD_INPUT(NOWHERE, "unknown --%s '%s'%s", name, text, suggestion_text(&hint));
}
