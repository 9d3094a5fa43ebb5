/* --rules: the rows of the checker's table, as inference rules. */
#include <string.h>

#include "explain/explain.h"
#include "sema/rules/rule.h"

static size_t count_characters(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += !utf8_is_continuation(text[i]);
    }
    return count;
}

static void print_rule(Buffer *out, const Rule *rule, Notation notation) {
    const char *conclusion = notation.conclusion != NULL ? notation.conclusion : rule->conclusion;
    size_t width = count_characters(conclusion, strlen(conclusion));
    buffer_puts(out, out->length > 0 ? "\n" : "");
    for (const char *line = notation.premises != NULL ? notation.premises : rule->premises;
         *line != '\0';) {
        size_t length = strcspn(line, "\n");
        size_t characters = count_characters(line, length);
        width = characters > width ? characters : width;
        buffer_printf(out, "%.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
    for (; width > 0; width--) {
        buffer_puts(out, "─");
    }
    buffer_printf(out, " [%s]\n%s\n", rule->name, conclusion);
}

void print_rules(Buffer *out, const Language *language) {
    if (language->notations != NULL) {
        for (const Notation *notation = language->notations; notation->kind != NODE_ERROR;
             notation++) {
            print_rule(out, rule_of(notation->kind), *notation);
        }
        return;
    }
    for (int kind = 0; kind < NODE_KIND_COUNT; kind++) {
        if (kind != NODE_ERROR && kind != NODE_OPERATION) { /* no form of L5 is either */
            print_rule(out, rule_of(kind), (Notation){0});
        }
    }
    const Rule *const others[] = {&rule_subsumption, &rule_test,      &rule_narrowing, &rule_and,
                                  &rule_or,          &rule_predicate, &rule_join};
    for (size_t i = 0; i < COUNT_OF(others) - !language->joins_branches; i++) {
        print_rule(out, others[i], (Notation){0});
    }
}
