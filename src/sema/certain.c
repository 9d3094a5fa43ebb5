/* Only what an expression plainly is counts: a constant, a lambda, the result of a built-in, or a
 * variable that is bound to one of those and never assigned. */
#include "sema/certain.h"

#include "sema/builtin.h"
#include "sema/types/print.h"
#include "syntax/walk.h"

enum {
    MOST_NAMES_FOLLOWED = 8
};

static const Node *followed(const Node *node) {
    for (int i = 0; i < MOST_NAMES_FOLLOWED && node->kind == NODE_VARIABLE; i++) {
        const Binding *binding = node->variable.binding;
        const Node *value =
            as_builtin(binding) != NULL ? as_builtin(binding)->value
            : binding != NULL && binding->kind == BINDING_VARIABLE && !binding->is_parameter
                ? binding->value
                : NULL;
        if (value == NULL || binding->assigned ||
            (as_builtin(binding) != NULL && value->kind == NODE_LAMBDA)) {
            break;
        }
        node = value;
    }
    return node;
}

/* TYPE_LIST stands for the empty list, and TYPE_ERROR for anything. */
static TypeKind plain_kind(const Node *node) {
    static const TypeKind of_datum[] = {
        [DATUM_NUMBER] = TYPE_NUMBER, [DATUM_BOOLEAN] = TYPE_BOOLEAN, [DATUM_STRING] = TYPE_STRING,
        [DATUM_SYMBOL] = TYPE_SYMBOL, [DATUM_CHARACTER] = TYPE_CHAR,  [DATUM_LIST] = TYPE_PAIR};
    static const TypeKind of_node[NODE_KIND_COUNT] = {[NODE_NUMBER] = TYPE_NUMBER,
                                                      [NODE_BOOLEAN] = TYPE_BOOLEAN,
                                                      [NODE_STRING] = TYPE_STRING,
                                                      [NODE_CHARACTER] = TYPE_CHAR,
                                                      [NODE_LAMBDA] = TYPE_PROCEDURE};
    node = followed(node);
    if (node->kind == NODE_QUOTE) {
        return node->datum->kind == DATUM_LIST && node->datum->list.items.count == 0
                   ? TYPE_LIST
                   : of_datum[node->datum->kind];
    }
    if (builtin_named_by(node) != NULL) {
        return TYPE_PROCEDURE;
    }
    const Builtin *callee = node->kind == NODE_CALL ? builtin_named_by(node->call.callee) : NULL;
    if (callee == NULL || callee->value != NULL ||
        names_primitive(node->call.callee, PRIMITIVE_AND) ||
        names_primitive(node->call.callee, PRIMITIVE_OR)) {
        return of_node[node->kind];
    }
    TypeKind result = callee->binding.annotation->result->meaning;
    return result == TYPE_VARIABLE || result == TYPE_LIST ? TYPE_ERROR : result;
}

static bool takes_count(const Node *callee, uint32_t count) {
    const Binding *binding = callee->kind == NODE_VARIABLE ? callee->variable.binding : NULL;
    if (callee->kind == NODE_LAMBDA) {
        return least_operands(callee) <= count && count <= most_operands(callee);
    }
    return binding == NULL || binding->kind == BINDING_VARIABLE || builtin_takes(binding, count);
}

static void check_operands(Diagnostics *diagnostics, const Node *call, const Builtin *callee) {
    TypeExprList parameters = callee->binding.annotation->arguments;
    for (uint32_t i = 0; i < call->call.operands.count && parameters.count > 0; i++) {
        const Node *operand = call->call.operands.items[i];
        bool is_rest = takes_any_number(callee) && i >= callee->least;
        TypeKind wanted = demanded_kind(
            callee, is_rest ? VECTOR_LAST(&parameters)->arguments.items[0] : parameters.items[i],
            i);
        TypeKind given = plain_kind(operand);
        bool fits = given == wanted || (wanted == TYPE_LIST && (given == TYPE_PAIR || is_rest));
        if (given != TYPE_ERROR && wanted != TYPE_ERROR && !fits) {
            diag_warning(diagnostics, WARNING_CERTAIN_FAILURE, operand->span,
                         "operand %u of '%s' is %s, but it needs %s", (unsigned)i + 1,
                         callee->binding.name->text,
                         given == TYPE_LIST ? "the empty list" : kind_noun(given),
                         kind_noun(wanted));
            return;
        }
    }
}

static void check_call(Diagnostics *diagnostics, const Node *call) {
    const Node *callee = followed(call->call.callee);
    TypeKind kind = plain_kind(callee);
    uint32_t count = call->call.operands.count;
    const Builtin *builtin = builtin_named_by(call->call.callee);
    if (kind != TYPE_ERROR && kind != TYPE_PROCEDURE) {
        diag_warning(diagnostics, WARNING_CERTAIN_FAILURE, call->call.callee->span,
                     "this is called, but it is %s and not a procedure", kind_noun(kind));
    } else if ((builtin != NULL || builtin_named_by(callee) == NULL) &&
               !takes_count(callee, count)) {
        diag_warning(diagnostics, WARNING_CERTAIN_FAILURE, call->span,
                     "this procedure does not take %u operand%s", (unsigned)count,
                     count == 1 ? "" : "s");
    } else if (builtin != NULL && builtin->binding.annotation != NULL &&
               !names_primitive(callee, PRIMITIVE_LIST)) {
        check_operands(diagnostics, call, builtin);
    }
}

static void visit(void *diagnostics, Node *node) {
    if (node->kind == NODE_CALL) {
        check_call(diagnostics, node);
    }
    for_each_child(node, visit, diagnostics);
}

void warn_of_certain_failures(const Program *program, Diagnostics *diagnostics) {
    if (diag_wants(diagnostics, WARNING_CERTAIN_FAILURE) && diagnostics->error_count == 0) {
        visit(diagnostics, program->body);
    }
}
