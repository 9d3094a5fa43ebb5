#include "ir/ir.h"

#include <string.h>

Value *ir_new_value(Module *module, ValueKind kind, Kinds declared) {
    Value *value = ARENA_NEW(module->arena, Value);
    value->kind = kind;
    value->id = module->id_count++;
    value->declared = value->facts.kinds = declared;
    return value;
}

Value *ir_number(Module *module, double number) {
    Value *value = ir_new_value(module, VALUE_NUMBER, KIND_NUMBER);
    value->number = number;
    value->facts = facts_of_number(number);
    return value;
}

Module *ir_new_module(Arena *arena, const Program *program) {
    Module *module = ARENA_NEW(arena, Module);
    module->arena = arena;
    module->program = program;
    module->nil = ir_new_value(module, VALUE_NIL, KIND_NIL);
    module->void_value = ir_new_value(module, VALUE_VOID, KIND_VOID);
    module->unset = ir_new_value(module, VALUE_UNSET, KIND_UNSET);
    module->booleans[false] = ir_new_value(module, VALUE_BOOLEAN, KIND_BOOLEAN);
    module->booleans[true] = ir_new_value(module, VALUE_BOOLEAN, KIND_BOOLEAN);
    module->booleans[true]->boolean = true;
    return module;
}

Function *ir_new_function(Module *module, const char *name, uint32_t offset, Kinds result) {
    Function *function = ARENA_NEW(module->arena, Function);
    function->name = name;
    function->id = module->function_count++;
    function->offset = offset;
    function->result = ir_new_value(module, VALUE_VARIABLE, result);
    return function;
}

OpTrait ir_traits(const Instruction *instruction) {
#define OP_TRAITS(NAME, text, traits) traits,
    static const OpTrait traits[] = {OPS(OP_TRAITS)};
#undef OP_TRAITS
    if (instruction->op == OP_PRIMITIVE) {
        return instruction->primitive->traits & (TRAIT_ACTS | TRAIT_FAILS) ? OP_HAS_EFFECT
                                                                           : OP_IS_PURE;
    }
    return traits[instruction->op];
}

uint32_t ir_variants_with_fields(const DataType *type) {
    enum {
        MOST_COUNTED = 64
    };
    if (type->variants.count > MOST_COUNTED) {
        return UINT32_MAX;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < type->variants.count; i++) {
        count += type->variants.items[i]->fields.count > 0;
    }
    return count;
}

bool ir_reads_header(const Module *module, const Instruction *test) {
    return test->variant->fields.count > 0 &&
           (module->program->language->is_untyped || test->meets_other_types ||
            ir_variants_with_fields(test->variant->owner) > 1);
}

bool ir_is_arithmetic(const Instruction *instruction) {
    return instruction->op == OP_PRIMITIVE && instruction->primitive->traits == TRAIT_PURE &&
           strchr(instruction->primitive->c_types, 'v') == NULL;
}

Value *ir_unchecked(Value *value) {
    for (const Instruction *made;
         (made = ir_definition(value)) != NULL && (made->op == OP_CHECK || made->op == OP_NARROW ||
                                                   ir_is_primitive(made, PRIMITIVE_CALLABLE));) {
        value = ir_resolve(ir_operand(made, 0));
    }
    return value;
}

bool ir_is_tail_call(const Instruction *instruction) {
    return (instruction->op == OP_CALL || instruction->op == OP_APPLY) &&
           instruction->next->op == OP_RETURN &&
           ir_resolve(ir_operand(instruction->next, 0)) == instruction->result;
}

Value *ir_resolve(Value *value) {
    Value *last = value;
    while (last->replacement != NULL) {
        last = last->replacement;
    }
    if (value != last) {
        value->replacement = last;
    }
    return last;
}

void ir_replace(Value *variable, Value *value) {
    value = ir_resolve(value);
    variable->replacement = value;
    if (value->kind == VALUE_VARIABLE) {
        value->declared &= variable->declared;
        value->name = value->name != NULL ? value->name : variable->name;
    }
}
