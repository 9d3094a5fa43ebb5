/* Guessing which bracket is missing or extra. */
#ifndef L5C_SYNTAX_RECOVERY_REPAIR_H
#define L5C_SYNTAX_RECOVERY_REPAIR_H

#include "syntax/parser.h"

typedef struct Region {
    TokenIndex start;
    TokenIndex end;
    TokenIndex stray; /* its first bracket that closes nothing */
    int32_t surplus;  /* how many more it opens than it closes */
} Region;

typedef enum RepairKind {
    REPAIR_CLOSE,       /* insert `count` closing brackets before `at` */
    REPAIR_OPEN,        /* insert an opening bracket before `at` */
    REPAIR_DROP,        /* delete the bracket at `at` */
    REPAIR_DROP_STRAYS, /* delete every bracket that closes nothing */
} RepairKind;

typedef struct Repair {
    RepairKind kind;
    TokenIndex at;
    uint32_t count;
} Repair;

typedef struct Place {
    uint32_t column;
    uint32_t indent; /* the column of the first token of its line */
    uint32_t head;   /* the id of its text, as a name */
    bool starts_line;
} Place;

typedef struct Repairer {
    Parser *parser;
    Arena *trial;
    Place *places;
    uint32_t *usual_lengths; /* by name: the parts of the forms that it heads, if they agree */
} Repairer;

static inline char closer_of(char opener) {
    return (char)(opener == '[' ? ']' : opener == '{' ? '}' : ')');
}

Repairer new_repairer(Parser *parser);
bool starts_region(const Repairer *repairer, TokenIndex index);
bool is_stray(Parser *parser, TokenIndex index);
Repair likeliest_repair(Repairer *repairer, Region region);

/* Adds the tokens of the mended region to `mended`. */
void apply_repair(Parser *parser, Arena *arena, Region region, Repair repair, TokenList *mended);

#endif
