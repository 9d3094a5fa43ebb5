/* From a checked program to the intermediate form. */
#ifndef L5C_IR_LOWER_LOWER_H
#define L5C_IR_LOWER_LOWER_H

#include "ir/ir.h"

Module *lower_program(Arena *arena, const Program *program);

#endif
