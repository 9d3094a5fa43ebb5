/* Values on their way to and from C functions. `who` is the function's name in L5. */
#ifndef L5C_RUNTIME_FOREIGN_H
#define L5C_RUNTIME_FOREIGN_H

#include "runtime/printing.h"
#include "runtime/text.h"

/* Some systems put an underscore before each name that the linker sees. */
#define L5_SPELLING(word) #word
#define L5_EXPANDED(word) L5_SPELLING(word)
#ifdef __USER_LABEL_PREFIX__
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the two strings are joined */
#define L5_LINKED_AS(name) __asm__(L5_EXPANDED(__USER_LABEL_PREFIX__) name)
#else
#define L5_LINKED_AS(name) __asm__(name)
#endif

/* Keeps what C prints in order with what the program does. */
static inline void l5_share_output(void) {
    l5_output.is_shared = true;
    if (L5_RARELY(l5_output.count > 0)) {
        l5_flush();
    }
}

L5_PLAIN static void l5_blame_foreign(const char *who, const char *text, L5Site site) {
    l5_begin_failure(site, "'");
    l5_put(who);
    l5_put(text);
}

L5_PLAIN static _Noreturn void l5_fail_to_fit(double number, const char *type, const char *who,
                                              L5Site site) {
    l5_blame_foreign(who, "' needs a whole number that fits a C ", site);
    l5_put(type);
    l5_end_refusal(l5_box_number(number));
}

static inline bool l5_fits(double number, size_t bytes) {
    double bound = (double)((uint64_t)1 << (8 * bytes - 1));
    return number >= -bound && number < bound && number == (double)(int64_t)number;
}

static inline int l5_to_int(double number, const char *who, L5Site site) {
    if (L5_RARELY(!l5_fits(number, sizeof(int)))) {
        l5_fail_to_fit(number, "int", who, site);
    }
    return (int)number;
}

static inline long l5_to_long(double number, const char *who, L5Site site) {
    if (L5_RARELY(!l5_fits(number, sizeof(long)))) {
        l5_fail_to_fit(number, "long", who, site);
    }
    return (long)number;
}

static inline double l5_from_long(long whole, const char *who, L5Site site) {
    double number = (double)whole;
    if (L5_RARELY(!l5_fits(number, sizeof whole) || (long)number != whole)) {
        char digits[24];
        (void)snprintf(digits, sizeof digits, "%ld", whole);
        l5_blame_foreign(who, "' gave a long that no number holds exactly: ", site);
        l5_end_failure(digits);
    }
    return number;
}

/* A NaN from C may have bits that, once boxed, would pass for an address. */
static inline double l5_from_double(double number) {
    return L5_RARELY(number != number) ? (double)NAN : number;
}

/* C gets a copy, which takes the place of the one before it. So it may write there, and its result
 * may point there while the collector runs. */
L5_OUT_OF_LINE static char *l5_to_string(char *earlier, L5Value string, const char *who,
                                         L5Site site) {
    const char *bytes = l5_c_string(string);
    if (bytes == NULL) {
        l5_blame_foreign(who, "' needs a string with no NUL character", site);
        l5_end_refusal(string);
    }
    return memcpy(l5_resize(earlier, l5_text.count, 1), bytes, l5_text.count);
}

L5_OUT_OF_LINE static L5Value l5_from_string(L5Value *roots, const char *bytes, const char *who,
                                             L5Site site) {
    if (bytes == NULL) {
        l5_blame_foreign(who, "' gave NULL and not a string", site);
        l5_end_failure("");
    }
    return l5_string_of_bytes(roots, bytes, strlen(bytes));
}

/* A pointer is its two halves as numbers, which the collector leaves alone. */
L5_OUT_OF_LINE static L5Value l5_from_pointer(L5Value *roots, const void *address) {
    uint64_t bits = (uintptr_t)address;
    L5Value *pointer = l5_allocate(roots, 3);
    pointer[0] = L5_HEADER(L5_POINTER, 2);
    pointer[1] = l5_box_number((double)(bits >> 32));
    pointer[2] = l5_box_number((double)(uint32_t)bits);
    return l5_tagged(pointer, L5_TAG_OBJECT);
}

static inline void *l5_to_pointer(L5Value pointer) {
    L5_PROMISED(l5_is_pointer(pointer));
    const L5Value *words = l5_object(pointer);
    return (void *)(uintptr_t)((uint64_t)l5_number(words[1]) << 32 | (uint64_t)l5_number(words[2]));
}

static inline L5Value l5_null_pointer(L5Value *roots) {
    return l5_from_pointer(roots, NULL);
}

static inline bool l5_is_null_pointer(L5Value pointer) {
    return l5_to_pointer(pointer) == NULL;
}

#endif
