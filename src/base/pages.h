/* Zeroed memory from the system. A large block asks for huge pages, since faulting small ones in
 * takes longer than checking the program that fills them. */
#ifndef L5C_BASE_PAGES_H
#define L5C_BASE_PAGES_H

#include <stddef.h>

enum {
    HUGE_PAGE_BYTES = 2 << 20
};

/* Returns NULL if there is no room. */
void *pages_new(size_t size);

/* Takes the size that was asked for. */
void pages_free(void *block, size_t size);

#endif
