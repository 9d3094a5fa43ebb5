/* A repair as text, for the message and for tools. */
#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"

enum {
    LONGEST_COPIED = 1200 /* so that nested errors cannot take quadratic space */
};

static const char *text_of(const Checker *checker, Span span) {
    return source_text(checker->program->source, span);
}

static void offer_swap(Checker *checker, Diagnostic *error, const char *parts, Span left,
                       Span right) {
    error->message = arena_printf(checker->arena, "%s; are %s swapped?", error->message, parts);
    diag_fix(checker->diagnostics, error, left, text_of(checker, right));
    diag_fix(checker->diagnostics, error, right, text_of(checker, left));
}

/* Writes out the calls that a repair made, and copies the rest. */
static void write_call(const Checker *checker, Buffer *out, const Node *node) {
    if (node->excuse != EXCUSE_REPAIRED || node->kind != NODE_CALL) {
        buffer_puts(out, text_of(checker, node->span));
        return;
    }
    buffer_puts(out, "(");
    buffer_puts(out, text_of(checker, node->call.callee->span));
    for (uint32_t i = 0; i < node->call.operands.count; i++) {
        buffer_puts(out, " ");
        write_call(checker, out, node->call.operands.items[i]);
    }
    buffer_puts(out, ")");
}

static void offer_node(Checker *checker, Diagnostic *error, Span span, const Node *node) {
    Buffer text = {.arena = checker->arena};
    write_call(checker, &text, node);
    offer(checker, error, span, buffer_text(&text));
}

void offer_repair(Checker *checker, Diagnostic *error, const Node *node, const Repair *repair) {
    const Node *replacement = repair->replacement;
    if (repair->kind == REPAIR_SWAP_PARAMETERS) {
        const Binding *left = node->lambda.parameters.items[repair->first];
        const Binding *right = node->lambda.parameters.items[repair->second];
        offer_swap(
            checker, error,
            arena_printf(checker->arena, "'%s' and '%s'", left->name->text, right->name->text),
            left->span, right->span);
        return;
    }
    if (node->span.end - node->span.start > LONGEST_COPIED) {
        return;
    }
    switch (repair->kind) {
    case REPAIR_SWAP_OPERANDS:
        offer_swap(checker, error,
                   arena_printf(checker->arena, "operands %u and %u", (unsigned)repair->first + 1,
                                (unsigned)repair->second + 1),
                   node->call.operands.items[repair->first]->span,
                   node->call.operands.items[repair->second]->span);
        break;
    case REPAIR_GLUED_CALL:
        replacement = replacement->call.operands.items[repair->first];
        offer_node(checker, error, replacement->span, replacement);
        break;
    case REPAIR_ADD_LAMBDA:
        offer(checker, error, node->span,
              arena_printf(checker->arena, "(lambda () %s)", text_of(checker, node->span)));
        break;
    case REPAIR_VARIABLE:
    case REPAIR_PROCEDURE:
        offer(checker, error, node->span, replacement->variable.name->text);
        break;
    case REPAIR_DROP_CALL:
        if (replacement != node->call.callee || node->call.operands.count == 0) {
            offer_node(checker, error, node->span, replacement);
        }
        break;
    case REPAIR_ADD_OPERAND: /* it is not known which */
        break;
    default:
        offer_node(checker, error, node->span, replacement);
    }
}
