/* C for a function. It takes the stack of roots only if it may collect. */
#include "backend/c_text.h"
#include "backend/emitter.h"

const char *function_name(Emitter *emitter, const Function *function) {
    return c_identifier(emitter->arena, function->name, "f", function->id);
}

/* Where a run of tail calls passes through unknown closures, all its results stay boxed, since a
 * conversion after a call would keep the C compiler from making it a jump. */
CType c_result_type(const Function *function) {
    bool is_unknown = function->closure_references > 0 && function->kin == NULL;
    return function->ends_unknown || (is_unknown && function->bounces)
               ? C_VALUE
               : c_type_returned(function->result, function->bounces);
}

static const char *signature(Emitter *emitter, const Function *function) {
    TextList parameters = {0};
    if (function->collects) {
        VECTOR_PUSH(emitter->arena, &parameters, "L5Value *roots");
    }
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        VECTOR_PUSH(emitter->arena, &parameters,
                    declaration_of(emitter, function->parameters.items[i]));
    }
    return TEXT(emitter, "%s %s(%s)", c_type_name(c_result_type(function)),
                function_name(emitter, function),
                parameters.count == 0 ? "void" : comma_separated(emitter, parameters));
}

static void emit_resident_roots(Emitter *emitter, ValueList resident) {
    for (uint32_t i = 0; i < resident.count; i++) {
        const char *slot = TEXT(emitter, "roots[%u]", i);
        if (is_named(emitter, resident.items[i])) {
            emit_line(emitter, "%s = %s;", slot, value_as(emitter, resident.items[i], C_VALUE));
        }
        name_value(emitter, resident.items[i], slot);
    }
}

void emit_function(Emitter *emitter, const Function *function, Specifiers specifiers) {
    emitter->function = function;
    emitter->offset = function->offset;
    emitter->local_count = 0;
    emitter->has_returned = false;
    /* The definition repeats the attributes, or those of a pragma would take their place. */
    const char *heading = TEXT(emitter, "%s %s", specifiers.function, signature(emitter, function));
    buffer_printf(&emitter->sections[SECTION_PROTOTYPES], "%s;\n", heading);
    buffer_putc(&emitter->sections[SECTION_FUNCTIONS], '\n');
    emit_line(emitter, "%s {", heading);
    emitter->depth++;
    if (emitter->has_line_directives) {
        name_for_debugger(emitter, function);
        emit_line(emitter, "L5Call call = {l5_calls, NULL};");
    }
    emit_resident_roots(emitter, function->resident);
    emit_list(emitter, function->body);
    if (!emitter->has_returned) {
        emit_line(emitter, "return 0; /* never reached */");
    }
    close_brace(emitter);
    if (function->closure_references > 0) {
        emit_closure_entry(emitter, function, specifiers.entry);
    }
}
