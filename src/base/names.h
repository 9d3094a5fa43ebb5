/* Interned names: equal spellings are one Name, so names compare by address. */
#ifndef L5C_BASE_NAMES_H
#define L5C_BASE_NAMES_H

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
    uint32_t capacity;
    uint32_t count;
} NameTable;

const Name *name_intern(NameTable *table, const char *text, size_t length);
const Name *name_of(NameTable *table, const char *text);

#endif
