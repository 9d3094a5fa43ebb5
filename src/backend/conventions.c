/* Calling conventions. A closure that the runtime may see takes and gives boxed values. Any other
 * shares with its kin the narrowest C types that serve them all. */
#include "backend/emitter.h"

/* With a call pending, the result is a zero, which passes for a number or a value. */
CType c_type_returned(const Value *result, bool may_be_pending) {
    return may_be_pending && c_type_of(result) == C_BOOL ? C_VALUE : c_type_of(result);
}

Convention function_convention(Emitter *emitter, const Function *function) {
    uint32_t count = function->parameters.count;
    CType *operands = ARENA_ARRAY(emitter->arena, CType, count);
    for (uint32_t i = 0; i < count; i++) {
        operands[i] = c_type_of(function->parameters.items[i]);
    }
    return (Convention){function->collects, c_result_type(function), count, operands};
}

Convention closure_convention(Emitter *emitter, const Callees *callees, uint32_t arity) {
    CType *operands = ARENA_ARRAY(emitter->arena, CType, 1 + arity);
    operands[0] = C_VALUE;
    for (uint32_t i = 0; i < arity; i++) {
        operands[1 + i] = callees != NULL ? c_type_of(callees->operands.items[i]) : C_VALUE;
    }
    if (callees == NULL) {
        return (Convention){true, C_VALUE, 1 + arity, operands};
    }
    return (Convention){callees->collects, c_type_returned(callees->result, callees->bounces),
                        1 + arity, operands};
}

const char *convention_name(Emitter *emitter, Convention convention) {
    static const char letters[] = {
        [C_VALUE] = 'v', [C_DOUBLE] = 'd', [C_WHOLE] = 'i', [C_BOOL] = 'b'};
    Buffer name = {.arena = emitter->arena};
    buffer_puts(&name, convention.takes_roots ? "R" : "");
    for (uint32_t i = 1; i < convention.count; i++) {
        buffer_putc(&name, letters[convention.operands[i]]);
    }
    buffer_printf(&name, "To%c", letters[convention.result]);
    return buffer_text(&name);
}

const char *closure_parameters(Emitter *emitter, Convention convention) {
    Buffer text = {.arena = emitter->arena};
    buffer_printf(&text, "%sL5Value self", convention.takes_roots ? "L5Value *roots, " : "");
    for (uint32_t i = 1; i < convention.count; i++) {
        buffer_printf(&text, ", %s operand%u", c_type_name(convention.operands[i]), i - 1);
    }
    return buffer_text(&text);
}

const char *code_type(Emitter *emitter, Convention convention) {
    const char *name = TEXT(emitter, "Code%s", convention_name(emitter, convention));
    if (name_is_new(&emitter->conventions, name)) {
        buffer_printf(&emitter->sections[SECTION_PROTOTYPES], "typedef %s (*%s)(%s);\n",
                      c_type_name(convention.result), name,
                      closure_parameters(emitter, convention));
    }
    return name;
}
