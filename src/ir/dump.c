#include "ir/dump.h"

#include "ir/build.h"

/* Deeper lists are indented no further, to keep the text linear in size. */
enum {
    DEEPEST_INDENT = 40
};

typedef struct Dump {
    Buffer *out;
    Table *numbers; /* of values and labels, in the order in which they appear */
    uint32_t count;
} Dump;

static uint32_t number_of(Dump *dump, uint32_t id) {
    if (table_get(dump->numbers, id) == 0) {
        table_set(dump->numbers, id, ++dump->count);
    }
    return (uint32_t)table_get(dump->numbers, id);
}

static void dump_facts(Buffer *out, Facts facts) {
    static const char *const names[] = {
        "number", "boolean",    "void",        "nil",     "symbol", "fieldless", "pair",
        "string", "procedure",  "object",      "char",    "vector", "box",       "table",
        "exn",    "input-port", "output-port", "pointer", "unset"};
    if (facts_are_whole(facts)) {
        buffer_printf(out, ":%lld..%lld", (long long)facts.least, (long long)facts.most);
    } else if (facts.kinds == 0 || facts.kinds == KINDS_ANY) {
        buffer_puts(out, facts.kinds == 0 ? ":never" : ":any");
    } else {
        char separator = ':';
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            if (facts.kinds & 1U << i) {
                buffer_printf(out, "%c%s", separator, names[i]);
                separator = '|';
            }
        }
    }
}

static void dump_value(Dump *dump, Value *value) {
    static const char *const words[] = {[VALUE_NIL] = "nil",
                                        [VALUE_VOID] = "void",
                                        [VALUE_UNSET] = "unset",
                                        [VALUE_QUOTED] = "quoted"};
    if (value->kind == VALUE_NUMBER) {
        buffer_printf(dump->out, "%.17g", value->number);
    } else if (value->kind == VALUE_BOOLEAN) {
        buffer_puts(dump->out, value->boolean ? "true" : "false");
    } else if (value->kind == VALUE_FIELDLESS) {
        buffer_printf(dump->out, "(%s)", value->variant->word.name->text);
    } else if (ir_is_constant(value)) {
        buffer_puts(dump->out, words[value->kind]);
    } else {
        bool is_new = table_get(dump->numbers, value->id) == 0;
        buffer_printf(dump->out, "%s%%%u", value->name != NULL ? value->name->text : "",
                      number_of(dump, value->id));
        if (is_new) {
            dump_facts(dump->out, value->facts);
        }
    }
}

static void dump_values(Dump *dump, const char *before, ValueList values, const char *after) {
    for (uint32_t i = 0; i < values.count; i++) {
        buffer_puts(dump->out, i == 0 ? before : " ");
        dump_value(dump, values.items[i]);
    }
    buffer_puts(dump->out, values.count > 0 ? after : "");
}

static void dump_operation(Dump *dump, const Instruction *instruction) {
#define OP_TEXT(NAME, text, traits) text,
    static const char *const texts[] = {OPS(OP_TEXT)};
#undef OP_TEXT
    Buffer *out = dump->out;
    Op op = instruction->op;
    buffer_puts(out, op == OP_PRIMITIVE ? instruction->primitive->name : texts[op]);
    if (op == OP_BLOCK || op == OP_LOOP) {
        buffer_printf(out, " L%u", number_of(dump, instruction->label->id));
        dump_values(dump, "(", instruction->label->parameters, ")");
    } else if (op == OP_JUMP) {
        buffer_printf(out, " L%u", number_of(dump, instruction->label->id));
    } else if (ir_names_function(instruction)) {
        buffer_printf(out, " %s#%u", instruction->function->name, instruction->function->id);
    } else if (op == OP_VARIANT || op == OP_FIELD || op == OP_IS_VARIANT ||
               op == OP_CHECK_VARIANT || op == OP_RETAG) {
        buffer_printf(out, " %s", instruction->variant->word.name->text);
    }
    if (op == OP_FIELD || op == OP_LOAD || op == OP_STORE || op == OP_RESERVE) {
        buffer_printf(out, " [%u]", instruction->index);
    }
    buffer_puts(out, instruction->is_negated ? " not" : "");
}

static void dump_list(Dump *dump, const Instruction *instruction, int depth) {
    for (; instruction != NULL; instruction = instruction->next) {
        buffer_printf(dump->out, "%*s", 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
        if (instruction->result != NULL) {
            dump_values(dump, "", OPERANDS(instruction->result), " = ");
        }
        dump_operation(dump, instruction);
        dump_values(dump, " ", instruction->operands, "");
        dump_values(dump, " (saving ", instruction->saved, ")");
        buffer_putc(dump->out, '\n');
        dump_list(dump, instruction->body, depth + 1);
    }
}

void dump_module(Buffer *out, Module *module) {
    Dump dump = {out, table_new(module), 0};
    buffer_puts(out, module->is_verified ? "verified\n" : "");
    dump_values(&dump, "globals ", module->globals, "\n");
    for (uint32_t i = 0; i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        buffer_printf(out, "function %s#%u", function->name, function->id);
        dump_values(&dump, " ", function->parameters, "");
        buffer_puts(out, " -> ");
        dump_facts(out, function->result->facts);
        buffer_printf(out, "%s%s\n", function->collects ? " collects" : "",
                      function->bounces ? " bounces" : "");
        dump_values(&dump, "  resident ", function->resident, "\n");
        dump_list(&dump, function->body, 1);
    }
    table_free(dump.numbers);
}
