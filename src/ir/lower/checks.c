/* The checks of untyped code.
 *
 * Each gives a new value of narrower kinds, and the operation uses that. So no pass can take a kind
 * for granted before its check, and the flow analysis can drop the checks that it proves. */
#include <string.h>

#include "ir/lower/lowering.h"

Value *check_kinds(Lowering *lowering, Value *value, Demand demand) {
    if (!lowering->is_untyped) {
        return value;
    }
    Instruction *check = build_failing(&lowering->out, OP_CHECK, OPERANDS(value));
    check->demand = arena_copy(lowering->out.module->arena, &demand, sizeof demand);
    return build_result(&lowering->out, check, demand.kinds);
}

Value *truth_of(Lowering *lowering, Value *value) {
    return value->declared == KIND_BOOLEAN
               ? value
               : build_primitive(&lowering->out, PRIMITIVE_IS_TRUE, OPERANDS(value), KIND_BOOLEAN);
}

/* The name to blame: that of the library's procedure, if this is part of one that has a name. */
static const char *blamed_name(const Lowering *lowering, const Builtin *builtin) {
    const Builtin *outer = lowering->definition;
    return (outer != NULL && !name_is_internal(outer->binding.name->text) ? outer : builtin)
        ->binding.name->text;
}

/* C must be given a whole list; the library checks one as it goes along. */
Value *check_parameter(Lowering *lowering, const Builtin *builtin, uint32_t place, Value *value) {
    const TypeExpr *signature = builtin->binding.annotation;
    const TypeExpr *parameter = signature != NULL ? signature->arguments.items[place] : NULL;
    TypeKind kind = demanded_kind(builtin, parameter, place);
    bool is_in_c = builtin->value == NULL;
    if (!lowering->is_untyped || kind == TYPE_ERROR) {
        bool is_test = lowering->is_untyped && is_in_c && parameter != NULL &&
                       parameter->meaning == TYPE_BOOLEAN;
        return is_test ? truth_of(lowering, value) : value;
    }
    Demand demand = {.who = blamed_name(lowering, builtin),
                     .wanted = kind_noun(kind),
                     .kinds = kind == TYPE_PAIR ? KIND_PAIR : kinds_of_type_kind(kind)};
    if (kind == TYPE_LIST && is_in_c) {
        TypeKind item = parameter->arguments.items[0]->meaning;
        demand.is_list = true;
        demand.items = kinds_of_type_kind(item);
        demand.wanted = item == TYPE_CHAR     ? "a list of characters"
                        : item == TYPE_STRING ? "strings"
                                              : demand.wanted;
    }
    return check_kinds(lowering, value, demand);
}

Value *check_data_type(Lowering *lowering, Value *value, const char *who, const DataType *type) {
    if (!lowering->is_untyped) {
        return value;
    }
    const char *wanted = arena_printf(lowering->out.module->arena, "a value of the type '%s'",
                                      type->word.name->text);
    return check_kinds(
        lowering, value,
        (Demand){
            .who = who, .wanted = wanted, .kinds = KIND_OBJECT | KIND_FIELDLESS, .type = type});
}

Value *narrow_to(Lowering *lowering, Value *value, Kinds kinds) {
    bool may_be_wider = lowering->is_untyped || lowering->out.module->program->has_unions;
    if (!may_be_wider || !(value->declared & ~kinds)) {
        return value;
    }
    Value *narrowed = build_value(&lowering->out, OP_NARROW, OPERANDS(value), kinds);
    narrowed->name = value->name;
    return narrowed;
}
