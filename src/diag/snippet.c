/* The line is laid out one character at a time beside its row of marks, so the two stay aligned
 * through tabs, wide characters and spelt-out controls. A long line is shown in a window. */
#include "diag/snippet.h"

#include <string.h>

enum {
    WINDOW_BYTES = 160,
    BYTES_BEFORE_CARET = 60,
    GUTTER_WIDTH = 5,
};

typedef struct Layout {
    Buffer *out;
    Buffer marks;
    uint32_t column;
    uint32_t edit_column; /* 0 until the edit is met */
    bool has_caret;
} Layout;

static Span window_on(const Source *source, Span line, uint32_t caret) {
    Span window = line;
    if (line.end - line.start > WINDOW_BYTES) {
        window.start =
            caret - line.start > BYTES_BEFORE_CARET ? caret - BYTES_BEFORE_CARET : line.start;
        window.end =
            line.end - window.start > WINDOW_BYTES ? window.start + WINDOW_BYTES : line.end;
    }
    for (int i = 0; i < 3; i++) {
        window.start -=
            window.start > line.start && utf8_is_continuation(source->text[window.start]);
        window.end += window.end < line.end && utf8_is_continuation(source->text[window.end]);
    }
    return window;
}

static void mark(Layout *layout, uint32_t width, bool is_marked) {
    for (uint32_t i = 0; i < width; i++) {
        buffer_puts(&layout->marks, !is_marked ? " " : layout->has_caret ? "~" : "^");
        layout->has_caret |= is_marked;
    }
    layout->column += width;
}

/* Returns the columns that it took. */
static uint32_t show_character(Layout *layout, const char *bytes, Character character) {
    uint32_t width = column_after(layout->column, character) - layout->column;
    if (character.code == '\t' || character.code == '\f' || character_is_blank(character)) {
        buffer_printf(layout->out, "%*s", (int)width, "");
        return width;
    }
    size_t before = layout->out->length;
    utf8_append_printable(layout->out, bytes, character.size);
    bool is_spelt_out = !character.is_valid || character_is_control(character);
    return is_spelt_out ? (uint32_t)(layout->out->length - before) : width;
}

static void lay_out(Layout *layout, const Source *source, Span window, Span span, const Edit *edit,
                    Paint paint) {
    for (uint32_t at = window.start;;) {
        if (edit != NULL && edit->span.start == at) {
            layout->edit_column = layout->column;
        }
        if (at >= window.end) {
            break;
        }
        Character character = utf8_read(source->text + at, window.end - at);
        bool is_marked = at >= span.start && (at < span.end || !layout->has_caret);
        bool was_marked = layout->has_caret;
        buffer_puts(layout->out, is_marked && !was_marked ? paint.on : "");
        mark(layout, show_character(layout, source->text + at, character), is_marked);
        at += character.size;
        buffer_puts(layout->out,
                    is_marked && (at >= span.end || at >= window.end) ? paint.off : "");
    }
    mark(layout, !layout->has_caret, true);
    while (layout->marks.bytes[layout->marks.length - 1] == ' ') {
        layout->marks.length--;
    }
}

static void show_edit(Buffer *out, const Edit *edit, int gutter, uint32_t column) {
    size_t length = strlen(edit->replacement);
    if (length > 0 && length < WINDOW_BYTES && strpbrk(edit->replacement, "\r\n") == NULL) {
        buffer_printf(out, "%*s | %*s", gutter, "", (int)column - 1, "");
        utf8_append_printable(out, edit->replacement, length);
        buffer_putc(out, '\n');
    }
}

void render_snippet(Buffer *out, Source *source, Span span, const Edit *edit, Paint paint) {
    uint32_t number = source_position(source, span.start).line;
    Span line = source_line(source, number);
    Span window = window_on(source, line, span.start);
    Layout layout = {.out = out, .marks = {.arena = out->arena}, .column = 1};
    size_t start = out->length;
    buffer_printf(out, "%*u", GUTTER_WIDTH, (unsigned)number);
    int gutter = (int)(out->length - start);
    buffer_puts(out, window.start > line.start ? " | ..." : " | ");
    mark(&layout, window.start > line.start ? 3 : 0, false);
    lay_out(&layout, source, window, span, edit, paint);
    buffer_printf(out, "%s\n%*s | %s%s%s\n", window.end < line.end ? "..." : "", gutter, "",
                  paint.on, buffer_text(&layout.marks), paint.off);
    if (edit != NULL && layout.edit_column > 0) {
        show_edit(out, edit, gutter, layout.edit_column);
    }
}
