#include "repl/snapshot.h"

#include "base/names.h"
#include "base/vector.h"

typedef struct Copy {
    Buffer bytes;
    const char *failure;
} Copy;

typedef struct Snapshot {
    FileReader reader;
    NameTable paths;
    VECTOR(Copy) copies; /* by the id of the path */
} Snapshot;

static const char *read_copy(void *context, const char *path, size_t most, Buffer *bytes) {
    Snapshot *snapshot = context;
    Arena *arena = snapshot->paths.arena;
    uint32_t id = name_of(&snapshot->paths, path)->id;
    if (id == snapshot->copies.count) {
        Copy copy = {.bytes.arena = arena};
        copy.failure = disk_reader.read(disk_reader.context, path, most, &copy.bytes);
        VECTOR_PUSH(arena, &snapshot->copies, copy);
    }
    Copy *copy = &snapshot->copies.items[id];
    buffer_append(bytes, buffer_text(&copy->bytes), copy->bytes.length);
    return copy->failure;
}

const FileReader *new_snapshot(Arena *arena) {
    Snapshot *snapshot = ARENA_NEW(arena, Snapshot);
    snapshot->reader = (FileReader){read_copy, snapshot};
    snapshot->paths.arena = arena;
    return &snapshot->reader;
}
