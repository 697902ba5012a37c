/* The harmonic response of a network, from its condensed matrix with the exact responses. */
#ifndef FORCED_TRANSFER_H
#define FORCED_TRANSFER_H

#include "network/network.h"

enum { MOST_FREQUENCIES = 10000000, MOST_SCATTERING_PORTS = 1000 };

/* A matrix at each frequency. It owns its arrays. */
typedef struct transfer {
  int count, rows, columns;
  cplx *value;
  /* Of a scattering matrix, or else NULL: the power of a wave of unit pressure that enters by each
   * port, area (1 + M)^2 / (rho c), and then of one that leaves by each. */
  double *admittance;
  notes warnings;
} transfer;

static inline cplx *transfer_matrix(const transfer *tr, int index) {
  return tr->value + index * at(0, tr->columns, tr->rows);
}

/* Frequencies are in Hz. The caller frees the result, whatever the status. */
int transfer_forced(network *net, int count, const double *frequency, transfer *tr, fault *f);
/* Each port, cut from what it joined, ends in p = rho c u.n + source. That absorbs the wave that
 * leaves, and sends in a wave of half the source. */
int transfer_scattering(const network *net, int port_count, const char *const *ports, int count,
                        const double *frequency, transfer *tr, fault *f);
void transfer_free(transfer *tr);

#endif
