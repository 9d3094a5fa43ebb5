/* Translation of the entries of a REPL.
 *
 * Each is translated as a program of its own, so only the globals tie it to the code that is there
 * already. Every top-level variable is therefore one, as if it were assigned: a later entry may. */
#include "interpreter/session.h"
#include "interpreter/translator.h"

/* Returns how many there are. */
static uint32_t make_globals(NodeList forms) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE) {
            forms.items[i]->define.binding->assigned = true;
            count++;
        }
    }
    return count;
}

/* Which of these there are depends on what the entries use, so they are known by name. */
static L5Value *library_global(Image *image, const Name *name) {
    uint32_t id = name_of(&image->library_names, name->text)->id;
    if (id == image->library_globals.count) {
        L5Value *global = new_global(image);
        VECTOR_PUSH(image->arena, &image->library_globals, global);
    }
    return image->library_globals.items[id];
}

/* Lowering lists the library's first, and then the program's in the order of their definitions. */
static void place_globals(Translator *translator, uint32_t defined) {
    Image *image = translator->image;
    ValueList globals = translator->module->globals;
    while (image->defined.count < defined) {
        L5Value *global = new_global(image);
        VECTOR_PUSH(image->arena, &image->defined, global);
    }
    uint32_t first = globals.count - defined;
    for (uint32_t i = 0; i < globals.count; i++) {
        table_set_pointer(translator->homes, globals.items[i]->id,
                          i < first ? library_global(image, globals.items[i]->name)
                                    : image->defined.items[i - first]);
    }
    image->defined_count = defined;
}

bool translate_entry(Image *image, Program *program, Diagnostics *diagnostics) {
    uint32_t defined = 0;
    for (uint32_t i = 0; i < program->modules.count; i++) {
        program->modules.items[i]->has_run = i < image->files_run;
        defined += make_globals(program->modules.items[i]->body->scope.forms);
    }
    image->result = image->result != NULL ? image->result : new_global(image);
    Translator translator = new_translator(image, program, diagnostics);
    place_globals(&translator, defined);
    return translate_module(&translator);
}

void keep_entry(Image *image, const Program *program) {
    image->files_run = program->modules.count;
}

void find_lost_definitions(const Image *image, const Program *program, bool *is_lost) {
    NodeList forms = program->body->scope.forms;
    for (uint32_t i = forms.count, place = image->defined_count; i-- > 0;) {
        is_lost[i] =
            forms.items[i]->kind == NODE_DEFINE && *image->defined.items[--place] == L5_UNSET;
    }
}
