/* Counts the allocations of the library and of SuiteSparse, and refuses a chosen one. LAPACKE has
 * none to count, since the library gives it its workspace. */
#ifndef ALLOCATION_HEAP_H
#define ALLOCATION_HEAP_H

#include <stdbool.h>

/* Counts from 0 again. With `refused` 0, none is refused. */
void heap_start(long refused);
long heap_requests(void);
long heap_live(void);
/* After a run that refused nothing: whether an earlier request had the same call stack. */
bool heap_is_repeat(long request);

#endif
