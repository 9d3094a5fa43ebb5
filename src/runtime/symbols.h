/* A symbol is the one string of its spelling that lies outside the heap, under another tag. */
#ifndef L5C_RUNTIME_SYMBOLS_H
#define L5C_RUNTIME_SYMBOLS_H

#include "runtime/strings.h"

static inline L5Value l5_symbol_to_string(L5Value symbol) {
    return l5_tagged(l5_words(symbol, L5_TAG_SYMBOL), L5_TAG_OBJECT);
}

/* An open-addressed set of strings. */
static struct {
    L5Value *slots;
    size_t capacity;
    size_t count;
} l5_symbols;

L5_OUT_OF_LINE static L5Value *l5_symbol_slot(L5Value string) {
    uint64_t hash = 0;
    for (size_t i = 0, count = l5_string_bytes(string); i < count; i++) {
        hash = (hash ^ (unsigned char)l5_characters(string)[i]) * 0x9E3779B97F4A7C15U;
    }
    for (hash >>= 32;; hash++) {
        L5Value *slot = &l5_symbols.slots[hash & (l5_symbols.capacity - 1)];
        if (*slot == L5_UNSET || l5_same_string(*slot, string)) {
            return slot;
        }
    }
}

L5_PLAIN static void l5_make_room_for_symbol(void) {
    L5Value *old = l5_symbols.slots;
    size_t old_capacity = l5_symbols.capacity;
    if (++l5_symbols.count <= old_capacity / 2) {
        return;
    }
    l5_symbols.capacity = old == NULL ? 64 : 2 * old_capacity;
    l5_symbols.slots = l5_resize(NULL, l5_symbols.capacity, sizeof *old);
    memset(l5_symbols.slots, 0, l5_symbols.capacity * sizeof *old);
    for (size_t i = 0; old != NULL && i < old_capacity; i++) {
        if (old[i] != L5_UNSET) {
            *l5_symbol_slot(old[i]) = old[i];
        }
    }
    free(old);
}

/* `string` must never move. */
L5_PLAIN static L5Value l5_add_symbol(const void *string) {
    L5Value value = l5_tagged(string, L5_TAG_OBJECT);
    l5_make_room_for_symbol();
    *l5_symbol_slot(value) = value;
    return l5_tagged(string, L5_TAG_SYMBOL);
}

L5_OUT_OF_LINE static L5Value l5_string_to_symbol(L5Value string) {
    static L5Value *spare;
    static size_t spare_words;
    if (l5_symbols.slots == NULL) {
        l5_make_room_for_symbol();
        for (const void *const *symbol = l5_program.symbols; *symbol != NULL; symbol++) {
            l5_add_symbol(*symbol);
        }
    }
    L5Value known = *l5_symbol_slot(string);
    if (known != L5_UNSET) {
        return l5_tagged(l5_object(known), L5_TAG_SYMBOL);
    }
    size_t words = l5_string_words(l5_object(string)[0]);
    if (spare == NULL || spare_words < words) {
        spare_words = words + 8192;
        spare = (L5Value *)(void *)l5_map(spare_words * sizeof *spare, L5_MEGABYTES(1));
        if (spare == NULL) {
            l5_out_of_memory();
        }
    }
    void *copy = memcpy(spare, l5_object(string), sizeof(L5Value) + l5_string_bytes(string));
    spare += words;
    spare_words -= words;
    return l5_add_symbol(copy);
}

#endif
