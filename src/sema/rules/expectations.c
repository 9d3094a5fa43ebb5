/* Local type inference for subtyping. A variable is solved by the first type that it meets, so
 * where a wide type is at hand, it must meet that one first. */
#include "sema/rules/checker.h"

enum {
    PARTS_SEARCHED = 64
};

Type *expected_member(Checker *checker, Type *expected, Shapes shapes) {
    if (expected == NULL || !kind_is_rich(type_kind(expected))) {
        return expected;
    }
    TypeList members = members_of(&checker->types, expected);
    Type *found = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        Type *member = type_unfolded(&checker->types, members.items[i]);
        if (shapes_of(member) & shapes && (member->kind != TYPE_VARIABLE || members.count == 1)) {
            found = member;
            count++;
        }
    }
    return count == 1 ? found : simple_type(checker, TYPE_NEVER);
}

static bool search_parts(Type *type, bool (*is_wanted)(TypeKind), int *parts_left) {
    type = type_solved(type);
    bool found = is_wanted(type->kind);
    for (uint32_t i = 0; !found && i < type->count && --*parts_left > 0; i++) {
        found = search_parts(type->parts[i], is_wanted, parts_left);
    }
    return found;
}

bool mentions_kind(Type *type, bool (*is_wanted)(TypeKind)) {
    int parts_left = PARTS_SEARCHED;
    return search_parts(type, is_wanted, &parts_left);
}

/* In (member 1 xs), a list of a union decides the type of the items, and the 1 does not. */
void prefer_wide_operands(Checker *checker, const Node *call, const Type *procedure) {
    Types *types = &checker->types;
    for (uint32_t i = 0; procedure->level > 0 && i < call->call.operands.count; i++) {
        const Node *operand = call->call.operands.items[i];
        const Binding *variable = operand->kind == NODE_VARIABLE && operand->excuse == 0
                                      ? operand->variable.binding
                                      : NULL;
        Type *type = variable != NULL && variable->type != NULL
                         ? type_unfolded(types, variable->type)
                         : NULL;
        if (type != NULL && !type->is_generic && type->kind >= TYPE_PAIR &&
            mentions_kind(type, kind_is_rich) && !type_is_open(procedure->parts[i])) {
            type = narrowed_type(checker, operand, type);
            unify(types, type, procedure->parts[i], operand, NULL);
        }
    }
}
