/* All that the runtime asks of the system beyond ISO C, here from POSIX. Another system needs a
 * twin of this file and no more. */
#ifndef L5C_RUNTIME_SYSTEM_H
#define L5C_RUNTIME_SYSTEM_H

#include "runtime/value.h"

/* Every program needs this macro, and so gets these headers. */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#define L5_MEGABYTES(n) ((size_t)(n) << 20)

/* Returns whether standard output is a terminal. A write that fails is then an error to report,
 * not a signal. */
L5_PLAIN static bool l5_open_output(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    return isatty(STDOUT_FILENO) == 1;
}

/* Returns 0, or the number of the error. */
L5_PLAIN static int l5_write_to(int file, const char *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t written = write(file, bytes + done, count - done);
        if (written < 0 && errno != EINTR) {
            return errno;
        }
        done += written < 0 ? 0 : (size_t)written;
    }
    return 0;
}

L5_PLAIN static int l5_write(bool is_error, const char *bytes, size_t count) {
    return l5_write_to(is_error ? STDERR_FILENO : STDOUT_FILENO, bytes, count);
}

/* Returns how many bytes came, or -1 with errno set. File 0 is standard input. */
L5_PLAIN static int64_t l5_read(int file, char *bytes, size_t most) {
    ssize_t count;
    do {
        count = read(file, bytes, most);
    } while (count < 0 && errno == EINTR);
    return count;
}

/* Returns 0, or the number of the error. */
L5_PLAIN static int l5_close(int file) {
    return close(file) == 0 ? 0 : errno;
}

/* Returns the file, or -1 with errno set. Writing empties it first. */
L5_PLAIN static int l5_open(const char *path, bool is_for_writing) {
    int flags = O_CLOEXEC | (is_for_writing ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY);
    int file = open(path, flags, 0666);
    if (file < 0 || file > STDERR_FILENO) {
        return file;
    }
    /* A standard stream is closed, and what is meant for it must not land in this file. */
    int moved = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    int error = errno;
    (void)close(file);
    errno = error;
    return moved;
}

L5_PLAIN static bool l5_is_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode);
}

/* Returns 0, or the number of the error. */
L5_PLAIN static int l5_unlink(const char *path) {
    return unlink(path) == 0 ? 0 : errno;
}

/* A debugger is told even of a signal that is ignored. */
L5_PLAIN static void l5_stop_in_debugger(void) {
    (void)signal(SIGTRAP, SIG_IGN);
    (void)raise(SIGTRAP);
}

/* Reads a short file, which comes out empty if it is not there. */
L5_PLAIN static void l5_read_file(const char *path, char *text, size_t size) {
    int file = open(path, O_RDONLY);
    ssize_t count = file < 0 ? 0 : read(file, text, size - 1);
    text[count < 0 ? 0 : count] = '\0';
    if (file >= 0) {
        (void)close(file);
    }
}

/* The least limit that the process's control group sets, or one above it, in a hierarchy that
 * /proc lists under `key`. In a container only the top of it may be there. */
#ifndef L5_SYSTEM_ROOT
#define L5_SYSTEM_ROOT "" /* tests put a mock here */
#endif
L5_PLAIN static uint64_t l5_group_limit(const char *key, const char *mount, const char *name) {
    char groups[4096];
    l5_read_file(L5_SYSTEM_ROOT "/proc/self/cgroup", groups, sizeof groups);
    const char *group = strstr(groups, key);
    uint64_t least = UINT64_MAX;
    if (group == NULL) {
        return least;
    }
    group += strlen(key);
    for (int end = (int)strcspn(group, "\n"); end >= 0; end--) {
        if (group[end] == '/' || group[end] == '\n') {
            char path[sizeof groups + 256];
            char number[32];
            (void)snprintf(path, sizeof path, L5_SYSTEM_ROOT "%s%.*s/%s", mount, end, group, name);
            l5_read_file(path, number, sizeof number);
            uint64_t limit = strtoull(number, NULL, 10);
            least = limit > 0 && limit < least ? limit : least;
        }
    }
    return least;
}

/* The most memory that the program may hope to get. */
L5_PLAIN static size_t l5_find_memory_limit(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t limit = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
#ifdef __linux__
    /* A group kills and does not refuse, so leave room for the nursery, the kernel and l5c. */
    uint64_t groups[] = {
        l5_group_limit("0::", "/sys/fs/cgroup", "memory.max"),
        l5_group_limit("memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes")};
    uint64_t group = groups[0] < groups[1] ? groups[0] : groups[1];
    group -= group / 8 < L5_MEGABYTES(64) ? group / 8 : L5_MEGABYTES(64);
    limit = group < limit ? group : limit;
#endif
    const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
    for (int i = 0; i < 2; i++) {
        struct rlimit allowed;
        if (getrlimit(resources[i], &allowed) == 0 && allowed.rlim_cur < limit) {
            limit = allowed.rlim_cur;
        }
    }
    return limit < SIZE_MAX / 2 ? (size_t)limit : SIZE_MAX / 2;
}

L5_PLAIN static size_t l5_memory_limit(void) {
    static size_t limit;
    limit = limit > 0 ? limit : l5_find_memory_limit();
    return limit;
}

/* Returns NULL if there is no room. Pages cost nothing until they are touched. They are huge
 * ones, which save page faults, but for those at each end that a small program may be alone in
 * using. */
L5_PLAIN static char *l5_map(size_t size, size_t small_ends) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
#ifdef MAP_NORESERVE
    flags |= MAP_NORESERVE;
#endif
    char *start = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(start, size, MADV_NOHUGEPAGE);
    if (size > 2 * small_ends) {
        (void)madvise(start + small_ends, size - 2 * small_ends, MADV_HUGEPAGE);
    }
#else
    (void)small_ends;
#endif
    return start;
}

L5_PLAIN static void l5_unmap(void *start, size_t size) {
    (void)munmap(start, size);
}

/* One mapping holds the stack of roots, which grows up, and the C stack, which grows down. Either
 * runs out by touching the guard page between them, so no call has to check. */
static struct {
    L5Value *roots;
    char *guard;
    char *calls; /* the end of the guard, and the far end of the C stack */
    size_t calls_size;
    void (*run)(void);
    void (*on_overflow)(void);
} l5_stacks;

L5_PLAIN static void l5_on_fault(int number, siginfo_t *fault, void *context) {
    (void)context;
    uintptr_t address = (uintptr_t)fault->si_addr;
    if (address >= (uintptr_t)l5_stacks.guard && address < (uintptr_t)l5_stacks.calls) {
        l5_stacks.on_overflow();
    }
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

L5_PLAIN static void *l5_run_guarded(void *unused) {
    static char handler_stack[1 << 16];
    stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK};
    action.sa_sigaction = l5_on_fault;
    (void)sigaltstack(&stack, NULL);
    (void)sigaction(SIGSEGV, &action, NULL);
    (void)sigaction(SIGBUS, &action, NULL);
    l5_stacks.run();
    return unused;
}

/* A thread is the portable way to another stack, but before version 2.34 glibc has threads only in
 * a library that `cc -lm` does not link. */
#if defined(L5_WITHOUT_THREADS) || (defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34)
#include <ucontext.h>
L5_PLAIN static void l5_run_in_context(void) {
    (void)l5_run_guarded(NULL);
}
L5_PLAIN static void l5_switch_stacks(void) {
    static ucontext_t context;
    if (getcontext(&context) == 0) {
        context.uc_stack = (stack_t){.ss_sp = l5_stacks.calls, .ss_size = l5_stacks.calls_size};
        makecontext(&context, l5_run_in_context, 0);
        (void)setcontext(&context);
    }
}
#else
L5_PLAIN static void l5_switch_stacks(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) == 0 &&
        pthread_attr_setstack(&attributes, l5_stacks.calls, l5_stacks.calls_size) == 0 &&
        pthread_create(&thread, &attributes, l5_run_guarded, NULL) == 0) {
        (void)pthread_join(thread, NULL);
    }
}
#endif

/* Calls `run` on stacks deep enough for recursion in the millions, and `on_overflow` if they run
 * out. Neither may return, so this does only if there is no room for the stacks. */
L5_PLAIN static void l5_run_on_stacks(void (*run)(void), void (*on_overflow)(void)) {
    /* Of 97 parts, 32 are for roots, 1 is the guard and 64 are for C: at most a third of memory. */
    size_t part = L5_MEGABYTES(16);
    size_t affordable = l5_memory_limit() / 3 / 97 & ~(size_t)0xffff;
    part = part < affordable ? part : affordable;
    char *start;
    while ((start = l5_map(97 * part, L5_MEGABYTES(1))) == NULL && part > 0x10000) {
        part = part / 2 & ~(size_t)0xffff;
    }
    if (start != NULL && mprotect(start + 32 * part, part, PROT_NONE) == 0) {
        l5_stacks.roots = (L5Value *)(void *)start;
        l5_stacks.guard = start + 32 * part;
        l5_stacks.calls = start + 33 * part;
        l5_stacks.calls_size = 64 * part;
        l5_stacks.run = run;
        l5_stacks.on_overflow = on_overflow;
        l5_switch_stacks();
    }
}

#endif
