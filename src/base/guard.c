/* A thread is the portable way to get a stack of a chosen size. The caller waits for it, and only
 * the pages that the work touches take memory. */
#include "base/guard.h"

#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum {
    STACK_SIZE = 256 << 20,
    SMALLEST_STACK = 1 << 20,
};

static struct {
    const char *last_words; /* NULL if it is not allowed */
    int status;
    uintptr_t end;
} small_stack;

typedef struct Job {
    Arena *arena;
    void (*work)(void *context);
    void *context;
    size_t stack_size;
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

void guard_allow_small_stack(const char *last_words, int status) {
    small_stack.last_words = last_words;
    small_stack.status = status;
}

/* A fault anywhere else happens again when this returns, and is then not handled. */
static void on_fault(int number, siginfo_t *fault, void *context) {
    (void)number, (void)context;
    if ((uintptr_t)fault->si_addr - (small_stack.end - SMALLEST_STACK) <
        2 * (uintptr_t)SMALLEST_STACK) {
        ssize_t written =
            write(STDERR_FILENO, small_stack.last_words, strlen(small_stack.last_words));
        (void)written;
        _exit(small_stack.status);
    }
}

static void watch_small_stack(const Job *job) {
    static char handler_stack[1 << 16];
    stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK | (int)SA_RESETHAND};
    action.sa_sigaction = on_fault;
    small_stack.end = (uintptr_t)&stack - job->stack_size;
    sigaltstack(&stack, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
}

static void *run_job(void *context) {
    Job *job = context;
    if (job->stack_size < STACK_SIZE) {
        watch_small_stack(job);
    }
    locale_t locale = new_plain_locale();
    if (locale != (locale_t)0) {
        uselocale(locale);
        catch_exhaustion(job);
        uselocale(LC_GLOBAL_LOCALE);
        freelocale(locale);
    }
    return NULL;
}

static bool run_in_thread(Job *job) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bool has_run = pthread_attr_setstacksize(&attributes, job->stack_size) == 0 &&
                   pthread_create(&thread, &attributes, run_job, job) == 0;
    if (has_run) {
        pthread_join(thread, NULL);
    }
    pthread_attr_destroy(&attributes);
    return has_run;
}

/* Whether as much again would be left for the arenas. */
static bool is_affordable(size_t stack_size) {
    struct rlimit space;
    struct rlimit data;
    return getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0 ||
           (stack_size <= space.rlim_cur / 2 && stack_size <= data.rlim_cur / 2);
}

bool guard_run(Arena *arena, void (*work)(void *context), void *context) {
    Job job = {.arena = arena, .work = work, .context = context, .stack_size = STACK_SIZE};
    if (small_stack.last_words == NULL) {
        return run_in_thread(&job) && job.finished;
    }
    while (job.stack_size >= SMALLEST_STACK &&
           !(is_affordable(job.stack_size) && run_in_thread(&job))) {
        job.stack_size /= 2;
    }
    return job.finished;
}
