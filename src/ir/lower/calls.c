/* Lowering of calls. The arity decides how operands travel, so caller and callee always agree. */
#include "ir/lower/lowering.h"

static const Binding *callee_binding(const Node *call) {
    const Node *callee = call->call.callee;
    return callee->kind == NODE_VARIABLE ? callee->variable.binding : NULL;
}

bool is_call_of(const Node *node, PrimitiveId id) {
    return node->kind == NODE_CALL && names_version_of(node->call.callee, id) &&
           builtin_takes(callee_binding(node), node->call.operands.count);
}

static Value *lower_into_record(Lowering *lowering, NodeList nodes) {
    Value *record = new_record(lowering, nodes.count);
    Steps steps = {0};
    for (uint32_t i = 0; i < nodes.count; i++) {
        begin_step(lowering, &steps);
        store_slot(lowering, record, i, lower_value(lowering, nodes.items[i]));
    }
    end_steps(lowering, &steps);
    return record;
}

ValueList lower_operands(Lowering *lowering, NodeList nodes) {
    Arena *arena = lowering->out.module->arena;
    uint32_t count = nodes.count > WIDEST_FORM ? 1 : nodes.count;
    ValueList values = {ARENA_ARRAY(arena, Value *, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        values.items[i] = count < nodes.count ? lower_into_record(lowering, nodes)
                                              : lower_value(lowering, nodes.items[i]);
    }
    return values;
}

/* A long table of constants is data and not code. It is copied, since `list` makes new pairs. */
Value *lower_list(Lowering *lowering, NodeList items) {
    Builder *out = &lowering->out;
    Value *table = items.count > WIDEST_FORM ? lower_as_quoted(out->module, items) : NULL;
    if (table != NULL) {
        return build_primitive(out, PRIMITIVE_APPEND, OPERANDS(table, out->module->nil),
                               KINDS_LIST);
    }
    ValueList values = lower_operands(lowering, items);
    if (items.count > WIDEST_FORM) {
        return build_primitive(out, PRIMITIVE_VECTOR_TO_LIST, values, KINDS_LIST);
    }
    Value *list = out->module->nil;
    while (values.count > 0) {
        list = build_value(out, OP_PAIR, OPERANDS(VECTOR_POP(&values), list), KIND_PAIR);
    }
    return list;
}

static Value *apply(Lowering *lowering, Value *closure, ValueList operands, Kinds result) {
    Builder *out = &lowering->out;
    return build_value(out, OP_APPLY, build_list(out, OPERANDS(closure), operands), result);
}

/* The signature says how many operands a procedure that is passed will get, so of a built-in such
 * as + no other version is needed. */
static ValueList lower_library_operands(Lowering *lowering, const Builtin *callee, NodeList nodes) {
    ValueList values = {0};
    for (uint32_t i = 0; i < nodes.count; i++) {
        const TypeExpr *wanted = callee->binding.annotation->arguments.items[i];
        const Builtin *passed = builtin_named_by(nodes.items[i]);
        bool is_plain = passed != NULL && wanted->meaning == TYPE_PROCEDURE &&
                        !names_primitive(nodes.items[i], PRIMITIVE_LIST) &&
                        passed->most == wanted->arguments.count &&
                        builtin_takes(&passed->binding, passed->most);
        uint32_t offset = lowering->out.offset;
        lowering->out.offset = nodes.items[i]->span.start;
        Value *value = is_plain ? lower_plain_builtin(lowering, &passed->binding)
                                : lower_value(lowering, nodes.items[i]);
        lowering->out.offset = offset;
        VECTOR_PUSH(lowering->out.module->arena, &values, value);
    }
    return values;
}

static Value *lower_builtin_call(Lowering *lowering, const Node *node, const Binding *binding) {
    const Builtin *builtin = as_builtin(binding);
    NodeList nodes = node->call.operands;
    if (is_call_of(node, PRIMITIVE_LIST)) {
        return lower_list(lowering, nodes);
    }
    if (is_call_of(node, PRIMITIVE_APPLY)) {
        return lower_typed_apply(lowering, node);
    }
    if (takes_any_number(builtin)) {
        return lower_variadic_call(lowering, node);
    }
    bool has_signature = builtin != NULL && builtin->value != NULL && binding->annotation != NULL;
    ValueList operands = has_signature ? lower_library_operands(lowering, builtin, nodes)
                                       : lower_operands(lowering, nodes);
    return lower_builtin(lowering, binding, operands, declared_kinds(lowering, node->type));
}

Value *lower_call(Lowering *lowering, const Node *node) {
    Value *from_c = lower_foreign_call(lowering, node);
    if (from_c != NULL) {
        return from_c;
    }
    Kinds result = declared_kinds(lowering, node->type);
    const Binding *binding = callee_binding(node);
    NodeList nodes = node->call.operands;
    if (binding != NULL && binding->kind != BINDING_VARIABLE &&
        builtin_takes(binding, nodes.count)) {
        return lower_builtin_call(lowering, node, binding);
    }
    const Node *lambda = binding != NULL && home_of(lowering, binding)->kind == HOME_FUNCTION
                             ? home_of(lowering, binding)->lambda
                             : NULL;
    uint32_t least = lambda == NULL                ? UINT32_MAX
                     : lambda->kind == NODE_LAMBDA ? least_operands(lambda)
                                                   : lambda->let.bindings.count;
    uint32_t most = lambda != NULL && lambda->kind == NODE_LAMBDA ? most_operands(lambda) : least;
    if (least <= nodes.count && nodes.count <= most) {
        ValueList operands = least == most ? lower_operands(lowering, nodes)
                                           : lower_flexible_operands(lowering, lambda, nodes);
        return build_use(&lowering->out, OP_CALL, function_of_binding(lowering, binding), operands,
                         result);
    }
    Value *closure = lower_value(lowering, node->call.callee);
    return lowering->is_untyped ? lower_untyped_apply(lowering, closure, nodes)
                                : apply(lowering, closure, lower_operands(lowering, nodes), result);
}

Value *lower_named_let(Lowering *lowering, const Node *node) {
    Builder *out = &lowering->out;
    const Binding *loop = node->let.loop;
    NodeList first_values = {0};
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        VECTOR_PUSH(out->module->arena, &first_values, node->let.bindings.items[i]->value);
    }
    ValueList operands = lower_operands(lowering, first_values);
    bind_function(lowering, loop, node);
    Function *function = function_of_binding(lowering, loop);
    if (loop->assigned) {
        bind_cell(lowering, loop);
        bind_value(lowering, loop, lower_closure(lowering, node, function, NULL));
    }
    return build_use(out, OP_CALL, function, operands, declared_kinds(lowering, node->type));
}
