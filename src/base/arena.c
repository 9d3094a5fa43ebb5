/* Small blocks share chunks. A large block is a chunk of its own, so it can grow in place. */
#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_CHUNK = 64 << 10,
    LARGEST_CHUNK = 4 << 20,
    LARGE_BLOCK = LARGEST_CHUNK
};

struct ArenaChunk {
    ArenaChunk *next;
    ArenaChunk **link;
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

static void link_chunk(ArenaChunk *chunk) {
    *chunk->link = chunk;
    if (chunk->next != NULL) {
        chunk->next->link = &chunk->next;
    }
}

static char *add_chunk(Arena *arena, size_t size) {
    ArenaChunk *chunk = size < SIZE_MAX / 2 ? calloc(1, sizeof *chunk + size) : NULL;
    if (chunk == NULL) {
        arena_exhausted(arena);
    }
    chunk->next = arena->chunks;
    chunk->link = &arena->chunks;
    link_chunk(chunk);
    arena->size += size;
    return chunk->bytes;
}

void *arena_alloc_from_new_chunk(Arena *arena, size_t size) {
    size_t chunk_size = SMALLEST_CHUNK;
    while (chunk_size < arena->size && chunk_size < LARGEST_CHUNK) {
        chunk_size *= 2;
    }
    if (size >= chunk_size / 4) {
        return add_chunk(arena, size);
    }
    arena->next = add_chunk(arena, chunk_size);
    arena->room = chunk_size;
    return arena_alloc(arena, size);
}

void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size) {
    if (old_size < LARGE_BLOCK) {
        void *grown = arena_alloc(arena, new_size);
        return old_size == 0 ? grown : memcpy(grown, block, old_size);
    }
    void *start = (char *)block - offsetof(ArenaChunk, bytes);
    ArenaChunk *chunk = new_size < SIZE_MAX / 2 ? realloc(start, sizeof *chunk + new_size) : NULL;
    if (chunk == NULL) {
        arena_exhausted(arena);
    }
    link_chunk(chunk);
    arena->size += new_size - old_size;
    return chunk->bytes;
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
        free(chunk);
        chunk = next;
    }
    *arena = (Arena){.on_exhaustion = arena->on_exhaustion,
                     .parent = arena->parent,
                     .next_sibling = arena->next_sibling};
}
