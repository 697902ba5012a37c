/* What is costly to compute for a model: families of functions, each with its frequency. They are
 * immutable, and shared by the bases and saved frames that use them. */
#ifndef FEM_FAMILY_H
#define FEM_FAMILY_H

#include "frames/fem/matrices.h"

/* A load of unit norm is known by a few sums of its entries with fixed random weights. Unlike a
 * hash, these survive the rounding of another machine. */
enum { MARK_SIZE = 4 };

/* What responses were made for. */
typedef struct purpose {
  double band, tolerance;
  int size; /* as in a basis_request */
  bool rigid_only;
  int loads;
  double *mark; /* MARK_SIZE x loads */
} purpose;

typedef struct family {
  refcount owners;
  uint64_t key; /* of the opening */
  int rows, count;
  double *omega; /* rising */
  double *shape; /* rows x count: on the unknowns, or in a survey the traces on the loads */
  double reach;  /* of modes: the lowest frequency that is not among them */
  /* Of responses and surveys. */
  purpose purpose;
  int modes; /* the rigid-wall modes that go before the responses */
  double accuracy;
} family;

/* A zeroed family with one owner and a copy of the purpose, if any; NULL without memory. */
family *family_new(uint64_t key, int rows, int count, const purpose *aim);
const family *family_retain(const family *set);
void family_release(const family *set);

/* The lowest frequency that the first `kept` of these modes leave out. */
static inline double family_floor(const family *modes, int kept) {
  return kept < modes->count ? modes->omega[kept] : modes->reach;
}

/* The load with this mark, or -1. */
int purpose_find(const purpose *aim, const double *mark);
/* What was made for the first is at least as good as what would be made for the second. */
bool purpose_covers(const purpose *made, const purpose *wanted);

enum { RIGID_MODES, RELEASE_MODES, RESPONSES, SURVEY, FAMILY_KINDS };

/* The work done for one basis. Any part may be NULL, but responses come with their rigid modes. */
typedef struct fem_work {
  const family *family[FAMILY_KINDS];
  const matrices *matrices;
} fem_work;

fem_work work_share(const fem_work *work);
/* Retains the family in place of the one of that kind. */
void work_set(fem_work *work, int kind, const family *set);
void work_free(fem_work *work);

#endif
