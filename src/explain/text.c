/* A derivation for the terminal: each conclusion, and under it its premises. */
#include "explain/judgment.h"

static void print_tree(Buffer *out, const Judgment *judgment, Buffer *margin) {
    buffer_printf(out, "%s%s ⊢ %s : %s  [%s]\n", judgment->failures.count > 0 ? "✗ " : "",
                  judgment->environment, judgment->expression, judgment->type, judgment->rule);
    for (uint32_t i = 0; i < judgment->failures.count; i++) {
        buffer_printf(out, "%s%s fails: %s\n", buffer_text(margin),
                      judgment->premises.count > 0 ? "│" : " ", judgment->failures.items[i]);
    }
    size_t length = margin->length;
    for (uint32_t i = 0; i < judgment->premises.count; i++) {
        bool is_last = i + 1 == judgment->premises.count;
        buffer_printf(out, "%s%s", buffer_text(margin), is_last ? "└─ " : "├─ ");
        buffer_puts(margin, is_last ? "   " : "│  ");
        print_tree(out, judgment->premises.items[i], margin);
        margin->length = length;
    }
}

void print_as_text(Buffer *out, const Judgment *root) {
    print_tree(out, root, &(Buffer){.arena = out->arena});
}
