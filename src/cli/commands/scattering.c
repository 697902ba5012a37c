#include "cli/progress.h"
#include "cli/time_sheet.h"
#include "cli/time_sweep.h"

#include <string.h>

typedef struct port_list {
  int count;
  const char **name;
} port_list;

static int add_port(const case_file *c, const char *name, port_list *ports) {
  int subdomain;
  if (!strchr(name, '.'))
    return BAD_INPUT(NOWHERE, "a port is written 'subdomain.port', not '%s'", name);
  TRY(case_relay(c, thf_case_subdomain(c->handle, name, &subdomain, why())));
  *POOL_APPEND(c->memory, const char *, ports->name, ports->count) = name;
  return 0;
}

static int read_ports(const arguments *args, const case_file *c, port_list *ports) {
  const char *name;
  while ((name = option_text_at(args, "port", ports->count))) TRY(add_port(c, name, ports));
  if (ports->count) return 0;
  int count;
  TRY(case_count(c, "scattering.ports", &count));
  if (!count) return BAD_INPUT(c->at, "name the ports with --port, or in 'scattering: ports'");
  for (int k = 0; k < count; k++)
    TRY(add_port(c, case_text(c, "scattering.ports", k, "name"), ports));
  return 0;
}

static void print_headings(int ports, sheet *out) {
  sheet_heading(out, "frequency_hz", "");
  for (int j = 1; j <= ports; j++)
    for (int i = 1; i <= ports; i++) {
      const char *name = pool_format(out->memory, "s%d%s%d", i, ports > 9 ? "_" : "", j);
      sheet_complex_heading(out, name);
      sheet_heading(out, name, "_loss_db");
    }
  sheet_end_row(out);
}

static int print_row(int ports, const thf_transfer *transfer, int index, sheet *out) {
  for (int j = 0; j < ports; j++)
    for (int i = 0; i < ports; i++) {
      double value[2], loss;
      CALL(NOWHERE, thf_transfer_value(transfer, index, i, j, value, why()));
      CALL(NOWHERE, thf_transfer_loss(transfer, index, i, j, &loss, why()));
      sheet_complex(out, value);
      sheet_number(out, loss);
    }
  sheet_end_row(out);
  return 0;
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  frequency_list list;
  port_list ports = {0};
  TRY(case_load(args, memory, &c));
  TRY(frequency_sweep_read(args, &c, "scattering", &list));
  TRY(read_ports(args, &c, &ports));
  thf_transfer **transfer = pool_transfer(memory);
  TRY(case_status(&c, thf_scattering(c.network, ports.count, ports.name, list.count, list.hz,
                                     transfer, why())));
  progress_clear();
  case_warn(&c, NULL, thf_transfer_warnings(*transfer));
  sheet out = sheet_start(args, memory);
  print_headings(ports.count, &out);
  for (int k = 0; k < list.count; k++) {
    sheet_number(&out, list.hz[k]);
    TRY(print_row(ports.count, *transfer, k, &out));
  }
  return 0;
}

const command scattering_command = {
    .name = "scattering",
    .operands = "CASE",
    .summary = "Give the reflection coefficient or scattering matrix seen at ports",
    .details = "s21 is the pressure of the wave that leaves by the second port, for a unit wave\n"
               "into the first, and s21_loss_db is the transmission loss. Whatever ends or joins\n"
               "the ports is left out.\n",
    .options = (const option[]){{"port", "SUBDOMAIN.PORT", "a port, instead of the case's", true},
                                AMPLITUDE_OPTION,
                                {0}},
    .run = run};
