/* Register allocation, with the slots of a frame for registers.
 *
 * In SSA form it is enough to give each variable, as it is met, the first slot that nothing live
 * has. Frames are then small, so recursion goes deep, and a loop's variables mostly stay put. */
#include <string.h>

#include "interpreter/translator.h"

enum {
    MAP_BITS = 6 /* as runtime/collector.h reads a stack map */
};

uint32_t slot_of(const Translator *translator, const Value *variable) {
    return (uint32_t)table_get(translator->homes, variable->id);
}

static void note_use(Translator *translator, uint32_t slot) {
    Image *image = translator->image;
    image->widest_frame = slot < image->widest_frame ? image->widest_frame : slot + 1;
}

void set_slot(Translator *translator, const Value *variable, uint32_t slot) {
    table_set(translator->homes, variable->id, slot);
    note_use(translator, slot);
}

/* The slot after the last that any of `values` has, or `least`. */
static uint32_t end_of_slots(const Translator *translator, ValueList values, uint32_t least) {
    for (uint32_t i = 0; i < values.count; i++) {
        if (values.items[i]->kind == VALUE_VARIABLE &&
            slot_of(translator, values.items[i]) >= least) {
            least = slot_of(translator, values.items[i]) + 1;
        }
    }
    return least;
}

/* Says of each of the first `count` slots whether one of `live` has it. */
static bool *taken_slots(const Translator *translator, ValueList live, uint32_t count) {
    bool *is_taken = ARENA_ARRAY(translator->scratch, bool, count);
    for (uint32_t i = 0; i < live.count; i++) {
        uint32_t slot = slot_of(translator, live.items[i]);
        if (slot < count) {
            is_taken[slot] = true;
        }
    }
    return is_taken;
}

void choose_slots(Translator *translator, ValueList variables, ValueList live) {
    const bool *is_taken = taken_slots(translator, live, live.count + variables.count);
    for (uint32_t slot = 0, i = 0; i < variables.count; slot++) {
        if (!is_taken[slot]) {
            set_slot(translator, variables.items[i++], slot);
        }
    }
}

uint32_t result_slot(Translator *translator, const Instruction *instruction) {
    Value *result =
        instruction->result != NULL ? instruction->result : translator->function->result;
    choose_slots(translator, (ValueList){&result, 1, 1}, instruction->saved);
    return slot_of(translator, result);
}

/* The word before the map is the place to resume at, which the collector is to leave alone. */
static const char *stack_map(Translator *translator, ValueList live, uint32_t slots) {
    const bool *is_live = taken_slots(translator, live, slots);
    size_t length = slots / MAP_BITS + 1;
    char *map = arena_alloc(translator->image->arena, length + 1);
    for (uint32_t i = 0; i <= slots; i++) {
        bool is_dead = i > 0 && !is_live[slots - i];
        map[i / MAP_BITS] =
            (char)((i % MAP_BITS == 0 ? '0' : map[i / MAP_BITS]) + (is_dead << i % MAP_BITS));
    }
    return map;
}

/* A call copies its operands before it ends the frame, so they may lie in that end. An object's
 * are read after the collection, so they stay live. */
void emit_pause(Translator *translator, const Instruction *instruction, const Caller *caller) {
    bool is_call = instruction->op == OP_CALL || instruction->op == OP_APPLY;
    uint32_t slots = end_of_slots(translator, instruction->saved, 0);
    uint32_t overlap = is_call ? FRAME_END_WORDS : 0;
    slots = end_of_slots(translator, instruction->operands, slots + overlap) - overlap;
    ValueList live = instruction->saved;
    if (ir_traits(instruction) == OP_ALLOCATES) {
        live.capacity = live.count + instruction->operands.count;
        live.items = ARENA_ARRAY(translator->scratch, Value *, live.capacity);
        memcpy(live.items, instruction->saved.items, live.count * sizeof *live.items);
        for (uint32_t i = 0; i < instruction->operands.count; i++) {
            live.items[live.count] = ir_operand(instruction, i);
            live.count += ir_operand(instruction, i)->kind == VALUE_VARIABLE;
        }
    }
    emit(translator, slots + FRAME_END_WORDS);
    emit_pointer(translator, stack_map(translator, live, slots));
    emit_pointer(translator, caller);
    emit(translator, result_slot(translator, instruction));
}

/* An operand whose slot an earlier move would overwrite is first put aside. */
Moves plan_moves(Translator *translator, const uint32_t *slots, ValueList operands,
                 ValueList live) {
    uint32_t spare = end_of_slots(translator, live, end_of_slots(translator, operands, 0));
    for (uint32_t i = 0; i < operands.count; i++) {
        spare = slots[i] < spare ? spare : slots[i] + 1;
    }
    bool *is_overwritten = ARENA_ARRAY(translator->scratch, bool, spare);
    Moves moves = {ARENA_ARRAY(translator->scratch, Code, 2 * (size_t)operands.count), 0};
    for (uint32_t i = 0; i < operands.count; i++) {
        Value *value = operands.items[i];
        Code operand = operand_of(translator, value);
        if (value->kind == VALUE_VARIABLE && slot_of(translator, value) == slots[i]) {
            continue;
        }
        if (value->kind == VALUE_VARIABLE && is_overwritten[slot_of(translator, value)]) {
            emit(translator, CODE_MOVE);
            emit(translator, spare);
            emit(translator, operand);
            note_use(translator, spare);
            operand = operand_in_slot(spare++);
        }
        is_overwritten[slots[i]] = true;
        moves.words[2 * (size_t)moves.count] = slots[i];
        moves.words[2 * (size_t)moves.count++ + 1] = operand;
    }
    return moves;
}

void emit_moves(Translator *translator, Moves moves) {
    emit(translator, moves.count);
    for (uint32_t i = 0; i < 2 * moves.count; i++) {
        emit(translator, moves.words[i]);
    }
}
