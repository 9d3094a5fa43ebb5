/* Lowering of match, from its decisions.
 *
 * A decision with several ways to it follows a block that they jump out of, and loads afresh the
 * parts that it needs. So does a clause that several decisions choose: its guard and body are
 * lowered once, and it is told which decision chose it, so as to go on from there if the guard
 * fails. */

#include "ir/lower/lowering.h"
#include "sema/match/decisions.h"

typedef VECTOR(const Decision *) DecisionList;

typedef struct Target {
    uint32_t ways;
    uint32_t rank; /* of a clause's decision, among those of that clause */
    Label *label;
} Target;

typedef struct ClauseTarget {
    DecisionList decisions;
    uint32_t ways;
    Label *label;
} ClauseTarget;

/* The values of the places that this path has loaded. */
typedef struct Loaded {
    const MatchPlace *place;
    Value *value;
    const struct Loaded *earlier;
} Loaded;

typedef struct Matcher {
    Lowering *lowering;
    const Node *node;
    Label *exit;
    Target *targets;       /* by decision */
    ClauseTarget *clauses; /* by clause */
    bool *is_ordered;      /* by decision */
    DecisionList shared;   /* each before those that lead to it */
} Matcher;

static void count_ways(Matcher *matcher, const Decision *decision) {
    if (decision == NULL) {
        return;
    }
    ClauseTarget *clause =
        decision->kind == DECISION_CLAUSE ? &matcher->clauses[decision->clause] : NULL;
    if (clause != NULL) {
        clause->ways++;
    }
    if (matcher->targets[decision->id].ways++ > 0) {
        return;
    }
    if (clause != NULL) {
        matcher->targets[decision->id].rank = clause->decisions.count;
        VECTOR_PUSH(matcher->lowering->out.module->arena, &clause->decisions, decision);
    }
    for (uint32_t i = 0; i < decision->arms.count; i++) {
        count_ways(matcher, decision->arms.items[i].next);
    }
    count_ways(matcher, decision->otherwise);
}

static void order_shared(Matcher *matcher, const Decision *decision) {
    if (decision == NULL) {
        return;
    }
    const ClauseTarget *clause =
        decision->kind == DECISION_CLAUSE ? &matcher->clauses[decision->clause] : NULL;
    decision = clause != NULL ? clause->decisions.items[0] : decision;
    if (matcher->is_ordered[decision->id]) {
        return;
    }
    matcher->is_ordered[decision->id] = true;
    for (uint32_t i = 0; i < decision->arms.count; i++) {
        order_shared(matcher, decision->arms.items[i].next);
    }
    for (uint32_t i = 0; i < (clause != NULL ? clause->decisions.count : 1); i++) {
        order_shared(matcher, (clause != NULL ? clause->decisions.items[i] : decision)->otherwise);
    }
    if ((clause != NULL ? clause->ways : matcher->targets[decision->id].ways) > 1) {
        VECTOR_PUSH(matcher->lowering->out.module->arena, &matcher->shared, decision);
    }
}

static Value *load(Matcher *matcher, const MatchPlace *place, const Loaded **loaded) {
    Lowering *lowering = matcher->lowering;
    Builder *out = &lowering->out;
    for (const Loaded *known = *loaded; known != NULL; known = known->earlier) {
        if (known->place == place) {
            return known->value;
        }
    }
    const Variant *variant = place->holder->variant;
    Value *whole = narrow_to(lowering, load(matcher, place->parent, loaded),
                             variant != NULL ? KIND_OBJECT : KIND_PAIR);
    Kinds kinds = declared_kinds(lowering, place->type);
    Loaded part = {place, NULL, *loaded};
    if (variant != NULL) {
        Instruction *field = build(out, OP_FIELD, OPERANDS(whole));
        field->variant = variant;
        field->index = place->index;
        part.value = build_result(out, field, kinds);
    } else {
        part.value = build_primitive(out, place->index == 0 ? PRIMITIVE_CAR : PRIMITIVE_CDR,
                                     OPERANDS(whole), kinds);
    }
    *loaded = arena_copy(out->module->arena, &part, sizeof part);
    return part.value;
}

static Value *has_head(Builder *out, Value *value, const Decision *decision, uint32_t arm) {
    const Pattern *head = decision->arms.items[arm].head;
    Type *type = decision->place->type;
    if (head->kind == PATTERN_VARIANT) {
        Instruction *test = build(out, OP_IS_VARIANT, OPERANDS(value));
        test->variant = head->variant;
        test->meets_other_types = type != NULL && type_kind(type) != TYPE_DATA;
        return build_result(out, test, KIND_BOOLEAN);
    }
    if (head->kind == PATTERN_CONSTANT) {
        return build_primitive(out, PRIMITIVE_EQ,
                               OPERANDS(value, lower_constant(out->module, head->constant)),
                               KIND_BOOLEAN);
    }
    return build_primitive(out, head->kind == PATTERN_PAIR ? PRIMITIVE_IS_PAIR : PRIMITIVE_IS_NULL,
                           OPERANDS(value), KIND_BOOLEAN);
}

static void lower_failure(Matcher *matcher) {
    static const char message[] = "no clause of this 'match' fits its value";
    static const Node text = {.kind = NODE_STRING, .string = {message, sizeof message - 1}};
    Builder *out = &matcher->lowering->out;
    out->offset = matcher->node->span.start;
    build_exit(
        out, matcher->exit,
        build_primitive(out, PRIMITIVE_ERROR, OPERANDS(lower_constant(out->module, &text)), 0));
}

static Value *rank_value(Module *module, uint32_t rank) {
    return lower_constant(module, &(Node){.kind = NODE_NUMBER, .number = rank});
}

static void go_to(Matcher *matcher, const Decision *decision, const Loaded *loaded);

static void lower_test(Matcher *matcher, const Decision *test, const Loaded *loaded) {
    Builder *out = &matcher->lowering->out;
    Value *value = load(matcher, test->place, &loaded);
    uint32_t last = test->arms.count - 1;
    for (uint32_t i = 0; i < last; i++) {
        Instruction **after = build_if(out, has_head(out, value, test, i), false);
        go_to(matcher, test->arms.items[i].next, loaded);
        out->link = after;
    }
    /* Untyped code may have called a typed module with anything. */
    if (test->otherwise != NULL || matcher->lowering->is_untyped) {
        Instruction **after = build_if(out, has_head(out, value, test, last), true);
        go_to(matcher, test->otherwise, loaded);
        out->link = after;
    }
    go_to(matcher, test->arms.items[last].next, loaded);
}

static void lower_clause(Matcher *matcher, uint32_t index, const Loaded *loaded) {
    Lowering *lowering = matcher->lowering;
    Builder *out = &lowering->out;
    const MatchClause *clause = &matcher->node->match.clauses.items[index];
    const ClauseTarget *target = &matcher->clauses[index];
    for (uint32_t i = 0; i < clause->all.count; i++) {
        const Binding *binding = clause->all.items[i]->binding;
        if (binding != NULL) {
            Value *value = load(matcher, clause->all.items[i]->place, &loaded);
            bind_value(lowering, binding,
                       narrow_to(lowering, value, declared_kinds(lowering, binding->type)));
        }
    }
    if (clause->guard == NULL) {
        lower_into(lowering, clause->body, matcher->exit);
        return;
    }
    Instruction **after =
        build_if(out, truth_of(lowering, lower_value(lowering, clause->guard)), false);
    lower_into(lowering, clause->body, matcher->exit);
    for (uint32_t i = 1; i < target->decisions.count; i++) {
        out->link = after;
        ValueList ranks = OPERANDS(target->label->parameters.items[0], rank_value(out->module, i));
        after = build_if(out, build_primitive(out, PRIMITIVE_EQ, ranks, KIND_BOOLEAN), false);
        go_to(matcher, target->decisions.items[i]->otherwise, loaded);
    }
    out->link = after;
    go_to(matcher, target->decisions.items[0]->otherwise, loaded);
}

static void lower_decision(Matcher *matcher, const Decision *decision, const Loaded *loaded) {
    matcher->lowering->out.function->size++;
    if (decision == NULL || decision->kind == DECISION_FAILURE) {
        lower_failure(matcher);
    } else if (decision->kind == DECISION_TEST) {
        lower_test(matcher, decision, loaded);
    } else {
        lower_clause(matcher, decision->clause, loaded);
    }
}

static Label **label_of(Matcher *matcher, const Decision *decision) {
    return decision->kind == DECISION_CLAUSE ? &matcher->clauses[decision->clause].label
                                             : &matcher->targets[decision->id].label;
}

static void go_to(Matcher *matcher, const Decision *decision, const Loaded *loaded) {
    Builder *out = &matcher->lowering->out;
    Label *label = decision != NULL ? *label_of(matcher, decision) : NULL;
    if (label == NULL) {
        lower_decision(matcher, decision, loaded);
    } else if (label->parameters.count > 0) {
        build_jump(out, label,
                   OPERANDS(rank_value(out->module, matcher->targets[decision->id].rank)));
    } else {
        build_jump(out, label, NO_OPERANDS);
    }
}

void lower_match(Lowering *lowering, const Node *node, Label *exit) {
    Builder *out = &lowering->out;
    Arena *arena = out->module->arena;
    const Decision *first = node->match.decision;
    Loaded subject = {node->match.clauses.items[0].pattern->place,
                      lower_value(lowering, node->match.subject), NULL};
    Matcher matcher = {lowering,
                       node,
                       exit,
                       ARENA_ARRAY(arena, Target, first->id + 1),
                       ARENA_ARRAY(arena, ClauseTarget, node->match.clauses.count),
                       ARENA_ARRAY(arena, bool, first->id + 1),
                       {0}};
    count_ways(&matcher, first);
    order_shared(&matcher, first);
    Instruction ***afters = ARENA_ARRAY(arena, Instruction **, matcher.shared.count);
    for (uint32_t i = 0; i < matcher.shared.count; i++) {
        const Decision *shared = matcher.shared.items[i];
        Label *label = *label_of(&matcher, shared) = build_label(out);
        if (shared->kind == DECISION_CLAUSE && shared->otherwise != NULL &&
            matcher.clauses[shared->clause].decisions.count > 1) {
            VECTOR_PUSH(arena, &label->parameters, build_variable(out, KIND_NUMBER, NULL));
        }
        afters[i] = build_block(out, label);
    }
    lower_decision(&matcher, first, &subject);
    for (uint32_t i = matcher.shared.count; i-- > 0;) {
        out->link = afters[i];
        lower_decision(&matcher, matcher.shared.items[i], &subject);
    }
}
