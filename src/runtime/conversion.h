/* Strings to and from numbers and the UTF-8 of the outside world. */
#ifndef L5C_RUNTIME_CONVERSION_H
#define L5C_RUNTIME_CONVERSION_H

#include "runtime/strings.h"

/* Reads one character and steps over it. */
static inline uint32_t l5_decode(const char **cursor, const char *end) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    int more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    bool is_valid = bytes[0] >= 0xC0 && bytes[0] < 0xF8 && more <= end - *cursor;
    uint32_t code = bytes[0] & 0x3FU >> more;
    for (int i = 1; is_valid && i <= more; i++) {
        is_valid = (bytes[i] & 0xC0) == 0x80;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (!is_valid || code < least[more] || code > 0x10FFFF || (code & ~0x7FFU) == 0xD800) {
        return L5_STRAY_BYTE + bytes[0];
    }
    *cursor += more;
    return code;
}

/* `bytes` must lie outside the heap. */
L5_OUT_OF_LINE static L5Value l5_string_of_bytes(L5Value *roots, const char *bytes, size_t count) {
    const char *end = bytes + count;
    size_t length = 0;
    uint32_t all_bits = 0;
    for (const char *cursor = bytes; cursor < end; length++) {
        all_bits |= l5_decode(&cursor, end);
    }
    L5Value string = l5_new_string(roots, length, all_bits >= 0x80);
    for (size_t i = 0; i < length; i++) {
        l5_set_character(string, i, l5_decode(&bytes, end));
    }
    return string;
}

L5_OUT_OF_LINE static L5Value l5_number_to_string(L5Value *roots, double number) {
    char room[L5_NUMBER_TEXT_SIZE];
    const char *text = l5_format_number(number, room);
    size_t length = strlen(text);
    L5Value string = l5_new_string(roots, length, false);
    memcpy(l5_characters(string), text, length);
    return string;
}

/* Reads digits of `width` bits each. Bits past the first 60 matter only for rounding. */
L5_PLAIN static double l5_read_in_radix(const char *digits, const char *end, int width) {
    static const char alphabet[] = "0123456789abcdef";
    uint64_t bits = 0;
    int dropped = 0;
    for (; digits < end; digits++) {
        int letter = *digits >= 'A' ? *digits | 0x20 : *digits;
        const char *found = memchr(alphabet, letter, (size_t)1 << width);
        if (found == NULL) {
            return NAN;
        }
        if (bits >> 60 == 0) {
            bits = bits << width | (uint64_t)(found - alphabet);
        } else {
            bits |= found != alphabet;
            dropped += dropped < 2048 ? width : 0;
        }
    }
    return ldexp((double)bits, dropped);
}

/* Accepts just what the scanner takes for a number, and what a number prints as. */
L5_OUT_OF_LINE static double l5_string_to_number(L5Value string) {
    const char *text = l5_characters(string);
    size_t length = (size_t)l5_string_length(string);
    if (l5_is_wide(string) || length == 0) {
        return NAN;
    }
    size_t signs = text[0] == '-' || text[0] == '+';
    if (length == signs + strlen("Infinity") && strcmp(text + signs, "Infinity") == 0) {
        return text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
    }
    int radix = length > 2 && text[0] == '0' ? text[1] | 0x20 : 0;
    if (radix == 'x' || radix == 'o' || radix == 'b') {
        return l5_read_in_radix(text + 2, text + length, radix == 'x' ? 4 : radix == 'o' ? 3 : 1);
    }
    char *end;
    double number = strtod(text, &end);
    return end == text + length && strspn(text, "0123456789+-.eE") == length ? number : NAN;
}

#endif
