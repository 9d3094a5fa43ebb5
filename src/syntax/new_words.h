/* Contextual keywords: the words and marks that were plain names in the first release.
 *
 * Such a word means nothing new in a file that binds it. That is decided from the tokens, between
 * the scanner and the grammar, so the grammar needs no knowledge of scopes. The same walk follows
 * quotation, since a comma is a mark only inside a quasiquotation, and elsewhere starts a name. */
#ifndef L5C_SYNTAX_NEW_WORDS_H
#define L5C_SYNTAX_NEW_WORDS_H

#include "syntax/parser.h"

/* Makes a name of each new word that does not mean something new where it stands. */
void settle_new_words(Parser *parser);

/* In binders.c. Adds the new words that the file binds to its own_words. */
void find_own_words(Parser *parser);

bool is_new_word(int kind);
bool is_own_word(const Program *program, const Name *word);

#endif
