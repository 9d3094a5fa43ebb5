#include "syntax/language.h"

#include <string.h>
#include <strings.h>

#include "grammar/l5_parser.h"
#include "grammar/simpl_parser.h"
#include "grammar/tfae_parser.h"
#include "syntax/new_words.h"

static int parse_l5(Parser *parser) {
    settle_new_words(parser);
    return lfive_parse(parser);
}

#define DIALECT_OF_L5                                                                              \
    .extension = ".l5", .scan = lfive_scan, .parse = parse_l5, .wrapper = "L5",                    \
    .has_library = true, .number_type = "number", .boolean_type = "boolean", .true_text = "#t",    \
    .false_text = "#f", .procedure_noun = "procedure", .procedure_text = "#<procedure>"

const Language language_l5 = {DIALECT_OF_L5, .name = "l5"};
const Language language_l52 = {DIALECT_OF_L5, .name = "l52", .joins_branches = true};
const Language language_scheme = {DIALECT_OF_L5, .name = "scheme", .is_untyped = true};
const Language language_racket = {DIALECT_OF_L5, .name = "racket", .is_untyped = true,
                                  .is_racket = true};

static const Notation simpl_rules[] = {
    {NODE_NUMBER, NULL, "Γ ⊢ i : int"},
    {NODE_BOOLEAN, NULL, "Γ ⊢ b : bool"},
    {NODE_VARIABLE, "x : t in Γ", "Γ ⊢ x : t"},
    {NODE_OPERATION,
     "Γ ⊢ e1 : int\nΓ ⊢ e2 : int\nt is int for + and *, bool for <=", "Γ ⊢ e1 op e2 : t"},
    {NODE_IF, "Γ ⊢ e1 : bool\nΓ ⊢ e2 : t\nΓ ⊢ e3 : t", "Γ ⊢ if e1 then e2 else e3 : t"},
    {NODE_LET, "Γ ⊢ e1 : t1\nΓ, x : t1 ⊢ e2 : t2", "Γ ⊢ let x = e1 in e2 : t2"},
    {NODE_ERROR, NULL, NULL},
};

static const Language language_simpl = {
    .name = "simpl",
    .extension = ".simpl",
    .scan = simpl_scan,
    .parse = simpl_parse,
    .number_type = "int",
    .boolean_type = "bool",
    .true_text = "true",
    .false_text = "false",
    .procedure_noun = "function",
    .procedure_text = "<fun>",
    .notations = simpl_rules,
};

static const Notation tfae_rules[] = {
    {NODE_NUMBER, NULL, NULL},
    {NODE_VARIABLE, "x : t in Γ", "Γ ⊢ x : t"},
    {NODE_OPERATION, NULL, "Γ ⊢ {op e1 e2} : number"},
    {NODE_LAMBDA, "Γ, x : t1 ⊢ e : t2", "Γ ⊢ {fun {x : t1} e} : (t1 -> t2)"},
    {NODE_CALL, "Γ ⊢ e1 : (t1 -> t2)\nΓ ⊢ e2 : t1", "Γ ⊢ {e1 e2} : t2"},
    {NODE_ERROR, NULL, NULL},
};

static const Language language_tfae = {
    .name = "tfae",
    .extension = ".tfae",
    .scan = tfae_scan,
    .parse = tfae_parse,
    .number_type = "number",
    .true_text = "",
    .false_text = "",
    .procedure_noun = "function",
    .procedure_text = "#<function>",
    .notations = tfae_rules,
};

static const Language *const languages[] = {&language_l5, &language_l52, &language_scheme,
                                            &language_simpl, &language_tfae};

const Language *language_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (strcmp(name, languages[i]->name) == 0) {
            return languages[i];
        }
    }
    return NULL;
}

static const char *extension_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot != NULL ? dot : "";
}

Headers headers_of_path(const char *path) {
    return strcmp(extension_of(path), language_l5.extension) == 0 ? HEADERS_REFUSED
                                                                  : HEADERS_CHOOSE;
}

bool is_named_as_scheme(const char *path) {
    static const char *const extensions[] = {".l1", ".l2", ".l3", ".l4", ".rkt", ".scm"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (strcasecmp(extension_of(path), extensions[i]) == 0) {
            return true;
        }
    }
    return false;
}

const Language *language_of_path(const char *path) {
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (strcmp(extension_of(path), languages[i]->extension) == 0) {
            return languages[i];
        }
    }
    return &language_l5;
}
