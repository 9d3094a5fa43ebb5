/* Names that mean nothing here, and what the writer may have meant. */
#include <ctype.h>
#include <string.h>

#include "sema/blame/name_errors.h"
#include "sema/rules/rule.h"
#include "sema/types/print.h"
#include "syntax/recovery/spelling.h"
#include "syntax/walk.h"

enum {
    MOST_NOTES = 4,
    LONGEST_LOST_NAME = 100,
};

/* clang-format off */
static Translation other_names[] = {
    {"head", "car"}, {"tail", "cdr"}, {"true", "#t"}, {"false", "#f"}, {"#T", "#t"}, {"#F", "#f"},
    {"nil", "'()"}, {"==", "="}, {"mod", "modulo"}, {"%", "remainder"}, {"pow", "expt"},
    {"fold", "foldl"}, {"fold-right", "foldr"}, {"symbol=?", "eq?"}, {"&&", "and"}, {"||", "or"},
    {"1+", "add1"}, {"1-", "sub1"}, {"-1+", "sub1"}, {NULL, NULL}};

static Translation other_types[] = {
    {"Number", "number"}, {"Integer", "number"}, {"integer", "number"}, {"Real", "number"},
    {"Natural", "number"}, {"Float", "number"}, {"float", "number"}, {"Int", "number"},
    {"int", "number"}, {"num", "number"}, {"Bool", "boolean"}, {"bool", "boolean"},
    {"str", "string"}, {"unit", "void"}, {"Unit", "void"}, {"Listof", "list"}, {"listof", "list"},
    {"Vectorof", "vector"}, {"vectorof", "vector"}, {"Pairof", "Pair"}, {"cons", "Pair"},
    {"Char", "char"}, {"Boxof", "box"}, {"table", "hash"}, {"HashTable", "hash"},
    {"Tuple", "Pair"}, {"s-expression", "literal"}, {NULL, NULL}};

static Translation other_advice[] = {{"->", "a procedure type in brackets"}, {NULL, NULL}};
/* clang-format on */

const char *translate(Translation *table, const char *word) {
    while ((*table)[0] != NULL && strcmp((*table)[0], word) != 0) {
        table++;
    }
    return (*table)[1];
}

static bool is_lost_text(Resolver *resolver, const char *text, size_t length) {
    return facts_of(resolver, name_intern(resolver->program->names, text, length))->is_lost;
}

/* A lost variant v takes make-v, v? and v-field with it. */
bool is_lost_name(Resolver *resolver, const Name *name) {
    const char *text = name->text;
    bool is_lost =
        resolver->program->has_lost_import || facts_of(resolver, name)->is_lost ||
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
    if (word[0] == '-' && look_up(resolver, name_of(resolver->program->names, word + 1)) != NULL) {
        return arena_printf(arena, "(- %s)", word + 1);
    }
    if (word[0] == ':') {
        return arena_printf(arena, ": %s", word + 1);
    }
    const char *division = as_division(arena, word);
    return division != NULL ? division : translate(other_names, word);
}

/* Inner declarations come first, and so win a tie. `*glued` is one such as x:number, for x. */
static const Binding *nearest_binding(Resolver *resolver, Nearest *nearest, const Node *use,
                                      const Binding **glued) {
    const Binding *best = NULL;
    size_t length = strlen(nearest->word);
    for (uint32_t i = resolver->declarations.count; i > 0 && resolver->effort_left > 0; i--) {
        Binding *binding = resolver->declarations.items[i - 1].binding;
        const char *text = binding->name->text;
        if (strncmp(text, nearest->word, length) == 0 &&
            (text[length] == ':' || text[length] == ',')) {
            *glued = binding;
        }
        bool is_visible =
            binding->kind != BINDING_PRIMITIVE || resolver->program->language->has_library;
        Nearest nearer = *nearest;
        if (is_visible && !name_is_implied(binding->name) && consider_spelling(&nearer, text) &&
            could_be_meant(resolver, binding, use)) {
            *nearest = nearer;
            best = binding;
        }
    }
    return best;
}

static void advise(Resolver *resolver, Diagnostic *error, const Node *use) {
    const char *word = use->variable.name->text;
    Span span = use->span;
    bool has_library = resolver->program->language->has_library;
    const char *certain = has_library ? respelling(resolver, word) : NULL;
    const char *advice = has_library ? translate(other_advice, word) : NULL;
    if (certain != NULL) {
        suggest(resolver, error, span, certain);
        return;
    }
    if (has_library && !resolver->program->language->is_untyped &&
        builtin_type_named(resolver->program->language, word) != TYPE_ERROR && advice == NULL) {
        advice = "a ':' before a type";
    } else if (has_library && strchr(",{", word[0]) != NULL) {
        advice = word[0] == '{' ? "round or square brackets"
                                : "a comma only inside a quasiquotation, as in `(a ,b)";
    }
    if (advice != NULL) {
        error->message =
            arena_printf(resolver->arena, "%s; in L5, write %s", error->message, advice);
        return;
    }
    Nearest nearest = nearest_to(resolver, word);
    const Binding *glued = NULL;
    const Binding *near = nearest_binding(resolver, &nearest, use, &glued);
    if (glued != NULL && glued->name->text[strlen(word)] == ',') {
        diag_note(resolver->diagnostics, error, glued->name_span,
                  "'%s' is read as one word; write no commas between names", glued->name->text);
    } else if (glued != NULL) {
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

/* Returns whether a let around the use declares the name, but only for later. */
static bool note_too_early(Resolver *resolver, Diagnostic *error, const Node *use) {
    for (uint32_t depth = resolver->open_lets.count; depth > 0 && resolver->effort_left > 0;
         depth--) {
        BindingList bindings = resolver->open_lets.items[depth - 1]->let.bindings;
        resolver->effort_left -= bindings.count;
        for (uint32_t i = 0; i < bindings.count; i++) {
            const Binding *binding = bindings.items[i];
            if (binding->name == use->variable.name) {
                const char *remedy = binding->value->span.end <= use->span.start
                                         ? "; to use it in a later value, write 'let*'"
                                         : "; for recursion, write 'letrec'";
                diag_note(resolver->diagnostics, error, binding->name_span,
                          "'%s' is declared here, but is not yet in scope%s", binding->name->text,
                          resolver->program->language->has_library ? remedy : "");
                return true;
            }
        }
    }
    return false;
}

/* Returns whether a file that this one requires defines the name, and keeps it to itself. */
static bool note_hidden(Resolver *resolver, Diagnostic *error, const Name *name) {
    for (uint32_t i = 0; i < resolver->program->imports.count; i++) {
        const Program *module = resolver->program->imports.items[i].module;
        NodeList forms = module != NULL ? module->body->scope.forms : (NodeList){0};
        for (uint32_t k = 0; k < forms.count && resolver->effort_left-- > 0; k++) {
            const Node *form = forms.items[k];
            if (form->kind == NODE_DEFINE && form->define.binding->name == name) {
                error->message = arena_printf(resolver->arena, "%s; %s defines it, but %s",
                                              error->message, module->source->path,
                                              resolver->program->imports.items[i].listed.count > 0
                                                  ? "it is not among the names that are required"
                                                  : "does not provide it");
                diag_note(resolver->diagnostics, error, form->define.binding->name_span,
                          "'%s' is defined here", name->text);
                return true;
            }
        }
    }
    return false;
}

/* As in GCC, a name is reported once in each top-level form. */
void report_unbound(Resolver *resolver, const Node *variable) {
    const Name *name = variable->variable.name;
    if (is_lost_name(resolver, name) || diag_is_doubted(resolver->diagnostics, variable->span) ||
        refuse_feature(resolver, (Word){name, variable->span})) {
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
    if (!note_too_early(resolver, error, variable) && !note_hidden(resolver, error, name) &&
        !note_out_of_reach(resolver, error, name)) {
        advise(resolver, error, variable);
    }
}

void report_unknown_type(Resolver *resolver, const TypeExpr *type, bool is_in_brackets) {
    const Language *language = resolver->program->language;
    const char *word = type->head.name->text;
    if (resolver->program->has_lost_import || facts_of(resolver, type->head.name)->is_lost ||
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

bool is_likelier_a_name(Resolver *resolver, Nearest keyword) {
    const Binding *glued = NULL;
    uint32_t distance = keyword.distance++;
    const Binding *near = nearest_binding(resolver, &keyword, NULL, &glued);
    /* A name wins a tie, unless it is one of the library's many. */
    bool is_in_library =
        near != NULL && near->kind == BINDING_PRIMITIVE && near->primitive->source != NULL;
    return translate(other_names, keyword.word) != NULL ||
           translate(other_advice, keyword.word) != NULL ||
           (near != NULL && (!is_in_library || keyword.distance < distance));
}
