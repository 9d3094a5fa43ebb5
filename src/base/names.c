/* An open-addressed hash table that is never more than half full. */
#include "base/names.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 8
};

struct NameSlot {
    const Name *name;
    uint32_t hash;
};

static uint32_t fnv1a(const char *text, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    }
    return hash;
}

/* Names are short, so this is quicker than calling memcmp. */
static bool is_spelt(const Name *name, const char *text, size_t length) {
    size_t same = 0;
    while (same < length && same < name->length && name->text[same] == text[same]) {
        same++;
    }
    return same == length && same == name->length;
}

static inline NameSlot *find_slot(const NameTable *table, const char *text, size_t length,
                                  uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        NameSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (slot->name == NULL || (slot->hash == hash && is_spelt(slot->name, text, length))) {
            return slot;
        }
    }
}

static void grow(NameTable *table) {
    NameTable grown = *table;
    grown.capacity = table->capacity == 0 ? FIRST_CAPACITY : table->capacity * 2;
    grown.slots = ARENA_ARRAY(table->arena, NameSlot, grown.capacity);
    for (uint32_t i = 0; i < table->capacity; i++) {
        NameSlot slot = table->slots[i];
        if (slot.name != NULL) {
            *find_slot(&grown, slot.name->text, slot.name->length, slot.hash) = slot;
        }
    }
    *table = grown;
}

const Name *name_intern(NameTable *table, const char *text, size_t length) {
    if (table->count >= table->capacity / 2) {
        grow(table);
    }
    uint32_t hash = fnv1a(text, length);
    NameSlot *slot = find_slot(table, text, length, hash);
    if (slot->name == NULL) {
        Name *name = arena_alloc(table->arena, sizeof *name + length + 1);
        name->id = table->count++;
        name->length = (uint32_t)length;
        memcpy(name->text, text, length);
        *slot = (NameSlot){name, hash};
    }
    return slot->name;
}

const Name *name_of(NameTable *table, const char *text) {
    return name_intern(table, text, strlen(text));
}

bool name_exists(const NameTable *table, const char *text) {
    size_t length = strlen(text);
    return table->count > 0 && find_slot(table, text, length, fnv1a(text, length))->name != NULL;
}
