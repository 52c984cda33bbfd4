#include "core/eval/taylor.h"

#include DESINC_ARB_HEADER(arb_poly.h)

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/coefficients.h"
#include "core/eval/constant.h"

enum { MAX_TERMS = 1 << 20, SHORT_PROGRAM = 256 };

/* The first `known` terms of a node's series, of which those from `len` on are 0. If only one is
   known, the node may be merely continuous; and if none, it may have no value. */
typedef struct ds_register {
    arb_ptr terms;
    slong len, known, room;
    slong cancelled; /* the power of x that a quotient took out of both its operands */
    slong place;     /* where it was computed; for a constant, minus the precision */
    struct ds_register *older;
} reg;

static void registers_clear(ds_registers *all) {
    for (reg *r = all->newest, *older = NULL; r; r = older) {
        older = r->older;
        _arb_vec_clear(r->terms, r->room);
        flint_free(r);
    }
    ds_visits_clear(&all->by_node);
    arb_clear(all->line);
    arb_clear(all->line + 1);
}

void ds_taylor_clear(ds_taylor_machine *m) {
    registers_clear(&m->at_centre);
    registers_clear(&m->on_cell);
}

static reg *register_of(ds_registers *all, ds_expr node) {
    reg *r = (reg *)ds_recall(&all->by_node, node);
    if (r)
        return r;
    r = flint_calloc(1, sizeof *r);
    r->older = all->newest;
    ds_remember(&all->by_node, node, r);
    return all->newest = r;
}

static void resize(reg *r, slong len, slong known) {
    r->known = known;
    r->len = FLINT_MIN(len, known);
    if (r->len <= r->room)
        return;
    _arb_vec_clear(r->terms, r->room);
    r->room = r->len;
    r->terms = _arb_vec_init(r->room);
}

static void copy(reg *res, arb_srcptr terms, slong len, slong known) {
    resize(res, len, known);
    _arb_vec_set(res->terms, terms, res->len);
}

static void multiply(reg *res, const reg *x, const reg *y, slong prec) {
    const reg *longer = x->len >= y->len ? x : y, *shorter = longer == x ? y : x;
    resize(res, x->len + y->len - 1, FLINT_MIN(x->known, y->known));
    ds_pay((double)(res->len * (shorter->len + 2)) / 8, prec);
    _arb_poly_mullow(res->terms, longer->terms, FLINT_MIN(longer->len, res->len), shorter->terms,
                     FLINT_MIN(shorter->len, res->len), res->len, prec);
}

/* The leading terms that are exactly 0 in both, but never all of either. */
static slong common_power(const reg *x, const reg *y) {
    slong k = 0;
    while (k + 1 < FLINT_MIN(x->len, y->len) && arb_is_zero(x->terms + k) &&
           arb_is_zero(y->terms + k))
        k++;
    return k;
}

/* If x^k divides g, term j of g/x^k anywhere on the cell is a mean of term j + k of g over it. */
static void divide(reg *res, const reg *x, const reg *y, slong k, slong prec) {
    res->cancelled = k;
    if (k >= FLINT_MIN(x->len, y->len) || arb_contains_zero(y->terms + k))
        return;
    slong known = FLINT_MIN(x->known, y->known) - k;
    resize(res, y->len - k == 1 ? x->len - k : known, known);
    ds_pay((double)(res->len * (y->len + 4)) / 4, prec);
    _arb_poly_div_series(res->terms, x->terms + k, FLINT_MIN(x->len - k, res->len), y->terms + k,
                         FLINT_MIN(y->len - k, res->len), res->len, prec);
}

static void add(reg *res, ds_op op, const reg *x, const reg *y, slong prec) {
    resize(res, FLINT_MAX(x->len, y->len), FLINT_MIN(x->known, y->known));
    (op == DS_SUB ? _arb_poly_sub : _arb_poly_add)(res->terms, x->terms,
                                                   FLINT_MIN(x->len, res->len), y->terms,
                                                   FLINT_MIN(y->len, res->len), prec);
}

static void compose(reg *res, ds_expr node, const reg *x, slong prec) {
    /* A power of a polynomial is one, and is worth knowing to be short. */
    int short_power = node->op == DS_POWI && node->n > 0 && node->n < x->known;
    resize(res, short_power ? node->n * (x->len - 1) + 1 : x->known, x->known);
    if (!ds_node_series(res->terms, node, x->terms, x->len, res->len, prec))
        res->known = 0;
}

/* At a kink, one term is known: it holds both branches' values, and so the switch's. */
static void choose(reg *res, ds_expr node, const reg *const *kids, slong prec) {
    const reg *branch = kids[arb_is_negative(kids[0]->terms) ? 1 : 2];
    if (arb_is_nonzero(kids[0]->terms)) {
        copy(res, branch->terms, branch->len, branch->known);
    } else if (!ds_can_jump(node) && kids[1]->known && kids[2]->known) {
        resize(res, 1, 1);
        arb_union(res->terms, kids[1]->terms, kids[2]->terms, prec);
    }
}

static void operate(reg *res, ds_expr node, const reg *const *kids, slong cancelled, slong prec) {
    const reg *x = kids[0], *y = kids[1];
    if (!x || !x->known || node->imaginary || (y && !y->known && node->op != DS_SELECT))
        return;
    if (ds_is_univariate(node)) {
        compose(res, node, x, prec);
    } else if (node->op == DS_NEG) {
        resize(res, x->len, x->known);
        _arb_vec_neg(res->terms, x->terms, res->len);
    } else if (!y) {
        return;
    } else if (node->op == DS_ADD || node->op == DS_SUB || node->op == DS_ROOT_SUM) {
        add(res, node->op, x, y, prec);
    } else if (node->op == DS_MUL) {
        multiply(res, x, y, prec);
    } else if (node->op == DS_DIV) {
        divide(res, x, y, cancelled, prec);
    } else if (node->op == DS_SELECT) {
        choose(res, node, kids, prec);
    }
}

static void load_constant(reg *res, ds_expr node, const ds_registers *all) {
    resize(res, 1, all->n);
    if (res->place != -all->prec)
        ds_constant_eval(res->terms, node, all->prec);
    res->place = -all->prec;
    res->known = arb_is_finite(res->terms) ? all->n : 0;
}

/* Exact zeros show only at the centre, so the run on the cell cancels what that one did. */
static slong power_to_cancel(ds_taylor_machine *m, const ds_registers *all, ds_expr node,
                             const reg *const *kids) {
    if (!all->cancels || node->op != DS_DIV || !kids[0]->known || !kids[1]->known)
        return 0;
    return all == &m->at_centre ? common_power(kids[0], kids[1])
                                : register_of(&m->at_centre, node)->cancelled;
}

static const reg *run_step(ds_taylor_machine *m, ds_registers *all, const ds_step *step,
                           const reg *const *before) {
    reg *res = register_of(all, step->node);
    if (step->folded) {
        load_constant(res, step->node, all);
    } else if (res->place != all->place) {
        const reg *kids[DS_KIDS];
        for (int i = 0; i < DS_KIDS; i++)
            kids[i] = step->kid[i] < 0 ? NULL : before[step->kid[i]];
        res->place = all->place;
        res->len = res->known = res->cancelled = 0;
        if (ds_is_t(step->node))
            copy(res, all->line, 2, all->n);
        else if (ds_pay(1 + (double)all->n / 16, all->prec))
            operate(res, step->node, kids, power_to_cancel(m, all, step->node, kids), all->prec);
    }
    return res;
}

/* Sets the terms that are known, and returns their number. */
static slong run(arb_ptr res, ds_taylor_machine *m, ds_registers *all, const ds_program *p) {
    if (p->length > MAX_TERMS / all->n || !ds_pay((double)p->length / 8, 0))
        return 0;
    const reg *few[SHORT_PROGRAM];
    const reg **steps =
        p->result < SHORT_PROGRAM ? few : flint_malloc((size_t)p->length * sizeof(reg *));
    const reg *last = run_step(m, all, p->steps, steps);
    for (slong i = 0; i < p->result; i++) {
        steps[i] = last;
        last = run_step(m, all, p->steps + i + 1, steps);
    }
    if (steps != few)
        flint_free(steps);
    slong known = last->known;
    _arb_vec_zero(res + last->len, FLINT_MAX(known - last->len, 0));
    for (slong k = 0; k < FLINT_MIN(last->len, known); k++) {
        arb_set(res + k, last->terms + k);
        known = arb_is_finite(res + k) ? known : 0;
    }
    return known;
}

static void move_to(ds_registers *all, const arb_t x, const arf_t radius, int cancels, slong n,
                    slong prec) {
    if (all->n == n && all->prec == prec && all->cancels == cancels && arb_equal(all->line, x) &&
        arf_equal(arb_midref(all->line + 1), radius))
        return;
    arb_set(all->line, x);
    arb_set_arf(all->line + 1, radius);
    all->n = n;
    all->prec = prec;
    all->cancels = cancels;
    all->place++;
}

int ds_taylor_series(arb_ptr res, ds_taylor_machine *m, const ds_program *program, const arb_t x,
                     slong n, slong prec) {
    arf_t one;
    arf_init_set_ui(one, 1);
    ds_registers *all = arb_is_exact(x) ? &m->at_centre : &m->on_cell;
    move_to(all, x, one, 0, n, prec);
    arf_clear(one);
    return arb_is_finite(x) && run(res, m, all, program) == n;
}

static void set_cell(arb_t res, const arf_t centre, const arf_t radius, int punctured, slong prec) {
    arb_set_arf(res, radius);
    arb_mul_2exp_si(res, res, -punctured);
    arf_get_mag(arb_radref(res), arb_midref(res));
    if (!punctured)
        arf_zero(arb_midref(res));
    arb_add_arf(res, res, centre, prec);
}

/* Lagrange's remainder: the last term is taken anywhere on the cell, and the others at the centre.
 */
slong ds_taylor_model(arb_ptr res, ds_taylor_machine *m, const ds_program *program,
                      const arf_t centre, const arf_t radius, int punctured, slong n, slong prec) {
    arb_ptr wide = _arb_vec_init(n);
    slong before = m->at_centre.place;
    arb_set_arf(wide, centre);
    move_to(&m->at_centre, wide, radius, punctured, n, prec);
    set_cell(wide, centre, radius, punctured, prec);
    /* The cell's registers rest on the centre's, so they are stale once those have moved. */
    m->on_cell.place += m->at_centre.place != before;
    slong useful = ds_useful_prec(arb_rel_accuracy_bits(wide), prec) / 64 * 64 + 64;
    move_to(&m->on_cell, wide, radius, punctured, n, FLINT_MIN(useful, prec));
    slong len = run(res, m, &m->at_centre, program);
    slong known = len < 2 ? 0 : run(wide, m, &m->on_cell, program);
    /* Many bits may have been asked for because a divisor cancels. */
    if (len >= 2 && known != len && prec >= 4 * useful) {
        set_cell(wide, centre, radius, punctured, prec);
        move_to(&m->on_cell, wide, radius, punctured, n, prec);
        known = run(wide, m, &m->on_cell, program);
    }
    if (len < 2 || known != len)
        len = 0;
    else
        arb_swap(res + len - 1, wide + len - 1);
    _arb_vec_clear(wide, n);
    return len;
}

int ds_taylor_limit(arb_t res, ds_taylor_machine *m, const ds_program *program, const arf_t x,
                    slong n, slong prec) {
    arb_ptr terms = _arb_vec_init(n + 1), one = terms + n;
    arb_set_arf(terms, x);
    arb_one(one);
    move_to(&m->at_centre, terms, arb_midref(one), 1, n, prec);
    m->on_cell.place++;
    int found = run(terms, m, &m->at_centre, program) > 0;
    arb_swap(res, terms);
    _arb_vec_clear(terms, n + 1);
    return found;
}
