/* Lowering of the procedures that the program does not write: primitives, the library's, and
 * those that a variant defines. */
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
    Instruction *instruction = (op == OP_CHECK_VARIANT ? build_failing : build)(out, op, operands);
    instruction->variant = binding->variant;
    instruction->index = binding->index;
    return instruction;
}

static Value *access(Lowering *lowering, const Binding *binding, Value *whole, Kinds result) {
    Builder *out = &lowering->out;
    build_on_variant(out, OP_CHECK_VARIANT, binding, OPERANDS(whole));
    return build_result(out, build_on_variant(out, OP_FIELD, binding, OPERANDS(whole)), result);
}

static Value *lower_checked(Lowering *lowering, const Builtin *builtin, ValueList operands,
                            Kinds result) {
    PrimitiveId id = builtin->binding.primitive->id;
    /* The operand of `not` can be any union that has #f. */
    if (id == PRIMITIVE_NOT && lowering->out.module->program->has_unions) {
        operands = build_list(&lowering->out, OPERANDS(truth_of(lowering, operands.items[0])),
                              NO_OPERANDS);
    }
    if (lowering->is_untyped) {
        operands = build_list(&lowering->out, operands, NO_OPERANDS);
        for (uint32_t i = 0; i < operands.count; i++) {
            operands.items[i] = check_parameter(lowering, builtin, i, operands.items[i]);
        }
        result = id == PRIMITIVE_APPEND
                     ? KINDS_ANY
                     : kinds_of_type_kind(builtin->binding.annotation->result->meaning);
    }
    return build_primitive(&lowering->out, id, operands, result);
}

static Value *lower_primitive(Lowering *lowering, const Binding *binding, ValueList operands,
                              Kinds result) {
    Builder *out = &lowering->out;
    if (binding->primitive->function != NULL) {
        out->module->has_handlers |= binding->primitive->id == PRIMITIVE_TRY;
        return lower_checked(lowering, as_builtin(binding), operands, result);
    }
    switch (binding->primitive->id) {
    case PRIMITIVE_CONS:
        return build_value(out, OP_PAIR, operands, KIND_PAIR);
    case PRIMITIVE_VOID:
        return out->module->void_value;
    case PRIMITIVE_CALL_WITH_LIST:
        return call_with_list(lowering, operands.items[0], operands.items[1]);
    case PRIMITIVE_SAME_DATUM:
        return build_primitive(out, PRIMITIVE_EQUAL, operands, result);
    case PRIMITIVE_OPEN_LIST:
    case PRIMITIVE_OPEN_PAIR: {
        Value *pair =
            build_value(out, OP_PAIR,
                        OPERANDS(operands.count > 0 ? operands.items[0] : out->module->void_value,
                                 out->module->unset),
                        KIND_PAIR);
        pair->definition->is_only_a_link = operands.count == 0;
        return pair;
    }
    case PRIMITIVE_SET_REST:
        build(out, OP_FILL,
              OPERANDS(operands.items[0], ir_number(out->module, 1), operands.items[1]));
        return out->module->void_value;
    default:
        return build_use(out, OP_CALL, function_of_definition(lowering, as_builtin(binding)),
                         build_list(out, OPERANDS(build_site(out)), operands), result);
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
        return access(lowering, binding,
                      check_data_type(lowering, operands.items[0], binding->name->text,
                                      binding->variant->owner),
                      result);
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

static bool may_fail(const Lowering *lowering, const Binding *binding) {
    return lowering->is_untyped || binding->kind == BINDING_ACCESSOR ||
           (binding->kind == BINDING_PRIMITIVE && binding->primitive->traits & TRAIT_FAILS);
}

static Function *new_wrapper(Lowering *lowering, const Binding *binding) {
    Builder *out = &lowering->out;
    Function *wrapper = ir_new_function(out->module, binding->name->text, IN_LIBRARY, KINDS_ANY);
    Builder caller = enter_function(lowering, wrapper);
    const Builtin *definition = lowering->definition;
    lowering->definition = NULL;
    out->site = may_fail(lowering, binding) ? build_parameter(out, KIND_NUMBER, NULL) : NULL;
    ValueList operands = {0};
    for (uint32_t i = parameter_count(binding); i > 0; i--) {
        VECTOR_PUSH(out->module->arena, &operands, build_parameter(out, KINDS_ANY, NULL));
    }
    build_exit(out, NULL, lower_builtin(lowering, binding, operands, KINDS_ANY));
    *out = caller;
    lowering->definition = definition;
    return wrapper;
}

/* The closure of one that can fail holds the place of the mention, so its error can point there. */
Value *lower_plain_builtin(Lowering *lowering, const Binding *binding) {
    Builder *out = &lowering->out;
    const Builtin *builtin = as_builtin(binding);
    Home *home = home_of(lowering, binding);
    if (home->function == NULL) {
        home->function = builtin != NULL && builtin->value != NULL
                             ? function_of_definition(lowering, builtin)
                             : new_wrapper(lowering, binding);
    }
    return build_use(out, OP_CLOSURE, home->function,
                     may_fail(lowering, binding) ? OPERANDS(build_site(out)) : NO_OPERANDS,
                     KIND_PROCEDURE);
}

Value *lower_builtin_value(Lowering *lowering, const Binding *binding) {
    const Builtin *builtin = as_builtin(binding);
    if (builtin != NULL && builtin->value != NULL && builtin->value->kind != NODE_LAMBDA) {
        return lower_value(lowering, builtin->value);
    }
    bool may_be_general =
        lowering->is_untyped && (lowering->out.site == NULL || takes_any_number(builtin));
    Value *general = may_be_general ? lower_general_builtin(lowering, binding) : NULL;
    return general != NULL ? general : lower_plain_builtin(lowering, binding);
}

void lower_library(Lowering *lowering) {
    const Library *library = lowering->out.module->program->library;
    for (uint32_t i = 0; i < library->loaded.count; i++) {
        const Builtin *builtin = library->loaded.items[i];
        if (builtin->binding.assigned) {
            bind_global(lowering, &builtin->binding);
            bind_value(lowering, &builtin->binding, lower_value(lowering, builtin->value));
        }
    }
}
