/* Where variables live, and how they are read and set.
 *
 * Most are just the value that they are bound to. One that is assigned, or may be used too early,
 * is a slot of a record, which closures can share. A procedure has no home of its own: each use of
 * it as a value makes a closure, which no program can tell from any other. */
#include "ir/lower/lowering.h"

Value *new_record(Lowering *lowering, uint32_t size) {
    Module *module = lowering->out.module;
    return build_primitive(&lowering->out, PRIMITIVE_MAKE_VECTOR,
                           OPERANDS(ir_number(module, size), module->unset), KIND_OBJECT);
}

void store_slot(Lowering *lowering, Value *record, uint32_t slot, Value *value) {
    build(&lowering->out, OP_STORE, OPERANDS(record, value))->index = slot;
}

void bind_slot(Lowering *lowering, const Binding *binding, Value *record, uint32_t slot) {
    Home *home = home_of(lowering, binding);
    home->kind = HOME_SLOT;
    home->value = record;
    home->slot = slot;
}

static void bind_cell_holding(Lowering *lowering, const Binding *binding, Value *value) {
    Value *cell = build_value(&lowering->out, OP_CELL, OPERANDS(value), KIND_OBJECT);
    cell->name = binding->name;
    bind_slot(lowering, binding, cell, 0);
}

void bind_cell(Lowering *lowering, const Binding *binding) {
    bind_cell_holding(lowering, binding, lowering->out.module->unset);
}

static Kinds stored_kinds(Lowering *lowering, const Binding *binding) {
    return declared_kinds(lowering, binding->type) |
           (home_of(lowering, binding)->may_be_unset ? KIND_UNSET : 0);
}

void bind_global(Lowering *lowering, const Binding *binding) {
    Module *module = lowering->out.module;
    Home *home = home_of(lowering, binding);
    home->kind = HOME_GLOBAL;
    home->value = ir_new_value(module, VALUE_GLOBAL, stored_kinds(lowering, binding));
    home->value->name = binding->name;
    VECTOR_PUSH(module->arena, &module->globals, home->value);
}

void bind_function(Lowering *lowering, const Binding *binding, const Node *lambda) {
    Home *home = home_of(lowering, binding);
    home->kind = HOME_FUNCTION;
    home->lambda = lambda;
}

void bind_value(Lowering *lowering, const Binding *binding, Value *value) {
    Home *home = home_of(lowering, binding);
    if (value->kind == VALUE_VARIABLE && value->name == NULL) {
        value->name = binding->name;
    }
    if (home->kind == HOME_GLOBAL) {
        build(&lowering->out, OP_SET, OPERANDS(home->value, value));
    } else if (home->kind == HOME_SLOT) {
        store_slot(lowering, home->value, home->slot, value);
    } else if (binding->assigned) {
        bind_cell_holding(lowering, binding, value);
    } else {
        home->value = value;
    }
}

static Value *read_stored(Lowering *lowering, const Binding *binding, Kinds declared) {
    Builder *out = &lowering->out;
    const Home *home = home_of(lowering, binding);
    Instruction *read =
        build(out, home->kind == HOME_GLOBAL ? OP_GET : OP_LOAD, OPERANDS(home->value));
    read->index = home->slot;
    Value *value = build_result(out, read, stored_kinds(lowering, binding));
    if (home->may_be_unset) {
        Instruction *check = build(out, OP_CHECK_READY, OPERANDS(value));
        check->name = binding->name;
        value = build_result(out, check, declared);
    }
    value->name = binding->name;
    return value;
}

Value *lower_variable(Lowering *lowering, const Binding *binding, Kinds declared) {
    Home *home = home_of(lowering, binding);
    if (binding->kind != BINDING_VARIABLE && !binding->assigned) {
        return lower_builtin_value(lowering, binding);
    }
    if (home->kind != HOME_FUNCTION) {
        return narrow_to(lowering,
                         home->kind == HOME_VALUE ? home->value
                                                  : read_stored(lowering, binding, declared),
                         declared);
    }
    return lower_closure(lowering, home->lambda, function_of_binding(lowering, binding),
                         &home->general);
}

void lower_assignment(Lowering *lowering, const Binding *binding, Value *value) {
    if (home_of(lowering, binding)->may_be_unset) {
        read_stored(lowering, binding, KINDS_ANY);
    }
    bind_value(lowering, binding, value);
}
