/* Characters, and the strings that are made of them or of other strings. */
#ifndef L5C_RUNTIME_CHARACTERS_H
#define L5C_RUNTIME_CHARACTERS_H

#include "runtime/lists.h"
#include "runtime/strings.h"

static inline L5Value l5_char_of(double code, L5Site site) {
    if (L5_RARELY(!(code >= 0 && code <= 0x10FFFF && code == (double)(int64_t)code) ||
                  (code >= 0xD800 && code <= 0xDFFF))) {
        l5_fail_with_number(site, "'integer->char' needs a code point, but was given ", code, "");
    }
    return L5_CHAR((int64_t)code);
}

static inline void l5_put_char(L5Value character) {
    l5_put_code((uint32_t)l5_char_code(character));
}

L5_PLAIN static _Noreturn void l5_fail_position(L5Value string, double index, L5Site site) {
    l5_begin_failure(site, "index ");
    l5_put_number(index);
    l5_put(index != floor(index) ? " is not a whole number, for a string of length "
                                 : " is out of range for a string of length ");
    l5_put_number((double)l5_string_length(string));
    l5_end_failure("");
}

static inline L5Value l5_string_ref(L5Value string, double index, L5Site site) {
    if (L5_RARELY(!(index >= 0 && index < (double)l5_string_length(string) &&
                    index == (double)(int64_t)index))) {
        l5_fail_position(string, index, site);
    }
    return L5_CHAR(l5_character(string, (size_t)(int64_t)index));
}

/* Only the classes of characters follow the locale; numbers keep their point. */
L5_PLAIN static wint_t l5_as_wide(int64_t code) {
    static bool has_locale;
    if (!has_locale && setlocale(LC_CTYPE, "C.UTF-8") == NULL) {
        (void)setlocale(LC_CTYPE, "en_US.UTF-8");
    }
    has_locale = true;
    return (wint_t)code;
}

static inline bool l5_is_letter(L5Value character) {
    int64_t code = l5_char_code(character);
    return code < 0x80 ? (code | 0x20) >= 'a' && (code | 0x20) <= 'z'
                       : iswalpha(l5_as_wide(code)) != 0;
}

static inline bool l5_is_blank(L5Value character) {
    int64_t code = l5_char_code(character);
    if (code < 0x80) {
        return code == ' ' || (code >= '\t' && code <= '\r');
    }
    return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) ||
           code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000;
}

static inline L5Value l5_upcase(L5Value character) {
    int64_t code = l5_char_code(character);
    return L5_CHAR(code >= 0x80                 ? (int64_t)towupper(l5_as_wide(code))
                   : code >= 'a' && code <= 'z' ? code - 0x20
                                                : code);
}

static inline L5Value l5_downcase(L5Value character) {
    int64_t code = l5_char_code(character);
    return L5_CHAR(code >= 0x80                 ? (int64_t)towlower(l5_as_wide(code))
                   : code >= 'A' && code <= 'Z' ? code + 0x20
                                                : code);
}

L5_OUT_OF_LINE static L5Value l5_list_to_string(L5Value *roots, L5Value list) {
    size_t length = 0;
    int64_t all_bits = 0;
    for (roots[0] = list; list != L5_NIL; list = l5_pair(list)[1], length++) {
        all_bits |= l5_char_code(l5_pair(list)[0]);
    }
    L5Value string = l5_new_string(roots + 1, length, all_bits >= 0x80);
    list = roots[0];
    for (size_t i = 0; i < length; i++, list = l5_pair(list)[1]) {
        l5_set_character(string, i, (uint32_t)l5_char_code(l5_pair(list)[0]));
    }
    return string;
}

L5_OUT_OF_LINE static L5Value l5_concatenate(L5Value *roots, L5Value list) {
    uint64_t length = 0;
    bool is_wide = false;
    for (roots[0] = list; list != L5_NIL; list = l5_pair(list)[1]) {
        length += (uint64_t)l5_string_length(l5_pair(list)[0]);
        is_wide |= l5_is_wide(l5_pair(list)[0]);
        if (length > SIZE_MAX / 1024) {
            l5_out_of_memory();
        }
    }
    L5Value string = l5_new_string(roots + 1, (size_t)length, is_wide);
    size_t at = 0;
    for (list = roots[0]; list != L5_NIL; list = l5_pair(list)[1]) {
        size_t count = (size_t)l5_string_length(l5_pair(list)[0]);
        l5_copy_characters(string, at, l5_pair(list)[0], 0, count);
        at += count;
    }
    return string;
}

#endif
