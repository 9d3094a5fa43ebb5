/* Forms that parsed, but not as their writer meant, which shows only once names are known. Each
 * gets one error, and the parts that were misread are dropped. */
#include <string.h>

#include "sema/blame/name_errors.h"
#include "syntax/recovery/spelling.h"
#include "syntax/walk.h"

/* clang-format off */
static Translation other_keywords[] = {
    {"fn", "lambda"}, {"fun", "lambda"}, {"def", "define"}, {"setq", "set!"},
    {"progn", "begin"}, {NULL, NULL}};

static Translation other_forms[] = {
    {"cases", "type-case"},
    {"local", "letrec"}, {"defun", "define"},
    {"struct", "define-type"}, {"define-struct", "define-type"},
    {"define-record-type", "define-type"}, {"define-datatype", "define-type"},
    {"import", "require"}, {NULL, NULL}};
/* clang-format on */

static bool has_brackets(const Node *node) {
    return node->kind == NODE_CALL || node->kind == NODE_ERROR;
}

static bool is_list_of_lists(const Node *node) {
    return node->kind == NODE_ERROR || (node->kind == NODE_CALL && has_brackets(node->call.callee));
}

/* Short keywords are near to many names, so the operands must look like the form's parts too. */
static bool has_shape_of(const Node *call, const char *keyword) {
    NodeList parts = call->call.operands;
    if (call->kind == NODE_ERROR || strcmp(keyword, "begin") == 0) {
        return true;
    }
    if (strcmp(keyword, "cond") == 0) {
        return parts.count > 0 && has_brackets(parts.items[0]) && has_brackets(VECTOR_LAST(&parts));
    }
    if (strcmp(keyword, "require") == 0) {
        return parts.count > 0 && parts.items[0]->kind == NODE_STRING;
    }
    if (parts.count < 2) {
        return false;
    }
    if (strncmp(keyword, "let", strlen("let")) == 0) {
        return is_list_of_lists(parts.items[parts.items[0]->kind == NODE_VARIABLE]);
    }
    if (strcmp(keyword, "do") == 0 || strcmp(keyword, "case") == 0) {
        return is_list_of_lists(parts.items[strcmp(keyword, "case") == 0]);
    }
    if (strcmp(keyword, "if") == 0) {
        return parts.count == 3 && strpbrk(call->call.callee->variable.name->text, "iI") != NULL &&
               strpbrk(call->call.callee->variable.name->text, "fF") != NULL;
    }
    return strcmp(keyword, "set!") == 0
               ? parts.count == 2 && parts.items[0]->kind == NODE_VARIABLE
               : strcmp(keyword, "lambda") != 0 || has_brackets(parts.items[0]);
}

static const char *keyword_like(Resolver *resolver, const Node *call) {
    Nearest nearest = nearest_to(resolver, call->call.callee->variable.name->text);
    for (int kind = 0; kind < NODE_KIND_COUNT; kind++) {
        const char *keyword = node_keyword(&(Node){.kind = kind});
        if (keyword != NULL && has_shape_of(call, keyword)) {
            consider_spelling(&nearest, keyword);
        }
    }
    const char *translated = translate(other_keywords, nearest.word);
    if (translated != NULL) {
        return has_shape_of(call, translated) ? translated : NULL;
    }
    return nearest.best != NULL && !is_likelier_a_name(resolver, nearest) ? nearest.best : NULL;
}

void lose_names_in(void *resolver, Node *node) {
    if (node->kind == NODE_VARIABLE) {
        facts_of(resolver, node->variable.name)->is_lost = true;
    }
    for_each_child(node, lose_names_in, resolver);
}

/* Its parts were parsed as operands, so whatever was said of them is beside the point. */
static void retract_inside(Resolver *resolver, Span span) {
    diag_retract_within(resolver->diagnostics, span, resolver->effort_left);
    resolver->effort_left -= resolver->diagnostics->all.count;
}

static void make_error(Node *node) {
    node->kind = NODE_ERROR;
    node->call.callee = NULL;
}

void discard_form(Resolver *resolver, Node *form) {
    retract_inside(resolver, form->span);
    make_error(form);
}

void reject_false_keyword(Resolver *resolver, Node *call) {
    const Node *head = call->call.callee;
    resolver->latest_call = call;
    if (head == NULL || head->kind != NODE_VARIABLE ||
        look_up(resolver, head->variable.name) != NULL ||
        !resolver->program->language->has_library || resolver->is_in_library ||
        name_is_implied(head->variable.name) || refuse_form(resolver, call) ||
        is_lost_name(resolver, head->variable.name) ||
        diag_is_doubted(resolver->diagnostics, head->span)) {
        return;
    }
    const char *word = head->variable.name->text;
    const char *instead = translate(other_forms, word);
    const char *keyword = instead == NULL ? keyword_like(resolver, call) : NULL;
    if (instead == NULL && keyword == NULL) {
        return;
    }
    retract_inside(resolver, call->span);
    Diagnostic *error = diag_error(resolver->diagnostics, head->span,
                                   instead != NULL ? "L5 has no '%s' form; the nearest is '%s'"
                                                   : "L5 has no '%s' form",
                                   word, instead);
    suggest(resolver, error, head->span, keyword);
    const char *meant = keyword != NULL ? keyword : instead;
    uint32_t naming_parts =
        strcmp(meant, "define-type") == 0 ? UINT32_MAX : strcmp(meant, "define") == 0;
    for (uint32_t i = 0; i < call->call.operands.count && i < naming_parts; i++) {
        lose_names_in(resolver, call->call.operands.items[i]);
    }
    make_error(call);
}

static bool is_spelt(const Node *node, const char *text) {
    return node->kind == NODE_VARIABLE && strcmp(node->variable.name->text, text) == 0;
}

void reject_bare_result(Resolver *resolver, TypeExpr *result, const Node *body) {
    NodeList forms = body->kind == NODE_BODY ? body->scope.forms : (NodeList){0};
    uint32_t arrow = 0;
    while (result != NULL && arrow < forms.count && is_spelt(forms.items[arrow], "*")) {
        arrow += 2;
    }
    if (arrow + 2 >= forms.count || !is_spelt(forms.items[arrow], "->") ||
        look_up(resolver, forms.items[arrow]->variable.name) != NULL) {
        return;
    }
    if (result == NULL) {
        Span span = forms.items[0]->span;
        diag_fix(
            resolver->diagnostics,
            diag_error(resolver->diagnostics, span, "the type of a result follows ':', not '->'"),
            span, ":");
    } else {
        report_missing_brackets(resolver->diagnostics, resolver->program->source, "this type",
                                (Span){result->span.start, forms.items[arrow + 1]->span.end});
        result->kind = TYPE_EXPR_ERROR;
    }
    for (uint32_t i = 0; i <= arrow + 1; i++) {
        make_error(forms.items[i]);
    }
}

void reject_false_else(Resolver *resolver, CondClauseList clauses) {
    Node *test = clauses.count > 0 ? VECTOR_LAST(&clauses).test : NULL;
    if (test == NULL || test->kind != NODE_VARIABLE ||
        look_up(resolver, test->variable.name) != NULL) {
        return;
    }
    Nearest nearest = nearest_to(resolver, test->variable.name->text);
    if (strcmp(nearest.word, "otherwise") == 0 ||
        (consider_spelling(&nearest, "else") && !is_likelier_a_name(resolver, nearest))) {
        suggest(resolver,
                diag_error(resolver->diagnostics, test->span, "unbound name '%s'", nearest.word),
                test->span, "else");
        make_error(test);
    }
}

bool reject_missing_type(Resolver *resolver, const Node *type_case) {
    const TypeExpr *type = type_case->type_case.type;
    const Name *name = type->head.name;
    if (name == NULL || facts_of(resolver, name)->data_type != NULL ||
        look_up(resolver, name) == NULL || !has_brackets(type_case->type_case.subject)) {
        return false;
    }
    retract_inside(resolver, type_case->type_case.subject->span);
    diag_error(resolver->diagnostics, type->span,
               "this 'type-case' is missing the name of a type before its value; write (type-case "
               "Name value clause ...)");
    make_error(type_case->type_case.subject);
    return true;
}
