/* The message for an expression of the wrong type, with notes at both ends of the conflict. */
#include <string.h>

#include "sema/blame/name_errors.h"
#include "sema/blame/search/search.h"
#include "sema/blame/type_errors.h"
#include "sema/types/print.h"
#include "syntax/language.h"
#include "syntax/walk.h"

enum {
    LONG_TYPE = 28,
    LONGEST_QUOTATION = 80,
};

Diagnostic *in_rule_of(const Node *form, Diagnostic *error) {
    error->rule = rule_of(written_kind(form))->name;
    return error;
}

const char *brief_type(Checker *checker, Type *type) {
    TypePrinter printer = type_printer(checker->arena, checker->program->language);
    return type_brief(&printer, type);
}

static const char *quote(const Checker *checker, Span span) {
    return source_excerpt(checker->program->source, span, LONGEST_QUOTATION);
}

const char *callee_phrase(Checker *checker, const Node *call) {
    const Node *callee = call->call.callee;
    return callee->kind == NODE_VARIABLE && !node_is_implied(callee)
               ? arena_printf(checker->arena, "'%s'", quote(checker, callee->span))
               : arena_printf(checker->arena, "this %s",
                              checker->program->language->procedure_noun);
}

/* For an operand of a call that an expansion made up. */
static const char *implied_operand_phrase(const Node *call) {
    switch (written_kind(call)) {
    case NODE_DO:
        return "this step of the 'do'";
    case NODE_CASE:
        return "this datum of the 'case'";
    case NODE_COND_ARROW:
        return "the value that this clause passes on";
    case NODE_WITH_HANDLERS:
        return "the error that is given to this procedure";
    case NODE_VECTOR:
        return "the list of this vector's items";
    default:
        return "this part of the quotation";
    }
}

static const char *role_phrase(Checker *checker, const Expected *expected) {
    Arena *arena = checker->arena;
    const Node *form = expected->form;
    const char *keyword = node_keyword(form);
    Role role =
        expected->role == ROLE_BRANCH && form->kind == NODE_CALL ? ROLE_OPERAND : expected->role;
    switch (role) {
    case ROLE_OPERAND:
        if (node_is_implied(form)) {
            return implied_operand_phrase(form);
        }
        return arena_printf(arena, "operand %u of %s", (unsigned)expected->index + 1,
                            callee_phrase(checker, form));
    case ROLE_TEST:
        return arena_printf(arena, "%s test of this '%s'", form->kind == NODE_COND ? "a" : "the",
                            keyword);
    case ROLE_BRANCH:
        return form->kind == NODE_IF ? "the else branch of this 'if'"
                                     : arena_printf(arena, "this clause of the '%s'", keyword);
    case ROLE_VOID_BODY:
        return arena_printf(arena,
                            form->kind == NODE_COND ? "this clause of a '%s' with no 'else'"
                                                    : "the body of this '%s'",
                            keyword);
    case ROLE_RESULT:
        if (node_is_implied(form)) {
            return form->implied_by == NODE_WITH_HANDLERS
                       ? "the result of this handler"
                       : arena_printf(arena, "the result of this '%s'", keyword);
        }
        return form->kind == NODE_NAMED_LET
                   ? arena_printf(arena, "the result of '%s'", form->let.loop->name->text)
                   : arena_printf(arena, "the result of this %s",
                                  checker->program->language->procedure_noun);
    case ROLE_VALUE:
        return arena_printf(arena, "the value of '%s'", expected->binding->name->text);
    case ROLE_ASSIGNED:
        return arena_printf(arena, "the new value of '%s'", expected->binding->name->text);
    case ROLE_PARAMETER:
        return arena_printf(arena, "the parameter '%s'", expected->binding->name->text);
    case ROLE_DECLARED_RESULT:
        return "the declared result";
    case ROLE_MATCHED:
        return "the value that this pattern is matched against";
    default:
        return "the value of this 'type-case'";
    }
}

static void describe_step(Buffer *out, ConflictStep step) {
    if (step.whole->kind == TYPE_PAIR) {
        buffer_puts(out, step.part == 0 ? "the car" : "the cdr");
    } else if (step.whole->kind == TYPE_LIST || step.whole->kind == TYPE_LAZY_LIST ||
               step.whole->kind == TYPE_VECTOR) {
        buffer_puts(out, "the items");
    } else if (step.whole->kind == TYPE_PROCEDURE && step.part + 1 == step.whole->count) {
        buffer_puts(out, "the result");
    } else {
        buffer_printf(out, "%s %u", step.whole->kind == TYPE_DATA ? "argument" : "parameter",
                      (unsigned)step.part + 1);
    }
}

static void describe_difference(Buffer *out, TypePrinter *printer, const Conflict *conflict) {
    buffer_puts(out, "; they differ in ");
    for (uint32_t i = 0; i < conflict->depth && i < CONFLICT_STEPS; i++) {
        buffer_puts(out, i > 0 ? " of " : "");
        describe_step(out, conflict->steps[i]);
    }
    const char *actual = type_brief(printer, conflict->actual.type);
    buffer_printf(out, "%s: '%s' is not '%s'",
                  conflict->depth > CONFLICT_STEPS ? " of an inner part" : "", actual,
                  type_brief(printer, conflict->expected.type));
}

static Span origin_span(Origin origin) {
    switch (origin.kind) {
    case ORIGIN_BINDING:
        return (Span){origin.place.binding->name_span.start,
                      origin.place.binding->annotation->span.end};
    case ORIGIN_RESULT:
        return origin.place.node->lambda.result->span;
    case ORIGIN_FIELD:
        return (Span){origin.place.field->word.span.start,
                      origin.place.field->annotation->span.end};
    default:
        return origin.place.node->span;
    }
}

bool note_origin(Checker *checker, Diagnostic *error, Origin origin, const char *type) {
    Diagnostics *diagnostics = checker->diagnostics;
    if (origin.kind == ORIGIN_NONE || span_contains(origin_span(origin), error->span)) {
        return false;
    }
    Span span = origin_span(origin);
    if (error->notes.count > 0 && span_contains(VECTOR_LAST(&error->notes).span, span)) {
        return true;
    }
    if (origin.kind == ORIGIN_BINDING) {
        diag_note(diagnostics, error, span, "'%s' is declared '%s' here",
                  origin.place.binding->name->text,
                  quote(checker, origin.place.binding->annotation->span));
    } else if (origin.kind == ORIGIN_RESULT) {
        diag_note(diagnostics, error, span, "the result is declared '%s' here",
                  quote(checker, span));
    } else if (origin.kind == ORIGIN_FIELD) {
        diag_note(diagnostics, error, span, "the field '%s' is declared '%s' here",
                  origin.place.field->word.name->text,
                  quote(checker, origin.place.field->annotation->span));
    } else if (origin.place.node->kind == NODE_VARIABLE) {
        diag_note(diagnostics, error, span, "'%s' was inferred from this use of '%s'", type,
                  quote(checker, span));
    } else {
        diag_note(diagnostics, error, span, "'%s' was inferred from this expression", type);
    }
    return true;
}

/* If so, it is only the search for the mistake that left a variable in its type. */
static bool has_cut_value(const Binding *binding, const Node *blamed) {
    const Node *value = binding->value;
    return value != NULL &&
           (value->excuse == EXCUSE_CUT ||
            (blamed->excuse == EXCUSE_CUT && span_contains(value->span, blamed->span)));
}

static void note_pin(Checker *checker, Diagnostic *error, const Node *blamed,
                     const Binding *binding) {
    if (binding != NULL && !has_cut_value(binding, blamed)) {
        diag_note(checker->diagnostics, error, binding->name_span,
                  "'%s' has one type in all its uses: it cannot be polymorphic, because %s",
                  binding->name->text,
                  binding->is_parameter ? "it is a parameter"
                  : binding->assigned
                      ? "a 'set!' assigns it"
                      : "it is computed, and not a value such as a lambda or a constant");
    }
}

static void explain_rigid(Buffer *out, TypePrinter *printer, const Conflict *conflict) {
    bool is_actual = conflict->actual.type->kind == TYPE_VARIABLE;
    const char *rigid =
        type_brief(printer, is_actual ? conflict->actual.type : conflict->expected.type);
    const Type *other = is_actual ? conflict->expected.type : conflict->actual.type;
    buffer_printf(
        out, "; '%s' stands for any type that a caller may choose, so it need not be '%s'", rigid,
        type_brief(printer, is_actual ? conflict->expected.type : conflict->actual.type));
    if (other->kind == TYPE_DATA && is_near_spelling(rigid, other->data_type->word.name->text)) {
        buffer_printf(out, "; did you mean '%s'?", other->data_type->word.name->text);
    }
}

static const char *explanation(TypePrinter *printer, const Conflict *conflict, bool is_long) {
    Buffer out = {.arena = printer->arena};
    if (conflict->kind == CONFLICT_INFINITE) {
        buffer_printf(&out, "; '%s' would have to contain itself, which makes an infinite type",
                      type_brief(printer, conflict->variable));
    } else if (conflict->kind == CONFLICT_ESCAPE) {
        buffer_printf(&out,
                      "; '%s' stands for any type only inside its own definition, so the type of "
                      "something from outside cannot mention it",
                      type_brief(printer, conflict->variable));
    } else if (conflict->actual.type->kind == TYPE_VARIABLE ||
               conflict->expected.type->kind == TYPE_VARIABLE) {
        explain_rigid(&out, printer, conflict);
    } else if (strcmp(type_brief(printer, conflict->actual.type),
                      type_brief(printer, conflict->expected.type)) == 0 &&
               (conflict->actual.type->kind == TYPE_DATA) !=
                   (conflict->expected.type->kind == TYPE_DATA)) {
        buffer_puts(&out,
                    "; one is built in, and the other comes from a 'define-type' of the same name");
    } else if (is_long && conflict->depth > 0) {
        describe_difference(&out, printer, conflict);
    }
    return buffer_text(&out);
}

/* The type may have come from far away, but it reached the variable through one of its uses. */
static void note_earlier_use(Checker *checker, Diagnostic *error, const Binding *binding,
                             TypePrinter *printer) {
    Type *type = binding != NULL && binding->kind == BINDING_VARIABLE ? binding->type : NULL;
    const Node *use = type != NULL && type_is_linked(type) && type->origin_kind == ORIGIN_INFERRED
                          ? type->origin.node
                          : NULL;
    if (use != NULL && use->kind == NODE_VARIABLE && use->variable.binding == binding) {
        note_origin(checker, error, (Origin){ORIGIN_INFERRED, type->origin},
                    type_brief(printer, type));
    }
}

bool is_fully_annotated(const Node *value) {
    bool is_annotated = value->kind == NODE_LAMBDA && value->lambda.result != NULL;
    for (uint32_t i = 0; is_annotated && i < value->lambda.parameters.count; i++) {
        is_annotated = value->lambda.parameters.items[i]->annotation != NULL;
    }
    return is_annotated;
}

/* A procedure that the user wrote, and whose type is written nowhere. */
static bool is_inferred_procedure(const Binding *binding) {
    const Node *value =
        binding != NULL && binding->kind == BINDING_VARIABLE ? binding->value : NULL;
    return value != NULL && value->kind == NODE_LAMBDA && binding->annotation == NULL &&
           binding->type != NULL && !is_fully_annotated(value);
}

static void note_inferred_type(Checker *checker, Diagnostic *error, const Node *name) {
    const Binding *binding = name->kind == NODE_VARIABLE ? name->variable.binding : NULL;
    /* Inside its definition, the type is not yet whole. */
    if (is_inferred_procedure(binding) && !span_contains(binding->value->span, error->span) &&
        (error->notes.count == 0 ||
         VECTOR_LAST(&error->notes).span.start != binding->name_span.start)) {
        diag_note(checker->diagnostics, error, binding->name_span,
                  "'%s' is defined here, with the inferred type '%s'", binding->name->text,
                  brief_type(checker, binding->type));
    }
}

static void add_notes(Checker *checker, Diagnostic *error, TypePrinter *printer, const Node *node,
                      const Expected *expected) {
    const Conflict *conflict = &checker->conflict;
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    if (expected->role == ROLE_BRANCH) {
        diag_note(checker->diagnostics, error, expected->earlier->span, "%s has type '%s'",
                  expected->form->kind == NODE_IF ? "the then branch"
                  : expected->form->kind == NODE_CALL
                      ? "the items of a list have one type, and this one"
                      : "this earlier clause",
                  type_brief(printer, expected->type));
    }
    note_origin(checker, error, conflict->expected.origin,
                type_brief(printer, conflict->expected.type));
    note_earlier_use(checker, error, binding, printer);
    if (!note_origin(checker, error, conflict->actual.origin,
                     type_brief(printer, conflict->actual.type)) &&
        binding != NULL && binding->kind == BINDING_VARIABLE && !is_inferred_procedure(binding) &&
        !name_is_implied(binding->name)) {
        diag_note(checker->diagnostics, error, binding->name_span, "'%s' is declared here",
                  binding->name->text);
    }
    if (conflict->kind == CONFLICT_DIFFERENT) {
        note_pin(checker, error, node,
                 conflict->expected.pinned_by != NULL ? conflict->expected.pinned_by
                                                      : conflict->actual.pinned_by);
    }
    note_inferred_type(checker, error, node->kind == NODE_CALL ? node->call.callee : node);
    if (expected->form->kind == NODE_CALL) {
        note_inferred_type(checker, error, expected->form->call.callee);
    }
}

/* The type of a parameter, or the result of a procedure that is still being checked. */
static Type *unfinished_type(const Node *node) {
    const Node *name = node->kind == NODE_CALL ? node->call.callee : node;
    const Binding *binding = name->kind == NODE_VARIABLE ? name->variable.binding : NULL;
    if (binding == NULL || binding->kind != BINDING_VARIABLE) {
        return NULL;
    }
    if (node == name) {
        return binding->is_parameter ? binding->type : NULL;
    }
    bool is_recursive = binding->value != NULL ? span_contains(binding->value->span, node->span)
                                               : !binding->is_parameter;
    return is_recursive ? node->type : NULL;
}

/* Such a type may have been inferred from the use that is wrong, so it is given up. */
static void forget_inferred_type(Checker *checker, const Node *node) {
    Type *type = unfinished_type(node);
    if (type != NULL && type_is_linked(type) && type_origin(type).kind == ORIGIN_INFERRED) {
        type->link = simple_type(checker, TYPE_ERROR);
    }
}

/* The body of a with-handlers sets the type, and its handlers are checked in made-up code. A search
 * would word an error in the body as if it were in a handler. */
static bool is_about_handler(const Expected *expected) {
    return expected->form != NULL && expected->form->implied_by == NODE_WITH_HANDLERS;
}

void report_mismatch(Checker *checker, const Node *node, Span span, Type *actual,
                     const Expected *expected) {
    if (is_only_counted(checker, span, is_about_handler(expected) ? NULL : &checker->conflict)) {
        return;
    }
    TypePrinter printer = type_printer(checker->arena, checker->program->language);
    type_reserve_names(&printer, expected->type);
    const char *has = type_brief(&printer, actual);
    const char *wanted = type_brief(&printer, expected->type);
    const char *why = explanation(&printer, &checker->conflict,
                                  strlen(has) > LONG_TYPE || strlen(wanted) > LONG_TYPE);
    const char *member = explain_member(checker, &printer, node, actual, expected->type);
    why = member != NULL ? member : why;
    Diagnostic *error =
        in_rule_of(expected->form, diag_error(checker->diagnostics, span,
                                              "%s has type '%s', but '%s' is expected%s",
                                              role_phrase(checker, expected), has, wanted, why));
    add_notes(checker, error, &printer, node, expected);
    suggest_call_brackets(checker, error, node, expected->type);
    forget_inferred_type(checker, node);
}
