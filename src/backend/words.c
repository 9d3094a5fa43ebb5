/* Values as words of the heap: raw, packed or boxed, as ir/passes/layouts.c and packing.c chose for
 * their place. A captured value is its own place. */
#include "backend/emitter.h"
#include "ir/passes/places.h"

const char *word_for(Emitter *emitter, const Value *place, Value *value) {
    if (place == NULL || !(place->is_raw || place->is_packed)) {
        return value_as(emitter, value, C_VALUE);
    }
    CType type = c_type_of(place);
    return TEXT(emitter, "%s(%s)",
                !place->is_raw    ? "l5_pack"
                : type == C_WHOLE ? "(L5Value)"
                                  : "l5_raw",
                value_as(emitter, value, type));
}

CExpression value_in(Emitter *emitter, const Value *place, const char *word) {
    if (place == NULL || !(place->is_raw || place->is_packed)) {
        return (CExpression){word, C_VALUE};
    }
    CType type = c_type_of(place);
    return (CExpression){TEXT(emitter, "%s(%s)",
                              !place->is_raw    ? "l5_unpack"
                              : type == C_WHOLE ? "(int64_t)"
                                                : "l5_raw_number",
                              word),
                         type};
}

const char *word_written(Emitter *emitter, const Instruction *instruction, uint32_t index) {
    Places *places = emitter->module->places;
    return word_for(emitter, places != NULL ? place_written(places, instruction, index) : NULL,
                    ir_operand(instruction, index));
}

CExpression word_read(Emitter *emitter, const Instruction *instruction, const char *word) {
    Places *places = emitter->module->places;
    return value_in(emitter, places != NULL ? place_read(places, instruction) : NULL, word);
}

static const Value *field_place(const Emitter *emitter, const Variant *variant, uint32_t index) {
    Places *places = emitter->module->places;
    return places != NULL ? place_of_field(places, variant, index) : NULL;
}

uint32_t field_word(const Emitter *emitter, const Variant *variant, uint32_t index) {
    const Value *place = field_place(emitter, variant, index);
    return place != NULL && place->word > 0 ? place->word : 1 + index;
}

uint32_t capture_word(const Function *function, uint32_t index) {
    const Value *captured = function->parameters.items[index];
    return captured->word > 0 ? captured->word : 2 + index;
}

uint32_t raw_fields(const Emitter *emitter, const Variant *variant) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < variant->fields.count; i++) {
        const Value *place = field_place(emitter, variant, i);
        count += place != NULL && place->is_raw;
    }
    return count;
}

uint32_t raw_captures(const Function *function) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < function->capture_count; i++) {
        count += function->parameters.items[i]->is_raw;
    }
    return count;
}
