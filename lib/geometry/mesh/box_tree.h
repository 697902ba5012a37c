/* Finds the boxes that meet a box. They are halved again and again across their longest extent, so
 * a search takes logarithmic time however strongly the mesh is graded. */
#ifndef MESH_BOX_TREE_H
#define MESH_BOX_TREE_H

#include "base/fault.h"
#include "geometry/mesh/vector3.h"

enum { BOX_TREE_LEAF = 8 }; /* the most items of a branch that is not halved */

typedef struct box_tree {
  int count;
  int *item;
  box3 *bounds; /* of the whole at 1, and of the halves of k at 2 k and 2 k + 1 */
} box_tree;

int box_tree_build(int count, const box3 *boxes, box_tree *tree, fault *f);
/* Visits every item whose box meets the query, and a few of their neighbours. */
void box_tree_search(const box_tree *tree, const box3 *query,
                     void (*visit)(void *context, int item), void *context);
void box_tree_free(box_tree *tree);

#endif
