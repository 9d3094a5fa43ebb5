#include "unit.h"

static void counts_lines_with_any_line_end(void) {
    Source *source = unit_parse("a\nb\r\nc\rd")->source;
    CU_ASSERT_EQUAL(source_position(source, 2).line, 2);
    CU_ASSERT_EQUAL(source_position(source, 5).line, 3);
    CU_ASSERT_EQUAL(source_position(source, 7).line, 4);
    ASSERT_TEXT(source_text(source, source_line(source, 2)), "b");
}

static void counts_columns_in_each_unit(void) {
    Source *source = unit_parse("é𝑥\tz")->source;
    Position position = source_position(source, 7);
    CU_ASSERT_EQUAL(position.column, 9);
    CU_ASSERT_EQUAL(position.byte_column, 8);
    CU_ASSERT_EQUAL(position.utf16_column, 5);
    CU_ASSERT_EQUAL(source_offset(source, 1, 9, UNIT_DISPLAY), 7);
    CU_ASSERT_EQUAL(source_offset(source, 1, 5, UNIT_UTF16), 7);
}

static void spells_out_what_a_terminal_would_obey(void) {
    ASSERT_TEXT(utf8_printable(&unit_arena, "a\033[2J\xe9\xc2\x9bé"), "a<U+001B>[2J<e9><U+009B>é");
}

static void finds_the_file_of_an_offset(void) {
    Source *main = source_new(&unit_arena, "main", "a\nb", 3);
    Source *empty = source_append(main, "empty", "", 0);
    Source *last = source_append(main, "last", "x\n yz", 5);
    CU_ASSERT_PTR_EQUAL(source_at(last, 3), main);
    CU_ASSERT_PTR_EQUAL(source_at(main, empty->start), empty);
    Position position = source_position(main, last->start + 4);
    CU_ASSERT(position.line == 2 && position.column == 3);
    ASSERT_TEXT(source_text(empty, (Span){last->start + 3, last->length}), "yz");
}

UNIT_SUITE(source, UNIT_TEST(finds_the_file_of_an_offset),
           UNIT_TEST(counts_lines_with_any_line_end), UNIT_TEST(counts_columns_in_each_unit),
           UNIT_TEST(spells_out_what_a_terminal_would_obey));
