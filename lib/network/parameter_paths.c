/* The list of a network's parameters. */
#include "network/parameters.h"

#include "network/flow/flow.h"
#include "network/sectors/sectors.h"

#include <stdio.h>

struct listing {
  const char *path; /* the one sought; or NULL, to seek `index` */
  int index, seen;
  bool found;
  parameter parameter;
  char *found_path;
  const network *net;
  parameter_visitor *visit; /* or NULL */
  void *context;
};

static const char *after(const char *text, const char *prefix) {
  size_t length = strlen(prefix);
  return text && strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

void list_parameter(listing *list, const char *owner, const char *group, const char *leaf,
                    parameter p) {
  if (list->visit) {
    char path[PARAMETER_PATH_SIZE];
    (void)snprintf(path, sizeof path, "%s.%s%s", owner, group, leaf);
    list->visit(list->context, path, p);
    return;
  }
  if (!list->path && list->net->sectors && plain_name(owner) != owner) return;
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
  list->net = net;
  for (int i = 0; i < net->subdomain_count && !list->found && !net->subdomain[i].harmonic.order;
       i++)
    if (!list->path || after(list->path, net->subdomain[i].name)) list_subdomain(list, net, i);
  for (int i = 0; i < net->element_count && !list->found && !net->element[i].harmonic.order; i++)
    if (!list->path || after(list->path, net->element[i].name))
      net->element[i].ops->list_parameters(list, net, i);
  if (!list->found) flow_list_parameters(list, net);
  for (int i = 0; i < net->port_count && !list->found && !net->port[i].harmonic.order; i++)
    list_port_position(list, net, i);
}

void parameters_visit(const network *net, parameter_visitor *visit, void *context) {
  visit_all(&(listing){.visit = visit, .context = context}, net);
}

static int common_count(const network *net) {
  return net->sectors ? net->sectors->common_count : 0;
}

int parameter_find(const network *net, const char *path, parameter *found, fault *f) {
  if (sectors_find_parameter(net, path, found)) return 0;
  listing s = {.path = path};
  visit_all(&s, net);
  *found = s.parameter;
  return s.found ? 0 : FAIL(f, FAULT_INPUT, "unknown parameter '%s'", path);
}

int parameter_count(const network *net) {
  listing s = {.index = -1};
  visit_all(&s, net);
  return common_count(net) + s.seen;
}

parameter parameter_at(const network *net, int index, char path[PARAMETER_PATH_SIZE]) {
  if (index < common_count(net)) {
    (void)snprintf(path, PARAMETER_PATH_SIZE, "%s", net->sectors->common[index].path);
    return sectors_common(net, index);
  }
  listing s = {.index = index - common_count(net), .found_path = path};
  visit_all(&s, net);
  return s.parameter;
}
