/* The reader of saved frames. The checksum is put right first, or nothing would get past it. */
#include "frames/fem/words.h"
#include "use_mesh_frame.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fault f;
  const frame *fr;
  char *bytes = DUPLICATE(char, data, (ptrdiff_t)size);
  if (!bytes) return 0;
  size_t words = size / WORD_BYTES;
  uint64_t checksum = checksum_of(bytes, words ? words - 1 : 0);
  for (size_t i = 0; words > 0 && i < WORD_BYTES; i++)
    bytes[WORD_BYTES * (words - 1) + i] = (char)(checksum >> 8 * i);
  if (!mesh_frame_parse(bytes, size, &fr, &f)) use_mesh_frame(fr);
  free(bytes);
  return 0;
}
