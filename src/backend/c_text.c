#include "backend/c_text.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"

enum {
    LONGEST_STEM = 32,
    FIRST_UNIVERSAL_NAME = 0xA0
};

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/* Lower case only, since the C library's macros include the likes of M_PI_2. */
static char identifier_letter(char letter) {
    if (letter >= 'A' && letter <= 'Z') {
        return (char)(letter - 'A' + 'a');
    }
    return (char)(is_digit(letter) || (letter >= 'a' && letter <= 'z') ? letter : '_');
}

const char *c_identifier(Arena *arena, const char *name, const char *family, uint32_t number) {
    char stem[LONGEST_STEM + 1];
    size_t length = 0;
    for (; *name != '\0' && length < LONGEST_STEM; name++) {
        char letter = identifier_letter(*name);
        bool fits = length == 0 ? letter != '_' && !is_digit(letter)
                                : letter != '_' || stem[length - 1] != '_';
        if (fits) {
            stem[length++] = letter;
        }
    }
    length -= length > 0 && stem[length - 1] == '_';
    stem[length] = '\0';
    return arena_printf(arena, "%s_%s%u", length == 0 ? "x" : stem, family, number);
}

/* A question mark is escaped because two of them may start a trigraph. */
static void put_escaped(Buffer *literal, uint32_t code) {
    if (code == '"' || code == '\\' || code == '?' || code == '\n') {
        buffer_putc(literal, '\\');
        buffer_putc(literal, (char)(code == '\n' ? 'n' : code));
    } else if (code >= ' ' && code <= '~') {
        buffer_putc(literal, (char)code);
    } else {
        buffer_printf(literal, "\\%03o", code);
    }
}

const char *c_bytes(Arena *arena, const char *bytes, size_t size) {
    Buffer literal = {.arena = arena};
    buffer_putc(&literal, '"');
    for (size_t i = 0; i < size; i++) {
        put_escaped(&literal, (unsigned char)bytes[i]);
    }
    buffer_putc(&literal, '"');
    return buffer_text(&literal);
}

const char *c_string(Arena *arena, const char *text) {
    return c_bytes(arena, text, strlen(text));
}

const char *c_wide_string(Arena *arena, const char *bytes, size_t size, size_t *length) {
    Buffer literal = {.arena = arena};
    buffer_puts(&literal, "U\"");
    *length = 0;
    for (size_t at = 0; at < size; ++*length) {
        Character character = utf8_read(bytes + at, size - at);
        uint32_t code = character.code;
        at += character.size;
        if (code < FIRST_UNIVERSAL_NAME) {
            put_escaped(&literal, code);
        } else {
            buffer_printf(&literal, "\\U%08X", code);
        }
    }
    buffer_putc(&literal, '"');
    return buffer_text(&literal);
}

const char *c_double(Arena *arena, double number) {
    if (signbit(number) && !isnan(number)) {
        return arena_printf(arena, "(-%s)", c_double(arena, -number));
    }
    if (!isfinite(number)) {
        return isnan(number) ? "(double)NAN" : "HUGE_VAL";
    }
    if (number < 1e15 && number == floor(number)) {
        return arena_printf(arena, "%lld.0", (long long)number);
    }
    const char *text = arena_printf(arena, "%.15g", number);
    text = strtod(text, NULL) == number ? text : arena_printf(arena, "%.17g", number);
    return strpbrk(text, ".e") != NULL ? text : arena_printf(arena, "%s.0", text);
}
