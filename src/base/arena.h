/* Memory that is freed all at once.
 *
 * The library allocates only from arenas, so no caller checks for failure: an arena that cannot
 * grow jumps to `on_exhaustion` (see guard.h), and freeing the arena then leaves nothing behind. */
#ifndef L5C_BASE_ARENA_H
#define L5C_BASE_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "base/attributes.h"

typedef struct ArenaChunk ArenaChunk;

/* A zeroed Arena is empty and ready. */
typedef struct Arena {
    char *next;
    size_t room;
    size_t size; /* taken so far, or expected */
    ArenaChunk *chunks;
    jmp_buf *on_exhaustion;
    struct Arena *parent;
    struct Arena *first_child;
    struct Arena *next_sibling;
} Arena;

enum {
    ARENA_ALIGNMENT = 8
};

void *arena_alloc_from_new_chunk(Arena *arena, size_t size);

/* Returns zeroed memory, never NULL. */
static inline void *arena_alloc(Arena *arena, size_t size) {
    if (size >= arena->room) {
        return arena_alloc_from_new_chunk(arena, size);
    }
    size_t rounded = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    void *memory = arena->next;
    arena->next += rounded;
    arena->room -= rounded;
    return memory;
}

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

/* Like realloc, for a block of exactly `old_size` bytes. */
void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size);

/* Copies `size` bytes and adds a NUL. */
void *arena_copy(Arena *arena, const void *bytes, size_t size);

char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) VPRINTF_LIKE(2);

/* Gives up as a failed allocation does, for memory that another library could not get. */
_Noreturn void arena_exhausted(Arena *arena);

/* An arena that can be freed sooner than `parent`, and is freed with it at the latest. */
Arena *arena_child(Arena *parent);

/* Says that the arena will hold at least about this much, so that it need not start small. */
static inline Arena *arena_expecting(Arena *arena, size_t size) {
    arena->size = size > arena->size ? size : arena->size;
    return arena;
}

/* Leaves the arena empty and ready. */
void arena_free(Arena *arena);

#endif
