/* Tactics that get the sign of f from those of other terms on the same region. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "coq/algebra.h"
#include "coq/samples.h"
#include "coq/tactics.h"

typedef enum { WEAK, STRICT, LIKEWISE } strength;

/* The lemma gives the sign of op(a, b) from those of one or two formulas. For the strength
   LIKEWISE its name starts with pos or nonneg, as the goal does. */
static const struct {
    ds_coq_op op;
    strength gives;
    const char *lemma, *needs[2];
    strength as[2];
} rules[] = {{DS_COQ_ADD, WEAK, "nonneg_add", {"a", "b"}, {WEAK, WEAK}},
             {DS_COQ_ADD, STRICT, "pos_add_r", {"a", "b"}, {WEAK, STRICT}},
             {DS_COQ_ADD, STRICT, "pos_add_l", {"a", "b"}, {STRICT, WEAK}},
             {DS_COQ_MUL, LIKEWISE, "_mul", {"a", "b"}, {LIKEWISE, LIKEWISE}},
             {DS_COQ_DIV, LIKEWISE, "_div", {"a", "b"}, {LIKEWISE, STRICT}},
             {DS_COQ_SQRT, STRICT, "pos_sqrt", {"a"}, {STRICT}},
             {DS_COQ_LN, LIKEWISE, "_ln", {"a-1"}, {LIKEWISE}},
             {DS_COQ_ATAN, LIKEWISE, "_atan", {"a"}, {LIKEWISE}},
             {DS_COQ_SIN, LIKEWISE, "_sin", {"a", "pi-a"}, {LIKEWISE, LIKEWISE}},
             {DS_COQ_COS, LIKEWISE, "_cos", {"pi/2+a", "pi/2-a"}, {LIKEWISE, LIKEWISE}}};

static ds_coq_proof by_rule(ds_coq_goal g, size_t i) {
    ds_coq_goal below[2];
    int count = rules[i].needs[1] ? 2 : 1;
    for (int k = 0; k < count; k++) {
        below[k] = (ds_coq_goal){g.r, ds_coq_formula(rules[i].needs[k], g.f->kid[0], g.f->kid[1]),
                                 rules[i].as[k] == LIKEWISE ? g.strict : rules[i].as[k] == STRICT,
                                 g.level};
        if (!ds_coq_seems(g.r, below[k].f, below[k].strict))
            return NULL;
    }
    const char *res = ds_coq_text(
        g.r->coq, "($s$s", rules[i].gives == LIKEWISE ? ds_coq_kind(g.strict) : "", rules[i].lemma);
    for (int k = 0; res && k < count; k++)
        res = ds_coq_text(g.r->coq, "$s $s", res, ds_coq_seek(below[k]));
    return ds_coq_text(g.r->coq, "$s)", res);
}

static ds_coq_proof of_power(ds_coq_goal g) {
    ds_coq *c = g.r->coq;
    ds_coq_term a = g.f->kid[0];
    if (g.f->n % 2)
        return ds_coq_text(c, "($s_pow $d $s)", ds_coq_kind(g.strict), g.f->n,
                           ds_coq_seek_sign(g, a, g.strict));
    if (!g.strict)
        return ds_coq_text(c, "(nonneg_even $d $t)", g.f->n / 2, a);
    int sign = ds_coq_seen_sign(g.r, a, 1);
    return ds_coq_text(c, "(pos_even $d ($s_ne $s))", g.f->n / 2, sign > 0 ? "pos" : "neg",
                       sign ? ds_coq_seek_sign(g, ds_coq_signed(a, sign), 1) : NULL);
}

static ds_coq_proof evidently(ds_coq_goal g) {
    ds_coq *c = g.r->coq;
    ds_coq_term a = g.f->kid[0];
    switch (g.f->op) {
    case DS_COQ_NUMBER:
        if (ds_coq_is_zero(g.f))
            return g.strict ? NULL : "(Rle_refl 0)";
        return ds_coq_weakened(g, ds_coq_text(c, "(pos_number $e)", g.f));
    case DS_COQ_PI:
        return ds_coq_weakened(g, "pos_pi");
    case DS_COQ_EXP:
        return ds_coq_weakened(g, ds_coq_text(c, "(exp_pos $t)", a));
    case DS_COQ_SQRT:
    case DS_COQ_ABS:
        return g.strict ? NULL : ds_coq_text(c, "($s_pos $t)", ds_coq_op_name(g.f->op), a);
    case DS_COQ_SUB:
        return ds_coq_is_zero(g.f->kid[1])
                   ? ds_coq_by_equality(g,
                                        ds_coq_equal(g.f, a, ds_coq_text(c, "(Rminus_0_r $t)", a)))
                   : NULL;
    default:
        return g.f->op == DS_COQ_POW ? of_power(g) : NULL;
    }
}

ds_coq_proof ds_coq_by_structure(ds_coq_goal g) {
    ds_coq_proof res = evidently(g);
    for (size_t i = 0; !res && i < sizeof rules / sizeof *rules; i++)
        if (rules[i].op == g.f->op &&
            (rules[i].gives == LIKEWISE || (int)rules[i].gives == g.strict))
            res = by_rule(g, i);
    return res;
}

/* As in |u| < c, the goal may hold both with u and with -u for |u|. */
ds_coq_proof ds_coq_by_branches(ds_coq_goal g) {
    const ds_coq_list *switches = ds_coq_parts(g.f, DS_COQ_BIT(ABS));
    ds_coq_term hole = ds_coq_variable(g.r->coq, DS_COQ_HOLE);
    ds_coq_proof res = NULL;
    for (int i = switches->count - 1; !res && i >= 0; i--) {
        ds_coq_term x = switches->item[i], u = x->kid[0];
        ds_coq_term above = ds_coq_put(g.f, x, u), below = ds_coq_put(g.f, x, ds_coq_opposite(u));
        if (!ds_coq_seems(g.r, above, g.strict) || !ds_coq_seems(g.r, below, g.strict))
            continue;
        ds_coq_proof first = ds_coq_seek_sign(g, above, g.strict);
        res = ds_coq_text(g.r->coq, "exact (abs_either (fun $e => $s) $t $s $s)", hole,
                          ds_coq_sign_text(ds_coq_put(g.f, x, hole), g.strict), u, first,
                          first ? ds_coq_seek_sign(g, below, g.strict) : NULL);
    }
    return ds_coq_by_script(g, res);
}

/* g, from its sign for a term that `field` shows to be f. The lemma for that is made last. */
static ds_coq_proof by_form(ds_coq_goal g, ds_coq_term form, ds_coq_proof proof) {
    if (!proof || form == g.f)
        return proof;
    return ds_coq_text(g.r->coq, "($s_eq $s $s)", ds_coq_kind(g.strict),
                       ds_coq_by_field(g.r, g.f, form).proof, proof);
}

ds_coq_proof ds_coq_by_summands(ds_coq_goal g) {
    const ds_coq_list *terms = ds_coq_summands(g.f);
    ds_coq_term sum = NULL;
    for (int i = 0; i < terms->count; i++) {
        if (terms->count < 2 || !ds_coq_seems(g.r, terms->item[i], 0))
            return NULL;
        sum = ds_coq_append(sum, terms->item[i]);
    }
    if (!sum || sum == g.f)
        return NULL;
    return by_form(g, sum, ds_coq_by_structure((ds_coq_goal){g.r, sum, g.strict, g.level}));
}

/* f = q h + rest, where the rational q > 0 makes a term of the condition h cancel. The rest must
   be a constant if h is only the end of a side. */
static ds_coq_proof with_multiple(ds_coq_goal g, ds_coq_condition h, ds_coq_term q, int is_end) {
    ds_coq_equality normal = ds_coq_normal(g.r, h.x);
    ds_coq_term rest =
        ds_coq_factored(ds_coq_make(DS_COQ_SUB, g.f, ds_coq_make(DS_COQ_MUL, q, normal.to)));
    int strict = g.strict && !h.strict;
    if (!rest || (rest->variables && (is_end || g.level < 1)) || !ds_coq_seems(g.r, rest, strict))
        return NULL;
    ds_coq_goal sum = {g.r, ds_coq_append(ds_coq_make(DS_COQ_MUL, q, h.x), rest), g.strict,
                       g.level - (rest->variables != 0)};
    ds_coq_proof proof =
        sum.f && ds_coq_seek_sign(sum, rest, strict) ? ds_coq_by_structure(sum) : NULL;
    return proof ? ds_coq_by_normal_forms(g, sum.f, proof) : NULL;
}

static ds_coq_proof with_condition(ds_coq_goal g, ds_coq_condition h, int is_end) {
    ds_coq_term sum = ds_coq_expanded(ds_coq_normal(g.r, h.x).to);
    const ds_coq_list *own = ds_coq_summands(g.f), *its = ds_coq_summands(sum ? sum : h.x);
    ds_coq_proof res = NULL;
    for (int i = 0; sum && !res && i < its->count; i++)
        for (int k = 0; !res && k < own->count; k++) {
            if (!own->item[k]->variables || own->item[k]->variables != its->item[i]->variables)
                continue;
            ds_coq_term q = ds_coq_factored(ds_coq_make(DS_COQ_DIV, own->item[k], its->item[i]));
            if (q && !q->variables && ds_coq_approx(q) > 0)
                res = with_multiple(g, h, q, is_end);
        }
    return res;
}

ds_coq_proof ds_coq_by_condition(ds_coq_goal g) {
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    int count = ds_coq_conditions(known, g.r), ends = count - g.r->shape.count;
    int v = ds_coq_sole(g.f->variables);
    int is_linear = v >= 0 && ds_coq_degree(g.f, ds_coq_variable(g.r->coq, v)) == 1;
    ds_coq_proof res = NULL;
    for (int i = is_linear ? 0 : ends; !res && i < count; i++)
        res = with_condition(g, known[i].is, i < ends);
    return res;
}

/* f = part[0] - part[1], where one has the terms that hold the atom, and both seem positive. */
static int separate(ds_coq_term part[2], ds_coq_goal g, ds_coq_term atom, int strict) {
    const ds_coq_list *terms = ds_coq_summands(g.f);
    ds_coq_term with = NULL, without = NULL;
    for (int i = 0; i < terms->count; i++) {
        ds_coq_term *sum = ds_coq_degree(terms->item[i], atom) > 0 ? &with : &without;
        *sum = ds_coq_append(*sum, terms->item[i]);
    }
    int sign = with && without ? ds_coq_seen_sign(g.r, with, strict) : 0;
    if (!sign && !strict && with && without && ds_coq_seems(g.r, without, 0))
        sign = -1;
    part[0] = ds_coq_factored(sign > 0 ? with : without);
    part[1] = ds_coq_factored(ds_coq_opposite(sign > 0 ? without : with));
    return sign && ds_coq_seems(g.r, part[0], strict) && (!strict || ds_coq_seems(g.r, part[1], 1));
}

/* No derivative is simpler than such an exponential. */
static int is_stubborn(ds_coq_term atom, int level) {
    ds_coq_term u = atom->kid[0];
    return atom->op == DS_COQ_EXP && (level > 0 || u->ops >> DS_COQ_SQRT != 0 ||
                                      (u->op == DS_COQ_DIV && u->kid[1]->variables));
}

ds_coq_proof ds_coq_by_logarithms(ds_coq_goal g) {
    const ds_coq_list *atoms = ds_coq_atoms(g.f);
    for (int i = atoms->count - 1; i >= 0; i--) {
        ds_coq_term atom = atoms->item[i], part[2];
        if (!atom->kid[0] || !is_stubborn(atom, g.level) || (g.f->variables && !atom->variables) ||
            !separate(part, g, atom, 1))
            continue;
        ds_coq_proof logs =
            ds_coq_seek_sign(is_stubborn(atom, 0) ? g : ds_coq_guessing(g),
                             ds_coq_formula("ln(a)-ln(b)", part[0], part[1]), g.strict);
        if (logs)
            return by_form(g, ds_coq_make(DS_COQ_SUB, part[0], part[1]),
                           ds_coq_text(g.r->coq, "($s_by_logs $s $s $s)", ds_coq_kind(g.strict),
                                       ds_coq_aside(g.r, part[0], 1), ds_coq_aside(g.r, part[1], 1),
                                       logs));
    }
    return NULL;
}

/* Each square is made normal by itself, since their difference would only be factored again. */
static ds_coq_proof of_squares(ds_coq_goal g, const ds_coq_term part[2]) {
    g.f = ds_coq_formula("a^2-b^2", part[0], part[1]);
    if (!g.f)
        return NULL;
    return ds_coq_by_equality(
        g, ds_coq_congruent(g.f, ds_coq_normal(g.r, g.f->kid[0]), ds_coq_normal(g.r, g.f->kid[1])));
}

ds_coq_proof ds_coq_by_squares(ds_coq_goal g) {
    const ds_coq_list *atoms = ds_coq_atoms(g.f);
    for (int i = atoms->count - 1; i >= 0; i--) {
        ds_coq_term atom = atoms->item[i], part[2];
        if ((atom->op != DS_COQ_SQRT && atom->op != DS_COQ_ABS) ||
            (g.f->variables && !atom->variables) || !separate(part, g, atom, 0))
            continue;
        ds_coq_proof squares = of_squares(g, part);
        if (squares)
            return by_form(g, ds_coq_make(DS_COQ_SUB, part[0], part[1]),
                           ds_coq_text(g.r->coq, "($s_by_squares $t $s $s)", ds_coq_kind(g.strict),
                                       part[1], ds_coq_seek_sign(g, part[0], 0), squares));
    }
    return NULL;
}

static int has_pole(ds_coq_region r, ds_coq_term u) {
    const ds_coq_list *quotients = ds_coq_parts(u, DS_COQ_BIT(DIV));
    int divides = 0;
    for (int i = 0; i < quotients->count; i++)
        divides |= quotients->item[i]->kid[1]->variables != 0;
    return divides && !ds_coq_seems(r, ds_coq_formula("1000-a^2", u, NULL), 0);
}

/* atan u = pi/2 - atan(1/u) is continuous at a pole of u. */
ds_coq_proof ds_coq_by_flipping(ds_coq_goal g) {
    const ds_coq_list *calls = ds_coq_parts(g.f, DS_COQ_BIT(ATAN));
    for (int i = 0; i < calls->count; i++) {
        ds_coq_term x = calls->item[i], u = x->kid[0];
        int sign = 0;
        ds_coq_proof proof = has_pole(g.r, u) ? ds_coq_one_sign(&sign, g.r, u) : NULL;
        ds_coq_equality flip = ds_coq_equal(
            x, ds_coq_formula(sign > 0 ? "pi/2-atan(1/a)" : "-pi/2-atan(1/a)", u, NULL),
            ds_coq_text(g.r->coq, sign > 0 ? "(atan_flip $s)" : "(atan_flip_neg $s)", proof));
        if (flip.to)
            return ds_coq_by_equality(g, ds_coq_replace(g.f, flip));
    }
    return NULL;
}
