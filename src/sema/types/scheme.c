/* Each walk stops at a type whose level says that there is nothing in it to find, and so takes time
 * in proportion to what is new in the type, not to the environment. */
#include "sema/types/scheme.h"

#include "base/limits.h"

/* Pins the deep variables if there is a `binding`, and otherwise makes them generic. */
static void close_over(Types *types, Type *type, const Binding *binding) {
    type = type_solved(type);
    if (type->level <= types->level || type->is_generic) {
        return;
    }
    if (type->kind == TYPE_VARIABLE) {
        type->is_generic = binding == NULL;
        type->level = binding == NULL ? type->level : types->level;
        type->pinned_by = binding;
        return;
    }
    types_enter(types, type);
    type->level = 0;
    type->size = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        close_over(types, type->parts[i], binding);
        type_set_part(type, i, type->parts[i]);
    }
    types_leave(types);
}

void generalize(Types *types, Type *type) {
    close_over(types, type, NULL);
}

void pin(Types *types, Type *type, const Binding *binding) {
    close_over(types, type, binding);
}

static Type *copy_generic(Types *types, Type *type) {
    Type *solved = type_solved(type);
    if (!solved->is_generic) {
        return type;
    }
    if (solved->visit == types->visit) {
        return solved->copy;
    }
    Type *copy = type_new(types, solved->kind, solved->count);
    if (solved->kind == TYPE_VARIABLE) {
        copy->level = types->level;
        copy->name = solved->name;
        copy->is_copy = true;
    } else {
        copy->data_type = solved->kind >= TYPE_ALIAS ? solved->data_type : NULL;
        type_set_origin(copy, type_origin(type));
        types_enter(types, solved);
        for (uint32_t i = 0; i < solved->count; i++) {
            type_set_part(copy, i, copy_generic(types, solved->parts[i]));
        }
        types_leave(types);
    }
    solved->visit = types->visit;
    solved->copy = copy;
    return copy;
}

/* Only a name for '() stays undecided; inside any other scheme, it is a list. */
Type *instantiate(Types *types, Type *scheme) {
    const Type *whole = type_solved(scheme);
    if (whole->kind == TYPE_LIST && whole->undecided == UNDECIDED_LIST && whole->is_generic &&
        type_kind(whole->parts[0]) == TYPE_VARIABLE) {
        return type_empty_list(types);
    }
    types->visit++;
    return copy_generic(types, scheme);
}

/* A type with no variables never changes, so it keeps its size from one walk to the next. */
static uint32_t measure(Types *types, Type *type) {
    type = type_solved(type);
    if (type->count == 0) {
        return 1;
    }
    if (type->visit == types->visit || (type->level == 0 && type->size != 0)) {
        return type->size;
    }
    uint32_t size = 1;
    types_enter(types, type);
    for (uint32_t i = 0; i < type->count; i++) {
        size += measure(types, type->parts[i]);
        if (size > LIMIT_TYPE_PARTS) {
            longjmp(*types->on_excess, EXCESS_SIZE);
        }
    }
    types_leave(types);
    type->visit = types->visit;
    type->size = size;
    return size;
}

void check_type_size(Types *types, Type *type) {
    types->visit++;
    measure(types, type);
}
