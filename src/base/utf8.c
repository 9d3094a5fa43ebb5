#include "base/utf8.h"

#include <string.h>
#include <wchar.h>

Character utf8_read(const char *bytes, size_t length) {
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    uint32_t lead = (unsigned char)bytes[0];
    Character alone = {lead, 1, lead < 0x80};
    uint32_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || size > length) {
        return alone;
    }
    uint32_t code = lead & (0x7FU >> size);
    for (uint32_t i = 1; i < size; i++) {
        if (!utf8_is_continuation(bytes[i])) {
            return alone;
        }
        code = code << 6 | ((unsigned char)bytes[i] & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[size] || code > 0x10FFFF || is_surrogate ? alone
                                                                 : (Character){code, size, true};
}

size_t ascii_length(const char *bytes, size_t length) {
    size_t at = 0;
    for (uint64_t words[4]; length - at >= sizeof words; at += sizeof words) {
        memcpy(words, bytes + at, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) {
            break;
        }
    }
    while (at < length && (unsigned char)bytes[at] < 0x80) {
        at++;
    }
    return at;
}

size_t utf8_valid_length(const char *bytes, size_t length) {
    size_t at = 0;
    while (at < length) {
        Character character = utf8_read(bytes + at, length - at);
        if (!character.is_valid) {
            break;
        }
        at += character.size;
    }
    return at;
}

static bool is_within(Character character, uint32_t first, uint32_t last) {
    return character.is_valid && character.code >= first && character.code <= last;
}

bool character_is_control(Character character) {
    return is_within(character, 0, 0x1F) || is_within(character, 0x7F, 0x9F) ||
           is_within(character, 0x2028, 0x2029);
}

static bool character_is_direction_mark(Character character) {
    return is_within(character, 0x061C, 0x061C) || is_within(character, 0x200E, 0x200F) ||
           is_within(character, 0x202A, 0x202E) || is_within(character, 0x2066, 0x2069);
}

bool character_is_blank(Character character) {
    static const uint32_t ranges[][2] = {{0x85, 0x85},     {0xA0, 0xA0},     {0x1680, 0x1680},
                                         {0x2000, 0x200B}, {0x2028, 0x202F}, {0x205F, 0x2060},
                                         {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (is_within(character, ranges[i][0], ranges[i][1])) {
            return true;
        }
    }
    return character_is_direction_mark(character);
}

uint32_t character_width(Character character) {
    if (character.size == 1) {
        return 1;
    }
    int width = character_is_direction_mark(character) ? 0 : wcwidth((wchar_t)character.code);
    return width < 0 ? 1 : (uint32_t)width;
}

void utf8_append_printable(Buffer *out, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        Character character = utf8_read(bytes + at, length - at);
        if (!character.is_valid) {
            buffer_printf(out, "<%02x>", (unsigned)character.code);
        } else if (character_is_control(character)) {
            buffer_printf(out, "<U+%04X>", (unsigned)character.code);
        } else if (!character_is_direction_mark(character)) {
            buffer_append(out, bytes + at, character.size);
        }
        at += character.size;
    }
}

const char *utf8_printable(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    utf8_append_printable(&out, text, strlen(text));
    return buffer_text(&out);
}

void utf8_append(Buffer *out, uint32_t code) {
    int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_putc(out, (char)(more == 0 ? code : 0xFF80U >> more | code >> 6 * more));
    while (more-- > 0) {
        buffer_putc(out, (char)(0x80 | (code >> 6 * more & 0x3F)));
    }
}
