#include "frames/fem/saved_model.h"

#include "geometry/mesh/meridian.h"

#include <limits.h>

void put_gas(word_sink *s, gas g) {
  put_real(s, g.sound_speed);
  put_real(s, g.density);
  put_real(s, g.gamma);
}

gas get_gas(word_source *s) {
  gas g;
  g.sound_speed = get_real(s);
  g.density = get_real(s);
  g.gamma = get_real(s);
  return g;
}

static void put_groups(word_sink *s, const mesh_groups *groups) {
  put_int(s, groups->count);
  for (int i = 0; i < groups->count; i++) {
    const mesh_group *g = &groups->group[i];
    put_int(s, g->tag);
    put_text(s, g->name);
    put_int(s, g->count);
    put_ints(s, g->count, g->member);
  }
}

int model_version(const fem_model *model) {
  const mesh *m = model->mesh;
  if (m->radial) return 3;
  return m->added_count > 0 || m->cautions.count > 0 || m->folded > 0 ? 2 : 1;
}

void put_model(word_sink *s, const fem_model *model) {
  const mesh *m = model->mesh;
  put_ints(s, 5, (int[]){model->order, m->dimension, m->order, m->node_count, m->cell_count});
  put_reals(s, at(0, m->node_count, 3), m->node);
  put_ints(s, at(0, m->cell_count, m->cell_nodes), m->cell);
  put_groups(s, &m->regions);
  put_groups(s, &m->boundaries);
  for (int cell = 0; cell < m->cell_count; cell++) put_gas(s, model->cell_gas[cell]);
  put_int(s, model->node_gas != NULL);
  for (int i = 0; model->node_gas && i < m->node_count; i++) put_gas(s, model->node_gas[i]);
  if (model_version(model) == 1) return;
  put_ints(s, 2, (int[]){m->piece_count, m->added_count});
  put_ints(s, at(0, m->added_count, 2), m->parent);
  put_groups(s, &m->cautions);
  if (m->radial) put_int(s, mesh_axis(m));
}

static void get_groups(word_source *s, int members, int longest, mesh_groups *groups) {
  int count = get_int(s, MESH_MOST_GROUPS);
  groups->group = get_room(s, count, sizeof *groups->group);
  while (groups->group && groups->count < count && !s->status) {
    mesh_group *g = &groups->group[groups->count++];
    g->tag = get_int(s, INT_MAX);
    g->name = get_text(s, longest);
    g->count = get_int(s, members);
    g->member = get_ints(s, g->count, members - 1);
  }
}

static void get_mesh(word_source *s, mesh *m) {
  m->dimension = get_int(s, 3);
  m->order = get_int(s, 2);
  m->node_count = get_int(s, MESH_MOST_NODES);
  m->cell_count = get_int(s, MESH_MOST_ELEMENTS);
  m->cell_nodes = simplex_nodes(m->dimension, m->order);
  source_expect(s, m->dimension >= 2 && m->order >= 1 && m->cell_count > 0);
  m->node = get_reals(s, at(0, m->node_count, 3));
  m->cell = get_ints(s, at(0, m->cell_count, m->cell_nodes), m->node_count - 1);
  get_groups(s, m->cell_count, MESH_LONGEST_NAME, &m->regions);
  get_groups(s, 4 * m->cell_count, MESH_LONGEST_NAME, &m->boundaries);
  for (int g = 0; !s->status && g < m->boundaries.count; g++)
    for (int i = 0; i < m->boundaries.group[g].count; i++)
      source_expect(s, side_corner(m->boundaries.group[g].member[i]) <= m->dimension);
  if (!s->status) s->status = mesh_finish(m, s->f);
}

static gas *get_gases(word_source *s, int count) {
  gas *values = get_room(s, count, sizeof *values);
  for (int i = 0; values && i < count; i++) values[i] = get_gas(s);
  return values;
}

static void get_additions(word_source *s, mesh *m) {
  m->piece_count = get_int(s, m->cell_count);
  m->added_count = get_int(s, imax(m->node_count - 1, 0));
  m->parent = get_ints(s, at(0, m->added_count, 2), mesh_given_nodes(m) - 1);
  get_groups(s, 4 * m->cell_count, MESH_LONGEST_CAUTION, &m->cautions);
}

const fem_model *get_model(word_source *s, int version) {
  int order = get_int(s, 2);
  mesh *m = mesh_new();
  if (!m) {
    s->status = FAIL_MEMORY(s->f);
    return NULL;
  }
  m->may_fold = version > 1;
  get_mesh(s, m);
  medium filling = {.cell = get_gases(s, m->cell_count)};
  if (get_int(s, 1)) filling.node = get_gases(s, m->node_count);
  if (version > 1) get_additions(s, m);
  int axis = version > 2 ? get_int(s, 2) : -1;
  if (axis >= 0 && !s->status) s->status = mesh_check_meridian(m, axis, &m->radial, s->f);
  const fem_model *model = NULL;
  if (!s->status) s->status = model_create(m, &filling, order, &model, s->f);
  free(filling.cell);
  free(filling.node);
  mesh_release(m);
  return model;
}
