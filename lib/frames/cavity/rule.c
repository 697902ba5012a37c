#include "frames/cavity/rule.h"

#include "base/linalg/legendre.h"

/* The points, then the weights. */
static const double *gauss_table(gauss_rules *rules, int count) {
  if (rules->table[count]) return rules->table[count];
  double *table = SCRATCH(&rules->memory, double, 2 * count);
  if (table) gauss_rule(count, table, table + count);
  return rules->table[count] = table;
}

void rule_append(gauss_rules *rules, double low, double high, double nodes, bool rooted, rule *r) {
  int panels = nodes <= PANEL_NODES ? 1 : (int)ceil(nodes / (PANEL_NODES - 12));
  int count = panels > 1 ? PANEL_NODES : (int)ceil(nodes);
  const double *table = gauss_table(rules, count);
  rule_node *grown = memory_grow(r->node, &r->capacity, r->count + panels * count, sizeof *grown);
  if (grown) r->node = grown;
  if (!table || !grown) {
    rules->memory.failed = true;
    return;
  }
  for (int p = 0; p < panels; p++)
    for (int i = 0; i < count; i++) {
      double u = (p + (table[i] + 1) / 2) / panels;
      double weight = table[count + i] / (2 * panels);
      if (rooted) {
        weight *= PI / 2 * sin(PI * u);
        u = square(sin(PI / 2 * u));
      }
      r->node[r->count++] = (rule_node){low + (high - low) * u, (high - low) * weight};
    }
}

double mode_phase(const geometry *g, int axis, int degree, double low, double high) {
  if (geometry_periodic(g, axis)) return degree * (high - low);
  if (geometry_flat(g, axis)) return 0;
  double scale = 2 / geometry_extent(g, axis);
  return degree * fabs(acos(clamp((low - g->low[axis]) * scale - 1, -1, 1)) -
                       acos(clamp((high - g->low[axis]) * scale - 1, -1, 1)));
}
