/* Which member of a union does not fit, and which test would rule it out. */
#include "sema/blame/type_errors.h"
#include "sema/primitive.h"
#include "syntax/walk.h"

/* The narrowest built-in predicate that holds for all of `shapes` and none of `others`, or NULL. */
static const char *predicate_between(Shapes shapes, Shapes others) {
    const Primitive *best = NULL;
    for (int id = 0; id < PRIMITIVE_COUNT; id++) {
        Shapes tested = shapes_tested_by(primitive_get(id));
        if (tested != 0 && !(shapes & ~tested) && !(tested & others) &&
            (best == NULL || tested < shapes_tested_by(best))) {
            best = primitive_get(id);
        }
    }
    return best != NULL ? best->name : NULL;
}

static const char *test_against(Checker *checker, const char *name, Type *member, Type *expected) {
    Shapes unwanted = shapes_of(member);
    Shapes wanted = shapes_of(expected);
    const char *against = predicate_between(unwanted, 0);
    const char *in_favour = predicate_between(wanted, unwanted & ~wanted);
    if (unwanted == SHAPE_FALSE) {
        return arena_printf(checker->arena, "(if %s ...)", name);
    }
    if (against != NULL && !(unwanted & wanted)) {
        return arena_printf(checker->arena, "(not (%s %s))", against, name);
    }
    if (unwanted & SHAPES_PAIR && !(unwanted & wanted)) {
        return arena_printf(checker->arena, "(not (or (pair? %s) (null? %s)))", name, name);
    }
    bool tells_type =
        type_kind(member) == TYPE_ANY ? type_solved(expected)->count == 0 : !(unwanted & wanted);
    return in_favour != NULL && tells_type
               ? arena_printf(checker->arena, "(%s %s)", in_favour, name)
               : NULL;
}

const char *explain_member(Checker *checker, TypePrinter *printer, const Node *node, Type *actual,
                           Type *expected) {
    Arena *arena = checker->arena;
    const Conflict *conflict = &checker->conflict;
    bool is_any = type_kind(actual) == TYPE_ANY;
    Type *member = is_any ? actual : conflict->member;
    if (member == NULL) {
        return NULL;
    }
    const char *which =
        is_any ? ""
               : arena_printf(arena, "; the member '%s' does not fit", type_brief(printer, member));
    const Binding *variable =
        node->kind == NODE_VARIABLE && !node_is_implied(node) ? node->variable.binding : NULL;
    const char *test =
        conflict->depth == 0 && node->type == actual
            ? test_against(checker, variable != NULL ? variable->name->text : "x", member, expected)
            : NULL;
    if (test == NULL) {
        return which;
    }
    if (variable != NULL && variable->assigned) {
        return arena_printf(arena,
                            "%s; no test narrows '%s', because a 'set!' assigns it, so test a copy",
                            which, variable->name->text);
    }
    return arena_printf(arena,
                        variable != NULL ? "%s; test it first, with %s"
                                         : "%s; bind it to a name x and test that first, with %s",
                        which, test);
}
