/* The runtime, as text to put in front of a program. */
#ifndef L5C_BACKEND_RUNTIME_PARTS_H
#define L5C_BACKEND_RUNTIME_PARTS_H

#include "base/buffer.h"

/* Writes just those parts of the runtime that the C code in `sections` needs. */
void write_runtime(Buffer *out, const Buffer *sections, size_t section_count);

#endif
