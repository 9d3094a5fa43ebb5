/* Making instructions, for lowering and for the passes. */
#ifndef L5C_IR_BUILD_H
#define L5C_IR_BUILD_H

#include "ir/table.h"

/* A place in a function. New instructions go before whatever `link` points to. */
typedef struct Builder {
    Module *module;
    Function *function;
    Instruction **link;
    uint32_t offset;
    Value *site; /* in the library, where failures are reported; otherwise NULL */
} Builder;

Builder build_at_start(Module *module, Function *function);

Value *build_variable(Builder *builder, Kinds declared, const Name *name);
Value *build_parameter(Builder *builder, Kinds declared, const Name *name);
Label *build_label(Builder *builder);

/* Makes a list of the values named, as in OPERANDS(a, b). */
#define OPERANDS(...)                                                                              \
    ((ValueList){.items = (Value *[]){__VA_ARGS__}, .count = COUNT_OF(((Value *[]){__VA_ARGS__}))})
#define NO_OPERANDS ((ValueList){0})

/* Returns a new list of `front` and then `back`. */
ValueList build_list(Builder *builder, ValueList front, ValueList back);

Instruction *build(Builder *builder, Op op, ValueList operands);

/* The same, for one that may fail. */
Instruction *build_failing(Builder *builder, Op op, ValueList operands);

/* What to pass to a function of the library as its site. */
Value *build_site(Builder *builder);

/* Gives `instruction` a result, and returns that. */
Value *build_result(Builder *builder, Instruction *instruction, Kinds declared);

Value *build_value(Builder *builder, Op op, ValueList operands, Kinds declared);
Value *build_primitive(Builder *builder, PrimitiveId id, ValueList operands, Kinds declared);
/* The same, for a row that need not be in the table. */
Value *build_row(Builder *builder, const Primitive *row, ValueList operands, Kinds declared);

/* `op` is OP_CALL or OP_CLOSURE. */
Value *build_use(Builder *builder, Op op, Function *function, ValueList operands, Kinds declared);

/* Each moves into the new body, and returns the place after it, for builder->link. */
Instruction **build_block(Builder *builder, Label *label);
Instruction **build_if(Builder *builder, Value *test, bool is_negated);

void build_jump(Builder *builder, Label *label, ValueList operands);

/* Hands `value` to `exit`, or returns it if that is NULL. */
void build_exit(Builder *builder, Label *exit, Value *value);

/* A copy of `function`, whose references to other functions are counted. */
Function *build_copy(Module *module, const Function *function);

#endif
