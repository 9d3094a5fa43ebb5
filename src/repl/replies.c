#include "repl/replies.h"

#include "explain/explain.h"
#include "syntax/walk.h"

/* The files of earlier entries lie after the main one, and before any that it alone requires. */
static Span earlier_text(const Program *program) {
    Span span = {program->source->length + 1, 0};
    uint32_t end = 0;
    for (uint32_t i = 0; i + 1 < program->modules.count; i++) {
        const Program *module = program->modules.items[i];
        end = module->source->length > end ? module->source->length : end;
        span.end = module->input->entry != NULL ? end : span.end;
    }
    return span;
}

void describe_diagnostics(Buffer *out, const Program *program, Diagnostics *diagnostics,
                          const RenderOptions *options) {
    Span earlier = earlier_text(program);
    diag_finish(diagnostics);
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        Diagnostic *diagnostic = diagnostics->all.items[i];
        bool is_earlier = span_contains(earlier, diagnostic->span);
        if (is_earlier && diagnostic->severity == SEVERITY_ERROR) {
            diag_note(diagnostics, diagnostic, program->body->span,
                      "that was right before this entry, which is therefore refused");
        }
        if (!is_earlier || diagnostic->severity == SEVERITY_ERROR) {
            render_diagnostic(out, program->source, diagnostic, options);
        }
    }
}

void describe_definitions(Buffer *out, const Program *program) {
    if (program->language->is_untyped) {
        return;
    }
    NodeList forms = program->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (node_declares_type(forms.items[i])) {
            buffer_printf(out, "%s : type\n",
                          utf8_printable(out->arena, forms.items[i]->data_type->word.name->text));
        }
    }
    print_definition_types(out, program);
}

void describe_value(Buffer *out, const Program *program) {
    if (program->language->is_untyped) {
        buffer_putc(out, '\n');
    } else {
        buffer_puts(out, " : ");
        print_program_type(out, program);
    }
}

void describe_types(Buffer *out, const Program *program) {
    const Node *last = VECTOR_LAST(&program->body->scope.forms);
    describe_definitions(out, program);
    if (last->kind != NODE_DEFINE && !node_is_declaration(last)) {
        print_program_type(out, program);
    }
}

typedef struct Search {
    Buffer *out;
    const Program *program;
    bool *is_defined_anew; /* by the id of a name */
    bool *is_noted;        /* the same */
    bool *is_of_entry;     /* by the id of a binding */
    const Binding *user;
} Search;

static void find_old_uses(void *context, Node *node) {
    Search *search = context;
    const Binding *used = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    if (used != NULL && search->is_of_entry[used->id] && search->is_defined_anew[used->name->id] &&
        !search->is_noted[used->name->id]) {
        search->is_noted[used->name->id] = true;
        buffer_printf(search->out, "%s: note: '%s' goes on using the earlier '%s'\n",
                      search->program->source->path,
                      utf8_printable(search->out->arena, search->user->name->text),
                      utf8_printable(search->out->arena, used->name->text));
    }
    for_each_child(node, find_old_uses, search);
}

void describe_replacements(Buffer *out, const Program *program) {
    Arena *arena = out->arena;
    Search search = {.out = out,
                     .program = program,
                     .is_defined_anew = ARENA_ARRAY(arena, bool, program->names->count),
                     .is_noted = ARENA_ARRAY(arena, bool, program->names->count),
                     .is_of_entry = ARENA_ARRAY(arena, bool, program->binding_count)};
    bool *is_hidden = ARENA_ARRAY(arena, bool, program->names->count);
    BindingList visible = {0};
    bool replaces = false;
    for (uint32_t i = program->modules.count; i-- > 0;) {
        const Program *module = program->modules.items[i];
        NodeList forms = module->body->scope.forms;
        for (uint32_t k = 0; module->input->entry != NULL && k < forms.count; k++) {
            Binding *binding =
                forms.items[k]->kind == NODE_DEFINE ? forms.items[k]->define.binding : NULL;
            if (binding == NULL) {
                continue;
            }
            uint32_t name = binding->name->id;
            if (module != program && !is_hidden[name]) {
                VECTOR_PUSH(arena, &visible, binding);
            }
            replaces |= search.is_defined_anew[name];
            search.is_defined_anew[name] |= module == program;
            search.is_of_entry[binding->id] = is_hidden[name] = true;
        }
    }
    for (uint32_t i = 0; replaces && i < visible.count; i++) {
        search.user = visible.items[i];
        if (search.user->value->kind == NODE_LAMBDA) {
            find_old_uses(&search, search.user->value);
        }
    }
}
