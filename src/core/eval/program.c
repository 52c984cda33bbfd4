/* Recursion: an operation runs its constant parameters on a machine. */
#include "core/eval/program.h"

#include <math.h>
#include <string.h>

#include "core/base/meter.h"
#include "core/eval/growth.h"
#include "core/eval/operations.h"
#include "core/eval/visits.h"

/* A guess at how often a binder runs its body. It pays for what it really does. */
enum { BINDER_RUNS = 30 };

typedef struct {
    ds_program *program;
    slong capacity;
    ds_visits places; /* the number of each node's step */
    ds_use use;
} compiler;

slong ds_step_cost(const ds_step *step) {
    ds_expr x = step->node;
    if (step->body)
        return 2 * step->body->cost + x->n + 4;
    if (x->body)
        return BINDER_RUNS * (slong)fmin(x->body->size, BINDER_RUNS);
    return 1 + (x->func ? ds_call_cost(x) : 0);
}

static slong compile(compiler *c, ds_expr x) {
    if (x->op == DS_EITHER)
        return compile(c, x->kid[c->use == DS_FOR_TAILS]);
    slong known = ds_recall_number(&c->places, x);
    if (known >= 0)
        return known;
    ds_step next = {x, {-1, -1, -1, -1}, x->constant && c->use != DS_FOR_CONSTANT,
                    0, DS_SKIPPED,       NULL};
    for (int i = 0; !next.folded && i < ds_value_kids(x) && x->kid[i]; i++)
        next.kid[i] = compile(c, x->kid[i]);
    if (x->op == DS_REMAINDER)
        next.body = ds_program_new(x->kid[1], NULL, 0, DS_FOR_BOXES);
    ds_program *p = c->program;
    if (p->length == c->capacity) {
        c->capacity = 2 * c->capacity + 16;
        p->steps = flint_realloc(p->steps, (size_t)c->capacity * sizeof(ds_step));
    }
    if (!next.folded)
        p->cost += ds_step_cost(&next);
    p->reads_log |= ds_growth_reads_log(x);
    p->reads_inverse |= x->op == DS_POWLOG ||
                        (x->op == DS_POWI && x->kid[0] && x->kid[0]->op == DS_VAR && x->n == -1);
    p->selects |= x->op == DS_SELECT;
    p->steps[p->length++] = next;
    ds_remember_number(&c->places, x, p->length - 1);
    return p->length - 1;
}

/* Wherever it is analytic, it is not 0. */
static int has_no_zero(ds_expr x) {
    if (x->constant)
        return arb_is_nonzero(&x->value);
    return x->op == DS_CALL && strcmp(x->func->name, "gamma") == 0;
}

/* Whether the step is analytic wherever its kids are. */
static int is_entire(const ds_step *step) {
    ds_expr x = step->node;
    switch (x->op) {
    case DS_VAR:
    case DS_ADD:
    case DS_SUB:
    case DS_MUL:
    case DS_NEG:
    case DS_ROOT_SUM:
        return 1;
    case DS_POWI:
        return x->n >= 0 || has_no_zero(x->kid[0]);
    case DS_DIV:
        return has_no_zero(x->kid[1]);
    case DS_CALL:
        return x->func->entire && !x->func->rest_bound;
    case DS_REMAINDER:
        return step->body->entire;
    default:
        return 0;
    }
}

static void give_roles(ds_program *p) {
    p->entire = 1;
    for (slong k = p->result; k >= 0; k--) {
        ds_step *step = p->steps + k;
        int entire = step->folded ? ds_is_defined(step->node) : is_entire(step);
        p->entire &= entire;
        if (p->selects || step->folded || step->node->op == DS_VAR)
            step->role = DS_NEEDED;
        if (step->role == DS_SKIPPED && !entire)
            step->role = DS_TESTED;
        /* A quotient's domain is a matter of its divisor alone. */
        int first = step->role == DS_TESTED && step->node->op == DS_DIV;
        for (int i = first; step->role != DS_SKIPPED && i < DS_KIDS && step->kid[i] >= 0; i++)
            p->steps[step->kid[i]].role = DS_NEEDED;
    }
}

ds_program *ds_program_new(ds_expr value, const ds_expr *guards, slong count, ds_use use) {
    compiler c = {.program = flint_calloc(1, sizeof(ds_program)), .use = use};
    c.program->result = compile(&c, value);
    for (slong i = 0; i <= count; i++) {
        slong root = compile(&c, i < count ? guards[i] : value);
        c.program->steps[root].root = 1;
    }
    give_roles(c.program);
    ds_visits_clear(&c.places);
    ds_pay(2 * (double)c.program->length, 0);
    return c.program;
}

void ds_program_free(ds_program *program) {
    if (!program)
        return;
    for (slong i = 0; i < program->length; i++)
        ds_program_free(program->steps[i].body);
    flint_free(program->steps);
    flint_free(program);
}

slong ds_program_cost(const ds_program *program) {
    return program ? program->cost : 0;
}
