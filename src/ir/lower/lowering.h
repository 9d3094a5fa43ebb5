/* What the parts of lowering share.
 *
 * A function is lowered only once something refers to it, and after the function around it. So
 * unused definitions cost nothing, and nested lambdas need no recursion.
 *
 * C compilers take more than linear time over a large function, so none is made: past a budget,
 * what remains goes into pieces, which are functions of their own. */
#ifndef L5C_IR_LOWER_LOWERING_H
#define L5C_IR_LOWER_LOWERING_H

#include "ir/build.h"
#include "sema/builtin.h"
#include "syntax/walk.h"

enum {
    NODES_IN_A_FUNCTION = 1500,
    /* More variables or operands than this travel in one record, not one by one. */
    WIDEST_FORM = 64,
    /* In untyped code, a closure of more parameters than this takes a list. `apply` knows it too.
     */
    MOST_PASSED_SINGLY = 8,
};

typedef enum HomeKind {
    HOME_VALUE,
    HOME_FUNCTION,
    HOME_SLOT,
    HOME_GLOBAL,
} HomeKind;

/* Where a binding lives. */
typedef struct Home {
    HomeKind kind;
    uint32_t slot;
    bool may_be_unset;
    bool is_reached;    /* readiness.c */
    Value *value;       /* the value itself, the record or the global */
    const Node *lambda; /* a NODE_LAMBDA or NODE_NAMED_LET */
    Function *function; /* once it is referred to */
    Function *general;  /* its form that takes a list of operands, once that is needed */
} Home;

typedef struct Job {
    Function *function;
    BindingList parameters;
    const Node *body;
    Value *site;               /* as in Builder */
    const Builtin *definition; /* of the library, which it is or is part of; or NULL */
    bool is_lambda;            /* so a parameter with a value is optional */
} Job;

typedef struct Lowering {
    Builder out;
    Home *homes;
    VECTOR(Job) jobs;
    bool is_untyped;           /* the whole program is, even its typed modules */
    const Builtin *definition; /* as in Job */
    Function *gatherers[MOST_PASSED_SINGLY + 1];
} Lowering;

static inline Home *home_of(Lowering *lowering, const Binding *binding) {
    return &lowering->homes[binding->id];
}

static inline Kinds declared_kinds(const Lowering *lowering, Type *type) {
    return lowering->is_untyped ? KINDS_ANY : kinds_of_type(type);
}

static inline bool is_over_budget(const Lowering *lowering) {
    return lowering->out.function->size > NODES_IN_A_FUNCTION;
}

/* expressions.c */
Value *lower_value(Lowering *lowering, const Node *node);
/* Ends the current list by handing the value to `exit`, or returning it if that is NULL. */
void lower_into(Lowering *lowering, const Node *node, Label *exit);
Value *lower_constant(Module *module, const Node *constant);
/* The items as a quoted list, or NULL unless they are all constants. */
Value *lower_as_quoted(Module *module, NodeList items);

/* branches.c */
bool is_branching(const Node *node);
void lower_branches(Lowering *lowering, const Node *node, Label *exit);

/* matches.c */
void lower_match(Lowering *lowering, const Node *node, Label *exit);

/* calls.c */
Value *lower_call(Lowering *lowering, const Node *node);
Value *lower_named_let(Lowering *lowering, const Node *node);
ValueList lower_operands(Lowering *lowering, NodeList nodes);
Value *lower_list(Lowering *lowering, NodeList items);
/* Whether `node` directly calls that primitive, with a count of operands that it takes. */
bool is_call_of(const Node *node, PrimitiveId id);

/* foreign.c */
Value *lower_foreign(Lowering *lowering, const Node *node);
/* Returns NULL unless it is a direct call of a foreign procedure. */
Value *lower_foreign_call(Lowering *lowering, const Node *call);

/* builtins.c: primitives, constructors, tests and accessors */
Value *lower_builtin(Lowering *lowering, const Binding *binding, ValueList operands, Kinds result);
Value *lower_builtin_value(Lowering *lowering, const Binding *binding);
/* Gives the variables of the library their first values. */
void lower_library(Lowering *lowering);

/* A closure of just the version that `binding` is. */
Value *lower_plain_builtin(Lowering *lowering, const Binding *binding);

/* checks.c: what untyped code does before an operation. In typed code they change nothing. */
Value *check_kinds(Lowering *lowering, Value *value, Demand demand);
/* `place` is the parameter's among those of `builtin`. */
Value *check_parameter(Lowering *lowering, const Builtin *builtin, uint32_t place, Value *value);
Value *check_data_type(Lowering *lowering, Value *value, const char *who, const DataType *type);
/* The same value, at a place where the checker has shown it to be of fewer kinds. */
Value *narrow_to(Lowering *lowering, Value *value, Kinds kinds);
/* A boolean that says whether it is not #f. */
Value *truth_of(Lowering *lowering, Value *value);

/* arity.c: closures and calls in untyped code, where the count of operands is found as it runs */
Value *lower_untyped_apply(Lowering *lowering, Value *callee, NodeList operands);
Value *call_with_list(Lowering *lowering, Value *callee, Value *list);
/* `general` keeps what is made for the next time, unless it is NULL. */
Value *lower_closure(Lowering *lowering, const Node *lambda, Function *function,
                     Function **general);
/* Returns NULL if a plain closure will do. */
Value *lower_general_builtin(Lowering *lowering, const Binding *binding);

/* variadic.c: direct calls of built-ins that take any number of operands */
Value *lower_variadic_call(Lowering *lowering, const Node *call);
/* The arguments of a direct call of a lambda that has optional or rest parameters. */
ValueList lower_flexible_operands(Lowering *lowering, const Node *lambda, NodeList operands);
/* The same from values, of which the optional ones may be too few. `rest` is a list. */
ValueList flexible_arguments(Lowering *lowering, const Node *lambda, ValueList given, Value *rest);
Value *lower_typed_apply(Lowering *lowering, const Node *call);

/* variables.c */
Value *lower_variable(Lowering *lowering, const Binding *binding, Kinds declared);
void lower_assignment(Lowering *lowering, const Binding *binding, Value *value);
void bind_value(Lowering *lowering, const Binding *binding, Value *value);
void bind_cell(Lowering *lowering, const Binding *binding);
void bind_slot(Lowering *lowering, const Binding *binding, Value *record, uint32_t slot);
void bind_global(Lowering *lowering, const Binding *binding);
void bind_function(Lowering *lowering, const Binding *binding, const Node *lambda);
Value *new_record(Lowering *lowering, uint32_t size);
void store_slot(Lowering *lowering, Value *record, uint32_t slot, Value *value);

/* scopes.c: each binds the form's variables, and returns the expression that remains, or NULL */
const Node *lower_let(Lowering *lowering, const Node *node);
const Node *lower_letrec(Lowering *lowering, const Node *node);
const Node *lower_body(Lowering *lowering, const Node *node);
/* The top level of one file. */
void lower_module(Lowering *lowering, const Program *module);

/* readiness.c */
void find_early_uses(Lowering *lowering, const Scope *scope);
/* The variable that `form` binds directly to a lambda, or NULL. */
const Binding *lambda_definition(const Node *form);

/* functions.c */
Function *function_of_lambda(Lowering *lowering, const Node *lambda, const Name *name);
Function *function_of_binding(Lowering *lowering, const Binding *binding);
Function *function_of_definition(Lowering *lowering, const Builtin *builtin);
/* Moves into a new function, and returns the place that it left. */
Builder enter_function(Lowering *lowering, Function *function);
/* Evaluates `node` in a piece. */
Value *lower_in_piece(Lowering *lowering, const Node *node);
/* Goes on in a piece, whose result is handed to `exit`. Returns the place that it left. */
Builder continue_in_piece(Lowering *lowering, Label *exit);

/* Steps that are run only for their effects, and so can be shared out among pieces. */
typedef struct Steps {
    Builder owner;
    bool is_in_piece;
} Steps;

void begin_step(Lowering *lowering, Steps *steps);
void end_steps(Lowering *lowering, Steps *steps);

#endif
