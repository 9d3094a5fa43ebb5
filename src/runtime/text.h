/* Printing to a string, and to standard error. */
#ifndef L5C_RUNTIME_TEXT_H
#define L5C_RUNTIME_TEXT_H

#include "runtime/conversion.h"

static struct {
    char *bytes;
    size_t count;
    size_t capacity;
} l5_text;

L5_OUT_OF_LINE static void l5_add_text(const char *bytes, size_t count) {
    if (l5_text.count + count >= l5_text.capacity) {
        l5_text.capacity = 2 * (l5_text.count + count) + 64;
        l5_text.bytes = l5_resize(l5_text.bytes, l5_text.capacity, 1);
    }
    memcpy(l5_text.bytes + l5_text.count, bytes, count);
    l5_text.count += count;
}

/* All that is printed from now on goes into a string. This does not nest. */
static inline void l5_begin_text(void) {
    l5_text.count = 0;
    l5_add_text("", 0);
    l5_output.divert = l5_add_text;
}

static inline L5Value l5_end_text(L5Value *roots) {
    l5_output.divert = NULL;
    return l5_string_of_bytes(roots, l5_text.bytes, l5_text.count);
}

/* The string as the text, in UTF-8 and ended by a NUL; or NULL if it holds a NUL itself. */
L5_OUT_OF_LINE static const char *l5_c_string(L5Value string) {
    l5_begin_text();
    l5_put_string(string);
    l5_output.divert = NULL;
    l5_add_text("", 1);
    return strlen(l5_text.bytes) + 1 == l5_text.count ? l5_text.bytes : NULL;
}

L5_PLAIN static void l5_put_error(L5Value string) {
    l5_flush();
    l5_output.is_failing = true;
    l5_put_string(string);
    l5_flush();
    l5_output.is_failing = false;
}

#endif
