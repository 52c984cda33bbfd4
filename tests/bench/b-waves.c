/* Oscillating integrals, against PARI/GP's intnum and mpmath's quadosc, which prove nothing. Both
   are told the frequency, and PARI has its tables made beforehand and its integrands rewritten by
   hand. A peer that is missing shows as nan. */
#include "bench.h"
#include "peer.h"
#include "ratios.h"

typedef struct {
    const char *text, *left, *right, *pari, *mpmath;
    slong digits;
    char value[64]; /* our last result, against which the peers' digits are counted */
} wave;

static const char pari_script[] =
    "default(realprecision,30); x=%s; Q=intnuminit(0,1); S=intnuminit(0,[oo,-I]);"
    "C=intnuminit(0,[oo,I]); S1=intnuminit(1,[oo,-I]); C1=intnuminit(1,[oo,I]);"
    "C2=intnuminit(1,[oo,2*I]);\n"
    "s=getabstime(); n=0; until(getabstime()-s>300, v=%s; n++);"
    "printf(\"%%.9f\\n%%.1f\\n\", (getabstime()-s)/n/1000., -log(abs(v-x)+1e-30)/log(10))\n";

static const char mpmath_script[] =
    "import time\nfrom mpmath import *\nmp.dps = 30; best = inf\n"
    "for _ in range(3):\n s = time.process_time(); v = %s; best = min(best, time.process_time() - "
    "s)\n"
    "print(best); print(float(-log10(abs(v - mpf('%s')) + 1e-30)))\n";

static void by_desinc(void *context) {
    wave *w = context;
    desinc_options *options = paper_options(0, w->digits);
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    need(desinc_options_set_interval(options, w->left, w->right));
    need(desinc_function_parse(&f, w->text));
    need(desinc_integral(&a, f, options));
    snprintf(w->value, sizeof w->value, "%s", desinc_answer_lower(a, 0));
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
}

static void compare(ratios all[2], wave *w) {
    char script[2048];
    w->digits = 30;
    double peer[2][2], ours = best_time(by_desinc, w);
    w->digits = 300;
    double slow = best_time(by_desinc, w);
    printf("%-20s %4s,%-4s %8.1f %8.0f", w->text, w->left, w->right, 1e3 * ours, 1e3 * slow);
    if (w->pari) {
        snprintf(script, sizeof script, pari_script, w->value, w->pari);
        ask_peer(peer[0], 2, (char *[]){"gp", "-q", NULL}, script);
        snprintf(script, sizeof script, mpmath_script, w->mpmath, w->value);
        ask_peer(peer[1], 2, (char *[]){"/usr/bin/python3", "-", NULL}, script);
    }
    for (int i = 0; w->pari && i < 2; i++) {
        printf(" %9.1f %6.0f %7.2f", 1e3 * peer[i][0], peer[i][1], peer[i][0] / ours);
        add_ratio(all + i, peer[i][0] / ours);
    }
    putchar('\n');
    fflush(stdout);
}

int main(void) {
    wave cases[] = {{"sin(t)/t", "0", "inf", "intnum(t=0,[oo,-I],sinc(t),S)",
                     "quadosc(sinc, [0, inf], omega=1)", 0, ""},
                    {"sin(t)^2/t^2", "0", "inf",
                     "intnum(t=0,1,sinc(t)^2,Q)+1/2-intnum(t=1,[oo,2*I],cos(2*t)/t^2,C2)/2",
                     "quadosc(lambda t: sinc(t)**2, [0, inf], omega=2)", 0, ""},
                    {"cos(t)/(1+t^2)", "-inf", "inf", "2*intnum(t=0,[oo,I],cos(t)/(1+t^2),C)",
                     "2*quadosc(lambda t: cos(t)/(1+t*t), [0, inf], omega=1)", 0, ""},
                    {"sin(t^2)", "0", "inf",
                     "intnum(t=0,1,sin(t^2),Q)+intnum(t=1,[oo,-I],sin(t)/(2*sqrt(t)),S1)",
                     "quadosc(lambda t: sin(t*t), [0, inf], zeros=lambda n: sqrt(pi*n))", 0, ""},
                    {"cos(t)/sqrt(t)", "0", "inf",
                     "2*intnum(t=0,1,cos(t^2),Q)+intnum(t=1,[oo,I],cos(t)/sqrt(t),C1)",
                     "2*quad(lambda t: cos(t*t), [0, 1]) + quadosc(lambda t: cos(t)/sqrt(t), [1, "
                     "inf], omega=1)",
                     0, ""},
                    {"besselj(0,t)", "0", "inf", "intnumosc(t=0,besselj(0,t),Pi)",
                     "quadosc(j0, [0, inf], omega=1)", 0, ""},
                    {"besselj(3/2,t)^2/t", "0", "inf", "intnumosc(t=0,besseljh(1,t)^2/t,Pi,1)",
                     "quadosc(lambda t: besselj(1.5, t)**2/t, [0, inf], omega=2)", 0, ""},
                    {"cos(1/t)", "0", "1", "intnum(t=1,[oo,I],cos(t)/t^2,C1)",
                     "quadosc(lambda t: cos(t)/t**2, [1, inf], omega=1)", 0, ""},
                    {"sin(t)/(1+t)", "0", "inf", "intnum(t=0,[oo,-I],sin(t)/(1+t),S)",
                     "quadosc(lambda t: sin(t)/(1+t), [0, inf], omega=1)", 0, ""},
                    {"cos(t)/sqrt(4+t^2)", "0", "inf", "intnum(t=0,[oo,I],cos(t)/sqrt(4+t^2),C)",
                     "quadosc(lambda t: cos(t)/sqrt(4+t*t), [0, inf], omega=1)", 0, ""},
                    {"sin(t)*log(t)/t", "1", "inf", "intnum(t=1,[oo,-I],sin(t)*log(t)/t,S1)",
                     "quadosc(lambda t: sin(t)*log(t)/t, [1, inf], omega=1)", 0, ""},
                    {"besselj(1,t)/(1+t)", "0", "inf", "intnumosc(t=0,besselj(1,t)/(1+t),Pi)",
                     "quadosc(lambda t: j1(t)/(1+t), [0, inf], omega=1)", 0, ""},
                    {"exp(-t^2+3*i*t)", "-inf", "inf", NULL, NULL, 0, ""},
                    {"exp(i*t)/(t-i)", "-inf", "inf", NULL, NULL, 0, ""},
                    {"cos(10*t)/(1+t^2)", "1", "inf", NULL, NULL, 0, ""},
                    {"cos(1e9*t)/(1+t^2)", "1", "inf", NULL, NULL, 0, ""}};
    ratios all[2] = {{0}};
    printf("%-30s %8s %8s %9s %6s %7s %9s %6s %7s\n", "milliseconds", "ours, 30", "300", "PARI",
           "digits", "ratio", "mpmath", "digits", "ratio");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        compare(all, cases + i);
    print_ratios("PARI / ours", all);
    print_ratios("mpmath / ours", all + 1);
    return 0;
}
