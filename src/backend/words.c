/* Values as words of the heap. A whole number is packed where ir/passes/packing.c allows, and in a
 * closure, which only its own code reads. All else is boxed. */
#include "backend/emitter.h"
#include "ir/passes/places.h"

static bool is_packed(const Value *place) {
    return place != NULL && place->is_packed;
}

static bool packs_capture(const Function *function, uint32_t index) {
    return c_type_of(function->parameters.items[index]) == C_WHOLE;
}

static CExpression value_of_word(Emitter *emitter, const char *word, bool packed) {
    return packed ? (CExpression){TEXT(emitter, "l5_unpack(%s)", word), C_WHOLE}
                  : (CExpression){word, C_VALUE};
}

const char *word_written(Emitter *emitter, const Instruction *instruction, uint32_t index) {
    Places *places = emitter->module->places;
    bool packed = instruction->op == OP_CLOSURE
                      ? packs_capture(instruction->function, index)
                      : places != NULL && is_packed(place_written(places, instruction, index));
    return packed ? TEXT(emitter, "l5_pack(%s)", operand_as(emitter, instruction, index, C_WHOLE))
                  : operand_as(emitter, instruction, index, C_VALUE);
}

CExpression word_read(Emitter *emitter, const Instruction *instruction, const char *word) {
    Places *places = emitter->module->places;
    return value_of_word(emitter, word,
                         places != NULL && is_packed(place_read(places, instruction)));
}

CExpression captured_value(Emitter *emitter, const Function *function, uint32_t index) {
    return value_of_word(emitter, TEXT(emitter, "l5_closure(self)[%u]", 2 + index),
                         packs_capture(function, index));
}
