#include "search/sums/scale.h"

#include "core/eval/machine.h"
#include "core/expr/binder.h"

enum { MOST_OCTAVES = 40, PATIENCE = 4, PREC = 128 };

typedef struct {
    ds_machine machine;
    ds_bound range;
    mag_struct *largest;
    arb_t place; /* of the largest term */
} sampler;

/* Whether the term at origin + step is the largest so far. */
static int is_record(sampler *s, const arb_t origin, slong step) {
    arb_ptr n = _arb_vec_init(2), term = n + 1;
    mag_t size;
    mag_init(size);
    arb_add_si(n, origin, step, ARF_PREC_EXACT);
    if (!(s->range.end[0] && arb_lt(n, &s->range.end[0]->value)) &&
        !(s->range.end[1] && arb_gt(n, &s->range.end[1]->value)) &&
        ds_machine_real(term, &s->machine, n, DS_VALUE, PREC + arf_bits(arb_midref(n))))
        arb_get_mag_lower(size, term);
    int record = mag_cmp(size, s->largest) > 0;
    if (record) {
        mag_set(s->largest, size);
        arb_set(s->place, n);
    }
    mag_clear(size);
    _arb_vec_clear(n, 2);
    return record;
}

/* Steps away from the origin double while the terms grow. Halving them then finds the peak. */
static void climb(sampler *s, const arb_t origin) {
    int octave = 0, last = is_record(s, origin, 0) - 1;
    for (; octave < MOST_OCTAVES && octave <= last + PATIENCE; octave++)
        if (is_record(s, origin, (slong)1 << octave) | is_record(s, origin, -((slong)1 << octave)))
            last = octave;
    for (; last > 0; last--)
        if (!is_record(s, s->place, (slong)1 << (last - 1)))
            is_record(s, s->place, -((slong)1 << (last - 1)));
}

void ds_sum_scale(mag_t res, ds_pool *pool, ds_expr sum) {
    sampler s = {.range = ds_binder_open(pool, sum, ds_var(pool)), .largest = res};
    ds_program *program = ds_program_new(s.range.f, NULL, 0, DS_FOR_BOXES);
    ds_machine_init(&s.machine, program);
    arb_init(s.place);
    mag_zero(res);
    const ds_expr origins[] = {s.range.end[0], s.range.end[1], ds_integer(pool, 0)};
    for (int i = 0; i < 3 && sum->n == DS_SUM && !s.range.f->binders; i++)
        if (origins[i])
            climb(&s, &origins[i]->value);
    if (mag_is_zero(res))
        mag_one(res);
    arb_clear(s.place);
    ds_machine_clear(&s.machine);
    ds_program_free(program);
}
