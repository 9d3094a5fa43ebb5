/* Chooses how variants and closures are laid out, where only compiled code reads them.
 *
 * A variant with a single field is that field's word, if the program only makes it, passes it on
 * and reads it. One with two is laid out as a pair, if it need only be told from variants with no
 * fields. Its facts still say that it is an object, so the collector sees it whatever it really is.
 * In other objects the numbers come first, raw, and the collector skips them. */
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
    return operand == 0 && (at->op == OP_RETAG || at->op == OP_FILL) ? NEED_ORDER : NEED_NOTHING;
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

static void put_numbers_first(ValueList parts, uint32_t word) {
    for (int is_number = 1; is_number >= 0; is_number--) {
        for (uint32_t i = 0; i < parts.count; i++) {
            if ((parts.items[i]->facts.kinds == KIND_NUMBER) == is_number) {
                parts.items[i]->is_raw = is_number;
                parts.items[i]->word = word++;
            }
        }
    }
}

/* In untyped code, the header has no room to count raw numbers. */
static void lay_out_closure(const Module *module, const Function *function) {
    ValueList captured = {function->parameters.items,
                          function->closure_references > 0 ? function->capture_count : 0, 0};
    for (uint32_t i = 0; i < captured.count; i++) {
        captured.items[i]->is_packed = facts_are_whole(captured.items[i]->facts);
    }
    if (!module->program->language->is_untyped) {
        put_numbers_first(captured, 2);
    }
}

static void lay_out_variant(Module *module, Instruction *use) {
    const Variant *variant = use->variant;
    const Class *fields = fields_of(module->places, variant);
    use->is_bare = can_be_bare(fields, variant->fields.count);
    if (use->is_bare || fields->is_seen || fields->need == NEED_ORDER || use->op != OP_VARIANT) {
        return;
    }
    ValueList parts = {0};
    for (uint32_t i = 0; i < variant->fields.count; i++) {
        Value *place = place_of_field(module->places, variant, i);
        VECTOR_PUSH(module->arena, &parts, place);
    }
    put_numbers_first(parts, 1);
}

void choose_layouts(Module *module) {
    InstructionList uses = {0};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        lay_out_closure(module, module->functions.items[i]);
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            Instruction *at = walk.at;
            for (uint32_t k = 0; k < at->operands.count; k++) {
                raise_need(class_of(module->places, ir_operand(at, k)), need_of(module, at, k));
                if (ir_operand(at, k)->kind == VALUE_UNSET && at->op == OP_VARIANT) {
                    raise_need(class_of(module->places, at->result), NEED_ORDER);
                }
            }
            if (at->op == OP_VARIANT || at->op == OP_FIELD) {
                VECTOR_PUSH(module->arena, &uses, at);
            }
        }
    }
    for (uint32_t i = 0; i < uses.count; i++) {
        lay_out_variant(module, uses.items[i]);
    }
}
