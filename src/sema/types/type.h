/* Types, as the checker solves them.
 *
 * Solving a variable links it to its solution, and records the expression that solved it, so that
 * a message can show where each side of a conflict came from. */
#ifndef L5C_SEMA_TYPES_TYPE_H
#define L5C_SEMA_TYPES_TYPE_H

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
    TYPE_CHAR,
    TYPE_EXN,
    TYPE_INPUT_PORT,
    TYPE_OUTPUT_PORT,
    TYPE_POINTER,
    TYPE_ANY,
    TYPE_NEVER,
    TYPE_FALSE,
    TYPE_NULL,
    TYPE_PROCEDURE, /* its parts are the parameters, then the result */
    TYPE_PAIR,
    TYPE_LIST,
    TYPE_VECTOR,
    TYPE_BOX,
    TYPE_TABLE,
    TYPE_LAZY_LIST,
    TYPE_UNION,
    TYPE_INTER, /* these two are only written, and are worked out when they are read */
    TYPE_DIFF,
    TYPE_PREDICATE, /* is? t, which is only ever the result of a procedure */
    TYPE_ALIAS,     /* its parts are the arguments, so a recursive type is still a finite tree */
    TYPE_DATA,
} TypeKind;

typedef enum OriginKind {
    ORIGIN_NONE,
    ORIGIN_INFERRED, /* from `node` */
    ORIGIN_BINDING,  /* written in the annotation of `binding` */
    ORIGIN_RESULT,   /* written as the result of the lambda `node` */
    ORIGIN_FIELD,
} OriginKind;

typedef union OriginPlace {
    const Node *node;
    const Binding *binding;
    const Field *field;
} OriginPlace;

typedef struct Origin {
    OriginKind kind;
    OriginPlace place;
} Origin;

typedef enum Rigidity {
    FLEXIBLE,
    RIGID,    /* written, and being checked for every type */
    CONFINED, /* rigid, and no type from outside its definition may mention it */
} Rigidity;

/* What a TYPE_LIST is while it may yet turn out to be lazy; see sequences.c. */
typedef enum Undecided {
    DECIDED,
    UNDECIDED_LIST,
    UNDECIDED_TAIL,
} Undecided;

struct Type {
    uint8_t kind;
    uint8_t origin_kind;
    union {
        uint8_t rigidity;  /* of a variable */
        uint8_t undecided; /* of a list */
    };
    bool is_generic;   /* a variable that each use replaces, or a type that holds one */
    bool is_tentative; /* linked by a unification that may yet be undone */
    bool is_copy;      /* an instance of a written variable, whose name it keeps */
    /* Of a variable, how many definitions enclose it. Of any other type, at least the level of each
     * variable in it: so 0 means that it has none. */
    uint16_t level;
    uint32_t count;
    uint32_t visit;
    Type *link; /* of a variable, its solution; of any other type, one known to equal it */
    OriginPlace origin;
    union {
        const Name *name;          /* of a written variable */
        const DataType *data_type; /* of a declared type or an alias */
        Type *ring; /* of an undecided list: the next of those that must be decided alike */
    };
    union {
        uint32_t size;
        Type *copy;
        const Binding *pinned_by; /* of a variable: the name that kept it from being generic */
    };
    Type *parts[];
};

/* What a tentative unification overwrote. */
typedef struct Change {
    Type *type;
    Type *link;
    uint16_t level;
    uint8_t origin_kind;
    uint8_t undecided; /* if it is not DECIDED, `link` is the old ring, and `item` the old part */
    Type *item;
} Change;

typedef VECTOR(Change) ChangeList;

/* What one check of a program shares. */
typedef struct Types {
    Arena *arena;
    Type *simple[TYPE_PROCEDURE];
    uint16_t level;
    uint32_t visit;
    uint32_t depth;
    uint32_t widenings; /* counts the times that a type was accepted as a wider one */
    int64_t parts_to_make;
    int64_t parts_to_visit;
    ChangeList trail;
    ChangeList *history; /* if set, it is given the changes that are kept, to undo them later */
    jmp_buf *on_excess;  /* where to go when a limit on types is passed */
} Types;

typedef enum Excess {
    EXCESS_SIZE = 1,
    EXCESS_WORK,
    EXCESS_MEMBERS,
} Excess;

void types_start(Types *types, Arena *arena, uint32_t source_length);

/* Every walk over a type brackets its work on the parts with these. */
void types_enter(Types *types, const Type *type);
static inline void types_leave(Types *types) {
    types->depth--;
}

Type *type_variable(Types *types);
/* The caller sets each part with type_set_part. */
Type *type_new(Types *types, TypeKind kind, uint32_t count);
void type_set_part(Type *type, uint32_t index, Type *part);
Type *type_of_one(Types *types, TypeKind kind, Type *part);
Type *type_list(Types *types, Type *item);
Type *type_pair(Types *types, Type *car, Type *cdr);

/* The type of '(): a list, unless it turns out to be a lazy one. */
Type *type_empty_list(Types *types);

/* Whether it is of a kind that brings subtyping with it. */
static inline bool kind_is_rich(TypeKind kind) {
    return (kind >= TYPE_ANY && kind <= TYPE_NULL) || (kind >= TYPE_UNION && kind <= TYPE_ALIAS);
}

static inline bool type_is_sequence(const Type *type) {
    return type->kind == TYPE_PAIR || type->kind == TYPE_LIST || type->kind == TYPE_LAZY_LIST;
}

static inline bool type_is_undecided(const Type *type) {
    return type->kind == TYPE_LIST && type->undecided != DECIDED;
}

/* Whether the two are made by one constructor. */
static inline bool types_are_alike(const Type *a, const Type *b) {
    return a->kind == b->kind && a->kind != TYPE_VARIABLE && a->count == b->count &&
           (a->kind < TYPE_ALIAS || a->data_type == b->data_type);
}

static inline bool type_is_linked(const Type *type) {
    return type->kind == TYPE_VARIABLE && type->link != NULL;
}

static inline bool type_is_written(const Type *variable) {
    return variable->name != NULL && !variable->is_copy;
}

Type *type_shorten_links(Type *type);

/* The last variable on the way to the solution, which knows its origin; or else `type`. */
static inline Type *type_holder(Type *type) {
    return type_is_linked(type) && type_is_linked(type->link) ? type_shorten_links(type) : type;
}

static inline Type *type_solved(Type *type) {
    return type_is_linked(type) ? type_holder(type)->link : type;
}

static inline TypeKind type_kind(Type *type) {
    return type_solved(type)->kind;
}

static inline Type *type_result(const Type *procedure) {
    return procedure->parts[procedure->count - 1];
}

/* Whether it may still become any type. */
static inline bool type_is_open(Type *type) {
    return type_kind(type) == TYPE_VARIABLE && type_solved(type)->rigidity == FLEXIBLE;
}

Origin type_origin(Type *type);
void type_set_origin(Type *type, Origin origin);

#endif
