/* The parts that expansions make up. */
#include "base/limits.h"
#include "syntax/sugar.h"

Node *finish_sugar(Sugar sugar, Node *expansion) {
    Node *node = new_node(sugar.parser, sugar.kind, sugar.span);
    node->sugar.expansion = expansion;
    node->sugar.written = (Text){sugar.parser->program->source->text + sugar.span.start,
                                 sugar.span.end - sugar.span.start};
    return node;
}

Node *implied(Sugar sugar, Node *node) {
    node->implied_by = (uint8_t)sugar.kind;
    return node;
}

Binding *implied_binding(Sugar sugar, const char *name, Node *value) {
    Binding *binding = ARENA_NEW(sugar.parser->arena, Binding);
    binding->name = name_of(sugar.parser->program->names, name);
    binding->name_span = binding->span = span_at(sugar.span.start);
    binding->value = value;
    return binding;
}

Node *implied_use(Sugar sugar, const Name *name) {
    Node *node = new_node(sugar.parser, NODE_VARIABLE, span_at(sugar.span.start));
    node->variable.name = name;
    return implied(sugar, node);
}

Node *implied_call(Sugar sugar, const char *name, NodeList operands) {
    Node *callee = implied_use(sugar, name_of(sugar.parser->program->names, name));
    return implied(sugar, new_call(sugar.parser, sugar.span, callee, operands));
}

Node *implied_let(Sugar sugar, Binding *binding, Node *body) {
    BindingList bindings = {0};
    VECTOR_PUSH(sugar.parser->arena, &bindings, binding);
    return implied(sugar, new_let(sugar.parser, NODE_LET, sugar.span, NULL, bindings, body));
}

Node *implied_lambda(Sugar sugar, BindingList parameters, Node *body) {
    return implied(sugar, new_lambda(sugar.parser, sugar.span, parameters, span_at(sugar.span.end),
                                     NULL, body));
}

bool may_chain(Sugar sugar, uint32_t levels) {
    Parser *parser = sugar.parser;
    bool was_within = parser->chained <= LIMIT_CHAINED;
    parser->chained += levels;
    if (was_within && parser->chained > LIMIT_CHAINED) {
        diag_error(parser->diagnostics, sugar.span,
                   "this top-level form has more computed items and clauses than the limit of %d",
                   LIMIT_CHAINED);
    }
    return parser->chained <= LIMIT_CHAINED;
}
