/* Types, as the checker solves them. */
#ifndef L5C_SEMA_TYPE_H
#define L5C_SEMA_TYPE_H

#include "base/buffer.h"
#include "syntax/ast.h"

typedef enum TypeKind {
    TYPE_ERROR, /* fits any type, so that one mistake gives one message */
    TYPE_VARIABLE,
    TYPE_NUMBER,
    TYPE_BOOLEAN,
    TYPE_STRING,
    TYPE_VOID,
    TYPE_SYMBOL,
    TYPE_LITERAL,
    TYPE_PROCEDURE,
    TYPE_PAIR,
    TYPE_LIST,
    TYPE_VECTOR,
    TYPE_DATA,
} TypeKind;

/* The kind of what `type` has been solved to. */
TypeKind type_kind(Type *type);

/* Writes `type` whole, in the language's own spelling. */
void type_print(Buffer *out, const Language *language, Type *type);

#endif
