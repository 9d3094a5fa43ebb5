/* From a program to an image. Of the passes it needs only lambda lifting: the others would cost
 * more at the start than most runs win back, and inlining would lose the list of callers. */
#include "interpreter/translator.h"
#include "ir/census.h"
#include "ir/lower/lower.h"
#include "ir/passes/passes.h"

Image *new_image(Arena *arena, CompileOptions options) {
    Image *image = ARENA_NEW(arena, Image);
    image->arena = image->library_names.arena = arena;
    image->options = options;
    return image;
}

static void list_variants(Translator *translator, NodeList forms) {
    for (uint32_t i = 0; i < forms.count; i++) {
        const DataType *type =
            forms.items[i]->kind == NODE_DEFINE_TYPE ? forms.items[i]->data_type : NULL;
        for (uint32_t k = 0; type != NULL && k < type->variants.count; k++) {
            const Variant *variant = type->variants.items[k];
            translator->image->variants.items[variant->id] = (VariantRow){
                kept_text(translator, variant->word.name->text), variant->fields.count};
        }
    }
}

static void describe_program(Translator *translator) {
    Image *image = translator->image;
    const Program *program = translator->module->program;
    image->language = program->language;
    image->path = kept_text(translator, program->source->path);
    while (image->variants.count < program->variant_count) {
        VECTOR_PUSH(image->arena, &image->variants, (VariantRow){0});
    }
    for (uint32_t i = 0; i < program->modules.count; i++) {
        if (!program->modules.items[i]->has_run) {
            list_variants(translator, program->modules.items[i]->body->scope.forms);
        }
    }
    FunctionList functions = translator->module->functions;
    translator->routines = ARENA_ARRAY(image->arena, Routine, functions.count);
    for (uint32_t i = 0; i < functions.count; i++) {
        translator->routines[i] =
            (Routine){.capture_count = functions.items[i]->capture_count,
                      .position = i,
                      .name = kept_text(translator, functions.items[i]->name),
                      .site = site_text(translator, functions.items[i]->offset)};
    }
    image->main = routine_of(translator, translator->module->main);
}

/* A value has one form here, so what a check gives back needs no slot of its own. */
static void merge_copies(Module *module, const Function *function) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        Instruction *at = walk.at;
        for (uint32_t i = 0; i < at->operands.count; i++) {
            at->operands.items[i] = ir_resolve(ir_operand(at, i));
        }
        if (at->result != NULL &&
            (at->op == OP_CHECK || at->op == OP_CHECK_READY || at->op == OP_NARROW)) {
            ir_replace(at->result, ir_operand(at, 0));
            at->result = NULL;
        }
    }
}

static void translate_function(Translator *translator, const Function *function) {
    translator->function = function;
    translator->code.count = 0;
    merge_copies(translator->module, function);
    find_live_variables(translator->module, function, translator->scratch);
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        set_slot(translator, function->parameters.items[i], parameter_slot(function, i));
    }
    translate_list(translator, function->body);
    routine_of(translator, function)->code = arena_copy(
        translator->image->arena, translator->code.items, translator->code.count * sizeof(Code));
}

Translator new_translator(Image *image, const Program *program, Diagnostics *diagnostics) {
    Module *module = lower_program(diagnostics->arena, program);
    take_census(module);
    lift_free_variables(module);
    find_effects(module);
    return (Translator){.image = image,
                        .module = module,
                        .diagnostics = diagnostics,
                        .homes = table_new(module),
                        .jumps = table_new(module),
                        .closures = table_new(module),
                        .scratch = arena_child(module->arena)};
}

bool translate_module(Translator *translator) {
    enum {
        MOST_SCRATCH = 1 << 20
    };
    FunctionList functions = translator->module->functions;
    describe_program(translator);
    for (uint32_t i = 0; i < functions.count; i++) {
        translate_function(translator, functions.items[i]);
        if (translator->scratch->size > MOST_SCRATCH) {
            arena_free(translator->scratch);
        }
    }
    return translator->diagnostics->error_count == 0;
}

bool translate_program(Image *image, const Program *program, Diagnostics *diagnostics) {
    Translator translator = new_translator(image, program, diagnostics);
    return translate_module(&translator);
}
