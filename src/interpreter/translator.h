/* What the parts of translation share. */
#ifndef L5C_INTERPRETER_TRANSLATOR_H
#define L5C_INTERPRETER_TRANSLATOR_H

#include "interpreter/code.h"
#include "ir/table.h"

typedef VECTOR(uint32_t) PlaceList;

typedef struct Translator {
    Image *image;
    Module *module;
    Diagnostics *diagnostics;
    Routine *routines;  /* by position */
    const char **sites; /* of Module.sites, once they are needed */
    Table *homes;       /* the slot of each variable, and the address of each other value */
    Table *jumps;       /* to each label, as a PlaceList */
    Table *closures;    /* the first words of those of each function */
    /* Of one function. */
    const Function *function;
    Arena *scratch;
    VECTOR(Code) code;
} Translator;

static inline void emit(Translator *translator, Code word) {
    VECTOR_PUSH(translator->module->arena, &translator->code, word);
}

static inline void emit_pointer(Translator *translator, const void *pointer) {
    emit(translator, code_of_pointer(pointer));
}

/* Makes the distance at `place` lead to the next instruction, from the word after it. */
static inline void land(Translator *translator, uint32_t place) {
    translator->code.items[place] = translator->code.count - place - 1;
}

static inline Routine *routine_of(const Translator *translator, const Function *function) {
    return &translator->routines[function->position];
}

static inline uint32_t parameter_slot(const Function *function, uint32_t index) {
    uint32_t count = function->parameters.count;
    return (index + count - function->capture_count) % count;
}

/* translate.c: translate_program in two halves, between which globals can be given homes. */
Translator new_translator(Image *image, const Program *program, Diagnostics *diagnostics);
bool translate_module(Translator *translator);

/* liveness.c: sets `saved` of each instruction to the variables that are needed after it. */
void find_live_variables(Module *module, const Function *function, Arena *arena);

/* frames.c */
uint32_t slot_of(const Translator *translator, const Value *variable);
void set_slot(Translator *translator, const Value *variable, uint32_t slot);
/* Gives each of `variables` the first slot that none of them or of `live` has. */
void choose_slots(Translator *translator, ValueList variables, ValueList live);
/* The slot for the result, which is a spare one if there is none. */
uint32_t result_slot(Translator *translator, const Instruction *instruction);
void emit_pause(Translator *translator, const Instruction *instruction, const Caller *caller);
/* Emits the moves that must come first for `slots` to take `operands` all at once, and returns the
 * words of the rest. None of them disturbs `live`. */
typedef struct Moves {
    Code *words;
    uint32_t count;
} Moves;
Moves plan_moves(Translator *translator, const uint32_t *slots, ValueList operands, ValueList live);
void emit_moves(Translator *translator, Moves moves);

/* constants.c */
L5Value *new_global(Image *image);
Code operand_of(Translator *translator, Value *value);
Code constant_operand(Translator *translator, L5Value constant);
void emit_operand(Translator *translator, const Instruction *instruction, uint32_t index);
const char *kept_text(Translator *translator, const char *text);
const char *site_text(Translator *translator, uint32_t offset);
void emit_site(Translator *translator, const Instruction *instruction);

/* calls.c */
void translate_closure(Translator *translator, const Instruction *make);
void translate_call(Translator *translator, const Instruction *call);
void translate_tail_call(Translator *translator, const Instruction *call);

/* tests.c */
bool is_test(const Instruction *instruction);
/* Branches if the test comes out as `outcome`. Returns the place of the distance. */
uint32_t emit_test(Translator *translator, const Instruction *test, bool outcome);
uint32_t emit_is_same(Translator *translator, Value *value, L5Value constant, bool outcome);
void translate_check(Translator *translator, const Instruction *check);
void translate_variant_check(Translator *translator, const Instruction *check);

/* instructions.c */
/* All of it but the last part. */
void emit_primitive_code(Translator *translator, const Instruction *instruction);
/* Makes an object of the `count` words at `start`, and then the operands. */
void emit_object(Translator *translator, const Instruction *make, unsigned tag,
                 const L5Value *start, uint32_t count);
void translate_list(Translator *translator, const Instruction *instruction);

#endif
