/* Small blocks share chunks. A large block is a chunk of its own, so it can be freed when it grows.
 */
#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/pages.h"

enum {
    SMALL_CHUNK = 64 << 10,
    SMALL_ARENA = 256 << 10,
    GROWTH_DIVISOR = 4,
};

/* The fuzzer and the unit tests have every block apart, so that a sanitizer sees where each ends,
 * and each is an allocation that can fail. */
#ifdef L5_SEPARATE_BLOCKS
#define LARGE_BLOCK 1
#else
#define LARGE_BLOCK (HUGE_PAGE_BYTES / 2)
#endif

struct ArenaChunk {
    ArenaChunk *next;
    size_t size; /* with this header */
    char bytes[];
};

_Noreturn void arena_exhausted(Arena *arena) {
    while (arena->parent != NULL) {
        arena = arena->parent;
    }
    if (arena->on_exhaustion == NULL) {
        abort();
    }
    longjmp(*arena->on_exhaustion, 1);
}

static char *add_chunk(Arena *arena, size_t size) {
    ArenaChunk *chunk = size < SIZE_MAX / 2 ? pages_new(sizeof *chunk + size) : NULL;
    if (chunk == NULL) {
        arena_exhausted(arena);
    }
    chunk->next = arena->chunks;
    chunk->size = sizeof *chunk + size;
    arena->chunks = chunk;
    arena->size += size;
    return chunk->bytes;
}

/* Chunks grow with the arena: each costs system calls, and only what is touched takes memory. */
static size_t next_chunk_size(const Arena *arena) {
    size_t huge_pages = 1 + arena->size / GROWTH_DIVISOR / HUGE_PAGE_BYTES;
    return arena->size < SMALL_ARENA ? SMALL_CHUNK : huge_pages * HUGE_PAGE_BYTES;
}

void *arena_alloc_from_new_chunk(Arena *arena, size_t size) {
    size_t chunk_size = next_chunk_size(arena);
    if (size >= chunk_size / 2 || size + 1 >= LARGE_BLOCK) {
        return add_chunk(arena, size);
    }
    arena->next = add_chunk(arena, chunk_size - sizeof(ArenaChunk));
    arena->room = chunk_size - sizeof(ArenaChunk);
    return arena_alloc(arena, size);
}

/* Does nothing unless the block is the whole of a chunk. */
static void free_large_block(Arena *arena, const void *block, size_t size) {
    for (ArenaChunk **link = &arena->chunks; *link != NULL; link = &(*link)->next) {
        ArenaChunk *chunk = *link;
        if (chunk->bytes == block && chunk->size == sizeof *chunk + size) {
            *link = chunk->next;
            pages_free(chunk, chunk->size);
            return;
        }
    }
}

void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size) {
    void *grown = arena_alloc(arena, new_size);
    if (old_size > 0) {
        memcpy(grown, block, old_size);
    }
    if (old_size >= LARGE_BLOCK) {
        free_large_block(arena, block, old_size);
    }
    return grown;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_alloc(arena, size + 1);
    return size == 0 ? copy : memcpy(copy, bytes, size);
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0) {
        arena_exhausted(arena);
    }
    char *text = arena_alloc(arena, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

Arena *arena_child(Arena *parent) {
    Arena *child = ARENA_NEW(parent, Arena);
    child->parent = parent;
    child->next_sibling = parent->first_child;
    parent->first_child = child;
    return child;
}

void arena_free(Arena *arena) {
    for (Arena *child = arena->first_child; child != NULL; child = child->next_sibling) {
        arena_free(child);
    }
    for (ArenaChunk *chunk = arena->chunks; chunk != NULL;) {
        ArenaChunk *next = chunk->next;
        pages_free(chunk, chunk->size);
        chunk = next;
    }
    *arena = (Arena){.on_exhaustion = arena->on_exhaustion,
                     .parent = arena->parent,
                     .next_sibling = arena->next_sibling};
}
