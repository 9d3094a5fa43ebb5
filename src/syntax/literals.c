/* The values of number, character and string tokens. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "syntax/parser.h"

enum {
    EXACT_DIGITS = 15
};

/* strtod rounds hexadecimal correctly, so octal and binary digits are regrouped for it. */
static double read_in_radix(Arena *arena, const char *digits, size_t count, size_t width) {
    Buffer hexadecimal = {.arena = arena};
    buffer_puts(&hexadecimal, "0x");
    unsigned group = 0;
    for (size_t left = count * width; left > 0; left--) {
        unsigned digit = (unsigned)(digits[count - 1 - (left - 1) / width] - '0');
        group = group << 1 | (digit >> (left - 1) % width & 1);
        if ((left - 1) % 4 == 0) {
            buffer_printf(&hexadecimal, "%x", group);
            group = 0;
        }
    }
    return strtod(buffer_text(&hexadecimal), NULL);
}

double token_number(const Parser *parser, TokenIndex index) {
    Span span = token_at(parser, index)->span;
    const char *text = parser->program->source->text + span.start;
    size_t length = span.end - span.start;
    double whole = 0;
    size_t digits = 0;
    while (digits < length && digits < EXACT_DIGITS && text[digits] >= '0' && text[digits] <= '9') {
        whole = whole * 10 + (text[digits++] - '0');
    }
    if (digits == length) {
        return whole;
    }
    const char *slash = memchr(text, '/', length);
    if (slash != NULL) {
        return strtod(text, NULL) /
               strtod(arena_copy(parser->scratch, slash + 1, (size_t)(text + length - slash - 1)),
                      NULL);
    }
    if (length > 2 && strchr("oObB", text[1]) != NULL) {
        return read_in_radix(parser->scratch, text + 2, length - 2, strchr("oO", text[1]) ? 3 : 1);
    }
    return strtod(arena_copy(parser->scratch, text, length), NULL);
}

bool token_character(const Parser *parser, TokenIndex index, uint32_t *code) {
    static const struct {
        const char *name;
        uint32_t code;
    } names[] = {{"space", ' '},   {"newline", '\n'}, {"linefeed", '\n'}, {"tab", '\t'},
                 {"return", '\r'}, {"nul", 0},        {"null", 0},        {"backspace", '\b'},
                 {"page", '\f'},   {"vtab", '\v'},    {"rubout", 0x7F},   {"delete", 0x7F}};
    const char *name = token_text(parser, index) + strlen("#\\");
    size_t length = strlen(name);
    Character first = utf8_read(name, length);
    *code = first.code == '\r' ? '\n' : first.code;
    if (first.size == length) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i].name) == 0) {
            *code = names[i].code;
            return true;
        }
    }
    unsigned long number = strtoul(name + 1, NULL, 16);
    *code = (uint32_t)number;
    return strchr("xuU", name[0]) != NULL &&
           strspn(name + 1, "0123456789abcdefABCDEF") == length - 1 && number <= 0x10FFFF &&
           (number & ~0x7FFUL) != 0xD800;
}

/* Returns the character that the escape at `offset` stands for, or NUL if it is not known. */
static char unescape(Parser *parser, uint32_t offset) {
    static const char letters[] = "ntrfb\\\"";
    static const char meanings[] = "\n\t\r\f\b\\\"";
    const Source *source = parser->program->source;
    const char *found = strchr(letters, source->text[offset + 1]);
    if (found != NULL) {
        return meanings[found - letters];
    }
    Character next = utf8_read(source->text + offset + 1, source->length - offset - 1);
    Span span = {offset, offset + 1 + next.size};
    Diagnostic *warning =
        diag_warning(parser->diagnostics, WARNING_UNKNOWN_ESCAPE, span,
                     "unknown escape '%s' stands for the character after the backslash",
                     source_text(source, span));
    diag_fix(parser->diagnostics, warning, (Span){offset, offset + 1}, "");
    return '\0';
}

/* Reads one of the escapes that only Racket has. Returns its length, or 0 if it is none. */
static uint32_t read_racket_escape(const char *escape, Buffer *out) {
    static const char letters[] = "aev'";
    const char *found = strchr(letters, escape[1]);
    if (found != NULL || escape[1] == '\n') {
        buffer_append(out, found != NULL ? &"\a\033\v'"[found - letters] : "", found != NULL);
        return 2;
    }
    char digits[9] = {0};
    size_t count = strspn(escape + 2, "0123456789abcdefABCDEF");
    size_t most = escape[1] == 'x' ? 2 : escape[1] == 'u' ? 4 : escape[1] == 'U' ? 8 : 0;
    count = count < most ? count : most;
    unsigned long code = strtoul(memcpy(digits, escape + 2, count), NULL, 16);
    if (count == 0 || code > 0x10FFFF || (code & ~0x7FFUL) == 0xD800) {
        return 0;
    }
    utf8_append(out, (uint32_t)code);
    return (uint32_t)count + 2;
}

/* A line end is a newline however the file spells it. */
Text token_string(Parser *parser, TokenIndex index) {
    Span span = token_at(parser, index)->span;
    const char *text = parser->program->source->text;
    char *bytes = arena_alloc(parser->arena, span.end - span.start);
    uint32_t length = 0;
    for (uint32_t at = span.start + 1; at < span.end - 1; at++) {
        Buffer escaped = {.arena = parser->scratch};
        uint32_t size = text[at] == '\\' && parser->program->has_header
                            ? read_racket_escape(text + at, &escaped)
                            : 0;
        if (size > 0) {
            memcpy(bytes + length, buffer_text(&escaped), escaped.length);
            length += (uint32_t)escaped.length;
            at += size - 1;
        } else if (text[at] == '\\') {
            bytes[length] = unescape(parser, at);
            at += bytes[length] != '\0';
            length += bytes[length] != '\0';
        } else if (text[at] == '\r') {
            bytes[length++] = '\n';
            at += text[at + 1] == '\n';
        } else {
            bytes[length++] = text[at];
        }
    }
    return (Text){bytes, length};
}
