/* What -g adds to the C, besides #line: the chain of callers of runtime/callers.h, and names by
 * which a debugger finds procedures. */
#include <string.h>

#include "backend/c_text.h"
#include "backend/emitter.h"
#include "ir/reports.h"

static bool is_listed(const Emitter *emitter, const Instruction *call) {
    return emitter->has_line_directives && ir_lists_call(emitter->function, call);
}

void enter_call(Emitter *emitter, const Instruction *call) {
    if (is_listed(emitter, call)) {
        const char *note = ir_caller_note(emitter->arena, emitter->module, emitter->function);
        emit_line(emitter, "L5_CALLING(call, %s %s);", site_at(emitter, call->offset),
                  c_string(emitter->arena, note));
    }
}

void leave_call(Emitter *emitter, const Instruction *call) {
    if (is_listed(emitter, call)) {
        emit_line(emitter, "l5_calls = call.outer;");
    }
}

/* The name alone could clash with the C library's, or another procedure's. So it is mangled as the
 * C++ name f7::name, which gdb matches with or without its scope. */
void name_for_debugger(Emitter *emitter, const Function *function) {
    const char *name = function->name;
    if (function->offset != IN_LIBRARY && !function->is_piece && strpbrk(name, "\"\\@") == NULL) {
        const char *scope = TEXT(emitter, "f%u", function->id);
        const char *symbol =
            TEXT(emitter, "_ZN%zu%s%zu%sEv", strlen(scope), scope, strlen(name), name);
        buffer_printf(&emitter->sections[SECTION_STUBS], "L5_ALSO_NAMED(%s, %s)\n",
                      function_name(emitter, function), c_string(emitter->arena, symbol));
    }
}
