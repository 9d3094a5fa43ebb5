/* Text built piece by piece in an arena. Start one with `Buffer text = {.arena = arena};`. */
#ifndef L5C_BASE_BUFFER_H
#define L5C_BASE_BUFFER_H

#include "base/arena.h"

typedef struct Buffer {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_puts(Buffer *buffer, const char *text);
void buffer_putc(Buffer *buffer, char byte);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) VPRINTF_LIKE(2);

/* The text so far, ended by a NUL. It is valid until the buffer next changes. */
char *buffer_text(Buffer *buffer);

#endif
