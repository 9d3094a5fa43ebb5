/* From the bytes of a file to UTF-8 text. */
#ifndef L5C_SYNTAX_ENCODING_H
#define L5C_SYNTAX_ENCODING_H

#include "syntax/parse.h"

/* Sets `*source`, and returns whether it holds the whole input. If not, there is an error. Unless
 * `main` is NULL, the source becomes one of its files. */
bool decode_input(Arena *arena, const Input *input, Source *main, Diagnostics *diagnostics,
                  Source **source);

bool is_known_charset(const char *charset);

/* Reports the byte at `offset`, which is not UTF-8, and guesses what it is. */
void report_invalid_byte(Diagnostics *diagnostics, const Source *source, uint32_t offset);

#endif
