/* Growable arrays in an arena. A zeroed vector is empty. */
#ifndef L5C_BASE_VECTOR_H
#define L5C_BASE_VECTOR_H

#include <stdint.h>

#include "base/arena.h"

#define VECTOR(Item)                                                                               \
    struct {                                                                                       \
        Item *items;                                                                               \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

static inline void *vector_grow(Arena *arena, void *items, uint32_t *capacity, size_t item_size) {
    size_t old_size = *capacity * item_size;
    if (*capacity > UINT32_MAX / 2) {
        arena_exhausted(arena);
    }
    *capacity = old_size == 0 ? 2 : *capacity * 2;
    return old_size == 0 ? arena_alloc(arena, 2 * item_size)
                         : arena_grow(arena, items, old_size, 2 * old_size);
}

/* `vector` is evaluated more than once, and evaluating `item` must not change the vector. */
#define VECTOR_PUSH(arena, vector, item)                                                           \
    ((vector)->count == (vector)->capacity                                                         \
         ? (void)((vector)->items = vector_grow(arena, (vector)->items, &(vector)->capacity,       \
                                                sizeof *(vector)->items))                          \
         : (void)0,                                                                                \
     (vector)->items[(vector)->count] = (item), (void)(vector)->count++)

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])

#endif
