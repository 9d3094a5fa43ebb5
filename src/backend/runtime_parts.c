/* Tree shaking. A part is a paragraph of a runtime file that starts in the first column. C declares
 * before it uses, so the part that defines an l5_ or L5 name is the first that mentions it. */
#include "backend/runtime_parts.h"

#include <stdbool.h>
#include <string.h>

#include "base/names.h"
#include "base/vector.h"

static const char *const prologue_lines[] = {
#include "runtime/prologue.inc"
};

static const char *const runtime_lines[] = {
#include "runtime/parts.inc"
};

typedef struct Part {
    Buffer text;
    bool is_needed;
} Part;

typedef struct Selection {
    NameTable names;
    VECTOR(Part) parts;
    VECTOR(uint32_t) definers; /* the part that defines each name, by its id */
} Selection;

static bool is_word_letter(char letter) {
    return letter == '_' || (letter >= '0' && letter <= '9') ||
           ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

static const char *past_string(const char *at) {
    for (at++; *at != '"'; at++) {
        at += *at == '\\';
    }
    return at + 1;
}

/* Steps to the next runtime name outside comments and strings, or returns NULL. */
static const Name *next_name(Selection *selection, const char **cursor) {
    for (const char *at = *cursor; *at != '\0';) {
        if (is_word_letter(*at)) {
            const char *word = at;
            while (is_word_letter(*at)) {
                at++;
            }
            if ((word[0] | 0x20) == 'l' && word[1] == '5') {
                *cursor = at;
                return name_intern(&selection->names, word, (size_t)(at - word));
            }
        } else if (at[0] == '/' && at[1] == '*') {
            at = strstr(at, "*/") + 2;
        } else {
            at = *at == '"' ? past_string(at) : at + 1;
        }
    }
    return NULL;
}

static void add_part(Selection *selection, const char *const *lines, size_t count) {
    Arena *arena = selection->names.arena;
    Part part = {.text = {.arena = arena}};
    for (size_t i = 0; i < count; i++) {
        buffer_puts(&part.text, lines[i]);
        buffer_putc(&part.text, '\n');
    }
    for (const char *cursor = buffer_text(&part.text); next_name(selection, &cursor) != NULL;) {
        if (selection->definers.count < selection->names.count) {
            VECTOR_PUSH(arena, &selection->definers, selection->parts.count);
        }
    }
    VECTOR_PUSH(arena, &selection->parts, part);
}

static void split_runtime(Selection *selection) {
    add_part(selection, prologue_lines, COUNT_OF(prologue_lines));
    selection->parts.items[0].is_needed = true;
    size_t start = 0;
    for (size_t i = 0; i + 1 < COUNT_OF(runtime_lines); i++) {
        if (runtime_lines[i][0] == '\0' && runtime_lines[i + 1][0] != ' ') {
            add_part(selection, runtime_lines + start, i - start);
            start = i + 1;
        }
    }
}

static void need_names_in(Selection *selection, Buffer code) {
    const char *cursor = buffer_text(&code);
    for (const Name *name; (name = next_name(selection, &cursor)) != NULL;) {
        if (name->id < selection->definers.count) {
            selection->parts.items[selection->definers.items[name->id]].is_needed = true;
        }
    }
}

void write_runtime(Buffer *out, const Buffer *sections, size_t section_count) {
    Selection selection = {.names = {.arena = out->arena}};
    split_runtime(&selection);
    for (size_t i = 0; i < section_count; i++) {
        need_names_in(&selection, sections[i]);
    }
    for (uint32_t i = selection.parts.count; i-- > 0;) {
        if (selection.parts.items[i].is_needed) {
            need_names_in(&selection, selection.parts.items[i].text);
        }
    }
    for (uint32_t i = 0; i < selection.parts.count; i++) {
        const Part *part = &selection.parts.items[i];
        if (part->is_needed) {
            buffer_append(out, part->text.bytes, part->text.length);
            buffer_putc(out, '\n');
        }
    }
}
