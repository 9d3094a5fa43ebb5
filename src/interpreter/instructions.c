/* Lists of instructions as code. */
#include "interpreter/translator.h"

void emit_primitive_code(Translator *translator, const Instruction *instruction) {
    emit(translator, CODE_PRIMITIVE + instruction->primitive->id);
    for (uint32_t i = 0; i < ir_arity(instruction); i++) {
        emit_operand(translator, instruction, i);
    }
    if (instruction->primitive->traits & TRAIT_FAILS) {
        emit_site(translator, instruction);
    }
}

static void emit_operands(Translator *translator, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        emit_operand(translator, instruction, i);
    }
}

void emit_object(Translator *translator, const Instruction *make, unsigned tag,
                 const L5Value *start, uint32_t count) {
    emit(translator, CODE_OBJECT);
    emit(translator, tag);
    emit(translator, count + make->operands.count);
    for (uint32_t i = 0; i < count; i++) {
        emit(translator, constant_operand(translator, start[i]));
    }
    emit_operands(translator, make);
    emit_pause(translator, make, NULL);
}

/* Returns the place of the distance. */
static uint32_t emit_jump(Translator *translator, Moves moves) {
    emit(translator, CODE_JUMP);
    emit_moves(translator, moves);
    emit(translator, 0);
    return translator->code.count - 1;
}

static void emit_move(Translator *translator, uint32_t slot, Code operand) {
    emit(translator, CODE_MOVE);
    emit(translator, slot);
    emit(translator, operand);
}

static void translate_boolean(Translator *translator, const Instruction *test) {
    Value *const *booleans = translator->module->booleans;
    uint32_t failed = emit_test(translator, test, false);
    uint32_t slot = result_slot(translator, test);
    Code move[] = {slot, operand_of(translator, booleans[true])};
    uint32_t done = emit_jump(translator, (Moves){move, 1});
    land(translator, failed);
    emit_move(translator, slot, operand_of(translator, booleans[false]));
    land(translator, done);
}

static void translate_block(Translator *translator, const Instruction *block) {
    PlaceList jumps = {0};
    choose_slots(translator, block->label->parameters, block->saved);
    table_set_pointer(translator->jumps, block->label->id, &jumps);
    translate_list(translator, block->body);
    for (uint32_t i = 0; i < jumps.count; i++) {
        land(translator, jumps.items[i]);
    }
}

static void note_jump(Translator *translator, const Label *label, uint32_t place) {
    PlaceList *jumps = table_pointer(translator->jumps, label->id);
    VECTOR_PUSH(translator->scratch, jumps, place);
}

static void translate_jump(Translator *translator, const Instruction *jump) {
    uint32_t *slots = ARENA_ARRAY(translator->scratch, uint32_t, jump->operands.count);
    for (uint32_t i = 0; i < jump->operands.count; i++) {
        slots[i] = slot_of(translator, jump->label->parameters.items[i]);
    }
    Moves moves = plan_moves(translator, slots, jump->operands, jump->saved);
    note_jump(translator, jump->label, emit_jump(translator, moves));
}

/* `test` is what computes the operand, if nothing else needs that; otherwise NULL. */
static void translate_if(Translator *translator, const Instruction *branch,
                         const Instruction *test) {
    const Instruction *body = branch->body;
    bool only_jumps = body->op == OP_JUMP && body->operands.count == 0;
    bool outcome = branch->is_negated != only_jumps;
    uint32_t place = test != NULL
                         ? emit_test(translator, test, outcome)
                         : emit_is_same(translator, ir_operand(branch, 0), L5_FALSE, !outcome);
    if (only_jumps) {
        note_jump(translator, body->label, place);
    } else {
        translate_list(translator, body);
        land(translator, place);
    }
}

static bool only_feeds_a_branch(const Instruction *test) {
    const Instruction *branch = test->next;
    bool does = branch->op == OP_IF && ir_operand(branch, 0) == test->result;
    for (uint32_t i = 0; does && i < branch->saved.count; i++) {
        does = branch->saved.items[i] != test->result;
    }
    return does;
}

static void translate_primitive(Translator *translator, const Instruction *instruction) {
    emit_primitive_code(translator, instruction);
    if (instruction->primitive->traits & TRAIT_COLLECTS) {
        emit_pause(translator, instruction, NULL);
    } else {
        emit(translator, result_slot(translator, instruction));
    }
}

static void emit_ready_check(Translator *translator, const Instruction *use, const Name *name) {
    emit(translator, CODE_CHECK_READY);
    emit_operand(translator, use, 0);
    emit_pointer(translator, kept_text(translator, name->text));
    emit_site(translator, use);
}

static void translate_print_result(Translator *translator, const Instruction *print) {
    bool is_kept = translator->image->result != NULL && print->index == 0;
    emit(translator, is_kept ? CODE_SET : CODE_PRINT_RESULT);
    emit(translator, is_kept ? code_of_pointer(translator->image->result) : print->index);
    emit_operands(translator, print);
}

/* Once is enough. Callees come first, so for a foreign call that is at its definition. */
static void refuse(Translator *translator, const Instruction *instruction, const char *what) {
    if (translator->diagnostics->error_count == 0) {
        diag_error(translator->diagnostics,
                   span_at(instruction->offset == IN_LIBRARY ? 0 : instruction->offset),
                   "the interpreter cannot make %s; use --run or --exe", what);
    }
}

static void translate_instruction(Translator *translator, const Instruction *instruction) {
    switch (instruction->op) {
    case OP_PRIMITIVE:
        if (instruction->primitive->id == PRIMITIVE_FOREIGN) {
            refuse(translator, instruction, "a foreign call");
        } else {
            translate_primitive(translator, instruction);
        }
        break;
    case OP_PAIR:
        emit(translator, CODE_PAIR);
        emit_operands(translator, instruction);
        emit_pause(translator, instruction, NULL);
        break;
    case OP_VARIANT:
    case OP_CELL: {
        L5Value header = instruction->op == OP_CELL
                             ? L5_HEADER(L5_VECTOR, 1)
                             : L5_HEADER(L5_VARIANT, instruction->variant->id);
        emit_object(translator, instruction, L5_TAG_OBJECT, &header, 1);
        break;
    }
    case OP_CLOSURE:
        translate_closure(translator, instruction);
        break;
    case OP_FIELD:
    case OP_LOAD:
        emit(translator, CODE_LOAD);
        emit(translator, 1 + instruction->index);
        emit_operands(translator, instruction);
        emit(translator, result_slot(translator, instruction));
        break;
    case OP_STORE:
        emit(translator, CODE_STORE);
        emit(translator, 1 + instruction->index);
        emit_operands(translator, instruction);
        break;
    case OP_RETAG:
        emit(translator, CODE_RETAG);
        emit_operands(translator, instruction);
        emit(translator, L5_HEADER(L5_VARIANT, instruction->variant->id));
        break;
    case OP_GET:
        if (translator->image->result != NULL) { /* in a REPL, any definition may have failed */
            emit_ready_check(translator, instruction, ir_operand(instruction, 0)->name);
        }
        emit_move(translator, result_slot(translator, instruction),
                  operand_of(translator, ir_operand(instruction, 0)));
        break;
    case OP_FILL:
    case OP_SET:
    case OP_RETURN:
        emit(translator, instruction->op == OP_FILL  ? CODE_FILL
                         : instruction->op == OP_SET ? CODE_SET
                                                     : CODE_RETURN);
        emit_operands(translator, instruction);
        break;
    case OP_CHECK_READY:
        emit_ready_check(translator, instruction, instruction->name);
        break;
    case OP_CHECK_VARIANT:
        translate_variant_check(translator, instruction);
        break;
    case OP_CHECK:
        translate_check(translator, instruction);
        break;
    case OP_NARROW:
        break;
    case OP_PRINT_RESULT:
        translate_print_result(translator, instruction);
        break;
    case OP_CALL:
    case OP_APPLY:
        translate_call(translator, instruction);
        break;
    case OP_BLOCK:
        translate_block(translator, instruction);
        break;
    case OP_IF:
        translate_if(translator, instruction, NULL);
        break;
    case OP_JUMP:
        translate_jump(translator, instruction);
        break;
    default: /* The rest are made only by passes that do not run here. */
        refuse(translator, instruction, "this operation");
    }
}

void translate_list(Translator *translator, const Instruction *instruction) {
    for (; instruction != NULL; instruction = instruction->next) {
        if (ir_is_tail_call(instruction)) {
            translate_tail_call(translator, instruction);
            return;
        }
        if (!is_test(instruction)) {
            translate_instruction(translator, instruction);
        } else if (only_feeds_a_branch(instruction)) {
            translate_if(translator, instruction->next, instruction);
            instruction = instruction->next;
        } else {
            translate_boolean(translator, instruction);
        }
    }
}
