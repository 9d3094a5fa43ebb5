/* Built-ins with a rest parameter. No type says "any number of operands", so each direct call gets
 * the type that has as many parameters as it has operands. */
#include <string.h>

#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "sema/types/scheme.h"

static Type *signature_of(Checker *checker, Builtin *builtin) {
    return type_solved(instantiate(&checker->types, scheme_of(checker, &builtin->binding)));
}

static Type *item_of(const Type *signature) {
    return type_solved(signature->parts[signature->count - 2])->parts[0];
}

static bool takes_any_types(const Type *signature) {
    return type_kind(item_of(signature)) == TYPE_LITERAL;
}

Type *type_for_operands(Checker *checker, const Node *call) {
    Builtin *builtin = builtin_named_by(call->call.callee);
    uint32_t count = call->call.operands.count;
    if (count < builtin->least) {
        in_rule_of(call, diag_error(checker->diagnostics, call->span,
                                    "%s takes at least %u operand%s, but %u %s given",
                                    callee_phrase(checker, call), (unsigned)builtin->least,
                                    builtin->least == 1 ? "" : "s", (unsigned)count,
                                    count == 1 ? "is" : "are"));
        return simple_type(checker, TYPE_ERROR);
    }
    const Type *signature = signature_of(checker, builtin);
    Type *type = type_new(&checker->types, TYPE_PROCEDURE, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        type_set_part(type, i,
                      i < builtin->least           ? signature->parts[i]
                      : takes_any_types(signature) ? type_variable(&checker->types)
                                                   : item_of(signature));
    }
    type_set_part(type, count, type_result(signature));
    return call->call.callee->type = type;
}

static void count_directives(Checker *checker, const Node *call, uint32_t place) {
    const Node *format = call->call.operands.items[place];
    if (format->kind != NODE_STRING) {
        if (type_kind(format->type) != TYPE_ERROR && format->kind != NODE_ERROR) {
            in_rule_of(call, diag_error(checker->diagnostics, format->span,
                                        "the format of %s must be a string literal, so that its "
                                        "operands can be counted",
                                        callee_phrase(checker, call)));
        }
        return;
    }
    Text text = format->string;
    uint32_t wanted = 0;
    for (uint32_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '~' &&
            (++i == text.length || strchr("aAsSvVeEnN%~", text.bytes[i]) == NULL)) {
            in_rule_of(call, diag_error(checker->diagnostics, format->span,
                                        "each ~ in a format must start ~a, ~s, ~v, ~n or ~~"));
            return;
        }
    }
    for (uint32_t i = 0; i < text.length; i++) {
        wanted += text.bytes[i] == '~' && strchr("nN%~", text.bytes[++i]) == NULL;
    }
    uint32_t given = call->call.operands.count - place - 1;
    if (given != wanted) {
        in_rule_of(call,
                   diag_error(checker->diagnostics, call->span,
                              "this format takes %u value%s, but %u %s given", (unsigned)wanted,
                              wanted == 1 ? "" : "s", (unsigned)given, given == 1 ? "is" : "are"));
    }
}

/* The first operand of `error` is a message, or a symbol with a format after it. */
void check_format(Checker *checker, const Node *call) {
    if (!takes_any_types(type_solved(builtin_named_by(call->call.callee)->binding.type))) {
        return;
    }
    Node *first = call->call.operands.items[0];
    if (!names_version_of(call->call.callee, PRIMITIVE_ERROR)) {
        count_directives(checker, call, 0);
    } else if (type_kind(first->type) == TYPE_SYMBOL) {
        count_directives(checker, call, 1);
    } else {
        Expected message = expect_operand(simple_type(checker, TYPE_STRING), call, 0);
        fit(checker, first, first->span, first->type, &message);
    }
}

Type *check_apply(Checker *checker, Node *call) {
    NodeList operands = call->call.operands;
    Builtin *builtin = operands.count == 2 ? builtin_named_by(operands.items[0]) : NULL;
    Type *signature = takes_any_number(builtin) ? signature_of(checker, builtin) : NULL;
    if (signature != NULL && !takes_any_types(signature)) {
        check_against(checker, operands.items[1],
                      expect_operand(signature->parts[signature->count - 2], call, 1));
        return type_result(signature);
    }
    in_rule_of(call, diag_error(checker->diagnostics, call->span,
                                "in typed code, 'apply' takes a built-in of any number of "
                                "operands, such as + or append, and a list"));
    return simple_type(checker, TYPE_ERROR);
}
