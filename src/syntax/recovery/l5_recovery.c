#include "syntax/recovery/l5_recovery.h"

#include <string.h>

#include "grammar/l5_parser.h"
#include "syntax/build.h"
#include "syntax/recovery/l5_shapes.h"
#include "syntax/recovery/spelling.h"

/* x : number, where (x : number) is meant. */
static bool report_bare_annotation(Parser *parser, Fault fault) {
    TokenIndex name = fault.at - 1;
    bool has_value = fault.shape == &shape_define || fault.shape == &shape_binding;
    bool is_in_list = fault.shape == &shape_parameters || fault.shape == &shape_signature ||
                      fault.shape == &shape_variant;
    if (!(has_value || is_in_list) || kind_at(parser, fault.at) != TOKEN_COLON ||
        kind_at(parser, name) != L5_NAME || kind_at(parser, fault.at + 1) == TOKEN_CLOSE ||
        (has_value && kind_at(parser, token_after_form(parser, fault.at + 1)) == TOKEN_CLOSE)) {
        return false;
    }
    report_missing_brackets(
        parser->diagnostics, parser->program->source, "an annotated name",
        (Span){token_at(parser, name)->span.start, form_span(parser, fault.at + 1).end});
    return true;
}

/* (x:number), (x: number) or (x :number). */
static bool report_tight_colon(Parser *parser, Fault fault) {
    TokenIndex first = fault.open + 1;
    bool is_annotation = fault.shape == &shape_declaration || fault.shape == &shape_field;
    if (!is_annotation || kind_at(parser, first) != L5_NAME) {
        return false;
    }
    TokenIndex word = strchr(token_text(parser, first), ':') != NULL ? first : first + 1;
    const char *text = token_text(parser, word);
    if (kind_at(parser, word) != L5_NAME || (word > first ? *text != ':' : *text == ':')) {
        return false;
    }
    const char *colon = strchr(text, ':');
    const char *spaced = arena_printf(parser->arena, "%.*s%s:%s%s", (int)(colon - text), text,
                                      colon > text ? " " : "", colon[1] ? " " : "", colon + 1);
    Span span = token_at(parser, word)->span;
    Diagnostic *error =
        diag_error(parser->diagnostics, span, "'%s' is read as one word; write '%s'", text, spaced);
    diag_fix(parser->diagnostics, error, span, spaced);
    return true;
}

static bool report_type_in_annotation(Parser *parser, Fault fault) {
    return (fault.shape == &shape_declaration || fault.shape == &shape_field) &&
           fault.part == NULL &&
           report_bare_type(parser, fault.open + 3, token_partner(parser, fault.open));
}

static bool report_misplaced(Parser *parser, Fault fault) {
    TokenIndex offender = parser->offender;
    int kind = kind_at(parser, offender);
    bool is_head = fault.shape == &shape_call && offender == fault.open + 1;
    const char *message = NULL;
    if (is_head && kind == L5_DEFINE) {
        message = "a 'define' belongs in a body or at the top level, not where a value is needed";
    } else if (is_head && (kind == L5_DEFINE_TYPE || kind == L5_DEFINE_ALIAS ||
                           kind == L5_REQUIRE || kind == L5_PROVIDE || kind == L5_DEFINE_FOREIGN)) {
        message = arena_printf(parser->arena, "a '%s' belongs at the top level of the program",
                               token_text(parser, offender));
    } else if (is_head && kind == TOKEN_CLOSE) {
        Span span = form_span(parser, fault.open);
        Diagnostic *error =
            diag_error(parser->diagnostics, span,
                       "empty brackets are not an expression; the empty list is '()");
        diag_fix(parser->diagnostics, error, span, "'()");
        return true;
    } else if (kind == TOKEN_CLOSE && is_prefix(kind_at(parser, offender - 1))) {
        message = "a quotation mark needs a datum after it, as in 'a or '(1 2)";
    } else if (kind == L5_DOT && fault.shape != &shape_datum) {
        message = parser->program->language->is_untyped
                      ? "a dot belongs in a quoted list, or before a rest parameter"
                      : "a dot belongs only in a quoted list; a procedure takes a fixed number of "
                        "operands";
    } else if (kind == TOKEN_COLON && fault.shape == &shape_call) {
        message = "only a declared name or the result of a lambda can be annotated";
    } else if (fault.at > fault.open + 1 && kind != TOKEN_CLOSE && offender == fault.at &&
               kind_at(parser, fault.at - 1) == TOKEN_CLOSE &&
               kind_at(parser, token_partner(parser, fault.at - 1) + 1) == L5_ELSE) {
        message = "nothing may follow the 'else' clause";
    }
    if (message != NULL) {
        diag_error(parser->diagnostics, form_span(parser, offender), "%s", message);
    }
    return message != NULL;
}

/* (let (x 1) ...), where (let ((x 1)) ...) is meant. */
static void fix_lone_binding(Parser *parser, Fault fault, Diagnostic *error) {
    if (fault.shape == &shape_bindings && fault.at == fault.open + 1 &&
        kind_at(parser, fault.at) == L5_NAME &&
        token_after_form(parser, fault.at + 1) == token_partner(parser, fault.open)) {
        Span span = form_span(parser, fault.open);
        diag_fix(parser->diagnostics, error, span,
                 arena_printf(parser->arena, "(%s)", source_text(parser->program->source, span)));
    }
}

static Span recover(Parser *parser, TokenIndex open, const Shape *shape) {
    Fault fault = locate_fault(parser, open, shape);
    if (!report_bare_annotation(parser, fault) && !report_tight_colon(parser, fault) &&
        !report_type_in_annotation(parser, fault) && !report_misplaced(parser, fault)) {
        fix_lone_binding(parser, fault, report_fault(parser, fault));
    }
    return skip_form(parser, open);
}

/* Whatever these words were meant to define should not be called unbound. */
static void lose_names(Parser *parser, TokenIndex open) {
    for (TokenIndex i = open; i < token_after_form(parser, open); i++) {
        if (kind_at(parser, i) == L5_NAME) {
            const char *text = token_text(parser, i);
            const Name *name = name_intern(parser->program->names, text, strcspn(text, ":"));
            VECTOR_PUSH(parser->arena, &parser->program->lost_names, name);
        }
    }
}

/* A call with an annotation in it may be a form whose keyword is misspelt, so its head is kept. */
Node *recover_expression(Parser *parser, TokenIndex open) {
    int head = kind_at(parser, open + 1);
    if (head == L5_DEFINE || head == L5_DEFINE_TYPE) {
        lose_names(parser, head == L5_DEFINE ? open + 2 : open);
    }
    Node *error =
        new_node(parser, NODE_ERROR, recover(parser, open, shape_of_expression(parser, open)));
    if (head == L5_NAME && kind_at(parser, parser->offender) == TOKEN_COLON) {
        bool is_declaration = parser->offender == open + 2;
        lose_names(parser, is_declaration ? open + 1 : open + 2);
        error->call.callee = is_declaration ? NULL : new_variable(parser, open + 1);
    }
    return error;
}

static Binding *doubtful_binding(Parser *parser, TokenIndex name, Span span) {
    Binding *binding =
        new_binding(parser, span, name, new_type_expr(parser, TYPE_EXPR_ERROR, span));
    const char *text = binding->name->text;
    size_t length = strcspn(text, ":");
    binding->name = length > 0 ? name_intern(parser->program->names, text, length) : binding->name;
    return binding;
}

Node *recover_definition(Parser *parser, TokenIndex open) {
    bool has_header = kind_at(parser, open + 2) == TOKEN_OPEN;
    bool is_shorthand = has_header && kind_at(parser, open + 4) != TOKEN_COLON;
    Span span = recover(parser, open, is_shorthand ? &shape_define_procedure : &shape_define);
    Node *error = new_node(parser, NODE_ERROR, span);
    TokenIndex name = open + 2 + has_header;
    if (kind_at(parser, name) != L5_NAME) {
        lose_names(parser, open + 2);
        return error;
    }
    Binding *binding = doubtful_binding(parser, name, token_at(parser, name)->span);
    return new_define(parser, span, binding, error, false);
}

Node *recover_foreign(Parser *parser, TokenIndex open) {
    lose_names(parser, open + 2);
    return new_node(parser, NODE_ERROR, recover(parser, open, &shape_define_foreign));
}

Node *recover_type_definition(Parser *parser, TokenIndex open) {
    lose_names(parser, open);
    return new_node(parser, NODE_ERROR,
                    recover(parser, open,
                            kind_at(parser, open + 1) == L5_DEFINE_ALIAS ? &shape_define_alias
                                                                         : &shape_define_type));
}

Variant *recover_variant(Parser *parser, TokenIndex open) {
    lose_names(parser, open);
    recover(parser, open, &shape_variant);
    return NULL;
}

Binding *recover_declaration(Parser *parser, TokenIndex open) {
    Span span = recover(parser, open, &shape_declaration);
    if (kind_at(parser, open + 1) == L5_NAME) {
        return doubtful_binding(parser, open + 1, span);
    }
    lose_names(parser, open);
    Binding *binding = doubtful_binding(parser, parser->next - 1, span);
    binding->name = name_of(parser->program->names, arena_printf(parser->arena, "(%u)", open));
    return binding;
}

CondClause recover_cond_clause(Parser *parser, TokenIndex open) {
    Span span = recover(parser, open, &shape_cond_clause);
    return (CondClause){span, new_node(parser, NODE_ERROR, span),
                        new_node(parser, NODE_ERROR, span), NULL};
}

Datum *recover_datum(Parser *parser, TokenIndex open) {
    if (is_prefix(kind_at(parser, parser->offender - 1))) {
        recover(parser, open, &shape_datum);
    } else {
        diag_error(parser->diagnostics, form_span(parser, parser->offender),
                   "a dot comes before the last item of a list; write %s", shape_datum.written);
        skip_form(parser, open);
    }
    return NULL;
}

Node *recover_top_level(Parser *parser) {
    TokenIndex at = parser->offender;
    Span span = form_span(parser, at);
    if (at >= parser->tokens.count || is_prefix(kind_at(parser, at - 1))) {
        diag_error(parser->diagnostics, span, "a datum is missing here");
    } else if (token_at(parser, at)->is_keyword) {
        diag_error(parser->diagnostics, span,
                   "'%s' is a keyword, and belongs just after an opening bracket",
                   token_text(parser, at));
    } else {
        diag_error(parser->diagnostics, span, "'%s' cannot start a form", quoted_token(parser, at));
    }
    parser->next = token_after_form(parser, at);
    return new_node(parser, NODE_ERROR, span);
}
