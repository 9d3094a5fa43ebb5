#include "syntax/recovery/spelling.h"

#include <string.h>

static const char *const lookalikes[][2] = {
    {"‐", "-"}, {"‑", "-"},  {"‒", "-"},  {"–", "-"},  {"—", "-"},  {"―", "-"},  {"−", "-"},
    {"־", "-"}, {"－", "-"}, {"→", "->"}, {"⟶", "->"}, {"⇒", "->"}, {"➔", "->"}, {"×", "*"},
    {"∗", "*"}, {"÷", "/"},  {"≤", "<="}, {"≥", ">="}, {"：", ":"}, {"＞", ">"},
};

const char *in_plain_signs(Arena *arena, const char *word) {
    Buffer plain = {.arena = arena};
    bool has_changed = false;
    while (*word != '\0') {
        size_t i = 0;
        while (i < COUNT_OF(lookalikes) &&
               strncmp(word, lookalikes[i][0], strlen(lookalikes[i][0])) != 0) {
            i++;
        }
        if (i < COUNT_OF(lookalikes)) {
            buffer_puts(&plain, lookalikes[i][1]);
            word += strlen(lookalikes[i][0]);
            has_changed = true;
        } else {
            buffer_putc(&plain, *word++);
        }
    }
    return has_changed ? buffer_text(&plain) : NULL;
}

const char *with_spaced_signs(Arena *arena, const char *text) {
    Buffer spaced = {.arena = arena};
    for (const char *at = text; *at != '\0';) {
        size_t sign = strncmp(at, "->", 2) == 0 ? 2 : *at == ':' || *at == '*';
        bool is_after_word = spaced.length > 0 && spaced.bytes[spaced.length - 1] != ' ';
        buffer_puts(&spaced, sign > 0 && is_after_word ? " " : "");
        buffer_append(&spaced, at, sign > 0 ? sign : 1);
        at += sign > 0 ? sign : 1;
        buffer_puts(&spaced, sign > 0 && *at != '\0' && *at != ' ' ? " " : "");
    }
    return spaced.length == strlen(text) ? NULL : buffer_text(&spaced);
}

Diagnostic *report_odd_type_word(Diagnostics *diagnostics, Word word, bool is_in_brackets) {
    const char *text = word.name->text;
    const char *plain = strcmp(text, "=>") == 0 || strcmp(text, "-->") == 0
                            ? "->"
                            : in_plain_signs(diagnostics->arena, text);
    const char *spaced = with_spaced_signs(diagnostics->arena, plain != NULL ? plain : text);
    if (plain == NULL && spaced == NULL) {
        return NULL;
    }
    const char *right = spaced != NULL ? spaced : plain;
    right = is_in_brackets ? right : arena_printf(diagnostics->arena, "(%s)", right);
    Diagnostic *error =
        diag_error(diagnostics, word.span,
                   plain != NULL ? "'%s' has a sign that L5 does not use; write '%s'"
                                 : "'%s' is read as one word; write '%s'",
                   text, right);
    diag_fix(diagnostics, error, word.span, right);
    return error;
}

void report_missing_brackets(Diagnostics *diagnostics, const Source *source, const char *what,
                             Span span) {
    enum {
        LONGEST_QUOTATION = 60
    };
    Diagnostic *error = diag_error(diagnostics, span, "%s needs brackets of its own; write (%s)",
                                   what, source_excerpt(source, span, LONGEST_QUOTATION));
    diag_fix(diagnostics, error, span,
             arena_printf(diagnostics->arena, "(%s)", source_text(source, span)));
}
