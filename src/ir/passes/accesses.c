/* Which places each instruction reads and writes. */
#include "ir/passes/places.h"

Value *place_read(Places *places, const Instruction *at) {
    if (at->op == OP_FIELD) {
        return place_of_field(places, at->variant, at->index);
    }
    if (at->op == OP_APPLY) {
        return at->callees != NULL ? at->callees->result : NULL;
    }
    if (at->op == OP_LOAD || ir_is_primitive(at, PRIMITIVE_VECTOR_REF) ||
        ir_is_primitive(at, PRIMITIVE_UNBOX)) {
        return place_of_part(places, ir_operand(at, 0), PART_ITEM);
    }
    if (ir_is_primitive(at, PRIMITIVE_CAR) || ir_is_primitive(at, PRIMITIVE_CDR)) {
        return place_of_part(places, ir_operand(at, 0),
                             at->primitive->id == PRIMITIVE_CAR ? PART_CAR : PART_CDR);
    }
    return NULL;
}

static Value *written_by_primitive(Places *places, const Instruction *at, uint32_t operand) {
    if (operand + 1 != ir_arity(at)) {
        return NULL;
    }
    switch (at->primitive->id) {
    case PRIMITIVE_VECTOR_SET:
    case PRIMITIVE_SET_BOX:
        return place_of_part(places, ir_operand(at, 0), PART_ITEM);
    case PRIMITIVE_MAKE_VECTOR:
    case PRIMITIVE_BOX:
        return place_of_part(places, at->result, PART_ITEM);
    case PRIMITIVE_APPEND:
        return place_of_part(places, at->result, PART_CDR);
    default:
        return NULL;
    }
}

Value *place_written(Places *places, const Instruction *at, uint32_t operand) {
    bool is_hole = ir_operand(at, operand)->kind == VALUE_UNSET;
    switch (at->op) {
    case OP_PRIMITIVE:
        return written_by_primitive(places, at, operand);
    case OP_PAIR:
        return is_hole || at->is_only_a_link
                   ? NULL
                   : place_of_part(places, at->result, PART_CAR + operand);
    case OP_VARIANT:
        return is_hole ? NULL : place_of_field(places, at->variant, operand);
    case OP_CELL:
        return place_of_part(places, at->result, PART_ITEM);
    case OP_STORE:
        return operand == 1 ? place_of_part(places, ir_operand(at, 0), PART_ITEM) : NULL;
    case OP_FILL:
        return operand == 2 ? place_of_part(places, ir_operand(at, 0), PART_CDR) : NULL;
    case OP_APPLY:
        return operand > 0 && at->callees != NULL ? at->callees->operands.items[operand - 1] : NULL;
    default:
        return NULL;
    }
}

Facts facts_of_items(const Datum *list) {
    static const Kinds kinds[DATUM_LIST] = {[DATUM_BOOLEAN] = KIND_BOOLEAN,
                                            [DATUM_STRING] = KIND_STRING,
                                            [DATUM_SYMBOL] = KIND_SYMBOL,
                                            [DATUM_CHARACTER] = KIND_CHAR};
    Facts all = {0};
    for (uint32_t i = 0; i < list->list.items.count; i++) {
        const Datum *item = list->list.items.items[i];
        if (item->kind >= DATUM_LIST || list->list.tail != NULL) {
            return (Facts){0};
        }
        all = facts_join(all, item->kind == DATUM_NUMBER ? facts_of_number(item->number)
                                                         : (Facts){.kinds = kinds[item->kind]});
    }
    return all;
}

Value *place_linked(Places *places, const Instruction *at) {
    bool makes_list = ir_is_primitive(at, PRIMITIVE_APPEND) ||
                      ir_is_primitive(at, PRIMITIVE_REVERSE) ||
                      ir_is_primitive(at, PRIMITIVE_VECTOR_TO_LIST);
    return makes_list ? place_of_part(places, at->result, PART_CDR) : NULL;
}
