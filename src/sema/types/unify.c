/* Unification with levels, in which a list is the same type as a pair of an item and that list.
 * It carries a variance, which matters only once it comes to a type that subtype.c knows. */
#include "sema/types/unifier.h"

static void remember(Types *types, Type *type) {
    Change change = {
        .type = type, .link = type->link, .level = type->level, .origin_kind = type->origin_kind};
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

bool fail_to_unify(Unifier *unifier, ConflictKind kind, Type *variable) {
    *unifier->conflict = (Conflict){.kind = kind, .variable = variable};
    return false;
}

/* Checks that `variable` does not occur in `type`, and brings the variables of `type` out to its
 * level. A type of a lower level than the variable's needs neither. */
static bool make_room(Unifier *unifier, Type *variable, Type *type) {
    Types *types = unifier->types;
    type = type_solved(type);
    if (type == variable) {
        return fail_to_unify(unifier, CONFLICT_INFINITE, variable);
    }
    if (type->level < variable->level || type->visit == types->visit) {
        return true;
    }
    if (type->kind == TYPE_VARIABLE) {
        if (type->rigidity == CONFINED && type->level > variable->level) {
            return fail_to_unify(unifier, CONFLICT_ESCAPE, type);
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

bool solve(Unifier *unifier, Type *variable, Type *solution) {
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

static bool solve_or_make_list(Unifier *unifier, Type *variable, Type *solution) {
    if (solve(unifier, variable, solution)) {
        return true;
    }
    unifier->conflict->solution = solution;
    return unifier->conflict->kind == CONFLICT_INFINITE &&
           solve_as_sequence(unifier, variable, solution);
}

/* Of two variables, the one that stays is the one that messages can say more about. */
static int importance(const Type *variable) {
    return 4 * type_is_written(variable) + 2 * (variable->pinned_by != NULL) +
           (variable->name != NULL);
}

bool unify_variable(Unifier *unifier, Type *actual, Type *expected) {
    bool solves_actual = type_is_open(actual) &&
                         (!type_is_open(expected) ||
                          importance(type_solved(actual)) < importance(type_solved(expected)));
    return solves_actual ? solve_or_make_list(unifier, type_solved(actual), expected)
                         : solve_or_make_list(unifier, type_solved(expected), actual);
}

static Type *part_of(Unifier *unifier, Type *type, uint32_t index) {
    return index < type->count ? type->parts[index] : rest_of_sequence(unifier, type);
}

static Variance variance_of_part(const Type *type, uint32_t index, Variance whole) {
    if (whole == INVARIANT || type_is_sequence(type) ||
        (type->kind == TYPE_PROCEDURE && index + 1 == type->count)) {
        return whole;
    }
    return type->kind != TYPE_PROCEDURE ? INVARIANT
           : whole == COVARIANT         ? CONTRAVARIANT
                                        : COVARIANT;
}

static bool have_one_shape(const Unifier *unifier, const Type *a, const Type *b) {
    if (unifier->solves_nothing && (type_is_undecided(a) || type_is_undecided(b))) {
        return false;
    }
    return types_are_alike(a, b) || (a->kind == TYPE_PAIR && type_is_sequence(b)) ||
           (b->kind == TYPE_PAIR && type_is_sequence(a));
}

static bool unify_structures(Unifier *unifier, Type *actual, Type *expected, Variance variance) {
    Types *types = unifier->types;
    if (type_is_undecided(actual) || type_is_undecided(expected)) {
        decide_sequences(unifier, actual, expected);
    }
    if (!have_one_shape(unifier, actual, expected)) {
        return fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
    }
    const Type *larger = actual->count > expected->count ? actual : expected;
    uint32_t agreed = 0;
    uint32_t widenings = types->widenings;
    types_enter(types, larger);
    while (agreed < larger->count && unify_parts(unifier, part_of(unifier, actual, agreed),
                                                 part_of(unifier, expected, agreed),
                                                 variance_of_part(larger, agreed, variance))) {
        agreed++;
    }
    types_leave(types);
    Conflict *conflict = unifier->conflict;
    if (agreed < larger->count && conflict->depth++ < CONFLICT_STEPS) {
        conflict->steps[conflict->depth - 1] = (ConflictStep){larger, agreed};
    }
    /* Types share their parts, so without this two small types could take exponential time. */
    if (agreed == larger->count && agreed > 0 && widenings == types->widenings &&
        !unifier->solves_nothing) {
        link_tentatively(types, actual, expected);
    }
    return agreed == larger->count;
}

/* Runs from the inside out, so the innermost of each detail is the one that stays. */
static void describe_side(const Unifier *unifier, ConflictSide *side, Type *type) {
    Origin origin = type_origin(type);
    if (side->type == NULL) {
        side->type = type_solved(type);
    }
    const Type *holder = type_holder(type);
    if (side->brought_by == NULL && holder->origin_kind == ORIGIN_INFERRED &&
        holder->origin.node != unifier->cause) {
        side->brought_by = holder->origin.node;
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

bool unify_parts(Unifier *unifier, Type *actual, Type *expected, Variance variance) {
    Type *left = type_solved(actual);
    Type *right = type_solved(expected);
    if (are_plainly_equal(left, right)) {
        return true;
    }
    bool agree = true;
    if (kind_is_rich(left->kind) || kind_is_rich(right->kind)) {
        agree = relate(unifier, actual, expected, variance);
    } else if (may_solve(unifier, left) || may_solve(unifier, right)) {
        agree = unify_variable(unifier, actual, expected);
    } else if (left->kind != TYPE_ERROR && right->kind != TYPE_ERROR) {
        agree = unify_structures(unifier, left, right, variance);
    }
    if (!agree) {
        describe_side(unifier, &unifier->conflict->actual, actual);
        describe_side(unifier, &unifier->conflict->expected, expected);
    }
    return agree;
}

bool unify_tentatively(Types *types, Type *actual, Type *expected, const Node *cause) {
    Conflict ignored;
    return unify_parts(&(Unifier){.types = types, .cause = cause, .conflict = &ignored}, actual,
                       expected, COVARIANT);
}

void undo_changes(Types *types, uint32_t kept) {
    while (types->trail.count > kept) {
        Change change = VECTOR_POP(&types->trail);
        Type *type = change.type;
        if (change.undecided != DECIDED) {
            type->kind = TYPE_LIST;
            type->undecided = change.undecided;
            type->ring = change.link;
            type->parts[0] = change.item;
        } else {
            type->is_tentative = false;
            type->link = change.link;
            type->level = change.level;
            type->origin_kind = change.origin_kind;
        }
    }
}

bool unify_settle(Types *types, bool keep) {
    for (uint32_t i = 0; keep && types->history != NULL && i < types->trail.count; i++) {
        VECTOR_PUSH(types->arena, types->history, types->trail.items[i]);
    }
    if (!keep) {
        undo_changes(types, 0);
    }
    while (types->trail.count > 0) {
        VECTOR_POP(&types->trail).type->is_tentative = false;
    }
    return keep;
}

bool unify_as(Variance variance, Types *types, Type *actual, Type *expected, const Node *cause,
              Conflict *conflict) {
    Conflict ignored;
    Unifier unifier = {
        .types = types, .cause = cause, .conflict = conflict != NULL ? conflict : &ignored};
    return unify_settle(types, unify_parts(&unifier, actual, expected, variance));
}

bool unify(Types *types, Type *actual, Type *expected, const Node *cause, Conflict *conflict) {
    return are_plainly_equal(type_solved(actual), type_solved(expected)) ||
           unify_as(COVARIANT, types, actual, expected, cause, conflict);
}

void pass_down(Types *types, Type *made, Type *expected, const Node *cause) {
    Conflict ignored;
    Unifier unifier = {.types = types, .cause = cause, .conflict = &ignored, .solves_all = true};
    unify_settle(types, unify_parts(&unifier, made, expected, COVARIANT));
}

bool is_subtype(Types *types, Type *lower, Type *upper) {
    Conflict ignored;
    return unify_parts(&(Unifier){.types = types, .conflict = &ignored, .solves_nothing = true},
                       lower, upper, COVARIANT);
}
