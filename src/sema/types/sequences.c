/* Lists and lazy lists, the two recursive types that inference finds by itself.
 *
 * '() is both. Its type starts as an undecided list, whose cdr is an undecided tail. Those that
 * have met form a ring, and are all decided at once: either they stay lists, or each list becomes a
 * lazy one and each tail a procedure that gives it. If nothing decides, they are lists already. */
#include "sema/types/unifier.h"

static void remember_undecided(Types *types, Type *list) {
    Change change = {
        .type = list, .link = list->ring, .undecided = list->undecided, .item = list->parts[0]};
    VECTOR_PUSH(types->arena, &types->trail, change);
}

static void decide(Types *types, Type *first, bool is_lazy) {
    Type *lazy = is_lazy ? type_of_one(types, TYPE_LAZY_LIST, first->parts[0]) : NULL;
    for (Type *member = first, *next; type_is_undecided(member); member = next) {
        remember_undecided(types, member);
        types->parts_to_visit--;
        next = member->ring;
        if (is_lazy) {
            member->kind = member->undecided == UNDECIDED_LIST ? TYPE_LAZY_LIST : TYPE_PROCEDURE;
            member->parts[0] = member->undecided == UNDECIDED_LIST ? member->parts[0] : lazy;
        }
        member->undecided = DECIDED;
        member->ring = NULL;
    }
}

/* Goes round both at once, so it takes only as long as the smaller. */
static bool share_ring(const Type *a, const Type *b) {
    const Type *from_a = a->ring;
    const Type *from_b = b->ring;
    for (; from_a != a && from_a != b && from_b != b; from_b = from_b->ring) {
        from_a = from_a->ring;
    }
    return from_a == b;
}

static void join_rings(Types *types, Type *a, Type *b) {
    if (!share_ring(a, b)) {
        remember_undecided(types, a);
        remember_undecided(types, b);
        Type *after_a = a->ring;
        a->ring = b->ring;
        b->ring = after_a;
    }
}

static bool is_plain_list(const Type *type) {
    return type->kind == TYPE_PAIR || type->kind == TYPE_NULL || type->kind == TYPE_LIST;
}

void decide_sequences(Unifier *unifier, Type *a, Type *b) {
    Types *types = unifier->types;
    Type *list = type_is_undecided(a) ? a : b;
    Type *other = list == a ? b : a;
    if (!type_is_undecided(list) || unifier->solves_nothing) {
        return;
    }
    if (type_is_undecided(other) && other->undecided == list->undecided) {
        join_rings(types, list, other);
    } else if (list->undecided == UNDECIDED_TAIL) {
        decide(types, list, other->kind == TYPE_PROCEDURE);
        decide(types, other, false);
    } else if (other->kind == TYPE_LIST || other->kind == TYPE_LAZY_LIST ||
               (other->kind == TYPE_PAIR && is_plain_list(type_solved(other->parts[1])) &&
                !type_is_undecided(type_solved(other->parts[1])))) {
        decide(types, list, other->kind == TYPE_LAZY_LIST);
        decide(types, other, false);
    }
}

Type *rest_of_sequence(Unifier *unifier, Type *sequence) {
    Types *types = unifier->types;
    if (sequence->kind != TYPE_LIST) {
        return sequence->kind == TYPE_PAIR ? sequence->parts[1]
                                           : type_of_one(types, TYPE_PROCEDURE, sequence);
    }
    if (!type_is_undecided(sequence)) {
        return sequence;
    }
    Type *tail = type_list(types, sequence->parts[0]);
    remember_undecided(types, sequence);
    tail->undecided = UNDECIDED_TAIL;
    tail->ring = sequence->ring;
    sequence->ring = tail;
    return tail;
}

static bool is_thunk(const Type *type) {
    return type->kind == TYPE_PROCEDURE && type->count == 1;
}

/* T = (Pair A (Pair B T)) has the solution (list A), if A and B are one type. With a procedure
 * of no parameters before each pair or after it, that is a lazy list or its tail. */
bool solve_as_sequence(Unifier *unifier, Type *variable, Type *solution) {
    Types *types = unifier->types;
    Type *item = NULL;
    bool is_lazy = false;
    Type *end = type_solved(solution);
    for (; end->kind == TYPE_PAIR || is_thunk(end); end = type_solved(end->parts[end->count - 1])) {
        item = item == NULL && end->kind == TYPE_PAIR ? end->parts[0] : item;
        is_lazy |= is_thunk(end);
    }
    if (end != variable || item == NULL) {
        return false;
    }
    Conflict infinite = *unifier->conflict;
    Type *sequence = type_of_one(types, is_lazy ? TYPE_LAZY_LIST : TYPE_LIST, item);
    sequence =
        is_thunk(type_solved(solution)) ? type_of_one(types, TYPE_PROCEDURE, sequence) : sequence;
    if (solve(unifier, variable, sequence) && unify_parts(unifier, solution, sequence, INVARIANT)) {
        return true;
    }
    *unifier->conflict = is_lazy ? infinite : *unifier->conflict;
    return false;
}
