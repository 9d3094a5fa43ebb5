#include "lsp/workspace.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char scheme[] = "file://";

const char *path_of_uri(Arena *arena, const char *uri) {
    if (strncmp(uri, scheme, strlen(scheme)) != 0 || uri[strlen(scheme)] != '/') {
        return NULL;
    }
    Buffer path = {.arena = arena};
    for (const char *at = uri + strlen(scheme); *at != '\0'; at++) {
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            const char digits[] = {at[1], at[2], '\0'};
            buffer_putc(&path, (char)strtol(digits, NULL, 16));
            at += 2;
        } else {
            buffer_putc(&path, *at);
        }
    }
    return buffer_text(&path);
}

static const Document *open_file(const Document *documents, const char *identity) {
    while (documents != NULL && strcmp(documents->identity, identity) != 0) {
        documents = documents->next;
    }
    return documents;
}

const char *uri_of_path(Arena *arena, const Document *documents, const char *path) {
    const char *identity = file_identity(arena, path);
    const Document *open = open_file(documents, identity);
    if (open != NULL) {
        return open->uri;
    }
    Buffer uri = {.arena = arena};
    buffer_puts(&uri, scheme);
    for (const unsigned char *at = (const unsigned char *)identity; *at != '\0'; at++) {
        buffer_printf(&uri, isalnum(*at) || strchr("/-._~", *at) != NULL ? "%c" : "%%%02X", *at);
    }
    return buffer_text(&uri);
}

static const char *read_file(void *context, const char *path, size_t most, Buffer *bytes) {
    const Document *open = open_file(*(Document **)context, file_identity(bytes->arena, path));
    if (open == NULL) {
        return disk_reader.read(disk_reader.context, path, most, bytes);
    }
    buffer_append(bytes, open->source->text,
                  open->source->length < most ? open->source->length : most);
    return NULL;
}

FileReader workspace_reader(Document **documents) {
    return (FileReader){read_file, (void *)documents};
}

const Source *required_file(const Document *document, const char *identity) {
    ProgramList modules = document->program->modules;
    const Source *found = NULL;
    for (uint32_t i = 0; found == NULL && i + 1 < modules.count; i++) {
        found = strcmp(document->identities[i], identity) == 0 ? modules.items[i]->source : NULL;
    }
    return found;
}

const Document *widest_program(const Document *document, uint32_t *offset) {
    const Document *widest = document;
    uint32_t start = 0;
    for (Document *other = *document->all; other != NULL; other = other->next) {
        const Source *file = required_file(other, document->identity);
        if (file != NULL && other->program->modules.count > widest->program->modules.count) {
            widest = other;
            start = file->start;
        }
    }
    *offset += start;
    return widest;
}
