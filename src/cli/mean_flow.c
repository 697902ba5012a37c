#include "cli/mean_flow.h"

bool case_has_flow(const case_file *c) {
  double value;
  return !thf_get_parameter(c->network, "flow.mass_flow", &value, NULL) ||
         !thf_get_parameter(c->network, "flow.mach", &value, NULL);
}

int mean_flow_rows(const case_file *c, int *count, flow_row **rows) {
  *rows = POOL_NEW(c->memory, flow_row, c->subdomain_count);
  *count = 0;
  for (int i = 0; i < c->subdomain_count; i++) {
    flow_row row = {.subdomain = c->subdomains + i};
    TRY(case_status(c, thf_mean_flow(c->network, row.subdomain->name, 1, row.state, why())));
    int order = (int)row.state[THF_FLOW_ORDER];
    if (order) (*rows)[order - 1] = row;
    *count += order > 0;
  }
  return 0;
}
