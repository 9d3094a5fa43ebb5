/* The grammar of L5: its forms, its types and its quoted data.
 *
 * Both kinds of bracket are '(' and ')' here, and are known to balance. An error production takes
 * a whole bracketed form, so parsing always goes on just after it. */
%require "3.6"
%define api.prefix {lfive_}
%define api.token.prefix {L5_}
%define api.pure full
%define api.location.type {Span}
%define parse.error custom
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "syntax/patterns.h"
#include "syntax/sugar.h"
}

%code provides {
void lfive_scan(Parser *parser);
}

%code {
#include "grammar/parser.h"
#include "syntax/foreign.h"
#include "syntax/recovery/l5_recovery.h"
}

/* Each is one word, since the parser copies a value at every step. */
%union {
    size_t token;
    Node *node;
    NodeList *nodes;
    Binding *binding;
    BindingList *bindings;
    TypeExpr *type;
    TypeExprList *types;
    Datum *datum;
    DatumList *data;
    CondClauseList *cond_clauses;
    CaseClause *case_clause;
    CaseClauseList *case_clauses;
    Variant *variant;
    VariantList *variants;
    FieldList *fields;
    StepperList *steppers;
    Pattern *pattern;
    PatternList *patterns;
    MatchClauseList *match_clauses;
}

%token <token> '(' ')' '\'' '`' ',' '@' '#' ':' '?' DOT STAR ARROW NAME NUMBER STRING TRUE FALSE
%token <token> BEGIN COND DEFINE DEFINE_TYPE ELSE IF LAMBDA LET LET_STAR LETREC QUOTE SET
%token <token> TYPE_CASE UNLESS WHEN
%token <token> OPTIONAL_NAME REST_DOT REST_NAME /* see new_words.c */
/* The new words, which are names unless new_words.c leaves them these kinds. */
%token <token> GREEK_LAMBDA LETREC_STAR PROVIDE REQUIRE CASE DO QUASIQUOTE UNQUOTE SPLICE DEFINE_FOREIGN
%token <token> DEFINE_ALIAS IS WITH_HANDLERS FAT_ARROW TEST DELAY RATIO MARKED CHARACTER QUOTED_CHARACTER
%token <token> MATCH GUARD
%token ONLY_A_TYPE /* comes first when the text is a type and not a program */

%type <token> name sign symbol
%type <node> top_form definition type_definition linkage expression body forms form
%type <nodes> many_operands expressions
%type <steppers> steppers
%type <binding> declaration binding optional
%type <bindings> parameters optionals declarations bindings field_names
%type <type> type result result_type
%type <types> types tuple type_parameters
%type <pattern> pattern
%type <patterns> patterns
%type <match_clauses> match_clauses
%type <datum> datum constant vector
%type <data> data specs
%type <cond_clauses> cond_clauses tested_clauses key_clauses data_clauses handlers
%type <case_clause> case_clause case_else
%type <case_clauses> case_clauses variant_clauses
%type <variant> variant
%type <variants> variants
%type <fields> fields

%%

text
  : program
  | ONLY_A_TYPE type    { parser->type = $2; }
  ;

program
  : %empty
  | program top_form    { add_top_form(parser, $2); }
  ;

top_form
  : definition
  | expression
  | type_definition
  | linkage
  | '(' DEFINE_FOREIGN name STRING type ')' { $$ = new_define_foreign(parser, @$, $3, $4, $5); }
  | '(' DEFINE_FOREIGN error { $$ = recover_foreign(parser, $1); RECOVERED; }
  | error               { $$ = recover_top_level(parser); RECOVERED; }
  ;

body
  : expression
  | forms               { $$ = finish_body(parser, $1); }
  ;

/* Any but a lone expression. */
forms
  : definition
  | expression form     { $$ = extend_body(parser, $1, $2); }
  | forms form          { $$ = extend_body(parser, $1, $2); }
  ;

form
  : definition
  | expression
  ;

definition
  : '(' DEFINE name expression ')'
      { $$ = new_define(parser, @$, new_binding(parser, @3, $3, NULL), $4, false); }
  | '(' DEFINE '('[open] name ':' type ')'[close] expression ')'
      {
        Binding *binding = new_binding(parser, (Span){@open.start, @close.end}, $name, $type);
        $$ = new_define(parser, @$, binding, $expression, false);
      }
  | '(' DEFINE '('[open] name parameters ')'[close] result body ')'
      {
        Node *lambda = new_lambda(parser, (Span){@open.start, @body.end}, *$parameters,
                                  (Span){@open.start, @close.end}, $result, $body);
        $$ = new_define(parser, @$, new_binding(parser, @name, $name, NULL), lambda, true);
      }
  | '(' DEFINE error    { $$ = recover_definition(parser, $1); RECOVERED; }
  ;

expression
  : NUMBER              { $$ = new_number(parser, $1); }
  | TRUE                { $$ = new_boolean(parser, $1, true); }
  | FALSE               { $$ = new_boolean(parser, $1, false); }
  | STRING              { $$ = new_string(parser, $1); }
  | NAME                { $$ = new_variable(parser, $1); }
  | sign                { $$ = new_variable(parser, $1); }
  | '\'' datum          { $$ = new_quote(parser, @$, $2); }
  | '(' QUOTE datum ')' { $$ = new_quote(parser, @$, $3); }
  | CHARACTER           { $$ = new_character(parser, $1); }
  | vector              { $$ = new_quote(parser, @$, $1); }
  | '`' datum           { $$ = expand_template(parser, NODE_QUASIQUOTE, @$, $2); }
  | '(' QUASIQUOTE datum ')'
      { $$ = expand_template(parser, NODE_QUASIQUOTE, @$, $3); }
  | '(' expression ')'
      { $$ = new_call(parser, @$, $2, (NodeList){0}); }
  | '(' expression expression ')'
      { $$ = new_call(parser, @$, $2, one_node(parser, $3)); }
  | '(' expression expression expression ')'
      { $$ = new_call(parser, @$, $2, two_nodes(parser, $3, $4)); }
  | '(' expression many_operands ')'
      { $$ = new_call(parser, @$, $2, *$3); }
  | '(' LAMBDA REST_NAME body ')'
        {
            BindingList parameters = {0};
            PUSH(parameters, as_rest(new_binding(parser, @3, $3, NULL)));
            $$ = new_lambda(parser, @$, parameters, @3, NULL, $body);
        }
  | '(' LAMBDA '('[open] parameters ')'[close] result body ')'
    {
      Span span = {@open.start, @close.end};
      $$ = new_lambda(parser, @$, *$parameters, span, $result, $body);
    }
  | '(' IF expression expression expression ')'
      { $$ = new_branch(parser, NODE_IF, @$, $3, $4, $5); }
  | '(' IF expression expression ')'
        { $$ = new_branch(parser, NODE_IF_THEN, @$, $3, $4, NULL); }
  | '(' SET name expression ')'
      { $$ = new_set(parser, @$, $3, $4); }
  | '(' LET '(' bindings ')' body ')'
      { $$ = new_let(parser, NODE_LET, @$, NULL, *$bindings, $body); }
  | '(' LET name '(' bindings ')' body ')'
      {
        Binding *loop = new_binding(parser, @name, $name, NULL);
        $$ = new_let(parser, NODE_NAMED_LET, @$, loop, *$bindings, $body);
      }
  | '(' LET_STAR '(' bindings ')' body ')'
      { $$ = new_let(parser, NODE_LET_STAR, @$, NULL, *$bindings, $body); }
  | '(' LETREC '(' bindings ')' body ')'
      { $$ = new_letrec(parser, @$, *$bindings, $body); }
  | '(' BEGIN body ')'
      { $$ = new_begin(parser, @$, $3); }
  | '(' COND cond_clauses ')'
      { $$ = expand_cond(parser, @$, *$3); }
  | '(' TEST expression body ')'
      { $$ = expand_delayed(parser, @$, $2, $3, $4); }
  | '(' WITH_HANDLERS '(' handlers ')' body ')'
      { $$ = expand_handlers(parser, @$, *$handlers, $body); }
  | '(' DELAY body ')'
      { $$ = expand_delayed(parser, @$, $2, NULL, $3); }
  | '(' WHEN expression body ')'
      { $$ = new_branch(parser, NODE_WHEN, @$, $3, $4, NULL); }
  | '(' UNLESS expression body ')'
      { $$ = new_branch(parser, NODE_UNLESS, @$, $3, $4, NULL); }
  | '(' TYPE_CASE type expression case_clauses ')'
      { $$ = new_type_case(parser, @$, $3, $4, *$5); }
  | '(' DO '(' steppers ')' '(' expression[test] expressions[results] ')' expressions[commands] ')'
        { $$ = expand_do(parser, @$, *$steppers, $test, *$results, *$commands); }
  | '(' CASE expression key_clauses ')'
      { $$ = expand_case(parser, @$, $3, *$4); }
  | '(' MATCH expression match_clauses ')'
      { $$ = new_match(parser, @$, $3, *$4); }
  | '?'                 { $$ = new_node(parser, NODE_ERROR, @$); }
  | '(' error           { $$ = recover_expression(parser, $1); RECOVERED; }
  ;

/* Most calls have fewer, and their own productions spare the parser a step for each operand. */
many_operands
  : expression expression expression
      { $$ = NEW_LIST(NodeList); *$$ = two_nodes(parser, $1, $2); PUSH(*$$, $3); }
  | many_operands expression
      { $$ = $1; PUSH(*$$, $2); }
  ;

expressions
  : %empty                 { $$ = NEW_LIST(NodeList); }
  | expressions expression { $$ = $1; PUSH(*$$, $2); }
  ;

/* The signs of a type are ordinary names everywhere else. */
name: NAME | sign;
sign: STAR | ARROW;

/* `name` is spelt out, which saves a reduction for each parameter. */
declaration
  : NAME                  { $$ = new_binding(parser, @$, $1, NULL); }
  | sign                  { $$ = new_binding(parser, @$, $1, NULL); }
  | '(' name ':' type ')' { $$ = new_binding(parser, @$, $2, $4); }
  | '(' error             { $$ = recover_declaration(parser, $1); RECOVERED; }
  ;

declarations
  : %empty                   { $$ = NEW_LIST(BindingList); }
  | declarations declaration { $$ = $1; PUSH(*$$, $2); }
  ;

optional
  : '(' OPTIONAL_NAME expression ')' { $$ = new_binding(parser, @2, $2, NULL); $$->value = $3; }
  ;

optionals
  : declarations optional { $$ = $1; PUSH(*$$, $2); }
  | optionals optional    { $$ = $1; PUSH(*$$, $2); }
  ;

parameters
  : declarations
  | optionals
  | declarations REST_DOT declaration { $$ = $1; PUSH(*$$, as_rest($3)); }
  | optionals REST_DOT declaration    { $$ = $1; PUSH(*$$, as_rest($3)); }
  ;

result
  : %empty              { $$ = NULL; }
  | ':' result_type     { $$ = $2; }
  ;

result_type
  : type
  | IS type             { $$ = new_predicate_type(parser, @$, $1, $2); }
  ;

binding
  : '(' declaration expression ')' { $$ = $2; $$->value = $3; }
  ;

bindings
  : %empty              { $$ = NEW_LIST(BindingList); }
  | bindings binding    { $$ = $1; PUSH(*$$, $2); }
  ;

steppers
  : %empty              { $$ = NEW_LIST(StepperList); }
  | steppers binding    { $$ = $1; PUSH(*$$, ((Stepper){$2, NULL})); }
  | steppers '(' declaration expression[first] expression[step] ')'
      { $$ = $1; $3->value = $first; PUSH(*$$, ((Stepper){$3, $step})); }
  ;

handlers
  : %empty              { $$ = NEW_LIST(CondClauseList); }
  | handlers '('[open] expression[test] expression[handler] ')'[close]
      { $$ = $1; PUSH(*$$, ((CondClause){{@open.start, @close.end}, $test, $handler, NULL})); }
  ;

key_clauses
  : data_clauses
  | data_clauses '('[open] ELSE body ')'[close]
      { $$ = $1; PUSH(*$$, ((CondClause){{@open.start, @close.end}, NULL, $body, NULL})); }
  ;

data_clauses
  : %empty              { $$ = NEW_LIST(CondClauseList); }
  | data_clauses '('[open] '('[first] specs ')'[last] body ')'[close]
      {
          Span span = {@first.start, @last.end};
          Node *data = new_node(parser, NODE_QUOTE, span);
          data->datum = new_datum_list(parser, span, *$specs, NULL);
          data->kind = data->datum != NULL ? NODE_QUOTE : NODE_ERROR;
          $$ = $1;
          PUSH(*$$, ((CondClause){{@open.start, @close.end}, data, $body, NULL}));
      }
  ;

cond_clauses
  : tested_clauses
  | tested_clauses '('[open] ELSE body ')'[close]
      { $$ = $1; PUSH(*$$, ((CondClause){{@open.start, @close.end}, NULL, $body, NULL})); }
  ;

tested_clauses
  : %empty              { $$ = NEW_LIST(CondClauseList); }
  | tested_clauses '('[open] expression body ')'[close]
      { $$ = $1; PUSH(*$$, ((CondClause){{@open.start, @close.end}, $expression, $body, NULL})); }
  | tested_clauses '('[open] expression[test] FAT_ARROW expression[receiver] ')'[close]
        { $$ = $1; PUSH(*$$, passing_clause(parser, (Span){@open.start, @close.end}, $test, $receiver)); }
  | tested_clauses '('[open] expression[test] ')'[close]
      { $$ = $1; PUSH(*$$, bare_clause(parser, $open, $close, $test)); }
  | tested_clauses '(' error
      { CondClause clause = recover_cond_clause(parser, $2); $$ = $1; PUSH(*$$, clause); RECOVERED; }
  ;

case_clauses
  : variant_clauses
  | variant_clauses case_else   { $$ = $1; PUSH(*$$, *$2); }
  ;

variant_clauses
  : %empty                      { $$ = NEW_LIST(CaseClauseList); }
  | variant_clauses case_clause { $$ = $1; PUSH(*$$, *$2); }
  ;

case_clause
  : '(' name '(' field_names ')' body ')'
      {
        $$ = ARENA_NEW(parser->scratch, CaseClause);
        *$$ = (CaseClause){@$, token_word(parser, $name), *$field_names, $body, NULL};
      }
  ;

case_else
  : '(' ELSE body ')'
      {
        $$ = ARENA_NEW(parser->scratch, CaseClause);
        *$$ = (CaseClause){.span = @$, .word.span = @2, .body = $body};
      }
  ;

field_names
  : %empty              { $$ = NEW_LIST(BindingList); }
  | field_names name    { $$ = $1; PUSH(*$$, new_binding(parser, @2, $2, NULL)); }
  ;

match_clauses
  : %empty              { $$ = NEW_LIST(MatchClauseList); }
  | match_clauses '('[open] pattern body ')'[close]
      { $$ = $1; PUSH(*$$, match_clause((Span){@open.start, @close.end}, $pattern, NULL, $body)); }
  | match_clauses '('[open] pattern GUARD expression[guard] body ')'[close]
      { $$ = $1; PUSH(*$$, match_clause((Span){@open.start, @close.end}, $pattern, $guard, $body)); }
  ;

pattern
  : name                  { $$ = name_pattern(parser, $1); }
  | ELSE                  { $$ = name_pattern(parser, $1); }
  | constant              { $$ = datum_pattern(parser, @$, $1); }
  | '\'' datum            { $$ = datum_pattern(parser, @$, $2); }
  | '(' QUOTE datum ')'   { $$ = datum_pattern(parser, @$, $3); }
  | '(' name patterns ')' { $$ = compound_pattern(parser, @$, $2, *$3); }
  ;

patterns
  : %empty              { $$ = NEW_LIST(PatternList); }
  | patterns pattern    { $$ = $1; PUSH(*$$, $2); }
  ;

linkage
  : '(' REQUIRE specs ')' { $$ = new_linkage(parser, NODE_REQUIRE, @$, *$3); }
  | '(' PROVIDE specs ')' { $$ = new_linkage(parser, NODE_PROVIDE, @$, *$3); }
  ;

specs
  : %empty              { $$ = NEW_LIST(DatumList); }
  | data
  ;

type_definition
  : '(' DEFINE_TYPE NAME variants ')'
      { $$ = new_define_type(parser, @$, $3, (TypeExprList){0}, *$4); }
  | '(' DEFINE_TYPE '(' NAME type_parameters ')' variants ')'
      { $$ = new_define_type(parser, @$, $4, *$5, *$7); }
  | '(' DEFINE_ALIAS NAME type ')'
        { $$ = new_define_alias(parser, @$, $3, (TypeExprList){0}, $4); }
  | '(' DEFINE_ALIAS '(' NAME type_parameters ')' type ')'
      { $$ = new_define_alias(parser, @$, $4, *$5, $7); }
  | '(' DEFINE_ALIAS error { $$ = recover_type_definition(parser, $1); RECOVERED; }
  | '(' DEFINE_TYPE error { $$ = recover_type_definition(parser, $1); RECOVERED; }
  ;

type_parameters
  : NAME                 { $$ = NEW_LIST(TypeExprList); PUSH(*$$, new_type_name(parser, $1)); }
  | type_parameters NAME { $$ = $1; PUSH(*$$, new_type_name(parser, $2)); }
  ;

variants
  : variant             { $$ = NEW_LIST(VariantList); PUSH(*$$, $1); }
  | variants variant    { $$ = $1; PUSH(*$$, $2); }
  ;

variant
  : '(' name fields ')' { $$ = new_variant(parser, @$, $2, *$3); }
  | '(' error           { $$ = recover_variant(parser, $1); RECOVERED; }
  ;

fields
  : %empty              { $$ = NEW_LIST(FieldList); }
  | fields '(' name ':' type ')'
      { $$ = $1; PUSH(*$$, ((Field){token_word(parser, $name), $type, NULL})); }
  ;

type
  : NAME                     { $$ = new_type_name(parser, $1); }
  | '(' NAME types ')'       { $$ = new_type_application(parser, @$, $2, *$3); }
  | FALSE                    { $$ = new_type_name(parser, $1); }
  | '(' tuple ARROW result_type ')' { $$ = new_procedure_type(parser, @$, *$2, $4); }
  | '(' error                { $$ = recover_type(parser, $1); RECOVERED; }
  ;

types
  : %empty              { $$ = NEW_LIST(TypeExprList); }
  | types type          { $$ = $1; PUSH(*$$, $2); }
  ;

tuple
  : type                { $$ = NEW_LIST(TypeExprList); PUSH(*$$, $1); }
  | tuple STAR type     { $$ = $1; PUSH(*$$, $3); }
  ;

constant
  : NUMBER   { $$ = new_datum(parser, DATUM_NUMBER, @$); $$->number = token_number(parser, $1); }
  | TRUE     { $$ = new_datum(parser, DATUM_BOOLEAN, @$); $$->boolean = true; }
  | FALSE    { $$ = new_datum(parser, DATUM_BOOLEAN, @$); }
  | STRING   { $$ = new_datum(parser, DATUM_STRING, @$); $$->string = token_string(parser, $1); }
  | CHARACTER { $$ = new_character_datum(parser, $1); }
  ;

datum
  : constant
  | symbol                 { $$ = new_symbol(parser, $1); }
  | '\'' datum             { $$ = new_quoted_datum(parser, @$, $1, $2); }
  | QUOTED_CHARACTER       { $$ = new_quoted_character(parser, $1); }
  | vector
  | ',' expression         { $$ = new_unquote(parser, DATUM_UNQUOTE, @$, $2); }
  | '@' expression         { $$ = new_unquote(parser, DATUM_SPLICE, @$, $2); }
  | '(' UNQUOTE expression ')' { $$ = new_unquote(parser, DATUM_UNQUOTE, @$, $3); }
  | '(' SPLICE expression ')'  { $$ = new_unquote(parser, DATUM_SPLICE, @$, $3); }
  | '(' ')'                { $$ = new_datum_list(parser, @$, (DatumList){0}, NULL); }
  | '(' data ')'           { $$ = new_datum_list(parser, @$, *$2, NULL); }
  | '(' data DOT datum ')' { $$ = $4 != NULL ? new_datum_list(parser, @$, *$2, $4) : NULL; }
  | '?'                    { $$ = NULL; }
  | '(' error              { $$ = recover_datum(parser, $1); RECOVERED; }
  ;

vector
  : '#' '(' specs ')'   { $$ = new_vector_datum(parser, @$, *$3); }
  ;

data
  : datum               { $$ = NEW_LIST(DatumList); PUSH(*$$, $1); }
  | data datum          { $$ = $1; PUSH(*$$, $2); }
  ;

/* Inside a quotation every word is a symbol. */
symbol
  : name | ':' | BEGIN | COND | DEFINE | DEFINE_TYPE | ELSE | IF | LAMBDA | LET | LET_STAR
  | LETREC | QUOTE | SET | TYPE_CASE | UNLESS | WHEN
  ;

%%

/* The error production that catches this knows the form, and so it writes the message. */
static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    (void)context, (void)yypcontext_expected_tokens;
    parser->offender = parser->next - 1;
    return 0;
}
