// The whole API from C++, on two threads at once.
#include <l5.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <thread>

#define EXPECT(test) ((test) ? (void)0 : (std::puts("failed: " #test), std::exit(1)))

static l5_unit *check(const char *name, const std::string &text) {
    l5_unit *unit = nullptr;
    EXPECT(l5_check(name, text.data(), text.size(), nullptr, &unit) == L5_OK);
    return unit;
}

static void use_a_right_program(int number) {
    std::string digits = std::to_string(number);
    l5_unit *unit = check("right.simpl", "let x = " + digits + " in x");
    const char *answer = nullptr;
    EXPECT(l5_error_count(unit) == 0 && l5_first_diagnostic(unit) == nullptr);
    EXPECT(l5_program_type(unit, &answer) == L5_OK && answer == std::string("int"));
    EXPECT(l5_type_at(unit, 9, 1, &answer) == L5_NOT_FOUND);
    EXPECT(l5_emit_c(unit, &answer) == L5_OK);
    EXPECT(std::string(answer).find("l5_put_number(" + digits) != std::string::npos);
    l5_free(unit);
}

static void use_a_wrong_program() {
    l5_unit *unit = check("wrong.l5", "(define (f (n : number)) n)\n(f \"s\")");
    const l5_diagnostic *error = l5_first_diagnostic(unit);
    l5_range range = l5_diagnostic_range(error);
    const char *answer = nullptr;
    EXPECT(l5_diagnostic_severity(error) == L5_ERROR && l5_next_diagnostic(error) == nullptr);
    EXPECT(range.line == 2 && range.column == 4 && range.end_line == 2 && range.end_column == 7);
    EXPECT(l5_diagnostic_code(error) == std::string("App"));
    EXPECT(l5_diagnostic_severity(l5_first_note(error)) == L5_NOTE);
    EXPECT(l5_type_at(unit, 2, 2, &answer) == L5_OK && answer == std::string("(number -> number)"));
    EXPECT(l5_emit_c(unit, &answer) == L5_HAS_ERRORS && answer == nullptr);
    l5_free(unit);
}

static void work(int first) {
    for (int number = first; number < first + 100; number++) {
        use_a_right_program(number);
        use_a_wrong_program();
    }
}

int main() {
    std::thread other(work, 1000);
    work(2000);
    other.join();
    const char *const options[] = {"-Wnothing", nullptr};
    l5_unit *unit = nullptr;
    EXPECT(l5_check("p.l5", "1", 1, options, &unit) == L5_BAD_OPTION && unit == nullptr);
    EXPECT(*l5_version() != '\0');
}
