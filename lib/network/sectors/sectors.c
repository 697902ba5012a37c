/* The names and places of the copies. */
#include "network/sectors/sectors.h"

#include "geometry/mesh/vector3.h"
#include "network/sectors/harmonics.h"

const sectors *sectors_retain(const sectors *all) {
  if (all) refcount_add(&all->owners);
  return all;
}

void sectors_release(const sectors *all) {
  if (!all || !refcount_drop(&all->owners)) return;
  for (int k = 0; k < all->common_count; k++) {
    free(all->common[k].path);
    free(all->common[k].member);
  }
  free(all->common);
  free((sectors *)all);
}

const char *plain_name(const char *name) {
  size_t word = strlen("sector");
  if (strncmp(name, "sector", word) != 0) return name;
  size_t digits = strspn(name + word, "0123456789");
  return digits && name[word + digits] == '.' ? name + word + digits + 1 : name;
}

bool name_covers(const char *name, const char *part) {
  return !strcmp(name, part) || !strcmp(name, plain_name(part));
}

static bool is_meshed(const subdomain *sub) {
  return sub->frame->ops->face && !sub->frame->ops->face_modes && subdomain_axis(sub) < 0;
}

double sectors_turn(const network *net, int index) {
  const subdomain *sub = net->subdomain + index;
  if (!is_meshed(sub) || !sub->copy.number) return 0;
  return TWO_PI * (sub->copy.number - 1) / net->sectors->count;
}

bool sectors_meet(const network *net, int first, int second, double turn[2]) {
  const subdomain *a = net->subdomain + first, *b = net->subdomain + second;
  int count = net->sectors ? net->sectors->count : 1;
  int apart = (imax(b->copy.number, 1) - imax(a->copy.number, 1) + count) % count;
  turn[1] = is_meshed(b) ? TWO_PI * apart / count : 0;
  turn[0] = is_meshed(a) && !is_meshed(b) ? -TWO_PI * apart / count : 0;
  return apart && is_meshed(a) && is_meshed(b);
}

static void move_along_ring(const duct *d, double fraction, site *s) {
  double length = duct_end(d), shift = fraction * length, start = s->at[0];
  if (s->kind == SITE_TABLE) start += s->x[0];
  if (s->kind == SITE_LINE) start = fmin(start, s->end[0]);
  shift -= length * floor((start + shift + duct_resolution(d)) / length);
  s->at[0] += shift;
  if (s->kind == SITE_LINE) s->end[0] += shift;
  else if (s->kind != SITE_TABLE && s->at[0] < duct_resolution(d)) s->at[0] = 0;
}

void sectors_turn_site(const network *net, int index, int by, site *s) {
  const subdomain *sub = net->subdomain + index;
  if (!sub->shared || !by) return;
  double fraction = (double)by / net->sectors->count;
  if (sub->frame->dimension == 1) {
    move_along_ring((const duct *)sub->frame, fraction, s);
    return;
  }
  turn_about_z(TWO_PI * fraction, 1, s->at);
  turn_about_z(TWO_PI * fraction, 1, s->end);
  turn_about_z(TWO_PI * fraction, 1, s->direction);
}

static void share_out(const int counts[2], int sectors, int number, int range[2]) {
  int each = (counts[1] - counts[0]) / imax(sectors - 1, 1);
  range[1] = counts[0] + (number - 1) * each;
  range[0] = number > 1 ? range[1] - each : 0;
}

part_range sectors_range(const network *net, int index) {
  part_range range = {{0, net->port_count}, {0, net->element_count}};
  int number = net->subdomain[index].copy.number;
  if (!net->regular || !number) return range;
  share_out(net->sectors->ports, net->sectors->count, number, range.port);
  share_out(net->sectors->elements, net->sectors->count, number, range.element);
  return range;
}

int sectors_first_copy(const network *net, int index) {
  copy_tag own = net->subdomain[index].copy;
  return own.number ? own.original : index;
}

int sectors_next_copy(const network *net, int index) {
  copy_tag own = net->subdomain[index].copy;
  for (int i = index + 1; own.number && i < net->subdomain_count; i++)
    if (are_copies(own, net->subdomain[i].copy)) return i;
  return -1;
}
