/* The limits that the manual states. Input past one is refused with a located error. */
#ifndef L5C_BASE_LIMITS_H
#define L5C_BASE_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 64 << 20,
    LIMIT_NESTING = 40000,
    /* Flat items that an expansion nests, in one top-level form. */
    LIMIT_CHAINED = 10000,
    LIMIT_PATTERN_PARTS = 1000,
    LIMIT_MATCH_STEPS = 200000000,
    LIMIT_FLEXIBLE_PARAMETERS = 64,
    LIMIT_MODULES = 1000,
    LIMIT_REQUIRE_DEPTH = 200,
    /* A part is a name or a pair of brackets in the type as it is printed. */
    LIMIT_TYPE_PARTS = 1000000,
    /* For all the types of a program. Each byte of source adds to these allowances. */
    LIMIT_PARTS_MADE = 8000000,
    LIMIT_PARTS_VISITED = 80000000,
    LIMIT_UNION_MEMBERS = 1000,
    LIMIT_ALIAS_DEPTH = 1000,
    LIMIT_DERIVATION_DEPTH = 200,
};

#endif
