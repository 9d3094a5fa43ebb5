/* One walk with a table of what is in scope. It takes linear time, so tests can afford it after
 * every pass over the largest programs. */
#include "ir/verify.h"

#include <string.h>

#include "ir/table.h"

typedef enum Visibility {
    NOT_YET_DEFINED,
    IN_SCOPE,
    OUT_OF_SCOPE,
} Visibility;

typedef struct Verifier {
    Arena *arena;
    bool is_lifted;
    Table *visibility; /* of variables and labels */
    VECTOR(uint32_t) in_scope;
    const char *flaw;
} Verifier;

static bool require(Verifier *verifier, bool holds, const char *flaw) {
    if (!holds && verifier->flaw == NULL) {
        verifier->flaw = flaw;
    }
    return holds;
}

static void define(Verifier *verifier, uint32_t id) {
    require(verifier, table_get(verifier->visibility, id) == NOT_YET_DEFINED,
            "a variable or label is defined twice");
    table_set(verifier->visibility, id, IN_SCOPE);
    VECTOR_PUSH(verifier->arena, &verifier->in_scope, id);
}

static void end_scope(Verifier *verifier, uint32_t outer_count) {
    while (verifier->in_scope.count > outer_count) {
        table_set(verifier->visibility, VECTOR_POP(&verifier->in_scope), OUT_OF_SCOPE);
    }
}

static void define_all(Verifier *verifier, ValueList variables, const Instruction *definition) {
    for (uint32_t i = 0; i < variables.count; i++) {
        const Value *variable = variables.items[i];
        require(verifier, variable->kind == VALUE_VARIABLE && variable->definition == definition,
                "a variable does not know its definition");
        define(verifier, variable->id);
    }
}

static void use_all(Verifier *verifier, ValueList values) {
    for (uint32_t i = 0; i < values.count; i++) {
        const Value *value = ir_resolve(values.items[i]);
        Visibility visibility = table_get(verifier->visibility, value->id);
        require(verifier,
                value->kind != VALUE_VARIABLE || visibility == IN_SCOPE ||
                    (visibility == NOT_YET_DEFINED && !verifier->is_lifted),
                "a variable is used out of its scope");
    }
}

static bool has_right_operands(const Instruction *instruction) {
    uint32_t count = ir_arity(instruction);
    switch (instruction->op) {
    case OP_PRIMITIVE:
        return count + 1 == strlen(instruction->primitive->c_types);
    case OP_VARIANT:
        return count == instruction->variant->fields.count;
    case OP_CLOSURE:
        return count <= instruction->function->parameters.count;
    case OP_CALL:
        return count == instruction->function->parameters.count;
    case OP_APPLY:
        return count > 0;
    case OP_LOOP:
    case OP_JUMP:
        return count == instruction->label->parameters.count;
    case OP_RESERVE:
    case OP_BLOCK:
        return count == 0;
    case OP_PAIR:
    case OP_STORE:
    case OP_SET:
        return count == 2;
    case OP_FILL:
        return count == 3;
    default:
        return count == 1;
    }
}

/* A global or a local is touched only by `get` and `set`, which touch nothing else. */
static void verify_places(Verifier *verifier, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        const Value *operand = ir_resolve(ir_operand(instruction, i));
        const Instruction *definition = ir_definition(operand);
        bool is_place =
            operand->kind == VALUE_GLOBAL || (definition != NULL && definition->op == OP_LOCAL);
        bool needs_place = i == 0 && (instruction->op == OP_GET || instruction->op == OP_SET);
        require(verifier, is_place == needs_place, "a place and a value are confused");
    }
}

static void verify_list(Verifier *verifier, Instruction *list);

static void verify_instruction(Verifier *verifier, Instruction *instruction) {
    Op op = instruction->op;
    require(verifier, has_right_operands(instruction), "wrong number of operands");
    require(verifier, (instruction->next == NULL) == (op == OP_JUMP || op == OP_RETURN),
            "a list does not end at its jump or return");
    require(verifier, (instruction->body != NULL) == (op == OP_BLOCK || op == OP_IF),
            "a body is missing or misplaced");
    use_all(verifier, instruction->operands);
    use_all(verifier, instruction->saved);
    verify_places(verifier, instruction);
    if (op == OP_JUMP) {
        require(verifier, table_get(verifier->visibility, instruction->label->id) == IN_SCOPE,
                "a label is used out of its scope");
    }
    uint32_t outer_count = verifier->in_scope.count;
    bool has_label = op == OP_BLOCK || op == OP_LOOP;
    if (has_label) {
        define(verifier, instruction->label->id);
    }
    if (instruction->body != NULL) {
        verify_list(verifier, instruction->body);
        end_scope(verifier, outer_count);
    }
    define_all(verifier, ir_defined_by(instruction), has_label ? NULL : instruction);
}

static void verify_list(Verifier *verifier, Instruction *list) {
    for (; list != NULL && verifier->flaw == NULL; list = list->next) {
        verify_instruction(verifier, list);
    }
}

const char *find_flaw(Module *module, const Function *function, bool is_lifted) {
    Verifier verifier = {
        .arena = module->arena, .is_lifted = is_lifted, .visibility = table_new(module)};
    require(&verifier, function->body != NULL, "a function has no body");
    define_all(&verifier, function->parameters, NULL);
    verify_list(&verifier, function->body);
    table_free(verifier.visibility);
    return verifier.flaw;
}
