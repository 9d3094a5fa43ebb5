/* Subtyping, for unions, `any`, `never` and aliases.
 *
 * A variable is only ever solved to the very type that it meets, so inference invents no union.
 * Recursive types are compared by coinduction, after Amadio and Cardelli: a question that is met
 * again while it is being answered is taken to hold. The answers are kept, so types that share
 * their parts take polynomial time. */
#include "sema/types/shapes.h"
#include "sema/types/unifier.h"
#include "sema/types/unions.h"

enum {
    WORK_PER_QUESTION = 24,
    DEEPEST_QUESTION = 120000,
};

typedef enum Answer {
    UNASKED,
    HOLDS,
    FAILS,
} Answer;

struct Memo {
    NameTable instances;
    TypeList unfolded; /* by the id of its alias and arguments */
    NameTable questions;
    VECTOR(Answer) answers; /* by the id of the question */
    VECTOR(uint32_t) assumed;
};

static Memo *memo_of(Unifier *unifier) {
    Arena *arena = unifier->types->arena;
    if (unifier->memo == NULL) {
        unifier->memo = ARENA_NEW(arena, Memo);
        unifier->memo->instances.arena = unifier->memo->questions.arena = arena;
    }
    return unifier->memo;
}

/* One alias with the same arguments gives the same object, so that a question can be recognised. */
static Type *unfolded(Unifier *unifier, Type *type) {
    while (type != NULL && type->kind == TYPE_ALIAS) {
        Memo *memo = memo_of(unifier);
        uint32_t key = address_id(&memo->instances, type->data_type);
        for (uint32_t i = 0; i < type->count; i++) {
            uintptr_t step[] = {key, (uintptr_t)type_solved(type->parts[i])};
            key = name_intern(&memo->instances, (const char *)step, sizeof step)->id;
        }
        while (memo->unfolded.count <= key) {
            VECTOR_PUSH(unifier->types->arena, &memo->unfolded, NULL);
        }
        Type **kept = &memo->unfolded.items[key];
        type = *kept = *kept != NULL ? *kept : unfold_once(unifier->types, type);
    }
    return type;
}

typedef struct Mark {
    uint32_t changes;
    uint32_t assumed;
} Mark;

static Mark mark_here(const Unifier *unifier) {
    return (Mark){unifier->types->trail.count,
                  unifier->memo != NULL ? unifier->memo->assumed.count : 0};
}

/* What was found to hold may have leant on what has now failed. */
static void go_back(Unifier *unifier, Mark mark) {
    Memo *memo = unifier->memo;
    undo_changes(unifier->types, mark.changes);
    while (memo != NULL && memo->assumed.count > mark.assumed) {
        memo->answers.items[VECTOR_POP(&memo->assumed)] = UNASKED;
    }
}

static bool try_below(Unifier *unifier, Type *lower, Type *upper) {
    Mark mark = mark_here(unifier);
    if (unify_parts(unifier, lower, upper, COVARIANT)) {
        return true;
    }
    go_back(unifier, mark);
    return false;
}

/* The search starts at `*place`, where the last one ended, since two unions often share an order.
 */
static bool is_below_a_member(Unifier *unifier, Type *lower, const Type *upper, uint32_t *place) {
    lower = type_solved(lower);
    bool is_plain =
        lower->kind != TYPE_VARIABLE && lower->kind != TYPE_ERROR && !kind_is_rich(lower->kind);
    for (uint32_t tried = 0; tried < upper->count; tried++) {
        Type *member = type_solved(upper->parts[*place]);
        *place = (*place + 1) % upper->count;
        unifier->types->parts_to_visit--;
        bool cannot_fit =
            is_plain && member->kind == TYPE_DATA && member->data_type != lower->data_type;
        if (member == lower || (!cannot_fit && !may_solve(unifier, member) &&
                                !may_solve(unifier, lower) && try_below(unifier, lower, member))) {
            return true;
        }
    }
    return false;
}

static Type *open_member(const Unifier *unifier, const Type *upper) {
    for (uint32_t i = 0; i < upper->count; i++) {
        if (may_solve(unifier, upper->parts[i])) {
            return upper->parts[i];
        }
    }
    return NULL;
}

/* A member that is a variable takes all that the other members leave. */
static bool are_below_union(Unifier *unifier, TypeList lower, Type *upper) {
    TypeList left = {0};
    uint32_t place = 0;
    for (uint32_t i = 0; i < lower.count; i++) {
        Type *member = lower.items[i];
        if (is_below_a_member(unifier, member, upper, &place)) {
            continue;
        }
        bool is_loose = type_kind(member) == TYPE_UNION || type_kind(member) == TYPE_ALIAS;
        if (may_solve(unifier, member) ? unify_variable(unifier, member, upper)
                                       : is_loose && try_below(unifier, member, upper)) {
            continue;
        }
        if (open_member(unifier, upper) == NULL) {
            fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
            unifier->conflict->member = lower.count > 1 ? member : NULL;
            return false;
        }
        VECTOR_PUSH(unifier->types->arena, &left, member);
    }
    Type *variable = open_member(unifier, upper);
    return left.count == 0 ||
           (variable != NULL ? unify_variable(unifier, type_union(unifier->types, left), variable)
                             : fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL));
}

static bool are_below(Unifier *unifier, const Type *lower, Type *upper) {
    for (uint32_t i = 0; i < lower->count; i++) {
        if (!unify_parts(unifier, lower->parts[i], upper, COVARIANT)) {
            fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
            unifier->conflict->member = lower->parts[i];
            return false;
        }
    }
    return true;
}

static bool is_below(Unifier *unifier, Type *lower, Type *upper) {
    Types *types = unifier->types;
    types->widenings++;
    if (upper->kind == TYPE_ANY || lower->kind == TYPE_NEVER) {
        return true;
    }
    if (upper->kind == TYPE_UNION) {
        bool is_union = lower->kind == TYPE_UNION;
        return are_below_union(
            unifier, (TypeList){is_union ? lower->parts : &lower, is_union ? lower->count : 1, 0},
            upper);
    }
    if (lower->kind == TYPE_UNION) {
        return are_below(unifier, lower, upper);
    }
    decide_sequences(unifier, lower, upper);
    if (upper->kind == TYPE_NULL && (lower->kind == TYPE_LIST || lower->kind == TYPE_LAZY_LIST) &&
        lower->undecided != UNDECIDED_TAIL) {
        return unify_parts(unifier, lower->parts[0], types->simple[TYPE_NEVER], COVARIANT);
    }
    bool holds =
        (upper->kind == TYPE_BOOLEAN &&
         (lower->kind == TYPE_FALSE || lower->kind == TYPE_PREDICATE)) ||
        (lower->kind == TYPE_NULL && type_is_sequence(upper) && upper->undecided != UNDECIDED_TAIL);
    return holds || fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
}

static bool relate_unfolded(Unifier *unifier, Type *left, Type *right, Variance variance) {
    if (left->kind == TYPE_PREDICATE && right->kind == TYPE_PREDICATE) {
        bool test_alike = unify_parts(unifier, left->parts[0], right->parts[0], INVARIANT) &&
                          shapes_of(left->parts[0]) == shapes_of(right->parts[0]);
        return test_alike || fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
    }
    if (variance != INVARIANT) {
        return variance == COVARIANT ? is_below(unifier, left, right)
                                     : is_below(unifier, right, left);
    }
    uint32_t widenings = unifier->types->widenings;
    bool are_equal = is_below(unifier, left, right) && unify_parts(unifier, right, left, COVARIANT);
    unifier->types->widenings = widenings;
    unifier->conflict->member = NULL;
    return are_equal;
}

static bool ask(Unifier *unifier, Type *left, Type *right, Variance variance) {
    Types *types = unifier->types;
    Memo *memo = memo_of(unifier);
    uintptr_t question[] = {(uintptr_t)left, (uintptr_t)right, variance};
    uint32_t id = name_intern(&memo->questions, (const char *)question, sizeof question)->id;
    if (id == memo->answers.count) {
        VECTOR_PUSH(types->arena, &memo->answers, UNASKED);
    }
    if (memo->answers.items[id] != UNASKED) {
        types->widenings += variance != INVARIANT;
        return memo->answers.items[id] == HOLDS || fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
    }
    Mark mark = mark_here(unifier);
    bool is_ground = left->level == 0 && right->level == 0;
    memo->answers.items[id] = HOLDS;
    VECTOR_PUSH(types->arena, &memo->assumed, id);
    bool is_plain = left == right || may_solve(unifier, left) || may_solve(unifier, right) ||
                    (!kind_is_rich(left->kind) && !kind_is_rich(right->kind)) ||
                    left->kind == TYPE_ERROR || right->kind == TYPE_ERROR ||
                    (left->kind == right->kind && left->count == 0);
    if (is_plain ? unify_parts(unifier, left, right, variance)
                 : relate_unfolded(unifier, left, right, variance)) {
        return true;
    }
    go_back(unifier, mark);
    memo->answers.items[id] = is_ground ? FAILS : UNASKED;
    return false;
}

/* No variable becomes `is? t`, or a polymorphic procedure could pass off another answer as that. */
static bool relate_variable(Unifier *unifier, Type *actual, Type *expected, Variance variance) {
    Type *lower = type_solved(variance == CONTRAVARIANT ? expected : actual);
    Type *upper = type_solved(variance == CONTRAVARIANT ? actual : expected);
    if (lower->kind == TYPE_PREDICATE || upper->kind == TYPE_PREDICATE) {
        unifier->types->widenings++;
        return lower->kind == TYPE_PREDICATE && variance != INVARIANT
                   ? unify_variable(unifier, unifier->types->simple[TYPE_BOOLEAN], upper)
                   : fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
    }
    if (variance == INVARIANT) {
        return unify_variable(unifier, actual, expected);
    }
    bool is_trivial =
        !unifier->solves_all && (upper->kind == TYPE_ANY || lower->kind == TYPE_NEVER);
    Mark mark = mark_here(unifier);
    if (!is_trivial && unify_variable(unifier, actual, expected)) {
        return true;
    }
    go_back(unifier, mark);
    return (is_trivial || lower->kind == TYPE_UNION || upper->kind == TYPE_UNION) &&
           is_below(unifier, lower, upper);
}

static bool have_equal_arguments(Unifier *unifier, Type *left, Type *right) {
    Mark mark = mark_here(unifier);
    bool are_equal = types_are_alike(left, right);
    for (uint32_t i = 0; are_equal && i < left->count; i++) {
        are_equal = unify_parts(unifier, left->parts[i], right->parts[i], INVARIANT);
    }
    if (!are_equal) {
        go_back(unifier, mark);
    }
    return are_equal;
}

static bool relate_solved(Unifier *unifier, Type *left, Type *right, Variance variance) {
    if (left->kind != TYPE_ALIAS && right->kind != TYPE_ALIAS) {
        return variance == INVARIANT ? ask(unifier, left, right, variance)
                                     : relate_unfolded(unifier, left, right, variance);
    }
    if (have_equal_arguments(unifier, left, right)) {
        return true;
    }
    left = unfolded(unifier, left);
    right = unfolded(unifier, right);
    /* An alias that is still being read is not yet known to be like anything. */
    return left != NULL && right != NULL ? ask(unifier, left, right, variance)
                                         : fail_to_unify(unifier, CONFLICT_DIFFERENT, NULL);
}

bool relate(Unifier *unifier, Type *actual, Type *expected, Variance variance) {
    Types *types = unifier->types;
    Type *left = type_solved(actual);
    Type *right = type_solved(expected);
    if (may_solve(unifier, left) || may_solve(unifier, right)) {
        return relate_variable(unifier, actual, expected, variance);
    }
    types->parts_to_visit -= types->depth > DEEPEST_QUESTION ? INT32_MAX : WORK_PER_QUESTION;
    types_enter(types, types->simple[TYPE_ANY]);
    bool holds = left->kind == TYPE_ERROR || right->kind == TYPE_ERROR ||
                 relate_solved(unifier, left, right, variance);
    types_leave(types);
    return holds;
}
