/* An open-addressed hash table that is never more than half full. In a large program it is out of
 * the processor's cache, so its slots are small, and it grows without reading a name. */
#include "base/names.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 8
};

struct NameSlot {
    uint32_t hash;
    uint32_t place; /* one more than the name's id, or 0 */
};

/* Up to eight bytes as one word, which tells apart any two texts of that length. */
static inline uint64_t as_word(const char *text, size_t length) {
    if (length >= sizeof(uint32_t)) {
        uint32_t first;
        uint32_t last;
        memcpy(&first, text, sizeof first);
        memcpy(&last, text + length - sizeof last, sizeof last);
        return (uint64_t)first << 32 | last;
    }
    const unsigned char *bytes = (const unsigned char *)text;
    return length == 0 ? 0
                       : (uint32_t)(bytes[0] << 16 | bytes[length / 2] << 8 | bytes[length - 1]);
}

static inline uint64_t mix(uint64_t hash, uint64_t word) {
    return (hash ^ hash >> 32 ^ word) * 0x9E3779B97F4A7C15U;
}

static inline uint32_t hash_of(const char *text, size_t length) {
    uint64_t hash = length;
    for (; length > sizeof hash; text += sizeof hash, length -= sizeof hash) {
        hash = mix(hash, as_word(text, sizeof hash));
    }
    return (uint32_t)(mix(hash, as_word(text, length)) >> 32);
}

/* From the high bits, which alone depend on every byte. */
static inline uint32_t first_slot(uint32_t hash, uint32_t capacity) {
    return (uint32_t)((uint64_t)hash * capacity >> 32);
}

/* Most names are short, so this is quicker than calling memcmp. */
static inline bool is_spelt(const Name *name, const char *text, size_t length) {
    return name->length == length &&
           (length <= sizeof(uint64_t) ? as_word(name->text, length) == as_word(text, length)
                                       : memcmp(name->text, text, length) == 0);
}

static inline NameSlot *find_slot(const NameTable *table, const char *text, size_t length,
                                  uint32_t hash) {
    for (uint32_t i = first_slot(hash, table->capacity);; i++) {
        NameSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (slot->place == 0 ||
            (slot->hash == hash && is_spelt(table->by_id[slot->place - 1], text, length))) {
            return slot;
        }
    }
}

static void grow(NameTable *table) {
    uint32_t capacity = table->capacity == 0 ? FIRST_CAPACITY : table->capacity * 2;
    NameSlot *slots = ARENA_ARRAY(table->arena, NameSlot, capacity);
    for (uint32_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].place != 0) {
            uint32_t at = first_slot(table->slots[i].hash, capacity);
            while (slots[at & (capacity - 1)].place != 0) {
                at++;
            }
            slots[at & (capacity - 1)] = table->slots[i];
        }
    }
    table->by_id = arena_grow(table->arena, table->by_id, table->count * sizeof(Name *),
                              capacity / 2 * sizeof(Name *));
    table->slots = slots;
    table->capacity = capacity;
}

static OUT_OF_LINE const Name *add_name(NameTable *table, const char *text, size_t length,
                                        uint32_t hash) {
    if (table->count == table->capacity / 2) {
        grow(table);
    }
    Name *name = arena_alloc(table->arena, sizeof *name + length + 1);
    name->id = table->count++;
    name->length = (uint32_t)length;
    memcpy(name->text, text, length);
    table->by_id[name->id] = name;
    *find_slot(table, text, length, hash) = (NameSlot){hash, table->count};
    return name;
}

const Name *name_intern(NameTable *table, const char *text, size_t length) {
    uint32_t hash = hash_of(text, length);
    uint32_t place = table->count > 0 ? find_slot(table, text, length, hash)->place : 0;
    return place != 0 ? table->by_id[place - 1] : add_name(table, text, length, hash);
}

const Name *name_of(NameTable *table, const char *text) {
    return name_intern(table, text, strlen(text));
}

bool name_exists(const NameTable *table, const char *text) {
    size_t length = strlen(text);
    return table->count > 0 && find_slot(table, text, length, hash_of(text, length))->place != 0;
}
