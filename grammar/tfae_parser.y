/* The grammar of TFAE: numbers, sums and differences, and typed functions of one argument. */
%require "3.6"
%define api.prefix {tfae_}
%define api.token.prefix {TFAE_}
%define api.pure full
%define api.location.type {Span}
%define parse.error custom
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "syntax/parser.h"
}

%code provides {
void tfae_scan(Parser *parser);
}

%code {
#include "grammar/parser.h"
#include "syntax/recovery/shapes.h"

static Span recover(Parser *parser, TokenIndex open, bool is_type);
}

%union {
    TokenIndex token;
    Node *node;
    TypeExpr *type;
}

%token <token> '(' ')' ':' '?' ARROW SIGN FUN NAME NUMBER
%type <node> expression
%type <type> type

%%

program
  : expression  { PUSH(parser->forms, $1); }
  | error
      {
        diag_error(parser->diagnostics, form_span(parser, parser->offender),
                   "a program is one expression, and '%s' is not part of it",
                   quoted_token(parser, parser->offender));
        YYABORT;
      }
  ;

expression
  : NUMBER      { $$ = new_number(parser, $1); }
  | NAME        { $$ = new_variable(parser, $1); }
  | '(' SIGN expression expression ')' { $$ = new_operation(parser, @$, $2, $3, $4); }
  | '(' FUN '('[open] NAME ':' type ')'[close] expression[body] ')'
      {
        Span span = {@open.start, @close.end};
        BindingList parameters = {0};
        PUSH(parameters, new_binding(parser, span, $NAME, $type));
        $$ = new_lambda(parser, @$, parameters, span, NULL, $body);
      }
  | '(' expression expression ')'
      { $$ = new_call(parser, @$, $2, one_node(parser, $3)); }
  | '?'         { $$ = new_node(parser, NODE_ERROR, @$); }
  | '(' error   { $$ = new_node(parser, NODE_ERROR, recover(parser, $1, false)); RECOVERED; }
  ;

type
  : NAME        { $$ = new_type_name(parser, $1); }
  | '(' type ARROW type ')'
      {
        TypeExprList parameters = {0};
        PUSH(parameters, $2);
        $$ = new_procedure_type(parser, @$, parameters, $4);
      }
  | '(' error
      { $$ = new_type_expr(parser, TYPE_EXPR_ERROR, recover(parser, $1, true)); RECOVERED; }
  ;

%%

static const Shape shape_parameter = {"the parameter", "{name : type}",
    {{"a name", NULL}, {"a ':'", NULL}, {"a type", NULL}}, false, 0};
static const Shape shape_fun = {"this 'fun'", "{fun {name : type} body}",
    {{"its keyword", NULL}, {"a parameter", &shape_parameter}, {"its body", NULL}}, false, 0};
static const Shape shape_operation = {"this operation", "{+ left right} or {- left right}",
    {{"its sign", NULL}, {"an operand", NULL}, {"a second operand", NULL}}, false, 0};
static const Shape shape_application = {"this application", "{function argument}",
    {{"a function", NULL}, {"an argument", NULL}}, false, 0};
static const Shape shape_type = {"this type", "number or (type -> type)",
    {{"a type", NULL}, {"a '->'", NULL}, {"a result type", NULL}}, false, 0};

/* Whatever was said of its parts assumed that they were expressions. */
static void report_foreign_form(Parser *parser, TokenIndex open) {
    enum { MOST_RETRACTED = 200 };
    diag_retract_within(parser->diagnostics, form_span(parser, open), MOST_RETRACTED);
    diag_error(parser->diagnostics, token_at(parser, open + 1)->span,
               "'%s' is not one of the forms '+', '-' and 'fun', and a function takes one argument",
               quoted_token(parser, open + 1));
}

static Span recover(Parser *parser, TokenIndex open, bool is_type) {
    int head = kind_at(parser, open + 1);
    const Shape *shape = is_type             ? &shape_type
                         : head == TFAE_FUN  ? &shape_fun
                         : head == TFAE_SIGN ? &shape_operation
                                             : &shape_application;
    Fault fault = locate_fault(parser, open, shape);
    if (shape == &shape_application && head == TFAE_NAME && fault.part == NULL) {
        report_foreign_form(parser, open);
    } else {
        report_fault(parser, fault);
    }
    return skip_form(parser, open);
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    (void)context, (void)yypcontext_expected_tokens;
    parser->offender = parser->next - 1;
    return 0;
}
