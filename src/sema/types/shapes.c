#include "sema/types/shapes.h"

#include "sema/types/unions.h"

enum {
    PARTS_SEARCHED = 4096
};

Shapes shapes_of_kind(TypeKind kind) {
    static const Shapes shapes[TYPE_DATA + 1] = {[TYPE_NUMBER] = SHAPE_NUMBER,
                                                 [TYPE_BOOLEAN] = SHAPES_BOOLEAN,
                                                 [TYPE_STRING] = SHAPE_STRING,
                                                 [TYPE_VOID] = SHAPE_VOID,
                                                 [TYPE_SYMBOL] = SHAPE_SYMBOL,
                                                 [TYPE_CHAR] = SHAPE_CHAR,
                                                 [TYPE_EXN] = SHAPE_EXN,
                                                 [TYPE_INPUT_PORT] = SHAPE_INPUT_PORT,
                                                 [TYPE_OUTPUT_PORT] = SHAPE_OUTPUT_PORT,
                                                 [TYPE_POINTER] = SHAPE_POINTER,
                                                 [TYPE_FALSE] = SHAPE_FALSE,
                                                 [TYPE_NULL] = SHAPE_NULL,
                                                 [TYPE_PROCEDURE] = SHAPE_PROCEDURE,
                                                 [TYPE_PAIR] = SHAPE_NULL | SHAPES_PAIR,
                                                 [TYPE_LIST] = SHAPES_LIST,
                                                 [TYPE_VECTOR] = SHAPE_VECTOR,
                                                 [TYPE_BOX] = SHAPE_BOX,
                                                 [TYPE_TABLE] = SHAPE_TABLE,
                                                 [TYPE_LAZY_LIST] = SHAPE_NULL | SHAPE_IMPROPER,
                                                 [TYPE_PREDICATE] = SHAPES_BOOLEAN,
                                                 [TYPE_DATA] = SHAPE_DATA};
    return kind == TYPE_NEVER ? 0 : shapes[kind] != 0 ? shapes[kind] : SHAPES_ALL;
}

static Shapes search_shapes(Type *type, int *parts_left) {
    type = type_solved(type);
    if (--*parts_left < 0) {
        return shapes_of_kind(type->kind);
    }
    if (type->kind == TYPE_PAIR) {
        Shapes rest = search_shapes(type->parts[1], parts_left);
        return SHAPE_NULL | (rest & SHAPES_LIST ? SHAPE_PROPER : 0) |
               (rest & ~SHAPES_LIST ? SHAPE_IMPROPER : 0);
    }
    if (type->kind == TYPE_ALIAS) {
        return type->data_type->type != NULL ? type->data_type->shapes : SHAPES_ALL;
    }
    if (type_is_undecided(type)) {
        return SHAPE_NULL | SHAPES_PAIR | (type->undecided == UNDECIDED_TAIL ? SHAPE_PROCEDURE : 0);
    }
    Shapes shapes = type->kind == TYPE_UNION ? 0 : shapes_of_kind(type->kind);
    for (uint32_t i = 0; type->kind == TYPE_UNION && i < type->count; i++) {
        shapes |= search_shapes(type->parts[i], parts_left);
    }
    return shapes;
}

Shapes shapes_of(Type *type) {
    int parts_left = PARTS_SEARCHED;
    return search_shapes(type, &parts_left);
}

/* Adds the types that the shapes alone make certain. */
static void add_evident(Types *types, Shapes shapes, TypeList *members) {
    Type *any = types->simple[TYPE_ANY];
    for (int kind = TYPE_NUMBER; kind < TYPE_PROCEDURE; kind++) {
        Shapes own = kind == TYPE_BOOLEAN ? SHAPE_TRUE : shapes_of_kind(kind);
        if (own != SHAPES_ALL && (own & shapes) != 0) {
            VECTOR_PUSH(types->arena, members, types->simple[kind]);
        }
    }
    if (shapes & SHAPES_PAIR) {
        VECTOR_PUSH(types->arena, members,
                    shapes & SHAPE_IMPROPER ? type_pair(types, any, any) : type_list(types, any));
    }
}

Type *type_narrowed(Types *types, Type *type, Shapes shapes) {
    TypeList members = members_of(types, type);
    TypeList kept = {0};
    bool is_whole = true;
    for (uint32_t i = 0; i < members.count; i++) {
        Type *member = type_unfolded(types, members.items[i]);
        Shapes left = shapes_of(member) & shapes;
        bool is_unknown = member->kind == TYPE_ANY || member->kind == TYPE_VARIABLE;
        bool shrinks =
            left == 0 ||
            (left != shapes_of(member) && member->kind != TYPE_LITERAL &&
             member->kind != TYPE_ERROR &&
             (is_unknown ? !(left & SHAPES_OPAQUE) : left == SHAPE_NULL || left == SHAPE_FALSE));
        if (shrinks) {
            add_evident(types, left, &kept);
        } else {
            VECTOR_PUSH(types->arena, &kept, members.items[i]);
        }
        is_whole &= !shrinks;
    }
    return is_whole ? type : type_union(types, kept);
}
