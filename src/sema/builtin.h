/* What one program knows of the built-in procedures.
 *
 * A definition of the library is parsed and resolved only when something uses it, and apart from
 * the program, whose names it therefore never sees. */
#ifndef L5C_SEMA_BUILTIN_H
#define L5C_SEMA_BUILTIN_H

#include "diag/diagnostic.h"
#include "sema/primitive.h"
#include "sema/types/type.h"

typedef struct Builtin Builtin;

/* Every binding of the kind BINDING_PRIMITIVE is the start of one of these. */
struct Builtin {
    Binding binding;
    bool is_loaded;
    Node *value;      /* its definition in the library, or NULL */
    Binding *alias;   /* what it is another name for, or NULL */
    uint32_t least;   /* operands */
    uint32_t most;    /* or UINT32_MAX */
    Builtin *primary; /* of a version for another count of operands; otherwise NULL */
    bool knows_versions;
    VECTOR(Builtin *) versions; /* those of a primary, in any dialect */
};

struct Library {
    Builtin **rows;
    VECTOR(Builtin *) loaded; /* the definitions */
    Diagnostics diagnostics;  /* which are faults of l5c */
};

/* Returns NULL for a binding of another kind, or for none. */
static inline Builtin *as_builtin(const Binding *binding) {
    return binding != NULL && binding->kind == BINDING_PRIMITIVE ? (Builtin *)binding : NULL;
}

static inline Builtin *builtin_named_by(const Node *node) {
    return node->kind == NODE_VARIABLE ? as_builtin(node->variable.binding) : NULL;
}

/* The row of a built-in, or of that of which it is a version. */
static inline const Primitive *primary_of(const Binding *binding) {
    const Builtin *builtin = (const Builtin *)binding;
    return (builtin->primary != NULL ? builtin->primary : builtin)->binding.primitive;
}

/* Whether `node` names that primitive, for any count of operands. */
static inline bool names_version_of(const Node *node, PrimitiveId id) {
    return builtin_named_by(node) != NULL && primary_of(node->variable.binding)->id == id;
}

/* Whether a binding that is not a variable, in the version that it names, takes that many operands.
 */
bool builtin_takes(const Binding *binding, uint32_t count);

/* The kind of value that untyped code must give for a parameter, or TYPE_ERROR if any will do. */
TypeKind demanded_kind(const Builtin *builtin, const TypeExpr *parameter, uint32_t place);

/* As in "a number". */
const char *kind_noun(TypeKind kind);

static inline bool takes_any_number(const Builtin *builtin) {
    return builtin != NULL && builtin->most == UINT32_MAX && builtin->value != NULL;
}

#endif
