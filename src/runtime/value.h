/* NaN-boxing: one 64-bit word holds any value.
 *
 * A number is its IEEE bits plus 2^49. Arithmetic makes no NaN that this overflows, so all words
 * below 2^49 are free for addresses and constants, told apart by their low three bits. An address
 * needs no masking: its tag folds into the offset of each load. */
#ifndef L5C_RUNTIME_VALUE_H
#define L5C_RUNTIME_VALUE_H

#include "runtime/prologue.h"

typedef uint64_t L5Value;

enum {
    L5_TAG_PAIR = 1, /* two words and no header */
    L5_TAG_CLOSURE = 2,
    L5_TAG_OBJECT = 3, /* a variant, vector or string, as its header says */
    L5_TAG_SYMBOL = 4, /* a string, under another tag */
    L5_TAG_HEADER = 5,
    L5_TAG_CONSTANT = 6,
    L5_TAG_MOVED = 7, /* left by the collector in an object's first word */
    L5_TAG_MASK = 7
};

#define L5_NUMBER_OFFSET ((L5Value)1 << 49)

#define L5_CONSTANT(n) ((L5Value)(n) << 3 | L5_TAG_CONSTANT)
#define L5_FALSE L5_CONSTANT(0)
#define L5_TRUE L5_CONSTANT(1)
#define L5_NIL L5_CONSTANT(2)
#define L5_VOID L5_CONSTANT(3)
#define L5_CHAR(code) L5_CONSTANT(4 + (code))
#define L5_FIELDLESS(variant) L5_CHAR(0x110000 + (variant))
#define L5_UNSET ((L5Value)0)

typedef enum {
    L5_VARIANT,
    L5_VECTOR,
    L5_BOX,
    L5_TABLE,
    L5_EXN,
    L5_INPUT_PORT,
    L5_OUTPUT_PORT,
    L5_POINTER,
    L5_CLOSURE,
    L5_NARROW_STRING, /* ASCII, a byte for each character */
    L5_WIDE_STRING,   /* any other, four bytes for each */
    L5_BYTE_VECTOR,   /* these two are vectors that only compiled code looks into */
    L5_HALF_VECTOR
} L5Layout;

/* A header is a tag, a layout and a size. A variant has its number where others have a size. */
#define L5_HEADER(layout, size) ((L5Value)(size) << 8 | (L5Value)(layout) << 3 | L5_TAG_HEADER)

/* Building with -DL5_VERIFY checks that every value is what the type checker promised. */
#ifdef L5_VERIFY
#define L5_PROMISED(test)                                                                          \
    ((test) ? (void)0 : (fputs("type confusion: " #test "\n", stderr), abort()))
#else
#define L5_PROMISED(test) ((void)(0 && (test))) /* keeps its functions from seeming unused */
#endif

static inline bool l5_is_number(L5Value value) {
    return value >= L5_NUMBER_OFFSET;
}

static inline bool l5_has_tag(L5Value value, unsigned tag) {
    return (value & (~(L5_NUMBER_OFFSET - 1) | L5_TAG_MASK)) == tag;
}

static inline bool l5_is_boolean(L5Value value) {
    return value == L5_TRUE || value == L5_FALSE;
}

static inline bool l5_is_symbol(L5Value value) {
    return l5_has_tag(value, L5_TAG_SYMBOL);
}

static inline bool l5_is_pair(L5Value value) {
    return l5_has_tag(value, L5_TAG_PAIR);
}

static inline bool l5_is_null(L5Value value) {
    return value == L5_NIL;
}

static inline bool l5_is_true(L5Value value) {
    return value != L5_FALSE;
}

static inline bool l5_is_void(L5Value value) {
    return value == L5_VOID;
}

static inline bool l5_is_char(L5Value value) {
    return l5_has_tag(value, L5_TAG_CONSTANT) && value >= L5_CHAR(0) && value < L5_FIELDLESS(0);
}

static inline int64_t l5_char_code(L5Value character) {
    L5_PROMISED(l5_is_char(character));
    return (int64_t)((character - L5_CHAR(0)) >> 3);
}

static inline bool l5_is_procedure(L5Value value) {
    return l5_has_tag(value, L5_TAG_CLOSURE);
}

static inline L5Value l5_box_number(double number) {
    L5Value bits;
    memcpy(&bits, &number, sizeof bits);
    return bits + L5_NUMBER_OFFSET;
}

static inline double l5_number(L5Value value) {
    L5_PROMISED(l5_is_number(value));
    double number;
    value -= L5_NUMBER_OFFSET;
    memcpy(&number, &value, sizeof number);
    return number;
}

static inline int64_t l5_whole(double number) {
    L5_PROMISED(fabs(number) <= 0x1p62 &&
                l5_box_number((double)(int64_t)number) == l5_box_number(number));
    return (int64_t)number;
}

/* A machine integer, in a place of the heap that only compiled code reads. To the collector, it is
 * one more number. */
static inline L5Value l5_pack(int64_t whole) {
    return (L5Value)whole ^ (L5Value)1 << 63;
}

static inline int64_t l5_unpack(L5Value packed) {
    L5_PROMISED(packed - ((L5Value)1 << 62) <= (L5Value)1 << 63);
    return (int64_t)(packed ^ (L5Value)1 << 63);
}

static inline L5Value l5_raw(double number) {
    return l5_box_number(number) - L5_NUMBER_OFFSET;
}

static inline double l5_raw_number(L5Value raw) {
    return l5_number(raw + L5_NUMBER_OFFSET);
}

static inline L5Value l5_box_boolean(bool boolean) {
    return L5_CONSTANT(boolean);
}

static inline bool l5_boolean(L5Value value) {
    L5_PROMISED(l5_is_boolean(value));
    return value != L5_FALSE;
}

static inline L5Value l5_tagged(const void *address, unsigned tag) {
    return (L5Value)(uintptr_t)address + tag;
}

static inline L5Value *l5_words(L5Value value, unsigned tag) {
    L5_PROMISED(l5_has_tag(value, tag));
    return (L5Value *)(uintptr_t)(value - tag);
}

static inline L5Value *l5_pair(L5Value value) {
    return l5_words(value, L5_TAG_PAIR);
}

static inline L5Value *l5_object(L5Value value) {
    return l5_words(value, L5_TAG_OBJECT);
}

static inline L5Layout l5_layout(L5Value header) {
    return (L5Layout)(header >> 3 & 31);
}

static inline size_t l5_size(L5Value header) {
    return (size_t)(header >> 8);
}

static inline bool l5_has_layout(L5Value value, L5Layout layout) {
    return l5_has_tag(value, L5_TAG_OBJECT) && l5_layout(l5_object(value)[0]) == layout;
}

static inline bool l5_is_vector(L5Value value) {
    return l5_has_tag(value, L5_TAG_OBJECT) && (l5_layout(l5_object(value)[0]) == L5_VECTOR ||
                                                l5_layout(l5_object(value)[0]) >= L5_BYTE_VECTOR);
}

static inline bool l5_is_box(L5Value value) {
    return l5_has_layout(value, L5_BOX);
}

static inline bool l5_is_table(L5Value value) {
    return l5_has_layout(value, L5_TABLE);
}

static inline bool l5_is_exn(L5Value value) {
    return l5_has_layout(value, L5_EXN);
}

static inline bool l5_is_input_port(L5Value value) {
    return l5_has_layout(value, L5_INPUT_PORT);
}

static inline bool l5_is_output_port(L5Value value) {
    return l5_has_layout(value, L5_OUTPUT_PORT);
}

static inline bool l5_is_pointer(L5Value value) {
    return l5_has_layout(value, L5_POINTER);
}

/* In untyped code, the size of a closure also holds the count of its operands, and the number of
 * its L5Signature. In typed code, the count is that of the numbers which it holds raw, first. */
#define L5_SIGNED(words, count, signature)                                                         \
    ((L5Value)(words) | (L5Value)(count) << 18 | (L5Value)(signature) << 22)

/* The count in the header of a closure that takes its operands as one list. */
enum {
    L5_TAKES_LIST = 15
};

static inline size_t l5_closure_words(L5Value size) {
    return (size_t)(size & (L5_SIGNED(0, 1, 0) - 1));
}

static inline bool l5_is_string(L5Value value) {
    return l5_has_layout(value, L5_NARROW_STRING) || l5_has_layout(value, L5_WIDE_STRING);
}

/* A string's words, with its header and the zero that follows its characters. A vector of bytes or
 * halves is laid out in the same way. */
static inline size_t l5_string_words(L5Value header) {
    bool is_wide = l5_layout(header) == L5_WIDE_STRING || l5_layout(header) == L5_HALF_VECTOR;
    size_t width = is_wide ? sizeof(uint32_t) : 1;
    return 2 + l5_size(header) * width / sizeof(L5Value);
}

/* A word of quoted data, which the linker may have to fill. A number comes in halves, since GCC
 * takes quadratic time over many constants whose low bits are all zero. */
typedef union {
    _Alignas(8) L5Value bits;
    const char *address;
    uint32_t halves[2];
} L5Quoted;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define L5_QUOTED_NUMBER(high, low)                                                                \
    {                                                                                              \
        .halves = {(high) + (L5_NUMBER_OFFSET >> 32), low }                                        \
    }
#else
#define L5_QUOTED_NUMBER(high, low)                                                                \
    {                                                                                              \
        .halves = { low, (high) + (L5_NUMBER_OFFSET >> 32) }                                       \
    }
#endif

#endif
