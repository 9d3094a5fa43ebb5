/* What a running program says of its own source. The back end and the interpreter both take it
 * from here, so that they report an error in the same words. */
#ifndef L5C_IR_REPORTS_H
#define L5C_IR_REPORTS_H

#include "ir/ir.h"

/* What a closure of untyped code tells a call that checks its count of operands. */
typedef struct Signature {
    const char *name; /* NULL for a lambda that has none */
    uint32_t least;
    uint32_t most;
} Signature;

/* file:line:column, or NULL in the library. */
const char *ir_site_text(Arena *arena, const Module *module, uint32_t offset, bool counts_bytes);

/* Whether a call is in the list of callers after an error: only the program's own are. */
bool ir_lists_call(const Function *caller, const Instruction *call);

/* What follows the site of a call in that list. */
const char *ir_caller_note(Arena *arena, const Module *module, const Function *caller);

Signature ir_signature(const Function *function);

#endif
