/* Vectors and boxes: a header, then the items. */
#ifndef L5C_RUNTIME_VECTORS_H
#define L5C_RUNTIME_VECTORS_H

#include "runtime/lists.h"
#include "runtime/number_format.h"

/* The compiler counts on this, to know that the product of two indices is a machine integer. */
#define L5_LONGEST_VECTOR 2147483647

static inline int64_t l5_vector_length(L5Value vector) {
    L5_PROMISED(l5_is_vector(vector));
    return (int64_t)l5_size(l5_object(vector)[0]);
}

L5_PLAIN static _Noreturn void l5_fail_index(L5Value vector, double index, L5Site site) {
    if (index != floor(index)) {
        l5_fail_with_number(site, "vector index ", index, " is not a whole number");
    }
    l5_begin_failure(site, "index ");
    l5_put_number(index);
    l5_put(" is out of range for a vector of length ");
    l5_put_number((double)l5_vector_length(vector));
    l5_end_failure("");
}

/* The compiler may know the length. */
static inline size_t l5_index_whole(L5Value vector, int64_t index, int64_t length, L5Site site) {
    L5_PROMISED(length == l5_vector_length(vector));
    if (L5_RARELY((uint64_t)index >= (uint64_t)length)) {
        l5_fail_index(vector, (double)index, site);
    }
    return (size_t)index;
}

static inline size_t l5_index_proved(L5Value vector, int64_t index) {
    L5_PROMISED(index >= 0 && index < l5_vector_length(vector));
    return (size_t)index;
}

static inline size_t l5_index(L5Value vector, double index, L5Site site) {
    /* Adding 2^52 rounds to a whole number and leaves it in the low bits. */
    double shifted = index + 0x1p52;
    uint64_t whole = l5_box_number(shifted) - l5_box_number(0x1p52);
    if (L5_RARELY(whole >= (uint64_t)l5_vector_length(vector)) ||
        L5_RARELY(shifted - 0x1p52 != index)) {
        l5_fail_index(vector, index, site);
    }
    return (size_t)whole;
}

static inline L5Value *l5_items(L5Value vector) {
    L5_PROMISED(l5_has_layout(vector, L5_VECTOR));
    return l5_object(vector) + 1;
}

static inline L5Value *l5_item(L5Value vector, double index, L5Site site) {
    return l5_items(vector) + l5_index(vector, index, site);
}

static inline int64_t l5_small_item(L5Value vector, size_t index, L5Layout layout) {
    L5_PROMISED(l5_has_layout(vector, layout));
    const unsigned char *items = (const unsigned char *)(l5_object(vector) + 1);
    if (layout == L5_BYTE_VECTOR) {
        return items[index];
    }
    uint32_t half;
    memcpy(&half, items + index * sizeof half, sizeof half);
    return half;
}

static inline void l5_set_small_item(L5Value vector, size_t index, L5Layout layout, int64_t item) {
    unsigned char *items = (unsigned char *)(l5_object(vector) + 1);
    uint32_t half = (uint32_t)item;
    if (layout == L5_BYTE_VECTOR) {
        items[index] = (unsigned char)item;
    } else {
        memcpy(items + index * sizeof half, &half, sizeof half);
    }
    L5_PROMISED(l5_small_item(vector, index, layout) == item);
}

/* Allocates a vector while keeping roots[0] alive. */
static inline L5Value *l5_new_vector(L5Value *roots, size_t length) {
    if (length > L5_LONGEST_VECTOR) {
        l5_out_of_memory();
    }
    L5Value *vector = l5_allocate(roots + 1, 1 + length);
    vector[0] = L5_HEADER(L5_VECTOR, length);
    return vector;
}

static inline size_t l5_checked_size(double size, L5Site site) {
    if (size > L5_LONGEST_VECTOR) {
        l5_fail_with_number(site, "out of memory: a vector cannot hold ", size, " items");
    }
    if (!(size >= 0 && size == (double)(int64_t)size)) {
        l5_fail_with_number(site, "'make-vector' needs a whole size of 0 or more, but was given ",
                            size, "");
    }
    return (size_t)(int64_t)size;
}

static inline void l5_fill_words(L5Value *words, size_t length, L5Value fill) {
    size_t done = 0;
    for (; done < length && done < 64; done++) {
        words[done] = fill;
    }
    /* The C library copies with wider stores than a portable loop has. */
    while (done < length) {
        size_t count = done < 1024 ? done : 1024;
        count = count < length - done ? count : length - done;
        memcpy(words + done, words, count * sizeof fill);
        done += count;
    }
}

L5_OUT_OF_LINE static L5Value l5_make_vector(L5Value *roots, double size, L5Value fill,
                                             L5Site site) {
    size_t length = l5_checked_size(size, site);
    roots[0] = fill;
    L5Value *vector = l5_new_vector(roots, length);
    l5_fill_words(vector + 1, length, roots[0]);
    return l5_tagged(vector, L5_TAG_OBJECT);
}

/* Takes words that l5_heap_lacks has found to be there. */
static inline L5Value l5_short_vector(size_t length, L5Value fill) {
    L5Value vector = l5_new(L5_HEADER(L5_VECTOR, length), length, L5_TAG_OBJECT);
    l5_fill_words(l5_items(vector), length, fill);
    return vector;
}

L5_OUT_OF_LINE static L5Value l5_make_small_items(L5Value *roots, double size, L5Layout layout,
                                                  int64_t fill, L5Site site) {
    L5Value header = L5_HEADER(layout, l5_checked_size(size, site));
    L5Value ones = UINT64_MAX / (layout == L5_BYTE_VECTOR ? UINT8_MAX : UINT32_MAX);
    L5Value *vector = l5_allocate(roots, l5_string_words(header));
    vector[0] = header;
    l5_fill_words(vector + 1, l5_string_words(header) - 1, (L5Value)fill * ones);
    return l5_tagged(vector, L5_TAG_OBJECT);
}

static inline L5Value l5_make_box(L5Value *roots, L5Value value) {
    if (l5_heap_lacks(2)) {
        roots[0] = value;
        l5_collect(roots + 1, 2);
        value = roots[0];
    }
    L5Value box = l5_new(L5_HEADER(L5_BOX, 1), 1, L5_TAG_OBJECT);
    l5_object(box)[1] = value;
    return box;
}

static inline L5Value l5_unbox(L5Value box) {
    L5_PROMISED(l5_is_box(box));
    return l5_object(box)[1];
}

static inline void l5_set_box(L5Value box, L5Value value) {
    L5_PROMISED(l5_is_box(box));
    l5_store(&l5_object(box)[1], value);
}

L5_OUT_OF_LINE static L5Value l5_list_to_vector(L5Value *roots, L5Value list) {
    roots[0] = list;
    L5Value *vector = l5_new_vector(roots, (size_t)l5_length(list));
    L5Value *item = vector + 1;
    for (list = roots[0]; list != L5_NIL; list = l5_pair(list)[1]) {
        *item++ = l5_pair(list)[0];
    }
    return l5_tagged(vector, L5_TAG_OBJECT);
}

L5_OUT_OF_LINE static L5Value l5_vector_to_list(L5Value *roots, L5Value vector) {
    size_t count = (size_t)l5_vector_length(vector);
    roots[0] = vector;
    L5Value *pairs = l5_allocate(roots + 1, 2 * count);
    for (size_t i = 0; i < count; i++) {
        pairs[2 * i] = l5_object(roots[0])[1 + i];
    }
    return l5_link(pairs, count, L5_NIL);
}

#endif
