/* The intermediate form as text, for people working on the compiler. */
#ifndef L5C_IR_DUMP_H
#define L5C_IR_DUMP_H

#include "base/buffer.h"
#include "ir/ir.h"

/* Numbers the variables and labels as it goes, so the module is then fit for nothing else. */
void dump_module(Buffer *out, Module *module);

#endif
