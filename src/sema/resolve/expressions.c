/* The walk that resolves names, and on its way back finds the expressions that are values. */
#include <string.h>

#include "base/limits.h"
#include "sema/blame/name_errors.h"
#include "sema/primitive.h"
#include "sema/resolve/resolve.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

enum {
    EFFORT_FOR_SUGGESTIONS = 20000000
};

static void check_ready(Resolver *resolver, const Node *use, const Declaration *declaration) {
    const Binding *binding = declaration->binding;
    NodeKind kind = binding->value->kind;
    if (declaration->lambda_depth == resolver->lambda_depth && kind != NODE_LAMBDA &&
        kind != NODE_ERROR && binding->index >= declaration->owner->current &&
        !binding->is_doubtful) {
        bool is_own = binding->index == declaration->owner->current;
        Diagnostic *error =
            diag_error(resolver->diagnostics, use->span,
                       is_own ? "'%s' is used in its own definition, before it has a value"
                              : "'%s' is used before its definition gives it a value",
                       binding->name->text);
        diag_note(resolver->diagnostics, error, binding->name_span, "'%s' is defined here",
                  binding->name->text);
    }
}

static Binding *resolve_name(Resolver *resolver, Node *node) {
    const Declaration *declaration = look_up(resolver, node->variable.name);
    Binding *binding = declaration != NULL ? declaration->binding : NULL;
    const Name *name = node->variable.name;
    if (binding == NULL && (resolver->is_in_library || name_is_implied(name))) {
        binding = find_builtin(resolver, name->text + name_is_implied(name));
    }
    if (binding == NULL ||
        (binding->kind == BINDING_PRIMITIVE && !resolver->program->language->has_library)) {
        report_unbound(resolver, node);
        return NULL;
    }
    const OpenScope *owner = declaration != NULL ? declaration->owner : NULL;
    if (owner != NULL && owner->current < owner->scope->forms.count) {
        BindingList *mentions = &owner->scope->mentions[owner->current];
        if (mentions->count == 0 || VECTOR_LAST(mentions) != binding) {
            VECTOR_PUSH(resolver->arena, mentions, binding);
        }
        check_ready(resolver, node, declaration);
    }
    node->variable.binding =
        binding->kind == BINDING_PRIMITIVE ? use_primitive(resolver, binding) : binding;
    return node->variable.binding;
}

static void read_name(Resolver *resolver, Node *node) {
    if (resolve_name(resolver, node) != NULL) {
        node->variable.binding->is_used = true;
    }
    node->is_value = true;
}

static void resolve_set(Resolver *resolver, Node *node) {
    Binding *binding = resolve_name(resolver, node->set.target);
    if (binding != NULL && !resolver->is_in_library && is_imported(resolver, binding)) {
        diag_error(resolver->diagnostics, node->set.target->span,
                   "'%s' belongs to %s, and only that file can assign it", binding->name->text,
                   source_at(resolver->program->source, binding->name_span.start)->path);
    } else if (binding != NULL && (resolver->is_in_library || binding->kind == BINDING_VARIABLE)) {
        binding->assigned = true;
    } else if (binding != NULL) {
        diag_error(resolver->diagnostics, node->set.target->span,
                   "'%s' is %s and cannot be assigned; define a variable of your own",
                   binding->name->text,
                   binding->kind == BINDING_PRIMITIVE ? "a primitive" : "part of a declared type");
        node->set.target->variable.binding = NULL;
    }
    resolve(resolver, node->set.value);
}

static bool resolve_all(Resolver *resolver, NodeList nodes) {
    bool are_values = true;
    for (uint32_t i = 0; i < nodes.count; i++) {
        resolve(resolver, nodes.items[i]);
        are_values &= nodes.items[i]->is_value;
    }
    return are_values;
}

static bool resolve_call(Resolver *resolver, Node *node) {
    reject_false_keyword(resolver, node);
    if (node->kind == NODE_ERROR) {
        return true;
    }
    NodeList operands = node->call.operands;
    if (node->call.callee->kind == NODE_VARIABLE) {
        read_name(resolver, node->call.callee);
    } else {
        resolve(resolver, node->call.callee);
    }
    choose_version(resolver, node->call.callee, operands.count);
    bool are_values = resolve_all(resolver, operands);
    if (names_primitive(node->call.callee, PRIMITIVE_APPLY) && operands.count > 0) {
        choose_version(resolver, operands.items[0], UINT32_MAX);
    }
    guard_check(resolver, node);
    return are_values && is_constructor(node->call.callee);
}

static void resolve_operation(Resolver *resolver, Node *node) {
    Node *sign = node->call.callee;
    sign->variable.binding =
        use_primitive(resolver, look_up(resolver, sign->variable.name)->binding);
    resolve_all(resolver, node->call.operands);
}

static void resolve_procedure(Resolver *resolver, BindingList parameters, TypeExpr *result,
                              Node *body, bool has_defaults) {
    uint32_t first = resolver->declarations.count;
    uint32_t first_type = resolver->type_variables.count;
    resolver->lambda_depth++;
    for (uint32_t i = 0; i < parameters.count; i++) {
        parameters.items[i]->is_parameter = true;
        if (has_defaults && parameters.items[i]->value != NULL) {
            resolve(resolver, parameters.items[i]->value);
        }
        resolve_annotation(resolver, parameters.items[i]->annotation, NEW_VARIABLES_ALLOWED);
        declare(resolver, parameters.items[i], NULL, first);
    }
    reject_bare_result(resolver, result, body);
    resolve_result(resolver, result, parameters.count);
    resolve(resolver, body);
    resolver->lambda_depth--;
    leave_type_variables(resolver, first_type);
    leave_declarations(resolver, first);
}

static void resolve_named_let(Resolver *resolver, Node *node) {
    uint32_t first = resolver->declarations.count;
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        resolve(resolver, node->let.bindings.items[i]->value);
    }
    declare(resolver, node->let.loop, NULL, first);
    resolve_procedure(resolver, node->let.bindings, NULL, node->let.body, false);
    leave_declarations(resolver, first);
}

static bool resolve_value(Resolver *resolver, const Binding *binding) {
    uint32_t first_type = resolver->type_variables.count;
    resolve_annotation(resolver, binding->annotation, NEW_VARIABLES_ALLOWED);
    resolve(resolver, binding->value);
    leave_type_variables(resolver, first_type);
    return binding->value->is_value;
}

/* Leaves the variables from `first` on, and returns whether none of them was assigned. */
static bool leave_unassigned(Resolver *resolver, uint32_t first) {
    bool is_any_assigned = false;
    for (uint32_t i = first; i < resolver->declarations.count; i++) {
        is_any_assigned |= resolver->declarations.items[i].binding->assigned;
    }
    leave_declarations(resolver, first);
    return !is_any_assigned;
}

static bool resolve_let(Resolver *resolver, Node *node) {
    BindingList bindings = node->let.bindings;
    uint32_t first = resolver->declarations.count;
    bool are_values = true;
    VECTOR_PUSH(resolver->scratch, &resolver->open_lets, node);
    for (uint32_t i = 0; i < bindings.count; i++) {
        are_values &= resolve_value(resolver, bindings.items[i]);
        if (node->kind == NODE_LET_STAR) {
            declare(resolver, bindings.items[i], NULL, resolver->declarations.count);
        }
    }
    resolver->open_lets.count--;
    for (uint32_t i = 0; node->kind == NODE_LET && i < bindings.count; i++) {
        declare(resolver, bindings.items[i], NULL, first);
    }
    resolve(resolver, node->let.body);
    return leave_unassigned(resolver, first) && are_values && node->let.body->is_value;
}

static void declare_forms(Resolver *resolver, OpenScope *open, uint32_t first) {
    Scope *scope = open->scope;
    for (uint32_t i = 0; i < scope->forms.count; i++) {
        Node *form = scope->forms.items[i];
        if (form->kind == NODE_DEFINE) {
            if (scope->mentions == NULL) {
                scope->mentions = ARENA_ARRAY(resolver->arena, BindingList, scope->forms.count);
            }
            form->define.binding->index = i;
            declare(resolver, form->define.binding, open, first);
        } else if (node_declares_type(form)) {
            declare_data_type(resolver, form->data_type, first);
        }
    }
    for (uint32_t i = 0; i < scope->forms.count; i++) {
        if (scope->forms.items[i]->kind == NODE_CALL || scope->forms.items[i]->kind == NODE_ERROR) {
            reject_false_keyword(resolver, scope->forms.items[i]);
        }
    }
}

/* Resolves the forms and then `body`, if there is one. */
static bool resolve_scope(Resolver *resolver, Scope *scope, Node *body) {
    OpenScope *open = ARENA_NEW(resolver->scratch, OpenScope);
    open->scope = scope;
    resolver->top_level = resolver->top_level == NULL ? open : resolver->top_level;
    uint32_t first = resolver->declarations.count;
    bool are_values = true;
    declare_forms(resolver, open, first);
    for (; open->current < scope->forms.count; open->current++) {
        prefetch_ahead(scope->forms, open->current);
        resolve(resolver, scope->forms.items[open->current]);
        are_values &= scope->forms.items[open->current]->is_value;
    }
    if (body != NULL) {
        resolve(resolver, body);
        are_values &= body->is_value;
    }
    return leave_unassigned(resolver, first) && are_values;
}

static void resolve_child(void *resolver, Node *node) {
    resolve(resolver, node);
}

/* Returns whether the form is a value. It is apart so that names and constants stay cheap. */
static OUT_OF_LINE bool resolve_form(Resolver *resolver, Node *node) {
    switch (node->kind) {
    case NODE_LAMBDA:
        if (node->lambda.parameters.count > LIMIT_FLEXIBLE_PARAMETERS &&
            least_operands(node) != most_operands(node)) {
            diag_error(resolver->diagnostics, node->lambda.parameters_span,
                       "with optional or rest parameters, a procedure can have at most %d in all",
                       LIMIT_FLEXIBLE_PARAMETERS);
        }
        resolve_procedure(resolver, node->lambda.parameters, node->lambda.result, node->lambda.body,
                          true);
        return true;
    case NODE_IF:
        for_each_child(node, resolve_child, resolver);
        return node->branch.test->is_value && node->branch.consequent->is_value &&
               node->branch.alternative->is_value;
    case NODE_ERROR:
    case NODE_CALL:
        return resolve_call(resolver, node);
    case NODE_LET:
    case NODE_LET_STAR:
        return resolve_let(resolver, node);
    case NODE_LETREC:
        return resolve_scope(resolver, &node->letrec.scope, node->letrec.body);
    case NODE_BODY:
        return resolve_scope(resolver, &node->scope, NULL);
    case NODE_DEFINE:
        return resolve_value(resolver, node->define.binding);
    case NODE_OPERATION:
        resolve_operation(resolver, node);
        return false;
    case NODE_SET:
        resolve_set(resolver, node);
        return false;
    case NODE_NAMED_LET:
        resolve_named_let(resolver, node);
        return false;
    case NODE_MATCH:
        resolve_match(resolver, node);
        return false;
    case NODE_TYPE_CASE:
        resolve_type_case(resolver, node);
        return false;
    case NODE_DEFINE_TYPE:
    case NODE_DEFINE_ALIAS:
        resolve_data_type(resolver, node->data_type);
        return false;
    case NODE_PROVIDE:
        resolve_provide(resolver, node);
        return false;
    case NODE_COND:
        reject_false_else(resolver, node->cond);
        for_each_child(node, resolve_child, resolver);
        return false;
    default:
        for_each_child(node, resolve_child, resolver);
        return node_is_sugar(node) && node->sugar.expansion->is_value;
    }
}

void resolve(Resolver *resolver, Node *node) {
    if (node->kind != NODE_VARIABLE) {
        node->is_value = node_is_constant(node) || resolve_form(resolver, node);
        return;
    }
    read_name(resolver, node);
    if (builtin_named_by(node) != NULL) {
        use_all_versions(resolver, node);
    }
}

/* The first release read #\a in a quotation as a symbol, and its programs keep their meaning. */
static void settle_quoted_characters(const Program *program) {
    for (uint32_t i = 0; !program->mentions_characters && i < program->quoted_characters.count;
         i++) {
        Datum *datum = program->quoted_characters.items[i];
        datum->kind = DATUM_SYMBOL;
        datum->symbol = name_of(program->names, source_text(program->source, datum->span));
    }
}

static unsigned reaches_of(const Program *program) {
    unsigned reaches = 1U << REACH_ALL | (unsigned)program->language->is_untyped << REACH_UNTYPED |
                       (unsigned)program->language->is_racket << REACH_RACKET;
    for (uint32_t i = 0; i < program->imports.count; i++) {
        const char *library = program->imports.items[i].library;
        reaches |= library != NULL && strncmp(library, "rackunit", strlen("rackunit")) == 0
                       ? 1U << REACH_RACKUNIT
                       : 0;
    }
    return reaches;
}

static Resolver new_resolver(Arena *arena, Program *whole, Diagnostics *diagnostics) {
    uint32_t name_count = whole->names->count + primitive_rows();
    Arena *scratch = arena_expecting(arena_child(arena), name_count * sizeof(NameFacts));
    return (Resolver){
        .arena = arena,
        .scratch = scratch,
        .facts = {ARENA_ARRAY(scratch, NameFacts, name_count), name_count, name_count},
        .whole = whole,
        .diagnostics = diagnostics};
}

static void resolve_module(Resolver *resolver, Program *program) {
    resolver->program = program;
    while (resolver->covering.count < resolver->whole->variant_count) {
        VECTOR_PUSH(resolver->scratch, &resolver->covering, NULL);
    }
    for (uint32_t i = 0; i < program->lost_names.count; i++) {
        facts_of(resolver, program->lost_names.items[i])->is_lost = true;
    }
    if (reaches_of(program) & ~resolver->reaches) {
        resolver->reaches |= reaches_of(program);
        declare_primitives(resolver);
    }
    declare_imports(resolver);
    resolve(resolver, program->body);
    check_aliases(resolver);
    settle_quoted_characters(program);
}

void resolve_program(Arena *arena, Program *program, Diagnostics *diagnostics) {
    start_library(arena, program);
    program->has_unions = program->language->joins_branches;
    Resolver of_entries = {0};
    if (program->input->entry != NULL) {
        of_entries = new_resolver(arena, program, diagnostics);
        of_entries.effort_left = EFFORT_FOR_SUGGESTIONS;
    }
    for (uint32_t i = 0; i < program->modules.count; i++) {
        Program *module = program->modules.items[i];
        if (module->input->entry != NULL) {
            begin_entry(&of_entries, module);
            resolve_module(&of_entries, module);
            end_entry(&of_entries);
        } else {
            Resolver resolver = new_resolver(arena, program, diagnostics);
            resolver.effort_left = EFFORT_FOR_SUGGESTIONS / program->modules.count;
            resolve_module(&resolver, module);
            arena_free(resolver.scratch);
        }
    }
}
