#include "search/regions/prover.h"

enum { BUCKETS = 4093 };

void ds_prover_init(ds_prover *p, ds_evaluators *evaluators, ds_tree *tree, double steps) {
    *p = (ds_prover){.pool = evaluators->pool,
                     .rules = {.evaluators = evaluators},
                     .tree = tree,
                     .limit = ds_steps_spent() + steps,
                     .records = flint_calloc(BUCKETS, sizeof(ds_record *))};
}

void ds_prover_clear(ds_prover *p) {
    for (int i = 0; i < BUCKETS; i++)
        for (ds_record *r = p->records[i], *next; r; r = next) {
            next = r->next;
            flint_free(r);
        }
    flint_free(p->records);
    for (ds_known_form *earlier; p->last_form; p->last_form = earlier) {
        earlier = p->last_form->earlier;
        ds_factored_clear(&p->last_form->form);
        flint_free(p->last_form);
    }
    for (int i = 0; i < 2; i++) {
        ds_visits_clear(p->normal + i);
        ds_visits_clear(p->factored + i);
    }
    ds_rules_clear(&p->rules);
}

int ds_prover_is_spent(const ds_prover *p) {
    return ds_is_stopped() || ds_steps_spent() > p->limit ||
           p->tree->count > 2L * DS_MAX_TREE_STEPS;
}

static ulong mixed(ulong key, ds_expr x, int flags) {
    key = (key ^ ((x ? (ulong)x->id + 1 : 0) * 16 + (ulong)flags)) * (ulong)0x9e3779b97f4a7c15ULL;
    return key ^ key >> 29;
}

/* Two goals with one key would only make the checker reject the tree. */
static ulong key_of(const ds_goal *g) {
    ulong key = mixed(1, g->f, g->signs), variables = g->f->variables;
    for (int i = 0; i < g->count; i++) {
        key = mixed(key, g->given[i].x, g->given[i].signs + 8 * g->given[i].strong);
        variables |= g->given[i].x->variables;
    }
    for (int i = 0; i < 2 * DS_GOAL_VARIABLES; i++)
        if (g->count > 0 || variables >> i / 2 & 1)
            key = mixed(key, g->box[i / 2].end[i % 2],
                        g->box[i / 2].closed[i % 2] + 2 * g->box[i / 2].integer);
    return key;
}

ds_record *ds_record_of(ds_prover *p, const ds_goal *g) {
    ulong key = key_of(g);
    ds_record **bucket = p->records + key % BUCKETS, *r = *bucket;
    while (r && r->key != key)
        r = r->next;
    if (r)
        return r;
    r = flint_malloc(sizeof *r);
    *r = (ds_record){.key = key, .next = *bucket};
    return *bucket = r;
}

ds_survey ds_look_at(ds_prover *p, const ds_goal *g) {
    ds_record *r = ds_record_of(p, g);
    if (!r->surveyed)
        r->survey = ds_gave_up(g->f) ? (ds_survey){DS_UNDEFINED, 1, 0, 0} : ds_survey_of(g);
    r->surveyed = 1;
    return r->survey;
}

int ds_seems_true(ds_prover *p, const ds_goal *g) {
    return !(ds_look_at(p, g).signs & ~g->signs);
}

int ds_seen_signs(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_goal other = ds_goal_for(g, x, DS_ANY_SIGN);
    return ds_look_at(p, &other).signs;
}

ds_proof ds_try_leaf(ds_prover *p, const ds_goal *g, ds_tree_step step) {
    ds_goal below[DS_MAX_BELOW];
    return ds_apply_rule(below, &p->rules, g, &step) == 0 ? ds_tree_add(p->tree, &step) : NULL;
}
