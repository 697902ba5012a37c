/* The sections of a case that only some analyses need. Each is read when it is first asked for. */
#ifndef CASE_SECTIONS_H
#define CASE_SECTIONS_H

#include "case/sections/forcing.h"

typedef struct number_list {
  int count;
  double *values;
} number_list;

typedef struct simulation {
  const char *start; /* "disturbance", "mode" or "rest" */
  double step, steps, focus, pressure;
  int every, mode, seed;
  bool confined;
  forcing_list forcing;
} simulation;

typedef struct sections {
  unsigned read; /* a bit for each list that has been */
  simulation simulate;
  number_list response, scattering, amplitudes;
  const node *scattering_ports;
} sections;

int read_simulate(case_file *c);
int read_response_section(case_file *c);
int read_scattering(case_file *c);
int read_scattering_ports(case_file *c);
int read_limit_cycle(case_file *c);

#endif
