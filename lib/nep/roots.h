/* The zeros of an analytic function in a rectangle, from its logarithm alone. The argument
 * principle counts them and gives their centroid. From there a rational iteration finds one, which
 * is divided out. Where that fails the rectangle is split. The search is complete when a fresh
 * count, with all the zeros found divided out, comes to nothing. */
#ifndef NEP_ROOTS_H
#define NEP_ROOTS_H

#include "base/product.h"
#include "base/progress.h"
#include "nep/operator.h"

typedef struct analytic {
  /* Logarithms of the function, on any branch, at two close points. */
  int (*logarithms)(void *context, const cplx s[2], cplx value[2], fault *f);
  void *context;
} analytic;

/* The determinant of a problem, whose zeros are its eigenvalues. It borrows the problem. */
analytic nep_determinant(nep *t);

typedef struct box {
  double left, right, bottom, top;
} box;

typedef struct root {
  cplx s;
  int multiplicity;
  double reach; /* its zeros, and those of any earlier root this near, form one cluster */
} root;

/* The contour of a box as one count walked it. Its nodes resolve that function, so they also serve
 * to count a like one: where the ratio of the two is smooth, one value at each node is enough. It
 * starts as {0}, and the caller frees `node`. */
typedef struct outline_node {
  cplx s;
  cplx value;  /* ln f with the known zeros divided out, unwrapped along the contour */
  cplx moment; /* the integral of s d ln f from the node before */
} outline_node;

typedef struct outline {
  box box;
  int count, capacity; /* the last node is the first again; there are none if the count failed */
  outline_node *node;
} outline;

/* The samples that contours have taken, for later ones along the same lines: parts of a box share
 * its edges and each other's. It starts as {0}, and the caller frees `sample`. */
typedef struct sample_store {
  int count, capacity;
  struct stored_sample *sample;
} sample_store;

/* Starts with its function, its scale and zeros elsewhere. The caller frees `root`. */
typedef struct root_search {
  analytic function;
  double scale; /* the largest |s| of interest */
  progress progress;
  double done; /* the fraction of the zeros found */
  root *root;  /* divided out so far; some may lie outside the rectangle */
  int count, capacity;
  bool complete;
  sample_store *store; /* or NULL */
  /* The caller may set these, with f at each node, to speed the counts of the outline's box. */
  const outline *outline;
  const product *on_outline;
} root_search;

static inline bool box_holds(box b, cplx s) {
  return creal(s) >= b.left && creal(s) <= b.right && cimag(s) >= b.bottom && cimag(s) <= b.top;
}

/* What distances near s are relative to. */
static inline double roots_size_at(const root_search *search, cplx s) {
  return fmax(cabs(s), 1e-6 * search->scale);
}

static inline int roots_report(const root_search *search, fault *f) {
  return progress_report(search->progress, "finding modes", search->done, f);
}

int roots_add(root_search *search, root r, fault *f);

/* ln f and f'/f at s, with the known zeros divided out. The slope is a difference over `step`. */
typedef struct log_sample {
  cplx s, value, slope;
} log_sample;

int roots_sample(const root_search *search, cplx s, double step, log_sample *sample, fault *f);

/* The unknown zeros in a box, and their sum. The count is not `valid` if a zero lies on an edge, or
 * the function is lost in rounding there. */
typedef struct tally {
  bool valid;
  int count;
  cplx sum;
} tally;

int roots_count(const root_search *search, box b, tally *result, fault *f);

int roots_outline(const root_search *search, box b, outline *made, fault *f);

/* Finds the zeros in a box whose count is valid, and sets search->complete. */
int roots_find(root_search *search, box b, tally counted, fault *f);

/* Returns root k with the earlier ones in its reach, whose own multiplicities become 0. */
root roots_take_cluster(root_search *search, int k);

#endif
