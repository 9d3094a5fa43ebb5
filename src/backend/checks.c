/* C for the checks of untyped code, and for what a closure tells them of its operands. */
#include "backend/c_text.h"
#include "backend/emitter.h"
#include "ir/reports.h"

enum {
    MOST_NAMED_SIGNATURES = 1 << 18
};

static const char *function_testing(Kinds kind) {
    return primitive_get(primitive_testing(kind))->function;
}

static const char *demand_test(Emitter *emitter, const Demand *demand, const char *value) {
    if (demand->type != NULL) {
        VariantList variants = demand->type->variants;
        return TEXT(emitter, "l5_is_of_type(%s, %s, %u)", value,
                    variant_name(emitter, variants.items[0]), variants.count);
    }
    if (demand->is_list) {
        return demand->items == KINDS_ANY
                   ? TEXT(emitter, "l5_is_list(%s)", value)
                   : TEXT(emitter, "l5_is_list_of(%s, %s)", value, function_testing(demand->items));
    }
    return TEXT(emitter, "%s(%s)",
                demand->kinds == KINDS_LIST ? "l5_starts_list" : function_testing(demand->kinds),
                value);
}

void emit_check(Emitter *emitter, const Instruction *check) {
    const char *value = operand_as(emitter, check, 0, C_VALUE);
    emit_line(emitter, "if (L5_RARELY(!%s)) { l5_fail_kind(%s, %s, %s, %s); }",
              demand_test(emitter, check->demand, value), value,
              c_string(emitter->arena, check->demand->who),
              c_string(emitter->arena, check->demand->wanted), site_of(emitter, check));
    if (check->result != NULL) {
        emit_result(emitter, check, (CExpression){value, C_VALUE});
    }
}

const char *closure_size(Emitter *emitter, const Function *function) {
    uint32_t words = 1 + function->capture_count;
    if (!emitter->module->program->language->is_untyped) {
        return TEXT(emitter, "L5_SIGNED(%u, %u, 0)", words, raw_captures(function));
    }
    Signature signature = ir_signature(function);
    bool has_name = signature.name != NULL && emitter->signatures.count < MOST_NAMED_SIGNATURES;
    const char *row =
        TEXT(emitter, "{%s, %u, %uU}", has_name ? c_string(emitter->arena, signature.name) : "NULL",
             signature.least, signature.most);
    return TEXT(emitter, "L5_SIGNED(%u, %s, %u)", words,
                function->takes_list ? "L5_TAKES_LIST" : TEXT(emitter, "%u", signature.least),
                name_of(&emitter->signatures, row)->id);
}

const char *declare_dialect(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    Buffer settings = {.arena = emitter->arena};
    if (emitter->signatures.count > 0) {
        buffer_puts(out, "static const L5Signature signatures[] = {\n");
        for (uint32_t i = 0; i < emitter->signatures.count; i++) {
            buffer_printf(out, "    %s,\n", emitter->signatures.by_id[i]->text);
        }
        buffer_puts(out, "};\n");
        buffer_puts(&settings, "    l5_dialect.signatures = signatures;\n");
    }
    buffer_puts(&settings, emitter->module->program->language->is_racket
                               ? "    l5_dialect.is_racket = true;\n"
                               : "");
    return buffer_text(&settings);
}
