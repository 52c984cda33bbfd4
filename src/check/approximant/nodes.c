/* The nodes in t, for a caller to show. No proof rests on them. */
#include "desinc/nodes.h"

#include "check/approximant/approx.h"
#include "core/eval/constant.h"
#include "core/eval/machine.h"

/* The map's exponentials magnify the relative error of x by less than this many bits. */
enum { GUARD_BITS = 48 };

static void piece_nodes(arb_ptr res, const ds_piece *p, slong prec) {
    ds_pool *pool = ds_pool_new();
    /* A program's nodes must all be of one pool, and threads share the piece's. */
    ds_frame frame;
    ds_frame_set(&frame, pool, p->plan.map, p->plan.shift, p->plan.scale, &p->span);
    ds_program *t_of_s = ds_program_new(ds_frame_t(pool, &frame), NULL, 0, DS_FOR_BOXES);
    ds_machine machine;
    ds_point point;
    acb_t x;
    arb_t h;
    ds_machine_init(&machine, t_of_s);
    ds_point_init(&point);
    acb_init(x);
    arb_init(h);
    slong working = prec + GUARD_BITS;
    ds_constant_eval(h, p->h, working);
    for (slong k = -p->plan.M; k <= p->plan.N; k++) {
        arb_ptr t = res + (ds_frame_end(&frame, 1) ? k + p->plan.M : p->plan.N - k);
        arb_mul_si(acb_realref(x), h, k, working);
        ds_map_point(&point, NULL, p->plan.map, x, k >= 0, 0, working);
        ds_machine_real(t, &machine, acb_realref(point.s), DS_VALUE, working);
        arb_set_round(t, t, prec);
    }
    arb_clear(h);
    acb_clear(x);
    ds_point_clear(&point);
    ds_machine_clear(&machine);
    ds_program_free(t_of_s);
    ds_pool_free(pool);
}

void desinc_approx_nodes(arb_ptr res, const desinc_approx *a, slong prec) {
    for (const ds_piece *p = a->pieces; p < a->pieces + a->count; res += ds_piece_count(p++))
        piece_nodes(res, p, prec > 1 ? prec : a->prec);
}
