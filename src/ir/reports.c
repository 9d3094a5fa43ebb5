#include "ir/reports.h"

#include <string.h>

const char *ir_site_text(Arena *arena, const Module *module, uint32_t offset, bool counts_bytes) {
    if (offset == IN_LIBRARY) {
        return NULL;
    }
    Source *source = source_at(module->program->source, offset);
    Position position = source_position(source, offset);
    return arena_printf(arena, "%s:%u:%u", source->path, position.line,
                        counts_bytes ? position.byte_column : position.column);
}

bool ir_lists_call(const Function *caller, const Instruction *call) {
    return caller->offset != IN_LIBRARY && call->offset != IN_LIBRARY &&
           !(call->op == OP_CALL && call->function->is_piece);
}

/* A piece of the top level shares its name. */
const char *ir_caller_note(Arena *arena, const Module *module, const Function *caller) {
    return caller->name == module->main->name
               ? ": note: called from the top level"
               : arena_printf(arena, ": note: called from '%s'", caller->name);
}

Signature ir_signature(const Function *function) {
    const char *name = strcmp(function->name, "lambda") != 0 ? function->name : NULL;
    uint32_t count = function->parameters.count - function->capture_count;
    return function->takes_list ? (Signature){name, function->least, function->most}
                                : (Signature){name, count, count};
}
