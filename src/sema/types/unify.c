/* Unification with levels, in which a list is the same type as a pair of an item and that list. */
#include "sema/types/unify.h"

typedef struct Unifier {
    Types *types;
    const Node *cause;
    Conflict *conflict;
} Unifier;

static bool unify_parts(Unifier *unifier, Type *actual, Type *expected);

static void remember(Types *types, Type *type) {
    Change change = {type, type->link, type->level, type->origin_kind};
    VECTOR_PUSH(types->arena, &types->trail, change);
}

static void link_tentatively(Types *types, Type *type, Type *target) {
    remember(types, type);
    type->link = target;
    type->is_tentative = true;
}

static void set_level(Types *types, Type *type, uint16_t level) {
    if (type->level != level) {
        remember(types, type);
        type->level = level;
    }
}

static bool fail(Unifier *unifier, ConflictKind kind, Type *variable) {
    *unifier->conflict = (Conflict){.kind = kind, .variable = variable};
    return false;
}

/* Checks that `variable` does not occur in `type`, and brings the variables of `type` out to its
 * level. A type of a lower level than the variable's needs neither. */
static bool make_room(Unifier *unifier, Type *variable, Type *type) {
    Types *types = unifier->types;
    type = type_solved(type);
    if (type == variable) {
        return fail(unifier, CONFLICT_INFINITE, variable);
    }
    if (type->level < variable->level || type->visit == types->visit) {
        return true;
    }
    if (type->kind == TYPE_VARIABLE) {
        if (type->rigidity == CONFINED && type->level > variable->level) {
            return fail(unifier, CONFLICT_ESCAPE, type);
        }
        set_level(types, type, variable->level);
        return true;
    }
    bool has_room = true;
    uint16_t level = 0;
    types_enter(types, type);
    for (uint32_t i = 0; has_room && i < type->count; i++) {
        has_room = make_room(unifier, variable, type->parts[i]);
        uint16_t part_level = type_solved(type->parts[i])->level;
        level = part_level > level ? part_level : level;
    }
    types_leave(types);
    if (has_room) {
        set_level(types, type, level);
        type->visit = types->visit;
        type->size = 0;
    }
    return has_room;
}

static bool solve(Unifier *unifier, Type *variable, Type *solution) {
    unifier->types->visit++;
    if (!make_room(unifier, variable, solution)) {
        return false;
    }
    link_tentatively(unifier->types, variable, type_holder(solution));
    if (variable->origin_kind == ORIGIN_NONE) {
        type_set_origin(variable, (Origin){ORIGIN_INFERRED, {.node = unifier->cause}});
    }
    return true;
}

static bool is_last_cdr(const Type *variable, Type *type) {
    type = type_solved(type);
    while (type->kind == TYPE_PAIR) {
        type = type_solved(type->parts[1]);
    }
    return type == variable;
}

/* T = (Pair A (Pair B T)) has the solution (list A), if A and B are one type. */
static bool solve_or_make_list(Unifier *unifier, Type *variable, Type *solution) {
    if (solve(unifier, variable, solution)) {
        return true;
    }
    if (unifier->conflict->kind != CONFLICT_INFINITE || !is_last_cdr(variable, solution)) {
        return false;
    }
    Type *list = type_list(unifier->types, type_solved(solution)->parts[0]);
    return solve(unifier, variable, list) && unify_parts(unifier, solution, list);
}

/* Of two variables, the one that stays is the one that messages can say more about. */
static int importance(const Type *variable) {
    return 4 * type_is_written(variable) + 2 * (variable->pinned_by != NULL) +
           (variable->name != NULL);
}

static bool unify_variable(Unifier *unifier, Type *actual, Type *expected) {
    bool solves_actual = type_is_open(actual) &&
                         (!type_is_open(expected) ||
                          importance(type_solved(actual)) < importance(type_solved(expected)));
    return solves_actual ? solve_or_make_list(unifier, type_solved(actual), expected)
                         : solve_or_make_list(unifier, type_solved(expected), actual);
}

static bool is_sequence(const Type *type) {
    return type->kind == TYPE_PAIR || type->kind == TYPE_LIST;
}

/* The second part of a list is the list itself. */
static Type *part_of(Type *type, uint32_t index) {
    return index < type->count ? type->parts[index] : type;
}

static bool unify_structures(Unifier *unifier, Type *actual, Type *expected) {
    bool are_alike = actual->kind == expected->kind && actual->kind != TYPE_VARIABLE &&
                     actual->count == expected->count && actual->data_type == expected->data_type;
    if (!are_alike && !(is_sequence(actual) && is_sequence(expected))) {
        return fail(unifier, CONFLICT_DIFFERENT, NULL);
    }
    const Type *larger = actual->count > expected->count ? actual : expected;
    uint32_t agreed = 0;
    types_enter(unifier->types, larger);
    while (agreed < larger->count &&
           unify_parts(unifier, part_of(actual, agreed), part_of(expected, agreed))) {
        agreed++;
    }
    types_leave(unifier->types);
    Conflict *conflict = unifier->conflict;
    if (agreed < larger->count && conflict->depth++ < CONFLICT_STEPS) {
        conflict->steps[conflict->depth - 1] = (ConflictStep){larger, agreed};
    }
    /* Types share their parts, so without this two small types could take exponential time. */
    if (agreed == larger->count && agreed > 0) {
        link_tentatively(unifier->types, actual, expected);
    }
    return agreed == larger->count;
}

/* Runs from the inside out, so the innermost of each detail is the one that stays. */
static void describe_side(const Unifier *unifier, ConflictSide *side, Type *type) {
    Origin origin = type_origin(type);
    if (side->type == NULL) {
        side->type = type_solved(type);
    }
    if (side->origin.kind == ORIGIN_NONE &&
        !(origin.kind == ORIGIN_INFERRED && origin.place.node == unifier->cause)) {
        side->origin = origin;
    }
    for (; side->pinned_by == NULL && type_is_linked(type); type = type->link) {
        side->pinned_by = type->pinned_by;
    }
}

/* A written `number` is an object of its own, since it knows its origin. */
static inline bool are_plainly_equal(const Type *left, const Type *right) {
    bool is_simple = left->kind > TYPE_VARIABLE && left->kind < TYPE_PROCEDURE;
    return left == right || (is_simple && left->kind == right->kind) || left->link == right;
}

static bool unify_parts(Unifier *unifier, Type *actual, Type *expected) {
    Type *left = type_solved(actual);
    Type *right = type_solved(expected);
    if (are_plainly_equal(left, right)) {
        return true;
    }
    bool agree = type_is_open(left) || type_is_open(right)
                     ? unify_variable(unifier, actual, expected)
                     : left->kind == TYPE_ERROR || right->kind == TYPE_ERROR ||
                           unify_structures(unifier, left, right);
    if (!agree) {
        describe_side(unifier, &unifier->conflict->actual, actual);
        describe_side(unifier, &unifier->conflict->expected, expected);
    }
    return agree;
}

bool unify_tentatively(Types *types, Type *actual, Type *expected, const Node *cause) {
    Conflict ignored;
    return unify_parts(&(Unifier){types, cause, &ignored}, actual, expected);
}

bool unify_settle(Types *types, bool keep) {
    for (uint32_t i = 0; keep && types->history != NULL && i < types->trail.count; i++) {
        VECTOR_PUSH(types->arena, types->history, types->trail.items[i]);
    }
    while (types->trail.count > 0) {
        Change change = VECTOR_POP(&types->trail);
        change.type->is_tentative = false;
        if (!keep) {
            change.type->link = change.link;
            change.type->level = change.level;
            change.type->origin_kind = change.origin_kind;
        }
    }
    return keep;
}

bool unify(Types *types, Type *actual, Type *expected, const Node *cause, Conflict *conflict) {
    if (are_plainly_equal(type_solved(actual), type_solved(expected))) {
        return true;
    }
    if (conflict == NULL) {
        return unify_settle(types, unify_tentatively(types, actual, expected, cause));
    }
    return unify_settle(types, unify_parts(&(Unifier){types, cause, conflict}, actual, expected));
}
