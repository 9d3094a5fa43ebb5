/* The rules that bind variables: let, let*, define, letrec and bodies.
 *
 * A value is checked one level deeper than its name. The variables that are still that deep
 * afterwards belong to nothing outside, and become generic if the value restriction allows. */
#include "sema/rules/checker.h"

static bool may_be_polymorphic(const Binding *binding) {
    return binding->value->is_value && !binding->assigned;
}

static Origin annotation_of(const Binding *binding) {
    return (Origin){ORIGIN_BINDING, {.binding = binding}};
}

/* Gives the binding its type from the start, if its annotation tells the whole of it. */
static void declare_type(Checker *checker, Binding *binding) {
    binding->level = checker->types.level;
    if (binding->annotation != NULL &&
        (may_be_polymorphic(binding) || !introduces_variables(binding->annotation))) {
        checker->types.level++;
        binding->type = written_scheme(checker, binding->annotation, annotation_of(binding));
        checker->types.level--;
    }
}

static void open_binding(Checker *checker, Binding *binding) {
    if (binding->type == NULL) {
        binding->type = type_variable(&checker->types);
    }
}

static void check_value(Checker *checker, const Node *form, Binding *binding) {
    Expected expected = expect_for(binding, binding->type, form, ROLE_VALUE);
    if (!introduces_variables(binding->annotation)) {
        check_node(checker, binding->value, &expected);
        return;
    }
    uint32_t first_written = checker->written.count;
    Expected written = expected;
    written.type = written_type(checker, binding->annotation, annotation_of(binding));
    set_rigidity(checker, first_written, may_be_polymorphic(binding) ? CONFINED : RIGID);
    check_node(checker, binding->value, &written);
    release_written(checker, first_written);
    if (!may_be_polymorphic(binding)) {
        fit(checker, binding->value, binding->annotation->span, written.type, &expected);
    }
}

static void close_binding(Checker *checker, const Binding *binding) {
    checker->place = binding->name_span;
    if (may_be_polymorphic(binding)) {
        generalize(&checker->types, binding->type);
    } else {
        pin(&checker->types, binding->type, binding);
    }
    check_type_size(&checker->types, binding->type);
}

/* The resolver has decided which names each value sees, so let and let* differ in nothing here. */
static Type *check_let(Checker *checker, Node *node, const Expected *expected) {
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        Binding *binding = node->let.bindings.items[i];
        declare_type(checker, binding);
        checker->types.level++;
        open_binding(checker, binding);
        check_value(checker, node, binding);
        checker->types.level--;
        close_binding(checker, binding);
    }
    return check_node(checker, node->let.body, expected);
}

const Rule rule_LET = {"Let", "Γ ⊢ ei : ti\nΓ, x1 : gen(t1), ..., xn : gen(tn) ⊢ body : t",
                       "Γ ⊢ (let ((x1 e1) ... (xn en)) body) : t", check_let};
const Rule rule_LET_STAR = {"Let*",
                            "Γ, x1 : gen(t1), ..., xi-1 : gen(ti-1) ⊢ ei : ti\nΓ, x1 : gen(t1), "
                            "..., xn : gen(tn) ⊢ body : t",
                            "Γ ⊢ (let* ((x1 e1) ... (xn en)) body) : t", check_let};

static Type *check_define(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    check_value(checker, node, node->define.binding);
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_DEFINE = {"Define", "x : t in Γ\nΓ ⊢ e : t", "Γ ⊢ (define x e) : void",
                          check_define};

/* A body or a letrec, and the type of its last form. */
typedef struct Enclosing {
    const Node *form;
    const Expected *expected;
    Type *type;
} Enclosing;

static void check_group(Checker *checker, const Scope *scope, const uint32_t *members,
                        uint32_t count, void *context) {
    Node **forms = scope->forms.items;
    Enclosing *enclosing = context;
    if (forms[members[0]]->kind != NODE_DEFINE) {
        bool is_last = members[0] + 1 == scope->forms.count;
        Type *type =
            check_node(checker, forms[members[0]], is_last ? enclosing->expected : &any_type);
        enclosing->type = is_last ? type : enclosing->type;
        return;
    }
    checker->types.level++;
    for (uint32_t i = 0; i < count; i++) {
        Binding *binding = forms[members[i]]->define.binding;
        /* A call that comes before the definition would solve its parameters too narrowly. */
        if (count > 1 && checker->program->has_unions && binding->type == NULL &&
            binding->value->kind == NODE_LAMBDA) {
            binding->type = evident_signature(checker, binding->value);
        }
        open_binding(checker, binding);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (enclosing->form->kind == NODE_LETREC) {
            check_value(checker, enclosing->form, forms[members[i]]->define.binding);
        } else {
            infer(checker, forms[members[i]]);
        }
    }
    checker->types.level--;
    /* Those that cannot be polymorphic go first, and keep what they share with the others. */
    for (uint32_t i = 0; i < 2 * count; i++) {
        const Binding *binding = forms[members[i % count]]->define.binding;
        if (may_be_polymorphic(binding) == (i >= count)) {
            close_binding(checker, binding);
        }
    }
}

static Type *check_scope(Checker *checker, const Node *form, const Scope *scope,
                         const Expected *expected) {
    for (uint32_t i = 0; i < scope->forms.count; i++) {
        if (scope->forms.items[i]->kind == NODE_DEFINE) {
            declare_type(checker, scope->forms.items[i]->define.binding);
        }
    }
    Enclosing enclosing = {form, expected, simple_type(checker, TYPE_VOID)};
    for_each_group(checker, scope, check_group, &enclosing);
    return enclosing.type;
}

static Type *check_body(Checker *checker, Node *node, const Expected *expected) {
    return check_scope(checker, node, &node->scope, expected);
}

const Rule rule_BODY = {"Body",
                        "Δ has x : gen(t) for each (define x e) among the forms\nΓ, Δ ⊢ formi : ti",
                        "Γ ⊢ form1 ... formn : tn", check_body};

static Type *check_letrec(Checker *checker, Node *node, const Expected *expected) {
    check_scope(checker, node, &node->letrec.scope, &any_type);
    return check_node(checker, node->letrec.body, expected);
}

const Rule rule_LETREC = {
    "Letrec", "Γ, x1 : t1, ..., xn : tn ⊢ ei : ti\nΓ, x1 : gen(t1), ..., xn : gen(tn) ⊢ body : t",
    "Γ ⊢ (letrec ((x1 e1) ... (xn en)) body) : t", check_letrec};

static Type *check_begin(Checker *checker, Node *node, const Expected *expected) {
    return check_node(checker, node->inner, expected);
}

const Rule rule_BEGIN = {"Begin", "Γ ⊢ body : t", "Γ ⊢ (begin body) : t", check_begin};
