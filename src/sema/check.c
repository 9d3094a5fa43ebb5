/* The loop of the checker: find the node's rule, run it, and compare with what was expected. */
#include "sema/check.h"

#include "base/limits.h"
#include "sema/blame/search/search.h"
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "sema/certain.h"
#include "sema/lint.h"
#include "sema/match/decisions.h"
#include "sema/resolve/resolve.h"
#include "syntax/modules.h"
#include "syntax/walk.h"

const Expected any_type = {0};

static Step *add_premise(Checker *checker, Step *conclusion, const Node *node) {
    Step *premise = ARENA_NEW(checker->arena, Step);
    premise->node = node;
    VECTOR_PUSH(checker->arena, &conclusion->premises, premise);
    return premise;
}

const Rule rule_subsumption = {"Sub", "Γ ⊢ e : s\ns is a subtype of t", "Γ ⊢ e : t", NULL};

static void add_subsumption(Checker *checker, Step *step, Type *wider) {
    Step narrower = *step;
    *step = (Step){.node = narrower.node, .rule = &rule_subsumption, .type = wider};
    *add_premise(checker, step, narrower.node) = narrower;
}

Type *check_node(Checker *checker, Node *node, const Expected *expected) {
    if (node->excuse != EXCUSE_NONE) {
        return check_excused(checker, node, expected);
    }
    Step *conclusion = checker->step;
    checker->place = node->span;
    if (conclusion != NULL && !node_is_implied(node)) {
        checker->step = add_premise(checker, conclusion, node);
    }
    node->type = rule_of(node->kind)->check(checker, node, expected);
    Step *step = checker->step;
    checker->step = conclusion;
    checker->place = node->span;
    if (expected->type == NULL || expected->type == node->type) {
        return node->type;
    }
    uint32_t widenings = checker->types.widenings;
    Type *type = fit(checker, node, node->span, node->type, expected);
    if (step != conclusion && widenings != checker->types.widenings &&
        type_kind(type) != TYPE_ERROR) {
        add_subsumption(checker, step, expected->type);
    }
    return type;
}

Type *fit(Checker *checker, const Node *node, Span span, Type *actual, const Expected *expected) {
    Types *types = &checker->types;
    if (expected->type == NULL || expected->type == actual ||
        (expected->role == ROLE_PARAMETER
             ? unify_as(CONTRAVARIANT, types, actual, expected->type, node, &checker->conflict)
             : unify(types, actual, expected->type, node, &checker->conflict))) {
        return actual;
    }
    note_snag(checker, span, expected);
    report_mismatch(checker, node, span, actual, expected);
    return simple_type(checker, TYPE_ERROR);
}

/* A type that was small where it was defined may have grown since. */
static void check_printed_sizes(Checker *checker, const Node *program) {
    for (uint32_t i = 0; i < program->scope.forms.count; i++) {
        const Node *form = program->scope.forms.items[i];
        bool is_definition = form->kind == NODE_DEFINE;
        if (is_definition || i + 1 == program->scope.forms.count) {
            checker->place = is_definition ? form->define.binding->name_span : form->span;
            check_type_size(&checker->types,
                            is_definition ? form->define.binding->type : form->type);
        }
    }
}

static void report_excess(Checker *checker, Excess excess) {
    checker->diagnostics->doubted.count = 0;
    unify_settle(&checker->types, false);
    if (excess == EXCESS_SIZE) {
        diag_error(checker->diagnostics, checker->place,
                   "the type here is too large: it has more parts than the limit of %d",
                   LIMIT_TYPE_PARTS);
    } else if (excess == EXCESS_MEMBERS) {
        diag_error(checker->diagnostics, checker->place,
                   "a union here has more members than the limit of %d", LIMIT_UNION_MEMBERS);
    } else {
        diag_error(checker->diagnostics, checker->place,
                   "the types of this program are too large: inferring them passes the limit on "
                   "work here");
    }
}

static void read_aliases(Checker *checker, const Node *body) {
    for (uint32_t i = 0; checker->program->has_unions && i < body->scope.forms.count; i++) {
        if (body->scope.forms.items[i]->kind == NODE_DEFINE_ALIAS) {
            checker->place = body->scope.forms.items[i]->span;
            read_alias(checker, body->scope.forms.items[i]->data_type);
        }
    }
}

/* Only the main file is in the derivation. */
static void check_modules(Checker *checker) {
    ProgramList modules = checker->program->modules;
    Step *derivation = checker->step;
    for (uint32_t i = 0; i < modules.count; i++) {
        checker->step = modules.items[i] == checker->program ? derivation : NULL;
        if (modules.items[i]->language->is_untyped) {
            warn_of_certain_failures(modules.items[i], checker->diagnostics);
        } else {
            read_aliases(checker, modules.items[i]->body);
            if (checker->program->input->is_trial) {
                infer(checker, modules.items[i]->body);
            } else {
                check_and_blame(checker, modules.items[i]->body);
            }
            check_printed_sizes(checker, modules.items[i]->body);
        }
    }
    bool has_errors = checker->diagnostics->error_count > 0;
    for (uint32_t i = 0; !has_errors && i < modules.count; i++) {
        plan_matches(checker->arena, &checker->types, modules.items[i], checker->diagnostics);
    }
}

/* Programs need only the signatures, but the back end needs the types of the bodies too. */
static void check_library(Checker *checker) {
    Library *library = checker->program->library;
    Diagnostics *diagnostics = checker->diagnostics;
    checker->step = NULL;
    checker->diagnostics = &library->diagnostics;
    bool is_needed = diagnostics->error_count == 0 && !checker->program->language->is_untyped;
    for (uint32_t i = 0; is_needed && i < library->loaded.count; i++) {
        Builtin *builtin = library->loaded.items[i];
        scheme_of(checker, &builtin->binding);
        infer(checker, builtin->value);
    }
    checker->diagnostics = diagnostics;
    for (uint32_t i = 0; i < library->diagnostics.all.count; i++) {
        diag_error(diagnostics, span_at(0), "internal error, in the library: %s",
                   library->diagnostics.all.items[i]->message);
    }
}

static void check_types(Checker *checker) {
    jmp_buf on_excess;
    Diagnostics *diagnostics = checker->diagnostics;
    checker->types.on_excess = &on_excess;
    switch (setjmp(on_excess)) {
    case 0:
        check_modules(checker);
        check_library(checker);
        break;
    case EXCESS_MEMBERS:
        checker->diagnostics = diagnostics;
        report_excess(checker, EXCESS_MEMBERS);
        break;
    case EXCESS_SIZE:
        checker->diagnostics = diagnostics;
        report_excess(checker, EXCESS_SIZE);
        break;
    default:
        checker->diagnostics = diagnostics;
        report_excess(checker, EXCESS_WORK);
    }
    checker->types.on_excess = NULL;
}

static void mention_untyped(const Program *program, Diagnostics *diagnostics) {
    if (program->input->headers != HEADERS_CHOOSE || program->language->is_untyped ||
        !is_named_as_scheme(program->source->path)) {
        return;
    }
    for (uint32_t i = 0; i < diagnostics->all.count; i++) {
        Diagnostic *error = diagnostics->all.items[i];
        if (error->warning == WARNING_NONE) {
            diag_note(diagnostics, error, error->span,
                      "this file has no header, so it is checked as L5; to run it without types, "
                      "use -x scheme");
            return;
        }
    }
}

Program *check_input(Arena *arena, const Input *input, Diagnostics *diagnostics, Step *derivation) {
    Program *program = parse_program(arena, input, diagnostics);
    load_modules(arena, program, diagnostics);
    resolve_program(arena, program, diagnostics);
    Checker checker = {
        .arena = arena, .program = program, .diagnostics = diagnostics, .step = derivation};
    types_start(&checker.types, arena, source_total_length(program->source));
    if (program->has_unions) {
        checker.excluded = ARENA_ARRAY(arena, Shapes, program->binding_count);
        checker.for_tests = arena_child(arena);
    }
    check_types(&checker);
    for (uint32_t i = 0; i < program->modules.count; i++) {
        lint_program(program->modules.items[i], diagnostics);
    }
    diag_finish(diagnostics);
    offer_annotations(&checker);
    mention_untyped(program, diagnostics);
    return program;
}

Program *check_edited(Arena *arena, const Program *program, Buffer *text,
                      Diagnostics *diagnostics) {
    Input input = *program->input;
    input.bytes = buffer_text(text);
    input.size = text->length;
    input.charset = NULL;
    return check_input(arena, &input, diagnostics, NULL);
}
