/* Annotations that would make a definition check: a union where its branches disagree, or an alias
 * where a type is infinite. Each is written into the text and checked before it is offered. */
#include <string.h>

#include "sema/blame/type_errors.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

enum {
    MOST_SNAGS = 4,
    MOST_PARAMETERS_TRIED = 4,
    BYTES_TO_RECHECK = 600000,
    LONGEST_ANNOTATION = 300,
};

typedef struct Cycle {
    Type *variable;
    Buffer parameters;
    NameTable others;
} Cycle;

static const char *name_in_cycle(void *context, Type *variable) {
    Cycle *cycle = context;
    uint32_t known = cycle->others.count;
    if (variable == cycle->variable) {
        return "@";
    }
    const char *name =
        arena_printf(cycle->others.arena, "T%u", address_id(&cycle->others, variable) + 1);
    if (cycle->others.count > known) {
        buffer_printf(&cycle->parameters, " %s", name);
    }
    return name;
}

void note_snag(Checker *checker, Span span, const Expected *expected) {
    const Conflict *conflict = &checker->conflict;
    bool is_infinite = conflict->kind == CONFLICT_INFINITE && conflict->solution != NULL;
    if (checker->is_trial || checker->program->input->is_trial ||
        checker->snags.count == MOST_SNAGS || !checker->program->language->has_library ||
        !(is_infinite || expected->role == ROLE_BRANCH || expected->role == ROLE_RESULT)) {
        return;
    }
    Snag snag = {.span = span};
    if (is_infinite) {
        Cycle cycle = {conflict->variable, {.arena = checker->arena}, {.arena = checker->arena}};
        TypePrinter printer = type_printer(checker->arena, checker->program->language);
        printer.name_variable = name_in_cycle;
        printer.context = &cycle;
        snag.aliased = type_brief(&printer, conflict->solution);
        snag.alias = buffer_text(&cycle.parameters);
    }
    VECTOR_PUSH(checker->arena, &checker->snags, snag);
}

typedef struct Attempt {
    Checker *checker;
    const Node *form;          /* the top-level form with the conflict */
    const Binding *definition; /* the innermost procedure around it that has a name */
    uint32_t offset;
    int64_t bytes_left;
} Attempt;

static void find_definition(void *context, Node *node) {
    Attempt *attempt = context;
    if (span_contains(node->span, span_at(attempt->offset))) {
        bool is_named = node->kind == NODE_DEFINE &&
                        node->define.binding->value->kind == NODE_LAMBDA &&
                        node->define.binding->annotation == NULL;
        attempt->definition = is_named ? node->define.binding : attempt->definition;
        for_each_child(node, find_definition, attempt);
    }
}

/* Returns the program with the edits, if it then has fewer errors and none in the form. */
static Program *checks_with(Attempt *attempt, Arena *arena, EditList edits,
                            const Language *language) {
    const Program *program = attempt->checker->program;
    attempt->bytes_left -= source_total_length(program->source);
    if (attempt->bytes_left < 0) {
        return NULL;
    }
    Buffer text = {.arena = arena};
    apply_edits(&text, program->source, edits);
    Input input = *program->input;
    input.language = language;
    input.is_trial = true;
    Diagnostics found = {.arena = arena};
    Program *edited = check_edited(arena, &(Program){.input = &input}, &text, &found);
    Span form = {attempt->form->span.start,
                 attempt->form->span.end + (uint32_t)text.length - program->source->length};
    bool is_better = found.error_count < attempt->checker->diagnostics->error_count;
    for (uint32_t i = 0; i < found.all.count; i++) {
        is_better &= !span_contains(form, found.all.items[i]->span);
    }
    return is_better ? edited : NULL;
}

static bool is_mended_by(Attempt *attempt, EditList edits) {
    Arena *arena = arena_child(attempt->checker->arena);
    bool checks =
        checks_with(attempt, arena, edits, attempt->checker->program->input->language) != NULL;
    arena_free(arena);
    return checks;
}

static void add_edit(Arena *arena, EditList *edits, Span span, const char *text) {
    VECTOR_PUSH(arena, edits, ((Edit){span, text}));
}

static Edit result_edit(Arena *arena, const Node *lambda, const char *type) {
    return (Edit){span_at(lambda->lambda.parameters_span.end), arena_printf(arena, " : %s ", type)};
}

static Edit parameter_edit(Arena *arena, const Binding *parameter, const char *type) {
    return (Edit){parameter->name_span,
                  arena_printf(arena, "(%s : %s)", parameter->name->text, type)};
}

/* The dialect l52 finds the union. A variable in it needs the parameters to be annotated too. */
static const char *try_union(Attempt *attempt) {
    Arena *arena = attempt->checker->arena;
    const Node *lambda = attempt->definition->value;
    Program *joined = lambda->lambda.result == NULL
                          ? checks_with(attempt, arena, (EditList){0}, &language_l52)
                          : NULL;
    Attempt there = {.offset = attempt->offset};
    if (joined != NULL) {
        find_definition(&there, joined->body);
    }
    Type *type = there.definition != NULL ? type_solved(there.definition->type) : NULL;
    if (type == NULL || type->kind != TYPE_PROCEDURE ||
        type_kind(type_result(type)) != TYPE_UNION) {
        return NULL;
    }
    TypePrinter printer = type_printer(arena, attempt->checker->program->language);
    const char *result = type_brief(&printer, type_result(type));
    bool has_variables = printer.variables.count > 0;
    EditList edits = {0};
    for (uint32_t i = 0; has_variables && i < lambda->lambda.parameters.count; i++) {
        if (lambda->lambda.parameters.items[i]->annotation == NULL) {
            VECTOR_PUSH(arena, &edits,
                        parameter_edit(arena, lambda->lambda.parameters.items[i],
                                       type_brief(&printer, type->parts[i])));
        }
    }
    Buffer advice = {.arena = arena};
    buffer_printf(&advice, "declare its result ': %s'", result);
    for (uint32_t i = 0; i < edits.count; i++) {
        buffer_printf(&advice, "%s %s", i == 0 ? ", with" : "", edits.items[i].replacement);
    }
    VECTOR_PUSH(arena, &edits, result_edit(arena, lambda, result));
    return advice.length <= LONGEST_ANNOTATION && is_mended_by(attempt, edits)
               ? buffer_text(&advice)
               : NULL;
}

static const char *try_alias(Attempt *attempt, const char *name, const char *parameters,
                             const char *aliased) {
    Arena *arena = attempt->checker->arena;
    const char *type = *parameters != '\0' ? arena_printf(arena, "(%s%s)", name, parameters) : name;
    Buffer alias = {.arena = arena};
    buffer_printf(&alias, "(define-type-alias %s ", type);
    for (; *aliased != '\0'; aliased++) {
        buffer_append(&alias, *aliased == '@' ? type : aliased, *aliased == '@' ? strlen(type) : 1);
    }
    buffer_putc(&alias, ')');
    const Node *lambda = attempt->definition->value;
    BindingList bindings = lambda->lambda.parameters;
    for (uint32_t i = 0; i <= bindings.count && i <= MOST_PARAMETERS_TRIED; i++) {
        bool is_result = i == bindings.count;
        EditList edits = {0};
        add_edit(arena, &edits, span_at(attempt->form->span.start), buffer_text(&alias));
        VECTOR_PUSH(arena, &edits,
                    is_result ? result_edit(arena, lambda, type)
                              : parameter_edit(arena, bindings.items[i], type));
        if ((is_result ? lambda->lambda.result : bindings.items[i]->annotation) == NULL &&
            is_mended_by(attempt, edits)) {
            return is_result ? arena_printf(arena, "add %s, and declare its result ': %s'",
                                            buffer_text(&alias), type)
                             : arena_printf(arena, "add %s, and declare %s", buffer_text(&alias),
                                            edits.items[1].replacement);
        }
    }
    return NULL;
}

/* The type that would be infinite comes first, and then trees of nested lists. */
static const char *try_aliases(Attempt *attempt, const Snag *snag) {
    static const char *const trees[] = {"(union number (list @))", "(union symbol (list @))",
                                        "(union string (list @))", "(union number (Pair @ @))"};
    const Program *program = attempt->checker->program;
    const char *name = "Nested";
    for (unsigned number = 2; name_exists(program->names, name); number++) {
        name = arena_printf(attempt->checker->arena, "Nested%u", number);
    }
    const char *advice = try_alias(attempt, name, snag->alias, snag->aliased);
    for (size_t i = 0; advice == NULL && i < COUNT_OF(trees); i++) {
        advice = try_alias(attempt, name, "", trees[i]);
    }
    return advice;
}

static Diagnostic *first_error_in(const Diagnostics *diagnostics, Span span) {
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        if (diagnostics->all.items[i]->warning == WARNING_NONE &&
            span_contains(span, diagnostics->all.items[i]->span)) {
            return diagnostics->all.items[i];
        }
    }
    return NULL;
}

void offer_annotations(Checker *checker) {
    NodeList forms = checker->program->body->scope.forms;
    Attempt attempt = {.checker = checker, .bytes_left = BYTES_TO_RECHECK};
    for (uint32_t i = 0;
         checker->snags.count > 0 && checker->diagnostics->doubted.count == 0 && i < forms.count;
         i++) {
        const char *advice = NULL;
        for (uint32_t k = 0; advice == NULL && k < checker->snags.count; k++) {
            const Snag *snag = &checker->snags.items[k];
            attempt.form = forms.items[i];
            attempt.definition = NULL;
            attempt.offset = snag->span.start;
            find_definition(&attempt, forms.items[i]);
            Diagnostic *error = attempt.definition != NULL
                                    ? first_error_in(checker->diagnostics, attempt.form->span)
                                    : NULL;
            advice = error == NULL           ? NULL
                     : snag->aliased != NULL ? try_aliases(&attempt, snag)
                                             : try_union(&attempt);
            if (advice != NULL) {
                diag_note(checker->diagnostics, error, attempt.definition->name_span,
                          "if that is what is meant, '%s' checks once you %s",
                          attempt.definition->name->text, advice);
            }
        }
    }
}
