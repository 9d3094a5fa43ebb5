/* C that lets a program name the procedure whose recursion has no end: see runtime/recursion.h. */
#include "backend/c_text.h"
#include "backend/emitter.h"

enum {
    LONGEST_FOLLOWED = 32
};

uint32_t procedure_number(Emitter *emitter, const Function *function) {
    if (table_get(emitter->procedure_numbers, function->id) == 0) {
        const Function *named = function->client != NULL ? function->client : function;
        VECTOR_PUSH(emitter->arena, &emitter->procedures,
                    TEXT(emitter, "{%s, %s, 0}", c_string(emitter->arena, named->name),
                         site_at(emitter, named->offset)));
        table_set(emitter->procedure_numbers, function->id, emitter->procedures.count);
    }
    return (uint32_t)table_get(emitter->procedure_numbers, function->id) - 1;
}

void declare_procedures(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    buffer_puts(out, "static L5Procedure procedures[] = {\n");
    for (uint32_t i = 0; i < emitter->procedures.count; i++) {
        buffer_printf(out, "    %s,\n", emitter->procedures.items[i]);
    }
    buffer_puts(out, "    {NULL, NULL, 0},\n};\n");
}

static bool is_sum_or_product_of(const Instruction *instruction, const Value *value) {
    return (ir_is_primitive(instruction, PRIMITIVE_ADD) ||
            ir_is_primitive(instruction, PRIMITIVE_SUBTRACT) ||
            ir_is_primitive(instruction, PRIMITIVE_MULTIPLY)) &&
           (ir_operand(instruction, 0) == value || ir_operand(instruction, 1) == value);
}

/* Whether the C compiler is sure to find the result needed, since the caller's own depends on it.
 */
static bool is_part_of_the_answer(const Instruction *call) {
    const Value *value = call->result;
    const Instruction *at = call->next;
    for (int i = 0; i < LONGEST_FOLLOWED && at->next != NULL && at->body == NULL; i++) {
        value = is_sum_or_product_of(at, value) ? at->result : value;
        at = at->next;
    }
    return value != NULL && at->op == OP_RETURN && ir_operand(at, 0) == value;
}

void emit_mark(Emitter *emitter, const Instruction *call, bool has_result) {
    uint32_t number = procedure_number(emitter, emitter->function);
    CType type = has_result && is_part_of_the_answer(call) ? c_type_of(call->result) : C_VALUE;
    if (type == C_WHOLE || type == C_DOUBLE) {
        emit_line(emitter, "L5_RETURNED_%s(%u, %s);", type == C_WHOLE ? "WHOLE" : "DOUBLE", number,
                  value_as(emitter, call->result, type));
    } else {
        emit_line(emitter, "L5_CAME_BACK(%u);", number);
    }
}
