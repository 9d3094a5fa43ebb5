#include "diag/render.h"

#include <string.h>

#include "diag/snippet.h"

typedef struct Style {
    const char *label;
    const char *color; /* unless GCC_COLORS has one for the label */
} Style;

static const Style error_style = {"error", "01;31"};
static const Style warning_style = {"warning", "01;35"};
static const Style locus_style = {"locus", "01"};
static const Style note_style = {"note", "01;36"};

typedef struct Renderer {
    Buffer *out;
    Source *source;
    const RenderOptions *options;
} Renderer;

const char *diagnostic_code(Arena *arena, const Diagnostic *diagnostic) {
    if (diagnostic->warning == WARNING_NONE) {
        return diagnostic->rule;
    }
    return arena_printf(arena, "-W%s%s", diagnostic->severity == SEVERITY_ERROR ? "error=" : "",
                        warning_name(diagnostic->warning));
}

/* As in GCC, the last entry for a label counts, and reading stops at one that is malformed, so that
 * the variable can send the terminal nothing but colours. */
static Paint paint_in(const Renderer *renderer, Style style) {
    const char *entry = renderer->options->colors;
    if (!renderer->options->in_color || (entry != NULL && *entry == '\0')) {
        return (Paint){"", ""};
    }
    const char *color = style.color;
    size_t length = strlen(color);
    while (entry != NULL) {
        size_t label = strcspn(entry, "=:");
        const char *value = entry + label + (entry[label] == '=');
        const char *end = value + strspn(value, "0123456789;");
        if ((*end == ':' || *end == '\0') && entry[label] == '=' && label == strlen(style.label) &&
            strncmp(entry, style.label, label) == 0) {
            color = value;
            length = (size_t)(end - value);
        }
        entry = *end == ':' ? end + 1 : NULL;
    }
    return length == 0
               ? (Paint){"", ""}
               : (Paint){arena_printf(renderer->out->arena, "\033[%.*sm", (int)length, color),
                         "\033[m"};
}

static void render_message(const Renderer *renderer, Style style, Note note, const char *code,
                           const Edit *edit) {
    Buffer *out = renderer->out;
    Source *source = source_at(renderer->source, note.span.start);
    Position at = source_position(source, note.span.start);
    Paint bold = paint_in(renderer, locus_style);
    Paint paint = paint_in(renderer, style);
    buffer_puts(out, bold.on);
    utf8_append_printable(out, source->path, strlen(source->path));
    buffer_printf(out, ":%u:%u:%s %s%s:%s ", (unsigned)at.line,
                  (unsigned)(renderer->options->counts_bytes ? at.byte_column : at.column),
                  bold.off, paint.on, style.label, paint.off);
    utf8_append_printable(out, note.message, strlen(note.message));
    if (code != NULL) {
        buffer_printf(out, " [%s%s%s]", paint.on, code, paint.off);
    }
    buffer_putc(out, '\n');
    if (!renderer->options->hides_source && source->length > source->start) {
        render_snippet(out, source, note.span, edit, paint);
    }
}

static void render_quoted(Buffer *out, const char *text) {
    buffer_putc(out, '"');
    for (; *text != '\0'; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\t') {
            buffer_printf(out, "\\%c", byte == '\n' ? 'n' : byte == '\t' ? 't' : byte);
        } else {
            buffer_printf(out, byte < ' ' || byte > '~' ? "\\%03o" : "%c", byte);
        }
    }
    buffer_putc(out, '"');
}

/* These always count bytes, as in GCC and Clang. */
static void render_parseable_edit(Buffer *out, Source *source, const Edit *edit) {
    Position start = source_position(source, edit->span.start);
    Position end = source_position(source, edit->span.end);
    buffer_puts(out, "fix-it:");
    render_quoted(out, source_at(source, edit->span.start)->path);
    buffer_printf(out, ":{%u:%u-%u:%u}:", (unsigned)start.line, (unsigned)start.byte_column,
                  (unsigned)end.line, (unsigned)end.byte_column);
    render_quoted(out, edit->replacement);
    buffer_putc(out, '\n');
}

/* Only a whole fix is drawn, under the note that points at it if there is one. */
static const Edit *edit_under(const Diagnostic *diagnostic, const Note *note) {
    const Note *chosen = NULL;
    for (uint32_t i = 0; diagnostic->fix.count == 1 && i < diagnostic->notes.count; i++) {
        if (diagnostic->notes.items[i].span.start == diagnostic->fix.items[0].span.start) {
            chosen = &diagnostic->notes.items[i];
        }
    }
    return diagnostic->fix.count == 1 && chosen == note ? diagnostic->fix.items : NULL;
}

void render_diagnostic(Buffer *out, Source *source, const Diagnostic *diagnostic,
                       const RenderOptions *options) {
    Renderer renderer = {out, source, options};
    render_message(&renderer, diagnostic->severity == SEVERITY_ERROR ? error_style : warning_style,
                   (Note){diagnostic->span, diagnostic->message},
                   diagnostic_code(out->arena, diagnostic), edit_under(diagnostic, NULL));
    for (uint32_t i = 0; options->has_parseable_fixits && i < diagnostic->fix.count; i++) {
        render_parseable_edit(out, source, &diagnostic->fix.items[i]);
    }
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        render_message(&renderer, note_style, *note, NULL, edit_under(diagnostic, note));
    }
}
