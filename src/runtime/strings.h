/* Strings: a header, then characters of one width, so that any position is found at once.
 *
 * A string is narrow exactly when it is all ASCII, so equal strings have equal bytes. */
#ifndef L5C_RUNTIME_STRINGS_H
#define L5C_RUNTIME_STRINGS_H

#include "runtime/collector.h"
#include "runtime/number_format.h"

/* The type and the headers of the strings that a program starts with. */
#define L5_STRING(Character, room)                                                                 \
    struct {                                                                                       \
        _Alignas(8) L5Value header;                                                                \
        Character characters[room];                                                                \
    }
#define L5_NARROW(length) L5_HEADER(L5_NARROW_STRING, length)
#define L5_WIDE(length) L5_HEADER(L5_WIDE_STRING, length)

/* A byte of input that is not UTF-8 becomes this surrogate plus the byte, and is written back as
 * the byte that it was. */
#define L5_STRAY_BYTE 0xDC00U

static inline int64_t l5_string_length(L5Value string) {
    L5_PROMISED(l5_is_string(string));
    return (int64_t)l5_size(l5_object(string)[0]);
}

static inline bool l5_is_wide(L5Value string) {
    L5_PROMISED(l5_is_string(string));
    return l5_layout(l5_object(string)[0]) == L5_WIDE_STRING;
}

static inline char *l5_characters(L5Value string) {
    return (char *)(l5_object(string) + 1);
}

static inline size_t l5_string_bytes(L5Value string) {
    return (size_t)l5_string_length(string) * (l5_is_wide(string) ? sizeof(uint32_t) : 1);
}

static inline uint32_t l5_character(L5Value string, size_t index) {
    if (!l5_is_wide(string)) {
        return (unsigned char)l5_characters(string)[index];
    }
    uint32_t character;
    memcpy(&character, l5_characters(string) + index * sizeof character, sizeof character);
    return character;
}

static inline void l5_set_character(L5Value string, size_t index, uint32_t character) {
    if (l5_is_wide(string)) {
        memcpy(l5_characters(string) + index * sizeof character, &character, sizeof character);
    } else {
        l5_characters(string)[index] = (char)character;
    }
}

L5_OUT_OF_LINE static void l5_put_code(uint32_t code) {
    bool is_byte = code < 0x80 || (code & ~0xFFU) == L5_STRAY_BYTE;
    size_t count = is_byte ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    char bytes[4];
    for (size_t k = count - 1; k > 0; k--, code >>= 6) {
        bytes[k] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(is_byte ? code : 0xF00U >> count | code);
    l5_put_bytes(bytes, count);
}

L5_OUT_OF_LINE static void l5_put_string(L5Value string) {
    size_t length = (size_t)l5_string_length(string);
    if (!l5_is_wide(string)) {
        l5_put_bytes(l5_characters(string), length);
        return;
    }
    for (size_t i = 0; i < length; i++) {
        l5_put_code(l5_character(string, i));
    }
}

/* Eight bytes, of which the first is the highest. Zeros pad the last word of a string. */
static inline uint64_t l5_string_word(L5Value string, size_t start) {
    const unsigned char *at = (const unsigned char *)l5_characters(string) + start;
    return (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
           (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
           (uint64_t)at[6] << 8 | at[7];
}

static inline bool l5_same_string(L5Value a, L5Value b) {
    if (l5_object(a)[0] != l5_object(b)[0] || l5_string_word(a, 0) != l5_string_word(b, 0)) {
        return false;
    }
    return l5_string_bytes(a) <= sizeof(uint64_t) ||
           memcmp(l5_characters(a), l5_characters(b), l5_string_bytes(a)) == 0;
}

L5_OUT_OF_LINE static bool l5_any_string_less(L5Value a, L5Value b) {
    size_t a_length = (size_t)l5_string_length(a);
    size_t b_length = (size_t)l5_string_length(b);
    for (size_t i = 0; i < a_length && i < b_length; i++) {
        if (l5_character(a, i) != l5_character(b, i)) {
            return l5_character(a, i) < l5_character(b, i);
        }
    }
    return a_length < b_length;
}

static inline bool l5_string_less(L5Value a, L5Value b) {
    if (L5_RARELY(l5_is_wide(a) || l5_is_wide(b))) {
        return l5_any_string_less(a, b);
    }
    size_t a_length = (size_t)l5_string_length(a);
    size_t b_length = (size_t)l5_string_length(b);
    size_t shared = a_length < b_length ? a_length : b_length;
    for (size_t i = 0; i <= shared; i += sizeof(uint64_t)) {
        if (l5_string_word(a, i) != l5_string_word(b, i)) {
            return l5_string_word(a, i) < l5_string_word(b, i);
        }
    }
    return a_length < b_length;
}

static inline L5Value l5_new_string(L5Value *roots, size_t length, bool is_wide) {
    L5Value header = L5_HEADER(is_wide ? L5_WIDE_STRING : L5_NARROW_STRING, length);
    size_t words = l5_string_words(header);
    L5Value *string = l5_heap_lacks(words) ? l5_allocate(roots, words) : l5_take(words);
    string[0] = header;
    string[words - 1] = 0;
    return l5_tagged(string, L5_TAG_OBJECT);
}

static inline void l5_copy_characters(L5Value to, size_t at, L5Value from, size_t start,
                                      size_t count) {
    if (count > 4 && l5_is_wide(to) == l5_is_wide(from)) {
        size_t width = l5_is_wide(to) ? sizeof(uint32_t) : 1;
        memcpy(l5_characters(to) + at * width, l5_characters(from) + start * width, count * width);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        l5_set_character(to, at + i, l5_character(from, start + i));
    }
}

L5_OUT_OF_LINE static L5Value l5_string_append(L5Value *roots, L5Value front, L5Value back) {
    size_t front_length = (size_t)l5_string_length(front);
    size_t back_length = (size_t)l5_string_length(back);
    roots[0] = front;
    roots[1] = back;
    L5Value both =
        l5_new_string(roots + 2, front_length + back_length, l5_is_wide(front) || l5_is_wide(back));
    l5_copy_characters(both, 0, roots[0], 0, front_length);
    l5_copy_characters(both, front_length, roots[1], 0, back_length);
    return both;
}

L5_PLAIN static _Noreturn void l5_fail_substring(double start, double end, double length,
                                                 L5Site site) {
    l5_begin_failure(site, "'substring' from ");
    l5_put_number(start);
    l5_put(" to ");
    l5_put_number(end);
    if (start != floor(start) || end != floor(end)) {
        l5_end_failure(" needs whole numbers");
    }
    l5_put(" is out of range for a string of length ");
    l5_put_number(length);
    l5_end_failure("");
}

L5_OUT_OF_LINE static L5Value l5_any_substring(L5Value *roots, L5Value string, double start,
                                               double end, L5Site site) {
    double length = (double)l5_string_length(string);
    if (!(start >= 0 && start <= end && end <= length && start == (double)(int64_t)start &&
          end == (double)(int64_t)end)) {
        l5_fail_substring(start, end, length, site);
    }
    size_t first = (size_t)(int64_t)start;
    size_t count = (size_t)(int64_t)end - first;
    bool is_wide = false;
    for (size_t i = 0; l5_is_wide(string) && i < count && !is_wide; i++) {
        is_wide = l5_character(string, first + i) >= 0x80;
    }
    roots[0] = string;
    L5Value part = l5_new_string(roots + 1, count, is_wide);
    l5_copy_characters(part, 0, roots[0], first, count);
    return part;
}

/* Programs that scan text take one character at a time. */
static inline L5Value l5_substring(L5Value *roots, L5Value string, double start, double end,
                                   L5Site site) {
    if (!(start >= 0 && end == start + 1 && end <= (double)l5_string_length(string) &&
          start == (double)(int64_t)start) ||
        l5_is_wide(string) || l5_heap_lacks(2)) {
        return l5_any_substring(roots, string, start, end, site);
    }
    L5Value part = l5_new(L5_NARROW(1), 1, L5_TAG_OBJECT);
    l5_object(part)[1] = 0;
    l5_characters(part)[0] = l5_characters(string)[(int64_t)start];
    return part;
}

#endif
