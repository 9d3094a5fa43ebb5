/* Lowering of the procedures that have no lambda: primitives, and those that a variant defines. */
#include <string.h>

#include "ir/lower/lowering.h"

static Value *construct(Builder *out, const Variant *variant, ValueList fields) {
    if (variant->fields.count == 0) {
        Value *only = ir_new_value(out->module, VALUE_FIELDLESS, KIND_FIELDLESS);
        only->variant = variant;
        return only;
    }
    Instruction *make =
        build(out, variant->fields.count > WIDEST_FORM ? OP_RETAG : OP_VARIANT, fields);
    make->variant = variant;
    return make->op == OP_RETAG ? fields.items[0] : build_result(out, make, KIND_OBJECT);
}

static Instruction *build_on_variant(Builder *out, Op op, const Binding *binding,
                                     ValueList operands) {
    Instruction *instruction = build(out, op, operands);
    instruction->variant = binding->variant;
    instruction->index = binding->index;
    return instruction;
}

static Value *lower_primitive(Lowering *lowering, const Binding *binding, ValueList operands,
                              Kinds result) {
    Builder *out = &lowering->out;
    if (binding->primitive->function != NULL) {
        return build_primitive(out, binding->primitive->id, operands, result);
    }
    switch (binding->primitive->id) {
    case PRIMITIVE_CONS:
        return build_value(out, OP_PAIR, operands, KIND_PAIR);
    case PRIMITIVE_VOID:
        return out->module->void_value;
    default:
        return build_use(out, OP_CALL, builtin_function(lowering, binding), operands, result);
    }
}

Value *lower_builtin(Lowering *lowering, const Binding *binding, ValueList operands, Kinds result) {
    Builder *out = &lowering->out;
    switch (binding->kind) {
    case BINDING_CONSTRUCTOR:
        return construct(out, binding->variant, operands);
    case BINDING_VARIANT_TEST:
        return build_result(out, build_on_variant(out, OP_IS_VARIANT, binding, operands),
                            KIND_BOOLEAN);
    case BINDING_ACCESSOR:
        build_on_variant(out, OP_CHECK_VARIANT, binding, operands);
        return build_result(out, build_on_variant(out, OP_FIELD, binding, operands), result);
    default:
        return lower_primitive(lowering, binding, operands, result);
    }
}

static uint32_t parameter_count(const Binding *binding) {
    if (binding->kind == BINDING_CONSTRUCTOR) {
        return binding->variant->fields.count > WIDEST_FORM ? 1 : binding->variant->fields.count;
    }
    return binding->kind == BINDING_PRIMITIVE ? (uint32_t)strlen(binding->primitive->c_types) - 1
                                              : 1;
}

static Function *new_wrapper(Lowering *lowering, const Binding *binding) {
    Builder caller = lowering->out;
    Function *wrapper =
        ir_new_function(caller.module, binding->name->text, caller.offset, KINDS_ANY);
    lowering->out = build_at_start(caller.module, wrapper);
    for (uint32_t i = parameter_count(binding); i > 0; i--) {
        build_parameter(&lowering->out, KINDS_ANY, NULL);
    }
    build_exit(&lowering->out, NULL,
               lower_builtin(lowering, binding, wrapper->parameters, KINDS_ANY));
    lowering->out = caller;
    return wrapper;
}

/* One that can fail gets a function for each mention, so that its error can point there. */
Function *builtin_function(Lowering *lowering, const Binding *binding) {
    bool is_primitive = binding->kind == BINDING_PRIMITIVE;
    if (binding->kind == BINDING_ACCESSOR ||
        (is_primitive && binding->primitive->traits & TRAIT_FAILS)) {
        return new_wrapper(lowering, binding);
    }
    Home *home = home_of(lowering, binding);
    if (home->function == NULL && is_primitive) {
        home->function =
            library_function(lowering->out.module, binding->primitive, lowering->out.offset);
    }
    if (home->function == NULL) {
        home->function = new_wrapper(lowering, binding);
    }
    return home->function;
}
