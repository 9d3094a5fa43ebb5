/* Lines of standard input, and the command line. */
#ifndef L5C_RUNTIME_INPUT_H
#define L5C_RUNTIME_INPUT_H

#include "runtime/conversion.h"
#include "runtime/lists.h"

/* The bytes from `start` to `end` are read but not yet handed out. */
static struct {
    char *bytes;
    size_t start;
    size_t end;
    size_t capacity;
    bool has_ended;
} l5_input;

L5_PLAIN static void l5_read_more(void) {
    size_t unread = l5_input.end - l5_input.start;
    if (l5_input.start > 0) {
        memmove(l5_input.bytes, l5_input.bytes + l5_input.start, unread);
    }
    if (unread == l5_input.capacity) {
        l5_input.capacity = 2 * unread + (1 << 16);
        l5_input.bytes = l5_resize(l5_input.bytes, l5_input.capacity, 1);
    }
    l5_flush(); /* so that a prompt shows before the wait */
    int64_t count = l5_read(l5_input.bytes + unread, l5_input.capacity - unread);
    if (count < 0) {
        const char *cause = strerror(errno);
        l5_begin_failure(NULL, "cannot read standard input: ");
        l5_end_failure(cause);
    }
    l5_input.start = 0;
    l5_input.end = unread + (size_t)count;
    l5_input.has_ended = count == 0;
}

static inline bool l5_end_of_input(void) {
    if (l5_input.start == l5_input.end && !l5_input.has_ended) {
        l5_read_more();
    }
    return l5_input.start == l5_input.end;
}

L5_OUT_OF_LINE static L5Value l5_read_line(L5Value *roots, L5Site site) {
    if (l5_end_of_input()) {
        l5_fail(site, "'read-line' is past the end of input");
    }
    for (size_t searched = 0;; l5_read_more()) {
        const char *line = l5_input.bytes + l5_input.start;
        size_t unread = l5_input.end - l5_input.start;
        const char *line_feed = memchr(line + searched, '\n', unread - searched);
        if (line_feed != NULL || l5_input.has_ended) {
            size_t length = line_feed != NULL ? (size_t)(line_feed - line) : unread;
            l5_input.start += length + (line_feed != NULL);
            length -= line_feed != NULL && length > 0 && line[length - 1] == '\r';
            return l5_string_of_bytes(roots, line, length);
        }
        searched = unread;
    }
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
