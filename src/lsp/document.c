#include "lsp/document.h"

#include <stdlib.h>
#include <string.h>

#include "base/guard.h"
#include "lsp/workspace.h"

typedef struct Revision {
    Document *document;
    const Document *previous; /* or NULL */
    json_t *params;
    bool is_well_formed;
} Revision;

const char *uri_in(json_t *params) {
    return json_string_value(json_object_get(json_object_get(params, "textDocument"), "uri"));
}

Document *find_document(Document *documents, const char *uri) {
    while (documents != NULL && (uri == NULL || strcmp(documents->uri, uri) != 0)) {
        documents = documents->next;
    }
    return documents;
}

static bool offset_in(Source *source, json_t *position, uint32_t *offset) {
    json_int_t line = 0;
    json_int_t character = 0;
    if (json_unpack(position, "{sIsI}", "line", &line, "character", &character) != 0 || line < 0 ||
        character < 0) {
        return false;
    }
    *offset =
        source_offset(source, line < INT32_MAX ? (uint32_t)line + 1 : INT32_MAX,
                      character < INT32_MAX ? (uint32_t)character + 1 : INT32_MAX, UNIT_UTF16);
    return true;
}

bool offset_of(const Document *document, json_t *position, uint32_t *offset) {
    if (!offset_in(document->source, position, offset)) {
        return false;
    }
    *offset = *offset > document->mark_size ? *offset - document->mark_size : 0;
    *offset =
        *offset < document->program->source->length ? *offset : document->program->source->length;
    return true;
}

const char *uri_at(const Document *document, uint32_t offset) {
    const Source *file = source_at(document->program->source, offset);
    return file == document->program->source
               ? document->uri
               : uri_of_path(document->scratch, *document->all, file->path);
}

json_t *position_at(const Document *document, uint32_t offset) {
    Source *file = source_at(document->program->source, offset);
    Position position = file == document->program->source
                            ? source_position(document->source, offset + document->mark_size)
                            : source_position(file, offset);
    return json_pack("{sisi}", "line", (int)position.line - 1, "character",
                     (int)position.utf16_column - 1);
}

json_t *range_of(const Document *document, Span span) {
    return json_pack("{soso}", "start", position_at(document, span.start), "end",
                     position_at(document, span.end));
}

json_t *location_of(const Document *document, Span span) {
    return json_pack("{ssso}", "uri", uri_at(document, span.start), "range",
                     range_of(document, span));
}

/* A change with no range is the whole text. Returns NULL if it is malformed. */
static Source *apply_change(Arena *arena, Source *source, json_t *change) {
    json_t *text = json_object_get(change, "text");
    json_t *range = json_object_get(change, "range");
    Span span = {0, source->length};
    if (!json_is_string(text) ||
        (range != NULL && !(offset_in(source, json_object_get(range, "start"), &span.start) &&
                            offset_in(source, json_object_get(range, "end"), &span.end) &&
                            span.start <= span.end))) {
        return NULL;
    }
    Buffer changed = {.arena = arena};
    buffer_append(&changed, source->text, span.start);
    buffer_append(&changed, json_string_value(text), json_string_length(text));
    buffer_append(&changed, source->text + span.end, source->length - span.end);
    return source_new(arena, "", buffer_text(&changed), (uint32_t)changed.length);
}

static Source *revised_text(const Revision *revision) {
    Arena *arena = revision->document->scratch;
    if (revision->previous == NULL) {
        return apply_change(arena, source_new(arena, "", "", 0),
                            json_object_get(revision->params, "textDocument"));
    }
    json_t *changes = json_object_get(revision->params, "contentChanges");
    const Source *old = revision->previous->source;
    Source *source = json_is_array(changes) ? source_new(arena, "", old->text, old->length) : NULL;
    for (size_t i = 0; source != NULL && i < json_array_size(changes); i++) {
        source = apply_change(arena, source, json_array_get(changes, i));
    }
    return source;
}

/* Editors borrow their mode for Scheme for typed files too, so that id yields to an extension. */
static const Language *language_of(json_t *params) {
    const char *uri = uri_in(params);
    const char *id =
        json_string_value(json_object_get(json_object_get(params, "textDocument"), "languageId"));
    const Language *named = id != NULL ? language_named(id) : NULL;
    const Language *by_path = language_of_path(uri);
    const char *dot = strrchr(uri, '.');
    bool has_extension = dot != NULL && strcmp(dot, by_path->extension) == 0;
    return named == NULL || (named->is_untyped && has_extension) ? by_path : named;
}

static void check_document(Document *document) {
    Arena *arena = &document->arena;
    const char *path = path_of_uri(arena, document->uri);
    document->identity = path != NULL ? file_identity(arena, path) : document->uri;
    document->reader = workspace_reader(document->all);
    Input *input = ARENA_NEW(arena, Input);
    *input = (Input){.language = document->language,
                     .path = path != NULL ? path : document->uri,
                     .bytes = document->source->text,
                     .size = document->source->length,
                     .reader = path != NULL ? &document->reader : NULL,
                     .headers = headers_of_path(document->uri)};
    document->program = check_input(arena, input, &document->diagnostics, NULL);
    ProgramList modules = document->program->modules;
    document->identities = ARENA_ARRAY(arena, const char *, modules.count);
    for (uint32_t i = 0; i + 1 < modules.count; i++) {
        document->identities[i] = file_identity(arena, modules.items[i]->source->path);
    }
}

static void check_revision(void *context) {
    Revision *revision = context;
    Document *document = revision->document;
    Arena *arena = document->diagnostics.arena = &document->arena;
    document->scratch = arena_child(arena);
    const char *uri = uri_in(revision->params);
    const Source *text = uri != NULL ? revised_text(revision) : NULL;
    revision->is_well_formed = text != NULL;
    if (text != NULL) {
        document->source =
            source_new(arena, uri, arena_copy(arena, text->text, text->length), text->length);
        document->uri = document->source->path;
        document->mark_size = strncmp(text->text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        document->language = revision->previous != NULL ? revision->previous->language
                                                        : language_of(revision->params);
        check_document(document);
    }
    arena_free(document->scratch);
}

static void free_document(Document *document) {
    arena_free(&document->arena);
    free(document);
}

static bool revise(Document **documents, const Document *previous, json_t *params,
                   WarningLevels levels) {
    Revision revision = {calloc(1, sizeof(Document)), previous, params, false};
    if (revision.document == NULL) {
        return false;
    }
    revision.document->diagnostics.levels = levels;
    revision.document->all = documents;
    if (!guard_run(&revision.document->arena, check_revision, &revision) ||
        !revision.is_well_formed) {
        free_document(revision.document);
        return false;
    }
    close_document(documents, revision.document->uri);
    revision.document->next = *documents;
    *documents = revision.document;
    return true;
}

bool open_document(Document **documents, json_t *params, WarningLevels levels) {
    return revise(documents, NULL, params, levels);
}

bool change_document(Document **documents, json_t *params) {
    const Document *previous = find_document(*documents, uri_in(params));
    return previous != NULL && revise(documents, previous, params, previous->diagnostics.levels);
}

Document *recheck_document(Document *document) {
    Document **all = document->all;
    json_t *params =
        json_pack("{s{ss}s[]}", "textDocument", "uri", document->uri, "contentChanges");
    bool is_done = change_document(all, params);
    json_decref(params);
    return is_done ? *all : document;
}

void close_document(Document **documents, const char *uri) {
    Document *closed = find_document(*documents, uri);
    while (*documents != closed) {
        documents = &(*documents)->next;
    }
    if (closed != NULL) {
        *documents = closed->next;
        free_document(closed);
    }
}
