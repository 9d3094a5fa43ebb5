/* --annotate: the source with an annotation inserted wherever one is missing.
 *
 * The difficulty is type variables, since one that is written belongs to the first annotation that
 * mentions it. The walk keeps those scopes as the resolver will. A variable that a polymorphic
 * definition shares with its surroundings has no annotation to belong to; but then nothing
 * constrains it, and it is written as void. */
#include <stdlib.h>
#include <string.h>

#include "explain/explain.h"
#include "sema/types/print.h"
#include "syntax/walk.h"

typedef struct Variable {
    const char *name;
    bool is_in_scope;
    bool is_in_result; /* the program's type mentions it, so it must stay a variable */
    bool is_void;
} Variable;

typedef struct Annotator {
    Arena *arena;
    const Program *program;
    TypePrinter printer;
    bool keeps_written_names;
    bool keeps_empty_lists_open;
    NameTable addresses;
    VECTOR(Variable) variables;
    VECTOR(uint32_t) in_scope;
    uint32_t last_number;
    const Binding *polymorphic; /* the definition whose annotation is being written, if it is one */
    bool is_unwritable;
    EditList edits;
    BindingList left_out;
    const Span *too_large;
} Annotator;

static Variable *variable_of(Annotator *annotator, const Type *type) {
    uint32_t id = address_id(&annotator->addresses, type);
    if (id == annotator->variables.count) {
        VECTOR_PUSH(annotator->arena, &annotator->variables, (Variable){0});
    }
    return &annotator->variables.items[id];
}

static void enter_scope(Annotator *annotator, Variable *variable) {
    if (!variable->is_in_scope) {
        variable->is_in_scope = true;
        VECTOR_PUSH(annotator->arena, &annotator->in_scope,
                    (uint32_t)(variable - annotator->variables.items));
    }
}

static void leave_scopes(Annotator *annotator, uint32_t first) {
    while (annotator->in_scope.count > first) {
        annotator->variables.items[VECTOR_POP(&annotator->in_scope)].is_in_scope = false;
    }
}

static bool is_opaque(void *annotator, Type *type) {
    return type_is_written(type) && variable_of(annotator, type)->is_in_scope;
}

static const char *mark_in_result(void *annotator, Type *type) {
    variable_of(annotator, type)->is_in_result = true;
    return "";
}

static const char *name_variable(void *context, Type *type) {
    Annotator *annotator = context;
    Variable *variable = variable_of(annotator, type);
    const Binding *owner = annotator->polymorphic;
    if (variable->is_in_scope) {
        return variable->name;
    }
    if (owner != NULL && !(type->is_generic && type->level > owner->level)) {
        variable->is_void = !variable->is_in_result;
        annotator->is_unwritable |= variable->is_in_result;
    }
    if (variable->is_void) {
        return "void";
    }
    if (type_is_written(type) && annotator->keeps_written_names) {
        variable->name = type->name->text;
    } else if (variable->name == NULL || type_is_written(type)) {
        variable->name = unused_variable_name(annotator->program, &annotator->last_number);
    }
    enter_scope(annotator, variable);
    return variable->name;
}

static void enter_written(Annotator *annotator, const TypeExpr *written) {
    if (written == NULL) {
        return;
    }
    if (written->meaning == TYPE_VARIABLE && written->introduction == written) {
        Variable *variable = variable_of(annotator, written->variable);
        variable->name = written->head.name->text;
        enter_scope(annotator, variable);
    }
    for (uint32_t i = 0; i < written->arguments.count; i++) {
        enter_written(annotator, written->arguments.items[i]);
    }
    enter_written(annotator, written->meaning == TYPE_PROCEDURE ? written->result : NULL);
}

static const char *text_of_type(Annotator *annotator, Type *type, const Span *place) {
    const char *text = annotator->too_large == NULL ? type_text(&annotator->printer, type) : "";
    annotator->too_large = text == NULL ? place : annotator->too_large;
    return text != NULL ? text : "";
}

/* No annotation says "a list or a lazy list". */
static bool is_kept_open(const Annotator *annotator, const Binding *binding) {
    return annotator->keeps_empty_lists_open && !binding->is_parameter &&
           type_is_undecided(type_solved(binding->type));
}

static void annotate_binding(Annotator *annotator, Binding *binding) {
    if (binding->annotation != NULL || is_kept_open(annotator, binding) ||
        name_is_implied(binding->name)) {
        enter_written(annotator, binding->annotation);
        return;
    }
    uint32_t first = annotator->in_scope.count;
    bool is_polymorphic = !binding->is_parameter && binding->value->is_value && !binding->assigned;
    annotator->polymorphic = is_polymorphic ? binding : NULL;
    annotator->is_unwritable = false;
    const char *type = text_of_type(annotator, binding->type, &binding->name_span);
    annotator->polymorphic = NULL;
    if (annotator->is_unwritable) {
        leave_scopes(annotator, first);
        VECTOR_PUSH(annotator->arena, &annotator->left_out, binding);
        return;
    }
    const char *text = arena_printf(annotator->arena, "(%s : %s)", binding->name->text, type);
    VECTOR_PUSH(annotator->arena, &annotator->edits, ((Edit){binding->name_span, text}));
}

static void annotate_node(void *context, Node *node);

/* The body may have a narrower type than its procedure gives, which recursive calls have relied on.
 */
static Type *result_of(const Node *lambda) {
    return type_kind(lambda->type) == TYPE_PROCEDURE ? type_result(type_solved(lambda->type))
                                                     : lambda->lambda.body->type;
}

static void annotate_procedure(Annotator *annotator, BindingList parameters, const Node *lambda,
                               Node *body) {
    uint32_t first = annotator->in_scope.count;
    for (uint32_t i = 0; i < parameters.count; i++) {
        enter_written(annotator, parameters.items[i]->annotation);
    }
    enter_written(annotator, lambda != NULL ? lambda->lambda.result : NULL);
    for (uint32_t i = 0; i < parameters.count; i++) {
        annotate_binding(annotator, parameters.items[i]);
    }
    if (lambda != NULL && lambda->lambda.result == NULL) {
        uint32_t at = lambda->lambda.parameters_span.end;
        const char *type =
            text_of_type(annotator, result_of(lambda), &lambda->lambda.parameters_span);
        const char *text =
            arena_printf(annotator->arena, " : %s%s", type, at == body->span.start ? " " : "");
        VECTOR_PUSH(annotator->arena, &annotator->edits, ((Edit){span_at(at), text}));
    }
    annotate_node(annotator, body);
    leave_scopes(annotator, first);
}

static void annotate_definition(Annotator *annotator, Binding *binding) {
    uint32_t first = annotator->in_scope.count;
    annotate_binding(annotator, binding);
    annotate_node(annotator, binding->value);
    leave_scopes(annotator, first);
}

static void annotate_node(void *context, Node *node) {
    Annotator *annotator = context;
    if (node->kind == NODE_LAMBDA && !node_is_implied(node)) {
        annotate_procedure(annotator, node->lambda.parameters, node, node->lambda.body);
    } else if (node->kind == NODE_NAMED_LET) {
        for (uint32_t i = 0; i < node->let.bindings.count; i++) {
            annotate_node(annotator, node->let.bindings.items[i]->value);
        }
        annotate_procedure(annotator, node->let.bindings, NULL, node->let.body);
    } else if (node->kind == NODE_LET || node->kind == NODE_LET_STAR) {
        for (uint32_t i = 0; i < node->let.bindings.count; i++) {
            annotate_definition(annotator, node->let.bindings.items[i]);
        }
        annotate_node(annotator, node->let.body);
    } else if (node->kind == NODE_DEFINE && !node->define.shorthand &&
               node->define.binding->value->kind != NODE_FOREIGN) {
        annotate_definition(annotator, node->define.binding);
    } else {
        for_each_child(node, annotate_node, annotator);
    }
}

static int compare_edits(const void *left, const void *right) {
    return ((const Edit *)left)->span.start < ((const Edit *)right)->span.start ? -1 : 1;
}

/* The first walk only finds the variables that must be void. */
static void find_edits(Annotator *annotator) {
    annotator->printer = type_printer(annotator->arena, annotator->program->language);
    annotator->printer.context = annotator;
    annotator->printer.name_variable = mark_in_result;
    type_text(&annotator->printer, annotator->program->body->type);
    annotator->printer.name_variable = name_variable;
    annotator->printer.is_opaque = is_opaque;
    for (int walk = 0; walk < 2; walk++) {
        annotator->edits.count = annotator->left_out.count = annotator->last_number = 0;
        for (uint32_t i = 0; i < annotator->variables.count; i++) {
            annotator->variables.items[i].name = NULL;
        }
        annotate_node(annotator, annotator->program->body);
    }
    if (annotator->edits.count > 1) {
        qsort(annotator->edits.items, annotator->edits.count, sizeof(Edit), compare_edits);
    }
}

/* The last edit that starts at or before `offset` of the edited text. */
static Span edit_at(EditList edits, uint32_t offset) {
    Span found = span_at(0);
    size_t growth = 0;
    for (uint32_t i = 0; i < edits.count && edits.items[i].span.start + growth <= offset; i++) {
        found = edits.items[i].span;
        growth += strlen(edits.items[i].replacement) - (found.end - found.start);
    }
    return found;
}

/* Has no message if there is none. */
static Note first_error_in(const Annotator *annotator, Buffer *text) {
    Arena *arena = arena_child(text->arena);
    Diagnostics found = {.arena = arena};
    Note error = {0};
    check_edited(arena, annotator->program, text, &found);
    if (found.error_count > 0) {
        error = (Note){edit_at(annotator->edits, found.all.items[0]->span.start),
                       arena_printf(text->arena, "%s", found.all.items[0]->message)};
    }
    arena_free(arena);
    return error;
}

static void warn_of_omissions(const Annotator *annotator, Diagnostics *diagnostics) {
    Severity *level = &diagnostics->levels.of[WARNING_MISSING_ANNOTATIONS];
    *level = *level == SEVERITY_IGNORED ? SEVERITY_WARNING : *level;
    for (uint32_t i = 0; i < annotator->left_out.count; i++) {
        const Binding *binding = annotator->left_out.items[i];
        diag_warning(diagnostics, WARNING_MISSING_ANNOTATIONS, binding->name_span,
                     "'%s' is left as it is: its type has a variable that no annotation can name",
                     binding->name->text);
    }
}

/* A written name reads better than a new one, but further out it may capture another. */
void print_annotated(Buffer *out, const Program *program, Diagnostics *diagnostics) {
    if (!program->language->has_library) {
        buffer_append(out, program->source->text, program->source->length);
        return;
    }
    Note obstacle = {0};
    for (int attempt = 0; attempt < 4; attempt++) {
        Annotator annotator = {.arena = out->arena,
                               .program = program,
                               .keeps_written_names = attempt % 2 == 0,
                               .keeps_empty_lists_open = attempt >= 2,
                               .addresses.arena = out->arena};
        find_edits(&annotator);
        if (annotator.too_large != NULL) {
            diag_error(diagnostics, *annotator.too_large,
                       "the type here is too large to write out");
            return;
        }
        Buffer text = {.arena = out->arena};
        apply_edits(&text, program->source, annotator.edits);
        obstacle = first_error_in(&annotator, &text);
        if (obstacle.message == NULL) {
            warn_of_omissions(&annotator, diagnostics);
            buffer_append(out, text.bytes, text.length);
            return;
        }
    }
    diag_error(diagnostics, obstacle.span,
               "the inferred types cannot be written in, because then %s", obstacle.message);
}
