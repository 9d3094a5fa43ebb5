/* Lines of input, and the command line. */
#ifndef L5C_RUNTIME_INPUT_H
#define L5C_RUNTIME_INPUT_H

#include "runtime/conversion.h"
#include "runtime/lists.h"

/* The bytes from `start` to `end` are read but not yet handed out. */
typedef struct {
    char *bytes;
    size_t start;
    size_t end;
    size_t capacity;
    bool has_ended;
    int file;
    void (*fail)(int error); /* does not return; NULL for standard input */
} L5Reader;

static L5Reader l5_input;

L5_PLAIN static void l5_read_more(L5Reader *reader) {
    size_t unread = reader->end - reader->start;
    if (reader->start > 0) {
        memmove(reader->bytes, reader->bytes + reader->start, unread);
    }
    if (unread == reader->capacity) {
        reader->capacity = 2 * unread + (1 << 16);
        reader->bytes = l5_resize(reader->bytes, reader->capacity, 1);
    }
    reader->start = 0;
    reader->end = unread;
    l5_flush(); /* so that a prompt shows before the wait */
    int64_t count = l5_read(reader->file, reader->bytes + unread, reader->capacity - unread);
    if (count < 0 && reader->fail != NULL) {
        reader->fail(errno);
    }
    if (count < 0) {
        const char *cause = strerror(errno);
        l5_begin_failure(NULL, "cannot read standard input: ");
        l5_end_failure(cause);
    }
    reader->end += (size_t)count;
    reader->has_ended = count == 0;
}

static inline bool l5_is_exhausted(L5Reader *reader) {
    if (reader->start == reader->end && !reader->has_ended) {
        l5_read_more(reader);
    }
    return reader->start == reader->end;
}

L5_OUT_OF_LINE static L5Value l5_next_line(L5Value *roots, L5Reader *reader, L5Site site) {
    if (l5_is_exhausted(reader)) {
        l5_fail(site, "'read-line' is past the end of input");
    }
    for (size_t searched = 0;; l5_read_more(reader)) {
        const char *line = reader->bytes + reader->start;
        size_t unread = reader->end - reader->start;
        const char *line_feed = memchr(line + searched, '\n', unread - searched);
        if (line_feed != NULL || reader->has_ended) {
            size_t length = line_feed != NULL ? (size_t)(line_feed - line) : unread;
            reader->start += length + (line_feed != NULL);
            length -= line_feed != NULL && length > 0 && line[length - 1] == '\r';
            return l5_string_of_bytes(roots, line, length);
        }
        searched = unread;
    }
}

static inline bool l5_end_of_input(void) {
    return l5_is_exhausted(&l5_input);
}

static inline L5Value l5_read_line(L5Value *roots, L5Site site) {
    return l5_next_line(roots, &l5_input, site);
}

L5_PLAIN static L5Value l5_command_line(L5Value *roots) {
    roots[0] = L5_NIL;
    for (char **argument = l5_program.arguments; *argument != NULL; argument++) {
        roots[1] = l5_string_of_bytes(roots + 1, *argument, strlen(*argument));
        L5Value *pair = l5_allocate(roots + 2, 2);
        pair[0] = roots[1];
        roots[0] = l5_link(pair, 1, roots[0]);
    }
    return l5_reverse(roots, roots[0]);
}

#endif
