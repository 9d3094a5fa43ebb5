/* The two generations, and the remembered set: the old slots that point at young objects.
 *
 * Objects are born in the nursery, by moving a pointer. Those that are alive when it fills move to
 * the old space. */
#ifndef L5C_RUNTIME_HEAP_H
#define L5C_RUNTIME_HEAP_H

#include "runtime/memory.h"

/* The nursery starts at a size that suits the cache, and grows while much of it survives. */
#define L5_NURSERY_LEAST (L5_MEGABYTES(1) / 4)
#define L5_LARGEST_YOUNG L5_MEGABYTES(1)
#define L5_NURSERY_MOST L5_MEGABYTES(8)

/* These are apart so that the C compiler can see that no store to the heap changes them. A register
 * must be asked for, since GCC cannot keep one under -flto. */
#if defined(L5_OWN_REGISTER) && defined(__GNUC__) && !defined(__clang__) && defined(__x86_64__)
__extension__ register uintptr_t l5_next __asm__("r15"); /* anything, until the nursery is mapped */
#else
static uintptr_t l5_next;
#endif
static uintptr_t l5_limit;
static uintptr_t l5_nursery =
    (uintptr_t)0 - L5_NURSERY_MOST; /* until it is mapped, holds nothing */

static struct {
    L5Value *start;
    L5Value *next;
    L5Value *end;
    size_t major_cost; /* the bytes that the last major collection moved or scanned */
    size_t minor_cost; /* the bytes that the last minor one moved */
} l5_old;

static L5Stack l5_remembered;

/* Building with -DL5_STRESS collects at every allocation. */
static inline bool l5_heap_lacks(size_t words) {
#ifdef L5_STRESS
    (void)words;
    return true;
#else
    return L5_RARELY(l5_next + words * sizeof(L5Value) >= l5_limit);
#endif
}

/* Takes words that l5_heap_lacks has found to be there. */
static inline L5Value *l5_take(size_t words) {
    L5Value *object = (L5Value *)l5_next;
    l5_next += words * sizeof(L5Value);
    L5_PROMISED(l5_next <= l5_limit);
    return object;
}

static inline L5Value l5_cons(L5Value head, L5Value rest) {
    L5Value *pair = l5_take(2);
    pair[0] = head;
    pair[1] = rest;
    return l5_tagged(pair, L5_TAG_PAIR);
}

/* The caller fills the `words` that follow the header before anything can collect. */
static inline L5Value l5_new(L5Value header, size_t words, unsigned tag) {
    L5Value *object = l5_take(1 + words);
    object[0] = header;
    return l5_tagged(object, tag);
}

/* No number or constant looks like an address in the nursery, so any value may be asked. */
static inline bool l5_is_young(L5Value value) {
    return value - l5_nursery < L5_NURSERY_MOST;
}

static inline int l5_compare_words(const void *a, const void *b) {
    L5Value first = *(const L5Value *)a;
    L5Value second = *(const L5Value *)b;
    return (first > second) - (first < second);
}

/* A loop that allocates nothing may store to one slot for ever, so repeats must not pile up. */
L5_PLAIN static void l5_forget_repeats(void) {
    L5Value *slots = l5_remembered.items;
    qsort(slots, l5_remembered.count, sizeof *slots, l5_compare_words);
    size_t kept = 1;
    for (size_t i = 1; i < l5_remembered.count; i++) {
        if (slots[i] != slots[kept - 1]) {
            slots[kept++] = slots[i];
        }
    }
    if (kept <= l5_remembered.count / 2) {
        l5_remembered.count = kept;
    }
}

L5_OUT_OF_LINE static void l5_remember(L5Value *slot) {
    /* With more slots than young words, the list cannot be explained by fresh objects alone. */
    size_t count = l5_remembered.count;
    if (count == l5_remembered.capacity && count > L5_NURSERY_MOST / sizeof(L5Value) / 2) {
        l5_forget_repeats();
    }
    l5_push(&l5_remembered, l5_tagged(slot, 0));
}

/* The write barrier. It notes the slot, not the object, so a large vector is never rescanned. */
static inline void l5_store(L5Value *slot, L5Value value) {
    if (L5_RARELY(l5_is_young(value)) && !l5_is_young(l5_tagged(slot, 0)) && !l5_is_young(*slot)) {
        l5_remember(slot);
    }
    *slot = value;
}

/* Completes a pair or variant that was made before one of its parts was known. */
static inline void l5_fill(L5Value object, int64_t word, L5Value value) {
    L5Value *slot = (L5Value *)(uintptr_t)(object & ~(L5Value)L5_TAG_MASK) + word;
    if (L5_RARELY(!l5_is_young(object))) {
        l5_store(slot, value);
    }
    *slot = value;
}

#endif
