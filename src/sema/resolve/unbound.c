/* Names that mean nothing here, and what the writer may have meant. */
#include <ctype.h>
#include <string.h>

#include "sema/resolve/resolver.h"
#include "sema/rules/rule.h"
#include "sema/types/print.h"
#include "syntax/spelling.h"
#include "syntax/walk.h"

enum {
    MOST_NOTES = 4,
    LONGEST_LOST_NAME = 100,
};

/* clang-format off */
typedef const char *const Translation[2];

static Translation other_names[] = {
    {"first", "car"}, {"head", "car"}, {"rest", "cdr"}, {"tail", "cdr"}, {"empty?", "null?"},
    {"cons?", "pair?"}, {"true", "#t"}, {"false", "#f"}, {"#T", "#t"}, {"#F", "#f"},
    {"null", "'()"}, {"nil", "'()"}, {"empty", "'()"}, {"print", "display"}, {"write", "display"},
    {"displayln", "display"}, {"eqv?", "eq?"}, {"==", "="}, {"mod", "modulo"}, {"%", "remainder"},
    {"pow", "expt"}, {"fold", "foldl"}, {"fold-right", "foldr"}, {"symbol=?", "eq?"},
    {"&&", "and"}, {"||", "or"}, {NULL, NULL}};

static Translation other_types[] = {
    {"Number", "number"}, {"Integer", "number"}, {"integer", "number"}, {"Real", "number"},
    {"Natural", "number"}, {"Float", "number"}, {"float", "number"}, {"Int", "number"},
    {"int", "number"}, {"num", "number"}, {"Bool", "boolean"}, {"bool", "boolean"},
    {"str", "string"}, {"unit", "void"}, {"Unit", "void"}, {"Listof", "list"}, {"listof", "list"},
    {"Vectorof", "vector"}, {"vectorof", "vector"}, {"Pairof", "Pair"}, {"cons", "Pair"},
    {"Tuple", "Pair"}, {"s-expression", "literal"}, {NULL, NULL}};

static Translation other_keywords[] = {
    {"λ", "lambda"}, {"fn", "lambda"}, {"fun", "lambda"}, {"def", "define"}, {"setq", "set!"},
    {"letrec*", "letrec"}, {"progn", "begin"}, {NULL, NULL}};

static Translation other_forms[] = {
    {"case", "cond"}, {"match", "type-case"}, {"cases", "type-case"}, {"do", "let"},
    {"for", "for-each"}, {"local", "letrec"}, {"let-values", "let"}, {"defun", "define"},
    {"struct", "define-type"}, {"define-struct", "define-type"},
    {"define-record-type", "define-type"}, {"define-datatype", "define-type"},
    {"require", ""}, {"provide", ""}, {"import", ""}, {"define-syntax", ""}, {NULL, NULL}};

static Translation other_advice[] = {
    {"cadr", "(car (cdr x))"}, {"second", "(car (cdr x))"}, {"cddr", "(cdr (cdr x))"},
    {"caddr", "(car (cdr (cdr x)))"}, {"caar", "(car (car x))"}, {"cdar", "(cdr (car x))"},
    {"add1", "(+ n 1)"}, {"sub1", "(- n 1)"}, {"zero?", "(= n 0)"},
    {"even?", "(= (modulo n 2) 0)"}, {"odd?", "(= (modulo n 2) 1)"},
    {"vector", "(list->vector (list item ...))"},
    {"string-ref", "(substring s i (+ i 1))"}, {"->", "a procedure type in brackets"},
    {NULL, NULL}};
/* clang-format on */

static const char *translate(Translation *table, const char *word) {
    while ((*table)[0] != NULL && strcmp((*table)[0], word) != 0) {
        table++;
    }
    return (*table)[1];
}

static bool is_lost_text(Resolver *resolver, const char *text, size_t length) {
    return facts_of(resolver, name_intern(resolver->program->names, text, length))->is_lost;
}

/* A lost variant v takes make-v, v? and v-field with it. */
static bool is_lost_name(Resolver *resolver, const Name *name) {
    const char *text = name->text;
    bool is_lost =
        facts_of(resolver, name)->is_lost ||
        (strncmp(text, "make-", 5) == 0 && is_lost_text(resolver, text + 5, name->length - 5));
    for (uint32_t i = 1; !is_lost && i < name->length && i < LONGEST_LOST_NAME; i++) {
        is_lost = (text[i] == '-' || text[i] == '?') && is_lost_text(resolver, text, i);
    }
    return is_lost;
}

static const char *as_division(Arena *arena, const char *word) {
    size_t top = (*word == '-' || *word == '+');
    size_t digits = strspn(word + top, "0123456789");
    top += digits;
    if (digits == 0 || word[top] != '/' || word[top + 1] == '\0' ||
        word[top + 1 + strspn(word + top + 1, "0123456789")] != '\0') {
        return NULL;
    }
    return arena_printf(arena, "(/ %.*s %s)", (int)top, word, word + top + 1);
}

static const char *respelling(Resolver *resolver, const char *word) {
    Arena *arena = resolver->arena;
    const char *plain = in_plain_signs(arena, word);
    if (plain != NULL && (isdigit((unsigned char)plain[1]) ||
                          look_up(resolver, name_of(resolver->program->names, plain)) != NULL)) {
        return plain;
    }
    if (word[0] == ':') {
        return arena_printf(arena, ": %s", word + 1);
    }
    const char *division = as_division(arena, word);
    return division != NULL ? division : translate(other_names, word);
}

/* Inner declarations come first, and so win a tie. `*glued` is one such as x:number, for x. */
static const Binding *nearest_binding(Resolver *resolver, Nearest *nearest, const Binding **glued) {
    const Binding *best = NULL;
    size_t length = strlen(nearest->word);
    for (uint32_t i = resolver->declarations.count; i > 0 && resolver->effort_left > 0; i--) {
        const Binding *binding = resolver->declarations.items[i - 1].binding;
        const char *text = binding->name->text;
        if (strncmp(text, nearest->word, length) == 0 && text[length] == ':') {
            *glued = binding;
        }
        bool is_visible =
            binding->kind != BINDING_PRIMITIVE || resolver->program->language->has_library;
        best = is_visible && consider_spelling(nearest, text) ? binding : best;
    }
    return best;
}

static void advise(Resolver *resolver, Diagnostic *error, const char *word, Span span) {
    bool has_library = resolver->program->language->has_library;
    const char *certain = has_library ? respelling(resolver, word) : NULL;
    const char *advice = has_library ? translate(other_advice, word) : NULL;
    if (certain != NULL) {
        suggest(resolver, error, span, certain);
        return;
    }
    if (has_library && strncmp(word, "#\\", 2) == 0) {
        advice = "a string; there are no characters";
    } else if (has_library && strchr("`,{", word[0]) != NULL) {
        advice = word[0] == '{' ? "round or square brackets"
                                : "'cons' or 'list'; there is no quasiquotation";
    }
    if (advice != NULL) {
        error->message =
            arena_printf(resolver->arena, "%s; in L5, write %s", error->message, advice);
        return;
    }
    Nearest nearest = nearest_to(resolver, word);
    const Binding *glued = NULL;
    const Binding *near = nearest_binding(resolver, &nearest, &glued);
    if (glued != NULL) {
        diag_note(resolver->diagnostics, error, glued->name_span,
                  "'%s' is read as one word; an annotation is written (%s%s)", glued->name->text,
                  with_spaced_signs(resolver->arena, glued->name->text),
                  glued->name->text[strlen(word) + 1] == '\0' ? " type" : "");
    } else if (near != NULL) {
        suggest(resolver, error, span, nearest.best);
        diag_note(resolver->diagnostics, near->kind == BINDING_PRIMITIVE ? NULL : error,
                  near->name_span, "'%s' is declared here", nearest.best);
    }
}

/* As in GCC, a name is reported once in each top-level form. */
void report_unbound(Resolver *resolver, const Node *variable) {
    const Name *name = variable->variable.name;
    if (is_lost_name(resolver, name) || diag_is_doubted(resolver->diagnostics, variable->span)) {
        return;
    }
    NameFacts *facts = facts_of(resolver, name);
    Diagnostic *error = facts->report;
    if (facts->reported_in == resolver->top_level->current + 1) {
        diag_note(resolver->diagnostics, error->notes.count < MOST_NOTES ? error : NULL,
                  variable->span, "'%s' is also used here", name->text);
        if (error->fix.count > 0) {
            diag_fix(resolver->diagnostics, error, variable->span, error->fix.items[0].replacement);
        }
        return;
    }
    error =
        diag_error(resolver->diagnostics, variable->span, "unbound name '%s'",
                   source_excerpt(resolver->program->source, variable->span, LONGEST_LOST_NAME));
    error->rule = rule_of(NODE_VARIABLE)->name;
    facts->report = error;
    facts->reported_in = resolver->top_level->current + 1;
    advise(resolver, error, name->text, variable->span);
}

void report_unknown_type(Resolver *resolver, const TypeExpr *type, bool is_in_brackets) {
    const Language *language = resolver->program->language;
    const char *word = type->head.name->text;
    if (facts_of(resolver, type->head.name)->is_lost ||
        (language->has_library &&
         report_odd_type_word(resolver->diagnostics, type->head, is_in_brackets))) {
        return;
    }
    Nearest nearest = nearest_to(resolver, word);
    for (uint32_t i = 0; i < resolver->data_types.count && resolver->effort_left > 0; i++) {
        consider_spelling(&nearest, resolver->data_types.items[i]->word.name->text);
    }
    for (int kind = TYPE_NUMBER; kind < TYPE_DATA; kind++) {
        consider_spelling(&nearest,
                          type_word(language, kind) != NULL ? type_word(language, kind) : word);
    }
    const char *meant = language->has_library ? translate(other_types, word) : NULL;
    meant = meant != NULL ? meant : nearest.best;
    const char *hint = "";
    if (language->has_library && meant == NULL && type->kind == TYPE_EXPR_NAME) {
        hint = strcmp(word, "Empty") == 0
                   ? "; it stands only for no parameters, as in (Empty -> void)"
               : word[0] == 'T' ? "; it is neither declared nor a parameter of this type"
                                : "; the name of a type variable starts with T";
    }
    Diagnostic *error =
        diag_error(resolver->diagnostics, type->head.span, "unknown type '%s'%s", word, hint);
    suggest(resolver, error, type->head.span, meant);
}

static const char *keyword_like(Resolver *resolver, const char *word) {
    Nearest nearest = nearest_to(resolver, word);
    const Binding *glued = NULL;
    for (int kind = 0; kind < NODE_KIND_COUNT; kind++) {
        const char *keyword = node_keyword(&(Node){.kind = kind});
        consider_spelling(&nearest, keyword != NULL ? keyword : word);
    }
    bool is_keyword = nearest.best != NULL && translate(other_names, word) == NULL &&
                      translate(other_advice, word) == NULL &&
                      nearest_binding(resolver, &nearest, &glued) == NULL;
    return is_keyword ? nearest.best : translate(other_keywords, word);
}

static void lose_name(void *resolver, Node *node) {
    if (node->kind == NODE_VARIABLE) {
        facts_of(resolver, node->variable.name)->is_lost = true;
    }
    for_each_child(node, lose_name, resolver);
}

/* Its parts were parsed as operands, so whatever was said of them is beside the point. */
static void retract_inside(Resolver *resolver, Span span) {
    Diagnostics *diagnostics = resolver->diagnostics;
    for (uint32_t i = 0; i < diagnostics->all.count && resolver->effort_left-- > 0; i++) {
        if (span_contains(span, diagnostics->all.items[i]->span)) {
            diag_retract(diagnostics, diagnostics->all.items[i]);
        }
    }
}

static void make_error(Node *node) {
    node->kind = NODE_ERROR;
    node->call.callee = NULL;
}

void reject_false_keyword(Resolver *resolver, Node *call) {
    const Node *head = call->call.callee;
    if (head == NULL || head->kind != NODE_VARIABLE ||
        look_up(resolver, head->variable.name) != NULL ||
        !resolver->program->language->has_library || is_lost_name(resolver, head->variable.name) ||
        diag_is_doubted(resolver->diagnostics, head->span)) {
        return;
    }
    const char *word = head->variable.name->text;
    const char *instead = translate(other_forms, word);
    const char *keyword = instead == NULL ? keyword_like(resolver, word) : NULL;
    if (instead == NULL && keyword == NULL) {
        return;
    }
    retract_inside(resolver, call->span);
    Diagnostic *error =
        diag_error(resolver->diagnostics, head->span,
                   instead != NULL && *instead != '\0' ? "L5 has no '%s' form; the nearest is '%s'"
                                                       : "L5 has no '%s' form",
                   word, instead);
    suggest(resolver, error, head->span, keyword);
    const char *meant = keyword != NULL ? keyword : instead;
    uint32_t naming_parts =
        strcmp(meant, "define-type") == 0 ? UINT32_MAX : strcmp(meant, "define") == 0;
    for (uint32_t i = 0; i < call->call.operands.count && i < naming_parts; i++) {
        lose_name(resolver, call->call.operands.items[i]);
    }
    make_error(call);
}

static bool is_spelt(const Node *node, const char *text) {
    return node->kind == NODE_VARIABLE && strcmp(node->variable.name->text, text) == 0;
}

void reject_bare_result(Resolver *resolver, TypeExpr *result, const Node *body) {
    NodeList forms = result != NULL && body->kind == NODE_BODY ? body->scope.forms : (NodeList){0};
    uint32_t arrow = 0;
    while (arrow < forms.count && is_spelt(forms.items[arrow], "*")) {
        arrow += 2;
    }
    if (arrow + 2 >= forms.count || !is_spelt(forms.items[arrow], "->") ||
        look_up(resolver, forms.items[arrow]->variable.name) != NULL) {
        return;
    }
    report_missing_brackets(resolver->diagnostics, resolver->program->source, "this type",
                            (Span){result->span.start, forms.items[arrow + 1]->span.end});
    result->kind = TYPE_EXPR_ERROR;
    for (uint32_t i = 0; i <= arrow + 1; i++) {
        make_error(forms.items[i]);
    }
}
