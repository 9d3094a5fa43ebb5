/* Characters in UTF-8 text that may hold invalid bytes. */
#ifndef L5C_BASE_UTF8_H
#define L5C_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

typedef struct Character {
    uint32_t code; /* of an invalid byte, the byte */
    uint32_t size;
    bool is_valid;
} Character;

/* Reads the character at the start of `bytes`, of which there is at least one. */
Character utf8_read(const char *bytes, size_t length);

void utf8_append(Buffer *out, uint32_t code);

static inline bool utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The offset of the first byte that is not ASCII, or `length`. */
size_t ascii_length(const char *bytes, size_t length);

/* The offset of the first invalid byte, or `length`. */
size_t utf8_valid_length(const char *bytes, size_t length);

bool character_is_control(Character character);
/* Spaces beyond ASCII, and the invisible marks that editors leave between words. */
bool character_is_blank(Character character);

/* The columns that a terminal gives it. Right only under guard_run, which sets the locale. */
uint32_t character_width(Character character);

/* Appends text with each control character and invalid byte spelt out, as <U+001B> or <e9>, and
 * with no direction marks. */
void utf8_append_printable(Buffer *out, const char *bytes, size_t length);
const char *utf8_printable(Arena *arena, const char *text);

#endif
