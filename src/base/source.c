/* The index holds the position at the start of each line, and at intervals along a long one. */
#include "base/source.h"

#include <stdlib.h>
#include <string.h>

enum {
    TAB_WIDTH = 8,
    BYTES_BETWEEN_LANDMARKS = 128,
};

typedef struct Landmark {
    uint32_t offset;
    Position position;
} Landmark;

struct LineIndex {
    VECTOR(Landmark) landmarks;
    VECTOR(Span) lines;
};

struct FileSet {
    VECTOR(Source *) sources;
    char *text;
    size_t capacity;
};

Source *source_new(Arena *arena, const char *path, const char *text, uint32_t length) {
    Source *source = ARENA_NEW(arena, Source);
    *source = (Source){.arena = arena,
                       .path = arena_copy(arena, path, strlen(path)),
                       .text = text,
                       .length = length};
    return source;
}

uint32_t source_total_length(const Source *source) {
    return source->files != NULL ? VECTOR_LAST(&source->files->sources)->length : source->length;
}

Source *source_append(Source *main, const char *path, const char *text, uint32_t length) {
    Arena *arena = main->arena;
    if (main->files == NULL) {
        main->files = ARENA_NEW(arena, FileSet);
        VECTOR_PUSH(arena, &main->files->sources, main);
    }
    FileSet *files = main->files;
    uint32_t start = source_total_length(main) + 1;
    size_t size = (size_t)start + length + 1;
    if (size > files->capacity) {
        files->capacity = size + size / 2;
        files->text = memcpy(arena_alloc(arena, files->capacity), main->text, start);
        main->text = files->text;
    }
    memcpy(files->text + start, text, length);
    Source *source = source_new(arena, path, files->text, start + length);
    source->start = start;
    source->files = files;
    VECTOR_PUSH(arena, &files->sources, source);
    return source;
}

static int compare_with_file(const void *key, const void *element) {
    uint32_t offset = *(const uint32_t *)key;
    const Source *file = *(Source *const *)element;
    return offset < file->start ? -1 : offset > file->length;
}

Source *source_at(Source *source, uint32_t offset) {
    const FileSet *files = source_holds(source, offset) ? NULL : source->files;
    Source **found = files == NULL ? NULL
                                   : bsearch(&offset, files->sources.items, files->sources.count,
                                             sizeof(Source *), compare_with_file);
    return found != NULL ? *found : source;
}

uint32_t column_after(uint32_t column, Character character) {
    return character.code == '\t' ? column + TAB_WIDTH - (column - 1) % TAB_WIDTH
                                  : column + character_width(character);
}

/* Moves along a line, to the first character that starts at or after `offset`. */
static Landmark advance(const Source *source, Landmark at, uint32_t offset) {
    while (at.offset < offset) {
        Character character = utf8_read(source->text + at.offset, source->length - at.offset);
        at.offset += character.size;
        at.position.column = column_after(at.position.column, character);
        at.position.byte_column += character.size;
        at.position.utf16_column += character.size == 4 ? 2 : 1;
    }
    return at;
}

static void index_line(Source *source, LineIndex *index, Span line) {
    VECTOR_PUSH(source->arena, &index->lines, line);
    Landmark at = {line.start, {index->lines.count, 1, 1, 1}};
    VECTOR_PUSH(source->arena, &index->landmarks, at);
    while (at.offset + BYTES_BETWEEN_LANDMARKS < line.end) {
        at = advance(source, at, at.offset + BYTES_BETWEEN_LANDMARKS);
        VECTOR_PUSH(source->arena, &index->landmarks, at);
    }
}

static const LineIndex *index_of(Source *source) {
    if (source->lines == NULL) {
        LineIndex *index = ARENA_NEW(source->arena, LineIndex);
        const char *text = source->text;
        for (uint32_t start = source->start; start <= source->length;) {
            uint32_t end = start;
            while (end < source->length && text[end] != '\n' && text[end] != '\r') {
                end++;
            }
            index_line(source, index, (Span){start, end});
            start = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }
        source->lines = index;
    }
    return source->lines;
}

Position source_position(Source *source, uint32_t offset) {
    source = source_at(source, offset);
    const LineIndex *index = index_of(source);
    uint32_t low = 0;
    for (uint32_t high = index->landmarks.count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(index->landmarks.items[middle].offset <= offset ? &low : &high) = middle;
    }
    uint32_t end = offset < source->length ? offset : source->length;
    return advance(source, index->landmarks.items[low], end).position;
}

Span source_line(Source *source, uint32_t line) {
    const LineIndex *index = index_of(source);
    return line - 1 < index->lines.count ? index->lines.items[line - 1] : span_at(source->length);
}

uint32_t source_offset(Source *source, uint32_t line, uint32_t column, ColumnUnit unit) {
    Span span = source_line(source, line);
    Landmark at = {span.start, {line, 1, 1, 1}};
    while (at.offset < span.end) {
        Landmark next = advance(source, at, at.offset + 1);
        if ((unit == UNIT_DISPLAY ? next.position.column : next.position.utf16_column) > column) {
            break;
        }
        at = next;
    }
    return at.offset;
}

static const char *whole_text(const Source *source) {
    return source->files != NULL ? source->files->text : source->text;
}

const char *source_text(const Source *source, Span span) {
    return arena_copy(source->arena, whole_text(source) + span.start, span.end - span.start);
}

static int compare_starts(const void *left, const void *right) {
    uint32_t first = ((const Span *)left)->start;
    uint32_t second = ((const Span *)right)->start;
    return (first > second) - (first < second);
}

void source_sort_comments(Source *source) {
    if (source->comments.count > 1) {
        qsort(source->comments.items, source->comments.count, sizeof(Span), compare_starts);
    }
}

/* The size of the comment that starts at `offset`, or 0. */
static uint32_t comment_size(const Source *source, uint32_t offset) {
    const Source *file = source_at((Source *)source, offset);
    const Span *found = file->comments.count == 0
                            ? NULL
                            : bsearch(&(Span){offset, offset}, file->comments.items,
                                      file->comments.count, sizeof(Span), compare_starts);
    return found != NULL ? found->end - found->start : 0;
}

const char *source_excerpt(const Source *source, Span span, uint32_t most) {
    Buffer out = {.arena = source->arena};
    const char *text = whole_text(source);
    bool is_after_space = false;
    uint32_t at = span.start;
    for (uint32_t count = 0; at < span.end && count < most;) {
        Character character = utf8_read(text + at, span.end - at);
        uint32_t comment = at > span.start ? comment_size(source, at) : 0;
        bool is_space = comment > 0 || character.code <= ' ' || character_is_blank(character);
        if (!is_space) {
            buffer_append(&out, text + at, character.size);
        } else if (!is_after_space) {
            buffer_putc(&out, ' ');
        }
        count += !(is_space && is_after_space);
        is_after_space = is_space;
        at += comment > 0 ? comment : character.size;
    }
    buffer_puts(&out, at < span.end ? "..." : "");
    return buffer_text(&out);
}
