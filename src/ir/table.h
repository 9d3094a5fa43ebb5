/* Side tables: what one pass notes about values, labels or functions, by their ids.
 *
 * A table is an array over the whole module, so one for each function would take quadratic time to
 * make. A freed table is therefore wiped where it was written, and serves the next pass. */
#ifndef L5C_IR_TABLE_H
#define L5C_IR_TABLE_H

#include "ir/ir.h"

struct Table {
    Module *module;
    uintptr_t *entries;
    uint32_t capacity;
    VECTOR(uint32_t) written;
    Table *next_free;
};

/* Every entry starts as 0, false or NULL. */
Table *table_new(Module *module);
void table_free(Table *table);

void table_set(Table *table, uint32_t id, uintptr_t entry);

static inline uintptr_t table_get(const Table *table, uint32_t id) {
    return id < table->capacity ? table->entries[id] : 0;
}

static inline void table_set_pointer(Table *table, uint32_t id, const void *entry) {
    table_set(table, id, (uintptr_t)entry);
}

static inline void *table_pointer(const Table *table, uint32_t id) {
    return (void *)table_get(table, id);
}

#endif
