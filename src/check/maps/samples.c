#include "check/maps/samples.h"

#include <assert.h>
#include <math.h>
#include <stdatomic.h>

#include "check/maps/nodes.h"
#include "core/base/budget.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/eval/doubt.h"
#include "core/text/number.h"

enum { GUARD_BITS = 24, MAX_EXTRA_BITS = 1 << 18, GRAIN = 32 };

typedef struct {
    arb_ptr res;
    const ds_model *model;
    const ds_map *map;
    ds_expr h;
    ds_nodes *nodes; /* may be NULL */
    slong first, accuracy;
    _Atomic slong evaluations;
    _Atomic int failed;
} batch;

/* One round at one precision. Returns the bits still missing, or WORD_MAX if that is unknown. */
static slong try_formulas(arb_t res, ds_probe *probe, const acb_t x, slong accuracy, slong prec) {
    int side = arf_sgn(arb_midref(acb_realref(x))) >= 0;
    acb_t value;
    acb_init(value);
    slong missing = WORD_MAX;
    for (int i = 0, formula; missing > 0 && (formula = ds_probe_formula(probe, side, 0, i)) >= 0;
         i++) {
        /* The plain formula has no guards, and a callback then sees order 0. */
        ds_check check = formula == DS_PLAIN ? DS_VALUE : DS_GUARDED;
        if (!ds_probe_box(value, probe, formula, side, x, check, prec))
            continue;
        const mag_struct *radius = arb_radref(acb_realref(value));
        if (mag_cmp_2exp_si(radius, -accuracy) <= 0)
            missing = 0;
        else if (mag_cmp_2exp_si(radius, MAX_EXTRA_BITS) < 0)
            missing = FLINT_MIN(missing, fmpz_get_si(MAG_EXPREF(radius)) + accuracy);
        arb_swap(res, acb_realref(value));
    }
    acb_clear(value);
    return missing;
}

/* A value about as small as its neighbour needs that many fewer bits. */
static slong first_prec(const arb_t neighbour, slong accuracy) {
    slong full = FLINT_MAX(accuracy, 0) + GUARD_BITS;
    if (!neighbour)
        return full;
    slong needed = full + FLINT_MAX(arf_abs_bound_lt_2exp_si(arb_midref(neighbour)), -full) + 16;
    return FLINT_MIN(full, (FLINT_MAX(needed, 32) + 31) / 32 * 32);
}

/* step caches h, and is refreshed when the precision outgrows it. neighbour may be NULL. */
static int sample(arb_t res, ds_probe *probe, ds_expr h, arb_t step, double k,
                  const arb_t neighbour, slong accuracy) {
    acb_t x;
    acb_init(x);
    slong missing = 1, base = FLINT_MAX(accuracy, 0) + GUARD_BITS;
    for (slong prec = first_prec(neighbour, accuracy);
         missing > 0 && prec <= base + MAX_EXTRA_BITS;) {
        if (arb_is_zero(step) || arb_rel_accuracy_bits(step) < prec)
            ds_constant_eval(step, h, prec + 64);
        arb_set_d(acb_realref(x), k);
        arb_mul(acb_realref(x), acb_realref(x), step, prec + 64);
        missing = try_formulas(res, probe, x, accuracy, prec);
        slong more = FLINT_MAX(prec / 4, FLINT_MIN(missing, 2 * prec) + GUARD_BITS);
        prec = FLINT_MAX(base, prec + more);
    }
    acb_clear(x);
    if (missing > 0)
        arb_indeterminate(res);
    return missing <= 0;
}

int ds_sample(arb_t res, ds_probe *probe, ds_expr h, double k, slong accuracy) {
    arb_t step;
    arb_init(step);
    int ok = sample(res, probe, h, step, k, NULL, accuracy);
    arb_clear(step);
    return ok;
}

/* What served the last node on a side, and so is tried first. */
typedef struct {
    int turn;
    int cancels; /* a small value needed all the bits */
} habit;

/* The usual case of an integral: a known node, and no more bits than the accuracy suggests. */
static int sample_node(arb_t res, ds_probe *probe, const batch *b, slong k, habit *last,
                       const arb_t neighbour) {
    const ds_map_node *node = b->nodes ? ds_nodes_at(b->nodes, k) : NULL;
    acb_t value;
    acb_init(value);
    int done = 0;
    for (int i = last->cancels; node && !done && i < 3; i++) {
        last->cancels = i > 0;
        last->turn ^= i == 2;
        int formula = ds_probe_formula(probe, k >= 0, 0, last->turn);
        slong prec = first_prec(i == 0 ? neighbour : NULL, b->accuracy);
        probe->evaluations++;
        ds_machine_run(value, probe->formulas + formula, &node->point,
                       formula == DS_PLAIN ? DS_VALUE : DS_GUARDED, prec);
        arb_mul(res, acb_realref(value), acb_realref(node->derivative), prec);
        done = arb_is_finite(res) && mag_cmp_2exp_si(arb_radref(res), -b->accuracy) <= 0;
    }
    acb_clear(value);
    return done;
}

static void sample_range(slong begin, slong end, void *context) {
    batch *b = context;
    habit habits[2] = {{0, 0}, {0, 0}};
    ds_probe probe;
    arb_t step;
    ds_probe_init(&probe, b->model, b->map);
    arb_init(step);
    for (slong i = begin; i < end && !b->failed; i++) {
        slong k = b->first + i;
        arb_srcptr neighbour = i > begin ? b->res + i - 1 : NULL;
        if (!sample_node(b->res + i, &probe, b, k, habits + (k >= 0), neighbour) &&
            !sample(b->res + i, &probe, b->h, step, (double)k, neighbour, b->accuracy))
            b->failed = 1;
    }
    b->evaluations += probe.evaluations;
    ds_probe_clear(&probe);
    arb_clear(step);
}

static desinc_status explain_failure(const batch *b) {
    slong i = 0;
    while (arb_is_finite(b->res + i))
        i++;
    ds_probe probe;
    acb_t x;
    ds_probe_init(&probe, b->model, b->map);
    acb_init(x);
    double node = (double)(b->first + i) * ds_number_approx(b->h);
    ds_constant_eval(acb_realref(x), b->h, 256);
    acb_mul_si(x, x, b->first + i, 256);
    int finite = ds_probe_box(x, &probe, DS_PLAIN, node >= 0, x, DS_VALUE, 256);
    ds_set_message("cannot evaluate f to the tolerance at the node t = %.8g: %s%s",
                   ds_frame_estimate(&b->model->frame, ds_map_log_at(b->map, node)),
                   finite ? "its value is too large, or more precision does not sharpen it"
                          : "cannot show that ",
                   finite ? "" : ds_machine_doubt(probe.formulas + DS_PLAIN));
    ds_probe_clear(&probe);
    acb_clear(x);
    return DESINC_UNDECIDED;
}

desinc_status ds_samples(arb_ptr res, slong *evaluations, const ds_model *model, const ds_map *map,
                         ds_expr h, slong first, slong len, slong accuracy) {
    assert(len >= 0 && map->chart == model->frame.chart);
    batch b = {res, model, map, h, NULL, first, accuracy, 0, 0};
    /* An integral has no step between limits, and may be one of many on the same mesh. */
    if (model->purpose == DS_INTEGRATE)
        b.nodes = ds_nodes_take(map, h, first_prec(NULL, accuracy), first, first + len - 1);
    /* Rounds of a fraction of a second, between which the caller's thread reports. */
    slong round = (slong)GRAIN * flint_get_num_threads() * FLINT_MAX(1, 40000 / (accuracy + 300));
    desinc_status status = ds_progress_stage("sampling");
    ds_progress_report(0, len);
    for (slong done = 0; status == DESINC_OK && done < len; done += round) {
        b.res = res + done;
        b.first = first + done;
        ds_parallel(sample_range, &b, FLINT_MIN(round, len - done), GRAIN);
        status =
            b.failed ? explain_failure(&b) : ds_progress_report(FLINT_MIN(done + round, len), len);
    }
    ds_nodes_give(b.nodes);
    if (evaluations)
        *evaluations += b.evaluations;
    return status;
}

double ds_samples_surcharge(const ds_model *model, const ds_map *map, double h, slong first,
                            slong len, slong accuracy) {
    slong looks = FLINT_MIN(64, 1 + len / 256);
    double total = 0;
    ds_probe probe;
    acb_t x;
    ds_probe_init(&probe, model, map);
    acb_init(x);
    for (slong i = 0; i < looks; i++) {
        double node = h * ((double)first + (double)len * ((double)i + 0.5) / (double)looks);
        acb_set_d(x, node);
        if (!ds_probe_box(x, &probe, DS_PLAIN, node >= 0, x, DS_VALUE, DS_BOUND_PREC) ||
            acb_rel_accuracy_bits(x) < 1)
            continue;
        slong size = arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(x)));
        total += ds_step_weight(accuracy + FLINT_MAX(0, FLINT_MIN(size, MAX_EXTRA_BITS))) -
                 ds_step_weight(accuracy);
    }
    /* Each is taken twice, since its size is not known the first time. */
    total *= 2 * (double)ds_probe_cost(&probe, DS_PLAIN) * (double)len / (double)looks;
    ds_probe_clear(&probe);
    acb_clear(x);
    return total;
}

desinc_status ds_samples_fit(double count, slong accuracy) {
    if (!(count <= DESINC_MAX_SAMPLES))
        return ds_fail(DESINC_UNDECIDED,
                       "this needs more than %d samples, the limit; try a looser tolerance",
                       DESINC_MAX_SAMPLES);
    /* The samples, and the series' copies of them. */
    return ds_reserve(3 * count * (100 + (double)accuracy / 8), "the samples");
}
