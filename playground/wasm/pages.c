/* The twin of base/pages.c for WebAssembly, which has no huge pages and unmaps only whole blocks.
 */
#include "base/pages.h"

#include <stdlib.h>

void *pages_new(size_t size) {
    return calloc(1, size);
}

void pages_free(void *block, size_t size) {
    (void)size;
    free(block);
}
