/* (do ((x first step) ...) (test result ...) command ...) is
 * (let loop ((x first) ...) (if test (begin result ...) (begin command ... (loop step ...)))). */
#include "syntax/sugar.h"

static Node *sequence(Sugar sugar, NodeList forms) {
    if (forms.count <= 1) {
        return forms.count == 1 ? forms.items[0] : implied_call(sugar, " void", forms);
    }
    Node *body = new_node(sugar.parser, NODE_BODY, sugar.span);
    body->scope.forms = forms;
    return implied(sugar, body);
}

Node *expand_do(Parser *parser, Span span, StepperList steppers, Node *test, NodeList results,
                NodeList commands) {
    Sugar sugar = {parser, NODE_DO, span};
    BindingList bindings = {0};
    NodeList steps = {0};
    for (uint32_t i = 0; i < steppers.count; i++) {
        Stepper stepper = steppers.items[i];
        Node *step =
            stepper.step != NULL ? stepper.step : implied_use(sugar, stepper.binding->name);
        VECTOR_PUSH(parser->arena, &bindings, stepper.binding);
        VECTOR_PUSH(parser->arena, &steps, step);
    }
    VECTOR_PUSH(parser->arena, &commands, implied_call(sugar, " loop", steps));
    Node *turn = implied(sugar, new_branch(parser, NODE_IF, span, test, sequence(sugar, results),
                                           sequence(sugar, commands)));
    Binding *loop = implied_binding(sugar, " loop", NULL);
    return finish_sugar(
        sugar, implied(sugar, new_let(parser, NODE_NAMED_LET, span, loop, bindings, turn)));
}
