/* The abstract syntax tree that all the grammars build.
 *
 * Each form keeps the shape that the user wrote, so that messages can speak of it. Fields marked
 * "resolver" or "checker" stay zero until that pass fills them. Flat forms are arrays, so a pass
 * recurses only as deeply as the source nests. */
#ifndef L5C_SYNTAX_AST_H
#define L5C_SYNTAX_AST_H

#include <stdbool.h>

#include "base/names.h"
#include "base/source.h"
#include "base/vector.h"

typedef struct Node Node;
typedef struct Binding Binding;
typedef struct TypeExpr TypeExpr;
typedef struct Datum Datum;
typedef struct Variant Variant;
typedef struct DataType DataType;
typedef struct Type Type;           /* sema/types/type.h */
typedef struct Foreign Foreign;     /* syntax/foreign.h */
typedef struct Primitive Primitive; /* sema/primitive.h */

typedef VECTOR(Node *) NodeList;
typedef VECTOR(Binding *) BindingList;
typedef VECTOR(TypeExpr *) TypeExprList;
typedef VECTOR(Datum *) DatumList;

/* A name where it is written. */
typedef struct Word {
    const Name *name;
    Span span;
} Word;

/* The characters of a string literal, with its escapes replaced. They may include NULs. */
typedef struct Text {
    const char *bytes;
    uint32_t length;
} Text;

typedef enum TypeExprKind {
    TYPE_EXPR_ERROR,     /* already reported */
    TYPE_EXPR_NAME,      /* number, T, Shape */
    TYPE_EXPR_APPLY,     /* (Pair a b), (list a), (Tree a) */
    TYPE_EXPR_PROCEDURE, /* (a * b -> c) */
} TypeExprKind;

struct TypeExpr {
    TypeExprKind kind;
    Span span;
    int meaning; /* resolver: a TypeKind */
    Word head;
    TypeExprList arguments; /* of a procedure, the parameters */
    union {
        TypeExpr *result;
        DataType *data_type;    /* resolver */
        TypeExpr *introduction; /* resolver: the first mention of a type variable */
    };
    Type *variable; /* checker: what an introduction stands for */
};

typedef enum DatumKind {
    DATUM_NUMBER,
    DATUM_BOOLEAN,
    DATUM_STRING,
    DATUM_SYMBOL,
    DATUM_CHARACTER,
    DATUM_LIST,
    /* A quotation that holds one of these is expanded, so only the parser sees them. */
    DATUM_VECTOR,
    DATUM_UNQUOTE,
    DATUM_SPLICE,
} DatumKind;

struct Datum {
    DatumKind kind;
    Span span;
    bool is_computed; /* it holds a vector or an unquote */
    union {
        uint32_t character;
        Node *expression;
        double number;
        bool boolean;
        Text string;
        const Name *symbol;
        struct {
            DatumList items;
            Datum *tail; /* what follows a dot, or NULL; never itself a list */
        } list;
    };
};

typedef enum BindingKind {
    BINDING_VARIABLE,
    /* The resolver makes these. */
    BINDING_PRIMITIVE,
    BINDING_CONSTRUCTOR,
    BINDING_VARIANT_TEST,
    BINDING_ACCESSOR,
} BindingKind;

/* The declaration of a name. Every use of the name points here. */
struct Binding {
    const Name *name;
    Span name_span;
    Span span;            /* `name` or `(name : type)` */
    TypeExpr *annotation; /* or NULL */
    union {
        Node *value; /* in a let or define, or the default of an optional parameter; or NULL */
        const Primitive *primitive;
        const Variant *variant;
    };
    Type *type;        /* checker */
    uint32_t id;       /* resolver: below Program.binding_count, to index a pass's own tables */
    uint32_t index;    /* resolver: its place in Scope.forms; for an accessor, the field's place */
    uint16_t level;    /* checker: variables deeper than this in its type are its own */
    uint8_t kind;      /* a BindingKind */
    bool assigned;     /* resolver: some set! names it */
    bool is_used;      /* resolver: something reads it */
    bool is_parameter; /* resolver: of a lambda or a named let, or a field in a type-case */
    bool is_doubtful;  /* resolver: its definition has an error that its uses should not repeat */
    bool is_rest;      /* a parameter that takes the remaining operands, as a list */
};

typedef struct Field {
    Word word;
    TypeExpr *annotation;
    Type *type; /* checker */
} Field;

typedef VECTOR(Field) FieldList;
typedef VECTOR(Variant *) VariantList;

struct Variant {
    Word word;
    Span span;
    FieldList fields;
    DataType *owner;
    uint32_t id; /* resolver: below Program.variant_count */
};

struct DataType {
    Word word;
    TypeExprList parameters;
    VariantList variants;
    BindingList procedures; /* resolver: all that its variants define */
    TypeExpr *aliased;      /* if it is an alias, which has no variants */
    Type *type;         /* checker: with its parameters generic; of an alias, what it stands for */
    uint32_t shapes;    /* checker: of the values of an alias */
    bool is_being_read; /* checker */
    bool is_incomplete; /* some of it did not parse */
};

/* Forms whose definitions all see each other: a program, a body, or the bindings of a letrec. */
typedef struct Scope {
    NodeList forms;
    /* resolver: for each form, the variables defined by this scope that it reads or assigns, at
     * any depth and perhaps with repeats. NULL if the scope defines no variable. */
    BindingList *mentions;
} Scope;

/* A body is one Node: its expression if it has nothing else, otherwise a NODE_BODY. */
typedef struct CondClause {
    Span span;
    Node *test; /* NULL for else */
    Node *body;
    Binding *passed; /* until it is expanded, what holds the value of a test that the body uses */
} CondClause;

typedef struct CaseClause {
    Span span;
    Word word; /* the name is NULL for else */
    BindingList fields;
    Node *body;
    const Variant *variant; /* resolver */
} CaseClause;

typedef enum PatternKind {
    PATTERN_ANY, /* a name, or _ */
    PATTERN_CONSTANT,
    PATTERN_EMPTY,
    PATTERN_PAIR, /* a list is a chain of these */
    PATTERN_VARIANT,
} PatternKind;

typedef struct Pattern Pattern;
typedef VECTOR(Pattern *) PatternList;
typedef struct MatchPlace MatchPlace; /* sema/match/decisions.h */
typedef struct Decision Decision;     /* sema/match/decisions.h */

struct Pattern {
    PatternKind kind;
    Span span;
    Word word;
    Binding *binding; /* of a name */
    Node *constant;   /* a NODE_QUOTE */
    PatternList parts;
    const Variant *variant; /* resolver: NULL after an error */
    Type *type;             /* checker: of the value that it is matched against */
    MatchPlace *place;      /* with the decisions: where that value is */
};

typedef struct MatchClause {
    Span span;
    Pattern *pattern;
    Node *guard; /* or NULL */
    Node *body;
    PatternList all; /* the pattern and its parts, at any depth, from left to right */
} MatchClause;

typedef VECTOR(MatchClause) MatchClauseList;

typedef VECTOR(CondClause) CondClauseList;
typedef VECTOR(CaseClause) CaseClauseList;

#define NODE_KINDS(X)                                                                              \
    X(ERROR)        /* call: did not parse, and is reported; the callee is its head, or NULL */    \
    X(NUMBER)       /* number */                                                                   \
    X(BOOLEAN)      /* boolean */                                                                  \
    X(STRING)       /* string */                                                                   \
    X(CHARACTER)    /* datum */                                                                    \
    X(VARIABLE)     /* variable */                                                                 \
    X(QUOTE)        /* datum */                                                                    \
    X(LAMBDA)       /* lambda */                                                                   \
    X(IF)           /* branch */                                                                   \
    X(CALL)         /* call */                                                                     \
    X(OPERATION)    /* call: an operator that is syntax, as + is in SimPL and TFAE */              \
    X(SET)          /* set */                                                                      \
    X(LET)          /* let */                                                                      \
    X(LET_STAR)     /* let */                                                                      \
    X(NAMED_LET)    /* let */                                                                      \
    X(LETREC)       /* letrec */                                                                   \
    X(DEFINE)       /* define */                                                                   \
    X(BODY)         /* scope: the forms of a program or body */                                    \
    X(BEGIN)        /* inner */                                                                    \
    X(COND)         /* cond */                                                                     \
    X(WHEN)         /* branch, with no alternative */                                              \
    X(UNLESS)       /* branch, with no alternative */                                              \
    X(TYPE_CASE)    /* type_case */                                                                \
    X(MATCH)        /* match */                                                                    \
    X(DEFINE_TYPE)  /* data_type */                                                                \
    X(DEFINE_ALIAS) /* data_type */                                                                \
    X(REQUIRE)      /* specs */                                                                    \
    X(PROVIDE)      /* specs */                                                                    \
    X(FOREIGN)      /* foreign: the value that a define-foreign defines */                         \
    X(IF_THEN)      /* branch, with no alternative */                                              \
    X(DO)           /* sugar, as are all the rest */                                               \
    X(CASE)                                                                                        \
    X(QUASIQUOTE)                                                                                  \
    X(VECTOR)                                                                                      \
    X(COND_ARROW)                                                                                  \
    X(DELAYED)                                                                                     \
    X(WITH_HANDLERS)

#define NODE_ENUMERATOR(KIND) NODE_##KIND,
typedef enum NodeKind {
    NODE_KINDS(NODE_ENUMERATOR) NODE_KIND_COUNT
} NodeKind;
#undef NODE_ENUMERATOR

struct Node {
    NodeKind kind;
    Span span;
    bool is_value;      /* resolver: a name that is bound to it may be polymorphic */
    uint8_t implied_by; /* the kind of the sugar whose expansion made it up; 0 if it was written */
    uint8_t excuse;     /* checker: an Excuse, while it looks for the cause of an error */
    Type *type;         /* checker */
    union {
        double number;
        bool boolean;
        Text string;
        Datum *datum;
        Node *inner;
        const Foreign *foreign;
        Scope scope;
        CondClauseList cond;
        DatumList specs;
        struct {
            Node *expansion;
            Text written;
        } sugar;
        DataType *data_type;
        struct {
            const Name *name;
            Binding *binding; /* resolver: NULL if the name is unbound */
        } variable;
        struct {
            BindingList parameters;
            Span parameters_span; /* with its brackets */
            TypeExpr *result;     /* or NULL */
            Node *body;
        } lambda;
        struct {
            Node *test;
            Node *consequent;
            Node *alternative;
        } branch;
        struct {
            Node *callee;
            NodeList operands;
        } call;
        struct {
            Node *target; /* a NODE_VARIABLE */
            Node *value;
        } set;
        struct {
            BindingList bindings;
            Node *body;
            Binding *loop; /* the name of a named let */
        } let;
        struct {
            Scope scope; /* a NODE_DEFINE for each binding */
            Node *body;
        } letrec;
        struct {
            Binding *binding;
            bool shorthand; /* (define (f x) ...), whose value is a NODE_LAMBDA */
        } define;
        struct {
            TypeExpr *type;
            Node *subject;
            CaseClauseList clauses;
        } type_case;
        struct {
            Node *subject;
            MatchClauseList clauses;
            Decision *decision; /* checker: NULL after an error */
        } match;
    };
};

typedef struct Language Language; /* syntax/language.h */

typedef struct Program Program;
typedef struct Input Input;     /* syntax/parse.h */
typedef struct Library Library; /* sema/builtin.h */
typedef VECTOR(const Name *) NameList;
typedef VECTOR(Program *) ProgramList;

/* One thing that a require names. */
typedef struct Import {
    Span span;
    Program *module; /* or NULL for a library, or after an error */
    const char *library;
    DatumList listed; /* by only-in or except-in */
    bool takes_only_listed;
} Import;

/* A name in a require or a provide. */
typedef struct Link {
    Span word;
    Span declaration;
} Link;

/* One file. That which was named as the input also stands for the whole program. */
struct Program {
    const Language *language;
    Source *source;
    NameTable *names;
    Node *body;          /* a NODE_BODY, which alone may be empty or end in a definition */
    NameList lost_names; /* the words of definitions that did not parse */
    NameList own_words;  /* the new words that it binds, and which so mean nothing new in it */
    VECTOR(Import) imports;
    bool has_requires;
    bool has_run;             /* in a REPL, so its variables have their values already */
    bool has_header;          /* #lang, or the wrapper of another of the course's languages */
    bool mentions_characters; /* anywhere but in a quotation */
    DatumList quoted_characters;
    bool has_lost_import; /* so any name may have come from there */
    BindingList builtins; /* resolver: all in scope that it does not define with a define */
    BindingList provided; /* resolver */
    VECTOR(DataType *) provided_types; /* resolver */
    VECTOR(Link) links;                /* resolver */
    NodeList matches;                  /* resolver */

    /* Of the whole program. */
    const Input *input;
    ProgramList modules;    /* each after those that it requires, and so the program itself last */
    Library *library;       /* resolver */
    bool has_unions;        /* resolver: or any other type that brings subtyping */
    bool has_literals;      /* resolver: some annotation has the type literal */
    uint32_t binding_count; /* resolver */
    uint32_t variant_count; /* resolver */
};

#endif
