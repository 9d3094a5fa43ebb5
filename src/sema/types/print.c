#include "sema/types/print.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "sema/types/unions.h"
#include "syntax/language.h"

enum {
    BRIEF_PARTS = 48,
    BRIEF_DEPTH = 10,
    BRIEF_WIDTH = 12,
    MOST_MEMBERS_TIDIED = 32,
    MOST_WORK_TIDYING = 100000,
    /* Bounds the work of seeing which pairs make a list. Past it they print as pairs. */
    COMPARISONS_PER_PART = 8,
};

/* One pass over a type. With no `out`, it only counts parts and reserves written names. */
typedef struct Pass {
    TypePrinter *printer;
    Buffer *out;
    uint32_t width;
    int64_t parts_left;
    int64_t comparisons_left;
} Pass;

TypePrinter type_printer(Arena *arena, const Language *language) {
    return (TypePrinter){
        .arena = arena, .language = language, .variables.arena = arena, .taken.arena = arena};
}

const char *type_word(const Language *language, TypeKind kind) {
    static const char *const words[TYPE_DATA + 1] = {[TYPE_STRING] = "string",
                                                     [TYPE_VOID] = "void",
                                                     [TYPE_SYMBOL] = "symbol",
                                                     [TYPE_LITERAL] = "literal",
                                                     [TYPE_PAIR] = "Pair",
                                                     [TYPE_LIST] = "list",
                                                     [TYPE_VECTOR] = "vector",
                                                     [TYPE_CHAR] = "char",
                                                     [TYPE_EXN] = "exn",
                                                     [TYPE_INPUT_PORT] = "input-port",
                                                     [TYPE_OUTPUT_PORT] = "output-port",
                                                     [TYPE_POINTER] = "pointer",
                                                     [TYPE_ANY] = "any",
                                                     [TYPE_NEVER] = "never",
                                                     [TYPE_FALSE] = "#f",
                                                     [TYPE_NULL] = "null",
                                                     [TYPE_LAZY_LIST] = "lazy-list",
                                                     [TYPE_UNION] = "union",
                                                     [TYPE_INTER] = "inter",
                                                     [TYPE_DIFF] = "diff",
                                                     [TYPE_PREDICATE] = "is?",
                                                     [TYPE_BOX] = "box",
                                                     [TYPE_TABLE] = "hash"};
    return kind == TYPE_NUMBER     ? language->number_type
           : kind == TYPE_BOOLEAN  ? language->boolean_type
           : language->has_library ? words[kind]
                                   : NULL;
}

TypeKind builtin_type_named(const Language *language, const char *name) {
    for (int kind = TYPE_NUMBER; kind < TYPE_DATA; kind++) {
        const char *word = type_word(language, kind);
        if (word != NULL && word[0] == name[0] && strcmp(word, name) == 0) {
            return kind;
        }
    }
    return TYPE_ERROR;
}

/* What the type is solved to, as far as the printer is to look. */
static Type *view(const Pass *pass, Type *type) {
    const TypePrinter *printer = pass->printer;
    while (printer->is_opaque != NULL && type_is_linked(type)) {
        if (printer->is_opaque(printer->context, type)) {
            return type;
        }
        type = type->link;
    }
    return type_solved(type);
}

static const char *name_variable(TypePrinter *printer, Type *variable, bool may_invent) {
    if (printer->name_variable != NULL) {
        return may_invent ? printer->name_variable(printer->context, variable) : "";
    }
    uint32_t id = address_id(&printer->variables, variable);
    if (id == printer->names.count) {
        bool keeps_name =
            variable->name != NULL && name_is_new(&printer->taken, variable->name->text);
        VECTOR_PUSH(printer->arena, &printer->names, keeps_name ? variable->name->text : NULL);
    }
    while (may_invent && printer->names.items[id] == NULL) {
        const char *name = arena_printf(printer->arena, "T%u", (unsigned)++printer->last_number);
        printer->names.items[id] = name_is_new(&printer->taken, name) ? name : NULL;
    }
    return printer->names.items[id];
}

static bool are_same(Pass *pass, Type *a, Type *b);

static bool is_list_of(Pass *pass, Type *type, Type *item) {
    for (type = view(pass, type); type->kind == TYPE_PAIR; type = view(pass, type->parts[1])) {
        if (!are_same(pass, type->parts[0], item)) {
            return false;
        }
    }
    return type->kind == TYPE_LIST && are_same(pass, type->parts[0], item);
}

static bool is_lazy_list_of(Pass *pass, Type *type, Type *item) {
    for (type = view(pass, type); type->kind == TYPE_PAIR; type = view(pass, type->parts[0])) {
        bool has_item = are_same(pass, type->parts[0], item);
        type = view(pass, type->parts[1]);
        if (!has_item || type->kind != TYPE_PROCEDURE || type->count != 1) {
            return false;
        }
    }
    return type->kind == TYPE_LAZY_LIST && are_same(pass, type->parts[0], item);
}

static bool are_same(Pass *pass, Type *a, Type *b) {
    a = view(pass, a);
    b = view(pass, b);
    if (pass->comparisons_left-- <= 0 || a == b) {
        return a == b && pass->comparisons_left >= 0;
    }
    if (a->kind == TYPE_LIST || b->kind == TYPE_LIST) {
        return a->kind == TYPE_LIST ? is_list_of(pass, b, a->parts[0]) : are_same(pass, b, a);
    }
    if (a->kind == TYPE_LAZY_LIST || b->kind == TYPE_LAZY_LIST) {
        return a->kind == TYPE_LAZY_LIST ? is_lazy_list_of(pass, b, a->parts[0])
                                         : are_same(pass, b, a);
    }
    bool same = types_are_alike(a, b);
    for (uint32_t i = 0; same && i < a->count; i++) {
        same = are_same(pass, a->parts[i], b->parts[i]);
    }
    return same;
}

static void put(Pass *pass, const char *text) {
    if (pass->out != NULL) {
        buffer_puts(pass->out, text);
    }
}

static void print_type(Pass *pass, Type *type, uint32_t depth);

static bool starts_lazy_list(Pass *pass, Type *pair) {
    return view(pass, pair->parts[1])->kind == TYPE_PROCEDURE &&
           is_lazy_list_of(pass, pair, pair->parts[0]);
}

/* Counts the pairs of a chain that come before it turns into a list, and finds what follows. */
static uint32_t count_true_pairs(Pass *pass, Type *chain, Type **rest) {
    Type *end = chain;
    while (end->kind == TYPE_PAIR && pass->comparisons_left-- > 0 && !starts_lazy_list(pass, end)) {
        end = view(pass, end->parts[1]);
    }
    uint32_t count = 0;
    uint32_t place = 0;
    for (; chain != end; chain = view(pass, chain->parts[1])) {
        place++;
        if (end->kind != TYPE_LIST || !are_same(pass, chain->parts[0], end->parts[0])) {
            count = place;
        }
    }
    *rest = end;
    return count == 0 && end->kind == TYPE_PAIR ? 1 : count;
}

static void print_pairs(Pass *pass, Type *chain, uint32_t depth) {
    Type *rest = NULL;
    uint32_t count = count_true_pairs(pass, chain, &rest);
    uint32_t shown = 0;
    for (; shown < count && shown < depth && pass->parts_left >= 0; shown++) {
        pass->parts_left--;
        put(pass, "(Pair ");
        print_type(pass, chain->parts[0], depth - shown - 1);
        put(pass, " ");
        chain = view(pass, chain->parts[1]);
    }
    print_type(pass, rest->kind == TYPE_PAIR || shown < count ? chain : rest, depth - shown);
    for (; shown > 0; shown--) {
        put(pass, ")");
    }
}

static void print_parts(Pass *pass, const Type *type, uint32_t count, const char *between,
                        uint32_t depth) {
    for (uint32_t i = 0; i < count && i <= pass->width && pass->parts_left >= 0; i++) {
        put(pass, i > 0 ? between : "");
        if (i == pass->width) {
            put(pass, "...");
        } else {
            print_type(pass, type->parts[i], depth - 1);
        }
    }
}

/* Leaves `*type` as it is if that takes too long. */
static void drop_covered_members(Arena *arena, Type **type) {
    jmp_buf on_excess;
    Types types;
    types_start(&types, arena, 0);
    types.parts_to_visit = MOST_WORK_TIDYING;
    types.on_excess = &on_excess;
    if (setjmp(on_excess) == 0) {
        TypeList members = {(*type)->parts, (*type)->count, 0};
        *type = type_union(&types, members);
    }
}

/* Its variables may have been solved since it was made, so that one member now covers another. */
static Type *tidied(TypePrinter *printer, Type *type) {
    if (type->count <= MOST_MEMBERS_TIDIED && type->level > 0 && printer->is_opaque == NULL) {
        drop_covered_members(printer->arena, &type);
    }
    return type;
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void print_union(Pass *pass, Type *type, uint32_t depth) {
    Arena *arena = pass->printer->arena;
    Buffer *out = pass->out;
    uint32_t count = type->count <= pass->width ? type->count : pass->width;
    const char **texts = ARENA_ARRAY(arena, const char *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        Buffer text = {.arena = arena};
        pass->out = out != NULL ? &text : NULL;
        print_type(pass, type->parts[i], depth - 1);
        texts[i] = out != NULL ? buffer_text(&text) : "";
    }
    pass->out = out;
    qsort(texts, count, sizeof *texts, compare_texts);
    texts[count] = "...";
    count += count < type->count;
    bool nests = pass->printer->language->joins_branches;
    for (uint32_t i = 0; i < count; i++) {
        put(pass, i == 0 ? "(union " : nests && i + 1 < count ? " (union " : " ");
        put(pass, texts[i]);
    }
    for (uint32_t i = nests ? count - 1 : 1; i > 0; i--) {
        put(pass, ")");
    }
}

static void print_type(Pass *pass, Type *type, uint32_t depth) {
    type = view(pass, type);
    type = type->kind == TYPE_UNION ? tidied(pass->printer, type) : type;
    if (type->kind == TYPE_PAIR && depth > 0 && starts_lazy_list(pass, type)) {
        pass->parts_left--;
        put(pass, "(lazy-list ");
        print_type(pass, type->parts[0], depth - 1);
        put(pass, ")");
    } else if (type->kind == TYPE_PAIR && depth > 0 && pass->parts_left >= 0) {
        print_pairs(pass, type, depth);
    } else if (--pass->parts_left < 0 || (depth == 0 && type->count > 0)) {
        put(pass, "...");
    } else if (type->kind == TYPE_VARIABLE) {
        put(pass, name_variable(pass->printer, type, pass->out != NULL));
    } else if (type->kind == TYPE_UNION) {
        print_union(pass, type, depth);
    } else if (type->kind == TYPE_PREDICATE) {
        put(pass, "is? ");
        print_type(pass, type->parts[0], depth - 1);
    } else if (type->kind == TYPE_PROCEDURE) {
        put(pass, type->count == 1 ? "(Empty" : "(");
        print_parts(pass, type, type->count - 1, " * ", depth);
        put(pass, " -> ");
        print_type(pass, type_result(type), depth - 1);
        put(pass, ")");
    } else {
        if (type->kind >= TYPE_ALIAS) {
            name_of(&pass->printer->taken, type->data_type->word.name->text);
        }
        put(pass, type->count > 0 ? "(" : "");
        put(pass, type->kind >= TYPE_ALIAS   ? type->data_type->word.name->text
                  : type->kind == TYPE_ERROR ? "_"
                                             : type_word(pass->printer->language, type->kind));
        put(pass, type->count > 0 ? " " : "");
        print_parts(pass, type, type->count, " ", depth);
        put(pass, type->count > 0 ? ")" : "");
    }
}

typedef struct Bounds {
    uint32_t parts;
    uint32_t depth;
    uint32_t width;
} Bounds;

/* Returns whether the type stayed within its number of parts. */
static bool run_pass(TypePrinter *printer, Buffer *out, Type *type, Bounds bounds) {
    Pass pass = {printer, out, bounds.width, bounds.parts,
                 (int64_t)(bounds.parts + BRIEF_PARTS) * COMPARISONS_PER_PART};
    print_type(&pass, type, bounds.depth);
    return pass.parts_left >= 0;
}

static const char *print_within(TypePrinter *printer, Type *type, Bounds bounds) {
    Buffer out = {.arena = printer->arena};
    run_pass(printer, &out, type, bounds);
    return buffer_text(&out);
}

static Bounds brief_bounds(TypePrinter *printer, Type *type) {
    Bounds bounds = {BRIEF_PARTS, BRIEF_DEPTH, BRIEF_WIDTH};
    while (!run_pass(printer, NULL, type, bounds) && bounds.depth > 1) {
        bounds.depth--;
    }
    return bounds;
}

void type_reserve_names(TypePrinter *printer, Type *type) {
    brief_bounds(printer, type);
}

const char *type_brief(TypePrinter *printer, Type *type) {
    return print_within(printer, type, brief_bounds(printer, type));
}

const char *type_text(TypePrinter *printer, Type *type) {
    Bounds bounds = {LIMIT_TYPE_PARTS, UINT32_MAX, UINT32_MAX};
    return run_pass(printer, NULL, type, bounds) ? print_within(printer, type, bounds) : NULL;
}

const char *unused_variable_name(const Program *program, uint32_t *last_number) {
    const char *name = NULL;
    do {
        name = arena_printf(program->names->arena, "T%u", (unsigned)++*last_number);
    } while (name_exists(program->names, name));
    return name;
}
