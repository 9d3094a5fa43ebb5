/* What L5 makes of a C function. */
#ifndef L5C_SEMA_FOREIGN_H
#define L5C_SEMA_FOREIGN_H

#include "sema/primitive.h"
#include "sema/types/type.h"
#include "syntax/foreign.h"

/* A foreign call is a primitive with a row of its own, whose id is PRIMITIVE_FOREIGN. */
typedef struct ForeignRow {
    Primitive row;
    const Foreign *foreign;
} ForeignRow;

static inline TypeKind kind_of_foreign(ForeignType type) {
    return type == FOREIGN_BOOL      ? TYPE_BOOLEAN
           : type == FOREIGN_STRING  ? TYPE_STRING
           : type == FOREIGN_POINTER ? TYPE_POINTER
           : type == FOREIGN_VOID    ? TYPE_VOID
                                     : TYPE_NUMBER;
}

#endif
