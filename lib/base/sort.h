/* Sorting of doubles, and of structs by a double that is their first member. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stdlib.h>

static inline int compare_leading_double(const void *first, const void *second) {
  double x = *(const double *)first, y = *(const double *)second;
  return (x > y) - (x < y);
}

#define SORT_RISING(array, count)                                                                  \
  qsort(array, (size_t)(count), sizeof *(array), compare_leading_double)

#endif
