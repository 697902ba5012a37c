/* Saved frames. A file is a list of words (fem/words.h):
 *     the signature "THFFRAME", the version, and the count and the checksum of the model's words;
 *     the model: the order, the mesh with its groups, and the gas; in version 2, also the mesh's
 *         added nodes and cautions;
 *     the uniform gas as it was last set;
 *     each kind of family, after a word that says whether it is there;
 *     the checksum of all the words before it. */
#ifndef FEM_SAVED_H
#define FEM_SAVED_H

#include "frames/fem/mesh_frame.h"

#define SAVED_MOST_BYTES ((size_t)(SIZE_MAX > 64000000000U ? 64000000000U : SIZE_MAX / 2))

typedef struct saved_frame {
  const fem_model *model;
  uint64_t fingerprint;
  gas gas; /* if the model's is uniform */
  fem_work work;
} saved_frame;

/* The checksum of the model's words. */
uint64_t saved_fingerprint(const fem_model *model);
int saved_write(const char *path, const mesh_frame *fr, const fem_work *work, fault *f);
/* The caller releases the model and frees the work. */
int saved_parse(const char *bytes, size_t size, saved_frame *saved, fault *f);
/* The work in a cache. It stays empty if there is no file, or if the file is of another model. One
 * that cannot be read, or is no saved frame at all, gives FAULT_FILE and must not be replaced. */
int saved_read_cache(const char *path, const mesh_frame *fr, fem_work *work, fault *f);

#endif
