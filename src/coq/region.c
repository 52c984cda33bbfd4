#include "coq/region.h"

#include <string.h>

#include "core/base/memory.h"

static int new_item(ds_coq *c) {
    c->items = ds_grow(c->items, &c->item_count, sizeof *c->items);
    return (int)c->item_count;
}

static const char *relation(int strict) {
    return strict ? "<" : "<=";
}

static const char *conditions_text(ds_coq *c, const ds_coq_shape *s) {
    const char *res = "";
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        for (int side = 0; side < 2; side++) {
            ds_coq_term pair[] = {s->end[v][side].x, ds_coq_variable(c, v)};
            if (pair[0])
                res = ds_coq_text(c, "$s$e $s $e /\\ ", res, pair[side],
                                  relation(s->end[v][side].strict), pair[!side]);
        }
    for (int i = 0; i < s->count; i++)
        res = ds_coq_text(c, "$s$s /\\ ", res, ds_coq_sign_text(s->given[i].x, s->given[i].strict));
    return res;
}

static const char *binders(ds_coq_region r) {
    return *r->arguments ? ds_coq_text(r->coq, " ($s : R)", r->arguments + 1) : "";
}

static const char *arguments(ds_coq *c, unsigned variables, int variable, ds_coq_term value) {
    const char *res = "";
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        if (variables >> v & 1)
            res = ds_coq_text(c, "$s $t", res,
                              value && v == variable ? value : ds_coq_variable(c, v));
    return res;
}

static void define(ds_coq_region r) {
    ds_coq *c = r->coq;
    r->arguments = arguments(c, r->shape.variables, 0, NULL);
    if (!r->arguments)
        r->arguments = "";
    if (!r->shape.variables && !r->shape.count)
        return;
    r->number = new_item(c);
    c->items[r->number - 1] = ds_coq_text(c, "Definition step_$d$s := $sTrue.", r->number,
                                          binders(r), conditions_text(c, &r->shape));
}

static int is_same(ds_coq_condition a, ds_coq_condition b) {
    return a.x == b.x && (!a.x || a.strict == b.strict);
}

static int has_shape(ds_coq_region r, const ds_coq_shape *s) {
    int same = r->shape.variables == s->variables && r->shape.count == s->count;
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++)
        same = same && is_same(r->shape.end[i / 2][i % 2], s->end[i / 2][i % 2]);
    for (int i = 0; i < s->count; i++)
        same = same && is_same(r->shape.given[i], s->given[i]);
    return same;
}

static ulong mixed(ulong hash, ds_coq_condition h) {
    return hash * 31337 + (h.x ? 2 * (ulong)h.x->id + (ulong)h.strict : 0);
}

ds_coq_region ds_coq_region_of(ds_coq *c, const ds_coq_shape *shape) {
    ds_coq_shape s = *shape;
    ulong hash = s.variables;
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++) {
        if (!(s.variables >> i / 2 & 1))
            s.end[i / 2][i % 2].x = NULL;
        hash = mixed(hash, s.end[i / 2][i % 2]);
    }
    for (int i = 0; i < s.count; i++)
        hash = mixed(hash, s.given[i]);
    ds_coq_region r = NULL;
    for (slong place = 0; !r || (r->coq && !has_shape(r, &s)); place++)
        r = ds_coq_record(c, DS_COQ_REGIONS, (slong)(hash >> 1), place, 0, sizeof *r);
    if (!r->coq) {
        r->coq = c;
        r->shape = s;
        define(r);
    }
    return r;
}

ds_coq_region ds_coq_nowhere(ds_coq *c) {
    return ds_coq_region_of(c, &(ds_coq_shape){0});
}

void ds_coq_assume(ds_coq_shape *shape, ds_coq_term x, int strict) {
    if (x && shape->count < DS_COQ_MAX_GIVEN)
        shape->given[shape->count++] = (ds_coq_condition){x, strict};
}

void ds_coq_forget(ds_coq_shape *shape, int variable) {
    int kept = 0;
    for (int i = 0; i < shape->count; i++)
        if (!ds_coq_uses(shape->given[i].x, variable))
            shape->given[kept++] = shape->given[i];
    shape->count = kept;
}

ds_coq_region ds_coq_with_end(ds_coq_region r, int variable, int side, ds_coq_term end,
                              int strict) {
    ds_coq_shape s = r->shape;
    s.end[variable][side] = (ds_coq_condition){end, strict};
    return ds_coq_region_of(r->coq, &s);
}

/* Condition number i, as the region's definition has it. */
static ds_coq_proof projection(ds_coq *c, int i) {
    ds_coq_proof rest = "H";
    while (i-- > 0)
        rest = ds_coq_text(c, "(proj2 $s)", rest);
    return ds_coq_text(c, "(proj1 $s)", rest);
}

static ds_coq_known end_as_sign(ds_coq_region r, int v, int side, int i) {
    ds_coq_condition end = r->shape.end[v][side];
    ds_coq_term x = ds_coq_variable(r->coq, v);
    if (side == 0 && ds_coq_is_zero(end.x))
        return (ds_coq_known){{x, end.strict}, projection(r->coq, i)};
    return (ds_coq_known){
        {ds_coq_formula(side ? "b-a" : "a-b", x, end.x), end.strict},
        ds_coq_text(r->coq, end.strict ? "(gap_lt $s)" : "(gap_le $s)", projection(r->coq, i))};
}

int ds_coq_conditions(ds_coq_known res[DS_COQ_MAX_CONDITIONS], ds_coq_region r) {
    int count = 0;
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++)
        if (r->shape.end[i / 2][i % 2].x) {
            res[count] = end_as_sign(r, i / 2, i % 2, count);
            count++;
        }
    for (int i = 0; i < r->shape.count; i++, count++)
        res[count] = (ds_coq_known){r->shape.given[i], projection(r->coq, count)};
    return count;
}

const char *ds_coq_sign_text(ds_coq_term f, int strict) {
    return f ? ds_coq_text(f->coq, "0 $s $e", relation(strict), f) : NULL;
}

const char *ds_coq_lemma(ds_coq_region r, const char *statement, const char *script) {
    ds_coq *c = r->coq;
    if (!statement || !script || (r->number && !c->items[r->number - 1]))
        return NULL;
    int number = new_item(c);
    const char *given =
        r->number ? ds_coq_text(c, " (H : step_$d$s)", r->number, r->arguments) : "";
    c->items[number - 1] = ds_coq_text(c, "Lemma step_$d$s$s :\n  $s.\nProof. $s. Qed.", number,
                                       binders(r), given, statement, script);
    return c->items[number - 1] ? ds_coq_text(c, "step_$d", number) : NULL;
}

/* The lemma's name, if the proof does nothing but cite it on r. */
static const char *cited(ds_coq_region r, ds_coq_proof proof) {
    if (!r->number || strncmp(proof, "(step_", strlen("(step_")) != 0)
        return NULL;
    size_t length = strcspn(proof + 1, " ");
    char *name = memcpy(ds_coq_alloc(r->coq, length + 1), proof + 1, length);
    ds_coq_proof again = ds_coq_cite(r, name);
    return again && strcmp(again, proof) == 0 ? name : NULL;
}

const char *ds_coq_named(ds_coq_region r, const char *statement, ds_coq_proof proof) {
    const char *name = proof ? cited(r, proof) : NULL;
    return name ? name : ds_coq_lemma(r, statement, ds_coq_text(r->coq, "exact $s", proof));
}

ds_coq_proof ds_coq_cite(ds_coq_region r, const char *lemma) {
    return r->number ? ds_coq_text(r->coq, "($s$s H)", lemma, r->arguments) : lemma;
}

const char *ds_coq_at(ds_coq_region r, const char *lemma, int variable, ds_coq_term value) {
    return ds_coq_text(r->coq, "$s$s", lemma,
                       arguments(r->coq, r->shape.variables, variable, value));
}

const char *ds_coq_use(ds_coq_region r, const char *lemma, int variable, ds_coq_term value) {
    return ds_coq_text(r->coq, r->number ? "refine ($s _); inside" : "exact $s",
                       ds_coq_at(r, lemma, variable, value));
}

const char *ds_coq_unpack(ds_coq_region r, int with_given) {
    const char *pattern = "";
    int count = with_given ? r->shape.count : 0;
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++)
        count += r->shape.end[i / 2][i % 2].x != NULL;
    for (int i = 0; i < count; i++)
        pattern = ds_coq_text(r->coq, "$s? & ", pattern);
    return count ? ds_coq_text(r->coq, "pose proof H as ($s_)", pattern) : "idtac";
}

ds_coq_proof ds_coq_conjunction(ds_coq *c, const ds_coq_proof *parts, int count) {
    ds_coq_proof res = "I";
    while (count-- > 0)
        res = ds_coq_text(c, "(conj $s $s)", parts[count], res);
    return res;
}

ds_coq_proof ds_coq_restrict(ds_coq_region r, ds_coq_region wider, const char *statement,
                             ds_coq_proof proof) {
    if (r == wider || !wider->number || !proof)
        return proof;
    ds_coq_proof parts[DS_COQ_MAX_CONDITIONS];
    int count = 0, place = 0;
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++) {
        if (wider->shape.end[i / 2][i % 2].x)
            parts[count++] = projection(r->coq, place);
        place += r->shape.end[i / 2][i % 2].x != NULL;
    }
    for (int i = 0, k = 0; i < r->shape.count && k < wider->shape.count; i++)
        if (is_same(r->shape.given[i], wider->shape.given[k])) {
            parts[count++] = projection(r->coq, place + i);
            k++;
        }
    return ds_coq_text(r->coq, "($s $s)",
                       ds_coq_at(wider, ds_coq_named(wider, statement, proof), 0, NULL),
                       ds_coq_conjunction(r->coq, parts, count));
}
