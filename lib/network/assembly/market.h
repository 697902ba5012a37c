/* Sparse matrices as Matrix Market files: coordinate, real, general, with every digit kept. */
#ifndef ASSEMBLY_MARKET_H
#define ASSEMBLY_MARKET_H

#include "base/linalg/sparse.h"

/* `comment` is one line of text. */
int market_write(const sparse *a, const char *comment, const char *path, fault *f);

#endif
