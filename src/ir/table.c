#include "ir/table.h"

Table *table_new(Module *module) {
    Table *table = module->free_tables;
    if (table == NULL) {
        table = ARENA_NEW(module->arena, Table);
        table->module = module;
    }
    module->free_tables = table->next_free;
    return table;
}

void table_free(Table *table) {
    while (table->written.count > 0) {
        table->entries[VECTOR_POP(&table->written)] = 0;
    }
    table->next_free = table->module->free_tables;
    table->module->free_tables = table;
}

void table_set(Table *table, uint32_t id, uintptr_t entry) {
    Arena *arena = table->module->arena;
    if (table_get(table, id) == entry) {
        return;
    }
    if (id >= table->capacity) {
        uint32_t capacity = id + id / 2 + 1;
        table->entries = arena_grow(arena, table->entries, table->capacity * sizeof entry,
                                    capacity * sizeof entry);
        table->capacity = capacity;
    }
    if (table->entries[id] == 0) {
        VECTOR_PUSH(arena, &table->written, id);
    }
    table->entries[id] = entry;
}
