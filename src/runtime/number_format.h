/* Numbers as text, laid out as ECMAScript's Number::toString lays them out. */
#ifndef L5C_RUNTIME_NUMBER_FORMAT_H
#define L5C_RUNTIME_NUMBER_FORMAT_H

#include "runtime/output.h"

enum {
    L5_NUMBER_TEXT_SIZE = 40
};

/* Finds the fewest digits that read back as the positive `number`, the nearest such if there are
 * several, and returns the power of ten to multiply them by. The C library rounds correctly in both
 * directions, so this can search. Two decimals of 15 digits never share a normal double. */
L5_PLAIN static int l5_shortest_digits(double number, uint64_t *digits) {
    char text[L5_NUMBER_TEXT_SIZE];
    for (int count = number < 0x1p-1022 ? 1 : 15;; count++) {
        (void)snprintf(text, sizeof text, "%.*e", count - 1, number);
        const char *letter = text;
        for (*digits = 0; *letter != 'e'; letter++) {
            *digits = *letter == '.' ? *digits : *digits * 10 + (uint64_t)(*letter - '0');
        }
        int exponent = (int)strtol(letter + 1, NULL, 10) - (count - 1);
        double nearest = strtod(text, NULL);
        /* Doubles are sparser above a power of two, so there the next decimal up may still serve.
         */
        if (nearest < number && count == 16) {
            (void)snprintf(text, sizeof text, "%llue%d", (unsigned long long)++*digits, exponent);
            nearest = strtod(text, NULL);
        }
        if (nearest == number) {
            for (; *digits % 10 == 0; *digits /= 10) {
                exponent++;
            }
            return exponent;
        }
    }
}

/* Writes the digits so that they end at `end`, and returns where they start. */
static inline char *l5_format_digits(uint64_t digits, char *end) {
    *end = '\0';
    do {
        *--end = (char)('0' + digits % 10);
        digits /= 10;
    } while (digits != 0);
    return end;
}

L5_PLAIN static void l5_format_magnitude(double number, char *text, size_t size) {
    static const char zeros[] = "000000000000000000000";
    char room[21];
    uint64_t whole;
    int exponent = l5_shortest_digits(number, &whole);
    const char *digits = l5_format_digits(whole, room + sizeof room - 1);
    int point = (int)strlen(digits) + exponent;
    int length;
    if (point > 21 || point <= -6) {
        length = snprintf(text, size, "%c%s%se%+d", digits[0], digits[1] ? "." : "", digits + 1,
                          point - 1);
    } else if (exponent >= 0) {
        length = snprintf(text, size, "%s%.*s", digits, exponent, zeros);
    } else if (point > 0) {
        length = snprintf(text, size, "%.*s.%s", point, digits, digits + point);
    } else {
        length = snprintf(text, size, "0.%.*s%s", -point, zeros, digits);
    }
    if (length < 0) {
        l5_out_of_memory();
    }
}

/* Returns the text, which may lie anywhere in `room`. */
L5_OUT_OF_LINE static const char *l5_format_number(double number, char room[L5_NUMBER_TEXT_SIZE]) {
    double magnitude = fabs(number);
    char *text = room + 1;
    if (magnitude < 0x1p53 && magnitude == (double)(int64_t)magnitude) {
        text = l5_format_digits((uint64_t)(int64_t)magnitude, room + L5_NUMBER_TEXT_SIZE - 1);
    } else if (magnitude < HUGE_VAL) {
        l5_format_magnitude(magnitude, text, L5_NUMBER_TEXT_SIZE - 1);
    } else if (l5_dialect.is_racket) {
        return number > 0 ? "+inf.0" : number < 0 ? "-inf.0" : "+nan.0";
    } else {
        return number > 0 ? "Infinity" : number < 0 ? "-Infinity" : "NaN";
    }
    if (number < 0) {
        *--text = '-';
    }
    return text;
}

L5_OUT_OF_LINE static void l5_put_number(double number) {
    char room[L5_NUMBER_TEXT_SIZE] = "";
    l5_put(l5_format_number(number, room));
}

L5_PLAIN static _Noreturn void l5_fail_with_number(L5Site site, const char *before, double number,
                                                   const char *after) {
    l5_begin_failure(site, before);
    l5_put_number(number);
    l5_end_failure(after);
}

#endif
