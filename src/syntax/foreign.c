#include "syntax/foreign.h"

#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* What every C file from l5c may define. Its other names are numbered, and give way. */
static bool is_taken(const char *name) {
    static const char *const taken[] = {"main",    "start",      "variants",   "globals", "symbols",
                                        "pending", "procedures", "signatures", "sites"};
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (strcmp(name, taken[i]) == 0) {
            return true;
        }
    }
    return strncmp(name, "l5_", 3) == 0 || strncmp(name, "L5", 2) == 0;
}

static bool read_c_name(Parser *parser, Foreign *foreign, TokenIndex token) {
    Text text = token_string(parser, token);
    Span span = token_at(parser, token)->span;
    const char *name = foreign->c_name =
        arena_printf(parser->arena, "%.*s", (int)text.length, text.length > 0 ? text.bytes : "");
    if (strspn(name, LETTERS) == 0 || strspn(name, LETTERS DIGITS) != text.length) {
        diag_error(parser->diagnostics, span,
                   "the C name must be an identifier: a letter or _, then those or digits");
        return false;
    }
    if (is_taken(name)) {
        diag_error(parser->diagnostics, span,
                   "the C that l5c writes keeps the name '%s' for itself; rename the function",
                   name);
        return false;
    }
    return true;
}

static bool read_part(Parser *parser, const TypeExpr *written, bool is_result, ForeignType *part) {
    static const char *const words[FOREIGN_TYPE_COUNT] = {"double", "int",     "long", "bool",
                                                          "string", "pointer", "void"};
    for (int type = 0; written->kind == TYPE_EXPR_NAME && type < FOREIGN_VOID + is_result; type++) {
        if (strcmp(written->head.name->text, words[type]) == 0) {
            *part = (ForeignType)type;
            return true;
        }
    }
    if (written->kind != TYPE_EXPR_ERROR) {
        diag_error(parser->diagnostics, written->span, "%s",
                   is_result
                       ? "a C function gives a double, int, long, bool, string, pointer or void"
                       : "a C function takes a double, int, long, bool, string or pointer, or "
                         "Empty for none");
    }
    return false;
}

static bool read_type(Parser *parser, Foreign *foreign, const TypeExpr *type) {
    if (type->kind != TYPE_EXPR_PROCEDURE) {
        if (type->kind != TYPE_EXPR_ERROR) {
            diag_error(parser->diagnostics, type->span,
                       "the type of a C function is that of a procedure, such as (double -> int)");
        }
        return false;
    }
    if (type->arguments.count > MOST_FOREIGN_PARAMETERS) {
        diag_error(parser->diagnostics, type->span, "a C function can take at most %d operands",
                   MOST_FOREIGN_PARAMETERS);
        return false;
    }
    foreign->type = type;
    foreign->count = type->arguments.count;
    bool is_right = true;
    for (uint32_t i = 0; i < foreign->count; i++) {
        is_right &= read_part(parser, type->arguments.items[i], false, &foreign->parts[i]);
    }
    return read_part(parser, type->result, true, &foreign->parts[foreign->count]) && is_right;
}

Node *new_define_foreign(Parser *parser, Span span, TokenIndex name, TokenIndex c_name,
                         const TypeExpr *type) {
    Binding *binding = new_binding(parser, token_at(parser, name)->span, name, NULL);
    Foreign *foreign = ARENA_NEW(parser->arena, Foreign);
    foreign->name = binding->name;
    bool is_right = read_c_name(parser, foreign, c_name);
    is_right &= read_type(parser, foreign, type);
    Node *value = new_node(parser, is_right ? NODE_FOREIGN : NODE_ERROR,
                           (Span){token_at(parser, c_name)->span.start, type->span.end});
    if (is_right) {
        value->foreign = foreign;
    }
    return new_define(parser, span, binding, value, false);
}
