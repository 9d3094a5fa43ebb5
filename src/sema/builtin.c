#include "sema/builtin.h"

bool builtin_takes(const Binding *binding, uint32_t count) {
    const Builtin *builtin = as_builtin(binding);
    if (builtin != NULL) {
        bool is_procedure = builtin->value == NULL || builtin->value->kind == NODE_LAMBDA;
        return binding->primitive->id == PRIMITIVE_LIST ||
               (is_procedure && builtin->least <= count && count <= builtin->most);
    }
    return count == (binding->kind == BINDING_CONSTRUCTOR ? binding->variant->fields.count : 1);
}

/* Any value is a test, and the end of a list that is appended to. The library words its own
 * errors about pairs. */
TypeKind demanded_kind(const Builtin *builtin, const TypeExpr *parameter, uint32_t place) {
    TypeKind kind = parameter != NULL ? parameter->meaning : TYPE_ERROR;
    bool takes_any = kind == TYPE_VARIABLE || kind_is_rich(kind) || kind == TYPE_LITERAL ||
                     kind == TYPE_BOOLEAN || (kind == TYPE_PAIR && builtin->value != NULL) ||
                     (builtin->binding.primitive->id == PRIMITIVE_APPEND && place == 1);
    return takes_any ? TYPE_ERROR : kind;
}

const char *kind_noun(TypeKind kind) {
    static const char *const nouns[TYPE_DATA + 1] = {[TYPE_NUMBER] = "a number",
                                                     [TYPE_BOOLEAN] = "a boolean",
                                                     [TYPE_STRING] = "a string",
                                                     [TYPE_VOID] = "void",
                                                     [TYPE_SYMBOL] = "a symbol",
                                                     [TYPE_CHAR] = "a character",
                                                     [TYPE_EXN] = "an exception",
                                                     [TYPE_INPUT_PORT] = "an input port",
                                                     [TYPE_OUTPUT_PORT] = "an output port",
                                                     [TYPE_POINTER] = "a pointer",
                                                     [TYPE_PROCEDURE] = "a procedure",
                                                     [TYPE_PAIR] = "a pair",
                                                     [TYPE_LIST] = "a list",
                                                     [TYPE_VECTOR] = "a vector",
                                                     [TYPE_BOX] = "a box",
                                                     [TYPE_TABLE] = "a table"};
    return nouns[kind];
}
