/* A program's text, and positions in it.
 *
 * A location is two byte offsets. Lines and columns are worked out only when someone asks. */
#ifndef L5C_BASE_SOURCE_H
#define L5C_BASE_SOURCE_H

#include <stdint.h>

#include "base/arena.h"

/* The bytes from `start` up to, but not including, `end`. */
typedef struct Span {
    uint32_t start;
    uint32_t end;
} Span;

typedef struct LineIndex LineIndex;

/* UTF-8 with no byte-order mark, perhaps with invalid bytes. Lines end in LF, CRLF or CR. */
typedef struct Source {
    Arena *arena;
    const char *path;
    const char *text; /* followed by two NULs, as Flex wants */
    uint32_t length;
    LineIndex *lines;
} Source;

/* Both count from 1. The column is a display column, with tab stops every 8. */
typedef struct Position {
    uint32_t line;
    uint32_t column;
} Position;

/* Copies `path` and `text`. */
Source *source_new(Arena *arena, const char *path, const char *text, uint32_t length);

/* Stays quick when asked about every place of one very long line. */
Position source_position(Source *source, uint32_t offset);

/* The text of a line, without its line end. */
Span source_line(Source *source, uint32_t line);

#endif
