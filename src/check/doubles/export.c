/* A table as a C99 file, with the operations of eval.c in the same order. */
#include <inttypes.h>

#include "check/doubles/relative.h"
#include "core/base/file.h"
#include "core/base/text.h"
#include "desinc/number.h"

enum { COMMENT_WIDTH = 92, NUMBERS_PER_LINE = 4, ENTRIES_PER_LINE = 7 };

typedef struct {
    const desinc_table *table;
    const char *name;
} job;

/* An exact hexadecimal constant. printf's %a would follow the locale. */
typedef struct {
    char text[40];
} literal;

static literal literal_of(double x) {
    literal res = {"0"};
    uint64_t bits = ds_bits_of(fabs(x)), fraction = bits & (((uint64_t)1 << DS_FRACTION_BITS) - 1);
    int biased = (int)(bits >> DS_FRACTION_BITS), digits = DS_FRACTION_BITS / 4;
    for (; digits > 0 && fraction % 16 == 0; digits--)
        fraction /= 16;
    if (bits)
        snprintf(res.text, sizeof res.text, "%s0x%d%s%.*" PRIx64 "p%+d", x < 0 ? "-" : "",
                 biased > 0, digits ? "." : "", digits & 15, fraction, FLINT_MAX(biased, 1) - 1023);
    return res;
}

/* Wrapped lines of a comment. No text can open or close a comment, form a trigraph or splice lines.
   Takes the text over. */
static void put_comment(FILE *file, const char *indent, char *text) {
    int column = fprintf(file, " * %s", indent), start = column;
    unsigned char before = ' ';
    for (const char *p = text; *p; p++) {
        unsigned char c = strchr("\t\n\v\f\r", *p) ? ' ' : (unsigned char)*p;
        int word = c == ' ' ? (int)strcspn(p + 1, " ") + 1 : 1;
        if (column > start && column + FLINT_MIN(word, COMMENT_WIDTH / 2) > COMMENT_WIDTH) {
            column = fprintf(file, "\n * %s", indent) - 1;
            before = ' ';
        }
        if (c == ' ' && before == ' ')
            continue;
        if ((before == '*' && c == '/') || (before == '/' && c == '*') ||
            (before == '?' && c == '?'))
            column += fprintf(file, " ");
        column += fprintf(file, c < ' ' || c > '~' || c == '\\' ? "<%02x>" : "%c", c);
        before = c;
    }
    fputc('\n', file);
    flint_free(text);
}

static void put_bound(FILE *file, const job *j, const char *f) {
    char *bound = desinc_number_upper_bound(j->table->error, DS_ERROR_DIGITS), *words = NULL;
    fprintf(file, " *\n *     |%s(t) - %s(t)| <= %s", j->name, f, bound);
    if (j->table->plan) {
        fprintf(file, " * max(|%s(t)|, 2^-1022)", f);
        words = ds_relative_words(j->table, f);
        ds_append(&words, " The bound is relative down to 2^-1022, the least normal double.");
    } else {
        words = ds_format("At an end of the interval, infinite or not, %s stands for its limit. "
                          "Any other t, and NaN, gives NaN. The bound is absolute: a value below "
                          "it may come out as 0, or with the wrong sign.",
                          f);
    }
    fputs("\n *\n", file);
    ds_append(&words, " It covers the approximation, the coefficients and every rounding below.");
    put_comment(file, "", words);
    flint_free(bound);
}

static void put_claim(FILE *file, const job *j) {
    const desinc_table *table = j->table;
    const char *f = strcmp(j->name, "f") == 0 ? "F" : "f", *target = f;
    fprintf(file, "/* double %s(double t), written by desinc %s.\n *\n", j->name, desinc_version());
    put_comment(file, "    ",
                table->expression ? ds_format("%s(t) = %s", f, table->expression)
                                  : ds_format("%s is the function that was sampled", f));
    if (table->primitive) {
        target = strcmp(j->name, "P") == 0 ? "Q" : "P";
        put_comment(
            file, "    ",
            ds_format("%s(t) is the integral of %s from %s to t", target, f, table->end[0]));
    }
    fputs(" *\n", file);
    put_comment(file, "",
                ds_format("For every double t in [%s, %s],", table->end[0], table->end[1]));
    put_bound(file, j, target);
    if (table->gaps)
        put_comment(
            file, "",
            ds_format(
                "Left out is t = %s, where %s is not seen to have a value, and the result is NaN.",
                table->gaps, f));
    fputs(" *\n", file);
    fprintf(file, " * Guarantee: %s.\n", desinc_guarantee_name(table->guarantee));
    for (slong i = 0; desinc_table_assumption(table, i); i++)
        put_comment(file, "    ", ds_format("Assuming %s.", table->assumptions[i]));
    fputs(" *\n"
          " * Floating-point assumptions: IEEE 754 binary64, rounded to nearest, with no excess\n"
          " * precision and no reordering. Multiply-adds may be fused (FMA) or not. Subnormal "
          "numbers\n"
          " * must not be flushed to zero, as they are in a program linked with -ffast-math.\n"
          " */\n",
          file);
}

static const char guards[] =
    "#include <float.h>\n"
    "\n"
    "#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)\n"
    "#error \"the error bound does not hold under -ffast-math or -fassociative-math\"\n"
    "#endif\n"
    "#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__\n"
    "#error \"NaN and the infinities are not handled under -ffinite-math-only\"\n"
    "#endif\n"
    "#if !defined(FLT_EVAL_METHOD) || FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2 || \\\n"
    "    FLT_EVAL_METHOD == 33 || FLT_EVAL_METHOD > 64\n"
    "#error \"the error bound does not hold with excess precision (FLT_EVAL_METHOD)\"\n"
    "#endif\n"
    "#if FLT_RADIX != 2 || DBL_MANT_DIG != 53 || DBL_MAX_EXP != 1024\n"
    "#error \"double must be IEEE 754 binary64\"\n"
    "#endif\n";

static void put_rows(FILE *file, const job *j) {
    fprintf(file,
            "/* A piece is {centre, scale, lead, c0, ..., c%d}. With x = (t - centre) * scale, its "
            "value\n"
            "   is lead + (c0 + c1 x + ... + c%d x^%d). Numbers left out are 0. */\n"
            "static const double %s_pieces[%ld][%d] = {\n",
            DS_DEGREE, DS_DEGREE, DS_DEGREE, j->name, (long)j->table->count, DS_ROW);
    for (slong i = 0; i < j->table->count; i++) {
        const double *row = j->table->rows[i].at;
        int length = DS_ROW;
        while (length > DS_COEFFICIENTS && row[length - 1] == 0)
            length--;
        for (int k = 0; k < length; k++) {
            const char *gap = k % NUMBERS_PER_LINE ? ", " : ",\n     ";
            fprintf(file, "%s%s", k ? gap : "    {", literal_of(row[k]).text);
        }
        fputs("},\n", file);
    }
    fputs("};\n\n", file);
}

static void put_index(FILE *file, const job *j) {
    fprintf(
        file,
        "/* For each side, and each binade of the distance from its origin: the first piece, and\n"
        "   how many of the 52 fraction bits play no part in choosing among the binade's pieces. "
        "*/\n"
        "static const struct {\n    unsigned long first;\n    unsigned char shift;\n"
        "} %s_binades[] = {",
        j->name);
    const desinc_table *table = j->table;
    for (slong i = 0; i < table->index_count; i++)
        fprintf(file, "%s{%" PRIu32 ", %" PRIu32 "},", i % ENTRIES_PER_LINE ? " " : "\n    ",
                table->index[i].first, table->index[i].shift);
    fputs("\n};\n\n", file);
    fprintf(file,
            "/* Runs of doubles, each split into two sides. A side's binades below `least` and "
            "above\n   `most` are as those two. */\n"
            "static const struct %s_section {\n    double lower, upper, split;\n"
            "    struct {\n        double origin;\n        int least, most;\n        long start;\n"
            "    } sides[2];\n} %s_sections[] = {\n",
            j->name, j->name);
    for (const ds_section *s = table->sections; s < table->sections + table->section_count; s++) {
        fprintf(file, "    {%s, %s, %s,\n     {", literal_of(s->domain.lower).text,
                literal_of(s->domain.upper).text, literal_of(s->domain.split).text);
        for (int side = 0; side < 2; side++)
            fprintf(file, "{%s, %d, %d, %ld}%s", literal_of(s->domain.origin[side]).text,
                    s->least[side] - DS_SUBNORMAL_SHIFT, s->most[side] - DS_SUBNORMAL_SHIFT,
                    (long)s->start[side], side ? "}},\n" : ", ");
    }
    fputs("};\n\n", file);
}

/* There t itself is infinite. */
static literal at_infinity(const desinc_table *table, int end) {
    double limit = table->at_infinity[end];
    if (isinf(limit))
        return (limit > 0) == end ? (literal){"t"} : (literal){"-t"};
    return literal_of(limit);
}

static void put_exceptions(FILE *file, const job *j) {
    const desinc_table *table = j->table;
    fputs("    d.value = t;\n"
          "    if (d.bits << 1 > 0xffe0000000000000) /* NaN, whatever the compiler assumes */\n"
          "        return t;\n",
          file);
    fprintf(file, "    const struct %s_section *s = %s_sections;\n", j->name, j->name);
    if (table->section_count > 1)
        fprintf(file,
                "    for (long n = %ld; n > 1; n -= n / 2)\n"
                "        s += t >= s[n / 2].lower ? n / 2 : 0;\n",
                (long)table->section_count);
    fputs("    if (!(t >= s->lower && t <= s->upper)) {\n", file);
    for (int end = 0; end < 2; end++)
        if (!isnan(table->at_infinity[end]))
            fprintf(file, "        if (t %sDBL_MAX)\n            return %s;\n", end ? "> " : "< -",
                    at_infinity(table, end).text);
    fputs("        d.bits = 0x7ff8000000000000; /* NaN */\n"
          "        return d.value;\n"
          "    }\n\n",
          file);
}

static void put_function(FILE *file, const job *j) {
    const char *name = j->name;
    fprintf(file,
            "double %s(double t) {\n"
            "#if defined(__clang__) && __clang_major__ >= 13\n"
            "#pragma clang fp reassociate(off)\n"
            "#endif\n"
            "    union {\n        double value;\n        unsigned long long bits;\n    } d;\n",
            name);
    put_exceptions(file, j);
    fprintf(
        file,
        "    /* The piece, from the bits of the distance; a subnormal one is scaled up first. */\n"
        "    const int side = t >= s->split;\n"
        "    const int least = s->sides[side].least, most = s->sides[side].most;\n"
        "    d.value = t - s->sides[side].origin;\n"
        "    int e = (int)(d.bits >> 52 & 0x7ff);\n"
        "    if (e == 0) {\n"
        "        d.value *= 0x1p%d;\n"
        "        e = (int)(d.bits >> 52 & 0x7ff) - %d;\n"
        "    }\n"
        "    e = e < least ? least : e;\n"
        "    e = e > most ? most : e;\n"
        "    const long entry = s->sides[side].start + e - least;\n"
        "    const unsigned long long i = (d.bits & 0xfffffffffffff) >> %s_binades[entry].shift;\n"
        "    const double *p = %s_pieces[%s_binades[entry].first + i];\n\n"
        "    const double x = (t - p[%d]) * p[%d];\n"
        "    double sum = p[%d];\n",
        DS_SUBNORMAL_SHIFT, DS_SUBNORMAL_SHIFT, name, name, name, DS_CENTRE, DS_SCALE, DS_ROW - 1);
    for (int k = DS_ROW - 2; k >= DS_COEFFICIENTS; k--)
        fprintf(file, "    sum = p[%d] + x * sum;\n", k);
    fprintf(file, "    return p[%d] + sum;\n}\n", DS_LEAD);
}

static int write_table(FILE *file, const void *context) {
    const job *j = context;
    put_claim(file, j);
    fprintf(file,
            "%s\n/* This fails to compile under -fsingle-precision-constant. */\n"
            "typedef char %s_needs_64_bits[sizeof 0.5 == 8 && sizeof 0ULL == 8 ? 1 : -1];\n\n"
            "double %s(double t);\n\n",
            guards, j->name, j->name);
    put_rows(file, j);
    put_index(file, j);
    put_function(file, j);
    return !ferror(file);
}

desinc_status desinc_table_export(const desinc_table *table, const char *path, const char *name) {
    if (!table || !path)
        return ds_fail(DESINC_INVALID, "the table or the path is missing");
    desinc_status status = desinc_table_check_name(name);
    if (status != DESINC_OK)
        return status;
    job j = {.table = table, .name = name};
    return ds_file_write(path, write_table, &j);
}
