/* From the bytes of a file to a tree. */
#ifndef L5C_SYNTAX_PARSE_H
#define L5C_SYNTAX_PARSE_H

#include "base/file_reader.h"
#include "diag/diagnostic.h"
#include "syntax/language.h"

/* An entry of a REPL is checked as the last file of a program. The entries before it are the
 * others, and it sees all that they define. */
typedef struct Entry {
    const Input *earlier;
    uint32_t earlier_count;
    bool is_file;        /* so it shares no required file with the entries before it */
    const bool *is_lost; /* of each form, whether a failure left it undefined; or NULL */
} Entry;

struct Input {
    const Language *language;
    const char *path;
    const char *bytes; /* followed by a NUL; the program keeps them */
    size_t size;
    const char *charset;      /* as iconv names it; NULL for UTF-8 or what a byte-order mark says */
    const FileReader *reader; /* or NULL */
    Headers headers;
    const Entry *entry; /* or NULL */
    bool is_trial;      /* only whether and where it has errors matters */
};

/* Always returns a program, of as much as could be parsed. */
Program *parse_program(Arena *arena, const Input *input, Diagnostics *diagnostics);
/* The same for a file that `main` requires, which shares its names and its text. */
Program *parse_module(Arena *arena, const Input *input, Program *main, Diagnostics *diagnostics);

/* Parses a file anew, after more of its own_words have become known. */
void parse_again(Arena *arena, Program *program, Diagnostics *diagnostics);

/* Parses one definition of the library, into a program that has only its names so far. */
Node *parse_definition(Program *part, const char *text, Diagnostics *diagnostics);

/* Parses a well-formed L5 type, whose spans count from the start of `text`. */
TypeExpr *parse_type(Arena *arena, NameTable *names, const char *text, Diagnostics *diagnostics);

#endif
