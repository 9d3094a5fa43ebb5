/* The twin of runtime/system.h for WebAssembly, which hides that one on the include path.
 *
 * Emscripten has POSIX's streams and files, so those parts are the original's. It has no threads,
 * signals or page protection, and no way to unmap part of a block: those are defined anew. */
#ifndef L5C_PLAYGROUND_SYSTEM_H
#define L5C_PLAYGROUND_SYSTEM_H

#define l5_open_output l5_posix_open_output
#define l5_stop_in_debugger l5_posix_stop_in_debugger
#define l5_memory_limit l5_posix_memory_limit
#define l5_map l5_posix_map
#define l5_unmap l5_posix_unmap
#define l5_run_on_stacks l5_posix_run_on_stacks
#include_next "runtime/system.h"
#undef l5_open_output
#undef l5_stop_in_debugger
#undef l5_memory_limit
#undef l5_map
#undef l5_unmap
#undef l5_run_on_stacks

/* The page is like a terminal: it shows each line at once. */
static inline bool l5_open_output(void) {
    return true;
}

static inline void l5_stop_in_debugger(void) {
}

/* Within the MAXIMUM_MEMORY of local.mk, beside the compiler and the C stack. */
static inline size_t l5_memory_limit(void) {
    return L5_MEGABYTES(768);
}

/* The collector only ever trims the block that it mapped last. */
static char *l5_last_mapped;
static size_t l5_last_mapped_size;

/* Not zeroed, which would make the browser pay for pages that may never be used. */
static inline char *l5_map(size_t size, size_t small_ends) {
    (void)small_ends;
    l5_last_mapped = malloc(size);
    l5_last_mapped_size = l5_last_mapped != NULL ? size : 0;
    return l5_last_mapped;
}

static inline void l5_unmap(void *start, size_t size) {
    size_t kept = (uintptr_t)start - (uintptr_t)l5_last_mapped;
    if (kept > 0 && kept + size == l5_last_mapped_size) {
        l5_last_mapped = realloc(l5_last_mapped, kept); /* dlmalloc shrinks in place */
    } else {
        free(start);
    }
}

/* Only the interpreter runs here. Its frames are on the stack of roots, and it compares them with
 * the guard's address, so there need be no guard page and no C stack of its own. */
static inline void l5_run_on_stacks(void (*run)(void), void (*on_overflow)(void)) {
    (void)on_overflow;
    size_t size = l5_memory_limit() / 6;
    char *start = l5_map(size, 0);
    if (start != NULL) {
        l5_stacks.roots = (L5Value *)(void *)start;
        l5_stacks.guard = l5_stacks.calls = start + size;
        run();
    }
}

#endif
