/* What an MSH file says of its model, beyond the mesh: partitions and volumes that it lacks, and
 * faces that are periodic. */
#include "geometry/mesh/sections.h"

#include <strings.h>

void msh_note_partition(msh_file *file, int partition) {
  scanner *s = &file->scan;
  if (partition < 1 || partition > MOST_PARTITIONS) return;
  if (!file->has_partition)
    file->has_partition = scan_allocated(s, SCRATCH(&file->scratch, bool, MOST_PARTITIONS + 1));
  if (file->has_partition) file->has_partition[partition] = true;
  file->partition_count = imax(file->partition_count, partition);
}

int msh_check_partitions(const msh_file *file, fault *f) {
  for (int p = 1; p <= imin(file->partition_count, MOST_PARTITIONS); p++)
    if (!file->has_partition || !file->has_partition[p])
      return FAIL(
          f, FAULT_INPUT,
          "this is part of a partitioned mesh, and lacks partition %d; save the mesh as one "
          "file, or join its files, as with 'cat NAME_*.msh > NAME.msh'",
          p);
  return 0;
}

/* Before version 4.1 the map may be missing, and follows the word "Affine". */
static int64_t count_after_map(msh_file *file) {
  scanner *s = &file->scan;
  int numbers = 0;
  if (file->version == MSH_4_1) numbers = scan_count(s, scan_size(s), "numbers of a map", 1, 16);
  else if (!s->binary && scan_keyword(s, "Affine")) numbers = 16;
  for (int i = 0; i < numbers; i++) scan_real(s);
  return scan_size(s);
}

void msh_read_periodic(msh_file *file) {
  scanner *s = &file->scan;
  scan_line_end(s, file->binary && file->version == MSH_4_1);
  int links = scan_count(s, scan_size(s), "periodic links", 4, MOST_ENTITIES);
  file->periodic |= links > 0;
  for (; links > 0 && !s->status; links--) {
    for (int i = 0; i < 3; i++) scan_int(s);
    int pairs = scan_count(s, count_after_map(file), "periodic nodes", 2, MESH_MOST_NODES);
    for (int i = 0; i < 2 * pairs && !s->status; i++) {
      int node = msh_find_node(file, scan_size(s));
      if (node >= 0) file->node[node].periodic = true;
    }
  }
}

static int caution_periodic(const msh_file *file, mesh *m, fault *f) {
  int *side = NEW(int, m->wall_count), count = 0;
  if (!side) return FAIL_MEMORY(f);
  for (int i = 0; i < m->wall_count; i++) {
    corner_set corners = mesh_side_corners(m, side[count] = m->wall[i]);
    bool periodic = true;
    for (int k = 0; k < m->dimension; k++)
      periodic &= corners.corner[k] < file->node_count && file->node[corners.corner[k]].periodic;
    count += periodic;
  }
  int status = mesh_caution(m, count, side, f,
                            "the file's $Periodic is not used: those faces are rigid walls unless "
                            "they are groups, and a connection joins them");
  free(side);
  return status;
}

/* Version 2.2 lists no entities, so only a group's name can tell of a volume. */
static bool looks_like_face(const msh_file *file, const mesh *m) {
  static const char *const faces[] = {"inlet", "outlet", "wall", "inflow", "outflow", "exit"};
  if (file->draft.layer[3].name_count > 0) return true;
  if (file->entity_count > 0) return file->entity[file->entity_count - 1].dimension == 3;
  for (int g = 0; m->boundaries.count == 0 && g < m->regions.count; g++)
    for (int i = 0; i < COUNT_OF(faces); i++)
      if (strncasecmp(m->regions.group[g].name, faces[i], strlen(faces[i])) == 0) return true;
  return false;
}

/* An entity with no cells that adjoins the mesh. If the face between them is in a group, the model
 * was cut there on purpose. */
static const entity *find_unsaved(const msh_file *file, int dimension) {
  for (int filled = 1; filled >= 0; filled--)
    for (const entity *e = file->entity; e && e < file->entity + file->entity_count; e++)
      for (int i = 0; e->dimension == dimension && e->filled == filled && i < e->bound_count; i++) {
        entity *face = msh_find_entity(file, dimension - 1, e->bound[i]);
        if (face && filled) face->wetted = true;
        else if (face && face->wetted && face->group_count == 0) return e;
      }
  return NULL;
}

int msh_caution_omissions(const msh_file *file, mesh *m, fault *f) {
  static const char cause[] =
      "once there are physical groups, Gmsh saves only the elements that are in one";
  if (file->periodic) CHECK(caution_periodic(file, m, f));
  if (m->dimension == 2 && looks_like_face(file, m))
    return mesh_caution(
        m, 0, NULL, f,
        "this was read as a plane mesh, but looks like one face of a volume; %s, so "
        "mesh with 'gmsh -3' and add a Physical Volume",
        cause);
  const entity *lost = file->partition_count == 0 ? find_unsaved(file, m->dimension) : NULL;
  if (lost)
    return mesh_caution(
        m, 0, NULL, f,
        "the file has no cells for %s %d of its model, so a rigid wall stands in its "
        "place; %s",
        m->dimension == 3 ? "volume" : "surface", lost->tag, cause);
  if (file->version == MSH_2 && file->partition_count == 1)
    return mesh_caution(m, 0, NULL, f,
                        "all the cells are in partition 1, so this may be one file of several");
  return 0;
}
