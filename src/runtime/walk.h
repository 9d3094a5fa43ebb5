/* What printing and comparing share. Both keep their own stack, since data may be deeper than any
 * C stack, and both must notice cycles, each of which passes through a value that can be changed.
 */
#ifndef L5C_RUNTIME_WALK_H
#define L5C_RUNTIME_WALK_H

#include "runtime/collector.h"

/* The words of a table after its header. Its entries are a vector of keys and values in turn, in
 * which a key that was removed or not yet added is unset. */
enum {
    L5_ENTRIES = 1,
    L5_INDEX,
    L5_KEY_COUNT,
    L5_ENTRIES_USED,
    L5_TABLE_WORDS = L5_ENTRIES_USED
};

static inline bool l5_is_mutable(L5Value value) {
    return l5_is_vector(value) || l5_is_box(value) || l5_is_table(value);
}

/* The parts of a pair, vector, box, table or variant. Any other value has none. */
typedef struct {
    const L5Value *items;
    size_t count;
} L5Parts;

static inline L5Parts l5_parts(L5Value value) {
    if (l5_is_pair(value)) {
        return (L5Parts){l5_pair(value), 2};
    }
    if (!l5_has_tag(value, L5_TAG_OBJECT) || l5_layout(l5_object(value)[0]) > L5_TABLE) {
        return (L5Parts){NULL, 0};
    }
    value = l5_is_table(value) ? l5_object(value)[L5_ENTRIES] : value;
    return (L5Parts){l5_object(value) + 1, l5_object_words(l5_object(value)[0]) - 1};
}

typedef struct {
    L5Value first;
    L5Value second;
    size_t mark;
} L5Visit;

/* A mark for each two addresses. Nothing moves during a walk. */
typedef struct {
    L5Visit *slots;
    size_t capacity;
    size_t count;
} L5Visits;

static inline L5Visit *l5_visit_slot(const L5Visits *visits, L5Value first, L5Value second) {
    for (uint64_t hash = (first * 31 + second) * 0x9E3779B97F4A7C15U >> 32;; hash++) {
        L5Visit *slot = &visits->slots[hash & (visits->capacity - 1)];
        if (slot->first == L5_UNSET || (slot->first == first && slot->second == second)) {
            return slot;
        }
    }
}

/* The mark starts at 0, and its address holds until the next call. */
L5_PLAIN static size_t *l5_mark(L5Visits *visits, L5Value first, L5Value second) {
    if (visits->count >= visits->capacity / 2) {
        L5Visits old = *visits;
        visits->capacity = old.slots == NULL ? 16 : 2 * old.capacity;
        visits->slots = l5_resize(NULL, visits->capacity, sizeof *old.slots);
        memset(visits->slots, 0, visits->capacity * sizeof *old.slots);
        for (size_t i = 0; old.slots != NULL && i < old.capacity; i++) {
            if (old.slots[i].first != L5_UNSET) {
                *l5_visit_slot(visits, old.slots[i].first, old.slots[i].second) = old.slots[i];
            }
        }
        free(old.slots);
    }
    L5Visit *slot = l5_visit_slot(visits, first, second);
    visits->count += slot->first == L5_UNSET;
    slot->first = first;
    slot->second = second;
    return &slot->mark;
}

static L5Stack l5_walk;

#endif
