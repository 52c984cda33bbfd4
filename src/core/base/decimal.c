/* Balls as pairs of decimals, rounded outward. */
#include "desinc/number.h"

#include <math.h>
#include <string.h>

#include "core/base/text.h"

/* Longer runs of zeros are written with an exponent. */
enum { MAX_LEADING_ZEROS = 3, MAX_EXACT_DIGITS = 10 * DESINC_MAX_DIGITS };

/* n * 10^-places */
static char *write_decimal(const fmpz_t n, slong places) {
    if (fmpz_is_zero(n))
        return ds_copy("0");
    size_t room = fmpz_sizeinbase(n, 10) + 48;
    char *text = flint_malloc(room);
    fmpz_get_str(text, 10, n);
    char *digits = text + (text[0] == '-');
    slong length = (slong)strlen(digits), whole = length - places;
    if (places == 0)
        return text;
    if (whole <= 0 && whole >= -MAX_LEADING_ZEROS) {
        memmove(digits + 2 - whole, digits, (size_t)length + 1);
        memset(digits, '0', (size_t)(2 - whole));
        digits[1] = '.';
        return text;
    }
    int plain = whole > 0 && places > 0;
    slong point = plain ? whole : 1;
    if (point < length) {
        memmove(digits + point + 1, digits + point, (size_t)(length - point) + 1);
        digits[point] = '.';
    }
    if (!plain)
        snprintf(text + strlen(text), 24, "e%ld", (long)(whole - 1));
    return text;
}

void desinc_number_bounds(char **lower, char **upper, const arb_t x, slong places) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    int printable = arb_is_finite(x) && fmpz_cmp_si(MAG_EXPREF(size), WORD_MAX / 8) < 0;
    double bits = mag_is_zero(size) || !printable ? 0 : fmpz_get_d(MAG_EXPREF(size));
    mag_clear(size);
    if (!printable) {
        *lower = ds_copy("-inf");
        *upper = ds_copy("inf");
        return;
    }
    /* A coarser grid than asked for is still a grid of such multiples. */
    double digits = fmax((double)places + bits * log10(2), 0);
    if (digits > MAX_EXACT_DIGITS) {
        places -= (slong)(digits - MAX_EXACT_DIGITS);
        digits = MAX_EXACT_DIGITS;
    }
    slong prec = (slong)(digits * log2(10)) + 40;
    arb_t scaled;
    arf_t end;
    fmpz_t n;
    arb_init(scaled);
    arf_init(end);
    fmpz_init(n);
    arb_ui_pow_ui(scaled, 10, (ulong)FLINT_ABS(places), prec);
    (places >= 0 ? arb_mul : arb_div)(scaled, x, scaled, prec);
    arb_get_lbound_arf(end, scaled, prec);
    arf_get_fmpz(n, end, ARF_RND_FLOOR);
    *lower = write_decimal(n, places);
    arb_get_ubound_arf(end, scaled, prec);
    arf_get_fmpz(n, end, ARF_RND_CEIL);
    *upper = write_decimal(n, places);
    arb_clear(scaled);
    arf_clear(end);
    fmpz_clear(n);
}

void desinc_number_bounds_digits(char **lower, char **upper, const arb_t x, slong digits) {
    arb_t log;
    arb_init(log);
    arb_get_abs_ubound_arf(arb_midref(log), x, 64);
    slong places = digits - 1;
    if (arb_is_finite(x) && !arb_is_zero(x)) {
        arb_log_base_ui(log, log, 10, 128);
        double exponent = floor(arf_get_d(arb_midref(log), ARF_RND_FLOOR));
        places -= (slong)fmax(-1e17, fmin(1e17, exponent));
    }
    desinc_number_bounds(lower, upper, x, places);
    arb_clear(log);
}

char *desinc_number_upper_bound(const mag_t x, slong digits) {
    arb_t value;
    arb_init(value);
    arf_set_mag(arb_midref(value), x);
    char *lower = NULL, *upper = NULL;
    desinc_number_bounds_digits(&lower, &upper, value, digits);
    flint_free(lower);
    arb_clear(value);
    return upper;
}
