/* A precise, generational, copying collector, which never recurses. It copies depth first, so that
 * what is used together lies together. What is too wide or deep for that waits among the copies,
 * which are then their own work list, as in Cheney's algorithm.
 *
 * Code saves its live pointers on a shadow stack, the stack of roots, around anything that may
 * collect, and ends each such frame with L5_FRAME. A collection turns those into L5_OLD_FRAME.
 * While that watermark stands, its frame has not been touched and all below it is old, so a minor
 * collection stops there however deep the stack is. */
#ifndef L5C_RUNTIME_COLLECTOR_H
#define L5C_RUNTIME_COLLECTOR_H

#include "runtime/heap.h"

#define L5_FRAME ((L5Value)8)
#define L5_OLD_FRAME ((L5Value)16)
#define L5_MAPPED_FRAME ((L5Value)24)

/* A frame with very many roots holds dead ones too, and ends in a stack map and L5_MAPPED_FRAME.
 * Each character of the map is '0' plus a bit for each of six slots, from the last, that is dead.
 */
L5_OUT_OF_LINE static void l5_clear_dead_roots(L5Value *end) {
    const char *map = (const char *)(uintptr_t)*end;
    *end = L5_UNSET;
    for (size_t i = 0; map[i / 6] != '\0'; i++) {
        if ((map[i / 6] - '0') >> i % 6 & 1) {
            *(end - 1 - i) = L5_UNSET;
        }
    }
}

/* One collection: the old objects that it moves (none, if it is minor), and where they all go. */
typedef struct {
    L5Value old_start;
    L5Value old_size;
    L5Value *next;
    L5Value *unscanned; /* the first copy whose parts were left for later, or NULL */
} L5Move;

static inline size_t l5_object_words(L5Value header) {
    if (l5_layout(header) == L5_VARIANT) {
        return 1 + l5_program.variants[l5_size(header)].field_count;
    }
    if (l5_layout(header) == L5_CLOSURE) {
        return 1 + l5_closure_words(header >> 8);
    }
    return l5_layout(header) < L5_CLOSURE ? 1 + l5_size(header) : l5_string_words(header);
}

/* Those that are not values: the header, a closure's code, raw numbers and characters. */
static inline size_t l5_opaque_words(L5Value header) {
    if (l5_layout(header) == L5_VARIANT) {
        return 1 + l5_program.variants[l5_size(header)].raw_count;
    }
    if (l5_layout(header) == L5_CLOSURE) {
        return 2 + (l5_dialect.signatures == NULL ? l5_size(header) / L5_SIGNED(0, 1, 0) : 0);
    }
    return l5_layout(header) < L5_CLOSURE ? 1 : l5_string_words(header);
}

/* Whether the collection either moves it or frees it. */
static inline bool l5_is_condemned(const L5Move *move, L5Value value) {
    return l5_is_young(value) || value - move->old_start < move->old_size;
}

/* If set, it is called when all that is alive has moved. */
static void (*l5_sweep_weak)(const L5Move *move);

enum {
    L5_MOST_WAITING = 256
};

/* Copies the words of an object, and returns the slot of its first part that is condemned, or NULL.
 * Those of the others go on the stack, which has room. */
static L5_INLINE L5Value *l5_copy_parts(const L5Move *move, L5Value *copy, const L5Value *object,
                                        size_t start, size_t end, L5Value ***top) {
    L5Value *first = NULL;
    for (size_t i = end; i-- > start;) {
        copy[i] = object[i];
        if (l5_is_condemned(move, object[i])) {
            if (first != NULL) {
                *(*top)++ = first;
            }
            first = copy + i;
        }
    }
    return first;
}

/* Moves what the slot holds, which is condemned, and then its parts, while they fit on a stack. */
L5_OUT_OF_LINE static void l5_move_down(L5Move *shared, L5Value *slot) {
    L5Move move = *shared;
    L5Value *waiting[L5_MOST_WAITING];
    L5Value **top = waiting;
    while (slot != NULL) {
        unsigned tag = (unsigned)(*slot & L5_TAG_MASK);
        L5Value *object = l5_words(*slot, tag);
        L5Value first = object[0];
        L5Value *copy = move.next;
        L5Value *part = NULL;
        size_t room = (size_t)(waiting + L5_MOST_WAITING - top);
        if (l5_has_tag(first, L5_TAG_MOVED)) {
            copy = l5_words(first, L5_TAG_MOVED);
        } else if (tag == L5_TAG_PAIR && room > 0) {
            move.next += 2;
            part = l5_copy_parts(&move, copy, object, 0, 2, &top);
        } else {
            size_t words = tag == L5_TAG_PAIR ? 2 : l5_object_words(first);
            move.next += words;
            if (words <= room && l5_layout(first) <= L5_CLOSURE) {
                size_t opaque = l5_opaque_words(first);
                copy[0] = first;
                for (size_t i = 1; i < opaque; i++) {
                    copy[i] = object[i];
                }
                part = l5_copy_parts(&move, copy, object, opaque, words, &top);
            } else {
                memcpy(copy, object, words * sizeof *copy);
                bool has_parts = tag == L5_TAG_PAIR || l5_layout(first) <= L5_CLOSURE;
                move.unscanned = move.unscanned == NULL && has_parts ? copy : move.unscanned;
            }
        }
        object[0] = l5_tagged(copy, L5_TAG_MOVED);
        *slot = l5_tagged(copy, tag);
        slot = part != NULL ? part : top > waiting ? *--top : NULL;
    }
    *shared = move;
}

static inline void l5_move(L5Move *move, L5Value *slot) {
    if (l5_is_condemned(move, *slot)) {
        l5_move_down(move, slot);
    }
}

/* Moves all that is reachable, and returns the end of the copies. */
L5_OUT_OF_LINE static L5Value *l5_move_all(L5Move move, L5Value *roots) {
    bool is_minor = move.old_size == 0;
    while (roots > l5_stacks.roots && !(is_minor && roots[-1] == L5_OLD_FRAME)) {
        if (*--roots == L5_FRAME) {
            *roots = L5_OLD_FRAME;
        } else if (*roots == L5_MAPPED_FRAME) {
            *roots = L5_OLD_FRAME;
            l5_clear_dead_roots(roots - 1);
        } else {
            l5_move(&move, roots);
        }
    }
    for (L5Value *const *global = l5_program.globals; *global != NULL; global++) {
        l5_move(&move, *global);
    }
    for (size_t i = 0; is_minor && i < l5_remembered.count; i++) {
        l5_move(&move, l5_words(l5_remembered.items[i], 0));
    }
    l5_remembered.count = 0;
    for (L5Value *scan = move.unscanned; scan != NULL && scan < move.next;) {
        if (l5_has_tag(*scan, L5_TAG_HEADER)) {
            scan += l5_opaque_words(*scan);
        } else {
            l5_move(&move, scan++);
        }
    }
    if (l5_sweep_weak != NULL) {
        l5_sweep_weak(&move);
    }
    return move.next;
}

static inline size_t l5_bytes_between(const void *start, const void *end) {
    return (uintptr_t)end - (uintptr_t)start;
}

static inline size_t l5_whole_megabytes(size_t size) {
    return (size | (L5_MEGABYTES(1) - 1)) + 1;
}

/* Moves both generations to a new old space, with `wanted` bytes to spare and room to grow. That
 * room follows the live data, so the work of collecting is a constant share of allocating. */
L5_PLAIN static void l5_collect_all(L5Value *roots, size_t wanted) {
    size_t old_size = l5_bytes_between(l5_old.start, l5_old.end);
    size_t used = l5_bytes_between(l5_old.start, l5_old.next) + (l5_next - l5_nursery);
    size_t other_work = l5_bytes_between(l5_stacks.roots, roots) + wanted;
    size_t spare = wanted + (l5_limit - l5_nursery);
    size_t least_growth = 2 * (l5_limit - l5_nursery) + L5_MEGABYTES(4);
    size_t most = l5_memory_limit() / 3; /* a third for each space, and one for the stacks */
    size_t size = 0;
    char *start = NULL;
    for (size_t growth = used + least_growth + other_work; start == NULL; growth /= 2) {
        size = l5_whole_megabytes(used + spare + growth);
        start = size <= most ? l5_map(size, 0) : NULL;
        if (start == NULL && growth <= used / 8) {
            if (l5_program.deep_procedure != NULL && wanted < used) {
                l5_fail_recursion("out of memory", l5_program.deep_procedure);
            }
            l5_out_of_memory();
        }
    }
    L5Move move = {l5_tagged(l5_old.start, 0), old_size, (L5Value *)(void *)start, NULL};
    l5_old.next = l5_move_all(move, roots);
    if (l5_old.start != NULL) {
        l5_unmap(l5_old.start, old_size);
    }
    size_t live = l5_bytes_between(start, l5_old.next);
    l5_old.major_cost = live + other_work;
    size_t kept =
        l5_whole_megabytes(live + (live > least_growth ? live : least_growth) + other_work + spare);
    if (kept < size) {
        l5_unmap(start + kept, size - kept);
        size = kept;
    }
    l5_old.start = (L5Value *)(void *)start;
    l5_old.end = l5_old.start + size / sizeof(L5Value);
}

L5_PLAIN static void l5_map_nursery(size_t small_ends) {
    l5_next = l5_nursery = (uintptr_t)l5_map(L5_NURSERY_MOST, small_ends);
    l5_limit = l5_nursery + L5_NURSERY_LEAST;
    if (l5_nursery == 0) {
        l5_out_of_memory();
    }
}

/* Empties the nursery, and leaves `wanted` bytes free in the old space.
 *
 * A minor collection keeps whatever a dead old object points to, which in a queue or a stream is
 * everything. So while major collections have been the cheaper kind, it does those. */
L5_PLAIN static void l5_empty_nursery(L5Value *roots, size_t wanted) {
    if (l5_limit == 0) {
        l5_map_nursery(L5_LARGEST_YOUNG);
    }
    bool has_first_filled = l5_old.start == NULL && l5_next > l5_nursery;
    size_t used = l5_next - l5_nursery;
    size_t size = l5_limit - l5_nursery;
    bool is_major = l5_bytes_between(l5_old.next, l5_old.end) < used + wanted ||
                    l5_old.major_cost + L5_LARGEST_YOUNG / 8 < l5_old.minor_cost;
#ifdef L5_STRESS
    static size_t collections;
    is_major |= ++collections % (16 + l5_bytes_between(l5_old.start, l5_old.next) / 64) == 0;
#endif
    if (is_major) {
        l5_collect_all(roots, wanted);
        l5_old.minor_cost -= l5_old.minor_cost / 16;
    } else if (used > 0) {
        L5Value *first_copy = l5_old.next;
        l5_old.next = l5_move_all((L5Move){0, 0, first_copy, NULL}, roots);
        l5_old.minor_cost = l5_bytes_between(first_copy, l5_old.next);
        if (l5_old.minor_cost > size / 32 && size < L5_NURSERY_MOST) {
            l5_limit += size;
        } else if (l5_old.minor_cost < size / 512 && size > L5_NURSERY_LEAST) {
            l5_limit -= size / 2;
        }
    }
#ifdef L5_STRESS
    memset((void *)l5_nursery, 0, used);
#endif
    l5_next = l5_nursery;
    l5_program.deep_procedure = NULL;
    if (has_first_filled) {
        l5_unmap((void *)l5_nursery, L5_NURSERY_MOST);
        l5_map_nursery(0);
    }
}

/* Makes room in the nursery for at most L5_LARGEST_YOUNG bytes. */
L5_OUT_OF_LINE static void l5_collect(L5Value *roots, size_t words) {
    l5_empty_nursery(roots, 0);
    while (l5_next + words * sizeof(L5Value) >= l5_limit) {
        l5_limit += l5_limit - l5_nursery;
    }
}

/* Allocates any number of words, for the caller to fill with no barrier: a large block is born
 * old, but only just after a collection, when nothing is young. */
L5_OUT_OF_LINE static L5Value *l5_allocate(L5Value *roots, size_t words) {
    if (words > SIZE_MAX / 64) {
        l5_out_of_memory();
    }
    if (!l5_heap_lacks(words)) {
        return l5_take(words);
    }
    size_t size = words * sizeof(L5Value);
    if (size <= L5_LARGEST_YOUNG) {
        l5_collect(roots, words);
        return l5_take(words);
    }
    l5_empty_nursery(roots, size);
    l5_old.next += words;
    return l5_old.next - words;
}

#endif
