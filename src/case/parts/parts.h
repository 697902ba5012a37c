/* The readers of a case's parts, which case_load calls in turn. Each adds to the network. */
#ifndef CASE_PARTS_H
#define CASE_PARTS_H

#include "case/case.h"
#include "case/tables/measured.h"

/* Reads a gas over the one it refines, which lends its gamma, gas constant and pressure. */
int read_gas(const node *n, gas *g);
static inline double gas_pressure(gas g) {
  return g.density * g.sound_speed * g.sound_speed / g.gamma;
}
/* An ideal gas at this temperature and pressure, with g's gamma and gas constant. */
gas ideal_gas(gas g, double temperature, double pressure);
int need_gas(const case_subdomain *s);

int read_subdomain(case_file *c, const node *n);
int read_duct(case_file *c, case_subdomain *s, thf_frame **frame);
int read_ring(case_file *c, case_subdomain *s, thf_frame **frame);
int read_arrays(case_file *c, case_subdomain *s, thf_frame **frame);
int read_mesh(case_file *c, case_subdomain *s, thf_frame **frame);
/* Once the network has the subdomain: its cache, and the impedances on its interior surfaces. */
int read_mesh_settings(case_file *c, const case_subdomain *s);

/* A mesh's field on its nodes and, if it is constant in each cell, on those too. */
typedef struct case_field {
  const node *source;
  double *on_nodes, *on_cells; /* the second may be NULL */
  bool is_number;
} case_field;

int read_field_file(case_file *c, case_subdomain *s, double scale);
/* The field that a node names, or a constant for a number. A flame's shape measures UNIT_ANY, and
 * is zero where a flow solver's grid does not reach. Any other field takes the nearest value there.
 */
int read_mesh_field(case_file *c, const case_subdomain *s, const node *n, dimension measures,
                    case_field *field);
/* The status of a call that was given the field, which a refusal then names. */
int field_status(const case_field *field, thf_status status);

/* A map with a `type`, as a flame's `shape` is. */
int read_shape(case_file *c, const node *n, int subdomain, case_site *site);
/* Where a reference, probe or source is, from those of its keys that are LOCATION_KEYS. Without
 * `in` it is in `subdomain`, unless that is -1. */
#define LOCATION_KEYS "in at angle radius region port shape direction"
int read_location(case_file *c, const node *n, int subdomain, case_site *site);
/* A value in a subdomain's `ports`. */
int read_opening(case_file *c, const node *n, int subdomain, case_site *site);

int read_connection(case_file *c, const node *n);
int read_boundary(case_file *c, const node *n);
int read_two_port(case_file *c, const node *n);
int read_flame(case_file *c, const node *n);
/* The case's `flow` and the keys that need it, once the ports are joined; and its checks, once the
 * flames burn. */
int read_flow(case_file *c);
int check_flow(case_file *c);
/* An error if this key is there in a case with no flow. */
int need_flow(const case_file *c, const node *map, const char *key);
/* 1 for the flow's inlet, -1 for an outlet, and otherwise 0. */
int flow_end(const case_file *c, const char *port);
/* Makes the whole machine of a case with `sectors`, and applies its `mistuning`. */
int read_sectors(case_file *c);
/* An error if this key is there in a case with no sectors. */
int need_sectors(const case_file *c, const node *map, const char *key);
/* Takes the centre of a site from the first sector to its own. */
void turn_centre(const case_file *c, case_site *site);
int read_probe(case_file *c, const node *n);
int read_source(case_file *c, const node *n);

/* The types that a response may have, for a flame and for an impedance alone. */
#define GENERAL_RESPONSES "constant n-tau delays table pbf state-space conical v-flame"
#define IMPEDANCE_RESPONSES                                                                        \
  "liner end-correction choked-inlet choked-outlet unflanged flanged resonator"
/* A response of a type named elsewhere, from a map that may also have the keys `others`. */
int read_response_as(case_file *c, const node *n, const char *type, const char *others,
                     const thf_response **response);

#define TABLE_OPTIONS "columns column frequency_unit phase_unit convention tolerance"
/* Those of TABLE_OPTIONS that say how to read the columns. */
int read_measured_form(const node *n, measured_form *form);
#define TABLE_KEYS "file data gain phase real imag " TABLE_OPTIONS
/* Fits the table that a map's TABLE_KEYS give. `prefix` starts the names of its columns. */
int read_table_response(case_file *c, const node *n, const char *prefix, const char *label,
                        int32_t constraint, const thf_response **response);

#endif
