/* What the parts of the C writer share.
 *
 * Each instruction becomes a statement or two. A variable has the narrowest C type that its facts
 * allow, and an operand is converted wherever another type is wanted. */
#ifndef L5C_BACKEND_EMITTER_H
#define L5C_BACKEND_EMITTER_H

#include "base/buffer.h"
#include "ir/table.h"

typedef enum CType {
    C_VALUE,
    C_DOUBLE,
    C_WHOLE,
    C_BOOL,
} CType;

/* A C expression that can be the operand of any operator. */
typedef struct CExpression {
    const char *text;
    CType type;
} CExpression;

/* The sections of the file that follow the runtime, in order. */
typedef enum Section {
    SECTION_FOREIGN,
    SECTION_STRINGS,
    SECTION_DATA,
    SECTION_PROTOTYPES,
    SECTION_STUBS,
    SECTION_FUNCTIONS,
    SECTION_COUNT,
} Section;

typedef VECTOR(const char *) TextList;

enum {
    STRING_SIZE_CLASSES = 28
};

typedef struct Emitter {
    Module *module;
    Arena *arena;
    Buffer sections[SECTION_COUNT];
    bool has_line_directives;
    bool counts_bytes;

    /* What has been declared so far. */
    Table *texts; /* of values */
    Table *label_numbers;
    TextList strings[2][STRING_SIZE_CLASSES]; /* narrow and wide */
    NameTable symbol_names;
    TextList symbols; /* by the id of its name there */
    bool needs_sites;
    TextList procedures;
    Table *procedure_numbers; /* of each function, its place in `procedures` plus one */
    NameTable signatures;     /* as rows of their table */
    NameTable foreign_stubs;
    uint32_t data_count;
    NameTable conventions; /* the names of the resumers, and of the types of code */
    uint32_t most_pending;

    /* The function being written. */
    const Function *function;
    uint32_t offset;
    uint32_t depth;
    uint32_t local_count;
    bool has_returned;
} Emitter;

#define TEXT(emitter, ...) ((const char *)arena_printf((emitter)->arena, __VA_ARGS__))

/* operands.c */
CType c_type_of(const Value *value);
const char *c_type_name(CType type);
const char *converted(Emitter *emitter, CExpression expression, CType wanted);
const char *value_as(Emitter *emitter, Value *value, CType wanted);
const char *operand_as(Emitter *emitter, const Instruction *instruction, uint32_t index,
                       CType wanted);
void name_value(Emitter *emitter, Value *value, const char *text);
bool is_named(const Emitter *emitter, const Value *value);
/* Names a variable, and returns how to declare it, or how to assign it if it is a resident root. */
const char *declaration_of(Emitter *emitter, Value *variable);
const char *site_at(Emitter *emitter, uint32_t offset);
const char *site_of(Emitter *emitter, const Instruction *instruction);
const char *comma_separated(Emitter *emitter, TextList texts);

/* statements.c */
void emit_line(Emitter *emitter, const char *format, ...) PRINTF_LIKE(2);
void emit_result(Emitter *emitter, const Instruction *instruction, CExpression expression);
/* Opens the body of an `if`. */
void open_brace(Emitter *emitter, const char *test);
void close_brace(Emitter *emitter);
/* Around what may collect. Saving returns the top of the stack of roots. */
const char *save_roots(Emitter *emitter, const Instruction *instruction);
void reload_roots(Emitter *emitter, const Instruction *instruction);
void emit_list(Emitter *emitter, const Instruction *instruction);

/* foreign.c: writes the function that the row of a foreign call names, once */
void declare_foreign(Emitter *emitter, const Primitive *row);

/* objects.c: the instructions that make, test, read and change objects */
void emit_object_instruction(Emitter *emitter, const Instruction *instruction);
/* Stores the last operand. */
void emit_store(Emitter *emitter, const char *place, const Instruction *store);

/* words.c: values as the words of the heap, which are raw, packed or boxed */
const char *word_written(Emitter *emitter, const Instruction *instruction, uint32_t index);
CExpression word_read(Emitter *emitter, const Instruction *instruction, const char *word);
const char *word_for(Emitter *emitter, const Value *place, Value *value);
CExpression value_in(Emitter *emitter, const Value *place, const char *word);
uint32_t field_word(const Emitter *emitter, const Variant *variant, uint32_t index);
uint32_t capture_word(const Function *function, uint32_t index);
uint32_t raw_fields(const Emitter *emitter, const Variant *variant);
uint32_t raw_captures(const Function *function);

/* vectors.c */
bool has_small_items(const Emitter *emitter, const Value *vector);
void emit_vector_of_small_items(Emitter *emitter, const Instruction *make);
void emit_short_vector(Emitter *emitter, const Instruction *make);
void emit_vector_access(Emitter *emitter, const Instruction *access);

/* primitives.c */
void emit_primitive(Emitter *emitter, const Instruction *instruction);
void emit_print_result(Emitter *emitter, const Instruction *instruction);

/* checks.c */
void emit_check(Emitter *emitter, const Instruction *check);
/* For the header of a closure. In untyped code it also says what the closure takes. */
const char *closure_size(Emitter *emitter, const Function *function);
/* Comes after all closures. Returns the statements that tell the runtime. */
const char *declare_dialect(Emitter *emitter);

/* conventions.c */
typedef struct Convention {
    bool takes_roots;

    CType result;
    uint32_t count;
    CType *operands; /* a closure is its own first */
} Convention;

CType c_type_returned(const Value *result, bool may_be_pending);
Convention function_convention(Emitter *emitter, const Function *function);
Convention closure_convention(Emitter *emitter, const Callees *callees, uint32_t arity);
/* For the name of anything that all closures of the convention share. */
const char *convention_name(Emitter *emitter, Convention convention);
const char *closure_parameters(Emitter *emitter, Convention convention);
/* Declares the type of the code of such closures, and returns its name. */
const char *code_type(Emitter *emitter, Convention convention);

/* calls.c */
void emit_call(Emitter *emitter, const Instruction *at);
void emit_tail_call(Emitter *emitter, const Instruction *at);
void emit_closure_entry(Emitter *emitter, const Function *function, const char *specifiers);

/* recursion.c */
uint32_t procedure_number(Emitter *emitter, const Function *function);
void declare_procedures(Emitter *emitter);
/* Follows a call that may recur, whose result may not have been declared yet. */
void emit_mark(Emitter *emitter, const Instruction *call, bool has_result);

/* debugging.c: the first two go around a call that is not a tail call */
void enter_call(Emitter *emitter, const Instruction *call);
void leave_call(Emitter *emitter, const Instruction *call);
void name_for_debugger(Emitter *emitter, const Function *function);

/* effort.c: what to declare each function with, by its position */
typedef struct Specifiers {
    const char *function;
    const char *entry; /* of its closures */
} Specifiers;

Specifiers *choose_specifiers(const Module *module);

/* functions.c */
const char *function_name(Emitter *emitter, const Function *function);
CType c_result_type(const Function *function);
void emit_function(Emitter *emitter, const Function *function, Specifiers specifiers);

/* data.c */
const char *variant_name(Emitter *emitter, const Variant *variant);
void declare_variants(Emitter *emitter);
void declare_globals(Emitter *emitter);
void declare_sites(Emitter *emitter);

/* quoted.c */
const char *declare_quoted(Emitter *emitter, const Datum *datum);
/* Comes last, when all are known. */
void declare_strings(Emitter *emitter);

#endif
