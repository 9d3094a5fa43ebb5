/* The intermediate form: first-order functions whose bodies are lists of instructions, in static
 * single assignment (SSA) form with block parameters for phi nodes.
 *
 * A variable is set once, and is in scope in the rest of its list. Control is structured:
 *
 *     block L(x) { ... }   a jump to L goes on after the block, with x set
 *     loop L(x = a)        a jump to L from the rest of the list comes back here
 *     if c { ... }         the rest of the list is the other branch
 *
 * Every list ends in a jump or a return, so a long cond or body stays flat. Nothing is ever boxed
 * or unboxed here: the back end converts wherever the facts of two values differ. */
#ifndef L5C_IR_IR_H
#define L5C_IR_IR_H

#include "ir/facts.h"
#include "sema/primitive.h"
#include "syntax/language.h"

typedef struct Value Value;
typedef struct Instruction Instruction;
typedef struct Function Function;
typedef struct Table Table;   /* table.h */
typedef struct Places Places; /* passes/places.h */

typedef VECTOR(Value *) ValueList;
typedef VECTOR(Function *) FunctionList;

typedef enum ValueKind {
    VALUE_VARIABLE,
    VALUE_GLOBAL,
    VALUE_NUMBER,
    VALUE_BOOLEAN,
    VALUE_NIL,
    VALUE_VOID,
    VALUE_UNSET, /* fills a variable or field that has no value yet */
    VALUE_FIELDLESS,
    VALUE_QUOTED, /* a character, a string, a symbol or a list that is not empty */
} ValueKind;

struct Value {
    ValueKind kind;
    Kinds declared; /* all that its type allows */
    bool is_called; /* a parameter for which a known procedure is worth a copy of the function */
    bool is_packed; /* packing.c: a place of the heap that holds machine integers */
    bool is_raw;    /* layouts.c: a field or captured number that the collector skips */
    uint8_t item_bytes; /* packing.c: of the place of some vectors' items, if less than a word */
    uint32_t word;      /* layouts.c: where a field or captured value lies, or 0 for in its turn */
    uint32_t id;        /* no other value or label of the module has it */
    Facts facts;
    const Name *name; /* or NULL */
    union {
        double number;
        bool boolean;
        const Variant *variant;
        const Datum *datum;
        Instruction *definition; /* NULL for a parameter of a function or label */
    };
    Value *replacement; /* what to use instead, until the next simplification has done so */
};

typedef struct Label {
    ValueList parameters;
    uint32_t id;
} Label;

typedef enum OpTrait {
    OP_HAS_EFFECT = 0,
    OP_IS_PURE = 1, /* may be dropped if its result is unused */
    OP_ALLOCATES = 3,
} OpTrait;

/* Each operation, with its operands. A record is a vector that holds variables. */
#define OPS(X)                                                                                     \
    X(PRIMITIVE, "", OP_HAS_EFFECT)     /* as the primitive takes; it has its own traits */        \
    X(PAIR, "pair", OP_ALLOCATES)       /* car, cdr */                                             \
    X(VARIANT, "variant", OP_ALLOCATES) /* the fields */                                           \
    X(CELL, "cell", OP_ALLOCATES)       /* the value of a record of one */                         \
    X(CLOSURE, "closure", OP_ALLOCATES) /* the first arguments of the function */                  \
    X(FIELD, "field", OP_IS_PURE)       /* a value known to be the variant */                      \
    X(IS_VARIANT, "is", OP_IS_PURE)     /* a value of the variant's type */                        \
    X(CHECK_VARIANT, "check-variant", OP_HAS_EFFECT) /* the same */                                \
    X(RETAG, "retag", OP_HAS_EFFECT)                 /* a record, which becomes the variant */     \
    X(FILL, "fill", OP_HAS_EFFECT)   /* a pair or variant, the word that is unset, a value */      \
    X(LOAD, "load", OP_IS_PURE)      /* a record */                                                \
    X(STORE, "store", OP_HAS_EFFECT) /* a record, a value */                                       \
    X(LOCAL, "local", OP_IS_PURE)    /* the first value of a variable that can be set again */     \
    X(GET, "get", OP_IS_PURE)        /* a local or global */                                       \
    X(SET, "set", OP_HAS_EFFECT)     /* a local or global, a value */                              \
    X(CHECK_READY, "check-ready", OP_HAS_EFFECT) /* a value that may be unset */                   \
    X(CHECK, "check", OP_HAS_EFFECT)   /* a value, which it gives back if it meets the demand */   \
    X(NARROW, "narrow", OP_IS_PURE)    /* a value known to be of the kinds of the result */        \
    X(DEEPER, "deeper", OP_HAS_EFFECT) /* a depth of recursion, to check and add one to */         \
    X(PRINT_RESULT, "print-result", OP_HAS_EFFECT) /* a value; as Racket would, if `index` is 1 */ \
    X(RESERVE, "reserve", OP_HAS_EFFECT) /* none; `index` words, for the next allocations */       \
    X(CALL, "call", OP_HAS_EFFECT)       /* the arguments */                                       \
    X(APPLY, "apply", OP_HAS_EFFECT)     /* a closure, the arguments */                            \
    X(BLOCK, "block", OP_HAS_EFFECT)     /* none */                                                \
    X(LOOP, "loop", OP_HAS_EFFECT)       /* the first values of the label's parameters */          \
    X(IF, "if", OP_HAS_EFFECT)           /* a boolean */                                           \
    X(JUMP, "jump", OP_HAS_EFFECT)       /* the values of the label's parameters */                \
    X(RETURN, "return", OP_HAS_EFFECT)   /* the result */

#define OP_ENUMERATOR(NAME, text, traits) OP_##NAME,
typedef enum Op {
    OPS(OP_ENUMERATOR)
} Op;
#undef OP_ENUMERATOR

/* What untyped code must give an operation. */
typedef struct Demand {
    const char *who;
    const char *wanted;
    Kinds kinds;
    bool is_list;         /* it must be a proper list, */
    Kinds items;          /* whose items are of these kinds */
    const DataType *type; /* or NULL */
} Demand;

/* Closures that may meet at a call, none of which the runtime sees. So they can agree among
 * themselves on how to be called. */
typedef struct Callees {
    FunctionList functions;
    FunctionList callers; /* perhaps with repeats */
    ValueList operands;   /* each stands for what any call passes there */
    Value *result;
    /* effects.c: of any of the functions */
    bool collects;
    bool bounces;
    uint32_t highest_tail_rank;
} Callees;

/* The offset of code that is not in any file of the program. */
#define IN_LIBRARY UINT32_MAX

struct Instruction {
    Op op;
    uint32_t offset; /* in the source, for run-time errors and debuggers */
    uint32_t index;  /* of a field or a record's slot */
    bool is_negated; /* an `if` whose body runs when the test fails */
    bool has_site;   /* its last operand is the place to report a failure at; see Module.sites */
    bool is_proved;  /* flow.c: a check that cannot fail, or an index that is within its vector */
    bool is_only_a_link;    /* a pair whose car is never read */
    bool meets_other_types; /* an `is` whose operand is a union or `any` */
    bool is_bare;           /* layouts.c: makes or reads a variant that has no header */
    uint8_t inlining_depth;
    Instruction *next;
    Instruction *body;
    Value *result; /* or NULL */
    ValueList operands;
    union {
        const Primitive *primitive;
        const Variant *variant;
        const Name *name;   /* the variable of a check-ready */
        Function *function; /* for `deeper`, the one whose recursion it counts */
        const Demand *demand;
        Label *label;
        Callees *callees; /* places.c: of an apply, or NULL if they are not all known */
    };
    ValueList saved;       /* roots.c: what must outlive a collection here */
    const char *stack_map; /* the same for resident roots, as runtime/collector.h reads it */
};

struct Function {
    const char *name;
    uint32_t id;
    uint32_t offset;
    ValueList parameters;
    Value *result; /* stands for whatever it returns */
    Instruction *body;
    bool is_piece; /* split from a function that was too large */
    /* As a closure it takes all its operands in one list, of a length within these. */
    bool takes_list;
    uint32_t least;
    uint32_t most;
    uint8_t specialization_depth;
    const Function *client; /* the program's procedure for which one of the library was copied */

    /* census.c */
    uint32_t size;
    uint32_t references; /* calls and closures; passes may let it run high, never low */
    uint32_t position;   /* in Module.functions */
    uint32_t capture_count;
    uint32_t closure_references;
    bool has_loop;
    FunctionList callees; /* with those that it makes closures of, and perhaps repeats */
    FunctionList callers;
    VECTOR(Instruction *) closures; /* those that it makes */
    ValueList globals_read;         /* perhaps with repeats */

    Callees *kin; /* places.c: those that its closures are among, or NULL */

    /* effects.c */
    bool collects;
    bool bounces;              /* may return with a tail call pending */
    bool ends_unknown;         /* may end in a tail call of which nothing is known */
    bool applies;              /* may call an unknown procedure, itself or through others */
    const Function *component; /* stands for all that it both reaches and is reached from */
    bool may_repeat;           /* has a loop, or may be called an unbounded number of times */
    uint32_t tail_rank;        /* a cycle of tail calls has a call to a rank that is no lower */

    ValueList resident; /* roots.c: variables that live on the stack of roots throughout */
};

typedef struct Module {
    Arena *arena;
    const Program *program;
    Function *main;
    FunctionList functions; /* those that are reachable, callees first */
    ValueList globals;
    /* The offsets of the program's calls into the library. A function of the library takes a place
     * in this list as its first argument, so that it can report an error at the call. */
    VECTOR(uint32_t) sites;
    uint32_t function_count;
    uint32_t id_count;   /* of values and labels */
    Kinds kinds_in_heap; /* effects.c: symbols are among them only if the program makes any */
    Table *free_tables;
    Places *places;    /* flow.c; NULL without optimisation */
    bool keeps_calls;  /* only the library's calls of itself are inlined, for debugging */
    bool is_verified;  /* after each pass */
    bool has_handlers; /* so what is assigned before an error may be seen after it */
    Value *nil;
    Value *void_value;
    Value *unset;
    Value *booleans[2];
} Module;

Module *ir_new_module(Arena *arena, const Program *program);
Function *ir_new_function(Module *module, const char *name, uint32_t offset, Kinds result);
Value *ir_new_value(Module *module, ValueKind kind, Kinds declared);
Value *ir_number(Module *module, double number);

OpTrait ir_traits(const Instruction *instruction);

/* UINT32_MAX if the type has too many to count at each test. */
uint32_t ir_variants_with_fields(const DataType *type);

/* Whether a test or check of a variant may look at more than the value's own word. */
bool ir_reads_header(const Module *module, const Instruction *test);

/* Whether it is a pure primitive of numbers and booleans alone. */
bool ir_is_arithmetic(const Instruction *instruction);

static inline bool ir_is_constant(const Value *value) {
    return value->kind > VALUE_GLOBAL;
}

static inline bool ir_is_primitive(const Instruction *instruction, PrimitiveId id) {
    return instruction != NULL && instruction->op == OP_PRIMITIVE &&
           instruction->primitive->id == id;
}

static inline bool ir_names_function(const Instruction *instruction) {
    return instruction->op == OP_CALL || instruction->op == OP_CLOSURE;
}

static inline bool ir_calls(const Instruction *instruction, const Function *function) {
    return instruction->op == OP_CALL && instruction->function == function;
}

static inline Value *ir_operand(const Instruction *instruction, uint32_t index) {
    return instruction->operands.items[index];
}

/* The value of which this is a checked or narrowed copy, or else itself. */
Value *ir_unchecked(Value *value);

/* The count of its operands, less any site. */
static inline uint32_t ir_arity(const Instruction *instruction) {
    return instruction->operands.count - instruction->has_site;
}

/* The instruction that computes `value`, or NULL. */
static inline Instruction *ir_definition(const Value *value) {
    return value->kind == VALUE_VARIABLE ? value->definition : NULL;
}

/* Its result, or the parameters of the label that it brings in. */
static inline ValueList ir_defined_by(Instruction *instruction) {
    if (instruction->op == OP_BLOCK || instruction->op == OP_LOOP) {
        return instruction->label->parameters;
    }
    return (ValueList){&instruction->result, instruction->result != NULL, 0};
}

bool ir_is_tail_call(const Instruction *instruction);

/* Has later uses of `variable` use `value`, which therefore has the same type. */
void ir_replace(Value *variable, Value *value);
Value *ir_resolve(Value *value);

/* Goes through a body in the order in which it is written:
 *
 *     for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk))
 */
typedef struct Walk {
    Instruction *at;
    Arena *arena;
    VECTOR(Instruction *) pending;
} Walk;

static inline Walk walk_start(const Module *module, const Function *function) {
    return (Walk){.at = function->body, .arena = module->arena};
}

static inline void walk_advance(Walk *walk) {
    Instruction *at = walk->at;
    if (at->body != NULL) {
        VECTOR_PUSH(walk->arena, &walk->pending, at->next);
        walk->at = at->body;
    } else {
        walk->at =
            at->next == NULL && walk->pending.count > 0 ? VECTOR_POP(&walk->pending) : at->next;
    }
}

#endif
