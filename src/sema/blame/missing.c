/* What Scheme has and l5c has not. */
#include <string.h>

#include "sema/blame/name_errors.h"
#include "syntax/language.h"

typedef enum Feature {
    MACROS,
    STRUCTS,
    TABLES,
} Feature;

/* Each word stands between spaces. The first three rows are the Features. */
static const struct {
    const char *words;
    const char *what;
} features[] = {
    {" define-syntax define-syntax-rule define-syntaxes let-syntax letrec-syntax syntax-rules "
     "define-macro ",
     "macros are not supported"},
    {" struct define-struct define-record-type ",
     "structs are not supported; 'define-type' declares a type with fields"},
    {" hash hasheq hash-set hash-remove hash-update make-immutable-hash ",
     "immutable tables are not supported; use 'make-hash' and 'hash-set!', or 'assoc'"},
    {" call/cc call-with-current-continuation call/ec let/cc let/ec dynamic-wind ",
     "continuations are not supported; pass a procedure instead"},
    {" eval make-base-namespace ",
     "a program is compiled whole, so no code can be made as it runs"},
    {" set-car! set-cdr! mcons mcar mcdr mpair? set-mcar! set-mcdr! ",
     "mutable pairs are not supported; a box or a vector can be changed"},
    {" values call-with-values let-values let*-values define-values ",
     "multiple values are not supported; return a pair or a list"},
    {" for for* for/list for*/list for/sum for/fold for/and for/or for/vector ",
     "the 'for' forms are not supported; write 'do', 'map' or 'for-each'"},
    {" module module+ module* ", "submodules are not supported; put each in a file"},
    {" #rx #px regexp pregexp regexp-match regexp-match? regexp-replace regexp-replace* "
     "regexp-split ",
     "regular expressions are not supported; 'string-contains?' looks for plain text"},
    {" stream stream-cons stream-first stream-rest stream-empty? empty-stream stream->list "
     "cons-stream stream-car stream-cdr ",
     "streams are not supported; write a lazy list, as (cons item (lambda () more))"},
    {" match-lambda match-lambda* match-define define/match match-let match-let* match* ",
     "patterns are supported only in 'match'"},
    {" case-lambda ", "write one 'lambda'; in untyped code its parameters can be optional"},
    {" define/contract ", "contracts are not supported; write 'define'"},
    {" trace untrace trace-define ", "tracing is not supported; 'displayln' shows a value"},
};

static int feature_of(Resolver *resolver, const Name *name) {
    const char *spaced = arena_printf(resolver->scratch, " %s ", name->text);
    bool is_untyped = resolver->program->language->is_untyped;
    for (size_t i = 0; resolver->program->language->has_library && i < COUNT_OF(features); i++) {
        if (strstr(features[i].words, spaced) != NULL &&
            (is_untyped || (i != STRUCTS && i != TABLES))) {
            return (int)i;
        }
    }
    return -1;
}

bool refuse_feature(Resolver *resolver, Word word) {
    int feature = feature_of(resolver, word.name);
    if (feature >= 0 && !(resolver->refused >> feature & 1)) {
        diag_error(resolver->diagnostics, word.span, "'%s' cannot be used: %s", word.name->text,
                   features[feature].what);
        resolver->refused |= 1U << feature;
    }
    return feature >= 0;
}

/* The word after the head, read from the text, since such a form may not have parsed. */
static const Name *defined_name(Resolver *resolver, Span head) {
    const char *text = resolver->program->source->text + head.end;
    text += strspn(text, " \t\r\n([");
    return name_intern(resolver->program->names, text, strcspn(text, " \t\r\n()[]"));
}

bool refuse_form(Resolver *resolver, Node *call) {
    Word head = {call->call.callee->variable.name, call->call.callee->span};
    int feature = feature_of(resolver, head.name);
    if (feature < 0 && !facts_of(resolver, head.name)->is_macro) {
        return false;
    }
    const Name *name = defined_name(resolver, head.span);
    if (feature == MACROS) {
        facts_of(resolver, name)->is_macro = true;
    } else if (feature == STRUCTS) {
        const char *setters = arena_printf(resolver->scratch, "set-%s", name->text);
        facts_of(resolver, name_of(resolver->program->names, setters))->is_lost = true;
    }
    if (feature < 0 || feature == STRUCTS || strstr(head.name->text, "define") != NULL) {
        lose_names_in(resolver, call);
    }
    discard_form(resolver, call);
    refuse_feature(resolver, head);
    return true;
}

bool note_out_of_reach(Resolver *resolver, Diagnostic *error, const Name *name) {
    for (uint32_t row = PRIMITIVE_COUNT;
         resolver->program->language->has_library && row < primitive_rows(); row++) {
        const Primitive *primitive = primitive_get(row);
        if (primitive->reach == REACH_RACKUNIT && strcmp(primitive->name, name->text) == 0) {
            error->message =
                arena_printf(resolver->arena, "%s; it needs (require rackunit)", error->message);
            return true;
        }
    }
    if (strncmp(name->text, "#:", 2) == 0) {
        error->message = arena_printf(resolver->arena, "%s; keyword arguments are not supported",
                                      error->message);
    }
    return strncmp(name->text, "#:", 2) == 0;
}
