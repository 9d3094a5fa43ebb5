/* Interned names: equal spellings are one Name, so names compare by address. */
#ifndef L5C_BASE_NAMES_H
#define L5C_BASE_NAMES_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct Name {
    uint32_t id; /* counts from 0, so a pass can keep what it knows of names in an array */
    uint32_t length;
    char text[]; /* ends in a NUL */
} Name;

typedef struct NameSlot NameSlot;

/* Start one with `NameTable names = {.arena = arena};`. */
typedef struct NameTable {
    Arena *arena;
    NameSlot *slots;
    const Name **by_id;
    uint32_t capacity;
    uint32_t count;
} NameTable;

const Name *name_intern(NameTable *table, const char *text, size_t length);
const Name *name_of(NameTable *table, const char *text);
bool name_exists(const NameTable *table, const char *text);

/* Numbers addresses from 0, in the order in which they are first seen. */
static inline uint32_t address_id(NameTable *table, const void *address) {
    return name_intern(table, (const char *)&address, sizeof address)->id;
}

/* Adds the name, and returns whether it is new. */
static inline bool name_is_new(NameTable *table, const char *text) {
    uint32_t count = table->count;
    return name_of(table, text)->id == count;
}

#endif
