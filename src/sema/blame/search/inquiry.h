/* What the parts of the search share.
 *
 * A conflict is an error as a rule finds it. A suspect is an expression that could be changed so as
 * to remove it. A trial runs the real rules over a slice of the program with one change made, so
 * nothing here knows how any form is typed. */
#ifndef L5C_SEMA_BLAME_SEARCH_INQUIRY_H
#define L5C_SEMA_BLAME_SEARCH_INQUIRY_H

#include "sema/blame/search/search.h"

typedef VECTOR(uint32_t) IndexList;
typedef VECTOR(Span) SpanList;

/* A top-level form. */
typedef struct Form {
    IndexList users; /* the forms that mention what it defines */
    uint32_t size;   /* in nodes */
    uint32_t mark;
    /* Its type has a variable that could not be made generic, which any use may have solved. */
    bool is_weak;
} Form;

/* What changing a node overwrites. */
typedef struct Original {
    Node *node;
    unsigned char bytes[offsetof(Node, inner) + sizeof(Node *)];
} Original;

typedef struct Inquiry {
    Checker *checker;
    Arena *arena;   /* lasts as long as the search */
    Arena *scratch; /* lasts as long as a trial */
    Node *body;
    Form *forms;
    uint32_t *use_counts;    /* by binding, outside its own definition */
    BindingList fixed_names; /* those that are used, and whose types are not inferred */
    VECTOR(Original) changed;
    uint32_t mark;
    int64_t work_left; /* about one for each node that is checked */
} Inquiry;

static inline bool same_span(Span a, Span b) {
    return a.start == b.start && a.end == b.end;
}

static inline bool has_span(SpanList spans, Span span) {
    uint32_t i = 0;
    while (i < spans.count && !same_span(spans.items[i], span)) {
        i++;
    }
    return i < spans.count;
}

/* Returns their count if there is none. */
static inline uint32_t note_at(NoteList notes, Span span) {
    uint32_t at = 0;
    while (at < notes.count && !same_span(notes.items[at].span, span)) {
        at++;
    }
    return at;
}

/* slices.c */

/* A form that may hold the mistake, and how it bears on the one with the conflict. */
typedef struct Lead {
    uint32_t form;
    uint32_t distance; /* how many names lie between them */
    const struct Lead *from;
} Lead;

typedef VECTOR(Lead *) LeadList;

/* The forms that a change in one of them can affect. The others keep the types that they have. */
typedef struct Slice {
    Node body;
    IndexList forms;
    uint32_t size;
    bool is_partial; /* some were left out, to bound the work */
    BindingList declared;
    BindingList used;
    struct Snapshot *snapshot; /* of what a trial overwrites; the first one takes it */
} Slice;

void survey_forms(Inquiry *inquiry);
/* The nearest come first. */
LeadList find_leads(Inquiry *inquiry, uint32_t form);
Slice *slice_for(Inquiry *inquiry, const Lead *lead);

/* trial.c */

/* What to watch in a trial: an expression that is cut from its context, and a conflict. */
typedef struct Probe {
    const Node *node;
    Type *actual; /* NULL if it was not reached */
    Expected expected;
    Span conflict;
    const Node *origins[2]; /* from which its two sides were inferred, or NULL */
    /* It is between two types, and not over a type variable that the user wrote. */
    bool is_open_to_doubt;
    bool is_pinned;      /* or over one that the value restriction kept from being generic */
    bool is_about_count; /* of the operands of a call, or of the parameters of a procedure */
} Probe;

/* Gives the node an excuse. Only EXCUSE_REPAIRED takes a replacement. */
Original change_node(Node *node, Excuse excuse, Node *replacement);
void change_back(const Original *original);
/* Cuts each, and adds it to `inquiry->changed`. */
void cut_all(Inquiry *inquiry, NodeList nodes);
/* Takes back all but the first `count` of those. */
void keep_changes(Inquiry *inquiry, uint32_t count);

/* Sees the conflicts of a trial in `trial->diagnostics`, and may ask more about its types. */
typedef void TrialReader(void *context, Checker *trial);

/* Checks the slice, and leaves all as it was. `read` is not called if the types grow too large. */
void run_trial(Inquiry *inquiry, Slice *slice, Probe *probe, TrialReader *read, void *context);
/* Checks the slice with its errors in words, and keeps the types. */
Diagnostics check_in_earnest(Inquiry *inquiry, Slice *slice, Probe *probe);
/* Leaves a tree as it was before any check. */
void forget_types(void *unused, Node *node);

/* visible.c */

/* An expression, and the way to it from its top-level form. */
typedef struct Site {
    Node *node;
    const struct Site *parent;
} Site;

typedef struct Surroundings {
    BindingList visible; /* local variables, from the inside out; it may miss some */
    BindingList seen;    /* these hide any global of their name */
    bool is_whole;       /* no other does */
} Surroundings;

Surroundings surroundings_of(Inquiry *inquiry, const Site *site);

/* repairs.c */

typedef struct Hearing Hearing;
typedef struct Suspect Suspect;

typedef enum RepairKind {
    REPAIR_NONE,
    REPAIR_SWAP_OPERANDS,
    REPAIR_SWAP_PARAMETERS,
    REPAIR_INFIX,
    REPAIR_GLUED_CALL,
    REPAIR_MOVE_BRACKET,
    REPAIR_DROP_OPERAND,
    REPAIR_ADD_OPERAND,
    REPAIR_ADD_CALL,
    REPAIR_DROP_CALL,
    REPAIR_ADD_LAMBDA,
    REPAIR_DROP_LAMBDA,
    REPAIR_VARIABLE,
    REPAIR_PROCEDURE,
} RepairKind;

typedef struct Repair {
    RepairKind kind;
    Node *replacement;
    uint32_t first; /* the operands or parameters that it moves */
    uint32_t second;
} Repair;

typedef VECTOR(Repair) RepairList;

static inline bool is_swap(const Repair *repair) {
    return repair->kind == REPAIR_SWAP_OPERANDS || repair->kind == REPAIR_SWAP_PARAMETERS;
}

/* A variable that nothing reads was probably meant to be read. */
static inline bool takes_unused_variable(const Repair *repair) {
    return repair->kind == REPAIR_VARIABLE && !repair->replacement->variable.binding->is_used;
}

/* The small changes to the suspect that are worth a trial. */
RepairList list_repairs(const Hearing *hearing, const Site *site, const Suspect *suspect);
/* For a name that is cut in this trial: a few fixed names whose types would fit there. */
BindingList find_stand_ins(Inquiry *inquiry, Checker *trial, const Probe *probe);

/* clues.c */

typedef enum Clue {
#define CLUE(NAME, POINTS) CLUE_##NAME,
#include "sema/blame/search/clues.def"
#undef CLUE
    CLUE_COUNT
} Clue;

struct Suspect {
    Node *node;
    Span span;                 /* where its error would go */
    const Name *name;          /* if it is a variable */
    Slice *slice;              /* in which it was tried */
    const Binding *definition; /* the innermost around it that the conflict is outside, or NULL */
    uint32_t gain;             /* how many conflicts the change removes */
    bool is_misfit;            /* cutting it removes them: it is sound, but of the wrong type */
    Repair repair;             /* the likeliest that removes them */
    bool is_repair_certain;    /* no other is as likely, and it brings no new conflict */
    bool is_only_circular;     /* a fixed procedure that fails only the occurs check */
    BindingList stand_ins;     /* if it is a callee, some fixed names that would fit there */
    NodeList accomplices;      /* they must be cut too */
    uint8_t clues[CLUE_COUNT];
    int score;
};

typedef VECTOR(Suspect) SuspectList;

/* What is known while the suspects in one form are questioned about one conflict. */
struct Hearing {
    Inquiry *inquiry;
    Span conflict;
    const Lead *lead;
    Slice *slice;
    SpanList conflicts; /* all those of the slice, as it stands */
    SuspectList *suspects;
    Probe first; /* of the slice as it stands */
};

void note_type_clues(Suspect *suspect, Checker *trial, const Probe *probe);
void note_repair_clue(Suspect *suspect, const Repair *repair);
void note_place_clues(Suspect *suspect, const Hearing *hearing, const Site *site);

/* ranking.c: puts the likeliest first */
void rank_suspects(Inquiry *inquiry, SuspectList suspects);

/* suspects.c */
typedef struct Outcome {
    uint32_t gain; /* how many conflicts are gone; 0 unless the one in question is */
    bool is_clean; /* there is no new one */
    Probe probe;
} Outcome;

/* Tries the slice with one more change. A suspect is told of the types. */
Outcome try_change(const Hearing *hearing, Node *node, Excuse excuse, Node *replacement,
                   Suspect *suspect);
bool may_be_suspected(const Node *node);
void enter_suspect(const Hearing *hearing, Suspect *suspect, const Site *site);
SpanList conflicts_in(Inquiry *inquiry, Slice *slice, Probe *probe);
SuspectList find_suspects(Inquiry *inquiry, uint32_t form, Span conflict);

/* accomplices.c: enters the suspects that must be changed together */
void find_accomplices(const Hearing *hearing);

/* verdict.c */
/* Makes the change of the first suspect, adds it to `inquiry->changed`, and returns its error. */
Diagnostic *convict(Inquiry *inquiry, SuspectList suspects);

/* alternatives.c */
NoteList find_alternatives(Inquiry *inquiry, SuspectList suspects);
/* Makes them the first notes, in the words of any note that is already at their place. */
void put_first(Arena *arena, Diagnostic *error, NoteList alternatives);

/* offers.c */
void offer_repair(Checker *checker, Diagnostic *error, const Node *node, const Repair *repair);

#endif
