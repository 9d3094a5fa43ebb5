#include "syntax/walk.h"

static void visit_all(NodeList nodes, NodeVisitor *visit, void *context) {
    for (uint32_t i = 0; i < nodes.count; i++) {
        visit(context, nodes.items[i]);
    }
}

uint32_t least_operands(const Node *lambda) {
    BindingList parameters = lambda->lambda.parameters;
    while (parameters.count > 0 &&
           (VECTOR_LAST(&parameters)->is_rest || VECTOR_LAST(&parameters)->value != NULL)) {
        parameters.count--;
    }
    return parameters.count;
}

uint32_t most_operands(const Node *lambda) {
    BindingList parameters = lambda->lambda.parameters;
    return parameters.count > 0 && VECTOR_LAST(&parameters)->is_rest ? UINT32_MAX
                                                                     : parameters.count;
}

void for_each_child(const Node *node, NodeVisitor *visit, void *context) {
    switch (node->kind) {
    case NODE_LAMBDA:
        for (uint32_t i = least_operands(node); i < node->lambda.parameters.count; i++) {
            if (node->lambda.parameters.items[i]->value != NULL) {
                visit(context, node->lambda.parameters.items[i]->value);
            }
        }
        visit(context, node->lambda.body);
        break;
    case NODE_IF:
    case NODE_IF_THEN:
    case NODE_WHEN:
    case NODE_UNLESS:
        visit(context, node->branch.test);
        visit(context, node->branch.consequent);
        if (node->branch.alternative != NULL) {
            visit(context, node->branch.alternative);
        }
        break;
    case NODE_CALL:
        visit(context, node->call.callee);
        visit_all(node->call.operands, visit, context);
        break;
    case NODE_OPERATION:
        visit_all(node->call.operands, visit, context);
        break;
    case NODE_SET:
        visit(context, node->set.target);
        visit(context, node->set.value);
        break;
    case NODE_LET:
    case NODE_LET_STAR:
    case NODE_NAMED_LET:
        for (uint32_t i = 0; i < node->let.bindings.count; i++) {
            visit(context, node->let.bindings.items[i]->value);
        }
        visit(context, node->let.body);
        break;
    case NODE_LETREC:
        visit_all(node->letrec.scope.forms, visit, context);
        visit(context, node->letrec.body);
        break;
    case NODE_DEFINE:
        visit(context, node->define.binding->value);
        break;
    case NODE_BODY:
        visit_all(node->scope.forms, visit, context);
        break;
    case NODE_BEGIN:
        visit(context, node->inner);
        break;
    case NODE_COND:
        for (uint32_t i = 0; i < node->cond.count; i++) {
            if (node->cond.items[i].test != NULL) {
                visit(context, node->cond.items[i].test);
            }
            visit(context, node->cond.items[i].body);
        }
        break;
    case NODE_TYPE_CASE:
        visit(context, node->type_case.subject);
        for (uint32_t i = 0; i < node->type_case.clauses.count; i++) {
            visit(context, node->type_case.clauses.items[i].body);
        }
        break;
    case NODE_MATCH:
        visit(context, node->match.subject);
        for (uint32_t i = 0; i < node->match.clauses.count; i++) {
            if (node->match.clauses.items[i].guard != NULL) {
                visit(context, node->match.clauses.items[i].guard);
            }
            visit(context, node->match.clauses.items[i].body);
        }
        break;
    default:
        if (node_is_sugar(node)) {
            visit(context, node->sugar.expansion);
        }
    }
}

static void declare_all(BindingList bindings, BindingVisitor *visit, void *context) {
    for (uint32_t i = 0; i < bindings.count; i++) {
        visit(context, bindings.items[i]);
    }
}

static void for_each_pattern_variable(const MatchClause *clause, BindingVisitor *visit,
                                      void *context) {
    for (uint32_t i = 0; i < clause->all.count; i++) {
        if (clause->all.items[i]->binding != NULL) {
            visit(context, clause->all.items[i]->binding);
        }
    }
}

void for_each_declaration(const Node *node, BindingVisitor *visit, void *context) {
    switch (node->kind) {
    case NODE_LAMBDA:
        declare_all(node->lambda.parameters, visit, context);
        break;
    case NODE_LET:
    case NODE_LET_STAR:
    case NODE_NAMED_LET:
        if (node->let.loop != NULL) {
            visit(context, node->let.loop);
        }
        declare_all(node->let.bindings, visit, context);
        break;
    case NODE_DEFINE:
        visit(context, node->define.binding);
        break;
    case NODE_TYPE_CASE:
        for (uint32_t i = 0; i < node->type_case.clauses.count; i++) {
            declare_all(node->type_case.clauses.items[i].fields, visit, context);
        }
        break;
    case NODE_MATCH:
        for (uint32_t i = 0; i < node->match.clauses.count; i++) {
            for_each_pattern_variable(&node->match.clauses.items[i], visit, context);
        }
        break;
    default:
        break;
    }
}

/* Where the nodes of a form end, since each is made after its parts. */
static uintptr_t end_in_memory(const Node *form) {
    return (uintptr_t)(form->kind == NODE_DEFINE ? form->define.binding->value : form);
}

void prefetch_ahead(NodeList forms, uint32_t index) {
    enum {
        CACHE_LINE = 64,
        MOST_BYTES = 8192
    };
    if (index + 2 < forms.count) {
        uintptr_t start = end_in_memory(forms.items[index + 1]);
        uintptr_t size = end_in_memory(forms.items[index + 2]) - start;
        for (uintptr_t at = CACHE_LINE; size < MOST_BYTES && at < size + CACHE_LINE;
             at += CACHE_LINE) {
            PREFETCH(start + at);
        }
    }
}

const char *node_keyword(const Node *node) {
    static const char *const keywords[NODE_KIND_COUNT] = {
        [NODE_LAMBDA] = "lambda",
        [NODE_IF] = "if",
        [NODE_SET] = "set!",
        [NODE_LET] = "let",
        [NODE_LET_STAR] = "let*",
        [NODE_NAMED_LET] = "let",
        [NODE_LETREC] = "letrec",
        [NODE_DEFINE] = "define",
        [NODE_BEGIN] = "begin",
        [NODE_COND] = "cond",
        [NODE_WHEN] = "when",
        [NODE_UNLESS] = "unless",
        [NODE_TYPE_CASE] = "type-case",
        [NODE_MATCH] = "match",
        [NODE_DEFINE_TYPE] = "define-type",
        [NODE_DEFINE_ALIAS] = "define-type-alias",
        [NODE_REQUIRE] = "require",
        [NODE_PROVIDE] = "provide",
        [NODE_IF_THEN] = "if",
        [NODE_DO] = "do",
        [NODE_WITH_HANDLERS] = "with-handlers",
        [NODE_COND_ARROW] = "cond",
        [NODE_CASE] = "case",
        [NODE_QUASIQUOTE] = "quasiquote",
    };
    return keywords[written_kind(node)];
}
