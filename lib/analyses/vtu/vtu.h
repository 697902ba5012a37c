/* Mode shapes as a VTK unstructured grid, in XML with arrays in base 64. Each mode n, from 1, has
 * the point data mode<n>_pressure_{real,imag,abs} and mode<n>_velocity_{real,imag}. The field data
 * hold the frequencies and growth rates, and the subdomain's name. */
#ifndef VTU_VTU_H
#define VTU_VTU_H

#include "analyses/modes/spectrum.h"

/* Writes subdomain number `index`, atomically. */
/* With `whole`, each later copy of a mesh is one more piece. */
int vtu_write_modes(const spectrum *sp, int index, bool whole, const char *path, fault *f);

#endif
