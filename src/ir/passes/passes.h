/* The passes, each in the file of its name. pipeline.c runs them in order.
 * Those that return a boolean say whether they changed anything. */
#ifndef L5C_IR_PASSES_PASSES_H
#define L5C_IR_PASSES_PASSES_H

#include "ir/build.h"

/* Turns a lowered module into one that the back end can write. */
void run_passes(Module *module, bool optimize);

/* lift.c: makes every function closed. */
void lift_free_variables(Module *module);

/* simplify.c, fold.c: does now what can be done now. */
void simplify(Module *module, Function *function);
Value *fold(Module *module, const Instruction *instruction);

/* prune.c: drops what is never used. */
void prune(Module *module, Function *function);
bool prune_globals(Module *module);

/* inline.c. `unfinished` holds the functions that are being improved, which stay as they are. */
bool inline_calls(Module *module, Function *function, const Table *unfinished);
void inline_copy(Module *module, Function *function, Instruction *call, const Function *callee);

/* peel.c: inlines the base cases of a recursion, and takes what it copies from `budget`. */
bool peel_base_cases(Module *module, Function *function, uint32_t *budget);

/* flatten.c: passes the fields of a variant to a label one by one. It comes after the passes that
 * take a block to have at most one parameter. */
bool flatten_variants(Module *module, Function *function);

/* loops.c: makes self tail calls jumps. */
bool make_loop(Module *module, Function *function);

/* modulo_cons.c: makes recursion under a constructor a loop. Returns the new function, or NULL. */
Function *make_filling_loop(Module *module, Function *function);

/* cells.c: takes assigned variables out of the heap. */
bool unbox_cells(Module *module, Function *function);

/* forward.c: reads and writes stored variables less often. */
bool forward_variables(const Module *module, Function *function);

/* specialize.c: copies functions for the procedures that they are given. */
typedef struct Specializer {
    uint32_t budget;   /* how many more instructions it may copy */
    Table *unfinished; /* as for inlining */
    Table *copies;     /* of each function, since the last census */
} Specializer;
void find_called_parameters(Module *module, Function *function);
/* Appends the functions that it makes to `fresh`. */
bool specialize_calls(Module *module, Specializer *specializer, Function *function,
                      FunctionList *fresh);

/* flow.c, bounds.c: find the facts of every variable. */
void assume_declared_facts(Module *module);
void infer_facts(Module *module);

/* checks.c: drops the checks of untyped code that the facts have proved. */
bool meets(const Demand *demand, Kinds kinds);
bool drop_proved_checks(Module *module);

/* packing.c: chooses the places of the heap that hold machine integers. */
void pack_whole_numbers(Module *module);

/* layouts.c: follows packing.c, which finds what the runtime sees. */
void choose_layouts(Module *module);

/* constants.c */
bool replace_known_numbers(Module *module);

/* effects.c: fills the fields of Function that are marked so. */
void find_effects(Module *module);
bool may_collect(const Instruction *instruction);
bool may_bounce(const Instruction *call);
bool may_recur(const Function *caller, const Instruction *call);
bool closes_tail_cycle(const Function *caller, const Instruction *call);

/* reserve.c: checks the heap before allocations. */
void reserve_heap(Module *module, Function *function, bool merge);
uint32_t words_allocated(const Instruction *instruction);
/* Whether it makes a vector of a small and constant size, which is then allocated as a pair is. */
bool makes_short_vector(const Instruction *instruction);

/* roots.c: finds what must be saved from the collector. */
void find_roots(Module *module, Function *function);

#endif
