/* A variant with one field is kept as that field's word, with no object around it, if nothing can
 * tell: the program only makes it, passes it on and reads the field.
 *
 * Its facts still say that it is an object, so the collector sees it whatever it really is. */
#include "ir/passes/passes.h"
#include "ir/passes/places.h"

typedef VECTOR(Instruction *) InstructionList;

/* Whether it may ask which object that operand is, or of what kind. */
static bool inspects(const Instruction *at, uint32_t operand) {
    if (at->op == OP_PRIMITIVE) {
        PrimitiveId id = at->primitive->id;
        return id == PRIMITIVE_EQ || id == PRIMITIVE_IS_TRUE || id == PRIMITIVE_IS_LIST ||
               id == PRIMITIVE_CALLABLE || kinds_tested_by(id) != 0;
    }
    return operand == 0 && (at->op == OP_IS_VARIANT || at->op == OP_CHECK_VARIANT ||
                            at->op == OP_RETAG || at->op == OP_FILL);
}

static void keep_wrappers(Class *class) {
    if (class != NULL && !(class = class_root(class))->needs_wrapper) {
        class->needs_wrapper = true;
        for (uint32_t i = 0; i < class->variants.count; i++) {
            class->variants.items[i]->needs_wrapper = true;
        }
    }
}

void unwrap_sole_fields(Module *module) {
    InstructionList uses = {0};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            Instruction *at = walk.at;
            for (uint32_t k = 0; k < at->operands.count; k++) {
                if (inspects(at, k)) {
                    keep_wrappers(class_of(module->places, ir_operand(at, k)));
                }
            }
            if ((at->op == OP_VARIANT || at->op == OP_FIELD) && at->variant->fields.count == 1) {
                VECTOR_PUSH(module->arena, &uses, at);
            }
        }
    }
    for (uint32_t i = 0; i < uses.count; i++) {
        const Class *fields = fields_of(module->places, uses.items[i]->variant);
        uses.items[i]->is_unwrapped = !fields->is_seen && !fields->needs_wrapper;
    }
}
