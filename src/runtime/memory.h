/* Memory outside the heap. */
#ifndef L5C_RUNTIME_MEMORY_H
#define L5C_RUNTIME_MEMORY_H

#include "runtime/output.h"

/* Like realloc, but never fails. A block may take the share that only a collection needs. */
L5_PLAIN static void *l5_resize(void *block, size_t count, size_t item_size) {
    block = count < l5_memory_limit() / 3 / item_size ? realloc(block, count * item_size) : NULL;
    if (block == NULL) {
        l5_out_of_memory();
    }
    return block;
}

/* A growable stack of words outside the heap. */
typedef struct {
    L5Value *items;
    size_t count;
    size_t capacity;
} L5Stack;

L5_OUT_OF_LINE static void l5_push(L5Stack *stack, L5Value item) {
    if (stack->count == stack->capacity) {
        stack->capacity = stack->capacity * 2 + 1024;
        stack->items = l5_resize(stack->items, stack->capacity, sizeof item);
    }
    stack->items[stack->count++] = item;
}

#endif
