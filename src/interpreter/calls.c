/* Code for closures and calls. The IR passes what a closure captures first, but a frame has it
 * last, so that a caller need not know how much there is. */
#include <string.h>

#include "interpreter/translator.h"

static L5Value closure_header(Translator *translator, const Function *function) {
    Image *image = translator->image;
    L5Value size = CLOSURE_CAPTURES - 1 + function->capture_count;
    if (image->language->is_untyped) {
        Signature signature = ir_signature(function);
        signature.name = signature.name != NULL ? kept_text(translator, signature.name) : NULL;
        size = L5_SIGNED(size, function->takes_list ? L5_TAKES_LIST : signature.least,
                         image->signatures.count);
        VECTOR_PUSH(image->arena, &image->signatures, signature);
    }
    return L5_HEADER(L5_CLOSURE, size);
}

/* The words with which every closure of the function starts. */
static const L5Value *closure_start(Translator *translator, const Function *function) {
    L5Value *words = table_pointer(translator->closures, function->id);
    if (words == NULL) {
        L5Value (*entry)(L5Value *, L5Value) = enter_closure;
        words = ARENA_ARRAY(translator->image->arena, L5Value, CLOSURE_CAPTURES);
        words[0] = closure_header(translator, function);
        memcpy(&words[1], &entry, sizeof entry);
        words[CLOSURE_ROUTINE] = code_of_pointer(routine_of(translator, function));
        table_set_pointer(translator->closures, function->id, words);
    }
    return words;
}

void translate_closure(Translator *translator, const Instruction *make) {
    const L5Value *start = closure_start(translator, make->function);
    if (make->operands.count == 0) {
        emit(translator, CODE_MOVE);
        emit(translator, result_slot(translator, make));
        emit(translator, constant_operand(translator, l5_tagged(start, L5_TAG_CLOSURE)));
    } else {
        emit_object(translator, make, L5_TAG_CLOSURE, start, CLOSURE_CAPTURES);
    }
}

/* In the order of the callee's frame, and without the closure of an `apply`. */
static ValueList arguments_of(Translator *translator, const Instruction *call) {
    ValueList operands = call->operands;
    if (call->op == OP_APPLY) {
        return (ValueList){operands.items + 1, operands.count - 1, 0};
    }
    ValueList arguments = {ARENA_ARRAY(translator->scratch, Value *, operands.count),
                           operands.count, 0};
    for (uint32_t i = 0; i < operands.count; i++) {
        arguments.items[parameter_slot(call->function, i)] = operands.items[i];
    }
    return arguments;
}

static void emit_callee(Translator *translator, const Instruction *call) {
    if (call->op == OP_APPLY) {
        emit_operand(translator, call, 0);
    } else {
        emit_pointer(translator, routine_of(translator, call->function));
    }
}

static const Caller *new_caller(Translator *translator, const Instruction *call) {
    const Function *function = translator->function;
    Arena *arena = translator->image->arena;
    Caller *caller = ARENA_NEW(arena, Caller);
    caller->routine = routine_of(translator, function);
    if (ir_lists_call(function, call)) {
        caller->note =
            arena_printf(arena, "%s%s", site_text(translator, call->offset),
                         ir_caller_note(translator->scratch, translator->module, function));
    }
    return caller;
}

void translate_call(Translator *translator, const Instruction *call) {
    ValueList arguments = arguments_of(translator, call);
    emit(translator, call->op == OP_APPLY ? CODE_APPLY : CODE_CALL);
    emit_callee(translator, call);
    emit(translator, arguments.count);
    for (uint32_t i = 0; i < arguments.count; i++) {
        Code operand = operand_of(translator, arguments.items[i]);
        emit(translator, operand);
    }
    emit_pause(translator, call, new_caller(translator, call));
}

void translate_tail_call(Translator *translator, const Instruction *call) {
    const Function *caller = translator->function;
    if (call->op == OP_CALL && call->function->applies && call->function->offset == IN_LIBRARY &&
        caller->offset != IN_LIBRARY && caller->may_repeat) {
        emit(translator, CODE_HAND_OVER);
        emit_pointer(translator, routine_of(translator, caller));
    }
    ValueList arguments = arguments_of(translator, call);
    uint32_t *slots = ARENA_ARRAY(translator->scratch, uint32_t, arguments.count);
    for (uint32_t i = 0; i < arguments.count; i++) {
        slots[i] = i;
    }
    Moves moves = plan_moves(translator, slots, arguments, call->operands);
    emit(translator, call->op == OP_APPLY ? CODE_TAIL_APPLY : CODE_TAIL_CALL);
    emit_callee(translator, call);
    if (call->op == OP_APPLY) {
        emit(translator, arguments.count);
    }
    emit_moves(translator, moves);
}
