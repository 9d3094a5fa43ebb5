/* Numbers print in ECMAScript's layout, read back exactly, and have no digit to spare. */
#include "runtime/number_format.h"

#include <fenv.h>

#include "unit.h"

static void lays_numbers_out_as_ecmascript_does(void) {
    static const struct {
        double number;
        const char *text;
    } cases[] = {
        {0.0, "0"},
        {-0.0, "0"},
        {-2.5, "-2.5"},
        {100, "100"},
        {0.1 + 0.2, "0.30000000000000004"},
        {1e21, "1e+21"},
        {1e20, "100000000000000000000"},
        {123456789012345680000.0, "123456789012345680000"},
        {1e-6, "0.000001"},
        {1.5e-7, "1.5e-7"},
        {5e-324, "5e-324"},
        {1e23, "1e+23"},
        {-1.2345678901234567e-6, "-0.0000012345678901234567"},
        {0x1p53, "9007199254740992"},
        {0x1p-44, "5.684341886080802e-14"},
        {1.7976931348623157e308, "1.7976931348623157e+308"},
        {HUGE_VAL, "Infinity"},
        {-HUGE_VAL, "-Infinity"},
        {NAN, "NaN"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char room[L5_NUMBER_TEXT_SIZE];
        CU_ASSERT_STRING_EQUAL(l5_format_number(cases[i].number, room), cases[i].text);
    }
}

static int significant_digits(const char *text) {
    int count = 0;
    int zeros = 0;
    for (text += strspn(text, "0."); *text != '\0' && *text != 'e'; text++) {
        count += *text != '.';
        zeros = *text == '0' ? zeros + 1 : *text == '.' ? zeros : 0;
    }
    return count - zeros;
}

/* Whether the nearest decimal of so many digits, in one direction, reads back as the number. */
static bool reads_back_rounded(double number, int digits, int direction) {
    char text[L5_NUMBER_TEXT_SIZE];
    fesetround(direction);
    (void)snprintf(text, sizeof text, "%.*e", digits - 1, number);
    fesetround(FE_TONEAREST);
    return strtod(text, NULL) == number;
}

static bool is_exact_and_shortest(double number) {
    char room[L5_NUMBER_TEXT_SIZE];
    const char *text = l5_format_number(number, room);
    int fewer = significant_digits(text) - 1;
    return strtod(text, NULL) == number &&
           (fewer == 0 || !(reads_back_rounded(number, fewer, FE_UPWARD) ||
                            reads_back_rounded(number, fewer, FE_DOWNWARD)));
}

static void every_power_of_two_and_its_neighbours(void) {
    int faults = 0;
    for (int power = -1073; power <= 1023; power++) {
        double number = ldexp(1, power);
        faults += !is_exact_and_shortest(number) + !is_exact_and_shortest(nextafter(number, 0)) +
                  !is_exact_and_shortest(nextafter(number, HUGE_VAL));
    }
    CU_ASSERT_EQUAL(faults, 0);
}

static void seeded_bit_patterns_and_short_decimals(void) {
    int faults = 0;
    uint64_t state = 1;
    for (int i = 0; i < 20000; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        uint64_t bits = (state >> 1) % 0x7FEFFFFFFFFFFFFFU + 1;
        double number;
        memcpy(&number, &bits, sizeof number);
        faults += !is_exact_and_shortest(number) +
                  !is_exact_and_shortest((double)((state >> 40) + 1) / 1000);
    }
    CU_ASSERT_EQUAL(faults, 0);
}

UNIT_SUITE(number_printing, UNIT_TEST(lays_numbers_out_as_ecmascript_does),
           UNIT_TEST(every_power_of_two_and_its_neighbours),
           UNIT_TEST(seeded_bit_patterns_and_short_decimals));
