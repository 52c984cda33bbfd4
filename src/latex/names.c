#include "latex/names.h"

#include <string.h>

#include "core/base/text.h"

/* By code point, from U+0391 and from U+03B1. LaTeX has no command for one that looks Latin. */
static const char *const capitals[] = {
    "A",  "B", "Gamma", "Delta", "E", "Z",     "H", "Theta",   "I",   "K", "Lambda", "M",    "N",
    "Xi", "O", "Pi",    "P",     "S", "Sigma", "T", "Upsilon", "Phi", "X", "Psi",    "Omega"};
static const char *const smalls[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "o",    "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};

enum { GREEK_LETTERS = sizeof smalls / sizeof *smalls };

/* The name of the Greek letter at the start of the text, in UTF-8; or NULL. */
static const char *greek_at(const char *text) {
    const unsigned char *c = (const unsigned char *)text;
    int code = (c[0] == 0xce || c[0] == 0xcf) && c[1] ? (c[0] & 0x1f) << 6 | (c[1] & 0x3f) : 0;
    if (code >= 0x391 && code < 0x391 + GREEK_LETTERS)
        return capitals[code - 0x391];
    return code >= 0x3b1 && code < 0x3b1 + GREEK_LETTERS ? smalls[code - 0x3b1] : NULL;
}

static const char *greek_spelt(const char *word) {
    for (int i = 0; i < GREEK_LETTERS; i++)
        if (strcmp(word, smalls[i]) == 0 || strcmp(word, capitals[i]) == 0)
            return word;
    return strcmp(word, "eps") == 0 ? "varepsilon" : NULL;
}

static char *symbol(const char *word) {
    const char *letter = greek_at(word), *rest = letter ? word + 2 : word;
    if (!letter && (letter = greek_spelt(word)))
        rest = "";
    char *res = ds_format("%s%s", letter && letter[1] ? "\\" : "", letter ? letter : "");
    if (!letter && (strcmp(rest, "_") != 0 && (!rest[1] || !rest[strspn(rest, "0123456789")]))) {
        ds_append(&res, "%s", rest);
    } else if (*rest) {
        char *escaped = ds_latex_text(rest);
        ds_append(&res, "\\mathit{%s}", escaped);
        flint_free(escaped);
    }
    return res;
}

/* Where the subscript starts, with any underscore; the end of the name if it has none. */
static size_t subscript_at(const char *name) {
    size_t length = strlen(name), at = strcspn(name, "_");
    if (at < length)
        return at > 0 && at + 1 < length ? at : length;
    while (at > 1 && name[at - 1] >= '0' && name[at - 1] <= '9')
        at--;
    return at;
}

char *ds_latex_name(const char *name) {
    size_t at = subscript_at(name);
    char *stem = ds_format("%.*s", (int)at, name), *res = symbol(stem);
    char *subscript = name[at] ? symbol(name + at + (name[at] == '_')) : NULL;
    if (subscript)
        ds_append(&res, "_{%s}", subscript);
    flint_free(stem);
    flint_free(subscript);
    return res;
}

char *ds_latex_number(const char *text) {
    int length = (int)strcspn(text, "/*^e");
    const char *rest = text + length + 1;
    switch (text[length]) {
    case '/':
        return ds_format("\\frac{%.*s}{%s}", length, text, rest);
    case '*':
        return ds_format("%.*s \\cdot 2^{%s}", length, text, rest + strlen("2^"));
    case '^':
        return ds_format("2^{%s}", rest);
    case 'e':
        return length == 1 && *text == '1' ? ds_format("10^{%s}", rest)
                                           : ds_format("%.*s \\cdot 10^{%s}", length, text, rest);
    default:
        return ds_copy(text);
    }
}

static const char *command_for(char c) {
    static const char signs[] = "\\^~<>|\"`";
    static const char *const commands[] = {
        "\\textbackslash{}", "\\textasciicircum{}", "\\textasciitilde{}", "\\textless{}",
        "\\textgreater{}",   "\\textbar{}",         "\\texttt{\"}",       "\\textasciigrave{}"};
    return strchr(signs, c) ? commands[strchr(signs, c) - signs] : NULL;
}

char *ds_latex_text(const char *text) {
    char *res = ds_copy("");
    for (const char *c = text; *c; c += greek_at(c) ? 2 : 1) {
        if (greek_at(c))
            ds_append(&res, "$%s%s$", greek_at(c)[1] ? "\\" : "", greek_at(c));
        else if (command_for(*c))
            ds_append(&res, "%s", command_for(*c));
        else
            ds_append(&res, "%s%c", strchr("#$%&_{}", *c) ? "\\" : "", *c);
    }
    return res;
}

static const struct {
    const char *function;
    int count;
    const char *notation;
} notations[] = {{"sin", 1, "\\sin#1"},
                 {"cos", 1, "\\cos#1"},
                 {"tan", 1, "\\tan#1"},
                 {"cot", 1, "\\cot#1"},
                 {"sec", 1, "\\sec#1"},
                 {"csc", 1, "\\csc#1"},
                 {"sinh", 1, "\\sinh#1"},
                 {"cosh", 1, "\\cosh#1"},
                 {"tanh", 1, "\\tanh#1"},
                 {"coth", 1, "\\coth#1"},
                 {"asin", 1, "\\arcsin#1"},
                 {"acos", 1, "\\arccos#1"},
                 {"atan", 1, "\\arctan#1"},
                 {"asinh", 1, "\\operatorname{arsinh}#1"},
                 {"acosh", 1, "\\operatorname{arcosh}#1"},
                 {"atanh", 1, "\\operatorname{artanh}#1"},
                 {"exp", 1, "\\exp#1"},
                 {"log", 1, "\\log#1"},
                 {"log", 2, "\\log_{@2}#1"},
                 {"log2", 1, "\\log_{2}#1"},
                 {"log10", 1, "\\log_{10}#1"},
                 {"sqrt", 1, "\\sqrt{@1}"},
                 {"cbrt", 1, "\\sqrt[3]{@1}"},
                 {"abs", 1, "\\left|@1\\right|"},
                 {"floor", 1, "\\left\\lfloor @1\\right\\rfloor"},
                 {"ceil", 1, "\\left\\lceil @1\\right\\rceil"},
                 {"sign", 1, "\\operatorname{sgn}#1"},
                 {"min", 2, "\\min\\left(@1, @2\\right)"},
                 {"max", 2, "\\max\\left(@1, @2\\right)"},
                 {"re", 1, "\\operatorname{Re}#1"},
                 {"im", 1, "\\operatorname{Im}#1"},
                 {"gamma", 1, "\\Gamma#1"},
                 {"gammaupper", 2, "\\Gamma\\left(@1, @2\\right)"},
                 {"gammalower", 2, "\\gamma\\left(@1, @2\\right)"},
                 {"lgamma", 1, "\\log\\Gamma#1"},
                 {"digamma", 1, "\\psi#1"},
                 {"polygamma", 2, "\\psi^{(@1)}#2"},
                 {"factorial", 1, "&1!"},
                 {"binomial", 2, "\\binom{@1}{@2}"},
                 {"beta", 2, "\\mathrm{B}\\left(@1, @2\\right)"},
                 {"zeta", 1, "\\zeta#1"},
                 {"zeta", 2, "\\zeta\\left(@1, @2\\right)"},
                 {"hurwitz", 2, "\\zeta\\left(@1, @2\\right)"},
                 {"polylog", 2, "\\operatorname{Li}_{@1}#2"},
                 {"lambertw", 1, "\\mathrm{W}#1"},
                 {"lambertw", 2, "\\mathrm{W}_{@2}#1"},
                 {"ei", 1, "\\operatorname{Ei}#1"},
                 {"e1", 1, "\\mathrm{E}_{1}#1"},
                 {"expint", 2, "\\mathrm{E}_{@1}#2"},
                 {"si", 1, "\\operatorname{Si}#1"},
                 {"ci", 1, "\\operatorname{Ci}#1"},
                 {"airyai", 1, "\\operatorname{Ai}#1"},
                 {"airybi", 1, "\\operatorname{Bi}#1"},
                 {"besselj", 2, "\\mathrm{J}_{@1}#2"},
                 {"bessely", 2, "\\mathrm{Y}_{@1}#2"},
                 {"besseli", 2, "\\mathrm{I}_{@1}#2"},
                 {"besselk", 2, "\\mathrm{K}_{@1}#2"},
                 {"ellipk", 1, "\\mathrm{K}\\left(m = @1\\right)"},
                 {"ellipe", 1, "\\mathrm{E}\\left(m = @1\\right)"},
                 {"chebyt", 2, "\\mathrm{T}_{@1}#2"},
                 {"legendre", 2, "\\mathrm{P}_{@1}#2"},
                 {"hyp1f1", 3, "{}_{1}F_{1}\\left(@1; @2; @3\\right)"},
                 {"hyp2f1", 4, "{}_{2}F_{1}\\left(@1, @2; @3; @4\\right)"}};

const char *ds_latex_notation(const char *function, int count) {
    for (size_t i = 0; i < sizeof notations / sizeof *notations; i++)
        if (notations[i].count == count && strcmp(notations[i].function, function) == 0)
            return notations[i].notation;
    return NULL;
}
