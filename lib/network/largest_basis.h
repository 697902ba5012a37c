/* The room that the amplitudes of any one subdomain of a prepared network need. */
#ifndef NETWORK_LARGEST_BASIS_H
#define NETWORK_LARGEST_BASIS_H

#include "network/network.h"

static inline int network_largest_basis(const network *net) {
  int largest = 0;
  for (int k = 0; k < net->subdomain_count; k++)
    largest = imax(largest, net->subdomain[k].basis->size);
  return largest;
}

#endif
