#include "sema/types/unions.h"

#include "base/limits.h"
#include "sema/types/shapes.h"
#include "sema/types/unify.h"

enum {
    DEEPEST_INTERSECTION = 100
};

static Type *substituted(Types *types, Type *type, const Type *alias) {
    type = type_solved(type);
    if (!type->is_generic) {
        return type;
    }
    if (type->kind == TYPE_VARIABLE) {
        uint32_t place = 0;
        while (alias->data_type->parameters.items[place]->variable != type) {
            place++;
        }
        types->parts_to_visit -= place;
        return alias->parts[place];
    }
    Type *copy = type_new(types, type->kind, type->count);
    copy->data_type = type->data_type;
    types_enter(types, type);
    for (uint32_t i = 0; i < type->count; i++) {
        type_set_part(copy, i, substituted(types, type->parts[i], alias));
    }
    types_leave(types);
    return copy;
}

Type *unfold_once(Types *types, const Type *alias) {
    Type *body = alias->data_type->type;
    types_enter(types, alias);
    types->parts_to_visit--;
    types_leave(types);
    return body != NULL ? type_solved(substituted(types, body, alias)) : NULL;
}

Type *type_unfolded(Types *types, Type *type) {
    type = type_solved(type);
    while (type->kind == TYPE_ALIAS && type->data_type->type != NULL) {
        type = unfold_once(types, type);
    }
    return type;
}

static void add_members(Types *types, Type *type, TypeList *members) {
    Type *whole = type_unfolded(types, type);
    if (whole->kind == TYPE_UNION) {
        types_enter(types, whole);
        for (uint32_t i = 0; i < whole->count; i++) {
            add_members(types, whole->parts[i], members);
        }
        types_leave(types);
    } else if (whole->kind != TYPE_NEVER) {
        bool keeps_name = whole->count > 0 && whole->kind != TYPE_ERROR;
        VECTOR_PUSH(types->arena, members, keeps_name ? type_solved(type) : whole);
        types->parts_to_visit -= 8;
    }
}

TypeList members_of(Types *types, Type *type) {
    TypeList members = {0};
    add_members(types, type, &members);
    return members;
}

/* A Pair may be empty, but '() can be written for one only if null stays beside it. */
static bool is_covered(Types *types, Type *lower, Type *upper) {
    types->parts_to_visit--;
    bool are_apart = lower->kind == TYPE_DATA && upper->kind == TYPE_DATA &&
                     lower->data_type != upper->data_type;
    are_apart |= lower->kind == TYPE_NULL && type_unfolded(types, upper)->kind == TYPE_PAIR;
    return !are_apart && is_subtype(types, lower, upper);
}

static void add_uncovered(Types *types, Type *member, TypeList *kept) {
    for (uint32_t i = 0; i < kept->count; i++) {
        if (is_covered(types, member, kept->items[i])) {
            return;
        }
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < kept->count; i++) {
        kept->items[count] = kept->items[i];
        count += !is_covered(types, kept->items[i], member);
    }
    kept->count = count;
    VECTOR_PUSH(types->arena, kept, member);
    if (kept->count > LIMIT_UNION_MEMBERS) {
        longjmp(*types->on_excess, EXCESS_MEMBERS);
    }
}

Type *type_union(Types *types, TypeList members) {
    TypeList flat = {0};
    TypeList kept = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        add_members(types, members.items[i], &flat);
    }
    for (uint32_t i = 0; i < flat.count; i++) {
        if (flat.items[i]->kind == TYPE_ERROR) {
            return flat.items[i];
        }
        add_uncovered(types, flat.items[i], &kept);
    }
    if (kept.count <= 1) {
        return kept.count == 0 ? types->simple[TYPE_NEVER] : kept.items[0];
    }
    Type *type = type_new(types, TYPE_UNION, kept.count);
    for (uint32_t i = 0; i < kept.count; i++) {
        type_set_part(type, i, kept.items[i]);
    }
    return type;
}

Type *type_join(Types *types, Type *a, Type *b) {
    return type_union(types, (TypeList){(Type *[]){a, b}, 2, 0});
}

static Type *intersect(Types *types, Type *a, Type *b, int depth);

static Type *rest_of(Types *types, Type *sequence) {
    return sequence->kind == TYPE_PAIR   ? sequence->parts[1]
           : sequence->kind == TYPE_LIST ? sequence
                                         : type_of_one(types, TYPE_PROCEDURE, sequence);
}

/* Of two types of which neither is below the other. For procedures it is their greatest lower
 * bound. */
static Type *intersect_structures(Types *types, Type *a, Type *b, int depth) {
    bool are_sequences = type_is_sequence(a) && type_is_sequence(b);
    if (are_sequences && a->kind != TYPE_PAIR && b->kind != TYPE_PAIR && a->kind != b->kind) {
        return types->simple[TYPE_NULL];
    }
    if (!are_sequences && !(a->kind == TYPE_PROCEDURE && types_are_alike(a, b))) {
        return types->simple[TYPE_NEVER];
    }
    const Type *larger = a->count > b->count ? a : b;
    Type *both = type_new(types, larger->kind, larger->count);
    for (uint32_t i = 0; i < both->count; i++) {
        Type *left = i < a->count ? a->parts[i] : rest_of(types, a);
        Type *right = i < b->count ? b->parts[i] : rest_of(types, b);
        bool is_parameter = !are_sequences && i + 1 < both->count;
        Type *part =
            is_parameter ? type_join(types, left, right) : intersect(types, left, right, depth + 1);
        if (part == NULL || (are_sequences && part->kind == TYPE_NEVER)) {
            return part == NULL ? NULL : types->simple[TYPE_NULL];
        }
        type_set_part(both, i, part);
    }
    return both;
}

static Type *intersect_members(Types *types, Type *a, Type *b, int depth) {
    if (is_covered(types, a, b) || is_covered(types, b, a)) {
        return is_covered(types, a, b) ? a : b;
    }
    a = type_unfolded(types, a);
    b = type_unfolded(types, b);
    bool is_unknown = a->kind == TYPE_VARIABLE || b->kind == TYPE_VARIABLE ||
                      a->kind == TYPE_ALIAS || b->kind == TYPE_ALIAS;
    return is_unknown || depth > DEEPEST_INTERSECTION ? NULL
                                                      : intersect_structures(types, a, b, depth);
}

static Type *intersect(Types *types, Type *a, Type *b, int depth) {
    if (is_subtype(types, a, b) || is_subtype(types, b, a)) {
        return type_solved(is_subtype(types, a, b) ? a : b);
    }
    TypeList left = members_of(types, a);
    TypeList right = members_of(types, b);
    TypeList shared = {0};
    for (uint32_t i = 0; i < left.count; i++) {
        for (uint32_t k = 0; k < right.count; k++) {
            Type *both = intersect_members(types, left.items[i], right.items[k], depth);
            if (both == NULL) {
                return NULL;
            }
            if (both->kind != TYPE_NEVER) {
                VECTOR_PUSH(types->arena, &shared, both);
            }
        }
    }
    return type_union(types, shared);
}

Type *type_inter(Types *types, Type *a, Type *b) {
    return intersect(types, a, b, 0);
}

Type *type_diff(Types *types, Type *a, Type *b) {
    TypeList members = members_of(types, a);
    TypeList kept = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        if (type_unfolded(types, members.items[i])->kind == TYPE_ALIAS ||
            type_unfolded(types, b)->kind == TYPE_ALIAS) {
            return NULL;
        }
        if (!is_subtype(types, members.items[i], b)) {
            VECTOR_PUSH(types->arena, &kept, members.items[i]);
        }
    }
    return type_union(types, kept);
}
