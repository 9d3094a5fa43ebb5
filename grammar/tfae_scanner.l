/* The tokens of TFAE. As in Racket, the three kinds of bracket mean the same. */
%option prefix="tfae_" outfile="lex.yy.c"
%option reentrant 8bit never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "grammar/scanner.h"
#include "grammar/tfae_parser.h"
%}

letter   [^\x00-\x20\x7f()\[\]{}'";#:]
decimal  [+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?

%%

[ \t\n\r\f\v]+  /* blanks */
;[^\r\n]*       note_comment(yyextra, SPAN);
"#|"            RESUME_AT(scan_block_comment(yyextra, SPAN, "|#"));

[(\[{]          TOKEN(TOKEN_OPEN);
[)\]}]          TOKEN(TOKEN_CLOSE);
":"             TOKEN(TOKEN_COLON);
"->"            KEYWORD(TFAE_ARROW);
[+-]            KEYWORD(TFAE_SIGN);
fun             KEYWORD(TFAE_FUN);
{decimal}       TOKEN(TFAE_NUMBER);
{letter}+       TOKEN(TFAE_NAME);
\"[^"\r\n]*\"   |
[#']{letter}+   |
.               scan_stray(yyextra, SPAN);

%%

DEFINE_SCANNER(tfae_scan)
