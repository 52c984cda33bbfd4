#include "core/expr/lex.h"

#include <string.h>

static const struct {
    const char *text;
    int kind;
} spellings[] = {{"**", '^'},
                 {"\u00d7", '*'},
                 {"\u00b7", '*'},
                 {"\u22c5", '*'},
                 {"\u00f7", '/'},
                 {"\u2212", '-'},
                 {"\u221a", DS_TOKEN_NAME},
                 {"\u2208", DS_TOKEN_NAME},
                 {"\u2200", DS_TOKEN_NAME},
                 {"\u221e", DS_TOKEN_NAME},
                 {"\u00b2", DS_TOKEN_SQUARED},
                 {"\u00b3", DS_TOKEN_CUBED},
                 {"==", DS_TOKEN_EQUAL},
                 {"!=", DS_TOKEN_UNEQUAL},
                 {"\u2260", DS_TOKEN_UNEQUAL},
                 {"\u2a7d", DS_TOKEN_AT_MOST},
                 {"\u2a7e", DS_TOKEN_AT_LEAST},
                 {"\u2013", '-'},
                 {".*", '*'},
                 {"./", '/'},
                 {".^", '^'},
                 {"<=", DS_TOKEN_AT_MOST},
                 {">=", DS_TOKEN_AT_LEAST},
                 {"\u2264", DS_TOKEN_AT_MOST},
                 {"\u2265", DS_TOKEN_AT_LEAST}};

/* The <ctype.h> tests would depend on the caller's locale. */
static int is_digit(char c) {
    return c >= '0' && c <= '9';
}

static int is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/* The Greek letters U+0391 to U+03C9, in UTF-8. */
static int is_greek(const char *p) {
    unsigned char first = (unsigned char)p[0], second = first ? (unsigned char)p[1] : 0;
    return (first == 0xce && second >= 0x91 && second <= 0xbf) ||
           (first == 0xcf && second >= 0x80 && second <= 0x89);
}

static int is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

static int is_space(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* The prefix is not empty, and its first byte nearly always decides. */
static int starts_with(const char *p, const char *prefix) {
    return *p == *prefix && strncmp(p, prefix, strlen(prefix)) == 0;
}

static int is_mantissa_digit(char c, int hex) {
    return is_digit(c) || (hex && is_one_of(c, "abcdefABCDEF"));
}

static int is_hex(const char *p) {
    return p[0] == '0' && is_one_of(p[1], "xX") &&
           (is_mantissa_digit(p[2], 1) || (p[2] == '.' && is_mantissa_digit(p[3], 1)));
}

static const char *skip_mantissa(const char *p, int hex) {
    p += hex ? 2 : 0;
    for (int dots = 0; is_mantissa_digit(*p, hex) || (*p == '.' && dots++ == 0);)
        p++;
    return p;
}

/* Sets *sign, and returns the length of the sign at p. */
static int read_sign(const char *p, int *sign) {
    int typographic = strncmp(p, "\u2212", 3) == 0;
    *sign = typographic || *p == '-' ? -1 : 1;
    return typographic ? 3 : is_one_of(*p, "+-");
}

static const char *skip_number(const char *p) {
    int hex = is_hex(p), sign = 0;
    p = skip_mantissa(p, hex);
    if (!is_one_of(*p, hex ? "pP" : "eEdD"))
        return p;
    const char *digits = p + 1 + read_sign(p + 1, &sign);
    if (!is_digit(*digits))
        return p;
    while (is_digit(*digits))
        digits++;
    return digits;
}

ds_token ds_lex(const char *text) {
    while (is_space(*text) || starts_with(text, "\u00a0"))
        text += *text == '\xc2' ? 2 : 1;
    const char *p = text;
    if (!*p)
        return (ds_token){DS_TOKEN_END, text, 0};
    if (is_digit(*p) || (*p == '.' && is_digit(p[1])))
        return (ds_token){DS_TOKEN_NUMBER, text, (int)(skip_number(p) - text)};
    if (is_letter(*p) || is_greek(p)) {
        p += is_greek(p) ? 2 : 0;
        while (is_letter(*p) || is_digit(*p) || (*p == '.' && is_letter(p[1])))
            p++;
        return (ds_token){DS_TOKEN_NAME, text, (int)(p - text)};
    }
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (starts_with(p, spellings[i].text))
            return (ds_token){spellings[i].kind, text, (int)strlen(spellings[i].text)};
    if (is_one_of(*p, "+-*/^(),<>=;:[]!"))
        return (ds_token){*p, text, 1};
    for (p++; (*p & 0xc0) == 0x80 && p - text < 4;)
        p++;
    return (ds_token){DS_TOKEN_OTHER, text, (int)(p - text)};
}

static slong read_exponent(const char *p, const char *end) {
    int sign = 0;
    slong size = 0;
    for (p += read_sign(p, &sign); p < end; p++)
        size = size < WORD_MAX / 40 ? 10 * size + (*p - '0') : WORD_MAX / 2;
    return sign * size;
}

int ds_literal(fmpz_t mantissa, slong *exponent, ds_token token) {
    int hex = is_hex(token.start), count = 0;
    const char *stop = skip_mantissa(token.start, hex), *end = token.start + token.length;
    char small[64];
    char *digits =
        token.length < (int)sizeof small ? small : flint_malloc((size_t)token.length + 1);
    *exponent = stop < end ? read_exponent(stop + 1, end) : 0;
    for (const char *p = token.start + (hex ? 2 : 0); p < stop; p++) {
        if (*p == '.')
            *exponent -= (stop - p - 1) * (hex ? 4 : 1);
        else
            digits[count++] = *p;
    }
    digits[count] = '\0';
    fmpz_set_str(mantissa, digits, hex ? 16 : 10);
    if (digits != small)
        flint_free(digits);
    return hex ? 2 : 10;
}
