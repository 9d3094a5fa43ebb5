/* The built-in names: declaring them, loading those that are used, and choosing among versions. */
#include <string.h>

#include "sema/resolve/resolver.h"
#include "sema/types/type.h"
#include "syntax/language.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

static Builtin *builtin_at(Resolver *resolver, uint32_t row) {
    Program *whole = resolver->whole;
    Builtin **builtin = &whole->library->rows[row];
    if (*builtin == NULL) {
        const Primitive *primitive = primitive_get(row);
        *builtin = ARENA_NEW(resolver->arena, Builtin);
        (*builtin)->binding =
            (Binding){.kind = BINDING_PRIMITIVE,
                      .name = name_intern(whole->names, primitive->name, primitive_stem(primitive)),
                      .primitive = primitive,
                      .id = whole->binding_count++};
    }
    return *builtin;
}

static bool is_in_reach(const Resolver *resolver, const Primitive *primitive) {
    return (resolver->reaches >> primitive->reach & 1) != 0;
}

void start_library(Arena *arena, Program *whole) {
    whole->library = ARENA_NEW(arena, Library);
    whole->library->rows = ARENA_ARRAY(arena, Builtin *, primitive_rows());
    whole->library->diagnostics.arena = arena;
}

/* In every language, since its operators stand for them. */
void declare_primitives(Resolver *resolver) {
    uint32_t rows = resolver->program->language->has_library ? primitive_rows() : PRIMITIVE_COUNT;
    for (uint32_t row = 0; row < rows; row++) {
        const Primitive *primitive = primitive_get(row);
        if (!name_is_internal(primitive->name) && is_in_reach(resolver, primitive) &&
            primitive->name[primitive_stem(primitive)] == '\0') {
            Binding *binding = &builtin_at(resolver, row)->binding;
            const Declaration *earlier = look_up(resolver, binding->name); /* in a REPL */
            if (earlier == NULL || earlier->binding->kind == BINDING_PRIMITIVE) {
                declare_known(resolver, binding);
            }
        }
    }
}

/* In the library, l5:name is what the name means in L5, even where a dialect replaces it. */
Binding *find_builtin(Resolver *resolver, const char *name) {
    bool is_plain = strncmp(name, "l5:", strlen("l5:")) == 0;
    name += is_plain ? strlen("l5:") : 0;
    for (uint32_t row = primitive_rows(); row-- > 0;) {
        const Primitive *primitive = primitive_get(row);
        if (primitive->name[0] == name[0] && strcmp(primitive->name, name) == 0 &&
            (is_plain ? primitive->reach == REACH_ALL : is_in_reach(resolver, primitive))) {
            return &builtin_at(resolver, row)->binding;
        }
    }
    return NULL;
}

/* Returns NULL unless every part is annotated. */
static TypeExpr *signature_of(Arena *arena, const Node *lambda) {
    TypeExpr *type = ARENA_NEW(arena, TypeExpr);
    *type = (TypeExpr){
        .kind = TYPE_EXPR_PROCEDURE, .meaning = TYPE_PROCEDURE, .result = lambda->lambda.result};
    for (uint32_t i = 0; i < lambda->lambda.parameters.count; i++) {
        VECTOR_PUSH(arena, &type->arguments, lambda->lambda.parameters.items[i]->annotation);
    }
    return type->result != NULL ? type : NULL;
}

static void load_definition(Resolver *apart, Builtin *builtin) {
    Library *library = apart->whole->library;
    const Node *form =
        parse_definition(apart->program, builtin->binding.primitive->source, &library->diagnostics);
    Node *value = builtin->value = form->define.binding->value;
    builtin->binding.annotation = form->define.binding->annotation;
    if (value->kind == NODE_LAMBDA) {
        builtin->binding.annotation = signature_of(apart->arena, value);
        builtin->least = least_operands(value);
        builtin->most = most_operands(value);
    }
    resolve_annotation(apart, form->define.binding->annotation, NEW_VARIABLES_ALLOWED);
    resolve(apart, value);
    if (value->kind == NODE_VARIABLE) {
        builtin->alias = value->variable.binding;
    } else {
        VECTOR_PUSH(apart->arena, &library->loaded, builtin);
    }
}

/* It has a resolver of its own, which knows none of the program's names and types. */
static void load(Resolver *resolver, Builtin *builtin) {
    const Primitive *primitive = builtin->binding.primitive;
    NameTable names = {.arena = resolver->arena};
    Program part = {.language = &language_l5, .names = &names};
    Resolver apart = {.arena = resolver->arena,
                      .scratch = resolver->scratch,
                      .program = &part,
                      .whole = resolver->whole,
                      .diagnostics = &resolver->whole->library->diagnostics,
                      .top_level = &(OpenScope){0},
                      .is_in_library = true,
                      .reaches = (2U << primitive->reach) - 1};
    builtin->is_loaded = true;
    if (primitive->source != NULL) {
        load_definition(&apart, builtin);
        return;
    }
    TypeExpr *type = builtin->binding.annotation =
        parse_type(resolver->arena, &names, primitive->type, apart.diagnostics);
    resolve_annotation(&apart, type, NEW_VARIABLES_ALLOWED);
    builtin->least = builtin->most = type->arguments.count;
}

Binding *use_primitive(Resolver *resolver, Binding *binding) {
    Builtin *builtin = as_builtin(binding);
    if (!builtin->is_loaded) {
        load(resolver, builtin);
    }
    if (resolver->program->quoted_characters.count > 0) {
        resolver->program->mentions_characters |=
            strstr(binding->primitive->type, "char") != NULL ||
            binding->primitive->id == PRIMITIVE_IS_CHAR;
    }
    return builtin->alias != NULL ? builtin->alias : binding;
}

static void find_versions(Resolver *resolver, Builtin *primary) {
    const Name *name = primary->binding.name;
    for (uint32_t row = primitive_rows(); !primary->knows_versions && row-- > PRIMITIVE_COUNT;) {
        const Primitive *primitive = primitive_get(row);
        if (strncmp(primitive->name, name->text, name->length) == 0 &&
            primitive->name[name->length] == '/' && primitive_stem(primitive) == name->length) {
            Builtin *version = builtin_at(resolver, row);
            VECTOR_PUSH(resolver->arena, &primary->versions, version);
            bool is_of_same_dialect = primary->binding.primitive->reach == primitive->reach;
            version->primary =
                version->primary == NULL || is_of_same_dialect ? primary : version->primary;
        }
    }
    primary->knows_versions = true;
}

/* The one whose name ends in `mark`, or NULL. */
static Binding *version_marked(Resolver *resolver, Builtin *primary, int mark) {
    find_versions(resolver, primary);
    for (uint32_t i = 0; i < primary->versions.count; i++) {
        Binding *version = &primary->versions.items[i]->binding;
        if (version->primitive->name[version->name->length + 1] == mark &&
            is_in_reach(resolver, version->primitive)) {
            return use_primitive(resolver, version);
        }
    }
    return NULL;
}

void choose_version(Resolver *resolver, Node *callee, uint32_t operands) {
    Builtin *primary = builtin_named_by(callee);
    bool is_list = names_primitive(callee, PRIMITIVE_LIST) &&
                   operands != UINT32_MAX; /* has a rule of its own */
    if (primary == NULL || is_list || (primary->least <= operands && operands <= primary->most)) {
        return;
    }
    Binding *version =
        operands < 10 ? version_marked(resolver, primary, '0' + (int)operands) : NULL;
    version = version != NULL ? version : version_marked(resolver, primary, '*');
    if (version != NULL && (operands == UINT32_MAX || !resolver->program->language->is_untyped ||
                            builtin_takes(version, operands))) {
        callee->variable.binding = version;
    } else {
        use_all_versions(resolver, callee);
    }
}

void use_all_versions(Resolver *resolver, const Node *name) {
    Builtin *primary = builtin_named_by(name);
    if (primary != NULL && !resolver->is_in_library && resolver->program->language->is_untyped) {
        find_versions(resolver, primary);
        for (uint32_t i = 0; i < primary->versions.count; i++) {
            if (is_in_reach(resolver, primary->versions.items[i]->binding.primitive)) {
                use_primitive(resolver, &primary->versions.items[i]->binding);
            }
        }
    }
}

static Node *implied_node(Resolver *resolver, NodeKind kind, Span span) {
    Node *node = ARENA_NEW(resolver->arena, Node);
    *node = (Node){.kind = kind, .span = span, .implied_by = NODE_DELAYED};
    return node;
}

/* The rest of rackunit takes a body or a suite, and guards that itself. */
static bool is_check(const char *name) {
    return strncmp(name, "check", strlen("check")) == 0 ||
           (strncmp(name, "test-", strlen("test-")) == 0 && strcmp(name, "test-case") != 0 &&
            strcmp(name, "test-begin") != 0 && strcmp(name, "test-suite") != 0);
}

void guard_check(Resolver *resolver, Node *call) {
    const Builtin *callee = builtin_named_by(call->call.callee);
    if (callee == NULL || resolver->is_in_library ||
        callee->binding.primitive->reach != REACH_RACKUNIT ||
        !is_check(callee->binding.name->text)) {
        return;
    }
    Node *check = implied_node(resolver, NODE_CALL, call->span);
    check->implied_by = 0;
    check->call = call->call;
    Node *later = implied_node(resolver, NODE_LAMBDA, call->span);
    later->lambda.body = check;
    Node *guard = implied_node(resolver, NODE_VARIABLE, span_at(call->span.start));
    guard->variable.binding = use_primitive(resolver, find_builtin(resolver, "%run-check"));
    guard->variable.name = guard->variable.binding->name;
    call->implied_by = NODE_DELAYED;
    call->call.callee = guard;
    call->call.operands = (NodeList){0};
    VECTOR_PUSH(resolver->arena, &call->call.operands, later);
}
