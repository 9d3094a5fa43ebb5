/* Options are spelt as GCC spells them, with one dash or two, which getopt cannot read. */
#include "cli/options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "syntax/encoding.h"

static const struct {
    const char *option;
    Action action;
    DerivationFormat format;
} actions[] = {
    {"--exe", ACTION_EXE, 0},
    {"--run", ACTION_RUN, 0},
    {"--interpret", ACTION_INTERPRET, 0},
    {"--repl", ACTION_REPL, 0},
    {"-fsyntax-only", ACTION_CHECK, 0},
    {"--type", ACTION_TYPE, 0},
    {"--types", ACTION_TYPES, 0},
    {"--annotate", ACTION_ANNOTATE, 0},
    {"--derive", ACTION_DERIVE, DERIVATION_TEXT},
    {"--derive=text", ACTION_DERIVE, DERIVATION_TEXT},
    {"--derive=latex", ACTION_DERIVE, DERIVATION_LATEX},
    {"--derive=html", ACTION_DERIVE, DERIVATION_HTML},
    {"--dump=ast", ACTION_DUMP_AST, 0},
    {"--dump=ir", ACTION_DUMP_IR, 0},
    {"--rules", ACTION_RULES, 0},
    {"--help", ACTION_HELP, 0},
    {"--version", ACTION_VERSION, 0},
};

/* What to say when one of these has a value that it does not take. */
static const char *const choices[][2] = {
    {"--derive=", "text, latex or html"},
    {"--definition", "a name, as in --definition=main"},
    {"--dump", "ast or ir, as in --dump=ir"},
    {"-fdiagnostics-color=", "always, never or auto"},
    {"-fdiagnostics-column-unit=", "display or byte"},
    {"-fdiagnostics-format=", "text or sarif-stderr"},
    {"-fmax-errors=", "a whole number"},
    {"-finput-charset=", "an encoding that 'iconv -l' lists"},
};

static const char *value_after(const char *option, const char *prefix) {
    return strncmp(option, prefix, strlen(prefix)) == 0 ? option + strlen(prefix) : NULL;
}

static bool is_color_terminal(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && (refusal == NULL || *refusal == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0;
}

static bool parse_switch(Options *options, const char *option) {
    const struct {
        const char *option;
        bool *flag;
        bool value;
    } switches[] = {
        {"-g", &options->compile.line_directives, true},
        {"-g0", &options->compile.line_directives, false},
        {"-g1", &options->compile.line_directives, true},
        {"-g2", &options->compile.line_directives, true},
        {"-g3", &options->compile.line_directives, true},
        {"-ggdb", &options->compile.line_directives, true},
        {"-Wfatal-errors", &options->stops_at_first_error, true},
        {"-Wno-fatal-errors", &options->stops_at_first_error, false},
        {"-MD", &options->wants_dependencies, true},
        {"-MMD", &options->wants_dependencies, true},
        {"-MP", &options->wants_phony_targets, true},
        {"-fdiagnostics-color", &options->render.in_color, true},
        {"-fdiagnostics-color=always", &options->render.in_color, true},
        {"-fdiagnostics-color=auto", &options->render.in_color, is_color_terminal()},
        {"-fdiagnostics-color=never", &options->render.in_color, false},
        {"-fno-diagnostics-color", &options->render.in_color, false},
        {"-fdiagnostics-show-caret", &options->render.hides_source, false},
        {"-fno-diagnostics-show-caret", &options->render.hides_source, true},
        {"-fdiagnostics-column-unit=display", &options->render.counts_bytes, false},
        {"-fdiagnostics-column-unit=byte", &options->render.counts_bytes, true},
        {"-fdiagnostics-parseable-fixits", &options->render.has_parseable_fixits, true},
        {"-fdiagnostics-format=text", &options->wants_sarif, false},
        {"-fdiagnostics-format=sarif-stderr", &options->wants_sarif, true},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (strcmp(option, switches[i].option) == 0) {
            *switches[i].flag = switches[i].value;
            return true;
        }
    }
    return false;
}

static bool parse_level(Options *options, const char *option) {
    static const struct {
        const char *option;
        bool runs_passes;
        const char *for_c;
    } levels[] = {{"-O0", false, "-O2"}, {"-O", true, "-O2"},  {"-O1", true, "-O2"},
                  {"-O2", true, "-O2"},  {"-O3", true, "-O2"}, {"-Os", true, "-Os"},
                  {"-Og", false, "-Og"}};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (strcmp(option, levels[i].option) == 0) {
            options->compile.optimize = levels[i].runs_passes;
            options->c_level = levels[i].for_c;
            return true;
        }
    }
    return false;
}

static bool parse_setting(Options *options, const char *option) {
    const char *count = value_after(option, "-fmax-errors=");
    const char *charset = value_after(option, "-finput-charset=");
    const char *definition = value_after(option, "--definition=");
    if (definition != NULL && *definition != '\0') {
        options->definition = definition;
        return true;
    }
    if (count != NULL && *count != '\0' && count[strspn(count, "0123456789")] == '\0') {
        options->most_errors = strtoul(count, NULL, 10);
        return true;
    }
    if (charset != NULL && *charset != '\0' && is_known_charset(charset)) {
        options->charset = strcasecmp(charset, "UTF-8") == 0 ? NULL : charset;
        return true;
    }
    return parse_level(options, option) || parse_switch(options, option) ||
           warning_option(&options->warnings, option);
}

static Status refuse(const char *option) {
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (value_after(option, choices[i][0]) != NULL) {
            return report_failure("in '%s', the value must be %s", option, choices[i][1]);
        }
    }
    return report_failure("unrecognized option '%s'; try 'l5c --help'", option);
}

static Status parse_action(Options *options, const char *option) {
    for (size_t i = 0; i < COUNT_OF(actions); i++) {
        if (strcmp(option, actions[i].option) != 0) {
            continue;
        }
        if (options->action != ACTION_COMPILE && options->action != actions[i].action &&
            actions[i].action < ACTION_HELP) {
            return report_failure("'%s' conflicts with an earlier option that says what to do",
                                  option);
        }
        options->action = actions[i].action;
        options->format = actions[i].format;
        return STATUS_OK;
    }
    return refuse(option);
}

static void add_input(Options *options, const char *path, const char *text) {
    options->inputs[options->input_count++] = (InputName){path, text, options->language};
}

static Status parse_valued(Options *options, char letter, const char *value) {
    if (value == NULL || (*value == '\0' && letter != 'e')) {
        return report_failure("'-%c' needs an argument", letter);
    }
    if (letter == 'o') {
        options->output = value;
    } else if (letter == 'e') {
        add_input(options, NULL, value);
    } else {
        options->language = language_named(value);
        if (options->language == NULL) {
            return report_failure("unknown language '%s'; -x takes l5, l52, scheme, simpl or tfae",
                                  value);
        }
    }
    return STATUS_OK;
}

static bool mentions_building(char **arguments) {
    while (*arguments != NULL && strcmp(*arguments, "--exe") != 0 &&
           strcmp(*arguments, "--run") != 0) {
        arguments++;
    }
    return *arguments != NULL;
}

static bool is_c_file(const char *argument) {
    const char *suffix = strrchr(argument, '.');
    return argument[0] != '-' && suffix != NULL &&
           (strcmp(suffix, ".c") == 0 || strcmp(suffix, ".o") == 0);
}

/* The value of -l, -L or -I is joined to it, or is the next argument. */
static Status parse_for_c(Options *options, char ***arguments) {
    char *option = options->c_words[options->c_word_count++] = **arguments;
    if (option[2] == '\0') {
        if ((*arguments)[1] == NULL) {
            return report_failure("'%s' needs an argument", option);
        }
        options->c_words[options->c_word_count++] = *++*arguments;
    }
    return STATUS_OK;
}

/* The option by which the program is to be run, or NULL. */
static const char *runner(const Options *options) {
    return options->action == ACTION_RUN         ? "--run"
           : options->action == ACTION_INTERPRET ? "--interpret"
                                                 : NULL;
}

static Status check_combination(const Options *options) {
    if (options->action >= ACTION_RULES) {
        return STATUS_OK;
    }
    if (options->c_word_count > 0 && options->action != ACTION_EXE &&
        options->action != ACTION_RUN) {
        return report_failure("'%s' goes with '--exe' or '--run'", options->c_words[0]);
    }
    if (options->action == ACTION_REPL) {
        bool is_plain = options->input_count <= 1 && options->output == NULL &&
                        !options->wants_dependencies && !options->wants_sarif;
        return is_plain ? STATUS_OK
                        : report_failure("'--repl' takes at most one input, and writes no file "
                                         "and no SARIF");
    }
    if (options->input_count == 0) {
        return report_failure("no input files; try 'l5c --help'");
    }
    if (options->input_count > 1 && (options->output != NULL || runner(options) != NULL)) {
        return report_failure("'%s' takes just one input",
                              options->output != NULL ? "-o" : runner(options));
    }
    if (options->input_count > 1 && options->dependency_file != NULL) {
        return report_failure("'-MF' takes just one input");
    }
    if (!options->wants_dependencies &&
        (options->dependency_file != NULL || options->wants_phony_targets)) {
        return report_failure("'-MF' and '-MP' go with '-MD'");
    }
    if (options->definition != NULL && options->action != ACTION_DERIVE) {
        return report_failure("'--definition' goes with '--derive'");
    }
    if (options->output != NULL && runner(options) != NULL) {
        return report_failure("'%s' writes no file, so it takes no '-o'", runner(options));
    }
#ifndef HAVE_JANSSON
    if (options->wants_sarif) {
        return report_failure("SARIF needs Jansson, and this l5c was built without it");
    }
#endif
    return STATUS_OK;
}

/* When it is run, all that follows the file is the program's. After -e, so is all but options. */
static bool is_for_program(const Options *options, const char *argument) {
    return runner(options) != NULL && options->input_count > 0 &&
           (options->inputs[0].path != NULL || argument[0] != '-');
}

Status parse_options(Options *options, char **arguments) {
    parse_level(options, "-O2");
    options->render.colors = getenv("GCC_COLORS");
    options->render.in_color = is_color_terminal();
    bool takes_c_files = mentions_building(arguments);
    bool takes_options = true;
    Status status = STATUS_OK;
    for (; *arguments != NULL && status == STATUS_OK && options->action < ACTION_HELP;
         arguments++) {
        const char *argument = *arguments;
        bool is_running = runner(options) != NULL && options->input_count > 0;
        if (is_for_program(options, argument) || (is_running && !takes_options)) {
            break;
        }
        if (takes_c_files && is_c_file(argument)) {
            options->c_words[options->c_word_count++] = *arguments;
        } else if (!takes_options || argument[0] != '-' || argument[1] == '\0') {
            add_input(options, argument, NULL);
        } else if (strcmp(argument, "--") == 0) {
            takes_options = false;
        } else if (strchr("oex", argument[1]) != NULL &&
                   (argument[1] != 'e' || argument[2] == '\0')) {
            const char *value = argument[2] != '\0' ? argument + 2 : arguments[1];
            arguments += argument[2] == '\0' && value != NULL;
            status = parse_valued(options, argument[1], value);
        } else if (strchr("lLI", argument[1]) != NULL) {
            status = parse_for_c(options, &arguments);
        } else if (value_after(argument, "-MF") != NULL) {
            options->dependency_file = argument[3] != '\0' ? argument + 3 : arguments[1];
            arguments += argument[3] == '\0' && arguments[1] != NULL;
            status = options->dependency_file != NULL ? STATUS_OK
                                                      : report_failure("'-MF' needs an argument");
        } else if (!parse_setting(options, argument)) {
            status = parse_action(options, argument);
        }
    }
    options->program_arguments = arguments;
    return status == STATUS_OK ? check_combination(options) : status;
}
