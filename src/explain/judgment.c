/* From the steps that the checker recorded to statements with solved types. */
#include "explain/judgment.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "sema/rules/rule.h"
#include "sema/types/print.h"

enum {
    LONGEST_EXPRESSION = 56,
    MOST_BINDINGS_SHOWN = 8,
    PARTS_SEARCHED = 48,
};

typedef struct Narrator {
    Arena *arena;
    const Program *program;
    TypePrinter printer;
    NameTable variables;
    VECTOR(const char *) variable_names;
    uint32_t last_number;
    const Step **last_listed_in; /* by binding */
} Narrator;

/* Written variables in different definitions may share a name, just as they do in the source. */
static const char *name_variable(void *context, Type *variable) {
    Narrator *narrator = context;
    uint32_t id = address_id(&narrator->variables, variable);
    if (id == narrator->variable_names.count) {
        const char *name = type_is_written(variable)
                               ? variable->name->text
                               : unused_variable_name(narrator->program, &narrator->last_number);
        VECTOR_PUSH(narrator->arena, &narrator->variable_names, name);
    }
    return narrator->variable_names.items[id];
}

static const char *describe_type(Narrator *narrator, Type *type) {
    return type != NULL ? type_brief(&narrator->printer, type) : "?";
}

typedef struct Quantifier {
    Buffer *out;
    NameTable listed;
    uint16_t level;
    int parts_left;
} Quantifier;

static void quantify(Narrator *narrator, Quantifier *quantifier, Type *type) {
    type = type_solved(type);
    if (type->kind == TYPE_VARIABLE && type->is_generic && type->level > quantifier->level &&
        name_is_new(&quantifier->listed, name_variable(narrator, type))) {
        buffer_printf(quantifier->out, "%s%s", quantifier->listed.count == 1 ? "∀" : " ",
                      name_variable(narrator, type));
    }
    for (uint32_t i = 0; type->is_generic && i < type->count && quantifier->parts_left-- > 0; i++) {
        quantify(narrator, quantifier, type->parts[i]);
    }
}

static bool is_in_own_definition(const Binding *binding, const Node *node) {
    return binding->kind == BINDING_VARIABLE && binding->value != NULL &&
           (span_contains(binding->value->span, node->span) ||
            (node->kind == NODE_DEFINE && node->define.binding == binding));
}

static void describe_binding(Narrator *narrator, Buffer *out, const Binding *binding,
                             const Node *node) {
    bool is_monomorphic = binding->type == NULL || binding->is_parameter ||
                          (binding->kind == BINDING_VARIABLE && binding->value == NULL) ||
                          (binding->annotation == NULL && is_in_own_definition(binding, node));
    Quantifier quantifier = {out, {.arena = narrator->arena}, binding->level, PARTS_SEARCHED};
    buffer_printf(out, "%s : ", binding->name->text);
    if (!is_monomorphic) {
        quantify(narrator, &quantifier, binding->type);
    }
    buffer_printf(out, "%s%s", quantifier.listed.count > 0 ? ". " : "",
                  describe_type(narrator, binding->type));
}

static const char *describe_environment(Narrator *narrator, BindingList used, const Node *node) {
    Buffer out = {.arena = narrator->arena};
    buffer_putc(&out, '{');
    for (uint32_t i = 0; i < used.count && i < MOST_BINDINGS_SHOWN; i++) {
        buffer_puts(&out, i > 0 ? ", " : "");
        describe_binding(narrator, &out, used.items[i], node);
    }
    buffer_puts(&out, used.count > MOST_BINDINGS_SHOWN ? ", ...}" : "}");
    return buffer_text(&out);
}

/* In (define (f x) body), the value is a lambda that nobody wrote out. */
static const char *describe_expression(Narrator *narrator, const Node *node) {
    const Source *source = narrator->program->source;
    if (node->kind != NODE_LAMBDA || node->span.start != node->lambda.parameters_span.start) {
        return source_excerpt(source, node->span, LONGEST_EXPRESSION);
    }
    BindingList parameters = node->lambda.parameters;
    Span rest = {parameters.count > 0 ? parameters.items[0]->span.start
                                      : node->lambda.parameters_span.end - 1,
                 node->span.end};
    return arena_printf(narrator->arena, "(lambda %c%s)", source->text[node->span.start],
                        source_excerpt(source, rest, LONGEST_EXPRESSION));
}

/* Keeps one of each binding that is declared outside the step. */
static BindingList free_in(Narrator *narrator, const Step *step, BindingList used) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < used.count; i++) {
        Binding *binding = used.items[i];
        bool is_free = !span_contains(step->node->span, binding->name_span) ||
                       is_in_own_definition(binding, step->node);
        if (is_free && narrator->last_listed_in[binding->id] != step) {
            narrator->last_listed_in[binding->id] = step;
            used.items[count++] = binding;
        }
    }
    used.count = count;
    return used;
}

static int compare_steps(const void *left, const void *right) {
    return (*(Step *const *)left)->node->span.start < (*(Step *const *)right)->node->span.start ? -1
                                                                                                : 1;
}

/* Adds the bindings that the step uses to `outer`. */
static Judgment *narrate(Narrator *narrator, const Step *step, BindingList *outer) {
    Arena *arena = narrator->arena;
    const Node *node = step->node;
    Judgment *judgment = ARENA_NEW(arena, Judgment);
    judgment->type = utf8_printable(
        arena, describe_type(narrator, step->type != NULL ? step->type : node->type));
    BindingList used = {0};
    Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    if (binding != NULL && binding->kind != BINDING_PRIMITIVE) {
        VECTOR_PUSH(arena, &used, binding);
    }
    if (step->premises.count > 1) {
        qsort(step->premises.items, step->premises.count, sizeof(Step *), compare_steps);
    }
    for (uint32_t i = 0; i < step->premises.count; i++) {
        Judgment *premise = narrate(narrator, step->premises.items[i], &used);
        VECTOR_PUSH(arena, &judgment->premises, premise);
    }
    used = free_in(narrator, step, used);
    for (uint32_t i = 0; i < used.count; i++) {
        VECTOR_PUSH(arena, outer, used.items[i]);
    }
    judgment->environment = utf8_printable(arena, describe_environment(narrator, used, node));
    judgment->expression = utf8_printable(arena, describe_expression(narrator, node));
    judgment->rule = (step->rule != NULL ? step->rule : rule_of(node->kind))->name;
    judgment->span = node->span;
    return judgment;
}

static int compare_with_premise(const void *key, const void *element) {
    const Span *span = key;
    Span premise = (*(Judgment *const *)element)->span;
    return span_contains(premise, *span) ? 0 : span->start < premise.start ? -1 : 1;
}

static void mark_failure(Arena *arena, Judgment *judgment, const Diagnostic *error) {
    while (judgment->premises.count > 0) {
        Judgment **inner = bsearch(&error->span, judgment->premises.items, judgment->premises.count,
                                   sizeof(Judgment *), compare_with_premise);
        if (inner == NULL) {
            break;
        }
        judgment = *inner;
    }
    VECTOR_PUSH(arena, &judgment->failures, utf8_printable(arena, error->message));
}

static const Step *step_too_deep(const Step *step, uint32_t depth) {
    const Step *found = depth > LIMIT_DERIVATION_DEPTH ? step : NULL;
    for (uint32_t i = 0; found == NULL && i < step->premises.count; i++) {
        found = step_too_deep(step->premises.items[i], depth + 1);
    }
    return found;
}

static const Step *step_defining(const Step *program, const char *name) {
    for (uint32_t i = 0; i < program->premises.count; i++) {
        const Node *form = program->premises.items[i]->node;
        if (form->kind == NODE_DEFINE && strcmp(form->define.binding->name->text, name) == 0) {
            return program->premises.items[i];
        }
    }
    return NULL;
}

void print_derivation(Buffer *out, const Program *program, const Step *recorded,
                      Diagnostics *diagnostics, DerivationFormat format, const char *definition) {
    const Step *root = recorded->premises.count > 0 ? recorded->premises.items[0] : recorded;
    if (definition != NULL) {
        root = step_defining(root, definition);
    } else if (root->premises.count == 0) {
        return;
    } else if (root->premises.count == 1) {
        root = root->premises.items[0];
    }
    if (root == NULL) {
        diag_error(diagnostics, span_at(0), "there is no top-level definition of '%s' to derive",
                   definition);
        return;
    }
    const Step *too_deep = step_too_deep(root, 1);
    if (too_deep != NULL) {
        diag_error(diagnostics, too_deep->node->span,
                   "the derivation is deeper here than the limit of %d steps",
                   LIMIT_DERIVATION_DEPTH);
        return;
    }
    Arena *arena = out->arena;
    Narrator narrator = {.arena = arena,
                         .program = program,
                         .printer = type_printer(arena, program->language),
                         .variables.arena = arena,
                         .last_listed_in =
                             ARENA_ARRAY(arena, const Step *, program->binding_count)};
    narrator.printer.name_variable = name_variable;
    narrator.printer.context = &narrator;
    Judgment *judgment = narrate(&narrator, root, &(BindingList){0});
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        const Diagnostic *error = diagnostics->all.items[i];
        if (error->warning == WARNING_NONE &&
            (definition == NULL || span_contains(judgment->span, error->span))) {
            mark_failure(arena, judgment, error);
        }
    }
    if (format == DERIVATION_TEXT) {
        print_as_text(out, judgment);
    } else if (format == DERIVATION_LATEX) {
        print_as_latex(out, judgment);
    } else {
        print_as_html(out, judgment, program->source);
    }
}
