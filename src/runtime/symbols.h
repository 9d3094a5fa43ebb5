/* A symbol is the one string of its spelling that was made a symbol, under another tag.
 *
 * The sets that find it are weak: they keep nothing alive, and follow what a collection has moved.
 * There is one for each generation, so a minor collection does not go through the old. */
#ifndef L5C_RUNTIME_SYMBOLS_H
#define L5C_RUNTIME_SYMBOLS_H

#include "runtime/strings.h"

static inline L5Value l5_symbol_to_string(L5Value symbol) {
    return l5_tagged(l5_words(symbol, L5_TAG_SYMBOL), L5_TAG_OBJECT);
}

/* An open-addressed set of strings. */
typedef struct {
    L5Value *slots;
    size_t capacity;
    size_t count;
} L5Symbols;

static L5Symbols l5_young_symbols;
static L5Symbols l5_old_symbols;

L5_OUT_OF_LINE static size_t l5_hash_symbol(L5Value string) {
    uint64_t hash = 0;
    for (size_t i = 0, count = l5_string_bytes(string); i < count; i++) {
        hash = (hash ^ (unsigned char)l5_characters(string)[i]) * 0x9E3779B97F4A7C15U;
    }
    return (size_t)(hash >> 32);
}

/* The slot of that spelling, or else the free one where it belongs. */
L5_OUT_OF_LINE static L5Value *l5_symbol_slot(const L5Symbols *set, L5Value string, size_t hash) {
    for (;; hash++) {
        L5Value *slot = &set->slots[hash & (set->capacity - 1)];
        if (*slot == L5_UNSET || l5_same_string(*slot, string)) {
            return slot;
        }
    }
}

/* Returns what the set held. */
L5_OUT_OF_LINE static L5Symbols l5_renew_symbols(L5Symbols *set, size_t room) {
    L5Symbols old = *set;
    *set = (L5Symbols){NULL, 64, 0};
    while (set->capacity < 2 * room) {
        set->capacity *= 2;
    }
    set->slots = l5_resize(NULL, set->capacity, sizeof *set->slots);
    memset(set->slots, 0, set->capacity * sizeof *set->slots);
    return old;
}

L5_OUT_OF_LINE static void l5_add_symbol(L5Symbols *set, L5Value string) {
    if (set->count >= set->capacity / 2) {
        L5Symbols old = l5_renew_symbols(set, set->capacity);
        for (size_t i = 0; i < old.capacity; i++) {
            if (old.slots[i] != L5_UNSET) {
                *l5_symbol_slot(set, old.slots[i], l5_hash_symbol(old.slots[i])) = old.slots[i];
            }
        }
        set->count = old.count;
        free(old.slots);
    }
    *l5_symbol_slot(set, string, l5_hash_symbol(string)) = string;
    set->count++;
}

/* Empties `set`, and puts its survivors among the old. */
L5_OUT_OF_LINE static void l5_sweep_set(L5Symbols *set, const L5Move *move) {
    L5Symbols old = l5_renew_symbols(set, set->count);
    for (size_t i = 0; i < old.capacity; i++) {
        L5Value string = old.slots[i];
        if (string != L5_UNSET && !l5_is_condemned(move, string)) {
            l5_add_symbol(&l5_old_symbols, string);
        } else if (string != L5_UNSET && l5_has_tag(l5_object(string)[0], L5_TAG_MOVED)) {
            l5_add_symbol(&l5_old_symbols, l5_object(string)[0] - L5_TAG_MOVED + L5_TAG_OBJECT);
        }
    }
    free(old.slots);
}

L5_PLAIN static void l5_sweep_symbols(const L5Move *move) {
    if (move->old_size > 0) {
        l5_sweep_set(&l5_old_symbols, move);
    }
    l5_sweep_set(&l5_young_symbols, move);
}

L5_PLAIN static void l5_start_symbols(void) {
    l5_renew_symbols(&l5_young_symbols, 0);
    l5_renew_symbols(&l5_old_symbols, 0);
    for (const void *const *symbol = l5_program.symbols; *symbol != NULL; symbol++) {
        l5_add_symbol(&l5_old_symbols, l5_tagged(*symbol, L5_TAG_OBJECT));
    }
    l5_sweep_weak = l5_sweep_symbols;
}

L5_OUT_OF_LINE static L5Value l5_string_to_symbol(L5Value string) {
    if (l5_old_symbols.slots == NULL) {
        l5_start_symbols();
    }
    size_t hash = l5_hash_symbol(string);
    L5Value known = *l5_symbol_slot(&l5_old_symbols, string, hash);
    known = known != L5_UNSET ? known : *l5_symbol_slot(&l5_young_symbols, string, hash);
    if (known == L5_UNSET) {
        l5_add_symbol(l5_is_young(string) ? &l5_young_symbols : &l5_old_symbols, string);
        known = string;
    }
    return l5_tagged(l5_object(known), L5_TAG_SYMBOL);
}

#endif
