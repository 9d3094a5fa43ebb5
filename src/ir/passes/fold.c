/* The results that can be known without running the program. */
#include "ir/passes/passes.h"

static Value *fold_numbers(Module *module, PrimitiveId id, double a, double b) {
    switch (id) {
    case PRIMITIVE_ADD:
        return ir_number(module, a + b);
    case PRIMITIVE_SUBTRACT:
        return ir_number(module, a - b);
    case PRIMITIVE_MULTIPLY:
        return ir_number(module, a * b);
    case PRIMITIVE_DIVIDE:
        return b == 0 ? NULL : ir_number(module, a / b);
    case PRIMITIVE_LESS:
        return module->booleans[a < b];
    case PRIMITIVE_GREATER:
        return module->booleans[a > b];
    case PRIMITIVE_AT_MOST:
        return module->booleans[a <= b];
    case PRIMITIVE_AT_LEAST:
        return module->booleans[a >= b];
    case PRIMITIVE_SAME_NUMBER:
    case PRIMITIVE_EQ:
    case PRIMITIVE_EQUAL:
        return module->booleans[a == b];
    default:
        return NULL;
    }
}

static Value *fold_kind_test(Module *module, const Value *operand, Kinds tested) {
    if (operand->declared == tested || !(operand->declared & tested)) {
        return module->booleans[operand->declared == tested];
    }
    return NULL;
}

/* A part of what `op` has just made. One that is unset will be filled later. */
static Value *fold_part(const Value *whole, Op op, uint32_t index) {
    const Instruction *made = ir_definition(whole);
    if (made == NULL || made->op != op) {
        return NULL;
    }
    Value *part = ir_resolve(ir_operand(made, index));
    return part->kind == VALUE_UNSET ? NULL : part;
}

static bool is_closure_of(const Value *value, const Value *count) {
    const Instruction *made = ir_definition(value);
    return made != NULL && made->op == OP_CLOSURE && !made->function->takes_list &&
           count->kind == VALUE_NUMBER &&
           made->function->parameters.count - made->operands.count == count->number;
}

static Value *fold_primitive(Module *module, const Instruction *instruction) {
    if (ir_arity(instruction) == 0) {
        return NULL;
    }
    const Value *first = ir_operand(instruction, 0);
    const Value *last = ir_operand(instruction, ir_arity(instruction) - 1);
    switch (instruction->primitive->id) {
    case PRIMITIVE_NOT:
        return first->kind == VALUE_BOOLEAN ? module->booleans[!first->boolean] : NULL;
    case PRIMITIVE_IS_TRUE:
        return first->declared == KIND_BOOLEAN  ? ir_operand(instruction, 0)
               : first->declared & KIND_BOOLEAN ? NULL
                                                : module->booleans[true];
    case PRIMITIVE_CALLABLE:
        return is_closure_of(first, ir_operand(instruction, 1)) ? ir_operand(instruction, 0) : NULL;
    case PRIMITIVE_CAR:
        return fold_part(first, OP_PAIR, 0);
    case PRIMITIVE_CDR:
        return fold_part(first, OP_PAIR, 1);
    default:
        if (kinds_tested_by(instruction->primitive->id) != 0) {
            return fold_kind_test(module, first, kinds_tested_by(instruction->primitive->id));
        }
        if (first->kind != VALUE_NUMBER || last->kind != VALUE_NUMBER) {
            return NULL;
        }
        return fold_numbers(module, instruction->primitive->id, first->number, last->number);
    }
}

static const Variant *known_variant(const Value *value) {
    const Instruction *made = ir_definition(value);
    if (made != NULL && made->op == OP_VARIANT) {
        return made->variant;
    }
    return value->kind == VALUE_FIELDLESS ? value->variant : NULL;
}

/* Returns what `instruction` is sure to give, if it also cannot fail; otherwise NULL. */
Value *fold(Module *module, const Instruction *instruction) {
    switch (instruction->op) {
    case OP_PRIMITIVE:
        return fold_primitive(module, instruction);
    case OP_CHECK:
        return meets(instruction->demand, ir_operand(instruction, 0)->declared)
                   ? ir_operand(instruction, 0)
                   : NULL;
    case OP_NARROW:
        return instruction->result != NULL &&
                       !(ir_operand(instruction, 0)->declared & ~instruction->result->declared)
                   ? ir_operand(instruction, 0)
                   : NULL;
    case OP_IS_VARIANT: {
        const Variant *known = known_variant(ir_operand(instruction, 0));
        return known == NULL ? NULL : module->booleans[known == instruction->variant];
    }
    case OP_CHECK_VARIANT:
        return known_variant(ir_operand(instruction, 0)) == instruction->variant ||
                       (instruction->variant->owner->variants.count == 1 &&
                        !module->program->language->is_untyped)
                   ? module->void_value
                   : NULL;
    case OP_FIELD:
        if (known_variant(ir_operand(instruction, 0)) != instruction->variant) {
            return NULL;
        }
        return fold_part(ir_operand(instruction, 0), OP_VARIANT, instruction->index);
    default:
        return NULL;
    }
}
