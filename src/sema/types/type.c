#include "sema/types/type.h"

#include "base/limits.h"

enum {
    PARTS_VISITED_PER_BYTE = 20
};

void types_start(Types *types, Arena *arena, uint32_t source_length) {
    *types = (Types){
        .arena = arena,
        .level = 1,
        .parts_to_make = LIMIT_PARTS_MADE + (int64_t)source_length,
        .parts_to_visit = LIMIT_PARTS_VISITED + (int64_t)source_length * PARTS_VISITED_PER_BYTE,
    };
    for (int kind = 0; kind < TYPE_PROCEDURE; kind++) {
        types->simple[kind] = type_new(types, kind, 0);
    }
}

void types_enter(Types *types, const Type *type) {
    types->parts_to_visit -= type->count;
    if (++types->depth > LIMIT_TYPE_PARTS) {
        longjmp(*types->on_excess, EXCESS_SIZE);
    }
    if (types->parts_to_visit < 0) {
        longjmp(*types->on_excess, EXCESS_WORK);
    }
}

Type *type_new(Types *types, TypeKind kind, uint32_t count) {
    types->parts_to_make -= 1 + count / 4;
    if (types->parts_to_make < 0) {
        longjmp(*types->on_excess, EXCESS_WORK);
    }
    Type *type = arena_alloc(types->arena, sizeof *type + count * sizeof(Type *));
    type->kind = (uint8_t)kind;
    type->count = count;
    return type;
}

Type *type_variable(Types *types) {
    Type *variable = type_new(types, TYPE_VARIABLE, 0);
    variable->level = types->level;
    return variable;
}

void type_set_part(Type *type, uint32_t index, Type *part) {
    const Type *solved = type_solved(part);
    type->parts[index] = part;
    type->level = solved->level > type->level ? solved->level : type->level;
    type->is_generic |= solved->is_generic;
}

Type *type_of_one(Types *types, TypeKind kind, Type *part) {
    Type *type = type_new(types, kind, 1);
    type_set_part(type, 0, part);
    return type;
}

Type *type_list(Types *types, Type *item) {
    return type_of_one(types, TYPE_LIST, item);
}

Type *type_empty_list(Types *types) {
    Type *list = type_list(types, type_variable(types));
    list->undecided = UNDECIDED_LIST;
    list->ring = list;
    return list;
}

Type *type_pair(Types *types, Type *car, Type *cdr) {
    Type *pair = type_new(types, TYPE_PAIR, 2);
    type_set_part(pair, 0, car);
    type_set_part(pair, 1, cdr);
    return pair;
}

/* No shortcut may pass a tentative link, or undoing that link would not undo the shortcut. Nor
 * may one pass a written variable, which --annotate must still see from inside its scope. One
 * that passes a pinned variable takes over the reason, for the note that gives it. */
Type *type_shorten_links(Type *type) {
    Type *holder = type;
    Type *limit = NULL;
    const Binding *pinned_by = NULL;
    for (; type_is_linked(holder->link); holder = holder->link) {
        pinned_by = pinned_by == NULL && limit == NULL ? holder->pinned_by : pinned_by;
        limit = limit == NULL && (holder->is_tentative || type_is_written(holder)) ? holder : limit;
    }
    limit = limit == NULL ? holder : limit;
    while (type != limit) {
        Type *next = type->link;
        pinned_by = type->pinned_by != NULL ? NULL : pinned_by;
        type->pinned_by = pinned_by != NULL ? pinned_by : type->pinned_by;
        type->link = limit;
        type = next;
    }
    return holder;
}

Origin type_origin(Type *type) {
    const Type *source =
        type_solved(type)->origin_kind != ORIGIN_NONE ? type_solved(type) : type_holder(type);
    return (Origin){source->origin_kind, source->origin};
}

void type_set_origin(Type *type, Origin origin) {
    type->origin_kind = (uint8_t)origin.kind;
    type->origin = origin.place;
}
