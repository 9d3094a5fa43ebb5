/* Lowering of the forms that choose: if, cond, when, unless, type-case, and, or. */
#include "ir/lower/lowering.h"

static bool is_connective(const Node *node) {
    return is_call_of(node, PRIMITIVE_AND) || is_call_of(node, PRIMITIVE_OR);
}

bool is_branching(const Node *node) {
    return node->kind == NODE_IF || node->kind == NODE_IF_THEN || node->kind == NODE_COND ||
           node->kind == NODE_WHEN || node->kind == NODE_UNLESS || node->kind == NODE_TYPE_CASE ||
           node->kind == NODE_MATCH || is_connective(node);
}

/* Whether it is an and or an or that is short enough to become jumps. */
static bool is_short_connective(const Node *node) {
    return is_connective(node) && node->call.operands.count - 1 < WIDEST_FORM;
}

/* Jumps to `target` if the test comes out as `outcome`. No boolean is made for and, or and not. */
static void jump_on(Lowering *lowering, const Node *test, bool outcome, Label *target) {
    Builder *out = &lowering->out;
    out->function->size++;
    if (is_over_budget(lowering) ||
        !(is_short_connective(test) || is_call_of(test, PRIMITIVE_NOT))) {
        Instruction **after =
            build_if(out, truth_of(lowering, lower_value(lowering, test)), !outcome);
        build_jump(out, target, NO_OPERANDS);
        out->link = after;
        return;
    }
    NodeList operands = test->call.operands;
    if (is_call_of(test, PRIMITIVE_NOT)) {
        jump_on(lowering, operands.items[0], !outcome, target);
    } else if (is_call_of(test, PRIMITIVE_OR) == outcome) {
        for (uint32_t i = 0; i < operands.count; i++) {
            jump_on(lowering, operands.items[i], outcome, target);
        }
    } else {
        Label *decided = build_label(out);
        Instruction **after = build_block(out, decided);
        for (uint32_t i = 0; i + 1 < operands.count; i++) {
            jump_on(lowering, operands.items[i], !outcome, decided);
        }
        jump_on(lowering, VECTOR_LAST(&operands), outcome, target);
        build_jump(out, decided, NO_OPERANDS);
        out->link = after;
    }
}

/* Moves into the branch taken when the test comes out as `outcome`, and returns the other. */
static Instruction **enter_branch(Lowering *lowering, const Node *test, bool outcome) {
    if (!is_short_connective(test)) {
        return build_if(&lowering->out, truth_of(lowering, lower_value(lowering, test)), !outcome);
    }
    Label *otherwise = build_label(&lowering->out);
    Instruction **after = build_block(&lowering->out, otherwise);
    jump_on(lowering, test, !outcome, otherwise);
    return after;
}

static void lower_guarded(Lowering *lowering, const Node *test, bool outcome, const Node *body,
                          Label *exit) {
    Instruction **after = enter_branch(lowering, test, outcome);
    lower_into(lowering, body, exit);
    lowering->out.link = after;
}

/* The clauses of one form, which go on in a new piece whenever the budget runs out. */
typedef struct Clauses {
    Label *exit;
    Builder owner;
} Clauses;

static void begin_clause(Lowering *lowering, Clauses *clauses, Span span) {
    lowering->out.offset = span.start;
    if (is_over_budget(lowering)) {
        continue_in_piece(lowering, clauses->exit);
        clauses->exit = NULL;
    }
}

static void lower_cond(Lowering *lowering, CondClauseList list, Label *exit) {
    Clauses clauses = {exit, lowering->out};
    for (uint32_t i = 0; i < list.count; i++) {
        const CondClause *clause = &list.items[i];
        begin_clause(lowering, &clauses, clause->span);
        if (clause->test != NULL) {
            lower_guarded(lowering, clause->test, true, clause->body, clauses.exit);
        } else {
            lower_into(lowering, clause->body, clauses.exit);
        }
    }
    if (list.count == 0 || VECTOR_LAST(&list).test != NULL) {
        build_exit(&lowering->out, clauses.exit, lowering->out.module->void_value);
    }
    lowering->out = clauses.owner;
}

static void lower_connective(Lowering *lowering, const Node *node, Label *exit) {
    Builder *out = &lowering->out;
    bool is_or = is_call_of(node, PRIMITIVE_OR);
    NodeList operands = node->call.operands;
    Clauses clauses = {exit, *out};
    for (uint32_t i = 0; i + 1 < operands.count; i++) {
        begin_clause(lowering, &clauses, operands.items[i]->span);
        bool gives_value =
            is_or && declared_kinds(lowering, operands.items[i]->type) != KIND_BOOLEAN;
        Value *value =
            gives_value ? lower_value(lowering, operands.items[i]) : out->module->booleans[is_or];
        Instruction **after = gives_value ? build_if(out, truth_of(lowering, value), false)
                                          : enter_branch(lowering, operands.items[i], is_or);
        build_exit(out, clauses.exit,
                   narrow_to(lowering, value, declared_kinds(lowering, node->type)));
        out->link = after;
    }
    if (operands.count > 0) {
        lower_into(lowering, VECTOR_LAST(&operands), clauses.exit);
    } else {
        build_exit(out, exit, out->module->booleans[!is_or]);
    }
    *out = clauses.owner;
}

static void lower_case_clause(Lowering *lowering, const CaseClause *clause, Value *subject,
                              Label *exit) {
    Builder *out = &lowering->out;
    for (uint32_t i = 0; i < clause->fields.count; i++) {
        const Binding *binding = clause->fields.items[i];
        if (clause->fields.count > WIDEST_FORM && !binding->assigned) {
            bind_slot(lowering, binding, subject, i);
            continue;
        }
        Instruction *field = build(out, OP_FIELD, OPERANDS(subject));
        field->variant = clause->variant;
        field->index = i;
        bind_value(lowering, binding,
                   build_result(out, field, declared_kinds(lowering, binding->type)));
    }
    lower_into(lowering, clause->body, exit);
}

/* The checker has seen that the clauses cover every variant, so the last needs no test. */
static void lower_type_case(Lowering *lowering, const Node *node, Label *exit) {
    Builder *out = &lowering->out;
    Value *subject = check_data_type(lowering, lower_value(lowering, node->type_case.subject),
                                     "type-case", node->type_case.type->data_type);
    CaseClauseList list = node->type_case.clauses;
    Clauses clauses = {exit, *out};
    for (uint32_t i = 0; i + 1 < list.count; i++) {
        begin_clause(lowering, &clauses, list.items[i].span);
        Instruction *test = build(out, OP_IS_VARIANT, OPERANDS(subject));
        test->variant = list.items[i].variant;
        Instruction **after = build_if(out, build_result(out, test, KIND_BOOLEAN), false);
        lower_case_clause(lowering, &list.items[i], subject, clauses.exit);
        out->link = after;
    }
    lower_case_clause(lowering, &VECTOR_LAST(&list), subject, clauses.exit);
    *out = clauses.owner;
}

void lower_branches(Lowering *lowering, const Node *node, Label *exit) {
    Module *module = lowering->out.module;
    switch (node->kind) {
    case NODE_IF:
        lower_guarded(lowering, node->branch.test, true, node->branch.consequent, exit);
        lower_into(lowering, node->branch.alternative, exit);
        break;
    case NODE_IF_THEN:
    case NODE_WHEN:
    case NODE_UNLESS:
        lower_guarded(lowering, node->branch.test, node->kind != NODE_UNLESS,
                      node->branch.consequent, exit);
        build_exit(&lowering->out, exit, module->void_value);
        break;
    case NODE_COND:
        lower_cond(lowering, node->cond, exit);
        break;
    case NODE_MATCH:
        lower_match(lowering, node, exit);
        break;
    case NODE_TYPE_CASE:
        lower_type_case(lowering, node, exit);
        break;
    default:
        lower_connective(lowering, node, exit);
    }
}
