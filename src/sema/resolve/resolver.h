/* What the parts of name resolution share.
 *
 * The declarations in scope form a stack, and each name knows its topmost one. So a lookup takes
 * constant time, and leaving a scope is popping the stack. */
#ifndef L5C_SEMA_RESOLVE_RESOLVER_H
#define L5C_SEMA_RESOLVE_RESOLVER_H

#include "diag/diagnostic.h"
#include "sema/builtin.h"
#include "syntax/language.h"

/* A scope whose forms are being resolved. */
typedef struct OpenScope {
    Scope *scope;
    uint32_t current; /* the form that is being resolved */
} OpenScope;

typedef struct Declaration {
    Binding *binding;
    OpenScope *owner; /* or NULL, for a variable that is ready throughout its scope */
    uint32_t lambda_depth;
    uint32_t hidden; /* the declaration of this name that it shadows, as in NameFacts */
} Declaration;

typedef struct NameFacts {
    uint32_t declaration; /* one more than its place in the stack, or 0 */
    uint32_t reported_in; /* one more than the top-level form in which it was last unbound */
    Diagnostic *report;
    DataType *data_type;
    TypeExpr *type_variable;
    const Variant *variant;
    bool is_lost;
    bool is_macro;
} NameFacts;

typedef struct Resolver {
    Arena *arena;
    Arena *scratch;
    Program *program; /* the file that is being resolved */
    Program *whole;
    Diagnostics *diagnostics;
    VECTOR(NameFacts) facts;
    VECTOR(Declaration) declarations;
    uint32_t inherited; /* how many of those come from earlier entries of a REPL */
    NodeList open_lets; /* those whose values are being resolved */
    TypeExprList type_variables;
    VECTOR(const DataType *) data_types;
    VECTOR(const CaseClause *) covering; /* by variant: the latest clause for it */
    const OpenScope *top_level;
    unsigned reaches; /* a bit for each Reach whose built-ins are in scope */
    bool is_in_library;
    unsigned refused; /* a bit for each missing feature that has had its error */
    uint32_t lambda_depth;
    const Node *latest_call; /* so that a suggestion for its callee can suit its operands */
    int64_t effort_left;     /* for suggestions, so that many errors stay quick */
} Resolver;

/* environment.c */
void add_facts_up_to(Resolver *resolver, const Name *name);

/* The result is valid until the next call. */
static inline NameFacts *facts_of(Resolver *resolver, const Name *name) {
    if (name->id >= resolver->facts.count) {
        add_facts_up_to(resolver, name);
    }
    return &resolver->facts.items[name->id];
}

static inline const Declaration *look_up(Resolver *resolver, const Name *name) {
    uint32_t place = facts_of(resolver, name)->declaration;
    return place == 0 ? NULL : &resolver->declarations.items[place - 1];
}

/* Reports a clash with any declaration from `first` on. */
void declare(Resolver *resolver, Binding *binding, OpenScope *owner, uint32_t first);
Binding *declare_builtin(Resolver *resolver, Binding binding, uint32_t first);
/* For a binding that is not this file's own. */
void declare_known(Resolver *resolver, Binding *binding);
bool is_imported(const Resolver *resolver, const Binding *binding);
void leave_declarations(Resolver *resolver, uint32_t first);
/* builtins.c */
void start_library(Arena *arena, Program *whole);
void declare_primitives(Resolver *resolver);
/* Finds one whatever the program has declared, or returns NULL. */
Binding *find_builtin(Resolver *resolver, const char *name);
/* Loads a built-in the first time. Returns it, or what it is another name for. */
Binding *use_primitive(Resolver *resolver, Binding *binding);
/* For a built-in that untyped code uses as a value, and so may call with any count of operands. */
void use_all_versions(Resolver *resolver, const Node *name);
/* Makes a check of rackunit the body of a procedure, so that an error in an operand is caught. */
void guard_check(Resolver *resolver, Node *call);
/* If `callee` names a built-in that has a version for that many operands, makes it name that. */
void choose_version(Resolver *resolver, Node *callee, uint32_t operands);

/* expressions.c */
void resolve(Resolver *resolver, Node *node);

/* modules.c */
void declare_imports(Resolver *resolver);
void resolve_provide(Resolver *resolver, const Node *node);

/* entries.c */
void begin_entry(Resolver *resolver, Program *entry);
void end_entry(Resolver *resolver);
/* Whether `binding`, which is what its name now means, comes from an earlier entry. */
bool is_inherited(const Resolver *resolver, const Binding *binding);

/* annotations.c */
typedef enum NewVariables {
    NEW_VARIABLES_ALLOWED,
    NEW_VARIABLES_REFUSED,
} NewVariables;

/* Takes NULL too. New type variables stay in scope until leave_type_variables. */
void resolve_annotation(Resolver *resolver, TypeExpr *type, NewVariables policy);
void introduce_type_variable(Resolver *resolver, TypeExpr *name);
void leave_type_variables(Resolver *resolver, uint32_t first);

/* The same for the result of a procedure of that many parameters, which may be `is? t`. */
void resolve_result(Resolver *resolver, TypeExpr *type, uint32_t parameters);

/* aliases.c: refuses each alias of the file that stands for no type */
void check_aliases(Resolver *resolver);

/* data_types.c */
void declare_data_type(Resolver *resolver, DataType *type, uint32_t first);
void resolve_data_type(Resolver *resolver, DataType *type);
void resolve_type_case(Resolver *resolver, Node *node);

/* patterns.c */
void resolve_match(Resolver *resolver, Node *node);

#endif
