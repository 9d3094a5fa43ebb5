/* Variants with no header, where nothing can tell. One with a single field is that field's word, if
 * the program only makes it, passes it on and reads it. One with two is laid out as a pair, if it
 * need only be told from variants with no fields.
 *
 * Its facts still say that it is an object, so the collector sees it whatever it really is. */
#include "ir/passes/passes.h"
#include "ir/passes/places.h"

typedef VECTOR(Instruction *) InstructionList;

static Need need_of_primitive(PrimitiveId id) {
    if (id == PRIMITIVE_EQ || id == PRIMITIVE_IS_TRUE) {
        return NEED_ADDRESS;
    }
    return id == PRIMITIVE_IS_LIST || id == PRIMITIVE_CALLABLE || kinds_tested_by(id) != 0
               ? NEED_HEADER
               : NEED_NOTHING;
}

static Need need_of(const Module *module, const Instruction *at, uint32_t operand) {
    if (at->op == OP_PRIMITIVE) {
        return need_of_primitive(at->primitive->id);
    }
    if (operand == 0 && (at->op == OP_IS_VARIANT || at->op == OP_CHECK_VARIANT)) {
        return ir_reads_header(module, at) ? NEED_HEADER : NEED_ADDRESS;
    }
    return operand == 0 && (at->op == OP_RETAG || at->op == OP_FILL) ? NEED_HEADER : NEED_NOTHING;
}

static void raise_need(Class *class, Need need) {
    if (class != NULL && (class = class_root(class))->need < need) {
        class->need = need;
        for (uint32_t i = 0; i < class->variants.count; i++) {
            raise_need(class->variants.items[i], need);
        }
    }
}

static bool can_be_bare(const Class *fields, uint32_t count) {
    return !fields->is_seen && ((count == 1 && fields->need == NEED_NOTHING) ||
                                (count == 2 && fields->need < NEED_HEADER));
}

void drop_headers(Module *module) {
    InstructionList uses = {0};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            Instruction *at = walk.at;
            for (uint32_t k = 0; k < at->operands.count; k++) {
                raise_need(class_of(module->places, ir_operand(at, k)), need_of(module, at, k));
            }
            if (at->op == OP_VARIANT || at->op == OP_FIELD) {
                VECTOR_PUSH(module->arena, &uses, at);
            }
        }
    }
    for (uint32_t i = 0; i < uses.count; i++) {
        const Variant *variant = uses.items[i]->variant;
        uses.items[i]->is_bare =
            can_be_bare(fields_of(module->places, variant), variant->fields.count);
    }
}
