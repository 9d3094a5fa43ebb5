/* The grammar of SimPL, with OCaml's precedence: let and if reach as far right as they can. */
%require "3.6"
%define api.prefix {simpl_}
%define api.token.prefix {SIMPL_}
%define api.pure full
%define api.location.type {Span}
%define parse.error custom
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "syntax/parser.h"

/* An expression nests without brackets here, so it carries its depth. */
typedef struct Nested {
    Node *node;
    uint32_t depth;
} Nested;
}

%code provides {
void simpl_scan(Parser *parser);
}

%code {
#include <math.h>

#include "grammar/parser.h"
#include "syntax/recovery/shapes.h"

static Nested around(Parser *parser, Node *node, Nested first, Nested second);
static Nested operation(Parser *parser, Span span, Nested left, TokenIndex sign, Nested right);
static Node *new_integer(Parser *parser, TokenIndex token);
}

%union {
    TokenIndex token;
    Nested nested;
}

%token <token> '(' ')' '+' '*' '?' EQUALS AT_MOST NAME INTEGER TRUE FALSE IF THEN ELSE LET IN
%type <nested> expression

%precedence IN ELSE
%left AT_MOST
%left '+'
%left '*'

%%

program
  : expression  { PUSH(parser->forms, $1.node); }
  ;

expression
  : INTEGER     { $$ = (Nested){new_integer(parser, $1), 0}; }
  | TRUE        { $$ = (Nested){new_boolean(parser, $1, true), 0}; }
  | FALSE       { $$ = (Nested){new_boolean(parser, $1, false), 0}; }
  | NAME        { $$ = (Nested){new_variable(parser, $1), 0}; }
  | expression '+' expression     { $$ = operation(parser, @$, $1, $2, $3); }
  | expression '*' expression     { $$ = operation(parser, @$, $1, $2, $3); }
  | expression AT_MOST expression { $$ = operation(parser, @$, $1, $2, $3); }
  | IF expression THEN expression ELSE expression
      {
        Node *node = new_branch(parser, NODE_IF, @$, $2.node, $4.node, $6.node);
        $$ = around(parser, node, $2, $4.depth > $6.depth ? $4 : $6);
      }
  | LET NAME EQUALS expression IN expression
      {
        BindingList bindings = {0};
        PUSH(bindings, new_binding(parser, @2, $2, NULL));
        bindings.items[0]->value = $4.node;
        $$ = around(parser, new_let(parser, NODE_LET, @$, NULL, bindings, $6.node), $4, $6);
      }
  | '(' expression ')' { $$ = $2; }
  | '?'         { $$ = (Nested){new_node(parser, NODE_ERROR, @$), 0}; }
  | '(' error
      { $$ = (Nested){new_node(parser, NODE_ERROR, skip_form(parser, $1)), 0}; RECOVERED; }
  ;

%%

/* Past the limit the tree is dropped, and the rest of the text is not read. */
static Nested around(Parser *parser, Node *node, Nested first, Nested second) {
    uint32_t depth = (first.depth > second.depth ? first.depth : second.depth) + 1;
    if (depth == LIMIT_NESTING + 1) {
        report_deep_nesting(parser, node->span);
        diag_doubt(parser->diagnostics, (Span){0, UINT32_MAX});
        parser->next = parser->tokens.count;
    }
    return (Nested){depth > LIMIT_NESTING ? new_node(parser, NODE_ERROR, node->span) : node, depth};
}

static Nested operation(Parser *parser, Span span, Nested left, TokenIndex sign, Nested right) {
    return around(parser, new_operation(parser, span, sign, left.node, right.node), left, right);
}

static Node *new_integer(Parser *parser, TokenIndex token) {
    Node *node = new_number(parser, token);
    if (fabs(node->number) >= 0x1p53) {
        diag_error(parser->diagnostics, node->span,
                   "this int is too large; the largest that stays exact is 9007199254740991");
    }
    return node;
}

static const char *describe_missing(yysymbol_kind_t symbol) {
    switch (symbol) {
    case YYSYMBOL_INTEGER:
        return "an expression";
    case YYSYMBOL_THEN:
        return "the 'then' of 'if e1 then e2 else e3'";
    case YYSYMBOL_ELSE:
        return "the 'else' of 'if e1 then e2 else e3'";
    case YYSYMBOL_NAME:
        return "the name of 'let x = e1 in e2'";
    case YYSYMBOL_EQUALS:
        return "the '=' of 'let x = e1 in e2'";
    case YYSYMBOL_IN:
        return "the 'in' of 'let x = e1 in e2'";
    default:
        return NULL;
    }
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    const char *missing = "'+', '*' or '<='";
    for (int i = 0; i < count; i++) {
        missing = describe_missing(expected[i]) != NULL ? describe_missing(expected[i]) : missing;
    }
    TokenIndex at = parser->next - 1;
    if (kind_at(parser, at) == TOKEN_END) {
        diag_error(parser->diagnostics, form_span(parser, at), "expected %s at the end", missing);
    } else if (kind_at(parser, at) != TOKEN_BROKEN) {
        diag_error(parser->diagnostics, token_at(parser, at)->span, "expected %s before '%s'",
                   missing, quoted_token(parser, at));
    }
    return 0;
}
