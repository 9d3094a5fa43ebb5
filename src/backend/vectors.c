/* C for the items of vectors. A small item, of ir/passes/packing.c, is kept as its distance from
 * the least that it can be. */
#include "backend/emitter.h"
#include "ir/passes/places.h"

static const Value *part_of(const Emitter *emitter, const Value *vector, Part part) {
    Places *places = emitter->module->places;
    return places != NULL ? place_of_part(places, vector, part) : NULL;
}

bool has_small_items(const Emitter *emitter, const Value *vector) {
    const Value *items = part_of(emitter, vector, PART_ITEM);
    return items != NULL && items->item_bytes > 0;
}

static const char *layout_of(const Value *items) {
    return items->item_bytes == 1 ? "L5_BYTE_VECTOR" : "L5_HALF_VECTOR";
}

/* For the last operand. */
static const char *small_item(Emitter *emitter, const Value *items, const Instruction *store) {
    const char *item = operand_as(emitter, store, ir_arity(store) - 1, c_type_of(items));
    return TEXT(emitter, "%s - %lld", item, (long long)items->facts.least);
}

void emit_short_vector(Emitter *emitter, const Instruction *make) {
    emit_result(
        emitter, make,
        (CExpression){TEXT(emitter, "l5_short_vector(%s, %s)",
                           operand_as(emitter, make, 0, C_WHOLE), word_written(emitter, make, 1)),
                      C_VALUE});
}

void emit_vector_of_small_items(Emitter *emitter, const Instruction *make) {
    const Value *items = part_of(emitter, make->result, PART_ITEM);
    const char *roots = save_roots(emitter, make);
    emit_result(emitter, make,
                (CExpression){TEXT(emitter, "l5_make_small_items(%s, %s, %s, %s, %s)", roots,
                                   operand_as(emitter, make, 0, C_DOUBLE), layout_of(items),
                                   small_item(emitter, items, make), site_of(emitter, make)),
                              C_VALUE});
    reload_roots(emitter, make);
}

static const char *checked_index(Emitter *emitter, const Instruction *access, const char *vector) {
    if (access->is_proved) {
        return TEXT(emitter, "l5_index_proved(%s, %s)", vector,
                    operand_as(emitter, access, 1, C_WHOLE));
    }
    if (c_type_of(ir_operand(access, 1)) != C_WHOLE) {
        return TEXT(emitter, "l5_index(%s, %s, %s)", vector,
                    operand_as(emitter, access, 1, C_DOUBLE), site_of(emitter, access));
    }
    const Value *length = part_of(emitter, ir_operand(access, 0), PART_LENGTH);
    bool is_known = length != NULL && facts_are_whole(length->facts) &&
                    length->facts.least == length->facts.most;
    return TEXT(emitter, "l5_index_whole(%s, %s, %s, %s)", vector,
                operand_as(emitter, access, 1, C_WHOLE),
                is_known ? TEXT(emitter, "%lld", (long long)length->facts.least)
                         : TEXT(emitter, "l5_vector_length(%s)", vector),
                site_of(emitter, access));
}

void emit_vector_access(Emitter *emitter, const Instruction *access) {
    const char *vector = operand_as(emitter, access, 0, C_VALUE);
    const char *index = checked_index(emitter, access, vector);
    const Value *items = part_of(emitter, ir_operand(access, 0), PART_ITEM);
    bool reads = access->primitive->id == PRIMITIVE_VECTOR_REF;
    if (!has_small_items(emitter, ir_operand(access, 0))) {
        const char *item = TEXT(emitter, "l5_items(%s)[%s]", vector, index);
        if (reads) {
            emit_result(emitter, access, word_read(emitter, access, item));
        } else {
            emit_store(emitter, item, access);
        }
    } else if (reads) {
        emit_result(emitter, access,
                    (CExpression){TEXT(emitter, "(%s)(l5_small_item(%s, %s, %s) + %lld)",
                                       c_type_name(c_type_of(items)), vector, index,
                                       layout_of(items), (long long)items->facts.least),
                                  c_type_of(items)});
    } else {
        emit_line(emitter, "l5_set_small_item(%s, %s, %s, %s);", vector, index, layout_of(items),
                  small_item(emitter, items, access));
    }
}
