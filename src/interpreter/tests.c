/* Code for tests and checks. Every test is a branch, and a check is one around a failure. */
#include "interpreter/translator.h"

bool is_test(const Instruction *instruction) {
    return instruction->op == OP_IS_VARIANT ||
           (instruction->op == OP_PRIMITIVE && !(instruction->primitive->traits & TRAIT_COLLECTS) &&
            instruction->primitive->id != PRIMITIVE_FOREIGN &&
            instruction->primitive->c_types[ir_arity(instruction)] == 'b');
}

static uint32_t emit_branch(Translator *translator, bool outcome) {
    emit(translator, outcome);
    emit(translator, 0);
    return translator->code.count - 1;
}

uint32_t emit_is_same(Translator *translator, Value *value, L5Value constant, bool outcome) {
    Code operand = operand_of(translator, value);
    emit(translator, CODE_IS_SAME);
    emit(translator, operand);
    emit(translator, constant);
    return emit_branch(translator, outcome);
}

uint32_t emit_test(Translator *translator, const Instruction *test, bool outcome) {
    if (test->op == OP_PRIMITIVE) {
        emit_primitive_code(translator, test);
    } else if (test->variant->fields.count == 0) {
        return emit_is_same(translator, ir_operand(test, 0), L5_FIELDLESS(test->variant->id),
                            outcome);
    } else {
        emit(translator, CODE_HAS_HEADER);
        emit_operand(translator, test, 0);
        emit(translator, L5_HEADER(L5_VARIANT, test->variant->id));
    }
    return emit_branch(translator, outcome);
}

void translate_variant_check(Translator *translator, const Instruction *check) {
    const Field *field = &check->variant->fields.items[check->index];
    uint32_t passed = emit_test(translator, check, true);
    emit(translator, CODE_FAIL_VARIANT);
    emit_operand(translator, check, 0);
    emit(translator, check->variant->id);
    emit_pointer(translator, kept_text(translator, field->word.name->text));
    emit_site(translator, check);
    land(translator, passed);
}

static void emit_demand(Translator *translator, const Instruction *check) {
    const Demand *demand = check->demand;
    bool tests_items = demand->is_list && demand->items != KINDS_ANY;
    PrimitiveId test = demand->is_list               ? PRIMITIVE_IS_LIST
                       : demand->kinds == KINDS_LIST ? PRIMITIVE_IS_PAIR
                                                     : primitive_testing(demand->kinds);
    emit(translator, demand->type != NULL ? CODE_IS_OF_TYPE
                     : tests_items        ? CODE_IS_LIST_OF
                                          : CODE_PRIMITIVE + test);
    emit_operand(translator, check, 0);
    if (demand->type != NULL) {
        emit(translator, demand->type->variants.items[0]->id);
        emit(translator, demand->type->variants.count);
    } else if (tests_items) {
        emit(translator, primitive_testing(demand->items));
    }
}

void translate_check(Translator *translator, const Instruction *check) {
    const Demand *demand = check->demand;
    emit_demand(translator, check);
    uint32_t passed = emit_branch(translator, true);
    uint32_t is_empty = demand->kinds == KINDS_LIST
                            ? emit_is_same(translator, ir_operand(check, 0), L5_NIL, true)
                            : passed;
    emit(translator, CODE_FAIL_KIND);
    emit_operand(translator, check, 0);
    emit_pointer(translator, kept_text(translator, demand->who));
    emit_pointer(translator, kept_text(translator, demand->wanted));
    emit_site(translator, check);
    land(translator, passed);
    land(translator, is_empty);
}
