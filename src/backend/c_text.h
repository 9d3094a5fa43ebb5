/* Names, strings and numbers as C spells them. A user's text reaches the C file only through here.
 */
#ifndef L5C_BACKEND_C_TEXT_H
#define L5C_BACKEND_C_TEXT_H

#include "base/buffer.h"

#include <stdint.h>

/* An identifier that recalls `name` and ends in `_`, `family` and `number`. The ending keeps it
 * apart from every other name of the program, the runtime and the C library. */
const char *c_identifier(Arena *arena, const char *name, const char *family, uint32_t number);

/* A literal of these bytes. */
const char *c_bytes(Arena *arena, const char *bytes, size_t size);
const char *c_string(Arena *arena, const char *text);

/* A literal of 32-bit characters, from UTF-8. Sets `length` to their number. */
const char *c_wide_string(Arena *arena, const char *bytes, size_t size, size_t *length);

const char *c_double(Arena *arena, double number);

#endif
