/* The list of a network's parameters. */
#include "network/parameters.h"

#include "network/flow/flow.h"

#include <stdio.h>

struct listing {
  const char *path; /* the one sought; or NULL, to seek `index` */
  int index, seen;
  bool found;
  parameter parameter;
  char *found_path;
};

static const char *after(const char *text, const char *prefix) {
  size_t length = strlen(prefix);
  return text && strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

void list_parameter(listing *list, const char *owner, const char *group, const char *leaf,
                    parameter p) {
  const char *rest = after(after(after(after(list->path, owner), "."), group), leaf);
  bool match = list->path ? rest && !*rest : list->seen == list->index;
  list->seen++;
  if (!match || list->found) return;
  list->found = true;
  list->parameter = p;
  if (list->found_path)
    (void)snprintf(list->found_path, PARAMETER_PATH_SIZE, "%s.%s%s", owner, group, leaf);
}

static void visit_all(listing *list, const network *net) {
  for (int i = 0; i < net->subdomain_count && !list->found; i++)
    if (!list->path || after(list->path, net->subdomain[i].name)) list_subdomain(list, net, i);
  for (int i = 0; i < net->element_count && !list->found; i++)
    if (!list->path || after(list->path, net->element[i].name))
      net->element[i].ops->list_parameters(list, net, i);
  if (!list->found) flow_list_parameters(list, net);
  for (int i = 0; i < net->port_count && !list->found; i++) list_port_position(list, net, i);
}

int parameter_find(const network *net, const char *path, parameter *found, fault *f) {
  listing s = {.path = path};
  visit_all(&s, net);
  *found = s.parameter;
  return s.found ? 0 : FAIL(f, FAULT_INPUT, "unknown parameter '%s'", path);
}

int parameter_count(const network *net) {
  listing s = {.index = -1};
  visit_all(&s, net);
  return s.seen;
}

parameter parameter_at(const network *net, int index, char path[PARAMETER_PATH_SIZE]) {
  listing s = {.index = index, .found_path = path};
  visit_all(&s, net);
  return s.parameter;
}
