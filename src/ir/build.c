#include "ir/build.h"

Builder build_at_start(Module *module, Function *function) {
    return (Builder){module, function, &function->body, function->offset, NULL};
}

Value *build_variable(Builder *builder, Kinds declared, const Name *name) {
    Value *variable = ir_new_value(builder->module, VALUE_VARIABLE, declared);
    variable->name = name;
    return variable;
}

Value *build_parameter(Builder *builder, Kinds declared, const Name *name) {
    Value *parameter = build_variable(builder, declared, name);
    VECTOR_PUSH(builder->module->arena, &builder->function->parameters, parameter);
    return parameter;
}

Label *build_label(Builder *builder) {
    Label *label = ARENA_NEW(builder->module->arena, Label);
    label->id = builder->module->id_count++;
    return label;
}

ValueList build_list(Builder *builder, ValueList front, ValueList back) {
    uint32_t count = front.count + back.count;
    ValueList list = {ARENA_ARRAY(builder->module->arena, Value *, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        list.items[i] = i < front.count ? front.items[i] : back.items[i - front.count];
    }
    return list;
}

Instruction *build(Builder *builder, Op op, ValueList operands) {
    Instruction *instruction = ARENA_NEW(builder->module->arena, Instruction);
    instruction->op = op;
    instruction->offset = builder->site != NULL ? IN_LIBRARY : builder->offset;
    instruction->operands = build_list(builder, operands, NO_OPERANDS);
    instruction->next = *builder->link;
    *builder->link = instruction;
    builder->link = &instruction->next;
    return instruction;
}

Instruction *build_failing(Builder *builder, Op op, ValueList operands) {
    if (builder->site == NULL) {
        return build(builder, op, operands);
    }
    Instruction *instruction =
        build(builder, op, build_list(builder, operands, OPERANDS(builder->site)));
    instruction->has_site = true;
    return instruction;
}

Value *build_site(Builder *builder) {
    Module *module = builder->module;
    if (builder->site != NULL) {
        return builder->site;
    }
    VECTOR_PUSH(module->arena, &module->sites, builder->offset);
    return ir_number(module, module->sites.count - 1);
}

Value *build_result(Builder *builder, Instruction *instruction, Kinds declared) {
    instruction->result = build_variable(builder, declared, NULL);
    instruction->result->definition = instruction;
    return instruction->result;
}

Value *build_value(Builder *builder, Op op, ValueList operands, Kinds declared) {
    return build_result(builder, build(builder, op, operands), declared);
}

static Kinds kinds_of_c_type(char letter) {
    return letter == 'v' ? KINDS_ANY : letter == 'b' ? KIND_BOOLEAN : KIND_NUMBER;
}

Value *build_primitive(Builder *builder, PrimitiveId id, ValueList operands, Kinds declared) {
    return build_row(builder, primitive_get(id), operands, declared);
}

Value *build_row(Builder *builder, const Primitive *row, ValueList operands, Kinds declared) {
    Instruction *instruction =
        (row->traits & TRAIT_FAILS ? build_failing : build)(builder, OP_PRIMITIVE, operands);
    instruction->primitive = row;
    const char *c_types = instruction->primitive->c_types;
    for (uint32_t i = 0; i < operands.count; i++) {
        if (operands.items[i]->kind == VALUE_VARIABLE) {
            operands.items[i]->declared &= kinds_of_c_type(c_types[i]);
        }
    }
    switch (c_types[operands.count]) {
    case '-':
        return builder->module->void_value;
    case '!':
        return build_result(builder, instruction, 0);
    default:
        return build_result(builder, instruction,
                            declared & kinds_of_c_type(c_types[operands.count]));
    }
}

Value *build_use(Builder *builder, Op op, Function *function, ValueList operands, Kinds declared) {
    Instruction *instruction = build(builder, op, operands);
    instruction->function = function;
    function->references++;
    return build_result(builder, instruction, declared);
}

static Instruction **enter(Builder *builder, Instruction *instruction) {
    builder->link = &instruction->body;
    return &instruction->next;
}

Instruction **build_block(Builder *builder, Label *label) {
    Instruction *block = build(builder, OP_BLOCK, NO_OPERANDS);
    block->label = label;
    return enter(builder, block);
}

Instruction **build_if(Builder *builder, Value *test, bool is_negated) {
    Instruction *branch = build(builder, OP_IF, OPERANDS(test));
    branch->is_negated = is_negated;
    return enter(builder, branch);
}

void build_jump(Builder *builder, Label *label, ValueList operands) {
    build(builder, OP_JUMP, operands)->label = label;
}

void build_exit(Builder *builder, Label *exit, Value *value) {
    if (exit == NULL) {
        build(builder, OP_RETURN, OPERANDS(value));
    } else {
        build_jump(builder, exit, OPERANDS(value));
    }
}

static Value *copy_variable(Builder *builder, Table *copies, const Value *variable) {
    Value *copy = build_variable(builder, variable->declared, variable->name);
    copy->is_called = variable->is_called;
    table_set_pointer(copies, variable->id, copy);
    return copy;
}

static ValueList copy_parameters(Builder *builder, Table *copies, ValueList parameters) {
    ValueList list = build_list(builder, parameters, NO_OPERANDS);
    for (uint32_t i = 0; i < list.count; i++) {
        list.items[i] = copy_variable(builder, copies, parameters.items[i]);
    }
    return list;
}

static void copy_instruction(Builder *builder, Table *copies, const Instruction *original,
                             Instruction *copy) {
    ValueList operands = copy->operands;
    for (uint32_t i = 0; i < operands.count; i++) {
        Value *operand = ir_resolve(operands.items[i]);
        operands.items[i] =
            operand->kind == VALUE_VARIABLE ? table_pointer(copies, operand->id) : operand;
    }
    *copy = *original;
    copy->operands = operands;
    copy->next = copy->body = NULL;
    if (original->result != NULL) {
        copy->result = copy_variable(builder, copies, original->result);
        copy->result->definition = copy;
    }
    if (original->op == OP_BLOCK || original->op == OP_LOOP) {
        copy->label = build_label(builder);
        copy->label->parameters = copy_parameters(builder, copies, original->label->parameters);
        table_set_pointer(copies, original->label->id, copy->label);
    } else if (original->op == OP_JUMP) {
        copy->label = table_pointer(copies, original->label->id);
    } else if (ir_names_function(original)) {
        original->function->references++;
    }
}

static void copy_list(Builder builder, Table *copies, const Instruction *original) {
    for (; original != NULL; original = original->next) {
        Instruction *copy = build(&builder, original->op, original->operands);
        copy_instruction(&builder, copies, original, copy);
        Builder inside = builder;
        inside.link = &copy->body;
        copy_list(inside, copies, original->body);
    }
}

Function *build_copy(Module *module, const Function *function) {
    Function *copy =
        ir_new_function(module, function->name, function->offset, function->result->declared);
    Builder builder = build_at_start(module, copy);
    copy->client = function->client;
    copy->size = function->size;
    copy->specialization_depth = function->specialization_depth;
    Table *copies = table_new(module);
    copy->parameters = copy_parameters(&builder, copies, function->parameters);
    copy_list(builder, copies, function->body);
    table_free(copies);
    return copy;
}
