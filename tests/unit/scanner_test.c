#include "unit.h"

#include "grammar/l5_parser.h"

static Parser scan(const char *text) {
    Parser parser = {.arena = &unit_arena,
                     .scratch = &unit_arena,
                     .program = unit_parse(text),
                     .diagnostics = &unit_diagnostics};
    scan_tokens(&parser);
    return parser;
}

static const char *words(const char *text) {
    Parser parser = scan(text);
    Buffer out = {.arena = &unit_arena};
    for (TokenIndex i = 0; i < parser.tokens.count; i++) {
        buffer_printf(&out, "%s%s", i > 0 ? "|" : "", token_text(&parser, i));
    }
    return buffer_text(&out);
}

static void splits_at_brackets_quotes_and_blanks(void) {
    ASSERT_TEXT(words("(f[x'y\"s t\"z])"), "(|f|[|x|'|y|\"s t\"|z|]|)");
    ASSERT_TEXT(words("a\u00a0b\u200fc\fd\r\ne"), "a|b|c|d|e");
    ASSERT_TEXT(words("(#lang  (#lang\t))"), "(|#lang|(|#lang|)|)");
    ASSERT_TEXT(words("x:y a->b גודל 大小"), "x:y|a->b|גודל|大小");
}

static void skips_comments(void) {
    ASSERT_TEXT(words("#!/usr/bin/env l5c\na ; b\rc #| d #| e |# f |# g"), "a|c|g");
    ASSERT_TEXT(words("\"; #| kept\""), "\"; #| kept\"");
}

static void tells_numbers_from_names(void) {
    static const struct {
        const char *text;
        double value;
    } numbers[] = {{"0", 0},     {"+7", 7},         {".5", 0.5},
                   {"5.", 5},    {"-1e-3", -0.001}, {"0xFf", 255},
                   {"0o17", 15}, {"0b101", 5},      {"9007199254740993", 0x1p53}};
    static const char *const names[] = {"+",   "-",  "1+",    "1e",  "0x",
                                        "0b2", "..", "1.2.3", "inf", "iffy"};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        Parser parser = scan(numbers[i].text);
        CU_ASSERT_EQUAL(kind_at(&parser, 0), L5_NUMBER);
        CU_ASSERT_EQUAL(token_number(&parser, 0), numbers[i].value);
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Parser parser = scan(names[i]);
        CU_ASSERT(parser.tokens.count == 1 && kind_at(&parser, 0) == L5_NAME);
    }
}

static void replaces_escapes_and_line_ends(void) {
    Parser parser = scan("\"\\n\\t\\r\\f\\b\\\\\\\"\\q \r\n \r\"");
    ASSERT_TEXT(token_string(&parser, 0).bytes, "\n\t\r\f\b\\\"q \n \n");
}

UNIT_SUITE(scanner, UNIT_TEST(splits_at_brackets_quotes_and_blanks), UNIT_TEST(skips_comments),
           UNIT_TEST(tells_numbers_from_names), UNIT_TEST(replaces_escapes_and_line_ends));
