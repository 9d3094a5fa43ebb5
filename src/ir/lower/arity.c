/* Calls whose count of operands is checked as they run.
 *
 * A closure takes either a fixed few operands, or one list of them. Before a call, `%callable`
 * checks the count. For a closure that takes a list it gives a gatherer in its place, which makes
 * the list and passes it on; so the call itself is the same as in typed code. */
#include "ir/lower/lowering.h"

static Value *count_of(Lowering *lowering, uint32_t count) {
    return ir_number(lowering->out.module, count);
}

static Function *gatherer(Lowering *lowering, uint32_t count) {
    Module *module = lowering->out.module;
    Function **function = &lowering->gatherers[count];
    if (*function == NULL) {
        *function = ir_new_function(module, "gather", IN_LIBRARY, KINDS_ANY);
        Builder out = build_at_start(module, *function);
        Value *callee = build_primitive(&out, PRIMITIVE_GATHERED, NO_OPERANDS, KIND_PROCEDURE);
        for (uint32_t i = 0; i < count; i++) {
            build_parameter(&out, KINDS_ANY, NULL);
        }
        Value *list = module->nil;
        for (uint32_t i = count; i-- > 0;) {
            list = build_value(&out, OP_PAIR, OPERANDS((*function)->parameters.items[i], list),
                               KIND_PAIR);
        }
        build_exit(&out, NULL, build_value(&out, OP_APPLY, OPERANDS(callee, list), KINDS_ANY));
    }
    return *function;
}

/* The callee stands in for its own gatherer. The count is one that no fixed closure takes, or else
 * the callee is known to take a list. */
Value *call_with_list(Lowering *lowering, Value *callee, Value *list) {
    Builder *out = &lowering->out;
    list = check_kinds(lowering, list,
                       (Demand){.who = "apply",
                                .wanted = "a list",
                                .kinds = KINDS_LIST,
                                .is_list = true,
                                .items = KINDS_ANY});
    Value *count = build_primitive(out, PRIMITIVE_LENGTH, OPERANDS(list), KIND_NUMBER);
    Value *checked =
        build_primitive(out, PRIMITIVE_CALLABLE, OPERANDS(callee, count, callee), KIND_PROCEDURE);
    return build_value(out, OP_APPLY, OPERANDS(checked, list), KINDS_ANY);
}

Value *lower_untyped_apply(Lowering *lowering, Value *callee, NodeList operands) {
    Builder *out = &lowering->out;
    if (operands.count > MOST_PASSED_SINGLY) {
        return call_with_list(lowering, callee, lower_list(lowering, operands));
    }
    ValueList values = lower_operands(lowering, operands);
    Value *spare =
        build_use(out, OP_CLOSURE, gatherer(lowering, values.count), NO_OPERANDS, KIND_PROCEDURE);
    Value *checked =
        build_primitive(out, PRIMITIVE_CALLABLE,
                        OPERANDS(callee, count_of(lowering, values.count), spare), KIND_PROCEDURE);
    return build_value(out, OP_APPLY, build_list(out, OPERANDS(checked), values), KINDS_ANY);
}

/* Moves `count` items from the front of `*list` to `items`. */
static void take_items(Lowering *lowering, Value **list, uint32_t count, ValueList *items) {
    Builder *out = &lowering->out;
    if (count > WIDEST_FORM) {
        Value *record =
            build_primitive(out, PRIMITIVE_LIST_TO_VECTOR, OPERANDS(*list), KIND_OBJECT);
        VECTOR_PUSH(out->module->arena, items, record);
        return;
    }
    for (; count > 0; count--) {
        Value *item = build_primitive(out, PRIMITIVE_CAR, OPERANDS(*list), KINDS_ANY);
        VECTOR_PUSH(out->module->arena, items, item);
        *list = build_primitive(out, PRIMITIVE_CDR, OPERANDS(*list), KINDS_LIST);
    }
}

static Function *new_general(Lowering *lowering, const char *name, uint32_t least, uint32_t most) {
    Function *general = ir_new_function(lowering->out.module, name, IN_LIBRARY, KINDS_ANY);
    general->takes_list = true;
    general->least = least;
    general->most = most;
    return general;
}

static Function *general_lambda(Lowering *lowering, const Node *lambda, Function *function,
                                uint32_t count) {
    Builder *out = &lowering->out;
    bool is_flexible =
        lambda->kind == NODE_LAMBDA && least_operands(lambda) != most_operands(lambda);
    Function *general =
        new_general(lowering, function->name, is_flexible ? least_operands(lambda) : count,
                    is_flexible ? most_operands(lambda) : count);
    Builder caller = enter_function(lowering, general);
    Value *list = build_parameter(out, KINDS_LIST, NULL);
    ValueList given = {0};
    take_items(lowering, &list, general->least, &given);
    while (is_flexible && given.count < count - (general->most == UINT32_MAX)) {
        Instruction **after = build_if(
            out, build_primitive(out, PRIMITIVE_IS_NULL, OPERANDS(list), KIND_BOOLEAN), false);
        build_exit(out, NULL,
                   build_use(out, OP_CALL, function,
                             flexible_arguments(lowering, lambda, given, out->module->nil),
                             KINDS_ANY));
        out->link = after;
        take_items(lowering, &list, 1, &given);
    }
    build_exit(out, NULL,
               build_use(out, OP_CALL, function,
                         is_flexible ? flexible_arguments(lowering, lambda, given, list) : given,
                         KINDS_ANY));
    *out = caller;
    return general;
}

Value *lower_closure(Lowering *lowering, const Node *lambda, Function *function,
                     Function **general) {
    uint32_t count =
        lambda->kind == NODE_LAMBDA ? lambda->lambda.parameters.count : lambda->let.bindings.count;
    if (lowering->is_untyped && (count > MOST_PASSED_SINGLY || (lambda->kind == NODE_LAMBDA &&
                                                                least_operands(lambda) != count))) {
        function = general != NULL && *general != NULL
                       ? *general
                       : general_lambda(lowering, lambda, function, count);
        if (general != NULL) {
            *general = function;
        }
    }
    return build_use(&lowering->out, OP_CLOSURE, function, NO_OPERANDS, KIND_PROCEDURE);
}

/* One way to call a built-in. */
typedef struct Version {
    const Binding *binding;
    uint32_t least;
    uint32_t most;
} Version;

typedef VECTOR(Version) VersionList;

static void add_version(Lowering *lowering, VersionList *versions, const Binding *binding) {
    const Builtin *builtin = as_builtin(binding);
    uint32_t count = binding->kind == BINDING_CONSTRUCTOR ? binding->variant->fields.count : 1;
    Version version = {binding, builtin != NULL ? builtin->least : count,
                       builtin != NULL ? builtin->most : count};
    bool is_covered =
        builtin != NULL && (!builtin->is_loaded || binding->primitive->id == PRIMITIVE_LIST);
    for (uint32_t i = 0; i < versions->count; i++) {
        is_covered |= versions->items[i].most == version.most;
    }
    if (!is_covered) {
        VECTOR_PUSH(lowering->out.module->arena, versions, version);
    }
}

static void call_version(Lowering *lowering, Version version, Value *list) {
    ValueList operands = {0};
    take_items(lowering, &list, version.least, &operands);
    if (version.most == UINT32_MAX) {
        VECTOR_PUSH(lowering->out.module->arena, &operands, list);
    }
    build_exit(&lowering->out, NULL, lower_builtin(lowering, version.binding, operands, KINDS_ANY));
}

/* The counts that the versions take leave no gap, so the widest needs no test. */
static Function *general_builtin(Lowering *lowering, const char *name, VersionList versions) {
    Builder *out = &lowering->out;
    Version widest = versions.items[0];
    uint32_t least = widest.least;
    for (uint32_t i = 1; i < versions.count; i++) {
        widest = versions.items[i].most > widest.most ? versions.items[i] : widest;
        least = versions.items[i].least < least ? versions.items[i].least : least;
    }
    Function *general = new_general(lowering, name, least, widest.most);
    Builder caller = enter_function(lowering, general);
    out->site = build_parameter(out, KIND_NUMBER, NULL);
    Value *list = build_parameter(out, KINDS_LIST, NULL);
    Value *count = build_primitive(out, PRIMITIVE_LENGTH, OPERANDS(list), KIND_NUMBER);
    for (uint32_t i = 0; i < versions.count; i++) {
        if (versions.items[i].binding != widest.binding) {
            Value *fits = build_primitive(
                out, PRIMITIVE_SAME_NUMBER,
                OPERANDS(count, count_of(lowering, versions.items[i].least)), KIND_BOOLEAN);
            Instruction **after = build_if(out, fits, false);
            call_version(lowering, versions.items[i], list);
            out->link = after;
        }
    }
    call_version(lowering, widest, list);
    *out = caller;
    return general;
}

Value *lower_general_builtin(Lowering *lowering, const Binding *binding) {
    Builder *out = &lowering->out;
    Home *home = home_of(lowering, binding);
    if (home->general == NULL) {
        const Builtin *builtin = as_builtin(binding);
        VersionList versions = {0};
        add_version(lowering, &versions, binding);
        for (uint32_t i = 0; builtin != NULL && i < builtin->versions.count; i++) {
            add_version(lowering, &versions, &builtin->versions.items[i]->binding);
        }
        if (versions.count == 1 && versions.items[0].most <= MOST_PASSED_SINGLY) {
            return NULL;
        }
        const Builtin *definition = lowering->definition;
        lowering->definition = NULL;
        home->general = general_builtin(lowering, binding->name->text, versions);
        lowering->definition = definition;
    }
    return build_use(out, OP_CLOSURE, home->general, OPERANDS(build_site(out)), KIND_PROCEDURE);
}
