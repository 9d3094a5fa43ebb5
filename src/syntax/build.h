/* The constructors that the grammars' actions call. */
#ifndef L5C_SYNTAX_BUILD_H
#define L5C_SYNTAX_BUILD_H

#include "syntax/parser.h"

/* Takes only as much memory as that kind of node needs. */
Node *new_node(Parser *parser, NodeKind kind, Span span);

Node *new_number(Parser *parser, TokenIndex token);
Node *new_boolean(Parser *parser, TokenIndex token, bool value);
Node *new_string(Parser *parser, TokenIndex token);
Node *new_character(Parser *parser, TokenIndex token);
Node *new_variable(Parser *parser, TokenIndex token);
Node *new_quote(Parser *parser, Span span, Datum *datum);
Node *new_lambda(Parser *parser, Span span, BindingList parameters, Span parameters_span,
                 TypeExpr *result, Node *body);
Node *new_branch(Parser *parser, NodeKind kind, Span span, Node *test, Node *consequent,
                 Node *alternative);
Node *new_call(Parser *parser, Span span, Node *callee, NodeList operands);
Node *new_operation(Parser *parser, Span span, TokenIndex sign, Node *left, Node *right);
Node *new_set(Parser *parser, Span span, TokenIndex name, Node *value);
Node *new_let(Parser *parser, NodeKind kind, Span span, Binding *loop, BindingList bindings,
              Node *body);
Node *new_letrec(Parser *parser, Span span, BindingList bindings, Node *body);
Node *new_define(Parser *parser, Span span, Binding *binding, Node *value, bool shorthand);
Node *new_begin(Parser *parser, Span span, Node *body);
Node *new_cond(Parser *parser, Span span, CondClauseList clauses);
Node *new_type_case(Parser *parser, Span span, TypeExpr *type, Node *subject,
                    CaseClauseList clauses);
Node *new_define_type(Parser *parser, Span span, TokenIndex name, TypeExprList parameters,
                      VariantList variants);

Node *new_define_alias(Parser *parser, Span span, TokenIndex name, TypeExprList parameters,
                       TypeExpr *aliased);
/* A require or a provide. */
Node *new_linkage(Parser *parser, NodeKind kind, Span span, DatumList specs);

NodeList one_node(Parser *parser, Node *node);
NodeList two_nodes(Parser *parser, Node *first, Node *second);

/* May move the form, so nothing else may point to it yet. */
void add_top_form(Parser *parser, Node *form);
/* Adds a form to a body, which stays a plain expression for as long as it has just one. */
Node *extend_body(Parser *parser, Node *body, Node *form);
/* Reports a body that ends in a definition. */
Node *finish_body(Parser *parser, Node *body);

Binding *new_binding(Parser *parser, Span span, TokenIndex name, TypeExpr *annotation);
static inline Binding *as_rest(Binding *parameter) {
    parameter->is_rest = true;
    return parameter;
}

Variant *new_variant(Parser *parser, Span span, TokenIndex name, FieldList fields);

TypeExpr *new_type_expr(Parser *parser, TypeExprKind kind, Span span);
TypeExpr *new_type_name(Parser *parser, TokenIndex name);
TypeExpr *new_type_application(Parser *parser, Span span, TokenIndex name, TypeExprList arguments);
/* is? t, which is the same as (is? t). */
TypeExpr *new_predicate_type(Parser *parser, Span span, TokenIndex word, TypeExpr *tested);
TypeExpr *new_procedure_type(Parser *parser, Span span, TypeExprList parameters, TypeExpr *result);

Datum *new_datum(Parser *parser, DatumKind kind, Span span);
Datum *new_symbol(Parser *parser, TokenIndex token);
Datum *new_datum_list(Parser *parser, Span span, DatumList items, Datum *tail);
/* 'd inside a quotation is the list (quote d), and so on for the other marks. */
Datum *new_quoted_datum(Parser *parser, Span span, TokenIndex mark, Datum *datum);
/* Returns NULL, with an error, if the token names no character. */
Datum *new_character_datum(Parser *parser, TokenIndex token);
/* One that is a symbol if the file has nothing else to do with characters. */
Datum *new_quoted_character(Parser *parser, TokenIndex token);
Datum *new_vector_datum(Parser *parser, Span span, DatumList items);
Datum *new_unquote(Parser *parser, DatumKind kind, Span span, Node *expression);
/* Makes (a . (b c)) into (a b c). */
Datum *flatten_datum(Parser *parser, Datum *datum);

void report_deep_nesting(Parser *parser, Span span);

#endif
