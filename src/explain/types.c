/* --type and --types. The checker has seen that these types are small enough to print. */
#include "explain/explain.h"
#include "sema/types/print.h"

static void print_line(Buffer *out, const Program *program, Type *type) {
    TypePrinter printer = type_printer(out->arena, program->language);
    buffer_printf(out, "%s\n", type_text(&printer, type));
}

void print_program_type(Buffer *out, const Program *program) {
    print_line(out, program, program->body->type);
}

void print_definition_types(Buffer *out, const Program *program) {
    NodeList forms = program->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE) {
            const Binding *binding = forms.items[i]->define.binding;
            buffer_printf(out, "%s : ", utf8_printable(out->arena, binding->name->text));
            print_line(out, program, binding->type);
        }
    }
}
