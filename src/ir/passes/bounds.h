/* Arithmetic on the bounds of whole numbers. */
#ifndef L5C_IR_PASSES_BOUNDS_H
#define L5C_IR_PASSES_BOUNDS_H

#include "ir/ir.h"

/* The facts of a primitive's result. `a` and `b` are those of its first and last operands. */
Facts bounds_of_result(PrimitiveId id, Facts a, Facts b);

/* Narrows two whole numbers, given how the comparison `id` of them came out. */
void bounds_after_test(PrimitiveId id, bool outcome, Facts *a, Facts *b);

/* Those of the length of a vector, given those of the size that it was asked to have. */
Facts bounds_of_length(Facts size);

/* Narrows a whole number that has served as an index into a vector of that length. */
Facts bounds_after_indexing(Facts index, Facts length);

#endif
