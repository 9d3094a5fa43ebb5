/* A derivation as a LaTeX document for bussproofs.
 *
 * That package takes at most five premises, and a page takes only so wide and tall a tree. So a
 * premise that does not fit is given a name, and is typeset later as a tree of its own. */
#include <string.h>

#include "explain/judgment.h"

enum {
    MOST_PREMISES = 5,
    PAGE_CHARACTERS = 165,
    PAGE_ROWS = 14,
    GAP_CHARACTERS = 8,
    UPRIGHT_QUOTE = 13, /* its place in TeX's typewriter font */
    FOR_ALL = 0x2200,
};

static const char preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
    "\\usepackage{bussproofs,color,graphicx}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\newcommand{\\judge}[3]{$\\texttt{#1} \\vdash \\texttt{#2} : \\texttt{#3}$}\n"
    "\\newcommand{\\failed}[1]{\\textcolor{red}{\\fbox{#1}}}\n"
    "\\newcommand{\\by}[1]{\\RightLabel{\\scriptsize\\textsc{#1}}}\n"
    "\\newcommand{\\D}[1]{$\\mathcal{D}_{#1}$}\n"
    "\\newsavebox{\\tree}\n"
    "\\newenvironment{derivation}[1]\n"
    "  {\\par\\bigskip\\begin{lrbox}{\\tree}\\footnotesize\\D{#1}\\quad}\n"
    "  {\\DisplayProof\\end{lrbox}\\ifdim\\wd\\tree>\\linewidth\n"
    "   \\resizebox{\\linewidth}{!}{\\usebox{\\tree}}\\else\\usebox{\\tree}\\fi\\par\\bigskip}\n"
    "\\begin{document}\n";

typedef struct Typesetter {
    Buffer *out;
    VECTOR(const Judgment *) trees;
    VECTOR(const char *) failures; /* of the tree that is being set */
} Typesetter;

/* Plain LaTeX has no fonts for other scripts, so those characters go by number. */
static void print_escaped(Buffer *out, const char *text) {
    for (size_t left = strlen(text), count = 0; left > 0 && count < 4 * (size_t)PAGE_CHARACTERS;
         count++) {
        Character character = utf8_read(text, left);
        unsigned code = character.code;
        if (code == FOR_ALL) {
            buffer_puts(out, "\\ensuremath{\\forall}");
        } else if (code > '~') {
            buffer_printf(out, "<U+%04X>", code);
        } else if (code == ' ') {
            buffer_puts(out, "\\ ");
        } else if (strchr("#$%&\\^_{}~`'\"", (int)code) != NULL) {
            buffer_printf(out, "\\symbol{%u}", code == '\'' ? UPRIGHT_QUOTE : code);
        } else {
            buffer_putc(out, (char)code);
        }
        text += character.size;
        left -= character.size;
    }
}

static size_t own_width(const Judgment *judgment) {
    return strlen(judgment->environment) + strlen(judgment->expression) + strlen(judgment->type) +
           strlen(judgment->rule) + GAP_CHARACTERS;
}

/* The width of the whole tree, or more than a page's if it cannot be set whole. */
static size_t tree_width(const Judgment *judgment, uint32_t rows) {
    size_t width = judgment->premises.count > MOST_PREMISES || rows == 0 ? PAGE_CHARACTERS + 1 : 0;
    for (uint32_t i = 0; i < judgment->premises.count && width <= PAGE_CHARACTERS; i++) {
        width += tree_width(judgment->premises.items[i], rows - 1);
    }
    return width > own_width(judgment) ? width : own_width(judgment);
}

static uint32_t postpone(Typesetter *typesetter, const Judgment *judgment) {
    VECTOR_PUSH(typesetter->out->arena, &typesetter->trees, judgment);
    return typesetter->trees.count;
}

static void print_conclusion(Typesetter *typesetter, const Judgment *judgment, uint32_t premises) {
    static const char *const arities[] = {"Unary",   "Unary",      "Binary",
                                          "Trinary", "Quaternary", "Quinary"};
    Buffer *out = typesetter->out;
    const char *parts[] = {judgment->environment, judgment->expression, judgment->type};
    buffer_printf(out, "%s\\by{%s}\\%sInfC{%s{\\judge", premises == 0 ? "\\AxiomC{}" : "",
                  judgment->rule, arities[premises],
                  judgment->failures.count > 0 ? "\\failed" : "");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        buffer_putc(out, '{');
        print_escaped(out, parts[i]);
        buffer_putc(out, '}');
    }
    buffer_puts(out, "}}\n");
    for (uint32_t i = 0; i < judgment->failures.count; i++) {
        VECTOR_PUSH(out->arena, &typesetter->failures, judgment->failures.items[i]);
    }
}

static void print_tree(Typesetter *typesetter, const Judgment *judgment, size_t room,
                       uint32_t rows) {
    uint32_t count = judgment->premises.count;
    if (count > MOST_PREMISES) {
        buffer_printf(typesetter->out, "\\AxiomC{\\D{%u} \\quad $\\cdots$ \\quad \\D{%u}}\n",
                      (unsigned)typesetter->trees.count + 1,
                      (unsigned)(typesetter->trees.count + count));
    }
    for (uint32_t i = 0; i < count; i++) {
        const Judgment *premise = judgment->premises.items[i];
        size_t width = count > MOST_PREMISES ? 0 : tree_width(premise, rows);
        bool is_last = i + 1 == count;
        if (count > MOST_PREMISES) {
            postpone(typesetter, premise);
        } else if (premise->premises.count == 0 ||
                   (rows > 0 && (width <= room || (is_last && own_width(premise) <= room)))) {
            print_tree(typesetter, premise, room, rows - 1);
            room -= width < room ? width : room;
        } else {
            buffer_printf(typesetter->out, "\\AxiomC{\\D{%u}}\n",
                          (unsigned)postpone(typesetter, premise));
            room -= GAP_CHARACTERS < room ? GAP_CHARACTERS : room;
        }
    }
    print_conclusion(typesetter, judgment, count > MOST_PREMISES ? 1 : count);
}

void print_as_latex(Buffer *out, const Judgment *root) {
    Typesetter typesetter = {.out = out};
    buffer_puts(out, preamble);
    postpone(&typesetter, root);
    for (uint32_t i = 0; i < typesetter.trees.count; i++) {
        buffer_printf(out, "\n\\begin{derivation}{%u}\n", (unsigned)i + 1);
        print_tree(&typesetter, typesetter.trees.items[i], PAGE_CHARACTERS, PAGE_ROWS);
        buffer_puts(out, "\\end{derivation}\n");
        for (uint32_t j = 0; j < typesetter.failures.count; j++) {
            buffer_puts(out, "{\\raggedright\\footnotesize\\textcolor{red}{Fails: \\texttt{");
            print_escaped(out, typesetter.failures.items[j]);
            buffer_puts(out, "}}\\par}\n");
        }
        typesetter.failures.count = 0;
    }
    buffer_puts(out, "\n\\end{document}\n");
}
