/* Occurrence typing, after Tobin-Hochstadt and Felleisen, in terms of shapes: each outcome of a
 * test rules out some shapes for some variables, and a use of one has what is left of its type. */
#include "sema/builtin.h"
#include "sema/rules/checker.h"
#include "syntax/walk.h"

enum {
    WORK_PER_TEST = 32,
    MOST_SCRATCH_KEPT = 1 << 20,
};

const Rule rule_narrowing = {
    "Narrow", "x : s in Γ, and nothing assigns x\nt is what the tests around this use leave of s",
    "Γ ⊢ x : t", NULL};

Shapes shapes_tested_by(const Primitive *primitive) {
    static const Shapes shapes[PRIMITIVE_COUNT + 1] = {[PRIMITIVE_IS_NUMBER] = SHAPE_NUMBER,
                                                       [PRIMITIVE_IS_BOOLEAN] = SHAPES_BOOLEAN,
                                                       [PRIMITIVE_IS_STRING] = SHAPE_STRING,
                                                       [PRIMITIVE_IS_SYMBOL] = SHAPE_SYMBOL,
                                                       [PRIMITIVE_IS_PAIR] = SHAPES_PAIR,
                                                       [PRIMITIVE_IS_LIST] = SHAPES_LIST,
                                                       [PRIMITIVE_IS_NULL] = SHAPE_NULL,
                                                       [PRIMITIVE_IS_CHAR] = SHAPE_CHAR,
                                                       [PRIMITIVE_IS_VOID] = SHAPE_VOID,
                                                       [PRIMITIVE_IS_PROCEDURE] = SHAPE_PROCEDURE,
                                                       [PRIMITIVE_IS_VECTOR] = SHAPE_VECTOR,
                                                       [PRIMITIVE_IS_BOX] = SHAPE_BOX,
                                                       [PRIMITIVE_IS_TABLE] = SHAPE_TABLE,
                                                       [PRIMITIVE_IS_EXN] = SHAPE_EXN,
                                                       [PRIMITIVE_IS_INPUT_PORT] = SHAPE_INPUT_PORT,
                                                       [PRIMITIVE_IS_OUTPUT_PORT] =
                                                           SHAPE_OUTPUT_PORT,
                                                       [PRIMITIVE_IS_POINTER] = SHAPE_POINTER};
    return shapes[primitive->id];
}

/* For a test that came out true, and for one that came out false. */
typedef struct Outcomes {
    Exclusions after[2];
} Outcomes;

static Shapes excluded_for(const Exclusions *known, const Binding *variable) {
    for (uint32_t i = 0; i < known->count; i++) {
        if (known->variables[i] == variable) {
            return known->shapes[i];
        }
    }
    return 0;
}

/* What there is no room for is forgotten, which is safe. */
static void exclude(Exclusions *known, const Binding *variable, Shapes shapes) {
    uint32_t place = 0;
    while (place < known->count && known->variables[place] != variable) {
        place++;
    }
    if (shapes != 0 && place < MOST_EXCLUSIONS) {
        known->shapes[place] = place < known->count ? known->shapes[place] | shapes : shapes;
        known->variables[place] = variable;
        known->count += place == known->count;
    }
}

static void add_both(Exclusions *known, const Exclusions *more) {
    known->is_impossible |= more->is_impossible;
    for (uint32_t i = 0; i < more->count; i++) {
        exclude(known, more->variables[i], more->shapes[i]);
    }
}

/* Weakens `known` to what also holds if `path` and then `last` hold instead. */
static void add_either(Exclusions *known, Exclusions path, const Exclusions *last) {
    add_both(&path, last);
    if (known->is_impossible || path.is_impossible) {
        *known = known->is_impossible ? path : *known;
        return;
    }
    for (uint32_t i = 0; i < known->count; i++) {
        known->shapes[i] &= excluded_for(&path, known->variables[i]);
    }
}

/* `shapes` are those for which the test holds; unless it is exact, it may fail for them too. */
static void test_variable(const Node *node, Shapes shapes, bool is_exact, Outcomes *outcomes) {
    const Binding *variable =
        node->kind == NODE_VARIABLE && node->excuse == 0 ? node->variable.binding : NULL;
    if (variable != NULL && variable->kind == BINDING_VARIABLE && !variable->assigned) {
        exclude(&outcomes->after[true], variable, SHAPES_ALL & ~shapes);
        exclude(&outcomes->after[false], variable, is_exact ? shapes : 0);
    }
}

static Outcomes *outcomes_of(Checker *checker, Arena *arena, const Node *test);

static void choose(Checker *checker, Arena *arena, const CondClause *clauses, uint32_t count,
                   Outcomes *whole) {
    Exclusions path = {0};
    whole->after[true].is_impossible = whole->after[false].is_impossible = true;
    for (uint32_t i = 0; i < count; i++) {
        const Outcomes *test =
            clauses[i].test != NULL ? outcomes_of(checker, arena, clauses[i].test) : NULL;
        const Outcomes *body = outcomes_of(checker, arena, clauses[i].body);
        Exclusions taken = path;
        if (test != NULL) {
            add_both(&taken, &test->after[true]);
            add_both(&path, &test->after[false]);
        }
        add_either(&whole->after[true], taken, &body->after[true]);
        add_either(&whole->after[false], taken, &body->after[false]);
    }
    if (count == 0 || clauses[count - 1].test != NULL) {
        add_either(&whole->after[true], path, &path); /* void is not #f */
    }
}

/* An or stops at the first operand that is true, and an and at the first that is not. */
static void connect(Checker *checker, Arena *arena, NodeList operands, bool stops_at,
                    Outcomes *whole) {
    whole->after[stops_at].is_impossible = true;
    for (uint32_t i = 0; i < operands.count; i++) {
        const Outcomes *operand = outcomes_of(checker, arena, operands.items[i]);
        add_either(&whole->after[stops_at], whole->after[!stops_at], &operand->after[stops_at]);
        add_both(&whole->after[!stops_at], &operand->after[!stops_at]);
    }
}

static void test_by_call(Checker *checker, Arena *arena, const Node *call, Outcomes *whole) {
    const Node *callee = call->call.callee;
    NodeList operands = call->call.operands;
    const Builtin *builtin = builtin_named_by(callee);
    if (callee->excuse != 0) {
        return;
    }
    if (names_version_of(callee, PRIMITIVE_AND) || names_version_of(callee, PRIMITIVE_OR)) {
        connect(checker, arena, operands, names_version_of(callee, PRIMITIVE_OR), whole);
    } else if (operands.count == 1 && names_primitive(callee, PRIMITIVE_NOT)) {
        const Outcomes *operand = outcomes_of(checker, arena, operands.items[0]);
        *whole = (Outcomes){{operand->after[true], operand->after[false]}};
    } else if (operands.count == 1 && names_primitive(callee, PRIMITIVE_IS_INTEGER)) {
        test_variable(operands.items[0], SHAPE_NUMBER, false, whole);
    } else if (operands.count == 1 && builtin != NULL &&
               shapes_tested_by(builtin->binding.primitive) != 0) {
        test_variable(operands.items[0], shapes_tested_by(builtin->binding.primitive), true, whole);
    } else if (operands.count == 1 && builtin == NULL && callee->type != NULL) {
        Type *type = type_unfolded(&checker->types, callee->type);
        if (type->kind == TYPE_PROCEDURE && type_kind(type_result(type)) == TYPE_PREDICATE) {
            test_variable(operands.items[0], shapes_of(type_solved(type_result(type))->parts[0]),
                          true, whole);
        }
    }
}

/* The expression that gives a form its value, if that is just one. */
static const Node *last_part(const Node *node) {
    switch (node->kind) {
    case NODE_BEGIN:
        return node->inner;
    case NODE_BODY:
        return VECTOR_LAST(&node->scope.forms);
    case NODE_LET:
    case NODE_LET_STAR:
        return node->let.body;
    default:
        return node_is_sugar(node) ? node->sugar.expansion : NULL;
    }
}

static Outcomes *outcomes_of(Checker *checker, Arena *arena, const Node *test) {
    while (test->excuse == 0 && last_part(test) != NULL) {
        test = last_part(test);
    }
    Outcomes *whole = ARENA_NEW(arena, Outcomes);
    checker->types.parts_to_visit -= WORK_PER_TEST;
    types_enter(&checker->types, simple_type(checker, TYPE_ANY));
    switch (test->excuse == 0 ? test->kind : NODE_ERROR) {
    case NODE_BOOLEAN:
        whole->after[!test->boolean].is_impossible = true;
        break;
    case NODE_VARIABLE:
        test_variable(test, SHAPES_ALL & ~SHAPE_FALSE, true, whole);
        break;
    case NODE_CALL:
        test_by_call(checker, arena, test, whole);
        break;
    case NODE_COND:
        choose(checker, arena, test->cond.items, test->cond.count, whole);
        break;
    case NODE_IF:
        choose(checker, arena,
               (CondClause[]){{.test = test->branch.test, .body = test->branch.consequent},
                              {.body = test->branch.alternative}},
               2, whole);
        break;
    default:
        break;
    }
    types_leave(&checker->types);
    return whole;
}

Exclusions exclusions_after(Checker *checker, const Node *test, bool outcome) {
    Exclusions known = outcomes_of(checker, checker->for_tests, test)->after[outcome];
    if (checker->for_tests->size > MOST_SCRATCH_KEPT) {
        arena_free(checker->for_tests);
    }
    return known;
}

void assume_outcome(Checker *checker, Assumptions *made, const Node *test, bool outcome) {
    if (!checker->program->has_unions) {
        return;
    }
    Exclusions known = exclusions_after(checker, test, outcome);
    for (uint32_t i = 0; i < known.count; i++) {
        Shapes *excluded = &checker->excluded[known.variables[i]->id];
        if (known.shapes[i] & ~*excluded) {
            VECTOR_PUSH(checker->arena, made,
                        ((struct Restoration){known.variables[i], *excluded}));
            *excluded |= known.shapes[i];
        }
    }
}

void drop_assumptions(Checker *checker, Assumptions *made) {
    while (made->count > 0) {
        struct Restoration last = VECTOR_POP(made);
        checker->excluded[last.variable->id] = last.excluded;
    }
}

Type *narrowed_type(Checker *checker, const Node *use, Type *type) {
    Shapes excluded = checker->excluded[use->variable.binding->id];
    TypeKind kind = excluded != 0 ? type_unfolded(&checker->types, type)->kind : TYPE_ERROR;
    Type *narrowed = kind == TYPE_UNION || kind == TYPE_ANY
                         ? type_narrowed(&checker->types, type, SHAPES_ALL & ~excluded)
                         : type;
    if (narrowed != type) {
        use_rule(checker, use, &rule_narrowing);
    }
    return narrowed;
}
