#include "lemmas.h"

#include <stdio.h>
#include <string.h>

#include "answers.h"
#include "coq.h"
#include "output.h"
#include "warnings.h"

typedef struct {
    const char *name;
    desinc_answer *answer;
    desinc_status status;
    char reason[1024];
} verdict;

/* What --coq gathers. */
typedef struct {
    desinc_coq *file; /* NULL without that flag */
    const desinc_options *options;
    slong written, refused;
} theorems;

/* From the best to the worst; a fault in desinc comes last. */
static int rank_of(int status) {
    static const int order[] = {DESINC_OK, DESINC_UNDECIDED, DESINC_REFUTED, DESINC_INVALID};
    int rank = 0;
    while (rank < 4 && order[rank] != status)
        rank++;
    return rank;
}

static void put_line(const verdict *v) {
    const char *start = "the claim is false";
    if (v->status == DESINC_OK)
        printf("%s: proved\n", v->name);
    else if (v->status != DESINC_REFUTED)
        printf("%s: undecided: %s\n", v->name, v->reason);
    else if (strncmp(v->reason, start, strlen(start)) == 0)
        printf("%s: false%s\n", v->name, v->reason + strlen(start));
    else
        printf("%s: false: %s\n", v->name, v->reason);
}

/* A lemma that is not proved becomes a comment. */
static void put_latex(const verdict *v, const char *latex) {
    if (latex) {
        puts(latex);
        return;
    }
    fputs(v->status == DESINC_OK ? "% no LaTeX for " : "% ", stdout);
    put_line(v);
}

static void put_json(const verdict *v) {
    const char *holds = v->status == DESINC_REFUTED ? "false" : "null";
    fputs(" {\"name\": ", stdout);
    put_json_string(v->name);
    printf(", \"holds\": %s", v->status == DESINC_OK ? "true" : holds);
    put_member("statement", v->answer ? desinc_answer_statement(v->answer) : NULL);
    fputs(", \"witness\": ", stdout);
    put_witness(v->answer);
    put_member("reason", v->status != DESINC_OK && !v->answer ? v->reason : NULL);
}

static void report(const verdict *v, const arguments *args, int is_first) {
    char *latex =
        args->value[FLAG_LATEX] && v->answer ? desinc_lemma_latex(v->answer, v->name) : NULL;
    clear_progress();
    if (args->value[FLAG_JSON]) {
        puts(is_first ? "{\"lemmas\": [" : ",");
        put_json(v);
        if (args->value[FLAG_LATEX])
            put_member("latex", latex);
        putchar('}');
    } else if (args->value[FLAG_LATEX]) {
        put_latex(v, latex);
    } else {
        put_line(v);
    }
    flint_free(latex);
}

static void add_theorem(theorems *t, const verdict *v) {
    if (!t->file || v->status != DESINC_OK)
        return;
    int status = outcome(v->name, desinc_coq_add(t->file, v->answer, v->name, t->options));
    t->written += status == 0;
    t->refused += status != 0;
}

/* Returns the worse of the status and its own. */
static int save_theorems(const theorems *t, const char *path, int status) {
    int own = t->written ? save_coq(t->file, path) : 0;
    if (own == 0 && (t->refused || !t->written))
        complain("%ld written for Coq, %ld proved but not written", (long)t->written,
                 (long)t->refused);
    own = own == 0 && t->refused ? DESINC_UNDECIDED : own;
    return rank_of(own) > rank_of(status) ? own : status;
}

/* Stops early only if the output has failed. count gets the lemmas by their rank. */
static int decide_all(slong count[5], theorems *t, desinc_lemmas *lemmas, const arguments *args) {
    int worst = DESINC_OK, is_first = 1;
    for (verdict v;
         fflush(stdout) == 0 && (v.name = desinc_lemmas_next(&v.answer, &v.status, lemmas));
         is_first = 0) {
        snprintf(v.reason, sizeof v.reason, "%s", desinc_message());
        put_lemma_warnings(v.name, desinc_lemmas_text(lemmas));
        report(&v, args, is_first);
        add_theorem(t, &v);
        count[rank_of((int)v.status)]++;
        worst = rank_of((int)v.status) > rank_of(worst) ? (int)v.status : worst;
        desinc_answer_free(v.answer);
    }
    if (args->value[FLAG_JSON])
        puts("\n]}");
    return worst;
}

static int check_flags(const arguments *args) {
    if (args->operand)
        return usage_error("give a claim or --file, not both; --only picks a lemma by its name");
    if (args->value[FLAG_ON] || args->value[FLAG_LET])
        return usage_error("--file takes no --on or --let; the file has its own definitions, and "
                           "each lemma its for");
    return 0;
}

/* A name may hold a comma, so the items of a list count only if the whole is no name. */
static int pick(desinc_lemmas *lemmas, const char *list) {
    if (desinc_lemmas_pick(lemmas, list) == DESINC_OK)
        return 0;
    char **names = NULL;
    slong count = 0;
    int status = 0;
    args_split(&names, &count, list);
    for (slong i = 0; i < count; i++) {
        status = status ? status : outcome("--only", desinc_lemmas_pick(lemmas, names[i]));
        flint_free(names[i]);
    }
    flint_free(names);
    return status;
}

static int start(desinc_lemmas **res, const arguments *args, const desinc_options *options) {
    int status = outcome(NULL, desinc_lemmas_read(res, args->value[FLAG_FILE]));
    for (slong i = 0; status == 0 && i < args->only_count; i++)
        status = pick(*res, args->only[i]);
    /* Each thread has a lemma to itself, so FLINT's own are not needed. */
    slong threads = flint_get_num_threads();
    flint_set_num_threads(1);
    if (status == 0)
        status = outcome(
            NULL, desinc_lemmas_start(*res, threads, args->value[FLAG_OUTPUT] != NULL, options));
    return status;
}

static int finish(desinc_lemmas *lemmas, theorems *t, const arguments *args) {
    slong count[5] = {0};
    int status = decide_all(count, t, lemmas, args), saved = 0;
    if (fflush(stdout) != 0 || ferror(stdout))
        return finish_output();
    if (status != 0)
        complain("%ld proved, %ld false, %ld undecided", (long)count[0], (long)count[2],
                 (long)(count[1] + count[3] + count[4]));
    if (t->file)
        status = save_theorems(t, args->value[FLAG_COQ], status);
    if (args->value[FLAG_OUTPUT])
        saved = outcome(NULL, desinc_lemmas_save(lemmas, args->value[FLAG_OUTPUT]));
    return count[0] > 0 && rank_of(saved) > rank_of(status) ? saved : status;
}

int prove_file(const arguments *args) {
    desinc_lemmas *lemmas = NULL;
    desinc_options *options = NULL;
    int status = check_flags(args);
    if (status == 0)
        status = args_options(&options, args, ONE(FLAG_ONLY));
    if (status == 0)
        status = start(&lemmas, args, options);
    theorems t = {args->value[FLAG_COQ] ? desinc_coq_new() : NULL, options, 0, 0};
    if (status == 0)
        status = finish(lemmas, &t, args);
    desinc_lemmas_free(lemmas);
    desinc_coq_free(t.file);
    desinc_options_free(options);
    return status;
}
