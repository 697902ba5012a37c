/* What `optimize` is asked: the variables, with their bounds or kinds, and the operating points. */
#ifndef CLI_DESIGN_BRIEF_H
#define CLI_DESIGN_BRIEF_H

#include "cli/design/study.h"

typedef struct brief {
  study study;
  parameter_range *ranges; /* of the continuous variables */
  arrangement arrangement;
  const char **names; /* of the variables, and then of the conditions */
  double *given;      /* the case's own design, with NaN where a name sets no one value */
  int starts;
} brief;

int brief_read(const arguments *args, const case_file *c, brief *b);

#endif
