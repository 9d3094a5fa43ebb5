/* What can be wrong with a call beyond the type of one operand, and how to mend it. */
#include <string.h>

#include "sema/blame/search/search.h"
#include "sema/blame/type_errors.h"
#include "sema/primitive.h"
#include "syntax/language.h"
#include "syntax/walk.h"

enum {
    MOST_OPERANDS_REARRANGED = 12,
    LONGEST_QUOTATION = 60,
};

static const char *text_of(const Checker *checker, const Node *node) {
    return source_text(checker->program->source, node->span);
}

static bool is_in_word(char letter) {
    return strchr("()[]{}'\";# \t\r\n\f", letter) == NULL;
}

void offer(Checker *checker, Diagnostic *error, Span span, const char *replacement) {
    bool is_short =
        strlen(replacement) <= LONGEST_QUOTATION && strpbrk(replacement, "\r\n") == NULL;
    if (is_short) {
        error->message =
            arena_printf(checker->arena, "%s; did you mean '%s'?", error->message, replacement);
    }
    const char *text = checker->program->source->text;
    bool joins_before =
        span.start > 0 && is_in_word(text[span.start - 1]) && is_in_word(replacement[0]);
    bool joins_after =
        is_in_word(text[span.end]) && is_in_word(replacement[strlen(replacement) - 1]);
    diag_fix(checker->diagnostics, error, span,
             arena_printf(checker->arena, "%s%s%s", joins_before ? " " : "", replacement,
                          joins_after ? " " : ""));
}

/* f(x), where (f x) is meant. */
static void offer_prefix_call(Checker *checker, Diagnostic *error, Span name, Span brackets) {
    const Source *source = checker->program->source;
    offer(checker, error, (Span){name.start, brackets.end},
          arena_printf(checker->arena, "%c%s %s", source->text[brackets.start],
                       source_text(source, name),
                       source_text(source, (Span){brackets.start + 1, brackets.end})));
}

static Span word_before(const Source *source, uint32_t end) {
    uint32_t start = end;
    while (start > 0 && end - start < LONGEST_QUOTATION && is_in_word(source->text[start - 1])) {
        start--;
    }
    return (Span){start, end};
}

/* As in (* n f(x)), which the search for a mistake mends. */
static bool has_glued_operand(NodeList operands) {
    for (uint32_t i = 1; i < operands.count; i++) {
        if (operands.items[i - 1]->kind == NODE_VARIABLE &&
            operands.items[i - 1]->span.end == operands.items[i]->span.start) {
            return true;
        }
    }
    return false;
}

bool would_fit(Checker *checker, Type *actual, Type *expected) {
    bool fits = unify_tentatively(&checker->types, actual, expected, NULL);
    unify_settle(&checker->types, false);
    return fits;
}

static const Binding *callee_binding(const Node *call) {
    return call->call.callee->kind == NODE_VARIABLE ? call->call.callee->variable.binding : NULL;
}

static bool is_arithmetic(const Node *node) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    return binding != NULL && binding->kind == BINDING_PRIMITIVE &&
           binding->primitive->id <= PRIMITIVE_AT_LEAST;
}

void report_not_procedure(Checker *checker, const Node *call, Type *callee) {
    Conflict conflict = {.actual = {.type = type_solved(callee), .origin = type_origin(callee)}};
    if (type_kind(callee) == TYPE_ERROR ||
        is_only_counted(checker, call->call.callee->span, &conflict)) {
        return;
    }
    const Language *language = checker->program->language;
    const Node *head = call->call.callee;
    NodeList operands = call->call.operands;
    const char *type = brief_type(checker, callee);
    Diagnostic *error = in_rule_of(
        call, diag_error(checker->diagnostics, head->span,
                         "%s is called, but it has type '%s' and is not a %s",
                         head->kind == NODE_VARIABLE ? callee_phrase(checker, call) : "this", type,
                         language->procedure_noun));
    note_origin(checker, error, type_origin(callee), type);
    Span glued = word_before(checker->program->source, call->span.start);
    if (glued.start < glued.end && head->kind != NODE_VARIABLE && language->has_library) {
        offer_prefix_call(checker, error, glued, call->span);
    } else if (operands.count == 0) {
        offer(checker, error, call->span, text_of(checker, head));
    } else if (operands.count == 2 && is_arithmetic(operands.items[0])) {
        offer(checker, error, call->span,
              arena_printf(checker->arena, "(%s %s %s)", text_of(checker, operands.items[0]),
                           text_of(checker, head), text_of(checker, operands.items[1])));
    } else if (language->has_library && head->kind != NODE_VARIABLE && head->is_value) {
        error->message = arena_printf(checker->arena, "%s; to make a list, write (list item ...)",
                                      error->message);
    }
}

/* A fix copies the text of the call, so one as long as this could make nested errors quadratic. */
static bool is_small(const Node *node) {
    return node->span.end - node->span.start < 20 * LONGEST_QUOTATION;
}

void report_operand_count(Checker *checker, const Node *call, Type *procedure,
                          const Expected *expected) {
    ConflictSide side = {.type = type_solved(procedure)};
    if (is_only_counted(checker, call->span, &(Conflict){.actual = side, .expected = side})) {
        return;
    }
    const Node *callee = call->call.callee;
    const Binding *binding = callee_binding(call);
    uint32_t given = call->call.operands.count;
    uint32_t wanted = type_solved(procedure)->count - 1;
    Diagnostic *error = in_rule_of(
        call, diag_error(checker->diagnostics, call->span, "%s takes %u operand%s, but %u %s given",
                         callee_phrase(checker, call), (unsigned)wanted, wanted == 1 ? "" : "s",
                         (unsigned)given, given == 1 ? "is" : "are"));
    const char *type = brief_type(checker, procedure);
    if (binding != NULL && binding->kind != BINDING_PRIMITIVE && !name_is_implied(binding->name) &&
        !(binding->is_parameter && note_origin(checker, error, type_origin(procedure), type))) {
        diag_note(checker->diagnostics, error, binding->name_span,
                  "'%s' is declared here, with type '%s'", binding->name->text, type);
    }
    if (!is_small(call) || has_glued_operand(call->call.operands)) {
        return;
    }
    if (given == 0 && expected->type != NULL && type_kind(expected->type) == TYPE_PROCEDURE &&
        would_fit(checker, procedure, expected->type)) {
        offer(checker, error, call->span, text_of(checker, callee));
    }
}

void suggest_call_brackets(Checker *checker, Diagnostic *error, const Node *node, Type *expected) {
    Type *type = node->kind == NODE_VARIABLE ? type_solved(node->type) : NULL;
    if (type != NULL && type->kind == TYPE_PROCEDURE && type->count == 1 &&
        would_fit(checker, type_result(type), expected)) {
        offer(checker, error, node->span,
              arena_printf(checker->arena, "(%s)", text_of(checker, node)));
    } else if (node->kind == NODE_CALL && node->call.operands.count == 0 &&
               node->call.callee->type != NULL && type_kind(expected) == TYPE_PROCEDURE &&
               would_fit(checker, node->call.callee->type, expected)) {
        offer(checker, error, node->span, text_of(checker, node->call.callee));
    }
}

static bool fits_if_swapped(Checker *checker, const Node *call, uint32_t first, uint32_t second,
                            Type *result) {
    Types *types = &checker->types;
    const Type *procedure = type_solved(instantiate(types, callee_binding(call)->type));
    bool fits = procedure->kind == TYPE_PROCEDURE &&
                (result == NULL || unify_tentatively(types, type_result(procedure), result, NULL));
    for (uint32_t i = 0; fits && i < call->call.operands.count; i++) {
        Type *operand = call->call.operands.items[i == first    ? second
                                                  : i == second ? first
                                                                : i]
                            ->type;
        fits = type_kind(operand) != TYPE_ERROR &&
               unify_tentatively(types, operand, procedure->parts[i], NULL);
    }
    unify_settle(types, false);
    return fits;
}

static bool is_about(const Diagnostic *error, const Node *operand) {
    return error->span.start == operand->span.start && error->span.end == operand->span.end;
}

void suggest_swap(Checker *checker, const Node *call, uint32_t first, Type *result) {
    Diagnostics *diagnostics = checker->diagnostics;
    NodeList operands = call->call.operands;
    Diagnostic *error = diagnostics->all.items[first];
    Diagnostic *last = VECTOR_LAST(&diagnostics->all);
    if (checker->is_trial || callee_binding(call) == NULL ||
        operands.count > MOST_OPERANDS_REARRANGED || !is_small(call) ||
        diagnostics->all.count - first > 2 || error->fix.count > 0) {
        return;
    }
    for (uint32_t pair = 0; pair < operands.count * operands.count; pair++) {
        uint32_t i = pair / operands.count;
        uint32_t j = pair % operands.count;
        const Node *left = operands.items[i];
        const Node *right = operands.items[j];
        if (i < j && (is_about(error, left) || is_about(error, right)) &&
            (last == error || is_about(last, right)) &&
            fits_if_swapped(checker, call, i, j, result)) {
            error->message = arena_printf(checker->arena, "%s; are operands %u and %u swapped?",
                                          error->message, (unsigned)i + 1, (unsigned)j + 1);
            diag_fix(diagnostics, error, left->span, text_of(checker, right));
            diag_fix(diagnostics, error, right->span, text_of(checker, left));
            if (last != error) {
                diag_retract(diagnostics, last);
            }
            return;
        }
    }
}
