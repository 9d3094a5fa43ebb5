/* C for the instructions that make, test, read and change objects. */
#include "backend/c_text.h"
#include "backend/emitter.h"

static const char *boxed(Emitter *emitter, const Instruction *instruction, uint32_t index) {
    return operand_as(emitter, instruction, index, C_VALUE);
}

static void emit_value(Emitter *emitter, const Instruction *instruction, const char *text) {
    emit_result(emitter, instruction, word_read(emitter, instruction, text));
}

static const char *variant_header(Emitter *emitter, const Variant *variant) {
    return TEXT(emitter, "L5_HEADER(L5_VARIANT, %s)", variant_name(emitter, variant));
}

static void emit_word(Emitter *emitter, const Instruction *make, const char *words_of,
                      uint32_t word, const char *text) {
    emit_line(emitter, "%s(%s)[%u] = %s;", words_of, value_as(emitter, make->result, C_VALUE), word,
              text);
}

static void emit_new_object(Emitter *emitter, const Instruction *make, const char *header) {
    emit_value(emitter, make,
               TEXT(emitter, "l5_new(%s, %u, L5_TAG_OBJECT)", header, make->operands.count));
    for (uint32_t i = 0; i < make->operands.count; i++) {
        emit_word(emitter, make, "l5_object",
                  make->op == OP_VARIANT ? field_word(emitter, make->variant, i) : 1 + i,
                  word_written(emitter, make, i));
    }
}

static void emit_new_pair(Emitter *emitter, const Instruction *make) {
    emit_value(emitter, make,
               TEXT(emitter, "l5_cons(%s, %s)", word_written(emitter, make, 0),
                    word_written(emitter, make, 1)));
}

static void emit_new_variant(Emitter *emitter, const Instruction *make) {
    if (!make->is_bare) {
        emit_new_object(emitter, make, variant_header(emitter, make->variant));
    } else if (make->operands.count == 2) {
        emit_new_pair(emitter, make);
    } else {
        emit_value(emitter, make, word_written(emitter, make, 0));
    }
}

static void emit_new_closure(Emitter *emitter, const Instruction *make) {
    const char *name = function_name(emitter, make->function);
    if (make->operands.count == 0) {
        emit_value(emitter, make, TEXT(emitter, "l5_tagged(&%s_closure, L5_TAG_CLOSURE)", name));
        return;
    }
    emit_value(emitter, make,
               TEXT(emitter, "l5_new_closure((L5Code)%s_entry, %s)", name,
                    closure_size(emitter, make->function)));
    for (uint32_t i = 0; i < make->operands.count; i++) {
        emit_word(emitter, make, "l5_closure", capture_word(make->function, i),
                  word_for(emitter, make->function->parameters.items[i], ir_operand(make, i)));
    }
}

/* The other variants of the type say how little needs to be looked at. */
static const char *variant_test(Emitter *emitter, const Instruction *instruction) {
    const Variant *variant = instruction->variant;
    const char *value = boxed(emitter, instruction, 0);
    if (variant->fields.count == 0) {
        return TEXT(emitter, "(%s == L5_FIELDLESS(%s))", value, variant_name(emitter, variant));
    }
    uint32_t count = variant->owner->variants.count;
    if (!ir_reads_header(emitter->module, instruction)) {
        if (count == 2) {
            Variant *const *both = variant->owner->variants.items;
            return TEXT(emitter, "(%s != L5_FIELDLESS(%s))", value,
                        variant_name(emitter, both[both[0] == variant]));
        }
        return count == 1 ? "true" : TEXT(emitter, "l5_has_fields(%s)", value);
    }
    const char *header_test =
        TEXT(emitter, "l5_object(%s)[0] == %s", value, variant_header(emitter, variant));
    if (emitter->module->program->language->is_untyped || instruction->meets_other_types) {
        return TEXT(emitter, "(l5_has_tag(%s, L5_TAG_OBJECT) && %s)", value, header_test);
    }
    if (ir_variants_with_fields(variant->owner) == count) {
        return TEXT(emitter, "(%s)", header_test);
    }
    return TEXT(emitter, "(l5_has_fields(%s) && %s)", value, header_test);
}

static void emit_variant_check(Emitter *emitter, const Instruction *check) {
    const char *field = check->variant->fields.items[check->index].word.name->text;
    emit_line(emitter, "if (!%s) { l5_fail_variant(%s, %s, %s, %s); }",
              variant_test(emitter, check), boxed(emitter, check, 0),
              variant_name(emitter, check->variant), c_string(emitter->arena, field),
              site_of(emitter, check));
}

static const char *slot(Emitter *emitter, const Instruction *instruction) {
    const char *object = boxed(emitter, instruction, 0);
    if (!instruction->is_bare) {
        return TEXT(emitter, "l5_object(%s)[%u]", object,
                    instruction->op == OP_FIELD
                        ? field_word(emitter, instruction->variant, instruction->index)
                        : 1 + instruction->index);
    }
    return instruction->variant->fields.count == 1
               ? object
               : TEXT(emitter, "l5_pair(%s)[%u]", object, instruction->index);
}

void emit_object_instruction(Emitter *emitter, const Instruction *instruction) {
    switch (instruction->op) {
    case OP_PAIR:
        emit_new_pair(emitter, instruction);
        break;
    case OP_VARIANT:
        emit_new_variant(emitter, instruction);
        break;
    case OP_CELL:
        emit_new_object(emitter, instruction, "L5_HEADER(L5_VECTOR, 1)");
        break;
    case OP_CLOSURE:
        emit_new_closure(emitter, instruction);
        break;
    case OP_IS_VARIANT:
        emit_result(emitter, instruction,
                    (CExpression){variant_test(emitter, instruction), C_BOOL});
        break;
    case OP_CHECK_VARIANT:
        emit_variant_check(emitter, instruction);
        break;
    case OP_RETAG:
        emit_line(emitter, "l5_object(%s)[0] = %s;", boxed(emitter, instruction, 0),
                  variant_header(emitter, instruction->variant));
        break;
    case OP_FILL:
        emit_line(emitter, "l5_fill(%s, %s, %s);", boxed(emitter, instruction, 0),
                  operand_as(emitter, instruction, 1, C_WHOLE),
                  word_written(emitter, instruction, 2));
        break;
    case OP_STORE:
        emit_store(emitter, slot(emitter, instruction), instruction);
        break;
    default:
        emit_value(emitter, instruction, slot(emitter, instruction));
    }
}

void emit_store(Emitter *emitter, const char *place, const Instruction *store) {
    const Value *value = ir_operand(store, ir_arity(store) - 1);
    bool needs_barrier =
        value->facts.kinds & emitter->module->kinds_in_heap && !ir_is_constant(value);
    emit_line(emitter, needs_barrier ? "l5_store(&%s, %s);" : "%s = %s;", place,
              word_written(emitter, store, ir_arity(store) - 1));
}
