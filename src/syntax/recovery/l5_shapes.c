#include "syntax/recovery/l5_shapes.h"

#include "grammar/l5_parser.h"

/* clang-format off */
#define KEYWORD {"its keyword", NULL}
#define BODY {"its body", NULL}
#define ONCE false, 0
#define REPEATING true, 0

const Shape shape_call = {"this call", "(procedure operand ...)",
    {{"a procedure", NULL}, {"an expression", NULL}}, REPEATING};
const Shape shape_datum = {"this quoted list", "(datum ... . datum)",
    {{"a datum", NULL}}, REPEATING};

const Shape shape_declaration = {"this declaration", "name or (name : type)",
    {{"a name", NULL}, {"a ':'", NULL}, {"a type", NULL}}, ONCE};
const Shape shape_parameters = {"the parameter list", "(name ...) or ((name : type) ...)",
    {{"a name", NULL}}, REPEATING};
static const Shape shape_lambda = {"this 'lambda'", "(lambda (parameter ...) body)",
    {KEYWORD, {"a list of parameters", &shape_parameters}, BODY}, true, 2};

const Shape shape_define = {"this 'define'", "(define name value) or (define (name : type) value)",
    {KEYWORD, {"a name", &shape_declaration}, {"its value", NULL}}, ONCE};
const Shape shape_signature = {"this 'define'", "(define (name parameter ...) body)",
    {{"a name", NULL}}, REPEATING};
const Shape shape_define_procedure = {"this 'define'", "(define (name parameter ...) body)",
    {KEYWORD, {"a name", &shape_signature}, BODY}, true, 2};

const Shape shape_binding = {"this binding", "(name value) or ((name : type) value)",
    {{"a name", NULL}, {"its value", NULL}}, ONCE};
const Shape shape_bindings = {"the list of bindings", "((name value) ...)",
    {{"a binding in brackets", &shape_binding}}, REPEATING};
#define BINDINGS {"a list of bindings", &shape_bindings}
static const Shape shape_let = {"this 'let'", "(let ((name value) ...) body)",
    {KEYWORD, BINDINGS, BODY}, REPEATING};
static const Shape shape_named_let = {"this named 'let'", "(let name ((name value) ...) body)",
    {KEYWORD, {"a name", NULL}, BINDINGS, BODY}, REPEATING};
static const Shape shape_let_star = {"this 'let*'", "(let* ((name value) ...) body)",
    {KEYWORD, BINDINGS, BODY}, REPEATING};
static const Shape shape_letrec = {"this 'letrec'", "(letrec ((name value) ...) body)",
    {KEYWORD, BINDINGS, BODY}, REPEATING};

static const Shape shape_if = {"this 'if'", "(if test then else)",
    {KEYWORD, {"its test", NULL}, {"its then branch", NULL}, {"its else branch", NULL}}, ONCE};
static const Shape shape_when = {"this 'when'", "(when test body)",
    {KEYWORD, {"its test", NULL}, BODY}, REPEATING};
static const Shape shape_unless = {"this 'unless'", "(unless test body)",
    {KEYWORD, {"its test", NULL}, BODY}, REPEATING};
const Shape shape_cond_clause = {"this clause", "(test body) or (else body)",
    {{"its test", NULL}, BODY}, REPEATING};
static const Shape shape_cond = {"this 'cond'", "(cond (test body) ... (else body))",
    {KEYWORD, {"a clause in brackets", &shape_cond_clause}}, REPEATING};

static const Shape shape_set = {"this 'set!'", "(set! name value)",
    {KEYWORD, {"a name", NULL}, {"its value", NULL}}, ONCE};
static const Shape shape_quote = {"this 'quote'", "(quote datum)",
    {KEYWORD, {"its datum", NULL}}, ONCE};
static const Shape shape_begin = {"this 'begin'", "(begin expression ...)",
    {KEYWORD, BODY}, REPEATING};

static const Shape shape_stepper = {"this variable of the 'do'", "(name first step) or (name first)",
    {{"a name", NULL}, {"its first value", NULL}, {"its step", NULL}}, ONCE};
static const Shape shape_steppers = {"the list of variables", "((name first step) ...)",
    {{"a variable in brackets", &shape_stepper}}, REPEATING};
static const Shape shape_ending = {"the ending of the 'do'", "(test result ...)",
    {{"its test", NULL}, {"an expression", NULL}}, REPEATING};
static const Shape shape_do = {"this 'do'", "(do ((name first step) ...) (test result ...) command ...)",
    {KEYWORD, {"a list of variables", &shape_steppers}, {"a test in brackets", &shape_ending},
     {"an expression", NULL}}, REPEATING};

static const Shape shape_data_clause = {"this clause", "((datum ...) body) or (else body)",
    {{"a list of data", NULL}, BODY}, REPEATING};
static const Shape shape_case = {"this 'case'", "(case key ((datum ...) body) ... (else body))",
    {KEYWORD, {"its key", NULL}, {"a clause in brackets", &shape_data_clause}}, REPEATING};

static const Shape shape_handler = {"this handler", "(exn:fail? procedure)",
    {{"its predicate", NULL}, {"its procedure", NULL}}, ONCE};
static const Shape shape_handlers = {"the list of handlers", "((exn:fail? procedure) ...)",
    {{"a handler in brackets", &shape_handler}}, REPEATING};
static const Shape shape_with_handlers = {"this 'with-handlers'",
    "(with-handlers ((exn:fail? procedure)) body)",
    {KEYWORD, {"a list of handlers", &shape_handlers}, BODY}, REPEATING};
static const Shape shape_test = {"this test", "(test-case name body)",
    {KEYWORD, {"its name", NULL}, BODY}, REPEATING};

const Shape shape_field = {"this field", "(name : type)",
    {{"a name", NULL}, {"a ':'", NULL}, {"a type", NULL}}, ONCE};
const Shape shape_variant = {"this variant", "(name (field : type) ...)",
    {{"a name", NULL}, {"a field in brackets", &shape_field}}, REPEATING};
static const Shape shape_type_header = {"the name of this type", "Name or (Name T ...)",
    {{"a name", NULL}, {"a type variable", NULL}}, REPEATING};
const Shape shape_define_type = {"this 'define-type'",
    "(define-type Name (variant (field : type) ...) ...)",
    {KEYWORD, {"a name", &shape_type_header}, {"a variant in brackets", NULL}}, REPEATING};

const Shape shape_define_alias = {"this 'define-type-alias'", "(define-type-alias Name type)",
    {KEYWORD, {"a name", &shape_type_header}, {"its type", NULL}}, ONCE};

const Shape shape_define_foreign = {"this 'define-foreign'", "(define-foreign name \"c_name\" type)",
    {KEYWORD, {"a name", NULL}, {"its C name as a string", NULL}, {"its type", NULL}}, ONCE};

static const Shape shape_case_fields = {"the list of fields", "(name ...)",
    {{"a name", NULL}}, REPEATING};
static const Shape shape_case_clause = {"this clause", "(variant (name ...) body) or (else body)",
    {{"a variant", NULL}, {"a list of names for the fields", &shape_case_fields}, BODY}, REPEATING};
static const Shape shape_match_clause = {"this clause",
    "(pattern body) or (pattern #:when test body)", {{"a pattern", NULL}, BODY}, REPEATING};
static const Shape shape_match = {"this 'match'", "(match value (pattern body) ...)",
    {KEYWORD, {"its value", NULL}, {"a clause in brackets", &shape_match_clause}}, REPEATING};

static const Shape shape_type_case = {"this 'type-case'",
    "(type-case Name value (variant (name ...) body) ...)",
    {KEYWORD, {"the name of a type", NULL}, {"its value", NULL},
     {"a clause in brackets", &shape_case_clause}}, REPEATING};

static const struct {
    int keyword;
    const Shape *shape;
} forms[] = {
    {L5_LAMBDA, &shape_lambda}, {L5_LET, &shape_let},       {L5_LET_STAR, &shape_let_star},
    {L5_LETREC, &shape_letrec}, {L5_IF, &shape_if},         {L5_WHEN, &shape_when},
    {L5_UNLESS, &shape_unless}, {L5_COND, &shape_cond},     {L5_SET, &shape_set},
    {L5_QUOTE, &shape_quote},   {L5_BEGIN, &shape_begin},   {L5_TYPE_CASE, &shape_type_case},
    {L5_DO, &shape_do},         {L5_CASE, &shape_case},     {L5_QUASIQUOTE, &shape_quote},
    {L5_TEST, &shape_test},     {L5_MATCH, &shape_match},   {L5_WITH_HANDLERS, &shape_with_handlers},
};
/* clang-format on */

const Shape *shape_of_expression(const Parser *parser, TokenIndex open) {
    int head = kind_at(parser, open + 1);
    if (head == L5_LET && kind_at(parser, open + 2) == L5_NAME) {
        return &shape_named_let;
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (forms[i].keyword == head) {
            return forms[i].shape;
        }
    }
    return &shape_call;
}
