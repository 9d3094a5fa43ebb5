#include "base/pages.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

static bool is_large(size_t size) {
    return size >= HUGE_PAGE_BYTES / 2;
}

static size_t padding(size_t size) {
    return -size % HUGE_PAGE_BYTES;
}

void *pages_new(size_t size) {
    if (!is_large(size)) {
        return calloc(1, size);
    }
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size += padding(size);
    char *mapped = mmap(NULL, size + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        return NULL;
    }
    size_t skipped = padding((uintptr_t)mapped);
    if (skipped > 0) {
        munmap(mapped, skipped);
    }
    munmap(mapped + skipped + size, HUGE_PAGE_BYTES - skipped);
#ifdef MADV_HUGEPAGE
    madvise(mapped + skipped, size, MADV_HUGEPAGE);
#endif
    return mapped + skipped;
}

void pages_free(void *block, size_t size) {
    if (is_large(size)) {
        munmap(block, size + padding(size));
    } else {
        free(block);
    }
}
