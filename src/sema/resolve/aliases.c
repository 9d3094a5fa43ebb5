/* An alias may mention itself only under a constructor, so that unfolding it comes to an end, and
 * only with its own parameters, so that it has finitely many parts that differ. */
#include "base/limits.h"
#include "sema/resolve/resolver.h"
#include "sema/rules/rule.h"

typedef enum State {
    UNSEEN,
    OPEN,
    CLOSED,
} State;

typedef struct Search {
    Resolver *resolver;
    NameTable addresses;
    VECTOR(State) states; /* of an alias; and a parameter is CLOSED if its alias may be just that */
    uint32_t depth;
} Search;

static State *state_of(Search *search, const void *address) {
    uint32_t id = address_id(&search->addresses, address);
    if (id == search->states.count) {
        VECTOR_PUSH(search->resolver->scratch, &search->states, UNSEEN);
    }
    return &search->states.items[id];
}

static void refuse(Search *search, TypeExpr *mention, const char *why) {
    diag_error(search->resolver->diagnostics, mention->span, "the alias '%s' %s",
               mention->head.name->text, why)
        ->rule = rule_of(NODE_DEFINE_ALIAS)->name;
    mention->meaning = TYPE_ERROR;
}

static void follow_alias(Search *search, DataType *alias);

/* Goes through all that the type may be with no constructor around it. */
static void follow(Search *search, TypeExpr *type) {
    bool is_alias = type->meaning == TYPE_ALIAS;
    if (type->meaning == TYPE_VARIABLE) {
        *state_of(search, type->introduction) = CLOSED;
    } else if (is_alias && *state_of(search, type->data_type) == OPEN) {
        refuse(search, type,
               "would be only itself; it can mention itself only under a pair, list, vector or "
               "procedure");
    } else if (search->depth > LIMIT_ALIAS_DEPTH && is_alias) {
        refuse(search, type,
               arena_printf(search->resolver->arena, "is nested deeper than the limit of %d",
                            LIMIT_ALIAS_DEPTH));
    } else if (is_alias || (type->meaning >= TYPE_UNION && type->meaning <= TYPE_DIFF)) {
        search->depth++;
        if (is_alias) {
            follow_alias(search, type->data_type);
        }
        for (uint32_t i = 0; i < type->arguments.count; i++) {
            if (!is_alias || *state_of(search, type->data_type->parameters.items[i]) == CLOSED) {
                follow(search, type->arguments.items[i]);
            }
        }
        search->depth--;
    }
}

static void follow_alias(Search *search, DataType *alias) {
    if (*state_of(search, alias) == UNSEEN) {
        *state_of(search, alias) = OPEN;
        follow(search, alias->aliased);
        *state_of(search, alias) = CLOSED;
    }
}

static void check_arguments(Search *search, const DataType *alias, TypeExpr *type) {
    for (uint32_t i = 0; type->meaning != TYPE_ERROR && i < type->arguments.count; i++) {
        TypeExpr *argument = type->arguments.items[i];
        bool is_own = argument->meaning == TYPE_VARIABLE && i < alias->parameters.count &&
                      argument->introduction == alias->parameters.items[i];
        if (type->meaning == TYPE_ALIAS && type->data_type == alias && !is_own) {
            refuse(search, type,
                   "can mention itself only with its own parameters as the arguments");
        }
        check_arguments(search, alias, argument);
    }
    if (type->meaning == TYPE_PROCEDURE) {
        check_arguments(search, alias, type->result);
    }
}

void check_aliases(Resolver *resolver) {
    Search search = {.resolver = resolver, .addresses.arena = resolver->scratch};
    NodeList forms = resolver->program->body->scope.forms;
    for (uint32_t i = 0; resolver->data_types.count > 0 && i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE_ALIAS) {
            check_arguments(&search, forms.items[i]->data_type, forms.items[i]->data_type->aliased);
            follow_alias(&search, forms.items[i]->data_type);
        }
    }
}
