"""Sums and products as constants, against closed forms and sums of terms in mpmath."""
import os
import random
from typing import Any

from mpmath import (binomial, catalan, clcos, clsin, cos, coth, e, euler, exp, factorial, fprod,
                    fsum, harmonic, inf, log, loggamma, mp, mpf, pi, psi, qp, sin,
                    sinh, sqrt, workdps, zeta)

from program import run
from saved import SavedTest

TRILLION = 10**12


def first_terms(term: Any, first: int, count: int = 400) -> Any:
    return fsum(term(mpf(n)) for n in range(first, first + count))


class Sums(SavedTest):
    def enclose(self, text: str, *options: str) -> Any:
        """The answer, whose certificate must verify."""
        self.path = str(self.folder / "sum.json")
        answer = self.json("eval", text, "-o", self.path, *options)
        self.assertEqual(self.json("verify", self.path)["statement"], answer["statement"])
        return answer

    def assert_values(self, cases: dict[str, Any], digits: int = 30) -> None:
        for text, true in cases.items():
            with self.subTest(text):
                self.assert_encloses(self.enclose(text, "--digits", str(digits)), true,
                                     f"1e-{digits}", f"1e-{digits + 20}")

    def test_slow_and_logarithmic(self) -> None:
        self.assert_values({
            "sum(1/n^2,n,1,inf)": pi**2 / 6,
            "sum(n^(-1.0001),n,1,inf)": zeta(mpf("1.0001")),
            "sum(log(n)/n^2,n,3,inf)": -zeta(2, derivative=1) - log(2) / 4,
            "sum(1/n-log(1+1/n),n,1,inf)": euler,
            "sum(atan(2/n^2),n,1,inf)": 3 * pi / 4,
            "sum(harmonic(n)/n^2,n,1,inf)": 2 * zeta(3),
            "sum(1/n^2,n,10^100,inf)*10^100": 1,
            "sum(0.99999^n,n,0,inf)": 10**5})
        for text, true in [("sum(1/(n*log(n)^3),n,2,inf)", "2.065886538884135250903142"),
                           ("sum(1/(n*log(n)^2),n,2,inf)", "2.10974280123689197447925")]:
            self.assert_encloses(self.enclose(text, "--digits", "20"), mpf(true), "1e-20", "1e-23")

    def test_alternating_and_trigonometric(self) -> None:
        self.assert_values({
            "sum((-1)^n*log(n)/n,n,1,inf)": euler * log(2) - log(2)**2 / 2,
            "sum((-1)^n*zeta(n)/n,n,2,inf)": euler,
            "sum((-1)^n/(n+(-1)^n),n,2,inf)": log(2) - 1,
            "sum((-1)^floor(n/2)/(n+1),n,0,inf)": pi / 4 + log(2) / 2,
            "sum(sin(n)^2/n^2,n,1,inf)": (pi - 1) / 2,
            "sum(cos(n/100)/n,n,1,inf)": -log(2 * sin(mpf(1) / 200)),
            "sum(cos(2*pi*n)/n^2,n,1,inf)": pi**2 / 6,
            "sum(cos(3*log(n))/n^2,n,1,inf)": zeta(2 + 3j).real})
        self.assert_encloses(self.enclose("sum(cos(n)/sqrt(n),n,1,inf)", "--digits", "20"),
                             mpf("-0.1941089350921820497391492"), "1e-20", "1e-24")

    def test_factorials(self) -> None:
        self.assert_values({
            "sum(100^n/factorial(n),n,0,inf)": exp(100),
            "sum(3000^n/n!*exp(-3000),n,0,inf)": 1,
            "sum(binomial(2*n,n)/4^n/n,n,1,inf)": 2 * log(2),
            "sum(binomial(1/2,n),n,0,inf)": sqrt(2),
            "sum((-n)^(-n),n,1,inf)": first_terms(lambda n: (-n)**-n, 1)})

    def test_both_sides(self) -> None:
        self.assert_values({
            "sum(1/(1+n^2),n,-inf,inf)": pi * coth(pi),
            "sum((-1)^n/(n+1/3),n,-inf,inf)": pi / sin(pi / 3),
            "sum(sinc(n),n,-inf,inf)": pi,
            "sum(1/(n-10^9-1/2)^2,n,-inf,inf)": pi**2,
            "sum(n*2^n,n,-inf,0)": -2})

    def test_long_finite_ranges(self) -> None:
        self.assert_values({
            "sum(log(n),n,1,10^12)": loggamma(TRILLION + 1),
            "sum((-1)^n/n,n,1,10^12)": harmonic(TRILLION // 2) - harmonic(TRILLION),
            "sum(sin(n),n,1,10^12)": (cos(mpf(1) / 2) - cos(TRILLION + mpf(1) / 2)) / sin(0.5) / 2,
            "sum(1/(n*(10^12+1-n)),n,1,10^12)": 2 * harmonic(TRILLION) / (TRILLION + 1),
            "sum(abs(n-10^6),n,1,10^12)": binomial(10**6, 2) + binomial(TRILLION - 10**6 + 1, 2),
            "product(1+1/n,n,1,10^12)": TRILLION + 1,
            "sum(n,n,5,4)": 0})

    def test_products(self) -> None:
        self.assert_values({
            "product(1+1/n^2,n,1,inf)": sinh(pi) / pi,
            "product(1-10/n^2,n,1,inf)": sin(pi * sqrt(10)) / (pi * sqrt(10)),
            "product(1-4/n^2,n,1,inf)": 0,
            "product(1+(-1)^n/n,n,2,inf)": 1,
            "product(1-1/2^n,n,1,inf)": qp(0.5)})

    def test_logarithm_of_a_wave(self) -> None:
        """Less its first two powers, the logarithm falls like n^-12."""
        def rest(n: Any) -> Any:
            x = cos(n) / n**4
            return log(1 + x) - x + x**2 / 2
        with workdps(40):
            true = first_terms(rest, 1) + clcos(4, 1) - (zeta(8) + clcos(8, 2)) / 4
        self.assert_values({"product(1+cos(n)/n^4,n,1,inf)": exp(true)}, 25)

    def test_nested(self) -> None:
        self.assert_values({
            "sum(sum(1/k,k,1,n)/n^3,n,1,inf)": pi**4 / 72,
            "sum(sum(1/(m*n)^2,m,1,inf),n,1,inf)": pi**4 / 36,
            "sum(sum(1/n^k,k,2,inf),n,2,inf)": 1,
            "sum(sum((-1)^(m+n)/(m+n)^2,m,1,inf),n,1,inf)": pi**2 / 12 - log(2),
            "sum(sum(1/(m*n*(m+n)),n,1,inf),m,1,inf)": 2 * zeta(3),
            "sum(sum((k+3)/(k*(k+1)*(k+2)),k,1,n)/2^n,n,1,inf)":
                first_terms(lambda k: 2 * (k + 3) / (k * (k + 1) * (k + 2)) / 2**k, 1),
            "sum(sum(1/(m^2+n^2)^2,n,1,inf),m,1,inf)": pi**2 / 6 * catalan - pi**4 / 90,
            "4*sum(sum((-1)^(m+n)/(m^2+n^2),n,0,inf),m,1,inf)": -pi * log(2),
            "sum(sum(1/(n^2+m),n,-inf,inf)/2^m,m,1,inf)":
                first_terms(lambda m: pi * coth(pi * sqrt(m)) / sqrt(m) / 2**m, 1),
            "sum(sum(log(k),k,1,n)/2^n,n,1,inf)": first_terms(lambda k: 2 * log(k) / 2**k, 1),
            "sum(product(3*m,m,1,n)/product(3*m+4,m,1,n),n,1,inf)": 3,
            "sum(sum(m^2*n/(3^m*(n*3^m+m*3^n)),n,1,inf),m,1,inf)": mpf(9) / 32,
            "sum(sum(n/2^(m*n),n,1,inf),m,1,inf)": first_terms(lambda n: n / (2**n - 1), 1),
            "sum(sum(1/k!,k,0,n)/2^n,n,0,inf)": 2 * sqrt(e),
            "sum(sum(k*sin(k),k,1,n)/2^n,n,1,inf)": first_terms(lambda k: 2 * k * sin(k) / 2**k, 1),
            "sum(product(1-1/2^k,k,1,n)/2^n,n,1,inf)":
                first_terms(lambda n: fprod(1 - mpf(2)**-k for k in range(1, int(n) + 1)) / 2**n,
                            1, 200)}, 20)

    def test_complex_terms(self) -> None:
        answer = self.enclose("sum(exp(i*n)/n^2,n,1,inf)")
        self.assert_encloses(answer, pi**2 / 6 - pi / 2 + mpf(1) / 4, "1e-15")
        with workdps(30):
            self.assert_encloses(answer["imag"], clsin(2, 1), "1e-15")

    def test_complex_failures_say_only_what_was_shown(self) -> None:
        self.assert_fails(2, "term at 0 is undefined", "eval", "sum(exp(i*n)/n,n,0,inf)")
        self.assert_fails(3, "do not hold", "eval", "product(i*(n-5),n,1,10)")
        self.assert_fails(3, "do not hold", "eval", "sum(i*(-n)^n/n^(2*n),n,1,inf)")
        self.assert_fails(1, "the product diverges", "eval", "product(1+i/n,n,1,inf)")

    def test_a_complex_power(self) -> None:
        answer = self.enclose("sum(1/n^(2+3*i),n,1,inf)")
        self.assert_encloses(answer, zeta(2 + 3j).real, "1e-15")
        self.assert_encloses(answer["imag"], zeta(2 + 3j).imag, "1e-15")

    def test_a_thousand_digits(self) -> None:
        with workdps(1030):
            self.assert_values({"sum(1/(1+n^2),n,-inf,inf)": pi * coth(pi),
                                "sum((-1)^n*log(n)/n,n,1,inf)": euler * log(2) - log(2)**2 / 2,
                                "sum(1/n!,n,0,inf)": +e}, 1000)
            self.assert_values({"sum(n^(-4/3),n,1,inf)": zeta(mpf(4) / 3)}, 200)

    def test_relative_tolerance(self) -> None:
        for text, true in {"sum(1/n!,n,1000,inf)": first_terms(lambda n: 1 / factorial(n), 1000),
                           "sum((-100)^n/n!,n,0,inf)": exp(-100),
                           "sum(exp(-n),n,10^6,inf)": exp(-10**6) / (1 - 1 / e),
                           "sum(exp(n),n,1,10^9)": exp(10**9) / (1 - 1 / e),
                           "sum(1/n^50,n,1000,inf)": psi(49, 1000) / factorial(49),
                           "product(n,n,1,10^10)": factorial(10**10)}.items():
            with self.subTest(text):
                answer = self.enclose(text, "--relative", "--digits", "20")
                self.assert_encloses(answer, true, mp.nstr(true / 10**20))

    def test_divergence(self) -> None:
        for term in ["1/(n*log(n))", "(-1)^n", "cos(2*pi*n)/n", "sin(n)", "sin(n)+cos(2*n)", "n!",
                     "sin(n)^2/n", "(-1)^n/(sqrt(n)+(-1)^n)", "1/n^2+1e-100/n", "1.000001^n/n^5",
                     "n^(-1-1/n)", "sin(log(n))/n", "(-2)^n", "sum(1/k^2,k,n,inf)",
                     "1/(n*(2+sin(n)))", "exp(sin(n))"]:
            with self.subTest(term):
                self.assert_fails(1, "the sum diverges", "eval", f"sum({term},n,2,inf)")
        self.assert_fails(1, "diverges toward -inf", "eval", "sum(1/(n+1/3),n,-inf,inf)")
        self.assert_fails(1, "the product diverges", "eval", "product(1-1/n,n,2,inf)")

    def test_what_converges_is_not_said_to_diverge(self) -> None:
        for text in ["sum(sin(pi*n),n,1,inf)", "sum(cos(n)-cos((1+2*pi)*n),n,1,inf)",
                     "sum(cos(n)-cos((2*pi-1)*n),n,1,inf)"]:
            with self.subTest(text):
                self.assertNotEqual(run("eval", text).returncode, 1)

    def test_an_inner_sum_without_a_value_gets_none(self) -> None:
        for inner in ["sum(1/(k+n),k,1,inf)", "sum(k/((k+n)*(k+1)),k,1,inf)",
                      "sum(k^2/(k^2+n),k,1,inf)", "sum((-1)^k*k/(k+n),k,1,inf)",
                      "sum(exp(2*log(-k)),k,1,n)", "sum(exp(3*log((-1)^k*k)),k,1,n)",
                      "sum(exp(log(0*k)/2),k,1,n)", "sum(exp(-2*log(-k-n)),k,1,inf)",
                      "sum(exp(-k^2),k,1,floor(sqrt(10^6-n)))",
                      "product(1+exp(-k^2),k,1,floor(1/(n-1000)))",
                      "sum(1/(k-150)^2,k,1,n)", "sum(1/(k^2+121-n),k,1,inf)"]:
            with self.subTest(inner):
                self.assertNotEqual(run("eval", f"sum({inner}/2^n,n,1,inf)").returncode, 0)

    def test_an_undefined_term_is_named(self) -> None:
        for text, words in {"sum(1/(n-7),n,1,9)": "term at 7 is undefined",
                            "sum(1/(n-10^9)^2,n,1,inf)": "term at 1000000000 is undefined",
                            "sum(sin(n)/n,n,0,inf)": "term at 0 is undefined",
                            "sum(1/n^2,n,-inf,inf)": "term at 0 is undefined",
                            "sum(1/sin(pi*n/5)/2^n,n,1,inf)": "term at 5 is undefined",
                            "sum(sqrt(500-n),n,1,1000)": "term at 501 is not real",
                            "product(1+1/(n-300)^2,n,1,inf)": "factor at 300 is undefined"}.items():
            with self.subTest(text):
                self.assert_fails(2, words, "eval", text)

    def test_refusals_give_the_reason(self) -> None:
        self.assert_fails(3, "one by one", "eval", "sum(abs(sin(n))/n^2,n,1,inf)")
        self.assert_fails(3, "nor show that the sum diverges", "eval", "sum(sin(n^2)/n,n,1,inf)")

    def test_a_changed_certificate_is_refused(self) -> None:
        def segment(file: Any, i: int) -> Any:
            return file["binders"][0]["plans"][0]["sum"]["segments"][i]

        self.enclose("sum(log(n)/n^2,n,1,inf)")
        for i, edit in enumerate([
                lambda file: file.update(upper=file["lower"]),
                lambda file: file.update(expression="sum(log(n)/n^2,n,2,inf)"),
                lambda file: file.update(binders=[]),
                lambda file: segment(file, 0).update(stop="3"),
                lambda file: segment(file, 0).update(rule=1),
                lambda file: segment(file, 1).update(rule=2),
                lambda file: segment(file, 1).update(order=2),
                lambda file: segment(file, 1).update(cuts=[{"at": None}]),
                lambda file: segment(file, 1).update(cuts=[{"at": "1000"}]),
                lambda file: segment(file, 1).update(radius=1000),
                lambda file: segment(file, 1)["integral"]["cells"].pop()]):
            with self.subTest(edit=i):
                self.assertNotEqual(run("verify", self.edited(self.path, edit)).returncode, 0)

    def test_random_series(self) -> None:
        """Each is made of values of Hurwitz's function, one for each class modulo q."""
        chance = random.Random(int(os.environ.get("DESINC_SEED", 1)))
        for _ in range(int(os.environ.get("DESINC_TRIALS", 12))):
            s, a = mpf(chance.randint(9, 40)) / 8, mpf(chance.randint(1, 400)) / 8
            q, last = chance.randint(2, 7), chance.choice([inf, 10**chance.randint(4, 15)])
            p, digits = chance.randrange(q), chance.choice([3, 15, 40])
            with workdps(80):
                def tail(first: Any) -> Any:
                    return fsum(cos(2 * pi * p * n / q) * zeta(s, (n + a) / q)
                                for n in range(first, first + q)) / q**s
                true = tail(0) - (0 if last == inf else tail(last + 1))
            self.assert_values({f"sum(cos(2*pi*{p}/{q}*n)/(n+{a})^{s},n,0,{str(last).strip('+')})":
                                true}, digits)
