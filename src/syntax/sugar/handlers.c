/* (with-handlers ((test handler) ...) body) is
 * (let ((t test) (h handler) ...)
 *   (%handle (lambda () body) (lambda (e) (cond ((t e) (h e)) ... (else (%raise e)))))). */
#include "syntax/sugar.h"

static Node *call_on(Sugar sugar, BindingList *bindings, Node *procedure, const Name *raised) {
    Parser *parser = sugar.parser;
    sugar.span = procedure->span;
    Binding *binding = implied_binding(
        sugar, arena_printf(parser->arena, " handler %u", bindings->count), procedure);
    VECTOR_PUSH(parser->arena, bindings, binding);
    Node *callee = implied_use(sugar, binding->name);
    callee->span = procedure->span;
    return implied(
        sugar, new_call(parser, sugar.span, callee, one_node(parser, implied_use(sugar, raised))));
}

Node *expand_handlers(Parser *parser, Span span, CondClauseList clauses, Node *body) {
    Sugar sugar = {parser, NODE_WITH_HANDLERS, span};
    BindingList bindings = {0};
    BindingList parameters = {0};
    VECTOR_PUSH(parser->arena, &parameters, implied_binding(sugar, " raised", NULL));
    const Name *raised = parameters.items[0]->name;
    for (uint32_t i = 0; i < clauses.count; i++) {
        clauses.items[i].test = call_on(sugar, &bindings, clauses.items[i].test, raised);
        clauses.items[i].body = call_on(sugar, &bindings, clauses.items[i].body, raised);
    }
    CondClause unhandled = {
        span, NULL, implied_call(sugar, " %raise", one_node(parser, implied_use(sugar, raised))),
        NULL};
    VECTOR_PUSH(parser->arena, &clauses, unhandled);
    Node *choice =
        implied_lambda(sugar, parameters, implied(sugar, new_cond(parser, span, clauses)));
    Node *call =
        implied_call(sugar, " %handle",
                     two_nodes(parser, implied_lambda(sugar, (BindingList){0}, body), choice));
    return finish_sugar(sugar,
                        implied(sugar, new_let(parser, NODE_LET, span, NULL, bindings, call)));
}
