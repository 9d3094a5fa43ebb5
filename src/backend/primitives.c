/* C for primitives: the function that their table names, unless the facts allow something quicker.
 */
#include <string.h>

#include "backend/emitter.h"
#include "ir/passes/passes.h"

static CType c_type_of_letter(char letter) {
    return letter == 'd' ? C_DOUBLE : letter == 'i' ? C_WHOLE : letter == 'b' ? C_BOOL : C_VALUE;
}

static bool is_only(const Value *value, Kinds kinds) {
    return !(value->facts.kinds & ~kinds);
}

static bool are_all_whole(ValueList values) {
    for (uint32_t i = 0; i < values.count; i++) {
        if (c_type_of(values.items[i]) != C_WHOLE) {
            return false;
        }
    }
    return values.count > 0;
}

/* Applies a C function or operator to the operands, as the letters of `c_types` say. */
static const char *applied(Emitter *emitter, const Instruction *instruction, const char *function,
                           const char *c_types, const char *roots) {
    bool is_operator = function[0] < 'a' || function[0] > 'z';
    bool is_infix = is_operator && ir_arity(instruction) == 2;
    Buffer text = {.arena = emitter->arena};
    buffer_printf(&text, "%s(%s", is_infix ? "" : function, roots != NULL ? roots : "");
    const char *separator = roots != NULL ? ", " : "";
    for (uint32_t i = 0; i < ir_arity(instruction); i++) {
        buffer_puts(&text, separator);
        CType type = c_type_of_letter(c_types[i]);
        buffer_puts(&text, type == C_VALUE ? word_written(emitter, instruction, i)
                                           : operand_as(emitter, instruction, i, type));
        separator = is_infix ? TEXT(emitter, " %s ", function) : ", ";
    }
    if (instruction->primitive->traits & TRAIT_FAILS) {
        buffer_printf(&text, "%s%s", separator, site_of(emitter, instruction));
    }
    buffer_putc(&text, ')');
    return buffer_text(&text);
}

static const char *whole_arithmetic(Emitter *emitter, const Instruction *instruction) {
    static const char *const functions[PRIMITIVE_COUNT] = {
        [PRIMITIVE_ADD] = "+",
        [PRIMITIVE_SUBTRACT] = "-",
        [PRIMITIVE_MULTIPLY] = "*",
        [PRIMITIVE_QUOTIENT] = "l5_quotient_natural",
        [PRIMITIVE_REMAINDER] = "%",
        [PRIMITIVE_MODULO] = "l5_modulo_whole",
        [PRIMITIVE_MIN] = "l5_min_whole",
        [PRIMITIVE_MAX] = "l5_max_whole",
        [PRIMITIVE_ABS] = "l5_abs_whole",
        [PRIMITIVE_FLOOR] = "",
        [PRIMITIVE_CEILING] = "",
        [PRIMITIVE_ROUND] = "",
        [PRIMITIVE_TRUNCATE] = "",
    };
    PrimitiveId id = instruction->primitive->id;
    bool is_natural = (id == PRIMITIVE_MODULO || id == PRIMITIVE_REMAINDER) &&
                      ir_operand(instruction, 0)->facts.least >= 0 &&
                      are_all_whole(instruction->operands) &&
                      ir_operand(instruction, 1)->facts.least >= 0;
    const char *exact =
        applied(emitter, instruction, is_natural ? "l5_modulo_natural" : functions[id], "ii", NULL);
    bool may_round = id == PRIMITIVE_ADD || id == PRIMITIVE_SUBTRACT || id == PRIMITIVE_MULTIPLY;
    bool may_be_low = may_round && instruction->result->facts.least <= -0x1p53;
    bool may_be_high = may_round && instruction->result->facts.most >= 0x1p53;
    return !may_be_low && !may_be_high ? exact
                                       : TEXT(emitter, "l5_round_%s(%s)",
                                              !may_be_low    ? "high"
                                              : !may_be_high ? "low"
                                                             : "whole",
                                              exact);
}

static const char *quick_equality(Emitter *emitter, const Instruction *instruction) {
    const Value *a = ir_operand(instruction, 0);
    const Value *b = ir_operand(instruction, 1);
    Kinds by_identity =
        KIND_BOOLEAN | KIND_VOID | KIND_NIL | KIND_SYMBOL | KIND_FIELDLESS | KIND_CHAR;
    by_identity |= instruction->primitive->id == PRIMITIVE_EQ
                       ? KIND_PAIR | KIND_OBJECT | KIND_VECTOR | KIND_BOX | KIND_TABLE
                       : 0;
    if (is_only(a, by_identity) || is_only(b, by_identity)) {
        return applied(emitter, instruction, "==", "vv", NULL);
    }
    if (is_only(a, KIND_NUMBER) && is_only(b, KIND_NUMBER)) {
        return applied(emitter, instruction,
                       "==", are_all_whole(instruction->operands) ? "ii" : "dd", NULL);
    }
    if (is_only(a, KIND_STRING) && is_only(b, KIND_STRING)) {
        return applied(emitter, instruction, "l5_same_string", "vv", NULL);
    }
    return NULL;
}

/* Returns NULL if nothing is quicker than what the table says. */
static const char *quick_test(Emitter *emitter, const Instruction *instruction) {
    const Primitive *primitive = instruction->primitive;
    if (primitive->id == PRIMITIVE_EQ || primitive->id == PRIMITIVE_EQUAL) {
        return quick_equality(emitter, instruction);
    }
    if (primitive->id == PRIMITIVE_IS_TRUE && c_type_of(ir_operand(instruction, 0)) == C_BOOL) {
        return operand_as(emitter, instruction, 0, C_BOOL);
    }
    if (primitive->id == PRIMITIVE_IS_PAIR && is_only(ir_operand(instruction, 0), KINDS_LIST)) {
        return TEXT(emitter, "(%s != L5_NIL)", operand_as(emitter, instruction, 0, C_VALUE));
    }
    if (strcmp(primitive->c_types, "ddb") == 0 && are_all_whole(instruction->operands)) {
        return applied(emitter, instruction, primitive->function, "ii", NULL);
    }
    return NULL;
}

/* Prints an atom without the general printer, which a program may then do without. */
static bool emit_atom_printing(Emitter *emitter, Value *value) {
    static const struct {
        Kinds kind;
        const char *function;
        CType type;
    } printers[] = {
        {KIND_NUMBER, "l5_put_number", C_DOUBLE}, {KIND_BOOLEAN, "l5_put_boolean", C_BOOL},
        {KIND_STRING, "l5_put_string", C_VALUE},  {KIND_SYMBOL, "l5_put_symbol", C_VALUE},
        {KIND_CHAR, "l5_put_char", C_VALUE},
    };
    for (size_t i = 0; i < COUNT_OF(printers); i++) {
        if (is_only(value, printers[i].kind)) {
            emit_line(emitter, "%s(%s);", printers[i].function,
                      value_as(emitter, value, printers[i].type));
            return true;
        }
    }
    return false;
}

void emit_print_result(Emitter *emitter, const Instruction *instruction) {
    Value *value = ir_operand(instruction, 0);
    if (is_only(value, KIND_VOID)) {
        return;
    }
    if (instruction->index == 1 && !is_only(value, KIND_NUMBER)) {
        emit_line(emitter, "l5_print_as_racket(%s);", value_as(emitter, value, C_VALUE));
        return;
    }
    if (is_only(value, KIND_STRING)) {
        emit_line(emitter, "l5_put_quoted(%s);", value_as(emitter, value, C_VALUE));
    } else if (is_only(value, KIND_CHAR) || !emit_atom_printing(emitter, value)) {
        emit_line(emitter, "l5_print_result(%s);", value_as(emitter, value, C_VALUE));
        return;
    }
    emit_line(emitter, "l5_newline();");
}

static void emit_from_table(Emitter *emitter, const Instruction *instruction) {
    const Primitive *primitive = instruction->primitive;
    const char *roots = may_collect(instruction) ? save_roots(emitter, instruction) : NULL;
    const char *text =
        applied(emitter, instruction, primitive->function, primitive->c_types, roots);
    char result = primitive->c_types[ir_arity(instruction)];
    if (result == '-' || result == '!') {
        emit_line(emitter, "%s;", text);
        text = "L5_UNSET";
    }
    if (instruction->result != NULL || (result != '-' && result != '!')) {
        emit_result(emitter, instruction,
                    result == 'v' ? word_read(emitter, instruction, text)
                                  : (CExpression){text, c_type_of_letter(result)});
    }
    reload_roots(emitter, instruction);
}

void emit_primitive(Emitter *emitter, const Instruction *instruction) {
    const Primitive *primitive = instruction->primitive;
    if (primitive->id == PRIMITIVE_FOREIGN) {
        declare_foreign(emitter, primitive);
        emit_from_table(emitter, instruction);
        return;
    }
    const char *test = quick_test(emitter, instruction);
    if (test != NULL) {
        emit_result(emitter, instruction, (CExpression){test, C_BOOL});
    } else if (primitive->c_types[ir_arity(instruction)] == 'd' && instruction->result != NULL &&
               c_type_of(instruction->result) == C_WHOLE) {
        emit_result(emitter, instruction,
                    (CExpression){whole_arithmetic(emitter, instruction), C_WHOLE});
    } else if ((primitive->id == PRIMITIVE_CAR || primitive->id == PRIMITIVE_CDR) &&
               ir_operand(instruction, 0)->facts.kinds == KIND_PAIR) {
        emit_result(
            emitter, instruction,
            word_read(emitter, instruction,
                      TEXT(emitter, "l5_pair(%s)[%d]", operand_as(emitter, instruction, 0, C_VALUE),
                           primitive->id == PRIMITIVE_CDR)));
    } else if (primitive->id == PRIMITIVE_VECTOR_REF || primitive->id == PRIMITIVE_VECTOR_SET) {
        emit_vector_access(emitter, instruction);
    } else if (makes_short_vector(instruction)) {
        emit_short_vector(emitter, instruction);
    } else if (primitive->id == PRIMITIVE_MAKE_VECTOR &&
               has_small_items(emitter, instruction->result)) {
        emit_vector_of_small_items(emitter, instruction);
    } else if (primitive->id != PRIMITIVE_DISPLAY ||
               !emit_atom_printing(emitter, ir_operand(instruction, 0))) {
        emit_from_table(emitter, instruction);
    }
}
