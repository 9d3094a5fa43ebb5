#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 64
};

/* Makes room for `length` more bytes and a NUL, and returns where they go. */
static char *reserve(Buffer *buffer, size_t length) {
    size_t needed = buffer->length + length + 1;
    if (needed > buffer->capacity) {
        size_t capacity = buffer->capacity == 0 ? FIRST_CAPACITY : buffer->capacity * 2;
        capacity = capacity < needed ? needed : capacity;
        buffer->bytes = arena_grow(buffer->arena, buffer->bytes, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    return buffer->bytes + buffer->length;
}

void buffer_append(Buffer *buffer, const char *bytes, size_t length) {
    if (length > 0) {
        memcpy(reserve(buffer, length), bytes, length);
        buffer->length += length;
    }
}

void buffer_puts(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_putc(Buffer *buffer, char byte) {
    *reserve(buffer, 1) = byte;
    buffer->length++;
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list first_try;
    va_copy(first_try, arguments);
    char *end = reserve(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    int length = vsnprintf(end, room, format, first_try);
    va_end(first_try);
    if (length < 0) {
        arena_exhausted(buffer->arena);
    }
    if ((size_t)length >= room) {
        (void)vsnprintf(reserve(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    }
    buffer->length += (size_t)length;
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

char *buffer_text(Buffer *buffer) {
    *reserve(buffer, 0) = '\0';
    return buffer->bytes;
}
