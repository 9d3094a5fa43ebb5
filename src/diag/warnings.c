#include "diag/warnings.h"

#include <string.h>

typedef enum Group {
    GROUP_DEFAULT,
    GROUP_ALL,
    GROUP_EXTRA,
    GROUP_NONE,
} Group;

static const struct {
    const char *name;
    Group group;
} warnings[WARNING_COUNT] = {
    [WARNING_UNKNOWN_ESCAPE] = {"unknown-escape", GROUP_DEFAULT},
    [WARNING_INEXACT] = {"inexact", GROUP_DEFAULT},
    [WARNING_CERTAIN_FAILURE] = {"certain-failure", GROUP_DEFAULT},
    [WARNING_UNREACHABLE_CLAUSE] = {"unreachable-clause", GROUP_DEFAULT},
    [WARNING_UNUSED_VARIABLE] = {"unused-variable", GROUP_ALL},
    [WARNING_UNUSED_PARAMETER] = {"unused-parameter", GROUP_EXTRA},
    [WARNING_SHADOW] = {"shadow", GROUP_ALL},
    [WARNING_UNUSED_VALUE] = {"unused-value", GROUP_ALL},
    [WARNING_TAUTOLOGICAL_COMPARE] = {"tautological-compare", GROUP_ALL},
    [WARNING_HIDDEN_BUILTIN] = {"hidden-builtin", GROUP_ALL},
    [WARNING_MISSING_ANNOTATIONS] = {"missing-annotations", GROUP_NONE},
    [WARNING_PEDANTIC] = {"pedantic", GROUP_NONE},
};

const char *warning_name(Warning warning) {
    return warnings[warning].name;
}

static bool skip_prefix(const char **text, const char *prefix) {
    bool matches = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += matches ? strlen(prefix) : 0;
    return matches;
}

static bool named_option(WarningOptions *options, const char *name, bool is_wanted) {
    bool is_about_errors = skip_prefix(&name, "error=");
    for (int warning = WARNING_NONE + 1; warning < WARNING_COUNT; warning++) {
        if (strcmp(name, warnings[warning].name) == 0) {
            Choice choice = is_wanted ? CHOICE_YES : CHOICE_NO;
            if (is_about_errors) {
                options->is_error[warning] = choice;
            }
            if (is_wanted || !is_about_errors) {
                options->is_on[warning] = choice;
            }
            return true;
        }
    }
    return false;
}

bool warning_option(WarningOptions *options, const char *option) {
    if (strcmp(option, "-w") == 0) {
        options->silenced = true;
        return true;
    }
    if (strcmp(option, "-pedantic") == 0) {
        return named_option(options, "pedantic", true);
    }
    if (strcmp(option, "-pedantic-errors") == 0) {
        return named_option(options, "error=pedantic", true);
    }
    if (!skip_prefix(&option, "-W")) {
        return false;
    }
    bool is_wanted = !skip_prefix(&option, "no-");
    bool *flag = strcmp(option, "all") == 0     ? &options->all
                 : strcmp(option, "extra") == 0 ? &options->extra
                 : strcmp(option, "error") == 0 ? &options->are_errors
                                                : NULL;
    if (flag == NULL) {
        return named_option(options, option, is_wanted);
    }
    *flag = is_wanted;
    return true;
}

static bool decide(Choice choice, bool otherwise) {
    return choice == CHOICE_UNMADE ? otherwise : choice == CHOICE_YES;
}

WarningLevels warning_levels(const WarningOptions *options) {
    const bool groups[] = {[GROUP_DEFAULT] = true,
                           [GROUP_ALL] = options->all,
                           [GROUP_EXTRA] = options->extra,
                           [GROUP_NONE] = false};
    WarningLevels levels = {{SEVERITY_IGNORED}};
    for (int warning = WARNING_NONE + 1; warning < WARNING_COUNT; warning++) {
        bool is_silenced = options->silenced && options->is_error[warning] != CHOICE_YES;
        if (!is_silenced && decide(options->is_on[warning], groups[warnings[warning].group])) {
            levels.of[warning] = decide(options->is_error[warning], options->are_errors)
                                     ? SEVERITY_ERROR
                                     : SEVERITY_WARNING;
        }
    }
    return levels;
}
