#include "sema/lint.h"

#include <string.h>

#include "sema/builtin.h"
#include "sema/primitive.h"
#include "sema/types/print.h"
#include "syntax/language.h"
#include "syntax/walk.h"

typedef struct Linter {
    const Program *program;
    Diagnostics *diagnostics;
    bool has_errors; /* a name may then be used in something that did not parse or resolve */
    const Node *form;
    bool is_at_top_level;
} Linter;

static void lint_declaration(void *context, Binding *binding) {
    const Linter *linter = context;
    const Node *form = linter->form;
    const char *name = binding->name->text;
    if (name_is_implied(binding->name)) {
        return;
    }
    if (!binding->is_used && !linter->has_errors && !linter->is_at_top_level && name[0] != '_') {
        bool is_parameter = binding->is_parameter && form->kind != NODE_NAMED_LET;
        const char *noun = form->kind == NODE_MATCH ? "pattern variable"
                           : is_parameter           ? "parameter"
                                                    : "variable";
        diag_warning(linter->diagnostics,
                     is_parameter ? WARNING_UNUSED_PARAMETER : WARNING_UNUSED_VARIABLE,
                     binding->name_span, "unused %s '%s'", noun, name);
    }
    bool has_no_place = form->kind == NODE_TYPE_CASE || form->kind == NODE_MATCH ||
                        !linter->program->language->has_library ||
                        (form->kind == NODE_DEFINE &&
                         (form->define.shorthand || binding->value->kind == NODE_FOREIGN)) ||
                        (form->kind == NODE_NAMED_LET && binding == form->let.loop);
    if (binding->annotation == NULL && !has_no_place && !linter->program->language->is_untyped) {
        diag_warning(linter->diagnostics, WARNING_MISSING_ANNOTATIONS, binding->name_span,
                     "'%s' has no type annotation", name);
    }
}

/* In a Scheme that runs its definitions in turn, (define old abs) keeps the built-in one. */
static void lint_alias(const Linter *linter, NodeList forms, uint32_t index) {
    const Node *value = forms.items[index]->define.binding->value;
    const Binding *later = value->kind == NODE_VARIABLE ? value->variable.binding : NULL;
    if (later == NULL || later->kind != BINDING_VARIABLE || later->index <= index ||
        later->index >= forms.count || forms.items[later->index]->kind != NODE_DEFINE ||
        forms.items[later->index]->define.binding != later || later->value->kind != NODE_LAMBDA) {
        return;
    }
    BindingList builtins = linter->program->builtins;
    for (uint32_t i = 0; i < builtins.count; i++) {
        if (builtins.items[i]->kind == BINDING_PRIMITIVE &&
            builtins.items[i]->name == later->name) {
            Diagnostic *warning = diag_warning(
                linter->diagnostics, WARNING_HIDDEN_BUILTIN, value->span,
                "this is the program's own '%s', and not the built-in one", later->name->text);
            diag_note(linter->diagnostics, warning, later->name_span,
                      "this definition hides the built-in one in all of its scope, even above it");
            return;
        }
    }
}

/* What a value of the type is at run time; TYPE_ERROR if it may be of several kinds. */
static TypeKind kind_of_values(Type *type) {
    TypeKind kind = type != NULL ? type_kind(type) : TYPE_ERROR;
    switch (kind) {
    case TYPE_LIST:
        return TYPE_PAIR;
    case TYPE_NUMBER:
    case TYPE_BOOLEAN:
    case TYPE_STRING:
    case TYPE_VOID:
    case TYPE_SYMBOL:
    case TYPE_CHAR:
    case TYPE_PROCEDURE:
    case TYPE_PAIR:
    case TYPE_VECTOR:
    case TYPE_BOX:
    case TYPE_TABLE:
    case TYPE_DATA:
        return kind;
    default:
        return TYPE_ERROR;
    }
}

static bool are_never_alike(Type *left, Type *right) {
    TypeKind kind = kind_of_values(left);
    TypeKind other = kind_of_values(right);
    return kind != TYPE_ERROR && other != TYPE_ERROR &&
           (kind != other ||
            (kind == TYPE_DATA && type_solved(left)->data_type != type_solved(right)->data_type));
}

static void lint_comparison(const Linter *linter, const Node *call) {
    const Node *callee = call->call.callee;
    NodeList operands = call->call.operands;
    if ((names_primitive(callee, PRIMITIVE_EQ) || names_primitive(callee, PRIMITIVE_EQUAL)) &&
        operands.count == 2 && are_never_alike(operands.items[0]->type, operands.items[1]->type)) {
        TypePrinter printer = type_printer(linter->diagnostics->arena, linter->program->language);
        const char *left = type_brief(&printer, operands.items[0]->type);
        diag_warning(linter->diagnostics, WARNING_TAUTOLOGICAL_COMPARE, call->span,
                     "this '%s' is always false: its operands have types '%s' and '%s'",
                     callee->variable.name->text, left,
                     type_brief(&printer, operands.items[1]->type));
    }
}

static void lint_body(const Linter *linter, const Node *body) {
    NodeList forms = body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        const Node *form = forms.items[i];
        TypeKind kind = form->type != NULL ? type_kind(form->type) : TYPE_ERROR;
        bool is_call = form->kind == NODE_CALL; /* one of any type, such as error, never returns */
        bool is_printed = body == linter->program->body && linter->program->has_header;
        if (i + 1 < forms.count && !is_printed && kind != TYPE_VOID && kind != TYPE_ERROR &&
            (kind != TYPE_VARIABLE || !is_call) &&
            diag_wants(linter->diagnostics, WARNING_UNUSED_VALUE)) {
            TypePrinter printer =
                type_printer(linter->diagnostics->arena, linter->program->language);
            diag_warning(linter->diagnostics, WARNING_UNUSED_VALUE, form->span,
                         "this value of type '%s' is discarded", type_brief(&printer, form->type));
        }
        if (form->kind == NODE_DEFINE) {
            lint_alias(linter, forms, i);
        }
        if (form->kind == NODE_DEFINE && body != linter->program->body) {
            diag_warning(linter->diagnostics, WARNING_PEDANTIC, form->span,
                         "a 'define' inside a body is an extension to core L5");
        }
    }
}

/* Whether a form is written with that spelling of its keyword. */
static bool starts_with(const Linter *linter, const Node *form, const char *word) {
    const char *head = source_excerpt(linter->program->source, form->span, 16) + 1;
    head += *head == ' ';
    return linter->program->language->has_library && strncmp(head, word, strlen(word)) == 0 &&
           strchr(" ([", head[strlen(word)]) != NULL;
}

static const char *extension_in(const Linter *linter, const Node *node) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    Arena *arena = linter->diagnostics->arena;
    switch (node->kind) {
    case NODE_VARIABLE:
        return as_builtin(binding) != NULL &&
                       (!primary_of(binding)->is_core || binding->name != node->variable.name)
                   ? arena_printf(arena, "the primitive '%s'", node->variable.name->text)
                   : NULL;
    case NODE_CALL:
        binding =
            node->call.callee->kind == NODE_VARIABLE ? node->call.callee->variable.binding : NULL;
        return as_builtin(binding) != NULL && primary_of(binding)->is_core &&
                       !binding->primitive->is_core
                   ? arena_printf(arena, "'%s' with %u operand%s", binding->name->text,
                                  (unsigned)node->call.operands.count,
                                  node->call.operands.count == 1 ? "" : "s")
                   : NULL;
    case NODE_DEFINE:
        return node->define.shorthand ? "the procedure shorthand of 'define'" : NULL;
    case NODE_NAMED_LET:
        return "a named 'let'";
    case NODE_LAMBDA:
        return starts_with(linter, node, "λ") ? "'λ'" : NULL;
    case NODE_LETREC:
        return starts_with(linter, node, "letrec*") ? "'letrec*'" : NULL;
    case NODE_IF_THEN:
        return "an 'if' with no else branch";
    case NODE_FOREIGN:
        return "'define-foreign'";
    case NODE_CHARACTER:
        return "a character";
    case NODE_VECTOR:
        return "a vector literal";
    case NODE_DO:
    case NODE_WITH_HANDLERS:
    case NODE_COND_ARROW:
    case NODE_CASE:
    case NODE_QUASIQUOTE:
    case NODE_REQUIRE:
    case NODE_PROVIDE:
    case NODE_LET_STAR:
    case NODE_BEGIN:
    case NODE_COND:
    case NODE_WHEN:
    case NODE_UNLESS:
    case NODE_TYPE_CASE:
    case NODE_MATCH:
    case NODE_DEFINE_TYPE:
    case NODE_DEFINE_ALIAS:
        return arena_printf(arena, "'%s'", node_keyword(node));
    default:
        return NULL;
    }
}

static void lint_node(void *context, Node *node) {
    Linter linter = *(const Linter *)context;
    linter.is_at_top_level = linter.form == linter.program->body && node->kind == NODE_DEFINE;
    linter.form = node;
    const char *extension =
        diag_wants(linter.diagnostics, WARNING_PEDANTIC) && !node_is_implied(node)
            ? extension_in(&linter, node)
            : NULL;
    if (extension != NULL) {
        diag_warning(linter.diagnostics, WARNING_PEDANTIC, node->span,
                     "%s is an extension to core L5", extension);
    }
    for_each_declaration(node, lint_declaration, &linter);
    if (node->kind == NODE_BODY) {
        lint_body(&linter, node);
    } else if (node->kind == NODE_CALL && !node_is_implied(node)) {
        lint_comparison(&linter, node);
    } else if (node->kind == NODE_LAMBDA && node->lambda.result == NULL && !node_is_implied(node) &&
               !linter.program->language->is_untyped && linter.program->language->has_library) {
        Span parameters = node->lambda.parameters_span;
        diag_warning(linter.diagnostics, WARNING_MISSING_ANNOTATIONS,
                     (Span){parameters.end - 1, parameters.end},
                     "the result of this procedure has no type annotation");
    }
    for_each_child(node, lint_node, &linter);
}

void lint_program(const Program *program, Diagnostics *diagnostics) {
    Linter linter = {program, diagnostics, false, NULL, false};
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        linter.has_errors |= diagnostics->all.items[i]->warning == WARNING_NONE;
    }
    for (int warning = WARNING_UNUSED_VARIABLE; warning < WARNING_COUNT; warning++) {
        if (diag_wants(diagnostics, warning)) {
            lint_node(&linter, program->body);
            return;
        }
    }
}
