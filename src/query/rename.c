/* Renaming. Rather than reason about capture, it makes the change and resolves the program again.
 */
#include <ctype.h>
#include <string.h>

#include "query/query.h"
#include "syntax/walk.h"

static bool refer_alike(OccurrenceList before, OccurrenceList after) {
    bool are_alike = before.count == after.count;
    for (uint32_t i = 0; are_alike && i < before.count; i++) {
        const Occurrence *old = occurrence_over(before, before.items[i].declaration.start);
        const Occurrence *renamed = occurrence_over(after, after.items[i].declaration.start);
        are_alike = old != NULL && renamed != NULL && old - before.items == renamed - after.items;
    }
    return are_alike;
}

typedef struct Renaming {
    const Occurrence *occurrence;
    const char *name;
} Renaming;

/* To make circle-radius into circle-size is to rename the field, and into disc-radius the variant.
 */
static Renaming part_that_changes(Arena *arena, const Source *source, OccurrenceList all,
                                  Renaming whole) {
    Span word = whole.occurrence->word;
    size_t length = strlen(whole.name);
    for (uint32_t i = 0; i < all.count; i++) {
        const Occurrence *part = &all.items[i];
        size_t before = part->span.start - word.start;
        size_t after = word.end - part->span.end;
        if (span_contains(word, part->span) && before + after < length &&
            memcmp(whole.name, source->text + word.start, before) == 0 &&
            memcmp(whole.name + length - after, source->text + part->span.end, after) == 0) {
            return (Renaming){part,
                              arena_copy(arena, whole.name + before, length - before - after)};
        }
    }
    return whole;
}

typedef struct Search {
    const char *text;
    Span name;
    bool is_found;
} Search;

/* Looks for the name in what did not parse, where nothing says what it refers to. */
static void search_errors(void *context, Node *node) {
    Search *search = context;
    const char *text = search->text;
    uint32_t length = search->name.end - search->name.start;
    for (uint32_t at = node->span.start; node->kind == NODE_ERROR && at + length <= node->span.end;
         at++) {
        search->is_found |= at != search->name.start &&
                            memcmp(text + at, text + search->name.start, length) == 0 &&
                            (at == 0 || !isalnum((unsigned char)text[at - 1])) &&
                            !isalnum((unsigned char)text[at + length]);
    }
    for_each_child(node, search_errors, search);
}

typedef struct EditedFiles {
    const Program *program;
    EditList edits;
} EditedFiles;

static const char *read_edited(void *context, const char *path, size_t most, Buffer *bytes) {
    (void)most;
    const EditedFiles *files = context;
    for (uint32_t i = 0; i < files->program->modules.count; i++) {
        const Source *file = files->program->modules.items[i]->source;
        if (strcmp(file->path, path) == 0) {
            apply_edits(bytes, file, files->edits);
            return NULL;
        }
    }
    return "it is not part of the program";
}

static const Program *check_renamed(Arena *arena, const Program *program, EditList edits,
                                    Diagnostics *diagnostics) {
    EditedFiles files = {program, edits};
    FileReader reader = {read_edited, &files};
    Input input = *program->input;
    input.reader = &reader;
    Buffer text = {.arena = arena};
    apply_edits(&text, program->source, edits);
    return check_edited(arena, &(Program){.input = &input}, &text, diagnostics);
}

const char *plan_rename(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                        uint32_t offset, const char *name, EditList *edits) {
    OccurrenceList before = find_occurrences(arena, program);
    Renaming renaming = {occurrence_at(before, offset), name};
    if (renaming.occurrence == NULL) {
        return "there is nothing here that this file declares";
    }
    renaming = part_that_changes(arena, program->source, before, renaming);
    Search search = {program->source->text, renaming.occurrence->declaration, false};
    for (uint32_t i = 0; i < program->modules.count; i++) {
        search_errors(&search, program->modules.items[i]->body);
    }
    if (search.is_found) {
        return "the name is also in a form with a syntax error; mend that first";
    }
    for (uint32_t i = 0; i < before.count; i++) {
        if (before.items[i].declaration.start == search.name.start &&
            (edits->count == 0 || VECTOR_LAST(edits).span.start != before.items[i].span.start)) {
            VECTOR_PUSH(arena, edits, ((Edit){before.items[i].span, renaming.name}));
        }
    }
    Diagnostics after = {.arena = arena};
    const Program *renamed = check_renamed(arena, program, *edits, &after);
    bool is_safe = name[strcspn(name, " \t\r\n;")] == '\0' &&
                   after.error_count <= diagnostics->error_count &&
                   refer_alike(before, find_occurrences(arena, renamed));
    return is_safe ? NULL : "the new name is not a name, or it would clash with another";
}
