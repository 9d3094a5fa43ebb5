/* Values as words of the heap. A whole number is packed where ir/passes/packing.c allows. A closure
 * is read only by its own code, so its numbers are raw, or packed if its header has no room to
 * count them. All else is boxed. */
#include "backend/emitter.h"
#include "ir/passes/places.h"

static bool is_packed(const Value *place) {
    return place != NULL && place->is_packed;
}

static bool is_raw(const Emitter *emitter, const Value *captured) {
    return captured->facts.kinds == KIND_NUMBER && !emitter->module->program->language->is_untyped;
}

static CExpression value_of_word(Emitter *emitter, const char *word, bool packed) {
    return packed ? (CExpression){TEXT(emitter, "l5_unpack(%s)", word), C_WHOLE}
                  : (CExpression){word, C_VALUE};
}

static const char *word_of_value(Emitter *emitter, Value *value, bool packed) {
    return packed ? TEXT(emitter, "l5_pack(%s)", value_as(emitter, value, C_WHOLE))
                  : value_as(emitter, value, C_VALUE);
}

const char *word_written(Emitter *emitter, const Instruction *instruction, uint32_t index) {
    Places *places = emitter->module->places;
    return word_of_value(emitter, ir_operand(instruction, index),
                         places != NULL && is_packed(place_written(places, instruction, index)));
}

CExpression word_read(Emitter *emitter, const Instruction *instruction, const char *word) {
    Places *places = emitter->module->places;
    return value_of_word(emitter, word,
                         places != NULL && is_packed(place_read(places, instruction)));
}

uint32_t raw_captures(const Emitter *emitter, const Function *function) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < function->capture_count; i++) {
        count += is_raw(emitter, function->parameters.items[i]);
    }
    return count;
}

uint32_t *capture_words(Emitter *emitter, const Function *function) {
    uint32_t *words = ARENA_ARRAY(emitter->arena, uint32_t, function->capture_count);
    uint32_t next_raw = 2;
    uint32_t next_other = 2 + raw_captures(emitter, function);
    for (uint32_t i = 0; i < function->capture_count; i++) {
        words[i] = is_raw(emitter, function->parameters.items[i]) ? next_raw++ : next_other++;
    }
    return words;
}

const char *capture_written(Emitter *emitter, const Instruction *make, uint32_t index) {
    const Value *captured = make->function->parameters.items[index];
    CType type = c_type_of(captured);
    if (!is_raw(emitter, captured)) {
        return word_of_value(emitter, ir_operand(make, index), type == C_WHOLE);
    }
    return TEXT(emitter, type == C_WHOLE ? "(L5Value)%s" : "l5_raw(%s)",
                operand_as(emitter, make, index, type));
}

CExpression capture_read(Emitter *emitter, const Function *function, uint32_t index,
                         const char *word) {
    const Value *captured = function->parameters.items[index];
    CType type = c_type_of(captured);
    if (!is_raw(emitter, captured)) {
        return value_of_word(emitter, word, type == C_WHOLE);
    }
    return (CExpression){TEXT(emitter, type == C_WHOLE ? "(int64_t)%s" : "l5_raw_number(%s)", word),
                         type};
}
