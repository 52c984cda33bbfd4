#include "core/eval/doubt.h"

#include "core/functions/elementary.h"

const char *ds_machine_doubt(const ds_machine *m) {
    ds_expr x = m->failed < 0 ? NULL : m->program->steps[m->failed].node;
    if (x && (x->op == DS_DIV || (x->op == DS_POWI && x->n < 0)))
        return "a divisor is not 0";
    if (x && x->op == DS_CALLBACK)
        return "the callback has a finite real value";
    if (x && x->body)
        return "a sum or an integral converges uniformly to an analytic function";
    if (x && (x->op == DS_FLOOR || x->op == DS_SELECT))
        return "f stays on one of its branches";
    if (x && (x->op == DS_POW || x->func == &ds_elementary[DS_LOG] ||
              x->func == &ds_elementary[DS_LOG1P]))
        return "a root or a logarithm is of a positive number";
    if (x && x->op == DS_CALL && !x->func->entire)
        return "a function's argument is inside its domain";
    return "its value is of a size that can be bounded";
}

int ds_machine_not_real(const ds_machine *m) {
    if (m->failed < 0)
        return 0;
    const ds_step *step = m->program->steps + m->failed;
    int cut = (step->node->op == DS_POW && !arb_contains_int(&step->node->kid[1]->value)) ||
              step->node->func == &ds_elementary[DS_LOG];
    return cut && !step->folded && acb_is_real(m->registers + step->kid[0]) &&
           arb_is_negative(acb_realref(m->registers + step->kid[0]));
}
