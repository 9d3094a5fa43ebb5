#include "base/file_reader.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file is closed again before anything is allocated, since running out of memory jumps. */
static const char *read_from_disk(void *context, const char *path, size_t most, Buffer *bytes) {
    (void)context;
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return strerror(errno);
    }
    if (!S_ISREG(facts.st_mode)) {
        return "it is not a regular file";
    }
    size_t size = (uintmax_t)facts.st_size < most ? (size_t)facts.st_size : most;
    *bytes = (Buffer){bytes->arena, arena_alloc(bytes->arena, size + 1), 0, size + 1};
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return strerror(errno);
    }
    ssize_t count = 1;
    while (bytes->length < size && (count > 0 || (count < 0 && errno == EINTR))) {
        count = read(file, bytes->bytes + bytes->length, size - bytes->length);
        bytes->length += count > 0 ? (size_t)count : 0;
    }
    const char *failure = count < 0 ? strerror(errno) : NULL;
    close(file);
    return failure;
}

const FileReader disk_reader = {read_from_disk, NULL};

const char *file_identity(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return arena_printf(arena, "%s", realpath(path, resolved) != NULL ? resolved : path);
}
