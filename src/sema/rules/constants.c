/* The rules for constants and quotations. */
#include "sema/rules/checker.h"

static Type *check_constant(Checker *checker, Node *node, const Expected *expected) {
    static const TypeKind kinds[] = {[NODE_ERROR] = TYPE_ERROR,
                                     [NODE_NUMBER] = TYPE_NUMBER,
                                     [NODE_BOOLEAN] = TYPE_BOOLEAN,
                                     [NODE_STRING] = TYPE_STRING,
                                     [NODE_CHARACTER] = TYPE_CHAR};
    bool is_just_false = node->kind == NODE_BOOLEAN && !node->boolean &&
                         checker->program->has_unions && expected->type != NULL &&
                         kind_is_rich(type_kind(expected->type));
    return simple_type(checker, is_just_false ? TYPE_FALSE : kinds[node->kind]);
}

const Rule rule_ERROR = {"Error", "", "", check_constant};
const Rule rule_NUMBER = {"Number", "", "Γ ⊢ n : number", check_constant};
const Rule rule_BOOLEAN = {"Boolean", "", "Γ ⊢ b : boolean", check_constant};
const Rule rule_STRING = {"String", "", "Γ ⊢ s : string", check_constant};
const Rule rule_CHARACTER = {"Char", "", "Γ ⊢ c : char", check_constant};

static bool is_kind(Type *hint, TypeKind kind) {
    return hint != NULL && type_kind(hint) == kind;
}

static Type *hint_for_car(Type *hint) {
    return is_kind(hint, TYPE_PAIR) || is_kind(hint, TYPE_LIST) ? type_solved(hint)->parts[0]
                                                                : NULL;
}

static Type *hint_for_cdr(Type *hint) {
    return is_kind(hint, TYPE_PAIR)   ? type_solved(hint)->parts[1]
           : is_kind(hint, TYPE_LIST) ? hint
                                      : NULL;
}

static Type *datum_type(Checker *checker, const Node *quote, const Datum *datum, Type *hint);

static Type *list_type(Checker *checker, const Node *quote, const Datum *list, Type *hint) {
    Types *types = &checker->types;
    Type **items = ARENA_ARRAY(checker->arena, Type *, list->list.items.count);
    uint32_t count = 0;
    for (; count < list->list.items.count && !is_kind(hint, TYPE_LITERAL); count++) {
        items[count] =
            datum_type(checker, quote, list->list.items.items[count], hint_for_car(hint));
        hint = hint_for_cdr(hint);
    }
    Type *rest = is_kind(hint, TYPE_LITERAL) ? hint
                 : list->list.tail != NULL   ? datum_type(checker, quote, list->list.tail, hint)
                                             : NULL;
    bool share_type = rest == NULL && count > 0;
    for (uint32_t i = 1; share_type && i < count; i++) {
        share_type = unify_tentatively(types, items[i], items[0], quote);
    }
    if (unify_settle(types, share_type)) {
        return type_list(types, items[0]);
    }
    rest = rest != NULL ? rest
           : count == 0 ? type_empty_list(types)
                        : type_list(types, type_variable(types));
    while (count > 0) {
        rest = type_pair(types, items[--count], rest);
    }
    return rest;
}

/* The datum's own type, but for the places at which `hint` has `literal`. */
static Type *datum_type(Checker *checker, const Node *quote, const Datum *datum, Type *hint) {
    static const TypeKind kinds[] = {[DATUM_NUMBER] = TYPE_NUMBER,
                                     [DATUM_BOOLEAN] = TYPE_BOOLEAN,
                                     [DATUM_STRING] = TYPE_STRING,
                                     [DATUM_SYMBOL] = TYPE_SYMBOL,
                                     [DATUM_CHARACTER] = TYPE_CHAR};
    if (is_kind(hint, TYPE_LITERAL)) {
        return hint;
    }
    return datum->kind == DATUM_LIST ? list_type(checker, quote, datum, hint)
                                     : simple_type(checker, kinds[datum->kind]);
}

Type *exact_type(Checker *checker, const Datum *datum) {
    if (datum->kind != DATUM_LIST) {
        return datum->kind == DATUM_BOOLEAN && !datum->boolean
                   ? simple_type(checker, TYPE_FALSE)
                   : datum_type(checker, NULL, datum, NULL);
    }
    Type *rest = datum->list.tail != NULL ? exact_type(checker, datum->list.tail)
                                          : simple_type(checker, TYPE_NULL);
    for (uint32_t i = datum->list.items.count; i-- > 0;) {
        rest = type_pair(&checker->types, exact_type(checker, datum->list.items.items[i]), rest);
    }
    return rest;
}

static Type *check_quote(Checker *checker, Node *node, const Expected *expected) {
    if (checker->program->has_unions && expected->type != NULL &&
        mentions_kind(expected->type, kind_is_rich)) {
        Type *exact = exact_type(checker, node->datum);
        bool fits = unify_tentatively(&checker->types, exact, expected->type, node);
        if (unify_settle(&checker->types, fits)) {
            return exact;
        }
    }
    return datum_type(checker, node, node->datum, expected->type);
}

const Rule rule_QUOTE = {"Quote", "t is the type of d, or literal where that is expected",
                         "Γ ⊢ 'd : t", check_quote};
