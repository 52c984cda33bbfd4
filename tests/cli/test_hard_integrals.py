"""Tails whose asymptotic series end or cancel, and complex integrands on a cut."""
import mpmath

from program import value
from saved import SavedTest

Case = tuple[str, str, str]

SERIES_THAT_END = [
    ("2,inf", "besselj(1/2,t)^2/t", "2/pi*(sin(2)^2/2+pi/2-si(4))"),
    ("2,inf", "bessely(1/2,t)^2/t", "2/pi*(cos(2)^2/2-pi/2+si(4))"),
    ("2,inf", "besselj(-1/2,t)*bessely(-1/2,t)", "(pi/2-si(4))/pi"),
    ("0,inf", "besselj(5/2,t)^2/t", "1/5"),
    ("0,inf", "besselj(21/2,t)^2/t", "1/21"),
    ("2,inf", "(besselj(3/2,t)^2+bessely(3/2,t)^2)/t", "13/(12*pi)"),
    ("2,inf", "besselk(3/2,t)^2*exp(2*t)/t", "19*pi/48"),
    ("2,inf", "besselk(3/2,t)^2*exp(2*t)/t^3", "pi/2*(1/24+1/32+1/160)"),
    ("1,inf", "gammaupper(3,t)*exp(t)/t^4", "8/3"),
]
# Each is the real part of amplitude(t) exp(i t), which mpmath sums on a vertical line.
AMPLITUDES = ["gamma(t)/gamma(t+1/2)", "gamma(2*t)/gamma(t+1)^2/4^t", "gamma(t+1)^-2*gamma(t)^2",
              "digamma(t)-log(t)"]
# These are sums of t^(-p) exp(-k t).
DOMINANT_TERMS = [
    ("1,inf", "t^(-11/10)*cosh(t)*exp(-t)", "5+expint(11/10,2)/2"),
    ("1,inf", "(exp(t)-exp(-t))*exp(-t)/t^(3/2)", "2-expint(3/2,2)"),
    ("1,inf", "sinh(t)^2*exp(-2*t)/t^2", "1/4-expint(2,2)/2+expint(2,4)/4"),
    ("-inf,-1", "sinh(t)*exp(t)/t^2", "expint(2,2)/2-1/2"),
]
GAMMA_QUOTIENTS = ["gamma(t)/gamma(t+3/2)", "gamma(2*t+1)/(gamma(t+1)^2*4^t*t)",
                   "(gamma(2*t+1)/gamma(t+1)^2)^3/64^t", "gamma(t+1)*exp(t)/t^(t+2)"]
ON_THE_CUT = [
    ("-2,-1", "i*sqrt(t)", "-2/3*(2^1.5-1)"),
    ("-1,0", "sqrt(t+0*i)", "2*j/3"),
    ("-2,-1", "i*log(t)", "-pi+j*(2*log(2)-1)"),
    ("-1,1", "i*log(t)", "-pi-2*j"),
    ("-inf,inf", "i*log(t)/(1+t^2)", "-pi^2/2"),
    ("-inf,0", "exp(i*t)/sqrt(t)", "-(1+j)*sqrt(pi/2)"),
    ("0,inf", "exp(i*t)/sqrt(t)", "(1+j)*sqrt(pi/2)"),
    ("-1,2", "i*t^(1/3)", "3/4*j*(2^(4/3)+expjpi(1/3))"),
    ("-3,-1", "i*log1p(t)+log2(t)", "j*(2*log(2)-2)-2*pi+(3*log(3)-2+2*pi*j)/log(2)"),
    ("-1,2", "i*sqrt(abs(t)-1e-6)", "2/3*j*((1-1e-6)^1.5+(2-1e-6)^1.5)-4/3*1e-9"),
    ("0,1", "sqrt(0*i-4)", "2*j"),
    ("-1,1", "i*t^t", "j*quad(lambda s: s^s,[-1,0,1])"),
    ("-2,2", "i*log(log(t))", "j*quad(lambda s: log(log(s)),[-2,-1,0])+j*quad(lambda s: "
     "log(-log(s))+pi*j,[0,1/2])+j*quad(lambda s: log(-log1p(-s))+pi*j,[0,1/2])"
     "+j*quad(lambda s: log(log1p(s)),[0,1])"),
    ("-2,-1", "log(t+(t>-3/2)*-i)", "quad(log,[-2,-3/2])+quad(lambda s: log(s-j),[-3/2,-1])"),
    ("-1/2,-1/4", "i*ei(log(t))", "j*quad(lambda s: ei(log(s)),[-1/2,-1/4])"),
    ("1,2", "(t+i)^(1/3)", "3/4*((2+j)^(4/3)-(1+j)^(4/3))"),
]


class HardIntegrals(SavedTest):
    def check(self, on: str, integrand: str, true: mpmath.mpc, digits: int) -> None:
        """Also verifies the certificate."""
        with self.subTest(integrand=integrand, on=on, digits=digits):
            path = str(self.folder / "integral.json")
            result = self.json("integrate", integrand, "--on", on, "--digits", str(digits),
                               "-o", path)
            self.assert_encloses(result, true.real, f"1e-{digits}", "1e-36")
            self.assert_encloses(result.get("imag", {"lower": 0, "upper": 0}), true.imag,
                                 f"1e-{digits}", "1e-36")
            self.assertEqual(self.json("verify", path)["guarantee"], "proved")

    def check_all(self, cases: list[Case], digits: int) -> None:
        with mpmath.workdps(40):
            for on, integrand, exact in cases:
                self.check(on, integrand, mpmath.mpc(value(exact)), digits)

    def test_series_that_end(self) -> None:
        for digits in 3, 15, 30:
            self.check_all(SERIES_THAT_END, digits)

    def test_amplitudes_that_cancel(self) -> None:
        with mpmath.workdps(30):
            for amplitude in AMPLITUDES:
                true = mpmath.quad(
                    lambda s, a=amplitude: 1j * value(a, 1 + 1j * s) * mpmath.exp(1j - s),
                    [0, 1, 4, 16, 64])
                self.check("1,inf", f"({amplitude})*cos(t)", mpmath.mpc(true.real), 15)
        self.check_all([("0,inf", "(digamma(t+1)-log(t))*cos(2*pi*t)", "(1-euler)/2")], 30)

    def test_slow_tails_with_a_negligible_term(self) -> None:
        for digits in 15, 30:
            self.check_all(DOMINANT_TERMS, digits)

    def test_slow_tails_of_gamma_functions(self) -> None:
        """Each is t^(-3/2) times a series in 1/t, and so is smooth in s = t^(-1/2)."""
        with mpmath.workdps(40):
            for f in GAMMA_QUOTIENTS:
                true = mpmath.quad(lambda s, g=f: 2 * value(g, s**-2) / s**3, [0, 0.1, 0.4, 1],
                                   method="gauss-legendre")
                self.check("1,inf", f, mpmath.mpc(true), 15)

    def test_a_complex_exponential_in_a_divisor(self) -> None:
        self.check_all([("-inf,inf", "1/(exp(i*t)*(t^2+1))", "pi/e"),
                        ("-inf,inf", "exp(i*t)^-2/(t^2+1)", "pi/e^2"),
                        ("-inf,inf", "t/((t^2+1)*exp(i*t)^3)", "-j*pi/e^3")], 20)

    def test_principal_values_on_the_cut(self) -> None:
        self.check_all(ON_THE_CUT, 20)
        self.assert_fails(1, "diverges", "integrate", "i*t^(-3/2)", "--on", "-1,0")

    def test_real_formulas_stay_off_the_cut(self) -> None:
        """A modulus takes sqrt(t) for real, and would be sqrt(t+1) here."""
        for integrand in ["sqrt(t)", "i*abs(sqrt(t)+i)", "i*abs(gamma(sqrt(t)+i))",
                          "i*floor(log(t))"]:
            self.assert_fails(3, "t = -", "integrate", integrand, "--on", "-1/2,-1/4")

    def test_ei_takes_its_principal_value(self) -> None:
        """z ei(z) - exp(z) is its primitive."""
        with mpmath.workdps(60):
            for start, step, low, high in [("-1", "i", 1, 2), ("-1", "-i", 1, 2), ("i", "1", -3, 2),
                                           ("-i", "1", -30, 2), ("0", "i", 1, 60),
                                           ("2", "i", -5, 5)]:
                first, way = value(start.replace("i", "j")), value(step.replace("i", "j"))
                ends = [z * mpmath.ei(z) - mpmath.exp(z)
                        for z in (first + way * low, first + way * high)]
                self.check(f"{low},{high}", f"ei({start}+{step}*t)", (ends[1] - ends[0]) / way, 30)

    def test_what_needs_a_real_argument(self) -> None:
        self.assert_fails(2, "write z^(1/3)", "integrate", "cbrt(t+i)", "--on", "1,2")
        for integrand in "ceil(t+i)", "floor(t+i)", "sign(i*t)", "min(1,i,t)", "(0<t<i)":
            self.assert_fails(2, "needs a real argument", "integrate", integrand, "--on", "1,2")

    def test_an_integrand_without_formulas_for_its_parts(self) -> None:
        self.assert_fails(3, "only on a bounded interval", "integrate", "1/gamma(t+i)",
                          "--on", "1,inf")
        for integrand, on in [("ei(-1+i*t)", "-1,2"), ("gamma(i*t)", "0,1"),
                              ("gamma(i*t)", "-1,0")]:
            self.assert_fails(3, "not shown at t = 0", "integrate", integrand, "--on", on)
