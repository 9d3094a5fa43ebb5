/* Checks of the heap. One serves all the allocations that follow it with no branch or collection
 * between, so those are plain stores. */
#include "ir/passes/passes.h"

enum {
    MOST_MERGED_WORDS = 256,
    LONGEST_SHORT_VECTOR = 8,
    LARGEST_OBJECT = 1 << 17, /* L5_LARGEST_YOUNG, in words */
};

bool makes_short_vector(const Instruction *instruction) {
    if (!ir_is_primitive(instruction, PRIMITIVE_MAKE_VECTOR) || instruction->result == NULL) {
        return false;
    }
    const Value *size = ir_operand(instruction, 0);
    return size->kind == VALUE_NUMBER && size->facts.is_whole && size->number >= 0 &&
           size->number <= LONGEST_SHORT_VECTOR;
}

uint32_t words_allocated(const Instruction *instruction) {
    uint32_t count = instruction->operands.count;
    switch (instruction->op) {
    case OP_PAIR:
        return 2;
    case OP_VARIANT:
    case OP_CELL:
        return !instruction->is_bare ? 1 + count : count == 1 ? 0 : count;
    case OP_CLOSURE:
        return count == 0 ? 0 : 2 + count;
    default:
        return makes_short_vector(instruction) ? 1 + (uint32_t)ir_operand(instruction, 0)->number
                                               : 0;
    }
}

static void reserve_in_list(Builder *builder, Instruction **link, bool merge) {
    Instruction *reserve = NULL;
    for (Instruction *at = *link; at != NULL; link = &at->next, at = at->next) {
        uint32_t words = words_allocated(at);
        if (words > LARGEST_OBJECT) {
            arena_exhausted(builder->module->arena);
        }
        if (words > 0) {
            if (reserve == NULL || !merge || reserve->index + words > MOST_MERGED_WORDS) {
                builder->link = link;
                builder->offset = at->offset;
                reserve = build(builder, OP_RESERVE, NO_OPERANDS);
            }
            reserve->index += words;
        } else if (at->body != NULL || at->op == OP_LOOP || may_collect(at)) {
            reserve = NULL;
            reserve_in_list(builder, &at->body, merge);
        }
    }
}

void reserve_heap(Module *module, Function *function, bool merge) {
    if (function->collects) {
        Builder builder = build_at_start(module, function);
        reserve_in_list(&builder, &function->body, merge);
    }
}
