/* --type and --types. If there is no error, the types are small enough to print whole. */
#include "explain/explain.h"
#include "sema/types/print.h"

static void print_line(Buffer *out, const Program *program, Type *type) {
    TypePrinter printer = type_printer(out->arena, program->language);
    buffer_printf(out, "%s\n", type_text(&printer, type));
}

void print_program_type(Buffer *out, const Program *program) {
    print_line(out, program, program->body->type);
}

static void print_known(Buffer *out, const Program *program, Type *type) {
    TypePrinter printer = type_printer(out->arena, program->language);
    buffer_printf(out, "%s\n", type != NULL ? type_brief(&printer, type) : "_");
}

static void print_definitions(Buffer *out, const Program *program,
                              void (*print_type)(Buffer *, const Program *, Type *)) {
    NodeList forms = program->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE) {
            const Binding *binding = forms.items[i]->define.binding;
            buffer_printf(out, "%s : ", utf8_printable(out->arena, binding->name->text));
            print_type(out, program, binding->type);
        }
    }
}

void print_definition_types(Buffer *out, const Program *program) {
    print_definitions(out, program, print_line);
}

void print_known_types(Buffer *out, const Program *program) {
    print_definitions(out, program, print_known);
}
