/* A hash table from names to indices. It keeps the pointers it is given, not copies. */
#ifndef CASE_NAMES_H
#define CASE_NAMES_H

#include "case/input/session.h"

typedef struct names names;

names *names_new(pool *memory);
/* The index of a name, or -1. */
int names_find(const names *set, const char *name);
void names_set(names *set, const char *name, int index);

#endif
