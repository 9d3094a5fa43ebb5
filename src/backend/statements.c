/* Lists of instructions as C statements. Blocks and loops are labels, so only `if` nests. */
#include "backend/c_text.h"
#include "backend/emitter.h"

/* Clang refuses more than 256 open brackets. */
enum {
    DEEPEST_BRACES = 40
};

void emit_line(Emitter *emitter, const char *format, ...) {
    Buffer *out = &emitter->sections[SECTION_FUNCTIONS];
    if (emitter->has_line_directives && emitter->offset != IN_LIBRARY) {
        Source *source = source_at(emitter->module->program->source, emitter->offset);
        buffer_printf(out, "#line %u %s\n", source_position(source, emitter->offset).line,
                      c_string(emitter->arena, source->path));
    }
    for (uint32_t i = 0; i < emitter->depth; i++) {
        buffer_puts(out, "    ");
    }
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(out, format, arguments);
    va_end(arguments);
    buffer_putc(out, '\n');
}

void emit_result(Emitter *emitter, const Instruction *instruction, CExpression expression) {
    if (instruction->result == NULL) {
        emit_line(emitter, "(void)%s;", expression.text);
    } else {
        const char *value = converted(emitter, expression, c_type_of(instruction->result));
        emit_line(emitter, "%s = %s;", declaration_of(emitter, instruction->result), value);
    }
}

const char *save_roots(Emitter *emitter, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->saved.count; i++) {
        emit_line(emitter, "roots[%u] = %s;", i,
                  value_as(emitter, instruction->saved.items[i], C_VALUE));
    }
    uint32_t size = instruction->saved.count + emitter->function->resident.count;
    if (size == 0) {
        return "roots";
    }
    if (instruction->stack_map != NULL) {
        emit_line(emitter, "roots[%u] = l5_tagged(%s, 0);", size++,
                  c_string(emitter->arena, instruction->stack_map));
    }
    emit_line(emitter, "roots[%u] = %s;", size,
              instruction->stack_map != NULL ? "L5_MAPPED_FRAME" : "L5_FRAME");
    return TEXT(emitter, "roots + %u", size + 1);
}

void reload_roots(Emitter *emitter, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->saved.count; i++) {
        emit_line(emitter, "%s = roots[%u];",
                  value_as(emitter, instruction->saved.items[i], C_VALUE), i);
    }
}

void open_brace(Emitter *emitter, const char *test) {
    emit_line(emitter, "if (%s) {", test);
    emitter->depth++;
}

void close_brace(Emitter *emitter) {
    emitter->depth--;
    emit_line(emitter, "}");
}

static void emit_label(Emitter *emitter, uint32_t number) {
    emitter->depth--;
    emit_line(emitter, "label%u:;", number);
    emitter->depth++;
}

static void emit_reserve(Emitter *emitter, const Instruction *reserve) {
    open_brace(emitter, TEXT(emitter, "l5_heap_lacks(%u)", reserve->index));
    emit_line(emitter, "l5_collect(%s, %u);", save_roots(emitter, reserve), reserve->index);
    reload_roots(emitter, reserve);
    close_brace(emitter);
}

static void emit_if(Emitter *emitter, const Instruction *branch) {
    const char *test = operand_as(emitter, branch, 0, C_BOOL);
    if (emitter->depth < DEEPEST_BRACES) {
        open_brace(emitter, branch->is_negated ? TEXT(emitter, "!%s", test) : test);
        emit_list(emitter, branch->body);
        close_brace(emitter);
        return;
    }
    uint32_t otherwise = ++emitter->local_count;
    emit_line(emitter, "if (%s%s) { goto label%u; }", branch->is_negated ? "" : "!", test,
              otherwise);
    emit_list(emitter, branch->body);
    emit_label(emitter, otherwise);
}

static void emit_block_or_loop(Emitter *emitter, const Instruction *instruction) {
    Label *label = instruction->label;
    for (uint32_t i = 0; i < label->parameters.count; i++) {
        Value *parameter = label->parameters.items[i];
        const char *first = instruction->op == OP_LOOP
                                ? operand_as(emitter, instruction, i, c_type_of(parameter))
                                : "0";
        emit_line(emitter, "%s = %s;", declaration_of(emitter, parameter), first);
    }
    uint32_t number = ++emitter->local_count;
    table_set(emitter->label_numbers, label->id, number);
    emit_list(emitter, instruction->body);
    emit_label(emitter, number);
}

static bool is_among(const Value *value, Value *const *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (values[i] == value) {
            return true;
        }
    }
    return false;
}

/* The parameters are set all at once, so an operand that is set earlier is copied first. */
static void emit_jump(Emitter *emitter, const Instruction *jump) {
    Value **parameters = jump->label->parameters.items;
    const char **texts = ARENA_ARRAY(emitter->arena, const char *, jump->operands.count);
    for (uint32_t i = 0; i < jump->operands.count; i++) {
        CType type = c_type_of(parameters[i]);
        texts[i] = operand_as(emitter, jump, i, type);
        if (is_among(ir_operand(jump, i), parameters, i)) {
            const char *copy = c_identifier(emitter->arena, "old", "", ++emitter->local_count);
            emit_line(emitter, "%s %s = %s;", c_type_name(type), copy, texts[i]);
            texts[i] = copy;
        }
    }
    for (uint32_t i = 0; i < jump->operands.count; i++) {
        if (ir_operand(jump, i) != parameters[i]) {
            emit_line(emitter, "%s = %s;",
                      value_as(emitter, parameters[i], c_type_of(parameters[i])), texts[i]);
        }
    }
    emit_line(emitter, "goto label%u;",
              (uint32_t)table_get(emitter->label_numbers, jump->label->id));
}

static void emit_instruction(Emitter *emitter, const Instruction *instruction) {
    CType type = instruction->operands.count > 0 ? c_type_of(ir_operand(instruction, 0)) : C_VALUE;
    switch (instruction->op) {
    case OP_PRIMITIVE:
        emit_primitive(emitter, instruction);
        break;
    case OP_PRINT_RESULT:
        emit_print_result(emitter, instruction);
        break;
    case OP_CHECK:
        emit_check(emitter, instruction);
        break;
    case OP_NARROW:
    case OP_LOCAL:
    case OP_GET:
        emit_result(emitter, instruction,
                    (CExpression){operand_as(emitter, instruction, 0, type), type});
        break;
    case OP_SET:
        emit_line(emitter, "%s = %s;", operand_as(emitter, instruction, 0, type),
                  operand_as(emitter, instruction, 1, type));
        break;
    case OP_CHECK_READY:
        emit_result(emitter, instruction,
                    (CExpression){TEXT(emitter, "l5_ready(%s, %s, %s)",
                                       operand_as(emitter, instruction, 0, C_VALUE),
                                       c_string(emitter->arena, instruction->name->text),
                                       site_of(emitter, instruction)),
                                  C_VALUE});
        break;
    case OP_DEEPER:
        emit_result(emitter, instruction,
                    (CExpression){TEXT(emitter, "l5_deeper(%s, %u)",
                                       operand_as(emitter, instruction, 0, C_WHOLE),
                                       procedure_number(emitter, instruction->function)),
                                  C_WHOLE});
        break;
    case OP_RESERVE:
        emit_reserve(emitter, instruction);
        break;
    case OP_CALL:
    case OP_APPLY:
        emit_call(emitter, instruction);
        break;
    case OP_BLOCK:
    case OP_LOOP:
        emit_block_or_loop(emitter, instruction);
        break;
    case OP_IF:
        emit_if(emitter, instruction);
        break;
    case OP_JUMP:
        emit_jump(emitter, instruction);
        break;
    case OP_RETURN:
        emit_line(emitter, "return %s;",
                  operand_as(emitter, instruction, 0, c_result_type(emitter->function)));
        emitter->has_returned = true;
        break;
    default:
        emit_object_instruction(emitter, instruction);
    }
}

void emit_list(Emitter *emitter, const Instruction *instruction) {
    for (; instruction != NULL; instruction = instruction->next) {
        emitter->offset = instruction->offset;
        if (ir_is_tail_call(instruction)) {
            emit_tail_call(emitter, instruction);
            emitter->has_returned = true;
            return;
        }
        emit_instruction(emitter, instruction);
    }
}
