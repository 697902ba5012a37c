/* The mean flow of a case, for the table and the report. */
#ifndef CLI_MEAN_FLOW_H
#define CLI_MEAN_FLOW_H

#include "cli/case.h"

typedef struct flow_row {
  const case_subdomain *subdomain;
  double state[THF_FLOW_VALUES]; /* at its far end */
} flow_row;

bool case_has_flow(const case_file *c);
/* The subdomains that the flow passes, from the inlet on. */
int mean_flow_rows(const case_file *c, int *count, flow_row **rows);

#endif
