/* The verifier: checks that a pass has left the IR in the shape that ir.h describes. */
#ifndef L5C_IR_VERIFY_H
#define L5C_IR_VERIFY_H

#include "ir/ir.h"

/* Returns the first thing that is wrong with the function, or NULL. Until they are lifted, it may
 * use variables that it does not define. */
const char *find_flaw(Module *module, const Function *function, bool is_lifted);

#endif
