#include "core/expr/names.h"

#include <string.h>
#include <strings.h>

#include "core/base/status.h"
#include "core/functions/table.h"

static const ds_func ceiling = {"ceil", .macro = "-floor(-x)", .steps = 1};

static const ds_word words[] = {
    [DS_PI] = {"pi", DS_WORD_CONSTANT, DS_PI, 0, 0, NULL},
    [DS_EULER] = {"euler", DS_WORD_CONSTANT, DS_EULER, 0, 0, NULL},
    [DS_CATALAN] = {"catalan", DS_WORD_CONSTANT, DS_CATALAN, 0, 0, NULL},
    {"e", DS_WORD_E, 0, 0, 0, NULL},
    {"i", DS_WORD_I, 0, 0, 0, NULL},
    {"sqrt", DS_WORD_SQRT, 0, 1, 1, NULL},
    {"pow", DS_WORD_POW, 0, 2, 2, NULL},
    {"abs", DS_WORD_SWITCH, DS_ABS, 1, 1, NULL},
    {"sign", DS_WORD_SWITCH, DS_SIGN, 1, 1, NULL},
    {"min", DS_WORD_SWITCH, DS_MIN, 2, DS_MAX_ARGUMENTS, NULL},
    {"max", DS_WORD_SWITCH, DS_MAX, 2, DS_MAX_ARGUMENTS, NULL},
    {"floor", DS_WORD_FLOOR, 0, 1, 1, NULL},
    {"ceil", DS_WORD_FUNCTION, 0, 1, 1, &ceiling},
    {"diff", DS_WORD_DIFF, 0, 1, 3, NULL},
    {"re", DS_WORD_PART, DS_RE, 1, 1, NULL},
    {"im", DS_WORD_PART, DS_IM, 1, 1, NULL},
    {"limit", DS_WORD_BINDER, DS_LIMIT, 3, 4, NULL},
    {"sum", DS_WORD_SCOPE, DS_SUM, 4, 4, NULL},
    {"product", DS_WORD_SCOPE, DS_PRODUCT, 4, 4, NULL},
    {"integral", DS_WORD_SCOPE, DS_INTEGRAL, 4, 4, NULL},
    {"zero", DS_WORD_ZERO, 0, 3, 3, NULL},
    {NULL, DS_WORD_NONE, 0, 0, 0, NULL}};

/* Only names that mean the same in NumPy, SciPy, SymPy and MATLAB as here. */
static const char *const aliases[][2] = {{"\u03c0", "pi"},
                                         {"\u221a", "sqrt"},
                                         {"Re", "re"},
                                         {"Im", "im"},
                                         {"real", "re"},
                                         {"imag", "im"},
                                         {"Limit", "limit"},
                                         {"Sum", "sum"},
                                         {"Product", "product"},
                                         {"prod", "product"},
                                         {"Integral", "integral"},
                                         {"ln", "log"},
                                         {"I", "i"},
                                         {"arsinh", "asinh"},
                                         {"arcsinh", "asinh"},
                                         {"arctan", "atan"},
                                         {"arcsin", "asin"},
                                         {"arccos", "acos"},
                                         {"arcosh", "acosh"},
                                         {"arccosh", "acosh"},
                                         {"artanh", "atanh"},
                                         {"arctanh", "atanh"},
                                         {"fabs", "abs"},
                                         {"Abs", "abs"},
                                         {"absolute", "abs"},
                                         {"sgn", "sign"},
                                         {"ceiling", "ceil"},
                                         {"minimum", "min"},
                                         {"maximum", "max"},
                                         {"Min", "min"},
                                         {"Max", "max"},
                                         {"power", "pow"},
                                         {"loggamma", "lgamma"},
                                         {"gammaln", "lgamma"},
                                         {"psi", "digamma"},
                                         {"Ei", "ei"},
                                         {"expi", "ei"},
                                         {"Si", "si"},
                                         {"Ci", "ci"},
                                         {"jv", "besselj"},
                                         {"yv", "bessely"},
                                         {"iv", "besseli"},
                                         {"kv", "besselk"},
                                         {"LambertW", "lambertw"},
                                         {"uppergamma", "gammaupper"},
                                         {"euler_gamma", "euler"},
                                         {"arctan2", "atan2"},
                                         {"dawsn", "dawson"},
                                         {"ndtr", "ncdf"},
                                         {"exp1", "e1"},
                                         {"E1", "e1"},
                                         {"expn", "expint"},
                                         {"lowergamma", "gammalower"},
                                         {"fac", "factorial"},
                                         {"binom", "binomial"},
                                         {"comb", "binomial"},
                                         {"chebyshevt", "chebyt"},
                                         {"eval_chebyt", "chebyt"},
                                         {"eval_legendre", "legendre"},
                                         {NULL, NULL}};

static const char *const advice[][2] = {
    {"inf", "an infinity can stand only by itself"},
    {"oo", "an infinity can stand only by itself"},
    {"E", "write e"},
    {"for", "declare a variable as in: for x in (0,inf): ..."},
    {"forall", "declare a variable as in: for x in (0,inf): ..."},
    {"float", "write the number itself, or inf"},
    {"np.sinc", "NumPy's sinc(z) is sinc(pi*z) here"},
    {"numpy.sinc", "NumPy's sinc(z) is sinc(pi*z) here"},
    {"int", "write integral(f,s,a,b)"},
    {"integrate", "write integral(f,s,a,b)"},
    {"quad", "write integral(f,s,a,b)"},
    {"nsum", "write sum(f,n,a,b)"},
    {"heaviside", "write (z>0)"},
    {"where", "write (t<1)*a+(t>=1)*b"},
    {"j0", "write besselj(0,z)"},
    {"j1", "write besselj(1,z)"},

    {"Li", "write li(z)-li(2), or polylog(s,z)"},
    {"spence", "SciPy's spence(z) is polylog(2,1-z) here"},
    {"gammainc", "write gammalower(a,z) or gammaupper(a,z); SciPy divides by gamma(a)"},
    {"fresnel", "write fresnels(z) or fresnelc(z)"},
    {"erfcx", "write exp(z^2)*erfc(z)"},
    {"hypot", "write sqrt(a^2+b^2)"},
    {NULL, NULL}};

static const char *const modules[] = {"np.",    "numpy.", "math.",          "mp.",      "mpmath.",
                                      "sympy.", "sp.",    "scipy.special.", "special.", NULL};

static int spelled(ds_token token, const char *name, int any_case) {
    size_t length = (size_t)token.length;
    if (length > 0 && ((*token.start ^ *name) & ~('a' - 'A')))
        return 0;
    return strlen(name) == length &&
           (any_case ? strncasecmp : strncmp)(token.start, name, length) == 0;
}

int ds_spells(ds_token token, const char *name) {
    return spelled(token, name, 0);
}

static const char *advice_on(ds_token token) {
    for (int i = 0; advice[i][0]; i++)
        if (spelled(token, advice[i][0], token.length > 1))
            return advice[i][1];
    return NULL;
}

static ds_token plain_spelling(ds_token token, int any_case) {
    int has_module =
        token.length > 0 && memchr(token.start, '.', (size_t)token.length) && !advice_on(token);
    for (int i = 0; has_module && modules[i]; i++) {
        int length = (int)strlen(modules[i]);
        if (token.length > length && strncmp(token.start, modules[i], (size_t)length) == 0) {
            token = (ds_token){token.kind, token.start + length, token.length - length};
            break;
        }
    }
    for (int i = 0; aliases[i][0]; i++)
        if (spelled(token, aliases[i][0], any_case))
            return (ds_token){token.kind, aliases[i][1], (int)strlen(aliases[i][1])};
    return token;
}

static ds_word find(ds_token token, int trusted, int any_case) {
    if (!trusted)
        token = plain_spelling(token, any_case);
    const ds_word *word = words;
    while (word->name && !spelled(token, word->name, any_case))
        word++;
    const ds_func *func = NULL;
    for (size_t i = 0; !word->name && (func = ds_func_family(i)); i++)
        for (; func->name; func++)
            if ((trusted || !func->internal) && spelled(token, func->name, any_case))
                return (ds_word){func->name,          DS_WORD_FUNCTION,    0,
                                 1 + func->has_order, 1 + func->has_order, func};
    return *word;
}

ds_word ds_word_of(ds_token token, int trusted) {
    return find(token, trusted, 0);
}

const char *ds_constant_name(ds_named constant) {
    return words[constant].name;
}

void ds_explain_name(ds_token name, int called, const char *variable) {
    ds_word near = find(name, 0, 1);
    int shown = FLINT_MIN(name.length, 40);
    if (advice_on(name))
        ds_set_message("unknown name '%.*s': %s", shown, name.start, advice_on(name));
    else if (near.name)
        ds_set_message("unknown name '%.*s': write %s%s", shown, name.start, near.name,
                       near.most ? "(...)" : "");
    else if (called)
        ds_set_message("unknown function '%.*s'", shown, name.start);
    else if (variable)
        ds_set_message("unknown name '%.*s': the variable is %s, and other names need --let, or a "
                       "for that declares them",
                       shown, name.start, variable);
    else
        ds_set_message("unknown name '%.*s' in a number", shown, name.start);
}

ds_shape ds_relation_of(ds_token token) {
    switch (token.kind) {
    case '<':
        return DS_LESS;
    case '>':
        return DS_GREATER;
    case DS_TOKEN_AT_MOST:
        return DS_AT_MOST;
    case DS_TOKEN_AT_LEAST:
        return DS_AT_LEAST;
    case DS_TOKEN_EQUAL:
        return DS_EQUAL;
    case DS_TOKEN_UNEQUAL:
        return DS_UNEQUAL;
    default:
        return DS_ANY_SHAPE;
    }
}

ds_expr ds_number_node(ds_pool *pool, ds_token token) {
    fmpq_t mantissa;
    fmpq_init(mantissa);
    slong exponent = 0;
    int base = ds_literal(fmpq_numref(mantissa), &exponent, token);
    ds_expr x = ds_rational(pool, mantissa);
    fmpq_clear(mantissa);
    return exponent ? ds_mul(pool, x, ds_powi(pool, ds_integer(pool, base), exponent)) : x;
}

ds_expr ds_operator_node(ds_pool *pool, ds_token sign, ds_expr x, ds_expr y) {
    if (sign.kind == '+' || sign.kind == '-')
        return (sign.kind == '+' ? ds_add : ds_sub)(pool, x, y);
    if (sign.kind == '*' || sign.kind == '/')
        return (sign.kind == '*' ? ds_mul : ds_div)(pool, x, y);
    return ds_switch(pool, ds_relation_of(sign), x, y);
}

ds_expr ds_word_node(ds_pool *pool, ds_word word, const ds_expr *args) {
    switch (word.kind) {
    case DS_WORD_CONSTANT:
        return ds_make(pool, (ds_node){.op = DS_NAMED, .n = word.n});
    case DS_WORD_E:
        return ds_exp(pool, ds_integer(pool, 1));
    case DS_WORD_I:
        return ds_make(pool, (ds_node){.op = DS_IMAGINARY});
    case DS_WORD_SQRT:
        return ds_sqrt(pool, args[0]);
    case DS_WORD_POW:
        return ds_pow(pool, args[0], args[1]);
    case DS_WORD_FLOOR:
        return ds_floor(pool, args[0], 0);
    case DS_WORD_SWITCH:
        return ds_switch(pool, (ds_shape)word.n, args[0], args[1]);
    default:
        return NULL;
    }
}

int ds_is_letter_name(ds_token name) {
    static const char *const greek[] = {"alpha", "beta",    "delta", "epsilon", "eps",   "eta",
                                        "theta", "iota",    "kappa", "lambda",  "mu",    "nu",
                                        "xi",    "omicron", "rho",   "sigma",   "tau",   "upsilon",
                                        "phi",   "chi",     "psi",   "omega",   "gamma", "zeta"};
    int is_letter = name.length == 1
                        ? !strchr("eiEI_", *name.start)
                        : name.length == 2 && *name.start & 0x80 && !ds_spells(name, "\u03c0");
    for (size_t i = 0; i < sizeof greek / sizeof *greek; i++)
        is_letter |= ds_spells(name, greek[i]);
    return is_letter;
}

int ds_spells_infinity(ds_token token) {
    token = plain_spelling(token, 0);
    return spelled(token, "inf", 1) || spelled(token, "infinity", 1) || spelled(token, "oo", 1) ||
           ds_spells(token, "\u221e");
}

ds_token ds_plain_name(ds_token token) {
    return plain_spelling(token, 0);
}
