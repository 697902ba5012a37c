/* A long list of a cavity's product modes, with their traces on every terminal. Here modes have a
 * mean square of 1 / volume and traces are plain averages: the gas comes in with the basis. */
#ifndef CAVITY_EXPANSION_H
#define CAVITY_EXPANSION_H

#include "frames/cavity/cavity.h"
#include "frames/cavity/factors.h"

typedef enum column_role {
  COLUMN_FACE,   /* a surface mode, or the average over a face */
  COLUMN_PATCH,  /* a port, both driven and read */
  COLUMN_SOURCE, /* a flame or loudspeaker, only driven */
  COLUMN_SENSOR  /* only read */
} column_role;

typedef struct column {
  const terminal *terminal;
  column_role role;
} column;

/* A request, as a cavity sees it. Wavenumbers are in rad/m. */
typedef struct cavity_task {
  const cavity *cavity;
  const basis_request *request;
  geometry geometry; /* with the open faces */
  double band, tolerance;
  int columns, sources; /* patches are sources too */
  column *column;
} cavity_task;

static inline bool column_is_source(column c) {
  return c.role == COLUMN_PATCH || c.role == COLUMN_SOURCE;
}

typedef struct resolution {
  int degree[AXES];
  double cutoff;   /* all modes below it are listed, and above it those that a face drives */
  double resolved; /* the listed modes below it are the true ones */
  bool keep_all;   /* list every product, whatever its eigenvalue */
} resolution;

/* Starts as {0}. */
typedef struct expansion {
  resolution resolution;
  arena memory;
  factors factors;
  int count;
  product_mode *mode;
  double *trace; /* count x columns; not in the arena, so that it can be freed early */
} expansion;

int expansion_list(const cavity_task *task, const resolution *r, expansion *e, fault *f);
void expansion_clear(expansion *e);

#endif
