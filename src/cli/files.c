#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pages.h"
#include "cli/process.h"

enum {
    SPARE_BYTES = 1 << 16,
    MOST_LINKS = 40,
};

static bool make_room(Contents *contents, size_t capacity) {
    Contents grown = {pages_new(capacity), contents->size, capacity};
    if (grown.bytes == NULL) {
        return false;
    }
    if (contents->size > 0) {
        memcpy(grown.bytes, contents->bytes, contents->size);
    }
    free_contents(contents);
    *contents = grown;
    return true;
}

void free_contents(const Contents *contents) {
    pages_free(contents->bytes, contents->capacity);
}

static int read_all(int descriptor, size_t most, Contents *contents) {
    struct stat facts;
    size_t expected = fstat(descriptor, &facts) == 0 ? (size_t)facts.st_size : 0;
    while (contents->size < most) {
        size_t wanted = 4 * contents->size + expected + SPARE_BYTES;
        if (contents->size == contents->capacity &&
            !make_room(contents, wanted < most ? wanted : most)) {
            return ENOMEM;
        }
        ssize_t count =
            read(descriptor, contents->bytes + contents->size, contents->capacity - contents->size);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return count == 0 ? 0 : errno;
        }
        contents->size += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

int read_file(const char *path, size_t most, Contents *contents) {
    *contents = (Contents){0};
    if (strcmp(path, "-") == 0) {
        return read_all(STDIN_FILENO, most, contents);
    }
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0) {
        return errno;
    }
    int error = read_all(descriptor, most, contents);
    close(descriptor);
    return error;
}

static int write_all(int descriptor, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, bytes + done, size - done);
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

static int write_and_close(int descriptor, const char *bytes, size_t size) {
    int error = descriptor < 0 ? errno : write_all(descriptor, bytes, size);
    return descriptor >= 0 && close(descriptor) != 0 && error == 0 ? errno : error;
}

/* Puts `name` in place of the last part of `path`, or of all of it if `name` is absolute. */
static bool set_last_part(char path[PATH_MAX], const char *name) {
    const char *slash = strrchr(path, '/');
    size_t kept = slash == NULL || name[0] == '/' ? 0 : (size_t)(slash + 1 - path);
    return snprintf(path + kept, PATH_MAX - kept, "%s", name) < (int)(PATH_MAX - kept);
}

/* A symbolic link stays one, and it is the file at its end that is replaced. */
static int follow_links(const char *path, char target[PATH_MAX]) {
    char link[PATH_MAX];
    target[0] = '\0';
    for (int links = 0; links < MOST_LINKS; links++) {
        if (!set_last_part(target, path)) {
            return ENAMETOOLONG;
        }
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) {
            return 0;
        }
        link[length] = '\0';
        path = link;
    }
    return ELOOP;
}

static int replace_file(const char *path, const char *bytes, size_t size, mode_t mode) {
    char target[PATH_MAX];
    char temporary[PATH_MAX];
    int error = follow_links(path, target);
    if (error != 0 || !set_last_part(memcpy(temporary, target, sizeof target), ".l5c-XXXXXX")) {
        return error != 0 ? error : ENAMETOOLONG;
    }
    defer_interrupts();
    int descriptor = mkstemp(temporary);
    error = write_and_close(descriptor, bytes, size);
    if (error == 0) {
        (void)chmod(temporary, mode); /* a file system without modes, such as FAT, refuses */
    }
    if (error == 0 && (was_interrupted() || rename(temporary, target) != 0)) {
        error = was_interrupted() ? EINTR : errno;
    }
    if (error != 0 && descriptor >= 0) {
        unlink(temporary);
    }
    resume_interrupts();
    return error;
}

static bool is_same_node(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

Status write_file(const char *path, const char *bytes, size_t size, bool is_executable) {
    struct stat old;
    struct stat standard;
    bool exists = stat(path, &old) == 0;
    bool is_standard = strcmp(path, "-") == 0 || (exists && fstat(STDOUT_FILENO, &standard) == 0 &&
                                                  is_same_node(&old, &standard));
    int error = 0;
    if (is_standard) {
        error = write_all(STDOUT_FILENO, bytes, size);
    } else if (exists && !S_ISREG(old.st_mode)) {
        error = write_and_close(open(path, O_WRONLY), bytes, size);
    } else {
        mode_t mask = umask(0);
        umask(mask);
        mode_t fresh = (is_executable ? 0777 : 0666) & ~mask;
        error =
            replace_file(path, bytes, size, exists && !is_executable ? old.st_mode & 0777 : fresh);
    }
    return error == 0
               ? STATUS_OK
               : report_failure("cannot write %s: %s",
                                strcmp(path, "-") == 0 ? "standard output" : path, strerror(error));
}

bool is_same_file(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && S_ISREG(a.st_mode) &&
           (strcmp(other, "-") == 0 ? fstat(STDIN_FILENO, &b) : stat(other, &b)) == 0 &&
           is_same_node(&a, &b);
}
