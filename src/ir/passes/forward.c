/* Store forwarding and dead store elimination. A read of a stored variable takes the value that was
 * last read or written there, and a write that is overwritten unread is dropped.
 *
 * The C compiler could do both, but it would first have to read them all, and they are most of a
 * long top level or body. Only the latest few places are remembered, so the time is linear. */
#include "ir/passes/passes.h"

enum {
    PLACES_REMEMBERED = 8
};

/* A global, a local, or a slot of a record. */
typedef struct Place {
    const Value *holder; /* NULL for an entry that is free */
    uint32_t slot;
    bool is_in_record;
    Value *content;
    Instruction *unread_write;
} Place;

typedef struct Memory {
    Place places[PLACES_REMEMBERED];
    uint32_t count; /* of all that were ever added */
} Memory;

static Place place_of(const Instruction *access) {
    bool is_in_record = access->op == OP_LOAD || access->op == OP_STORE;
    return (Place){.holder = ir_resolve(ir_operand(access, 0)),
                   .slot = is_in_record ? access->index : 0,
                   .is_in_record = is_in_record};
}

static bool is_same(const Place *a, const Place *b) {
    return a->holder == b->holder && a->slot == b->slot;
}

/* Two variables may hold one record. */
static bool may_be_same(const Place *a, const Place *b) {
    return is_same(a, b) || (a->is_in_record && b->is_in_record && a->slot == b->slot);
}

static void remember(Memory *memory, Place place) {
    memory->places[memory->count++ % PLACES_REMEMBERED] = place;
}

/* Returns whether it found the value. */
static bool forward_read(Memory *memory, const Instruction *read) {
    Place place = place_of(read);
    for (Place *known = memory->places; known < memory->places + PLACES_REMEMBERED; known++) {
        if (is_same(known, &place)) {
            ir_replace(read->result, known->content);
            return true;
        }
        if (may_be_same(known, &place)) {
            known->unread_write = NULL;
        }
    }
    place.content = read->result;
    remember(memory, place);
    return false;
}

/* Makes it a read with no result, which is then pruned. */
static void drop_write(Instruction *write) {
    write->op = write->op == OP_STORE ? OP_LOAD : OP_GET;
    write->operands.count = 1;
}

/* Returns whether it made an earlier write useless. */
static bool note_write(Memory *memory, Instruction *write) {
    Place place = place_of(write);
    bool changed = false;
    for (Place *known = memory->places; known < memory->places + PLACES_REMEMBERED; known++) {
        if (is_same(known, &place) && known->unread_write != NULL) {
            drop_write(known->unread_write);
            changed = true;
        }
        if (may_be_same(known, &place)) {
            *known = (Place){0};
        }
    }
    place.content = ir_operand(write, 1);
    place.unread_write = write;
    remember(memory, place);
    return changed;
}

/* Other code may run from here on, and read any of them. */
static void keep_writes(Memory *memory) {
    for (uint32_t i = 0; i < PLACES_REMEMBERED; i++) {
        memory->places[i].unread_write = NULL;
    }
}

static bool runs_other_code(const Instruction *at) {
    return at->op == OP_CALL || at->op == OP_APPLY ||
           (at->op == OP_PRIMITIVE && at->primitive->traits & TRAIT_CALLS);
}

/* What fails does not come back, but a handler may then read what was written. */
static bool forward_in_list(const Module *module, Instruction *at, Memory memory) {
    bool changed = false;
    for (; at != NULL; at = at->next) {
        if (at->op == OP_GET || at->op == OP_LOAD) {
            changed |= forward_read(&memory, at);
        } else if (at->op == OP_SET || at->op == OP_STORE) {
            changed |= note_write(&memory, at);
        } else if (at->body != NULL) {
            keep_writes(&memory);
            changed |= forward_in_list(module, at->body, memory);
        } else if (module->has_handlers && !(ir_traits(at) & OP_IS_PURE)) {
            keep_writes(&memory);
        }
        if (runs_other_code(at) || at->op == OP_BLOCK || at->op == OP_LOOP) {
            memory = (Memory){0};
        }
    }
    return changed;
}

bool forward_variables(const Module *module, Function *function) {
    return forward_in_list(module, function->body, (Memory){0});
}
