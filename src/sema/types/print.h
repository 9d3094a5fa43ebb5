/* Types as text, in a language's own spelling. */
#ifndef L5C_SEMA_TYPES_PRINT_H
#define L5C_SEMA_TYPES_PRINT_H

#include "sema/types/type.h"

/* Gives each variable one name in all the types that it prints. Start one with type_printer. */
typedef struct TypePrinter {
    Arena *arena;
    const Language *language;
    NameTable variables; /* their addresses, to number them */
    NameTable taken;
    VECTOR(const char *) names;
    uint32_t last_number;
    /* If set, it names the variables instead. */
    const char *(*name_variable)(void *context, Type *variable);
    /* If set, it picks out solved variables to be printed by name all the same. */
    bool (*is_opaque)(void *context, Type *variable);
    void *context;
} TypePrinter;

TypePrinter type_printer(Arena *arena, const Language *language);

/* Keeps the written names in `type` from going to the variables of types printed before it. */
void type_reserve_names(TypePrinter *printer, Type *type);

/* The whole type; NULL if it has more parts than the limit. */
const char *type_text(TypePrinter *printer, Type *type);

/* The type with `...` for as much of its depth and width as would make it too long to read. */
const char *type_brief(TypePrinter *printer, Type *type);

/* The next of T1, T2, ... that is no word of the program. */
const char *unused_variable_name(const Program *program, uint32_t *last_number);

/* The word for a kind of type that has one. */
const char *type_word(const Language *language, TypeKind kind);

/* The kind that a word names, or TYPE_ERROR. */
TypeKind builtin_type_named(const Language *language, const char *name);

#endif
