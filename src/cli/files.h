/* Reading and writing whole files. */
#ifndef L5C_CLI_FILES_H
#define L5C_CLI_FILES_H

#include <stdbool.h>
#include <stddef.h>

#include "cli/report.h"

/* Unless reading stopped at the most that was asked for, a NUL follows the bytes. */
typedef struct Contents {
    char *bytes;
    size_t size;
    size_t capacity;
} Contents;

void free_contents(const Contents *contents);

/* Reads no more than `most` bytes; "-" is standard input. Returns 0, or the error number. */
int read_file(const char *path, size_t most, Contents *contents);

/* Replaces a file whole or not at all. A device, a pipe or "-" is written to as it is. */
Status write_file(const char *path, const char *bytes, size_t size, bool is_executable);

bool is_same_file(const char *path, const char *other);

#endif
