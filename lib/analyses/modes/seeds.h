/* Where T is costly, most modes are found far sooner by refining those of the subdomain that makes
 * it so. They are divided out of the search, whose count then shows whether any is left. */
#ifndef MODES_SEEDS_H
#define MODES_SEEDS_H

#include "nep/roots.h"
#include "network/network.h"

/* `t` is the network's condensed matrix. */
int seeds_find(const network *net, nep *t, box contour, root_search *search, fault *f);

#endif
