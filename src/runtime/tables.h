/* Hash tables that keep their order: the entries lie in a vector as they were added, and an
 * open-addressed index finds them. No address goes into a hash, so keys are free to move. */
#ifndef L5C_RUNTIME_TABLES_H
#define L5C_RUNTIME_TABLES_H

#include "runtime/bits.h"
#include "runtime/equality.h"
#include "runtime/vectors.h"

L5_OUT_OF_LINE static uint64_t l5_hash_string(L5Value string) {
    uint64_t hash = l5_object(string)[0];
    size_t size = l5_string_bytes(string);
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, l5_characters(string) + at,
               size - at < sizeof word ? size - at : sizeof word);
        hash = l5_scramble(hash ^ word);
    }
    return hash;
}

/* Takes in only so many parts, since a key may be huge, shared or cyclic. */
L5_OUT_OF_LINE static uint64_t l5_hash_parts(L5Value value, int *parts_left) {
    if (l5_is_number(value)) {
        return l5_number(value) == 0 ? 0 : value;
    }
    if (l5_is_string(value) || l5_is_symbol(value)) {
        return l5_hash_string(l5_is_symbol(value) ? l5_symbol_to_string(value) : value);
    }
    uint64_t hash = l5_has_tag(value, L5_TAG_CONSTANT) ? value
                    : l5_has_tag(value, L5_TAG_OBJECT) ? l5_object(value)[0]
                                                       : 1;
    L5Parts parts = l5_is_table(value) ? (L5Parts){NULL, 0} : l5_parts(value);
    for (size_t i = 0; i < parts.count && --*parts_left > 0; i++) {
        hash = l5_scramble(hash) ^ l5_hash_parts(parts.items[i], parts_left);
    }
    return l5_scramble(hash);
}

static inline uint32_t l5_hash(L5Value key) {
    int parts_left = 1024;
    bool is_plain = l5_is_number(key) && l5_number(key) != 0;
    return (uint32_t)l5_scramble(is_plain ? key : l5_hash_parts(key, &parts_left));
}

static inline L5Value *l5_entry(L5Value table, int64_t place) {
    return l5_object(l5_object(table)[L5_ENTRIES]) + 1 + 2 * place;
}

static inline int64_t l5_table_number(L5Value table, int word) {
    L5_PROMISED(l5_is_table(table));
    return (int64_t)l5_number(l5_object(table)[word]);
}

static inline int64_t l5_table_count(L5Value table) {
    return l5_table_number(table, L5_KEY_COUNT);
}

static inline L5Value l5_table_key(L5Value table, int64_t place) {
    return l5_entry(table, place)[0];
}

static inline L5Value l5_table_value(L5Value table, int64_t place) {
    return l5_entry(table, place)[1];
}

/* The index is laid out as a string, which the collector does not look into. It has a word for each
 * word of the entries, so it is at most half full. Each is 0, or a hash and one more than a place.
 */
static inline uint64_t *l5_index_slot(L5Value table, size_t probe) {
    size_t size = (size_t)l5_vector_length(l5_object(table)[L5_ENTRIES]);
    return l5_object(l5_object(table)[L5_INDEX]) + 1 + (probe & (size - 1));
}

/* The slot of the key, or else the free one where it belongs. */
static inline uint64_t *l5_find_slot(L5Value table, L5Value key, uint32_t hash) {
    for (size_t probe = hash;; probe++) {
        uint64_t *slot = l5_index_slot(table, probe);
        if (*slot == 0) {
            return slot;
        }
        L5Value other = *slot >> 32 == hash ? l5_table_key(table, (uint32_t)*slot - 1) : L5_UNSET;
        if (other != L5_UNSET && (l5_eq(key, other) || l5_equal(key, other))) {
            return slot;
        }
    }
}

/* Returns -1 if the key is not there. */
L5_OUT_OF_LINE static int64_t l5_table_place(L5Value table, L5Value key) {
    return (int64_t)(uint32_t)*l5_find_slot(table, key, l5_hash(key)) - 1;
}

/* The place of the key before the one at `place`, or of the last if that is -1; or else -1. */
static inline int64_t l5_table_before(L5Value table, int64_t place) {
    place = place < 0 ? l5_table_number(table, L5_ENTRIES_USED) : place;
    while (--place >= 0 && l5_table_key(table, place) == L5_UNSET) {
    }
    return place;
}

static inline void l5_add_to_number(L5Value table, int word, int change) {
    l5_object(table)[word] = l5_box_number(l5_number(l5_object(table)[word]) + change);
}

static inline void l5_add_entry(L5Value table, uint64_t *slot, uint32_t hash, L5Value key,
                                L5Value value) {
    int64_t place = l5_table_number(table, L5_ENTRIES_USED);
    *slot = (uint64_t)hash << 32 | (uint64_t)(place + 1);
    l5_store(l5_entry(table, place), key);
    l5_store(l5_entry(table, place) + 1, value);
    l5_add_to_number(table, L5_ENTRIES_USED, 1);
    l5_add_to_number(table, L5_KEY_COUNT, 1);
}

/* Gives the table in roots[0] new entries and a new index, with room for as many keys again. */
L5_OUT_OF_LINE static void l5_rebuild_table(L5Value *roots) {
    size_t words = 8;
    while (words < 4 * (size_t)l5_table_count(roots[0])) {
        words *= 2;
    }
    roots[1] = l5_make_vector(roots + 1, (double)words, L5_UNSET, NULL);
    L5Value index = l5_new_string(roots + 2, 2 * words, true);
    memset(l5_characters(index), 0, words * sizeof(uint64_t));
    L5Value table = roots[0];
    L5Value old = l5_object(table)[L5_ENTRIES];
    int64_t used = l5_table_number(table, L5_ENTRIES_USED);
    l5_store(&l5_object(table)[L5_ENTRIES], roots[1]);
    l5_store(&l5_object(table)[L5_INDEX], index);
    l5_object(table)[L5_KEY_COUNT] = l5_object(table)[L5_ENTRIES_USED] = l5_box_number(0);
    for (int64_t place = 0; place < used; place++) {
        const L5Value *entry = l5_object(old) + 1 + 2 * place;
        if (entry[0] != L5_UNSET) {
            uint32_t hash = l5_hash(entry[0]);
            size_t probe = hash;
            while (*l5_index_slot(table, probe) != 0) {
                probe++;
            }
            l5_add_entry(table, l5_index_slot(table, probe), hash, entry[0], entry[1]);
        }
    }
}

L5_OUT_OF_LINE static void l5_table_set(L5Value *roots, L5Value table, L5Value key, L5Value value) {
    uint32_t hash = l5_hash(key);
    uint64_t *slot = l5_find_slot(table, key, hash);
    if (*slot != 0) {
        l5_store(l5_entry(table, (uint32_t)*slot - 1) + 1, value);
        return;
    }
    if (2 * l5_table_number(table, L5_ENTRIES_USED) ==
        l5_vector_length(l5_object(table)[L5_ENTRIES])) {
        roots[0] = key;
        roots[1] = value;
        roots[2] = table;
        l5_rebuild_table(roots + 2);
        key = roots[0];
        value = roots[1];
        table = roots[2];
        slot = l5_find_slot(table, key, hash);
    }
    l5_add_entry(table, slot, hash, key, value);
}

/* The slot stays until the table is rebuilt, so that the search for later keys goes past it. */
L5_OUT_OF_LINE static void l5_table_remove(L5Value table, L5Value key) {
    int64_t place = l5_table_place(table, key);
    if (place >= 0) {
        l5_entry(table, place)[0] = l5_entry(table, place)[1] = L5_UNSET;
        l5_add_to_number(table, L5_KEY_COUNT, -1);
    }
}

L5_PLAIN static bool l5_have_same_keys(L5Value a, L5Value b) {
    bool are_same = l5_table_count(a) == l5_table_count(b);
    for (int64_t place = -1; are_same && (place = l5_table_before(a, place)) >= 0;) {
        int64_t other = l5_table_place(b, l5_table_key(a, place));
        are_same = other >= 0;
        l5_push(&l5_walk, l5_table_value(a, place));
        l5_push(&l5_walk, are_same ? l5_table_value(b, other) : L5_VOID);
    }
    return are_same;
}

L5_OUT_OF_LINE static L5Value l5_make_table(L5Value *roots) {
    L5Value *table = l5_allocate(roots, 1 + L5_TABLE_WORDS);
    table[0] = L5_HEADER(L5_TABLE, L5_TABLE_WORDS);
    for (int word = 1; word <= L5_TABLE_WORDS; word++) {
        table[word] = l5_box_number(0);
    }
    roots[0] = l5_tagged(table, L5_TAG_OBJECT);
    l5_rebuild_table(roots);
    l5_match_tables = l5_have_same_keys;
    return roots[0];
}

#endif
