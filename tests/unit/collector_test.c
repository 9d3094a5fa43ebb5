/* The collector, driven as generated code drives it. */
#include "runtime/vectors.h"

#include "runtime/calls.h"
#include "runtime/conversion.h"
#include "unit.h"

static L5Value roots[64];
static L5Value global;

static void reset(void) {
    static L5Value *const globals[] = {&global, NULL};
    static const L5Variant variants[] = {{"node", 2, 0}, {"sample", 2, 1}};
    l5_program.globals = globals;
    l5_program.variants = variants;
    l5_stacks.roots = roots;
    global = L5_NIL;
    l5_collect(roots, 2);
}

static void collect_all(L5Value *top) {
    l5_collect_all(top, 0);
    l5_next = l5_nursery;
}

static size_t old_words(void) {
    return (size_t)(l5_old.next - l5_old.start);
}

static void keeps_what_is_reachable_and_nothing_else(void) {
    reset();
    roots[0] = l5_cons(l5_box_number(1), l5_cons(l5_box_number(2), L5_NIL));
    l5_cons(l5_box_number(3), L5_NIL);
    global = l5_cons(L5_TRUE, L5_NIL);
    collect_all(roots + 1);
    CU_ASSERT_EQUAL(old_words(), 6);
    CU_ASSERT_FALSE(l5_is_young(roots[0]));
    CU_ASSERT_EQUAL(l5_number(l5_pair(l5_pair(roots[0])[1])[0]), 2);
    CU_ASSERT_EQUAL(l5_pair(global)[0], L5_TRUE);
}

static void keeps_sharing_and_cycles(void) {
    reset();
    L5Value node = l5_new(L5_HEADER(L5_VARIANT, 0), 2, L5_TAG_OBJECT);
    l5_object(node)[1] = node;
    l5_object(node)[2] = l5_cons(node, node);
    roots[0] = node;
    collect_all(roots + 1);
    CU_ASSERT_EQUAL(old_words(), 5);
    CU_ASSERT_EQUAL(l5_object(roots[0])[1], roots[0]);
    CU_ASSERT_EQUAL(l5_pair(l5_object(roots[0])[2])[1], roots[0]);
}

static void takes_no_characters_code_or_raw_numbers_for_pointers(void) {
    reset();
    L5Value decoy = l5_cons(L5_NIL, L5_NIL);
    roots[0] = l5_new_string(roots, sizeof decoy, false);
    memcpy(l5_characters(roots[0]), &decoy, sizeof decoy);
    roots[1] = l5_new_closure(reset, 2);
    l5_closure(roots[1])[1] = decoy;
    l5_closure(roots[1])[2] = roots[0];
    roots[2] = l5_new(L5_HEADER(L5_VARIANT, 1), 2, L5_TAG_OBJECT);
    l5_object(roots[2])[1] = decoy;
    l5_object(roots[2])[2] = roots[0];
    collect_all(roots + 3);
    CU_ASSERT_EQUAL(l5_object(roots[2])[1], decoy);
    CU_ASSERT_EQUAL(l5_object(roots[2])[2], roots[0]);
    CU_ASSERT_EQUAL(l5_object(roots[0])[1], decoy);
    CU_ASSERT_EQUAL(l5_closure(roots[1])[1], decoy);
    CU_ASSERT_EQUAL(l5_closure(roots[1])[2], roots[0]);
}

static void an_old_slot_keeps_a_young_object(void) {
    reset();
    global = l5_make_vector(roots, 1e6, L5_NIL, "1:1");
    CU_ASSERT_FALSE(l5_is_young(global));
    l5_store(l5_item(global, 999999, "1:1"), l5_cons(l5_box_number(7), L5_NIL));
    CU_ASSERT_EQUAL(l5_remembered.count, 1);
    l5_collect(roots, 2);
    l5_cons(l5_box_number(8), L5_NIL);
    CU_ASSERT_EQUAL(l5_number(l5_pair(*l5_item(global, 999999, "1:1"))[0]), 7);
}

static void repeated_stores_take_bounded_memory(void) {
    reset();
    global = l5_make_vector(roots, 1, L5_NIL, "1:1");
    l5_collect(roots, 2);
    L5Value young = l5_cons(L5_NIL, L5_NIL);
    const size_t stores = L5_NURSERY_MOST / 4;
    for (size_t i = 0; i < stores; i++) {
        l5_store(l5_item(global, 0, "1:1"), young);
        l5_store(l5_item(global, 0, "1:1"), L5_NIL);
    }
    CU_ASSERT(l5_remembered.count < stores / 2);
}

static void a_minor_collection_stops_at_an_old_frame(void) {
    reset();
    roots[0] = l5_cons(L5_NIL, L5_NIL);
    roots[1] = L5_FRAME;
    l5_collect(roots + 2, 2);
    CU_ASSERT_EQUAL(roots[1], L5_OLD_FRAME);
    L5Value planted = l5_cons(L5_NIL, L5_NIL);
    roots[0] = planted;
    roots[2] = l5_cons(L5_NIL, L5_NIL);
    l5_collect(roots + 3, 2);
    CU_ASSERT_EQUAL(roots[0], planted);
    CU_ASSERT_FALSE(l5_is_young(roots[2]));
}

static void copies_a_list_nested_a_million_deep(void) {
    enum {
        DEPTH = 1000000
    };
    reset();
    for (int i = 0; i < DEPTH; i++) {
        if (l5_heap_lacks(2)) {
            l5_collect(roots, 2);
        }
        global = l5_cons(global, L5_NIL);
    }
    collect_all(roots);
    int depth = 0;
    for (L5Value at = global; at != L5_NIL; at = l5_pair(at)[0]) {
        depth++;
    }
    CU_ASSERT_EQUAL(depth, DEPTH);
}

static void puts_each_item_of_a_list_beside_its_pair(void) {
    reset();
    for (int i = 0; i < 3; i++) {
        global = l5_cons(l5_cons(l5_cons(L5_NIL, L5_NIL), L5_NIL), global);
    }
    collect_all(roots);
    for (L5Value at = global; at != L5_NIL; at = l5_pair(at)[1]) {
        CU_ASSERT_PTR_EQUAL(l5_pair(l5_pair(l5_pair(at)[0])[0]), l5_pair(at) + 4);
    }
}

static void copies_what_is_too_deep_to_follow(void) {
    const size_t depth = (size_t)L5_MOST_WAITING * 4;
    reset();
    for (size_t i = 0; i < depth; i++) {
        global = l5_cons(global, l5_cons(L5_NIL, L5_NIL));
    }
    collect_all(roots);
    CU_ASSERT_EQUAL(old_words(), 4 * depth);
}

static void the_old_space_shrinks_with_the_live_data(void) {
    reset();
    global = l5_make_vector(roots, 1e7, L5_NIL, "1:1");
    size_t large = l5_bytes_between(l5_old.start, l5_old.end);
    global = L5_NIL;
    collect_all(roots);
    CU_ASSERT(l5_bytes_between(l5_old.start, l5_old.end) < large / 2);
}

UNIT_SUITE(collector, UNIT_TEST(keeps_what_is_reachable_and_nothing_else),
           UNIT_TEST(keeps_sharing_and_cycles),
           UNIT_TEST(takes_no_characters_code_or_raw_numbers_for_pointers),
           UNIT_TEST(an_old_slot_keeps_a_young_object),
           UNIT_TEST(repeated_stores_take_bounded_memory),
           UNIT_TEST(a_minor_collection_stops_at_an_old_frame),
           UNIT_TEST(copies_a_list_nested_a_million_deep),
           UNIT_TEST(puts_each_item_of_a_list_beside_its_pair),
           UNIT_TEST(copies_what_is_too_deep_to_follow),
           UNIT_TEST(the_old_space_shrinks_with_the_live_data));
