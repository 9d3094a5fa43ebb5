/* (define-foreign name "c_name" type) is a NODE_DEFINE whose value is a NODE_FOREIGN. */
#ifndef L5C_SYNTAX_FOREIGN_H
#define L5C_SYNTAX_FOREIGN_H

#include "syntax/build.h"

typedef enum ForeignType {
    FOREIGN_DOUBLE,
    FOREIGN_INT,
    FOREIGN_LONG,
    FOREIGN_BOOL,
    FOREIGN_STRING,
    FOREIGN_POINTER,
    FOREIGN_VOID,
    FOREIGN_TYPE_COUNT,
} ForeignType;

enum {
    MOST_FOREIGN_PARAMETERS = 32
};

struct Foreign {
    const Name *name;
    const char *c_name;   /* an identifier, and none of the runtime's */
    const TypeExpr *type; /* as it is written; never resolved, since its words are those of C */
    uint32_t count;
    ForeignType parts[MOST_FOREIGN_PARAMETERS + 1]; /* the parameters, then the result */
};

Node *new_define_foreign(Parser *parser, Span span, TokenIndex name, TokenIndex c_name,
                         const TypeExpr *type);

/* Returns NULL unless a define-foreign made the binding. */
static inline const Foreign *foreign_of(const Binding *binding) {
    const Node *value =
        binding != NULL && binding->kind == BINDING_VARIABLE ? binding->value : NULL;
    return value != NULL && value->kind == NODE_FOREIGN ? value->foreign : NULL;
}

#endif
