/* Values as C expressions of whichever type is wanted. */
#include "backend/c_text.h"
#include "backend/emitter.h"
#include "ir/reports.h"

CType c_type_of(const Value *value) {
    if (value->facts.kinds == KIND_NUMBER) {
        return value->facts.is_whole ? C_WHOLE : C_DOUBLE;
    }
    return value->facts.kinds == KIND_BOOLEAN ? C_BOOL : C_VALUE;
}

const char *c_type_name(CType type) {
    static const char *const names[] = {
        [C_VALUE] = "L5Value", [C_DOUBLE] = "double", [C_WHOLE] = "int64_t", [C_BOOL] = "bool"};
    return names[type];
}

const char *converted(Emitter *emitter, CExpression expression, CType wanted) {
    if (expression.type == wanted) {
        return expression.text;
    }
    if (wanted == C_WHOLE) {
        return TEXT(emitter, "l5_whole(%s)", converted(emitter, expression, C_DOUBLE));
    }
    if (wanted == C_DOUBLE && expression.type == C_WHOLE) {
        return TEXT(emitter, "(double)%s", expression.text);
    }
    if (wanted != C_VALUE) {
        return TEXT(emitter, "%s(%s)", wanted == C_DOUBLE ? "l5_number" : "l5_boolean",
                    converted(emitter, expression, C_VALUE));
    }
    if (expression.type == C_BOOL) {
        return TEXT(emitter, "l5_box_boolean(%s)", expression.text);
    }
    return TEXT(emitter, "l5_box_number(%s)", converted(emitter, expression, C_DOUBLE));
}

void name_value(Emitter *emitter, Value *value, const char *text) {
    table_set_pointer(emitter->texts, value->id, text);
}

bool is_named(const Emitter *emitter, const Value *value) {
    return table_pointer(emitter->texts, value->id) != NULL;
}

static CExpression number_expression(Emitter *emitter, const Value *value, CType wanted) {
    if (wanted == C_WHOLE && value->facts.is_whole) {
        return (CExpression){
            TEXT(emitter, value->number < 0 ? "(%lld)" : "%lld", (long long)value->number),
            C_WHOLE};
    }
    return (CExpression){c_double(emitter->arena, value->number), C_DOUBLE};
}

static CExpression expression_of(Emitter *emitter, Value *value, CType wanted) {
    switch (value->kind) {
    case VALUE_NUMBER:
        return number_expression(emitter, value, wanted);
    case VALUE_BOOLEAN:
        return wanted == C_BOOL ? (CExpression){value->boolean ? "true" : "false", C_BOOL}
                                : (CExpression){value->boolean ? "L5_TRUE" : "L5_FALSE", C_VALUE};
    case VALUE_NIL:
        return (CExpression){"L5_NIL", C_VALUE};
    case VALUE_VOID:
        return (CExpression){"L5_VOID", C_VALUE};
    case VALUE_UNSET:
        return (CExpression){"L5_UNSET", C_VALUE};
    case VALUE_FIELDLESS:
        return (CExpression){
            TEXT(emitter, "L5_FIELDLESS(%s)", variant_name(emitter, value->variant)), C_VALUE};
    default:
        if (value->kind == VALUE_QUOTED && !is_named(emitter, value)) {
            name_value(emitter, value, declare_quoted(emitter, value->datum));
        }
        return (CExpression){table_pointer(emitter->texts, value->id), c_type_of(value)};
    }
}

const char *value_as(Emitter *emitter, Value *value, CType wanted) {
    return converted(emitter, expression_of(emitter, value, wanted), wanted);
}

const char *operand_as(Emitter *emitter, const Instruction *instruction, uint32_t index,
                       CType wanted) {
    return value_as(emitter, ir_operand(instruction, index), wanted);
}

const char *declaration_of(Emitter *emitter, Value *variable) {
    if (is_named(emitter, variable)) {
        return value_as(emitter, variable, C_VALUE);
    }
    const char *name =
        c_identifier(emitter->arena, variable->name != NULL ? variable->name->text : "t", "",
                     ++emitter->local_count);
    name_value(emitter, variable, name);
    return TEXT(emitter, "%s %s", c_type_name(c_type_of(variable)), name);
}

const char *site_at(Emitter *emitter, uint32_t offset) {
    const char *text = ir_site_text(emitter->arena, emitter->module, offset, emitter->counts_bytes);
    return text == NULL ? "NULL" : c_string(emitter->arena, text);
}

const char *site_of(Emitter *emitter, const Instruction *instruction) {
    if (!instruction->has_site) {
        return site_at(emitter, instruction->offset);
    }
    Value *site = VECTOR_LAST(&instruction->operands);
    if (site->kind == VALUE_NUMBER) {
        return site_at(emitter, emitter->module->sites.items[(size_t)site->number]);
    }
    emitter->needs_sites = true;
    return TEXT(emitter, "sites[%s]", value_as(emitter, site, C_WHOLE));
}

const char *comma_separated(Emitter *emitter, TextList texts) {
    Buffer list = {.arena = emitter->arena};
    for (uint32_t i = 0; i < texts.count; i++) {
        buffer_puts(&list, i > 0 ? ", " : "");
        buffer_puts(&list, texts.items[i]);
    }
    return buffer_text(&list);
}
