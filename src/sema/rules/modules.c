/* The rules for require and provide. The resolver has joined the names, and each file is checked
 * after those that it requires. */
#include "sema/rules/checker.h"

static Type *check_linkage(Checker *checker, Node *node, const Expected *expected) {
    (void)node, (void)expected;
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_REQUIRE = {"Require", "x : s in Γ for each x : s that the file provides",
                           "Γ ⊢ (require \"file\") : void", check_linkage};

const Rule rule_PROVIDE = {"Provide", "xi : si in Γ", "Γ ⊢ (provide x1 ... xn) : void",
                           check_linkage};
