/* Values with no parts as text, in each style of printing. */
#ifndef L5C_RUNTIME_ATOMS_H
#define L5C_RUNTIME_ATOMS_H

#include "runtime/calls.h"
#include "runtime/characters.h"
#include "runtime/conversion.h"
#include "runtime/symbols.h"

typedef enum {
    L5_DISPLAYED,
    L5_AS_RESULT, /* as a program's last value is printed */
    L5_WRITTEN,
    L5_QUOTED /* written, after a quotation mark if it needs one */
} L5Style;

static inline void l5_put_boolean(bool boolean) {
    l5_put(boolean ? l5_program.true_text : l5_program.false_text);
}

static inline void l5_put_symbol(L5Value symbol) {
    l5_put_string(l5_symbol_to_string(symbol));
}

static inline void l5_put_quoted(L5Value string) {
    l5_put("\"");
    l5_put_string(string);
    l5_put("\"");
}

/* Puts a control character by its number, and any other as it is. */
L5_PLAIN static void l5_put_visibly(uint32_t code, const char *before_number) {
    if (code >= ' ' && (code < 0x7F || code >= 0xA0)) {
        l5_put_code(code);
        return;
    }
    char digits[16];
    (void)snprintf(digits, sizeof digits, "u%04X", (unsigned)code);
    l5_put(before_number);
    l5_put(digits);
}

L5_PLAIN static void l5_write_string(L5Value string) {
    static const char specials[] = "\"\\\n\t\r\f\b\a\v\033";
    l5_put("\"");
    for (size_t i = 0; i < (size_t)l5_string_length(string); i++) {
        uint32_t code = l5_character(string, i);
        const char *special = code - 1 < 0x7F ? strchr(specials, (int)code) : NULL;
        if (special != NULL) {
            l5_put("\\");
            l5_put_bytes(&"\"\\ntrfbave"[special - specials], 1);
        } else {
            l5_put_visibly(code, "\\");
        }
    }
    l5_put("\"");
}

L5_PLAIN static void l5_write_char(uint32_t code) {
    static const char *const names[] = {"backspace", "tab", "newline", "vtab", "page", "return"};
    l5_put("#\\");
    if (code >= '\b' && code <= '\r') {
        l5_put(names[code - '\b']);
    } else if (code == 0 || code == ' ' || code == 0x7F) {
        l5_put(code == 0 ? "nul" : code == ' ' ? "space" : "rubout");
    } else {
        l5_put_visibly(code, "");
    }
}

/* One that would read as something else goes between bars. */
L5_PLAIN static void l5_write_symbol(L5Value name) {
    size_t length = (size_t)l5_string_length(name);
    const char *text = l5_is_wide(name) ? "" : l5_characters(name);
    char *end;
    (void)strtod(text, &end);
    bool needs_bars = length == 0 || strcmp(text, ".") == 0 ||
                      (end == text + length && strspn(text, "0123456789+-.eE") == length);
    for (size_t i = 0; i < length; i++) {
        uint32_t code = l5_character(name, i);
        needs_bars |= code <= ' ' || (code < 0x7F && strchr("()[]{}\"'`,;\\", (int)code) != NULL);
    }
    l5_put(needs_bars ? "|" : "");
    l5_put_string(name);
    l5_put(needs_bars ? "|" : "");
}

L5_PLAIN static void l5_put_atom(L5Value value, L5Style style) {
    if (l5_is_number(value)) {
        l5_put_number(l5_number(value));
    } else if (l5_is_boolean(value)) {
        l5_put_boolean(value == L5_TRUE);
    } else if (l5_is_symbol(value)) {
        (style >= L5_WRITTEN ? l5_write_symbol : l5_put_string)(l5_symbol_to_string(value));
    } else if (l5_is_string(value)) {
        (style >= L5_WRITTEN     ? l5_write_string
         : style == L5_AS_RESULT ? l5_put_quoted
                                 : l5_put_string)(value);
    } else if (l5_is_char(value)) {
        (style == L5_DISPLAYED ? l5_put_code : l5_write_char)((uint32_t)l5_char_code(value));
    } else if (l5_is_exn(value)) {
        l5_put("#<exn>");
    } else if (l5_is_input_port(value) || l5_is_output_port(value)) {
        l5_put(l5_is_input_port(value) ? "#<input-port>" : "#<output-port>");
    } else if (l5_is_pointer(value)) {
        l5_put("#<pointer>");
    } else if (l5_dialect.is_racket && l5_is_procedure(value) &&
               l5_signature(value)->name != NULL) {
        l5_put("#<procedure:");
        l5_put(l5_signature(value)->name);
        l5_put(">");
    } else if (l5_dialect.is_racket && value == L5_VOID) {
        l5_put("#<void>");
    } else if (l5_is_procedure(value)) {
        l5_put(l5_program.procedure_text);
    } else {
        l5_put(value == L5_VOID ? "#void" : style == L5_AS_RESULT ? "'()" : "()");
    }
}

#endif
