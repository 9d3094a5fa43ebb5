/* How the files that a program requires are read. Without a reader, none is. */
#ifndef L5C_BASE_FILE_READER_H
#define L5C_BASE_FILE_READER_H

#include "base/buffer.h"

typedef struct FileReader {
    /* Appends no more than `most` bytes. Returns NULL, or why it could not. */
    const char *(*read)(void *context, const char *path, size_t most, Buffer *bytes);
    void *context;
} FileReader;

/* Reads only regular files, since a device or a pipe may never end. */
extern const FileReader disk_reader;

/* The same text for every way to write the path of one file. */
const char *file_identity(Arena *arena, const char *path);

#endif
