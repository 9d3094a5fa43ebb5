/* Memory from the system. */
#ifndef L5C_RUNTIME_MEMORY_H
#define L5C_RUNTIME_MEMORY_H

#include "runtime/output.h"

#define L5_MEGABYTES(n) ((size_t)(n) << 20)

/* The most memory that the program may hope to get. */
L5_PLAIN static size_t l5_memory_limit(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t limit = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
    const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
    for (int i = 0; i < 2; i++) {
        struct rlimit allowed;
        if (getrlimit(resources[i], &allowed) == 0 && allowed.rlim_cur < limit) {
            limit = allowed.rlim_cur;
        }
    }
    return limit < SIZE_MAX / 2 ? (size_t)limit : SIZE_MAX / 2;
}

/* Returns NULL if there is no room. Pages cost nothing until they are touched. They are huge
 * ones, which save page faults, but for those at each end that a small program may be alone in
 * using. */
L5_PLAIN static char *l5_map(size_t size, size_t small_ends) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
#ifdef MAP_NORESERVE
    flags |= MAP_NORESERVE;
#endif
    char *start = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(start, size, MADV_NOHUGEPAGE);
    if (size > 2 * small_ends) {
        (void)madvise(start + small_ends, size - 2 * small_ends, MADV_HUGEPAGE);
    }
#else
    (void)small_ends;
#endif
    return start;
}

/* Like realloc, but never fails. */
L5_PLAIN static void *l5_resize(void *block, size_t count, size_t item_size) {
    block = count < l5_memory_limit() / item_size ? realloc(block, count * item_size) : NULL;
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
