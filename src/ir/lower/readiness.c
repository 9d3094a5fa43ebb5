/* Finds the variables of a scope that may be used before they are set. Only those need checks.
 *
 * A lambda can run no sooner than the first form that leads to it, directly or through other
 * lambdas. So each is looked at once, from that form. */
#include "ir/lower/lowering.h"

const Binding *lambda_definition(const Node *form) {
    bool is_one = form->kind == NODE_DEFINE && form->define.binding->value->kind == NODE_LAMBDA;
    return is_one ? form->define.binding : NULL;
}

typedef VECTOR(uint32_t) FormStack;

/* Follows all that the form at `start` leads to, while only the forms before `now` have run. */
static void follow(Lowering *lowering, const Scope *scope, FormStack *stack, uint32_t start,
                   uint32_t now) {
    Arena *arena = lowering->out.module->arena;
    VECTOR_PUSH(arena, stack, start);
    while (stack->count > 0) {
        BindingList mentions = scope->mentions[VECTOR_POP(stack)];
        for (uint32_t i = 0; i < mentions.count; i++) {
            const Binding *binding = mentions.items[i];
            Home *home = home_of(lowering, binding);
            if (binding->value->kind != NODE_LAMBDA) {
                home->may_be_unset |= binding->index >= now;
            } else if (!home->is_reached) {
                home->is_reached = true;
                VECTOR_PUSH(arena, stack, binding->index);
            }
        }
    }
}

void find_early_uses(Lowering *lowering, const Scope *scope) {
    FormStack stack = {0};
    /* The closure of an assigned lambda is made at the start, and captures all that it leads to. */
    for (uint32_t i = 0; scope->mentions != NULL && i < scope->forms.count; i++) {
        const Binding *lambda = lambda_definition(scope->forms.items[i]);
        if (lambda != NULL && lambda->assigned) {
            follow(lowering, scope, &stack, i, 0);
        }
    }
    for (uint32_t i = 0; scope->mentions != NULL && i < scope->forms.count; i++) {
        const Binding *lambda = lambda_definition(scope->forms.items[i]);
        if (lambda == NULL) {
            follow(lowering, scope, &stack, i, i);
        }
    }
}
