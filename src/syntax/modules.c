/* A depth-first search of the requires. A file that is met again while it is open makes a cycle. */
#include "syntax/modules.h"

#include <string.h>

#include "base/limits.h"
#include "syntax/language.h"
#include "syntax/new_words.h"

typedef struct File {
    Program *module;
    bool is_open;
} File;

typedef struct Loader {
    Arena *arena;
    Program *main;
    Diagnostics *diagnostics;
    NameTable identities;
    VECTOR(File) files; /* by the id of its identity */
    ProgramList open;
    NameList entry_words; /* the new words that the entries of a REPL have made plain names */
} Loader;

/* Racket's libraries of which l5c has what students use. Only rackunit adds names. */
static const char *const libraries[] = {
    "rackunit",      "rackunit/text-ui", "racket",        "racket/base",
    "racket/bool",   "racket/function",  "racket/list",   "racket/match",
    "racket/math",   "racket/string",    "racket/vector", "racket/file",
    "racket/format", "racket/promise",   "racket/pretty", "racket/trace"};

bool spec_starts_with(const Datum *spec, const char *word) {
    const Datum *head =
        spec->kind == DATUM_LIST && spec->list.items.count > 0 ? spec->list.items.items[0] : NULL;
    return head != NULL && head->kind == DATUM_SYMBOL && strcmp(head->symbol->text, word) == 0;
}

static const char *path_beside(Arena *arena, const char *neighbour, const char *name) {
    const char *slash = strrchr(neighbour, '/');
    while (strncmp(name, "./", 2) == 0) {
        name += 2;
    }
    int kept = slash == NULL || name[0] == '/' ? 0 : (int)(slash + 1 - neighbour);
    return arena_printf(arena, "%.*s%s", kept, neighbour, name);
}

static File *file_at(Loader *loader, const char *path) {
    uint32_t id = name_of(&loader->identities, file_identity(loader->arena, path))->id;
    if (id == loader->files.count) {
        VECTOR_PUSH(loader->arena, &loader->files, (File){0});
    }
    return &loader->files.items[id];
}

static void report_cycle(Loader *loader, Span span, const Program *first) {
    Buffer chain = {.arena = loader->arena};
    for (uint32_t i = 0; i < loader->open.count; i++) {
        if (chain.length > 0 || loader->open.items[i] == first) {
            buffer_printf(&chain, "%s%s ", loader->open.items[i]->source->path,
                          chain.length > 0 ? ", which requires" : " requires");
        }
    }
    diag_error(loader->diagnostics, span, "this 'require' makes a cycle: %s%s", buffer_text(&chain),
               first->source->path);
}

/* Returns NULL, or why the file is not to be had. */
static const char *read_module(Loader *loader, const char *path, Buffer *bytes) {
    Arena *arena = loader->arena;
    const Entry *entry = loader->main->input->entry;
    if (loader->main->modules.count + loader->open.count >=
        LIMIT_MODULES + (entry != NULL ? entry->earlier_count : 0)) {
        return arena_printf(arena, "the program has more modules than the limit of %d",
                            LIMIT_MODULES);
    }
    if (loader->open.count > LIMIT_REQUIRE_DEPTH) {
        return arena_printf(arena, "requires are nested deeper than the limit of %d",
                            LIMIT_REQUIRE_DEPTH);
    }
    const FileReader *reader = VECTOR_LAST(&loader->open)->input->reader;
    const char *failure = reader->read(reader->context, path, (size_t)LIMIT_FILE_BYTES + 1, bytes);
    if (failure == NULL &&
        bytes->length + source_total_length(loader->main->source) > LIMIT_FILE_BYTES) {
        return arena_printf(arena, "the files together are larger than the limit of %d MiB",
                            LIMIT_FILE_BYTES >> 20);
    }
    return failure;
}

/* A file named .l5 is typed. Any other is as its header says, or else like the file that names it.
 */
static void choose_dialect(Input *input, const Program *requirer) {
    bool is_untyped = requirer->language->is_untyped;
    bool was_ignoring = input->headers == HEADERS_IGNORED &&
                        headers_of_path(requirer->source->path) == HEADERS_CHOOSE;
    input->headers = was_ignoring ? HEADERS_IGNORED : headers_of_path(input->path);
    input->language = !is_untyped                         ? requirer->language
                      : input->headers == HEADERS_REFUSED ? &language_l5
                                                          : &language_scheme;
}

static void load_imports(Loader *loader, Program *module);

static Program *load_file(Loader *loader, const Program *requirer, const Datum *name) {
    if (loader->main->input->reader == NULL) {
        diag_error(loader->diagnostics, name->span,
                   "this program is being checked alone, and may not require a file");
        return NULL;
    }
    const char *path =
        path_beside(loader->arena, requirer->source->path,
                    arena_copy(loader->arena, name->string.bytes, name->string.length));
    File file = *file_at(loader, path);
    if (file.is_open) {
        report_cycle(loader, name->span, file.module);
        return NULL;
    }
    if (file.module != NULL) {
        return file.module;
    }
    Buffer bytes = {.arena = loader->arena};
    const char *failure = read_module(loader, path, &bytes);
    if (failure != NULL) {
        diag_error(loader->diagnostics, name->span, "cannot require '%s': %s", path, failure);
        return NULL;
    }
    Input input = *requirer->input;
    input.path = path;
    input.entry = NULL;
    choose_dialect(&input, requirer);
    input.bytes = buffer_text(&bytes);
    input.size = bytes.length;
    Program *module = parse_module(loader->arena, &input, loader->main, loader->diagnostics);
    load_imports(loader, module);
    return module;
}

static const char *library_named(Loader *loader, const Datum *name) {
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        if (strcmp(name->symbol->text, libraries[i]) == 0) {
            return libraries[i];
        }
    }
    diag_error(loader->diagnostics, name->span,
               "there is no library '%s'; the name of a file goes in quotation marks",
               name->symbol->text);
    return NULL;
}

static bool are_symbols(DatumList data) {
    bool are_all = true;
    for (uint32_t i = 0; i < data.count; i++) {
        are_all &= data.items[i]->kind == DATUM_SYMBOL;
    }
    return are_all;
}

static Import import_of(Loader *loader, const Program *requirer, const Datum *spec) {
    Import import = {.span = spec->span, .takes_only_listed = spec_starts_with(spec, "only-in")};
    bool has_list = import.takes_only_listed || spec_starts_with(spec, "except-in") ||
                    spec_starts_with(spec, "file");
    if (has_list && spec->list.items.count >= 2) {
        import.listed = (DatumList){spec->list.items.items + 2, spec->list.items.count - 2, 0};
        spec = are_symbols(import.listed) ? spec->list.items.items[1] : spec;
    }
    if (spec->kind == DATUM_STRING) {
        import.module = load_file(loader, requirer, spec);
        if (import.module != NULL && import.module->language->is_untyped &&
            !requirer->language->is_untyped) {
            diag_error(loader->diagnostics, spec->span,
                       "a typed file cannot require %s, which is untyped",
                       import.module->source->path);
            import.module = NULL;
        }
    } else if (spec->kind == DATUM_SYMBOL) {
        import.library = library_named(loader, spec);
    } else {
        diag_error(loader->diagnostics, spec->span,
                   "a 'require' takes \"file\", (only-in \"file\" name ...) or (except-in \"file\" "
                   "name ...)");
    }
    return import;
}

static bool provides_word(const Program *module, const Name *word) {
    bool is_listed = false;
    bool is_defined = false;
    bool provides_all = module->input->entry != NULL;
    for (uint32_t i = 0; i < module->body->scope.forms.count; i++) {
        const Node *form = module->body->scope.forms.items[i];
        for (uint32_t k = 0; form->kind == NODE_PROVIDE && k < form->specs.count; k++) {
            const Datum *spec = form->specs.items[k];
            is_listed |= spec->kind == DATUM_SYMBOL && spec->symbol == word;
            provides_all |= spec->kind == DATUM_LIST;
        }
        for (uint32_t k = 0; form->kind == NODE_DEFINE_TYPE && k < form->data_type->variants.count;
             k++) {
            is_listed |= form->data_type->variants.items[k]->word.name == word;
        }
        is_defined |= form->kind == NODE_DEFINE && form->define.binding->name == word;
    }
    return is_listed || (is_defined && provides_all);
}

/* Takes the words of earlier entries, and leaves its own for later ones. The first `bound` of those
 * may be bound only locally. */
static void share_words(Loader *loader, Program *entry, uint32_t bound) {
    NameList *words = &loader->entry_words;
    uint32_t inherited = words->count;
    for (uint32_t i = 0; i < entry->own_words.count; i++) {
        if (i >= bound || provides_word(entry, entry->own_words.items[i])) {
            VECTOR_PUSH(loader->arena, words, entry->own_words.items[i]);
        }
    }
    for (uint32_t i = 0; i < inherited; i++) {
        if (!is_own_word(entry, words->items[i])) {
            VECTOR_PUSH(loader->arena, &entry->own_words, words->items[i]);
        }
    }
}

/* A new word that a module provides is a plain name in the file that requires it. */
static void inherit_words(Loader *loader, Program *module) {
    uint32_t known = module->own_words.count;
    for (uint32_t i = 0; i < module->imports.count; i++) {
        const Program *other = module->imports.items[i].module;
        for (uint32_t k = 0; other != NULL && k < other->own_words.count; k++) {
            const Name *word = other->own_words.items[k];
            if (!is_own_word(module, word) && provides_word(other, word)) {
                VECTOR_PUSH(loader->arena, &module->own_words, word);
            }
        }
    }
    if (module->input->entry != NULL) {
        share_words(loader, module, known);
    }
    if (module->own_words.count > known && !module->has_lost_import) {
        parse_again(loader->arena, module, loader->diagnostics);
    }
}

static void load_imports(Loader *loader, Program *module) {
    NodeList forms = module->body->scope.forms;
    VECTOR_PUSH(loader->arena, &loader->open, module);
    for (uint32_t i = 0; module->has_requires && i < forms.count; i++) {
        const Node *form = forms.items[i];
        for (uint32_t k = 0; form->kind == NODE_REQUIRE && k < form->specs.count; k++) {
            if (loader->main->input->reader != NULL) {
                *file_at(loader, module->source->path) = (File){module, true};
            }
            Import import = import_of(loader, module, form->specs.items[k]);
            module->has_lost_import |= import.module == NULL && import.library == NULL;
            VECTOR_PUSH(loader->arena, &module->imports, import);
        }
    }
    if (--loader->open.count > 0) {
        *file_at(loader, module->source->path) = (File){module, false};
    }
    inherit_words(loader, module);
    VECTOR_PUSH(loader->arena, &loader->main->modules, module);
}

static void load_outermost(Loader *loader, Program *module) {
    if (module->input->entry != NULL && module->input->entry->is_file) {
        loader->identities = (NameTable){.arena = loader->arena};
        loader->files.count = 0;
    }
    load_imports(loader, module);
    if (module->input->entry != NULL && module->has_requires) {
        *file_at(loader, module->source->path) = (File){0};
    }
}

void load_modules(Arena *arena, Program *program, Diagnostics *diagnostics) {
    Loader loader = {
        .arena = arena, .main = program, .diagnostics = diagnostics, .identities.arena = arena};
    const Entry *entry = program->input->entry;
    for (uint32_t i = 0; entry != NULL && i < entry->earlier_count; i++) {
        load_outermost(&loader, parse_module(arena, &entry->earlier[i], program, diagnostics));
    }
    load_outermost(&loader, program);
}
