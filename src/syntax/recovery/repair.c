/* Each way to mend a region with one edit is tried, and charged for what is odd about the result:
 * lines whose indentation belies their nesting, calls of an unusual length, and syntax errors. */
#include "syntax/recovery/repair.h"

#include <string.h>

#include "base/limits.h"

enum {
    COST_OF_SYNTAX_ERROR = 12,
    COST_OF_OUTDENT = 10,
    COST_OF_WRONG_KIND = 6,
    COST_OF_RAGGED_LINE = 4,
    COST_OF_ODD_LENGTH = 3,
    COST_OF_ODD_INDENT = 2,
    COST_OF_UNLIKELY_EDIT = 1,
    COST_OF_IMBALANCE = INT32_MAX / 2,
    /* These keep the search linear in the size of the file. */
    MOST_CANDIDATES = 400,
    MOST_TOKENS_TRIED = 4000000,
    BODY_INDENT = 4,
};

#define LENGTHS_DISAGREE UINT32_MAX

bool is_stray(Parser *parser, TokenIndex index) {
    return kind_at(parser, index) == TOKEN_CLOSE && token_partner(parser, index) == NO_TOKEN;
}

static void find_places(Repairer *repairer) {
    Parser *parser = repairer->parser;
    Source *source = parser->program->source;
    Place place = {0};
    for (TokenIndex i = 0; i < parser->tokens.count; i++) {
        Span span = token_at(parser, i)->span;
        Position position = source_position(source, span.start);
        place.column = position.column;
        place.starts_line =
            i == 0 || token_at(parser, i - 1)->span.end <= source_line(source, position.line).start;
        place.indent = place.starts_line ? place.column : place.indent;
        place.head = token_word(parser, i).name->id;
        repairer->places[i] = place;
    }
}

/* The parts of a closed form that starts with a name, or else 0. */
static uint32_t length_of_call(Parser *parser, TokenIndex open) {
    bool is_call = kind_at(parser, open) == TOKEN_OPEN && token_partner(parser, open) != NO_TOKEN &&
                   kind_at(parser, open + 1) > UINT8_MAX &&
                   !token_at(parser, open + 1)->is_keyword &&
                   kind_at(parser, open + 2) != TOKEN_COLON;
    uint32_t length = 0;
    for (TokenIndex at = open + 1; is_call && at < token_partner(parser, open); length++) {
        at = token_after_form(parser, at);
    }
    return length;
}

/* The heading of (define (f x y) ...) has the length of its calls, and outweighs them. */
static void learn_lengths(Repairer *repairer) {
    static const char *const binary[] = {"+",  "-",  "*",   "/",  "<",    ">",  "=",
                                         "<=", ">=", "and", "or", "cons", "eq?"};
    Parser *parser = repairer->parser;
    NameTable *names = parser->program->names;
    uint32_t *usual = ARENA_ARRAY(parser->scratch, uint32_t, names->count + COUNT_OF(binary));
    bool *is_defined = ARENA_ARRAY(parser->scratch, bool, names->count);
    for (TokenIndex i = 0; i < parser->tokens.count; i++) {
        uint32_t length = length_of_call(parser, i);
        uint32_t head = length > 0 ? repairer->places[i + 1].head : 0;
        if (length > 0 && !is_defined[head]) {
            is_defined[head] = i > 0 && strcmp(token_text(parser, i - 1), "define") == 0;
            bool agrees = is_defined[head] || usual[head] == 0 || usual[head] == length;
            usual[head] = agrees ? length : LENGTHS_DISAGREE;
        }
    }
    for (size_t i = 0; i < COUNT_OF(binary); i++) {
        usual[name_of(names, binary[i])->id] = 3;
    }
    repairer->usual_lengths = usual;
}

Repairer new_repairer(Parser *parser) {
    Repairer repairer = {.parser = parser,
                         .trial = arena_child(parser->scratch),
                         .places = ARENA_ARRAY(parser->scratch, Place, parser->tokens.count)};
    find_places(&repairer);
    learn_lengths(&repairer);
    return repairer;
}

bool starts_region(const Repairer *repairer, TokenIndex index) {
    const Place *place = &repairer->places[index];
    return repairer->parser->program->language->wrapper != NULL && place->starts_line &&
           place->column <= repairer->places[0].column &&
           kind_at(repairer->parser, index) != TOKEN_CLOSE;
}

static bool drops(Parser *parser, Repair repair, TokenIndex index) {
    return repair.kind == REPAIR_DROP
               ? index == repair.at
               : repair.kind == REPAIR_DROP_STRAYS && is_stray(parser, index);
}

void apply_repair(Parser *parser, Arena *arena, Region region, Repair repair, TokenList *mended) {
    for (TokenIndex i = region.start; i < region.end; i++) {
        Token token = *token_at(parser, i);
        if (repair.kind == REPAIR_OPEN && i == repair.at) {
            VECTOR_PUSH(arena, mended,
                        ((Token){span_at(token.span.start), TOKEN_OPEN, false, false}));
        }
        if (!drops(parser, repair, i)) {
            VECTOR_PUSH(arena, mended, token);
        }
        for (uint32_t n = 0; repair.kind == REPAIR_CLOSE && i + 1 == repair.at && n < repair.count;
             n++) {
            VECTOR_PUSH(arena, mended,
                        ((Token){span_at(token.span.end), TOKEN_CLOSE, false, false}));
        }
    }
}

typedef struct OpenForm {
    Place place;
    char closer;
    bool starts_with_form;
    bool is_let;
    uint32_t length;
    uint32_t usual_length;
    uint32_t aligned_column; /* of its latest part that starts a line, or else of its second part */
    bool has_aligned_line;
} OpenForm;

typedef struct Judge {
    Repairer *repairer;
    VECTOR(OpenForm) open;
    int64_t cost;
    TokenIndex first_oddity;
} Judge;

static int cost_of_line(const OpenForm *form, Place place) {
    if (place.column <= form->place.indent) {
        return COST_OF_OUTDENT;
    }
    if (place.column == form->aligned_column) {
        return 0;
    }
    bool is_body =
        place.column > form->place.column && place.column <= form->place.column + BODY_INDENT;
    if (form->has_aligned_line) {
        return COST_OF_RAGGED_LINE;
    }
    return is_body ? 0 : COST_OF_ODD_INDENT;
}

static void judge_part(Judge *judge, TokenIndex index, Place place, bool is_form) {
    const Repairer *repairer = judge->repairer;
    int cost = 0;
    if (judge->open.count == 0) {
        bool is_indented = place.starts_line && place.column > repairer->places[0].column;
        cost = is_indented ? COST_OF_OUTDENT : is_form ? 0 : COST_OF_ODD_INDENT;
    } else {
        OpenForm *form = &VECTOR_LAST(&judge->open);
        cost = place.starts_line ? cost_of_line(form, place) : 0;
        if (form->length == 0) {
            form->starts_with_form = is_form;
            form->is_let = token_at(repairer->parser, index)->is_keyword &&
                           strncmp(token_text(repairer->parser, index), "let", strlen("let")) == 0;
            form->usual_length = is_form ? 0 : repairer->usual_lengths[place.head];
        }
        if (place.starts_line || form->length == !form->starts_with_form) {
            form->aligned_column = place.column;
            form->has_aligned_line = place.starts_line;
        }
        form->length += kind_at(repairer->parser, index - 1) != TOKEN_QUOTE;
    }
    if (cost >= COST_OF_RAGGED_LINE && judge->first_oddity == NO_TOKEN) {
        judge->first_oddity = index;
    }
    judge->cost += cost;
}

static void judge_opening(Judge *judge, TokenIndex index, char closer) {
    Place place = judge->repairer->places[index];
    judge_part(judge, index, place, true);
    VECTOR_PUSH(judge->repairer->trial, &judge->open,
                ((OpenForm){.place = place, .closer = closer}));
}

/* A `closer` of NUL was inserted, and so is of the right kind. */
static void judge_closing(Judge *judge, char closer) {
    if (judge->open.count == 0) {
        judge->cost = COST_OF_IMBALANCE;
        return;
    }
    OpenForm form = VECTOR_POP(&judge->open);
    bool is_known = form.usual_length != 0 && form.usual_length != LENGTHS_DISAGREE;
    judge->cost +=
        closer != '\0' && form.closer != '\0' && closer != form.closer ? COST_OF_WRONG_KIND : 0;
    judge->cost += is_known && form.length != form.usual_length ? COST_OF_ODD_LENGTH : 0;
    bool is_of_let = judge->open.count > 0 && VECTOR_LAST(&judge->open).is_let;
    bool is_hollow =
        form.length == 0 ? closer == '\0' : form.length == 1 && form.starts_with_form && !is_of_let;
    judge->cost += is_hollow ? COST_OF_ODD_INDENT : 0;
}

static Judge judge_layout(Repairer *repairer, Region region, Repair repair) {
    Parser *parser = repairer->parser;
    Judge judge = {.repairer = repairer, .first_oddity = NO_TOKEN};
    for (TokenIndex i = region.start; i < region.end && judge.cost < COST_OF_IMBALANCE; i++) {
        char letter = parser->program->source->text[token_at(parser, i)->span.start];
        Place place = repairer->places[i];
        if (repair.kind == REPAIR_OPEN && i == repair.at) {
            judge_opening(&judge, i, '\0');
            place.starts_line = false;
        }
        if (drops(parser, repair, i)) {
            continue;
        }
        if (kind_at(parser, i) == TOKEN_CLOSE) {
            judge_closing(&judge, letter);
        } else {
            judge_part(&judge, i, place, kind_at(parser, i) == TOKEN_OPEN);
        }
        if (kind_at(parser, i) == TOKEN_OPEN) {
            VECTOR_PUSH(repairer->trial, &judge.open,
                        ((OpenForm){.place = place, .closer = closer_of(letter)}));
        }
        for (uint32_t n = 0; repair.kind == REPAIR_CLOSE && i + 1 == repair.at && n < repair.count;
             n++) {
            judge_closing(&judge, '\0');
        }
    }
    return judge;
}

static uint32_t count_syntax_errors(Repairer *repairer, Region region, Repair repair) {
    Parser *parser = repairer->parser;
    Program program = *parser->program;
    Diagnostics diagnostics = {.arena = repairer->trial};
    Parser trial = {.arena = repairer->trial,
                    .outline = repairer->trial,
                    .scratch = repairer->trial,
                    .program = &program,
                    .has_new_words = parser->has_new_words,
                    .diagnostics = &diagnostics};
    program.lost_names.count = program.lost_names.capacity = 0;
    program.own_words.capacity = program.own_words.count;
    apply_repair(parser, repairer->trial, region, repair, &trial.tokens);
    if (trial.tokens.count > 0 && trial.tokens.count < LIMIT_NESTING) {
        program.language->parse(&trial);
    }
    return diagnostics.error_count;
}

typedef struct Search {
    Repairer *repairer;
    Region region;
    Repair best;
    int64_t least_cost;
} Search;

static void consider(Search *search, Repair repair, int64_t cost) {
    cost += judge_layout(search->repairer, search->region, repair).cost;
    if (cost < search->least_cost) {
        cost += (int64_t)COST_OF_SYNTAX_ERROR *
                count_syntax_errors(search->repairer, search->region, repair);
    }
    if (cost < search->least_cost) {
        search->best = repair;
        search->least_cost = cost;
    }
    arena_free(search->repairer->trial);
}

static void consider_edits_at(Search *search, TokenIndex at) {
    int kind = kind_at(search->repairer->parser, at);
    int32_t surplus = search->region.surplus;
    if (surplus > 0) {
        consider(search, (Repair){REPAIR_CLOSE, at + 1, (uint32_t)surplus}, 0);
    }
    if (surplus == 1 && kind == TOKEN_OPEN) {
        consider(search, (Repair){REPAIR_DROP, at, 1}, COST_OF_UNLIKELY_EDIT);
    } else if (surplus == -1 && kind == TOKEN_CLOSE) {
        consider(search, (Repair){REPAIR_DROP, at, 1}, 0);
    } else if (surplus == -1) {
        consider(search, (Repair){REPAIR_OPEN, at, 1}, COST_OF_UNLIKELY_EDIT);
    }
}

/* Goes backwards, so that of equally good edits the last in a run of brackets is chosen. */
Repair likeliest_repair(Repairer *repairer, Region region) {
    Repair plain = region.surplus > 0 ? (Repair){REPAIR_CLOSE, region.end, (uint32_t)region.surplus}
                                      : (Repair){REPAIR_DROP_STRAYS, 0, 0};
    uint32_t size = region.end - region.start;
    uint32_t count =
        size > MOST_TOKENS_TRIED / MOST_CANDIDATES ? MOST_TOKENS_TRIED / size + 1 : MOST_CANDIDATES;
    TokenIndex oddity = judge_layout(repairer, region, plain).first_oddity;
    TokenIndex end = size <= count || oddity == NO_TOKEN ? region.end : oddity + 1;
    Search search = {repairer, region, plain, COST_OF_IMBALANCE};
    for (TokenIndex at = end; at > region.start && end - at < count; at--) {
        consider_edits_at(&search, at - 1);
    }
    return search.best;
}
