/* The parameters that stand for those of every copy. The owner of one is its place in the list. */
#include "network/sectors/sectors.h"

/* Sites in a shared subdomain are turned there and back. */
#define ROUNDING 1e-14

static const common_parameter *common_of(const network *net, parameter p) {
  return net->sectors->common + p.owner;
}

static double get(const network *net, parameter p) {
  return parameter_get(net, common_of(net, p)->member[0]);
}

static int set(network *net, parameter p, double value, bool check, fault *f) {
  const common_parameter *c = common_of(net, p);
  for (int k = 0; k < c->count; k++)
    CHECK((check ? parameter_set : parameter_stage)(net, c->member[k], value, f));
  return 0;
}

static int shift(network *net, parameter p, double value, bool check, fault *f) {
  const common_parameter *c = common_of(net, p);
  double first = get(net, p);
  for (int k = 0; k < c->count; k++) {
    double own = value + (parameter_get(net, c->member[k]) - first);
    CHECK((check ? parameter_set : parameter_stage)(net, c->member[k], own, f));
  }
  return 0;
}

/* The laws that change are those of more than one element. */
static effect common_effect(const network *net, parameter p) {
  parameter first = common_of(net, p)->member[0];
  effect own = first.ops->effect(net, first);
  return own > CHANGES_BLOCKS ? own : CHANGES_BLOCKS;
}

parameter sectors_common(const network *net, int index) {
  return (parameter){&net->sectors->common[index].setting, index, 0, 0};
}

bool is_common(parameter p) { return p.ops->get == get; }

parameter sectors_shifting(const network *net, parameter p) {
  if (is_common(p)) p.ops = &common_of(net, p)->shifting;
  return p;
}

bool sectors_differ(const network *net, parameter p) {
  if (p.ops->set != set) return false;
  const common_parameter *c = common_of(net, p);
  double first = get(net, p);
  for (int k = 1; k < c->count; k++)
    if (fabs(parameter_get(net, c->member[k]) - first) >
        ROUNDING * (fabs(first) + p.ops->least_scale))
      return true;
  return false;
}

static int index_in(const sectors *all, const char *path) {
  for (int k = 0; all && k < all->common_count; k++)
    if (!strcmp(all->common[k].path, path)) return k;
  return -1;
}

bool sectors_find_parameter(const network *net, const char *path, parameter *found) {
  const char *plain = plain_name(path);
  int index = index_in(net->sectors, plain);
  if (index < 0) return false;
  const common_parameter *c = net->sectors->common + index;
  long number = plain == path ? 1 : strtol(path + strlen("sector"), NULL, 10);
  if (number < 1 || number > c->count) return false;
  *found = plain == path ? sectors_common(net, index) : c->member[number - 1];
  return true;
}

typedef struct finder {
  sectors *all;
  bool failed;
} finder;

static int add_common(sectors *all, const char *path) {
  common_parameter *grown =
      memory_grow(all->common, &all->common_capacity, all->common_count + 1, sizeof *grown);
  if (!grown) return -1;
  all->common = grown;
  common_parameter *c = grown + all->common_count++;
  *c = (common_parameter){.path = text_copy(path), .member = NEW(parameter, all->count)};
  return c->path && c->member ? all->common_count - 1 : -1;
}

static void add_member(void *context, const char *path, parameter p) {
  finder *s = context;
  const char *plain = plain_name(path);
  if (plain == path || s->failed) return;
  int index = index_in(s->all, plain);
  if (index < 0) index = add_common(s->all, plain);
  s->failed = index < 0;
  common_parameter *c = s->failed ? NULL : s->all->common + index;
  if (c && c->count < s->all->count) c->member[c->count++] = p;
}

int sectors_find_common(const network *net, sectors *all, fault *f) {
  finder s = {all, false};
  parameters_visit(net, add_member, &s);
  if (s.failed) return FAIL_MEMORY(f);
  for (common_parameter *c = all->common; c < all->common + all->common_count; c++) {
    const parameter_ops *own = c->member->ops;
    c->setting = (parameter_ops){get, set, common_effect, own->least_scale, own->band_scale};
    c->shifting = c->setting;
    c->shifting.set = shift;
  }
  return 0;
}
