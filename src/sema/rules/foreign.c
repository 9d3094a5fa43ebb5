/* The rule for a C function, whose type is taken on trust. */
#include "sema/foreign.h"

#include "sema/rules/checker.h"

static Type *check_foreign(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    const Foreign *foreign = node->foreign;
    Type *type = type_new(&checker->types, TYPE_PROCEDURE, foreign->count + 1);
    for (uint32_t i = 0; i <= foreign->count; i++) {
        type_set_part(type, i, simple_type(checker, kind_of_foreign(foreign->parts[i])));
    }
    return type;
}

const Rule rule_FOREIGN = {
    "Foreign",
    "in a define-foreign\nti is number for double, int or long, boolean for bool, and otherwise ci",
    "Γ ⊢ \"name\" (c1 * ... * cn -> c0) : (t1 * ... * tn -> t0)", check_foreign};
