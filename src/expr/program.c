#include "expr/program.h"

#include "expr/constant.h"
#include "expr/functions.h"
#include "expr/growth.h"
#include "expr/operations.h"

typedef struct {
    ds_expr node;
    slong first, second, third; /* the registers of the kids that are values */
    int folded;                 /* a constant, computed once for each precision */
    int root;                   /* the value or a guard */
} step;

struct ds_program {
    step *steps;
    slong length, capacity, cost;
    slong result; /* the steps after this one serve the guards */
    int reads_log;
    ds_callback callback;
};

typedef struct {
    ds_program *program;
    slong *registers; /* by node id, plus 1 */
    int on_tail, fold;
} compiler;

void ds_point_init(ds_point *p) {
    acb_init(p->s);
    acb_init(p->inverse);
    acb_init(p->log);
}

void ds_point_clear(ds_point *p) {
    acb_clear(p->s);
    acb_clear(p->inverse);
    acb_clear(p->log);
}

static slong cost_of(ds_expr x) {
    slong cost = 1 + (x->func ? x->func->cost : 0);
    /* Bessel functions of a high order need many terms and many bits. */
    if (x->func && x->func->cost && x->func->has_order)
        cost *= 1 + FLINT_ABS(arf_get_si(arb_midref(&x->kid[1]->value), ARF_RND_DOWN)) / 4;
    return x->op == DS_REMAINDER ? 8 * cost : cost;
}

static slong compile(compiler *c, ds_expr x) {
    if (x->op == DS_EITHER)
        return compile(c, x->kid[c->on_tail]);
    if (c->registers[x->id])
        return c->registers[x->id] - 1;
    step next = {x, 0, 0, 0, x->constant && c->fold, 0};
    if (x->kid[0] && !next.folded)
        next.first = compile(c, x->kid[0]);
    if (x->kid[1] && !next.folded)
        next.second = compile(c, x->kid[1]);
    if (x->op == DS_ROOT_SUM)
        next.third = compile(c, x->kid[2]);
    ds_program *p = c->program;
    if (p->length == p->capacity) {
        p->capacity = 2 * p->capacity + 16;
        p->steps = flint_realloc(p->steps, (size_t)p->capacity * sizeof(step));
    }
    if (!next.folded)
        p->cost += cost_of(x);
    p->reads_log |= ds_growth_reads_log(x);
    p->steps[p->length++] = next;
    c->registers[x->id] = p->length;
    return p->length - 1;
}

static ds_program *compile_all(compiler c, ds_expr value, const ds_expr *guards, slong count) {
    /* A node is younger than its kids, so the roots hold the largest id. */
    slong largest = value->id;
    for (slong i = 0; i < count; i++)
        largest = FLINT_MAX(largest, guards[i]->id);
    c.program = flint_calloc(1, sizeof(ds_program));
    c.registers = flint_calloc((size_t)largest + 1, sizeof(slong));
    c.program->result = compile(&c, value);
    for (slong i = 0; i <= count; i++) {
        slong root = compile(&c, i < count ? guards[i] : value);
        c.program->steps[root].root = 1;
    }
    flint_free(c.registers);
    return c.program;
}

ds_program *ds_program_new(ds_expr value, const ds_expr *guards, slong count, int on_tail,
                           ds_callback callback) {
    ds_program *p = compile_all((compiler){.on_tail = on_tail, .fold = 1}, value, guards, count);
    p->callback = callback;
    return p;
}

void ds_program_free(ds_program *program) {
    if (program)
        flint_free(program->steps);
    flint_free(program);
}

slong ds_program_cost(const ds_program *program) {
    return program ? program->cost : 0;
}

int ds_program_reads_log(const ds_program *program) {
    return program && program->reads_log;
}

void ds_machine_init(ds_machine *m, const ds_program *program) {
    *m = (ds_machine){program, program ? _acb_vec_init(program->length) : NULL, 0, -1};
}

void ds_machine_clear(ds_machine *m) {
    if (m->program)
        _acb_vec_clear(m->registers, m->program->length);
}

static void box_step(ds_machine *m, slong i, const ds_point *at, ds_check check) {
    const step *s = m->program->steps + i;
    acb_ptr res = m->registers + i;
    acb_srcptr x = m->registers + s->first, y = m->registers + s->second;
    const ds_callback *callback = &m->program->callback;
    if (s->node->op == DS_VAR) {
        acb_set(res, at->s);
    } else if (s->node->op == DS_POWI && s->node->n == -1 && s->node->kid[0]->op == DS_VAR) {
        acb_set(res, at->inverse);
    } else if (s->node->op == DS_ROOT_SUM) {
        ds_root_sum(res, x, y, m->registers + s->third, m->prec);
    } else if (s->node->op == DS_CALLBACK) {
        acb_indeterminate(res);
        if (acb_is_finite(x))
            callback->func(res, x, callback->param, check != DS_VALUE, m->prec);
        /* The bounds rest on f being real, so a value that is not must not pass. */
        if (acb_is_real(x) && !arb_contains_zero(acb_imagref(res)))
            acb_indeterminate(res);
    } else if (s->node->op >= DS_POWLOG && s->node->op <= DS_DECAY) {
        ds_growth_value(res, s->node, x, y, at, m->prec);
    } else {
        ds_operate(res, s->node, x, y, m->prec);
    }
}

/* On a tail, a register that is not finite holds a real number of unknown size. */
static void tail_step(ds_machine *m, slong i, const arb_t start) {
    const step *s = m->program->steps + i;
    ds_expr node = s->node;
    acb_ptr res = m->registers + i;
    acb_srcptr x = m->registers + s->first, y = m->registers + s->second;
    acb_zero(res);
    if (node->op >= DS_POWLOG && node->op <= DS_DECAY) {
        ds_growth_tail(acb_realref(res), node, acb_realref(x), acb_realref(y), start, m->prec);
    } else if (node->op == DS_CALL && node->func->wave && !acb_is_finite(x)) {
        mag_one(arb_radref(acb_realref(res)));
    } else if (node->op == DS_CALL && node->func->near_zero && acb_is_finite(x)) {
        /* The guard of the identity that brought the function in makes its argument positive. */
        mag_t most;
        mag_init(most);
        acb_get_mag(most, x);
        node->func->near_zero(arb_radref(acb_realref(res)), y, most);
        mag_clear(most);
    } else {
        ds_operate(res, node, x, y, m->prec);
    }
}

static void load_constants(ds_machine *m, slong prec) {
    if (prec == m->prec)
        return;
    m->prec = prec;
    for (slong i = 0; i < m->program->length; i++)
        if (m->program->steps[i].folded)
            ds_constant_eval(acb_realref(m->registers + i), m->program->steps[i].node, prec);
}

int ds_machine_run(acb_t res, ds_machine *m, const ds_point *at, ds_check check, slong prec) {
    const ds_program *p = m->program;
    acb_indeterminate(res);
    if (!p)
        return 0;
    load_constants(m, prec);
    slong end = check == DS_GUARDED ? p->length : p->result + 1;
    for (m->failed = 0; m->failed < end; m->failed++) {
        if (!p->steps[m->failed].folded)
            box_step(m, m->failed, at, check);
        if (!acb_is_finite(m->registers + m->failed))
            return 0;
    }
    m->failed = -1;
    acb_set(res, m->registers + p->result);
    return 1;
}

int ds_machine_tail(acb_t res, ds_machine *m, const arb_t start, slong prec) {
    const ds_program *p = m->program;
    acb_indeterminate(res);
    if (!p || !arb_is_positive(start))
        return 0;
    load_constants(m, prec);
    for (slong i = 0; i < p->length; i++) {
        if (!p->steps[i].folded)
            tail_step(m, i, start);
        if (p->steps[i].root && !acb_is_finite(m->registers + i))
            return 0;
    }
    acb_set(res, m->registers + p->result);
    return 1;
}

int ds_program_at_end(acb_t res, const ds_program *program) {
    ds_machine machine;
    arb_t start;
    ds_machine_init(&machine, program);
    arb_init(start);
    arb_set_ui(start, 1 << 20);
    int finite = ds_machine_tail(res, &machine, start, 64);
    ds_machine_clear(&machine);
    arb_clear(start);
    return finite;
}

void ds_program_constant(arb_t res, ds_expr x, slong prec) {
    ds_program *p = compile_all((compiler){.fold = 0}, x, NULL, 0);
    acb_ptr registers = _acb_vec_init(p->length);
    for (slong i = 0; i < p->length; i++) {
        const step *s = p->steps + i;
        ds_operate(registers + i, s->node, registers + s->first, registers + s->second, prec);
    }
    arb_swap(res, acb_realref(registers + p->result));
    _acb_vec_clear(registers, p->length);
    ds_program_free(p);
}

const char *ds_machine_fault(const ds_machine *m) {
    if (m->failed < 0)
        return "a point where it cannot be bounded";
    const step *s = m->program->steps + m->failed;
    return ds_operation_fault(s->node, m->registers + s->first);
}
