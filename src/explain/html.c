/* A derivation as one HTML page that needs nothing else. Its style and script are in page.html. */
#include <string.h>

#include "explain/judgment.h"

static const char *const page[] = {
#include "explain/page.inc"
};

/* Each character stays as many UTF-16 units as it was, which is how the script finds a column. */
static void print_escaped(Buffer *out, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        Character character = utf8_read(text + at, length - at);
        if (!character.is_valid || (character_is_control(character) && text[at] != '\t')) {
            buffer_puts(out, "&#xFFFD;");
        } else if (character.size == 1 && strchr("<>&\"'", text[at]) != NULL) {
            buffer_printf(out, "&#%d;", text[at]);
        } else {
            buffer_append(out, text + at, character.size);
        }
        at += character.size;
    }
}

static void print_element(Buffer *out, const char *tag, const char *text) {
    buffer_printf(out, "<%s>", tag);
    print_escaped(out, text, strlen(text));
    buffer_printf(out, "</%s>", tag);
}

static void print_tree(Buffer *out, const Judgment *judgment, Source *source) {
    Position start = source_position(source, judgment->span.start);
    Position end = source_position(source, judgment->span.end);
    buffer_printf(out, "<div class=\"step%s\"><div class=\"premises\">",
                  judgment->failures.count > 0 ? " failed" : "");
    for (uint32_t i = 0; i < judgment->premises.count; i++) {
        print_tree(out, judgment->premises.items[i], source);
    }
    buffer_printf(out, "</div><div class=\"conclusion\" tabindex=\"0\" data-span=\"%u %u %u %u\">",
                  (unsigned)start.line, (unsigned)start.utf16_column, (unsigned)end.line,
                  (unsigned)end.utf16_column);
    print_element(out, "var", judgment->environment);
    buffer_puts(out, " ⊢ ");
    print_element(out, "bdi", judgment->expression);
    buffer_puts(out, " : ");
    print_element(out, "b", judgment->type);
    for (uint32_t i = 0; i < judgment->failures.count; i++) {
        print_element(out, "em", judgment->failures.items[i]);
    }
    buffer_puts(out, "</div>");
    print_element(out, "small", judgment->rule);
    buffer_puts(out, "</div>\n");
}

static void print_source(Buffer *out, Source *source) {
    uint32_t lines = source_position(source, source->length).line;
    for (uint32_t number = 1; number <= lines; number++) {
        Span line = source_line(source, number);
        print_escaped(out, source->text + line.start, line.end - line.start);
        buffer_puts(out, number < lines ? "\n" : "");
    }
}

void print_as_html(Buffer *out, const Judgment *root, Source *source) {
    for (size_t i = 0; i < COUNT_OF(page); i++) {
        if (strcmp(page[i], "<!-- title -->") == 0) {
            print_element(out, "title", source->path);
        } else if (strcmp(page[i], "<!-- source -->") == 0) {
            buffer_puts(out, "<pre><code id=\"source\">");
            print_source(out, source);
            buffer_puts(out, "</code></pre>");
        } else if (strcmp(page[i], "<!-- tree -->") == 0) {
            buffer_printf(out, "<main class=\"%s\">\n",
                          root->span.end - root->span.start == source->length &&
                                  strcmp(root->rule, "Body") == 0
                              ? "forms"
                              : "");
            print_tree(out, root, source);
            buffer_puts(out, "</main>");
        } else {
            buffer_puts(out, page[i]);
        }
        buffer_putc(out, '\n');
    }
}
