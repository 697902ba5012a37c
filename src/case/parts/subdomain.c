/* Subdomains of every type, and the names of them and their ports. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "common/words.h"

#include <limits.h>
#include <string.h>

static int read_box(case_file *c, case_subdomain *s, thf_frame **frame) {
  (void)c;
  double width, height, length;
  TRY(key_positive(s->source, "width", &width));
  TRY(key_positive(s->source, "height", &height));
  TRY(key_positive(s->source, "length", &length));
  TRY(need_gas(s));
  return library_status(s->source->at,
                        thf_frame_box(width, height, length, s->gas.sound_speed, s->gas.density,
                                      s->gas.gamma, frame, why(c->memory)));
}

static int read_cylinder(case_file *c, case_subdomain *s, thf_frame **frame) {
  (void)c;
  double radius, length;
  TRY(key_positive(s->source, "radius", &radius));
  TRY(key_positive(s->source, "length", &length));
  TRY(need_gas(s));
  return library_status(s->source->at,
                        thf_frame_cylinder(radius, length, s->gas.sound_speed, s->gas.density,
                                           s->gas.gamma, frame, why(c->memory)));
}

static int read_annulus(case_file *c, case_subdomain *s, thf_frame **frame) {
  (void)c;
  double inner, outer, length;
  TRY(key_positive(s->source, "inner_radius", &inner));
  TRY(key_positive(s->source, "outer_radius", &outer));
  TRY(key_positive(s->source, "length", &length));
  TRY(need_gas(s));
  thf_status status = (s->type == SUBDOMAIN_ANNULUS ? thf_frame_annulus : thf_frame_thin_annulus)(
      inner, outer, length, s->gas.sound_speed, s->gas.density, s->gas.gamma, frame,
      why(c->memory));
  return library_status(s->source->at, status);
}

static int read_saved(case_file *c, case_subdomain *s, thf_frame **frame) {
  const node *file;
  const char *path;
  TRY(node_need(s->source, "file", &file));
  TRY(node_path(file, c->memory, &path));
  return library_status(file->at, thf_frame_load(path, frame, why(c->memory)));
}

/* In the order of subdomain_type. */
static const char TYPES[] = "duct ring box cylinder annulus thin-annulus arrays mesh saved-frame";
static const char COMMON_KEYS[] = "name type damping modes ports shared";

static const struct {
  const char *keys;
  const char *faces; /* NULL where only the library knows them */
  int (*read)(case_file *c, case_subdomain *s, thf_frame **frame);
} types[] = {
    {"gas length area radius table entropy", "in out", read_duct},
    {"gas circumference area", "", read_ring},
    {"gas width height length", "in out left right bottom top", read_box},
    {"gas radius length", "in out side", read_cylinder},
    {"gas inner_radius outer_radius length", "in out inner outer", read_annulus},
    {"gas inner_radius outer_radius length", "in out inner outer", read_annulus},
    {"gas file data", NULL, read_arrays},
    {"gas file scale order regions gas_field fields interior cache mirror axisymmetric", NULL,
     read_mesh},
    {"file", NULL, read_saved},
};

static int read_ports(case_file *c, int subdomain) {
  const node *ports = node_find(c->subdomains[subdomain].source, "ports");
  TRY(node_map(ports));
  for (int i = 0; ports && i < ports->count; i++) {
    case_site site;
    TRY(read_opening(c, ports->items[i], subdomain, &site));
    CALL(ports->keys[i]->at,
         thf_add_port(c->network, ports->keys[i]->text, site.handle, why(c->memory)));
  }
  return 0;
}

static int read_settings(case_file *c, const case_subdomain *s) {
  const node *damping = node_find(s->source, "damping"), *modes = node_find(s->source, "modes");
  double alpha = 0;
  int size = 0;
  TRY(node_number(damping, &alpha));
  TRY(node_integer(modes, 1, INT_MAX, &size));
  if (damping)
    CALL(damping->at, thf_set_parameter(c->network, pool_format(c->memory, "%s.damping", s->name),
                                        alpha, why(c->memory)));
  if (modes) CALL(modes->at, thf_set_frame_size(c->network, s->name, size, why(c->memory)));
  return s->type == SUBDOMAIN_MESH ? read_mesh_settings(c, s) : 0;
}

int read_subdomain(case_file *c, const node *n) {
  case_subdomain s = {.source = n, .gas = c->gas};
  int type, index = c->subdomain_count;
  TRY(key_choice(n, "type", TYPES, &type));
  TRY(node_check_keys_of(n, COMMON_KEYS, types[type].keys));
  TRY(key_text(n, "name", &s.name));
  TRY(read_gas(node_find(n, "gas"), &s.gas));
  TRY(need_flow(c, n, "entropy"));
  TRY(need_sectors(c, n, "shared"));
  TRY(node_boolean(node_find(n, "shared"), &s.shared));
  s.gas_source = node_find(n, "gas");
  s.lacks_gas = s.gas.sound_speed == 0 && node_find(c->root, "flow");
  if (s.lacks_gas) s.gas = ideal_gas(s.gas, 300, 1e5); /* until the flow sets it */
  s.type = (subdomain_type)type;
  thf_frame **frame = pool_frame(c->memory);
  TRY(types[type].read(c, &s, frame));
  CALL(node_find(n, "name")->at,
       thf_add_frame_subdomain(c->network, s.name, *frame, why(c->memory)));
  names_set(c->subdomain_names, s.name, index);
  *POOL_APPEND(c->memory, case_subdomain, c->subdomains, c->subdomain_count) = s;
  TRY(read_ports(c, index));
  return read_settings(c, &s);
}

int case_find_subdomain(const case_file *c, const char *name, place at, int *subdomain) {
  *subdomain = names_find(c->subdomain_names, name);
  if (*subdomain < 0 && c->sector) { /* a sector's port may be on a shared subdomain */
    *subdomain = names_find(c->subdomain_names, name_in_sector(name));
    if (*subdomain >= 0 && !c->subdomains[*subdomain].shared) *subdomain = -1;
  }
  if (*subdomain >= 0) return 0;
  suggestion hint = {.word = name};
  for (int i = 0; i < c->subdomain_count; i++) suggestion_offer(&hint, c->subdomains[i].name);
  return BAD_INPUT(at, "unknown subdomain '%s'%s", name, suggestion_text(&hint));
}

int case_find_port(const case_file *c, const char *port, place at, int *subdomain) {
  const char *plain = c->sector ? name_in_sector(port) : port, *stop = strchr(plain, '.');
  if (!stop && plain != port) return case_find_subdomain(c, port, at, subdomain);
  if (!stop) return BAD_INPUT(at, "a port is written 'subdomain.port', not '%s'", port);
  TRY(case_find_subdomain(c, pool_text(&c->memory->session->scratch, port, (size_t)(stop - port)),
                          at, subdomain));
  const case_subdomain *s = &c->subdomains[*subdomain];
  const node *opened = node_find(s->source, "ports");
  const char *faces = types[s->type].faces, *name = stop + 1;
  if (!faces || word_index(faces, name) >= 0 || node_find(opened, name)) return 0;
  suggestion hint = {.word = name};
  suggestion_offer_words(&hint, faces);
  for (int i = 0; opened && i < opened->count; i++) suggestion_offer(&hint, opened->keys[i]->text);
  if (*hint.best)
    return BAD_INPUT(at, "unknown port '%s'; did you mean '%s.%s'?", port, s->name, hint.best);
  return BAD_INPUT(at, "unknown port '%s'%s", port, suggestion_text(&hint));
}
