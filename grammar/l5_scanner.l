/* The tokens of L5. */
%option prefix="lfive_" outfile="lex.yy.c"
%option reentrant 8bit full never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "grammar/l5_parser.h"
#include "grammar/scanner.h"

#define NEW_WORD(kind) TOKEN(kind), yyextra->has_new_words = true

static void add_closers(Parser *parser, Span span);
static void report_curly_quote(Parser *parser, Span span);
%}

/* With the mark that ended a file in DOS. */
blank    [ \t\n\r\f\v\x1a]
letter   [^\x00-\x20\x7f()\[\]'";]
digit    [0-9]
decimal  [+-]?({digit}+\.?{digit}*|\.{digit}+)([eE][+-]?{digit}+)?
radix    0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+

/* A name does not start as a comment does, nor with a curly quotation mark. The last rule takes
 * the first two bytes of such a mark alone, so that the scanner never has to back up. */
plain    [^\x00-\x20\x7f()\[\]'";#\xe2]
hashed   #[^\x00-\x20\x7f()\[\]'";|]
symbolic \xe2[\x81-\xbf]|\xe2\x80[\x80-\x97\x9a\x9b\x9e-\xbf]
name     ({plain}|{hashed}|{symbolic}){letter}*|#

%%

{blank}+                /* nothing */
;[^\r\n]*               note_comment(yyextra, SPAN);
"#|"                    RESUME_AT(scan_block_comment(yyextra, SPAN, "|#"));
"#;"                    TOKEN(TOKEN_DATUM_COMMENT), yyextra->has_datum_comment = true;
"#!"{letter}*           {
                            const Source *source = yyextra->program->source;
                            if (SPAN.start > source->start) {
                                TOKEN(L5_NAME);
                            } else {
                                RESUME_AT(SPAN.start + strcspn(source->text + SPAN.start, "\r\n"));
                            }
                        }
"#lang"[ \t]+{letter}+  scan_lang_line(yyextra, SPAN);
"#lang"[ \t]+           yyless(5); TOKEN(L5_NAME); /* or every byte pays for backing up */

    /* Brackets are most of the tokens, so these take as much as they can in one match. */
{blank}*[(\[]           add_token(yyextra, TOKEN_OPEN, (Span){SPAN.end - 1, SPAN.end}, false);
[)\]]+                  add_closers(yyextra, SPAN);
"'"                     TOKEN(TOKEN_QUOTE);
\xe2\x80[\x98\x99]      report_curly_quote(yyextra, SPAN);
[#`][(\[]               yyless(1); NEW_WORD(TOKEN_QUOTE);
[`,]{letter}*           NEW_WORD(L5_MARKED);
[`,][`,@]*#[(\[]        yyless(yyleng - 2); NEW_WORD(L5_MARKED);
"#\\"({letter}+|.|\n)   NEW_WORD(L5_CHARACTER);
":"                     TOKEN(TOKEN_COLON);
"."                     TOKEN(L5_DOT);
"*"                     TOKEN(L5_STAR);
"->"                    TOKEN(L5_ARROW);

begin                   KEYWORD(L5_BEGIN);
cond                    KEYWORD(L5_COND);
define                  KEYWORD(L5_DEFINE);
define-type             KEYWORD(L5_DEFINE_TYPE);
else                    KEYWORD(L5_ELSE);
if                      KEYWORD(L5_IF);
lambda                  KEYWORD(L5_LAMBDA);
let                     KEYWORD(L5_LET);
let\*                   KEYWORD(L5_LET_STAR);
letrec                  KEYWORD(L5_LETREC);
quote                   KEYWORD(L5_QUOTE);
set!                    KEYWORD(L5_SET);
type-case               KEYWORD(L5_TYPE_CASE);
unless                  KEYWORD(L5_UNLESS);
when                    KEYWORD(L5_WHEN);
λ                       NEW_WORD(L5_GREEK_LAMBDA);
case                    NEW_WORD(L5_CASE);
do                      NEW_WORD(L5_DO);
"=>"                    NEW_WORD(L5_FAT_ARROW);
test-case|test-suite    NEW_WORD(L5_TEST);
delay|test-begin|time   NEW_WORD(L5_DELAY);
[+-]?{digit}+"/"{digit}+ NEW_WORD(L5_RATIO);
match                   NEW_WORD(L5_MATCH);
"#:when"                NEW_WORD(L5_GUARD);
with-handlers           NEW_WORD(L5_WITH_HANDLERS);
define-foreign          NEW_WORD(L5_DEFINE_FOREIGN);
define-type-alias       NEW_WORD(L5_DEFINE_ALIAS);
"is?"                   NEW_WORD(L5_IS);
quasiquote              NEW_WORD(L5_QUASIQUOTE);
unquote                 NEW_WORD(L5_UNQUOTE);
unquote-splicing        NEW_WORD(L5_SPLICE);
letrec\*                NEW_WORD(L5_LETREC_STAR);
provide                 NEW_WORD(L5_PROVIDE);
require                 NEW_WORD(L5_REQUIRE);

#t|#true                TOKEN(L5_TRUE);
#f|#false               TOKEN(L5_FALSE);
{decimal}|{radix}       TOKEN(L5_NUMBER);
\"|\xe2\x80[\x9c\x9d]   RESUME_AT(scan_string(yyextra, L5_STRING, SPAN));
{name}                  TOKEN(L5_NAME);
\xe2\x80|.              scan_stray(yyextra, SPAN);

%%

static void add_closers(Parser *parser, Span span) {
    for (uint32_t at = span.start; at < span.end; at++) {
        add_token(parser, TOKEN_CLOSE, (Span){at, at + 1}, false);
    }
}

static void report_curly_quote(Parser *parser, Span span) {
    Diagnostic *error = diag_error(parser->diagnostics, span,
                                   "this quotation mark is curly, as in documents; write '");
    diag_fix(parser->diagnostics, error, span, "'");
    add_token(parser, TOKEN_QUOTE, span, false);
}

DEFINE_SCANNER(lfive_scan)
