/* An entry is checked again and again, and must find the files that it requires as they were. */
#ifndef L5C_REPL_SNAPSHOT_H
#define L5C_REPL_SNAPSHOT_H

#include "base/file_reader.h"

/* A reader that goes to the disk only once for each path, and keeps the text in `arena`. */
const FileReader *new_snapshot(Arena *arena);

#endif
