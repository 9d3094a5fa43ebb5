/* A thread is the portable way to get a stack of a chosen size. The caller waits for it, and only
 * the pages that the work touches take memory. */
#include "base/guard.h"

#include <locale.h>
#include <pthread.h>

enum {
    STACK_SIZE = 256 << 20
};

typedef struct Job {
    Arena *arena;
    void (*work)(void *context);
    void *context;
    bool finished;
} Job;

static void catch_exhaustion(Job *job) {
    jmp_buf on_exhaustion;
    jmp_buf *outer = job->arena->on_exhaustion;
    job->arena->on_exhaustion = &on_exhaustion;
    if (setjmp(on_exhaustion) == 0) {
        job->work(job->context);
        job->finished = true;
    }
    job->arena->on_exhaustion = outer;
}

/* Numbers have a point, and characters have their Unicode widths where the system knows them. */
static locale_t new_plain_locale(void) {
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "C"};
    locale_t locale = (locale_t)0;
    for (size_t i = 0; i < COUNT_OF(names) && locale == (locale_t)0; i++) {
        locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    }
    return locale;
}

static void *run_job(void *job) {
    locale_t locale = new_plain_locale();
    if (locale != (locale_t)0) {
        uselocale(locale);
        catch_exhaustion(job);
        uselocale(LC_GLOBAL_LOCALE);
        freelocale(locale);
    }
    return NULL;
}

bool guard_run(Arena *arena, void (*work)(void *context), void *context) {
    Job job = {.arena = arena, .work = work, .context = context};
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    if (pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
        pthread_create(&thread, &attributes, run_job, &job) == 0) {
        pthread_join(thread, NULL);
    }
    pthread_attr_destroy(&attributes);
    return job.finished;
}
