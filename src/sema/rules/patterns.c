/* The rule for match. Whether its clauses cover every value is asked once the types are final. */
#include "sema/rules/checker.h"

typedef struct Matching {
    Checker *checker;
    const Node *match;
} Matching;

static bool is_wide(Checker *checker, Type *type) {
    TypeKind kind = type_unfolded(&checker->types, type)->kind;
    return kind == TYPE_UNION || kind == TYPE_ANY;
}

static bool demand(const Matching *matching, const Pattern *pattern, Type *value, Type *wanted) {
    Expected expected = expect(wanted, matching->match, ROLE_MATCHED);
    Type *type = fit(matching->checker, matching->match, pattern->span, value, &expected);
    return type_kind(type) != TYPE_ERROR;
}

/* The members of a wide type that the variant may belong to. */
static Type *members_with(Checker *checker, Type *type, const Variant *variant, Type *made) {
    TypeList members = members_of(&checker->types, type);
    TypeList kept = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        Type *member = type_unfolded(&checker->types, members.items[i]);
        bool is_unknown = member->kind == TYPE_ANY || member->kind == TYPE_VARIABLE;
        if (is_unknown || (member->kind == TYPE_DATA && member->data_type == variant->owner)) {
            VECTOR_PUSH(checker->arena, &kept, is_unknown && made->count == 0 ? made : member);
        }
    }
    return kept.count > 0 ? type_union(&checker->types, kept) : type;
}

/* Returns a type whose first parts are those of the pattern's parts; NULL after an error. */
static Type *take_apart(const Matching *matching, const Pattern *pattern, Type *type) {
    Checker *checker = matching->checker;
    Types *types = &checker->types;
    if (pattern->kind == PATTERN_PAIR) {
        Type *pair = type_pair(types, type_variable(types), type_variable(types));
        Type *pairs = is_wide(checker, type) ? type_narrowed(types, type, SHAPES_PAIR) : type;
        return demand(matching, pattern, type_kind(pairs) == TYPE_NEVER ? type : pairs, pair)
                   ? pair
                   : NULL;
    }
    if (pattern->variant == NULL) {
        return NULL;
    }
    Type *constructor = instantiate(types, constructor_scheme(checker, pattern->variant));
    Type *made = type_result(constructor);
    type = is_wide(checker, type) ? members_with(checker, type, pattern->variant, made) : type;
    return demand(matching, pattern, type, made) ? constructor : NULL;
}

static void check_atom(const Matching *matching, const Pattern *pattern, Type *type) {
    Checker *checker = matching->checker;
    bool is_empty = pattern->kind == PATTERN_EMPTY;
    Type *own =
        is_empty ? type_empty_list(&checker->types) : exact_type(checker, pattern->constant->datum);
    Shapes shapes = is_empty ? SHAPE_NULL : shapes_of(own);
    if (!(is_wide(checker, type) || type_kind(type) == TYPE_LITERAL) ||
        !(shapes_of(type) & shapes)) {
        demand(matching, pattern, type,
               own->kind == TYPE_FALSE ? simple_type(checker, TYPE_BOOLEAN) : own);
    }
}

static void check_pattern(const Matching *matching, Pattern *pattern, Type *type) {
    pattern->type = type;
    if (pattern->binding != NULL) {
        pattern->binding->type = type;
    } else if (pattern->kind == PATTERN_CONSTANT || pattern->kind == PATTERN_EMPTY) {
        check_atom(matching, pattern, type);
    } else if (pattern->kind != PATTERN_ANY) {
        Type *whole = type_kind(type) == TYPE_ERROR ? NULL : take_apart(matching, pattern, type);
        for (uint32_t i = 0; i < pattern->parts.count; i++) {
            check_pattern(matching, pattern->parts.items[i],
                          whole != NULL ? whole->parts[i]
                                        : simple_type(matching->checker, TYPE_ERROR));
        }
    }
}

/* The shapes of which the clause takes every value, so that a later name cannot have them. */
static Shapes shapes_taken(const MatchClause *clause) {
    const Pattern *pattern = clause->pattern;
    const Datum *datum = pattern->constant != NULL ? pattern->constant->datum : NULL;
    if (clause->guard != NULL) {
        return 0;
    }
    if (datum != NULL && datum->kind == DATUM_BOOLEAN) {
        return datum->boolean ? SHAPE_TRUE : SHAPE_FALSE;
    }
    return pattern->kind == PATTERN_EMPTY ? SHAPE_NULL : 0;
}

static Type *check_match(Checker *checker, Node *node, const Expected *expected) {
    Type *subject = infer(checker, node->match.subject);
    Branches branches = begin_branches(checker, node, expected);
    Shapes taken = 0;
    for (uint32_t i = 0; i < node->match.clauses.count; i++) {
        const MatchClause *clause = &node->match.clauses.items[i];
        Assumptions made = {0};
        check_pattern(&(Matching){checker, node}, clause->pattern, subject);
        if (clause->pattern->binding != NULL && taken != 0 && is_wide(checker, subject)) {
            clause->pattern->binding->type =
                type_narrowed(&checker->types, subject, SHAPES_ALL & ~taken);
        }
        if (clause->guard != NULL) {
            check_test(checker, node, clause->guard, i);
            assume_outcome(checker, &made, clause->guard, true);
        }
        check_branch(checker, &branches, clause->body);
        drop_assumptions(checker, &made);
        taken |= shapes_taken(clause);
    }
    return end_branches(checker, &branches);
}

const Rule rule_MATCH = {
    "Match",
    "Γ ⊢ e : s\npi is a pattern for s, and binds Γi\nΓ, Γi ⊢ guardi : boolean\n"
    "Γ, Γi ⊢ bodyi : t\nthe clauses without a guard cover s",
    "Γ ⊢ (match e (p1 #:when guard1 body1) ...) : t", check_match};
