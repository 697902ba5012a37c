/* The pages that --report writes, and their sections. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/case.h"
#include "cli/report/html.h"

int report_solve(const char *path, const case_file *c, const thf_modes *modes);
int report_fit(const char *path, const measured *m, pool *memory);

void section_network(const page *p, const case_file *c);
int section_flow(const page *p, const case_file *c);
int section_leading(const page *p, const case_file *c, const thf_modes *modes);
int section_shapes(const page *p, const case_file *c, const thf_modes *modes);
int section_fits(const page *p, const case_file *c);

#endif
