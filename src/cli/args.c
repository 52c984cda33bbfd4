/* Reading flags, and describing them. */
#include "args.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output.h"

/* clang-format off */
static const struct {
    const char *name, *value, *help;
} flags[FLAG_COUNT] = {
    [FLAG_AT] = {"--at", "T[,T...]", "points, such as 1.5, pi/4, -inf or [1.5 +/- 0.01]; may repeat"},
    [FLAG_POINTS] = {"--points", "FILE", "stream points from a file; - is standard input"},
    [FLAG_COLUMN] = {"--column", "NAME|N", "the column of that file, by name or number"},
    [FLAG_DIRECT] = {"--direct", NULL, "evaluate each point in balls, with no approximant"},
    [FLAG_LOAD] = {"--load", "FILE", "use a saved approximant in place of EXPR"},
    [FLAG_FILE] = {"--file", "FILE", "decide every lemma in this file"},
    [FLAG_OUTPUT] = {"-o", "FILE", "the file to write (also --output)"},
    [FLAG_NAME] = {"--name", "NAME", "the name of the C function"},
    [FLAG_CERTIFICATE] = {"--certificate", "FILE", "with --relative: also save the table's proof"},
    [FLAG_Y] = {"--y", "Y", "check this point in place of 10/23"},
    [FLAG_EQUALS] = {"--equals", "C", "solve f = C in place of f = 0"},
    [FLAG_ONLY] = {"--only", "NAME", "only this: inf or sup of a range, or a lemma; may repeat"},
    [FLAG_PRINCIPAL] = {"--principal", NULL, "Cauchy's principal value at simple poles inside"},
    [FLAG_PRIMITIVE] = {"--primitive", NULL, "work on the integral of EXPR from the left end to t"},
    [FLAG_SPLIT] = {"--split", NULL, "cut the interval wherever that saves samples"},
    [FLAG_RELATIVE] = {"--relative", NULL, "take the tolerance as relative to the value"},
    [FLAG_LET] = {"--let", "NAME=EXPR", "name a constant or a subexpression; may repeat"},
    [FLAG_DIGITS] = {"--digits", "D", "the accuracy, in decimal digits"},
    [FLAG_TOL] = {"--tol", "EPS", "the tolerance; --digits D means 10^-D (default 15)"},
    [FLAG_ON] = {"--on", "A,B", "the interval, also as '[A,B]' or '(A,B]' (default -inf,inf)"},
    [FLAG_MAP] = {"--map", "NAME", "psi1..psi5, phi1..phi5, psi3-tilde, psi5-tilde or phi3-tilde"},
    [FLAG_D] = {"--d", "D", "hypothesis: the half-width of the strip"},
    [FLAG_ALPHA] = {"--alpha", "A", "hypothesis: |f| <= K- |t|^-alpha on the left"},
    [FLAG_BETA] = {"--beta", "B", "hypothesis: |f| <= K+ |exp(-t)|^beta on the right"},
    [FLAG_K_MINUS] = {"--k-minus", "K", "hypothesis: K-"},
    [FLAG_K_PLUS] = {"--k-plus", "K", "hypothesis: K+"},
    [FLAG_N] = {"--n", "N", "with hypotheses: the paper's n, in place of a tolerance"},
    [FLAG_MESH] = {"--mesh", "tight|paper", "with hypotheses: free h, M, N (default), or the least n"},
    [FLAG_PROVE] = {"--prove", NULL, "with hypotheses: also prove the theorem's bound"},
    [FLAG_PARTS] = {"--parts", NULL, "show truncation, discretization and rounding apart"},
    [FLAG_JSON] = {"--json", NULL, "write JSON"},
    [FLAG_CSV] = {"--csv", NULL, "write CSV"},
    [FLAG_LATEX] = {"--latex", NULL, "write what is proved in LaTeX"},
    [FLAG_COQ] = {"--coq", "FILE.v", "also write a proof that Coq checks"},
    [FLAG_THREADS] = {"--threads", "N", "the number of threads (default 1)"},
    [FLAG_MEMORY] = {"--memory", "MIB", "the cap on memory for fast evaluation (default 512)"},
    [FLAG_EFFORT] = {"--effort", "N", "allow a search or proof N times the usual work"}};
/* clang-format on */

const char *args_flag_name(flag f) {
    return flags[f].name;
}

void args_help(const command *cmd) {
    printf("usage: desinc %s %s%s[options]\n\n%s\n\noptions:\n", cmd->name, cmd->operand,
           *cmd->operand ? " " : "", cmd->details);
    for (int f = 0; f < FLAG_COUNT; f++)
        if (cmd->flags & ONE(f))
            printf("  %s %-*s %s\n", flags[f].name, 18 - (int)strlen(flags[f].name),
                   flags[f].value ? flags[f].value : "", flags[f].help);
    printf("\nexample:\n  desinc %s %s\n", cmd->name, cmd->example);
}

void args_split(char ***items, slong *count, const char *text) {
    int depth = 0;
    for (const char *p = text;; p++) {
        depth += (*p == '(' || *p == '[') - (*p == ')' || *p == ']');
        if (*p && (*p != ',' || depth > 0))
            continue;
        text += strspn(text, " ");
        size_t length = (size_t)(p - text);
        while (length > 0 && text[length - 1] == ' ')
            length--;
        *items = flint_realloc(*items, (size_t)(*count + 1) * sizeof **items);
        (*items)[(*count)++] = memcpy(flint_calloc(length + 1, 1), text, length);
        if (!*p)
            return;
        text = p + 1;
    }
}

void args_ends(char ***ends, slong *count, int closed[2], const arguments *args) {
    args_split(ends, count, args->value[FLAG_ON]);
    char *whole = **ends, *last = whole + strlen(whole) - (*whole != '\0');
    if (*count == 1 && last > whole && strchr("[(", *whole) && strchr(")]", *last)) {
        closed[0] = *whole == '[';
        closed[1] = *last == ']';
        *last = '\0';
        *count = 0;
        args_split(ends, count, whole + 1);
        flint_free(whole);
    }
}

static int find_flag(const char *word, size_t length) {
    if (length == strlen("--output") && strncmp(word, "--output", length) == 0)
        return FLAG_OUTPUT;
    for (int f = 0; f < FLAG_COUNT; f++)
        if (strlen(flags[f].name) == length && strncmp(word, flags[f].name, length) == 0)
            return f;
    return -1;
}

char *args_text(const arguments *args, const char *text) {
    const char *start = args->definitions ? args->definitions : "";
    size_t size = strlen(start) + strlen(text) + 2;
    char *res = flint_malloc(size);
    snprintf(res, size, "%s%s", start, text);
    return res;
}

void args_number(char **text, const arguments *args) {
    char *whole = args_text(args, *text), *plain = NULL;
    arb_t x;
    arb_init(x);
    if (args->definitions && desinc_number_parse(x, *text, 64) != DESINC_OK &&
        desinc_number_text(&plain, whole) == DESINC_OK) {
        flint_free(*text);
        *text = plain;
    }
    arb_clear(x);
    flint_free(whole);
}

static void add_definition(arguments *args, const char *text) {
    char *longer = args_text(args, text);
    memcpy(longer + strlen(longer), ";", 2);
    flint_free(args->definitions);
    args->definitions = longer;
}

static void add_only(arguments *args, const char *name) {
    args->only = flint_realloc(args->only, (size_t)(args->only_count + 1) * sizeof(char *));
    args->only[args->only_count++] = name;
}

static int is_number(const char *text) {
    arb_t x;
    arb_init(x);
    desinc_status status = desinc_number_parse(x, text, 64);
    arb_clear(x);
    return status == DESINC_OK;
}

/* The value of --on, with the word after it as in `--on 0 1` and `--on 0, 1`; or NULL. */
static char *joined_ends(const char *first, const char *second) {
    int has_comma = first[strlen(first) - 1] == ',';
    if (strncmp(second, "--", 2) == 0 || !(has_comma || (is_number(first) && is_number(second))))
        return NULL;
    size_t size = strlen(first) + strlen(second) + 2;
    char *res = flint_malloc(size);
    snprintf(res, size, "%s%s%s", first, has_comma ? "" : ",", second);
    return res;
}

/* Takes the flag at argv[*i], and its value. */
static int take_flag(arguments *args, const command *cmd, int *i, int argc, char **argv) {
    const char *word = argv[*i], *value = "";
    size_t length = strcspn(word, "=");
    int f = find_flag(word, length);
    if (f < 0 || !(cmd->flags & ONE(f)))
        return usage_error("%s has no option %.*s; see desinc %s --help", cmd->name,
                           (int)FLINT_MIN(length, 40), word, cmd->name);
    if (word[length] && !flags[f].value)
        return usage_error("%s takes no value", flags[f].name);
    if (word[length])
        value = word + length + 1;
    else if (flags[f].value && *i + 1 < argc && strncmp(argv[*i + 1], "--", 2) != 0)
        value = argv[++*i];
    if (flags[f].value && !*value)
        return usage_error("%s needs a value: %s %s", flags[f].name, flags[f].name, flags[f].value);
    if (f == FLAG_ON && !args->value[f] && *i + 1 < argc &&
        (args->joined_ends = joined_ends(value, argv[*i + 1]))) {
        value = args->joined_ends;
        ++*i;
    }
    if (f == FLAG_LET && (!strchr(value, '=') || strchr(value, ';')))
        return usage_error("--let needs one NAME=EXPR, as in --let k=1/(1+t)");
    if (f == FLAG_LET)
        add_definition(args, value);
    else if (f == FLAG_AT)
        args_split(&args->at, &args->at_count, value);
    else if (f == FLAG_ONLY)
        add_only(args, value);
    else if (args->value[f] && strcmp(args->value[f], value) != 0)
        return usage_error("%s is given twice", flags[f].name);
    args->value[f] = value;
    return 0;
}

static int check_conflicts(const arguments *args) {
    static const flag pairs[][2] = {{FLAG_JSON, FLAG_CSV}, {FLAG_DIGITS, FLAG_TOL}};
    for (int i = 0; i < 2; i++)
        if (args->value[pairs[i][0]] && args->value[pairs[i][1]])
            return usage_error("give %s or %s, not both", flags[pairs[i][0]].name,
                               flags[pairs[i][1]].name);
    return 0;
}

int args_parse(arguments *args, const command *cmd, int argc, char **argv) {
    *args = (arguments){.takes_equation = (cmd->flags & ONE(FLAG_EQUALS)) != 0};
    int status = 0, flags_ended = 0;
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        args->help |= strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
    for (int i = 0; status == 0 && !args->help && i < argc; i++) {
        /* Anything else that starts with a minus sign is an expression. */
        int is_flag =
            !flags_ended && (strncmp(argv[i], "--", 2) == 0 || strcmp(argv[i], "-o") == 0);
        if (is_flag && strcmp(argv[i], "--") == 0)
            flags_ended = 1;
        else if (is_flag)
            status = take_flag(args, cmd, &i, argc, argv);
        else if (args->operand || !*cmd->operand)
            status = usage_error("unexpected argument '%.60s'; quote an expression or a list that "
                                 "holds spaces",
                                 argv[i]);
        else
            args->operand = argv[i];
    }
    for (slong i = 0; i < args->at_count; i++)
        args_number(args->at + i, args);
    return status ? status : check_conflicts(args);
}

void args_clear(arguments *args) {
    for (slong i = 0; i < args->at_count; i++)
        flint_free(args->at[i]);
    flint_free(args->at);
    flint_free(args->joined_ends);
    flint_free(args->only);
    flint_free(args->definitions);
}

int args_integer(slong *res, const arguments *args, flag f, slong least, slong most) {
    const char *text = args->value[f];
    if (!text)
        return 0;
    char *end = NULL;
    errno = 0;
    long value = strtol(text, &end, 10);
    if (errno || *end || end == text || value < least || value > most)
        return usage_error("%s must be a whole number from %ld to the limit of %ld, not '%.40s'",
                           flags[f].name, (long)least, (long)most, text);
    *res = value;
    return 0;
}
