/* The twin of fib.l5. */
#include <stdint.h>
#include <stdio.h>

static int64_t leaves;

static int64_t fib(int64_t n) {
    if (n < 2) {
        leaves++;
        return n;
    }
    return fib(n - 1) + fib(n - 2);
}

int main(void) {
    int64_t answer = fib(43);
    return printf("%lld\n", (long long)answer + leaves) < 0;
}
