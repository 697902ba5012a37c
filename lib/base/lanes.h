/* Four doubles handled as one, at any alignment, for loops that compilers will not vectorise. */
#ifndef BASE_LANES_H
#define BASE_LANES_H

enum { LANES = 4 };
typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

#define LANES_AT(pointer) (*(lanes *)(pointer))

static inline int padded(int count) { return (count + LANES - 1) / LANES * LANES; }

#endif
