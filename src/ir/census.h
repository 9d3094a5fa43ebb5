/* The call graph. */
#ifndef L5C_IR_CENSUS_H
#define L5C_IR_CENSUS_H

#include "ir/ir.h"

/* Finds the reachable functions, and fills the fields of each that are marked "census.c". */
void take_census(Module *module);

typedef FunctionList (*Successors)(Module *module, Function *function);

/* Lists all that `roots` lead to, each after its successors unless they lead back to it. */
FunctionList in_postorder(Module *module, FunctionList roots, Successors successors);

#endif
