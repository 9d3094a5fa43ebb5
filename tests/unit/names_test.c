#include "unit.h"

#include <string.h>

enum {
    LONGEST = 20
};

/* All of one letter, but for the byte at `odd`. Its block ends where it does, for a sanitizer. */
static const Name *intern_variant(NameTable *table, size_t length, size_t odd) {
    char *text = memset(arena_alloc(&unit_arena, length), 'a', length);
    if (odd < length) {
        text[odd] = '\xe9';
    }
    const Name *name = name_intern(table, text, length);
    CU_ASSERT(name->length == length && memcmp(name->text, text, length) == 0);
    return name;
}

/* The second round finds what the first added, while the table grew. */
static void tells_names_apart_by_every_byte_and_by_length(void) {
    NameTable table = {.arena = &unit_arena};
    for (int round = 0; round < 2; round++) {
        uint32_t id = 0;
        for (size_t length = 0; length <= LONGEST; length++) {
            for (size_t odd = 0; odd <= length; odd++) {
                CU_ASSERT_EQUAL(intern_variant(&table, length, odd)->id, id++);
            }
        }
        CU_ASSERT_EQUAL(table.count, id);
    }
}

static void asking_adds_nothing(void) {
    NameTable table = {.arena = &unit_arena};
    CU_ASSERT_FALSE(name_exists(&table, "x"));
    CU_ASSERT_TRUE(name_is_new(&table, "x"));
    CU_ASSERT_TRUE(name_exists(&table, "x"));
    CU_ASSERT_FALSE(name_exists(&table, "y"));
    CU_ASSERT_EQUAL(table.count, 1);
}

UNIT_SUITE(names, UNIT_TEST(tells_names_apart_by_every_byte_and_by_length),
           UNIT_TEST(asking_adds_nothing));
