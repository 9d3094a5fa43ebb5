/* Lowering of the forms that bind variables: let, let*, letrec, bodies and the top level. */
#include "ir/lower/lowering.h"

static bool is_function(const Binding *binding) {
    return binding->value->kind == NODE_LAMBDA && !binding->assigned;
}

static bool needs_storage(Lowering *lowering, const Binding *binding) {
    return binding->assigned || home_of(lowering, binding)->may_be_unset ||
           !(is_function(binding) || node_is_constant(binding->value));
}

typedef enum Setting {
    IN_LET,
    IN_RECURSIVE_SCOPE,
    AT_TOP_LEVEL,
    AT_RACKET_TOP_LEVEL, /* where each value is printed */
} Setting;

static void print_value(Lowering *lowering, Value *value, Setting setting) {
    build(&lowering->out, OP_PRINT_RESULT, OPERANDS(value))->index = setting == AT_RACKET_TOP_LEVEL;
}

/* Gives a home to each variable that must have one before its value is known. */
static void find_homes(Lowering *lowering, BindingList bindings, Setting setting) {
    uint32_t stored = 0;
    for (uint32_t i = 0; i < bindings.count; i++) {
        stored += needs_storage(lowering, bindings.items[i]);
    }
    Value *record =
        stored > WIDEST_FORM && setting < AT_TOP_LEVEL ? new_record(lowering, stored) : NULL;
    for (uint32_t i = 0; i < bindings.count; i++) {
        const Binding *binding = bindings.items[i];
        if (is_function(binding)) {
            bind_function(lowering, binding, binding->value);
        } else if (!needs_storage(lowering, binding)) {
            continue;
        } else if (setting >= AT_TOP_LEVEL) {
            bind_global(lowering, binding);
        } else if (record != NULL) {
            bind_slot(lowering, binding, record, --stored);
        } else if (home_of(lowering, binding)->may_be_unset ||
                   (setting == IN_RECURSIVE_SCOPE && binding->value->kind == NODE_LAMBDA)) {
            bind_cell(lowering, binding);
        }
    }
}

static void lower_binding(Lowering *lowering, Steps *steps, const Binding *binding) {
    if (is_function(binding)) {
        return;
    }
    if (home_of(lowering, binding)->kind != HOME_VALUE) {
        begin_step(lowering, steps);
    } else if (needs_storage(lowering, binding)) {
        end_steps(lowering, steps); /* a variable made in a piece would end with it */
    }
    lowering->out.offset = binding->span.start;
    const Node *value = binding->value;
    bind_value(lowering, binding,
               value->kind == NODE_LAMBDA
                   ? lower_closure(lowering, value,
                                   function_of_lambda(lowering, value, binding->name), NULL)
                   : lower_value(lowering, value));
}

const Node *lower_let(Lowering *lowering, const Node *node) {
    Steps steps = {0};
    find_homes(lowering, node->let.bindings, IN_LET);
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        lower_binding(lowering, &steps, node->let.bindings.items[i]);
    }
    end_steps(lowering, &steps);
    return node->let.body;
}

/* Lowers the first `count` forms: the lambdas, which are ready from the start, then the rest. */
static void lower_scope(Lowering *lowering, const Scope *scope, uint32_t count, Setting setting) {
    BindingList bindings = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (scope->forms.items[i]->kind == NODE_DEFINE) {
            VECTOR_PUSH(lowering->out.module->arena, &bindings,
                        scope->forms.items[i]->define.binding);
        }
    }
    find_early_uses(lowering, scope);
    find_homes(lowering, bindings, setting);
    Steps steps = {0};
    for (uint32_t i = 0; i < bindings.count; i++) {
        if (bindings.items[i]->value->kind == NODE_LAMBDA) {
            lower_binding(lowering, &steps, bindings.items[i]);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const Node *form = scope->forms.items[i];
        if (form->kind != NODE_DEFINE && !node_is_declaration(form)) {
            begin_step(lowering, &steps);
            Value *value = lower_value(lowering, form);
            if (setting == AT_RACKET_TOP_LEVEL) {
                print_value(lowering, value, setting);
            }
        } else if (form->kind == NODE_DEFINE && lambda_definition(form) == NULL) {
            lower_binding(lowering, &steps, form->define.binding);
        }
    }
    end_steps(lowering, &steps);
}

const Node *lower_letrec(Lowering *lowering, const Node *node) {
    lower_scope(lowering, &node->letrec.scope, node->letrec.scope.forms.count, IN_RECURSIVE_SCOPE);
    return node->letrec.body;
}

static const Node *lower_forms(Lowering *lowering, const Node *node, Setting setting) {
    NodeList forms = node->scope.forms;
    const Node *last = forms.count > 0 ? VECTOR_LAST(&forms) : NULL;
    bool has_value = last != NULL && last->kind != NODE_DEFINE && !node_is_declaration(last);
    lower_scope(lowering, &node->scope, forms.count - has_value, setting);
    return has_value ? last : NULL;
}

const Node *lower_body(Lowering *lowering, const Node *node) {
    return lower_forms(lowering, node, IN_RECURSIVE_SCOPE);
}

static void find_globals(Lowering *lowering, NodeList forms) {
    for (uint32_t i = 0; i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE) {
            bind_global(lowering, forms.items[i]->define.binding);
        }
    }
}

void lower_module(Lowering *lowering, const Program *module) {
    if (module->has_run) {
        find_globals(lowering, module->body->scope.forms);
        return;
    }
    Setting setting = module->language->is_racket ? AT_RACKET_TOP_LEVEL : AT_TOP_LEVEL;
    const Node *last = lower_forms(lowering, module->body, setting);
    Value *value = last != NULL ? lower_value(lowering, last) : NULL;
    if (value != NULL && (module == lowering->out.module->program || module->language->is_racket)) {
        print_value(lowering, value, setting);
    }
}
