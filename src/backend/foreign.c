/* C for foreign calls: a stub for each function, which converts its operands and its result.
 *
 * The function is declared under a name of ours and linked by its own, so that the declaration
 * cannot conflict with one in a header that the runtime includes. */
#include "sema/foreign.h"

#include <string.h>

#include "backend/c_text.h"
#include "backend/emitter.h"

static const struct {
    const char *in_c;
    const char *in_l5;
} types[FOREIGN_TYPE_COUNT] = {
    [FOREIGN_DOUBLE] = {"double", "double"},  [FOREIGN_INT] = {"int", "double"},
    [FOREIGN_LONG] = {"long", "double"},      [FOREIGN_BOOL] = {"bool", "bool"},
    [FOREIGN_STRING] = {"char *", "L5Value"}, [FOREIGN_POINTER] = {"void *", "L5Value"},
    [FOREIGN_VOID] = {"void", "void"},
};

static void declare_c_function(Emitter *emitter, const Foreign *foreign, const char *stub) {
    Buffer *out = &emitter->sections[SECTION_FOREIGN];
    TextList parameters = {0};
    for (uint32_t i = 0; i < foreign->count; i++) {
        VECTOR_PUSH(emitter->arena, &parameters, types[foreign->parts[i]].in_c);
    }
    buffer_printf(out, "extern %s %s_in_c(%s) L5_LINKED_AS(\"%s\");\n",
                  types[foreign->parts[foreign->count]].in_c, stub,
                  foreign->count > 0 ? comma_separated(emitter, parameters) : "void",
                  foreign->c_name);
}

/* Each name that we make up for the program has a number in it. One that happened to be the
 * function's, as vec_f32 might, would take its calls. */
static void give_way(Emitter *emitter, const char *c_name) {
    if (strpbrk(c_name, "0123456789") != NULL) {
        buffer_printf(&emitter->sections[SECTION_FOREIGN], "#undef %s\n#define %s l5_own_%s\n",
                      c_name, c_name, c_name);
    }
}

/* Returns the operand as C takes it. */
static const char *convert_operand(Emitter *emitter, ForeignType type, uint32_t i) {
    Buffer *out = &emitter->sections[SECTION_FOREIGN];
    if (type == FOREIGN_DOUBLE || type == FOREIGN_BOOL) {
        return TEXT(emitter, "a%u", i);
    }
    if (type == FOREIGN_POINTER) {
        return TEXT(emitter, "l5_to_pointer(a%u)", i);
    }
    if (type == FOREIGN_STRING) {
        buffer_printf(out, "    static char *c%u;\n    c%u = l5_to_string(c%u, a%u, who, site);\n",
                      i, i, i, i);
    } else {
        buffer_printf(out, "    %s c%u = l5_to_%s(a%u, who, site);\n", types[type].in_c, i,
                      types[type].in_c, i);
    }
    return TEXT(emitter, "c%u", i);
}

static const char *converted_result(Emitter *emitter, ForeignType type, const char *call) {
    switch (type) {
    case FOREIGN_DOUBLE:
        return TEXT(emitter, "l5_from_double(%s)", call);
    case FOREIGN_LONG:
        return TEXT(emitter, "l5_from_long(%s, who, site)", call);
    case FOREIGN_STRING:
        return TEXT(emitter, "l5_from_string(roots, %s, who, site)", call);
    case FOREIGN_POINTER:
        return TEXT(emitter, "l5_from_pointer(roots, %s)", call);
    default:
        return call;
    }
}

void declare_foreign(Emitter *emitter, const Primitive *row) {
    if (!name_is_new(&emitter->foreign_stubs, row->function)) {
        return;
    }
    const Foreign *foreign = ((const ForeignRow *)row)->foreign;
    ForeignType result = foreign->parts[foreign->count];
    Buffer *out = &emitter->sections[SECTION_FOREIGN];
    declare_c_function(emitter, foreign, row->function);
    give_way(emitter, foreign->c_name);
    buffer_printf(out, "static inline %s %s(%s", types[result].in_l5, row->function,
                  row->traits & TRAIT_COLLECTS ? "L5Value *roots, " : "");
    for (uint32_t i = 0; i < foreign->count; i++) {
        buffer_printf(out, "%s a%u, ", types[foreign->parts[i]].in_l5, i);
    }
    buffer_printf(out, "L5Site site) {\n    const char *who = %s;\n",
                  c_string(emitter->arena, foreign->name->text));
    TextList operands = {0};
    for (uint32_t i = 0; i < foreign->count; i++) {
        VECTOR_PUSH(emitter->arena, &operands, convert_operand(emitter, foreign->parts[i], i));
    }
    const char *call =
        TEXT(emitter, "%s_in_c(%s)", row->function, comma_separated(emitter, operands));
    buffer_printf(out, "    l5_share_output();\n    %s%s;\n}\n\n",
                  result == FOREIGN_VOID ? "" : "return ", converted_result(emitter, result, call));
}
