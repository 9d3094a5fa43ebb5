/* A program's text, and positions in it.
 *
 * A location is two byte offsets. Lines and columns are worked out only when someone asks. The
 * files of a program lie end to end in one text, so an offset also says which file it is in. */
#ifndef L5C_BASE_SOURCE_H
#define L5C_BASE_SOURCE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/utf8.h"
#include "base/vector.h"

/* The bytes from `start` up to, but not including, `end`. */
typedef struct Span {
    uint32_t start;
    uint32_t end;
} Span;

static inline bool span_contains(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

static inline Span span_at(uint32_t offset) {
    return (Span){offset, offset};
}

typedef struct LineIndex LineIndex;
typedef struct FileSet FileSet;

/* UTF-8 with no byte-order mark, perhaps with invalid bytes. Lines end in LF, CRLF or CR. */
typedef struct Source {
    Arena *arena;
    const char *path;
    const char *text; /* with any files before it, and a NUL; the main file's has them all */
    uint32_t start;
    uint32_t length; /* up to the end of this file */
    LineIndex *lines;
    VECTOR(Span) comments; /* in order, once the file is parsed */
    FileSet *files;        /* NULL for a file that is alone */
} Source;

/* A line, and a column in each unit that some reader counts in. All count from 1. */
typedef struct Position {
    uint32_t line;
    uint32_t column; /* on a display, with tab stops every 8 */
    uint32_t byte_column;
    uint32_t utf16_column;
} Position;

/* Copies `path`, but not `text`. */
Source *source_new(Arena *arena, const char *path, const char *text, uint32_t length);

/* Adds a file after all those of `main`, and copies its text. */
Source *source_append(Source *main, const char *path, const char *text, uint32_t length);

/* The file that holds `offset`, among those of `source`. */
Source *source_at(Source *source, uint32_t offset);

/* Of all the files of `source`. */
uint32_t source_total_length(const Source *source);

static inline bool source_holds(const Source *source, uint32_t offset) {
    return source->start <= offset && offset <= source->length;
}

/* Stays quick when asked about every place of one very long line. */
Position source_position(Source *source, uint32_t offset);

/* The text of a line, without its line end; the end of the text, if there is no such line. */
Span source_line(Source *source, uint32_t line);

typedef enum ColumnUnit {
    UNIT_DISPLAY,
    UNIT_UTF16,
} ColumnUnit;

/* The character that covers a column; the end of the line, if that comes first. */
uint32_t source_offset(Source *source, uint32_t line, uint32_t column, ColumnUnit unit);

/* The display column after a character that starts in `column`. */
uint32_t column_after(uint32_t column, Character character);

const char *source_text(const Source *source, Span span);

void source_sort_comments(Source *source);
/* The text on one line with its spacing made plain and no comments, and cut to about `most`
 * characters. */
const char *source_excerpt(const Source *source, Span span, uint32_t most);

#endif
