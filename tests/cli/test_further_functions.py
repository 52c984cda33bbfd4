"""The further special functions, and parameters that vary, against mpmath."""
import mpmath
from program import ProgramTest, run, value

# mpmath has these under other names.
mpmath.dawson = lambda z: z * mpmath.hyp1f1(1, 1.5, -z * z)
mpmath.gammalower = lambda a, z: mpmath.gammainc(a, 0, z)

CONSTANTS = """
    log(8,3) atan2(0,-1) atan2(0,0) atan2(-1,-2) atan2(1,0) frac(-7/3) beta(1/2,3/2) beta(-1/2,1/2)
    erfi(3/2) dawson(7) ncdf(-3) ncdf(1,2,3) e1(2) expint(5/2,3) expint(-2,-1) expint(2,0) li(2)
    li(1/2) li(0) gammalower(50,1) gammalower(-1/2,2) gammalower(3,-2) fresnels(3) fresnelc(-1/3)
    lambertw(-1/10,-1) polylog(2,1/3) polylog(3,-7) polylog(3/2,9/10) polylog(-3,2) polylog(2,1)
    polylog(-1/2,-3) clsin(2,1) clcos(3,2) clsin(3/2,5) clcos(2,0) clsin(2,pi/2) clcos(3,pi/2)
    clcos(1,pi) hurwitz(3,1/3) hurwitz(3/2,5/2) hurwitz(-3,1/3) hurwitz(-1/2,7/3) hurwitz(1/2,4)
    hyp1f1(1/3,5/2,-30) hyp1f1(-1,-2,3) hyp1f1(-20,1/2,7) hyp2f1(1/3,2/3,1,99/100)
    hyp2f1(1/2,1/3,2,1) hyp2f1(1,1,2,-30) hyp2f1(1,1,1,2) hyp2f1(1/3,4/3,1/5,-100)
    hyp2f1(-3,-2,-5,4) hyp2f1(-2,-3,-2,4) jtheta(1,1,1/3) jtheta(2,1,1/3) jtheta(3,1,-1/3)
    jtheta(4,1,9/10) barnesg(7) barnesg(-5/2) barnesg(1/2) chebyt(5,3) chebyt(50,-1) chebyt(-4,1/3)
    chebyt(1/2,1/3) legendre(7,1/3) legendre(100,1/3) legendre(-3,2) legendre(1/2,-9/10)
    factorial(1/2) binomial(3,5) binomial(-1,2) binomial(-2,-3) binomial(-3,-1) binomial(-1,-1)
    binomial(1/2,1/3) binomial(100,70) binomial(-3,100) binomial(4,-1) harmonic(20) harmonic(1/2)
""".split()

# integrand, interval, value
INTEGRALS = [
    ("erfi(t)*exp(-2*t^2)", "0,inf", "asinh(1)/sqrt(2*pi)"),
    ("dawson(t)/t", "0,inf", "pi^(3/2)/4"),
    ("dawson(t)^2", "-inf,inf", "pi^(3/2)/sqrt(32)"),
    ("ncdf(t)", "-inf,0", "1/sqrt(2*pi)"),
    ("e1(t)^2", "0,inf", "2*log(2)"),
    ("expint(5/2,t)", "0,inf", "2/5"),
    ("expint(3,t)*t", "0,inf", "1/4"),
    ("li(t)", "0,1", "-log(2)"),
    ("li(t)/t^3", "1,inf", "0"),
    ("gammalower(3/2,t)*exp(-t)", "0,inf", "gamma(3/2)/2^(3/2)"),
    ("1/2-fresnels(t)", "0,inf", "1/pi"),
    ("lambertw(t,-1)", "-1/e,0", "-3/e"),
    ("polylog(2,t)", "0,1", "pi^2/6-1"),
    ("polylog(3/2,t)/t", "0,1", "zeta(5/2)"),
    ("polylog(2,-t)/t^(3/2)", "0,inf", "-4*pi"),
    ("polylog(3,exp(-t))", "0,inf", "zeta(4)"),
    ("clsin(2,t)", "0,pi", "7/4*zeta(3)"),
    ("clsin(2,t)^2", "0,2*pi", "pi*zeta(4)"),
    ("clcos(3/2,t)^2", "0,2*pi", "pi*zeta(3)"),
    ("clcos(1,t)*cos(t)", "-pi,pi", "pi"),
    ("hurwitz(5/2,t)", "1,inf", "zeta(3/2)*2/3"),
    ("hurwitz(1/2,t)", "0,1", "0"),
    ("hyp1f1(1/3,5/2,-t)*exp(-t)", "0,inf", "hyp2f1(1/3,1,5/2,-1)"),
    ("hyp1f1(5/2,7/2,-t)", "0,inf", "5/3"),
    ("hyp1f1(-7/3,1/2,t)*exp(-2*t)", "0,inf", "hyp2f1(-7/3,1,1/2,1/2)/2"),
    ("hyp2f1(1/2,1/2,1,t)", "0,1", "4/pi"),
    ("hyp2f1(1/3,2/3,1,t)", "0,1", "9*sqrt(3)/(4*pi)"),
    ("hyp2f1(1/3,1/4,2,t)", "0,1", "hyp3f2(1/3,1/4,1,2,2,1)"),
    ("hyp2f1(2,5/2,3,-t)", "0,inf", "4/3"),
    ("hyp2f1(2,2,3,-t)", "0,inf", "2"),
    ("jtheta(3,t,1/2)^2", "0,pi", "pi*jtheta(3,0,1/4)"),
    ("jtheta(4,0,t)", "0,1", "pi/sinh(pi)"),
    ("jtheta(3,t,t)", "0,1/2", "quad(lambda s:jtheta(3,s,s),[0,.5])"),
    ("1/barnesg(t)", "1,inf", "quad(lambda s:1/barnesg(s),[1,3,6,10,16])"),
    ("barnesg(t)", "-2,1", "quad(barnesg,[-2,-1,0,1])"),
    ("chebyt(40,t)^2/sqrt(1-t^2)", "-1,1", "pi/2"),
    ("legendre(60,t)^2", "-1,1", "2/121"),
    ("legendre(1/2,t)", "-1,1", "8/(3*pi)"),
    ("binomial(3,t)", "-inf,inf", "8"),
    ("binomial(3,t)", "0,6", "quad(lambda s:binomial(3,s),[0,3,6])"),
    ("beta(t,2)", "1,3", "log(3/2)"),
    ("harmonic(t)", "0,1", "euler"),
    ("frac(t)/t^2", "1,5", "log(5)-harmonic(5)+1"),
    ("atan2(sin(t),cos(t))", "0,4", "pi^2/2+(16-pi^2)/2-2*pi*(4-pi)"),
    ("besselj(t,1)", "0,1", "quad(lambda s:besselj(s,1),[0,1])"),
    ("besselk(t,1)", "0,2", "quad(lambda s:besselk(s,1),[0,2])"),
    ("hurwitz(t,1/3)", "2,3", "quad(lambda s:zeta(s,1/3),[2,3])"),
    ("diff(polylog(3,t),2)*(1-t)", "0,1", "zeta(3)-1"),
]
TRUE = [
    ("digamma(t) > 0", "-1/4,-1e-100"),
    ("bessely(-21/2,t) > 0", "1e-9,1"),
    ("dawson(t) < 0.5411", "-inf,inf"),
    ("dawson(t) > t/(1+2*t^2)", "0,inf"),
    ("erfi(t) > 2*t/sqrt(pi)", "0,inf"),
    ("1/(t+2) < exp(t)*expint(2,t) < 1/(t+1)", "0,inf"),
    ("log(1+2/t)/2 < exp(t)*e1(t) < log(1+1/t)", "0,inf"),
    ("li(t) > t/log(t)", "4,inf"),
    ("li(t) < 0", "[1e-9,0.9]"),
    ("li(t) <= 0", "[0,1/2]"),
    ("gammalower(5/2,t) < gamma(5/2)", "0,inf"),
    ("gammalower(5/2,t) > 0", "0,inf"),
    ("0 < fresnels(t) < 0.714", "0,inf"),
    ("0 < fresnelc(t) < 0.78", "0,inf"),
    ("-1-sqrt(2*t)-t < lambertw(-exp(-t-1),-1) < -1-sqrt(2*t)-2*t/3", "0,inf"),
    ("lambertw(t,-1) < log(-t)", "-1/e,0"),
    ("t < polylog(2,t) < pi^2/6*t", "0,1"),
    ("polylog(2,-t) < -log(t)^2/2", "1,inf"),
    ("polylog(3/2,t) < zeta(3/2)", "-5,1"),
    ("clsin(2,t) > 0", "0,pi"),
    ("abs(clsin(2,t)) < 1.015", "-inf,inf"),
    ("clcos(3,t) <= zeta(3)", "-7,7"),
    ("hurwitz(3/2,t) > 2/sqrt(t)+1/(2*t^(3/2))", "0,inf"),
    ("hyp1f1(1/3,5/2,t) > 0", "-inf,3000"),
    ("hyp1f1(1/2,5/2,t) > 0", "-inf,inf"),
    ("hyp1f1(1,3,t) < exp(t)", "0,inf"),
    ("1 < hyp2f1(1/3,2/3,1,t) < 1-log(1-t)/3", "0,1"),
    ("hyp2f1(1/2,1/3,2,t) > 0", "-inf,1"),
    ("jtheta(4,0,t) > 0", "0,1"),
    ("jtheta(3,0,t) > 1+2*t", "0,1"),
    ("jtheta(3,t,1/2) > 0.12", "-inf,inf"),
    ("jtheta(1,t,1/3) > 0", "0,pi"),
    ("barnesg(t) > 0", "0,inf"),
    ("log(barnesg(t+1)) < t^2*log(t)/2", "1,inf"),
    ("abs(chebyt(5,t)) <= 1", "[-1,1]"),
    ("abs(legendre(30,t)) < 1", "-1,1"),
    ("legendre(50,t) > 1", "1,inf"),
    ("log(t)+euler < harmonic(t) < log(t)+euler+1/(2*t)", "0,inf"),
    ("binomial(t,2) >= -1/8", "-inf,inf"),
    ("beta(t,t) < 2/t", "0,inf"),
    ("frac(t) < 1", "-3,3"),
    ("atan2(t,-1) > 0", "[0,5]"),
    ("besselj(t,1) > 0.44", "[0,1]"),
    ("besselj(t,1) < besselj(0,1)", "1/2,3"),
    ("diff(besselk(t,1)) > 0", "[1/4,3]"),
    ("besselj(t,t) > 0", "[1,5]"),
    ("gammaupper(t,1) > 0", "[1/2,3]"),
    ("legendre(t,1/2) < 1.1", "[-2,2]"),
    ("hyp1f1(t,2,1) > 1", "[1/10,4]"),
]
FALSE = [
    ("gamma(t) < 1e9", "-inf,-1"),
    ("digamma(2*t+1/3) < 1e30", "-inf,-5"),
    ("dawson(t) < 0.541", "-inf,inf"),
    ("atan2(t,-1) > 0", "[-1,5]"),
    ("atan2(t^2,t^2) > 1/2", "-1,1"),
    ("binomial(t,2*t+4) < 0", "-1.1,-0.9"),
    ("fresnels(t) < 0.7139", "0,inf"),
    ("lambertw(t,-1) < -1", "[-1/e,-1/10]"),
    ("abs(clsin(2,t)) < 1.0149", "-inf,inf"),
    ("abs(legendre(30,t)) < 1", "[0,1]"),
    ("jtheta(3,t,1/2) > 0.122", "-inf,inf"),
    ("besselj(t,1) > 0.4401", "[0,1]"),
    ("li(t) < 0", "[0,1/2]"),
    ("frac(t) > 0", "1/2,3/2"),
]
# Each would hold if its function had a value throughout.
WITHOUT_VALUE = [
    ("exp(hyp1f1(1,-2,t)) > 0", "0,1"),
    ("exp(jtheta(3,t,2)) > 0", "0,1"),
    ("exp(gammalower(-1,t)) > 0", "0,1"),
    ("exp(hurwitz(1,t)) > 0", "1,2"),
    ("exp(polylog(2,t)) > 0", "0,2"),
    ("exp(hyp2f1(1,1,2,t)) > 0", "0,2"),
    ("exp(lambertw(t,-1)) > 0", "-1/4,1"),
    ("exp(besselj(t,-1)) > 0", "0,2"),
    ("exp(hyp1f1(1,t,1)) > 0", "-3/2,-1/2"),
]


class FurtherFunctions(ProgramTest):
    def test_constants(self):
        for constant in CONSTANTS:
            with self.subTest(constant), mpmath.workdps(40):
                true = mpmath.re(value(constant))
                self.output("prove", f"abs({constant}-({true})) < {(abs(true) + 1e-9) * 1e-25}")

    def test_integrals(self):
        for integrand, on, true in INTEGRALS:
            with self.subTest(integrand), mpmath.workdps(25):
                found = self.json("integrate", integrand, "--on", on, "--digits", "12")
                self.assert_encloses(found, value(true), "1e-12", "1e-20")

    def test_claims(self):
        for status, claims in enumerate([TRUE, FALSE]):
            for claim, on in claims:
                with self.subTest(claim):
                    done = run("prove", claim, "--on", on)
                    self.assertEqual(done.returncode, status, done.stderr)

    def test_no_value_is_made_up(self):
        for claim, on in WITHOUT_VALUE:
            with self.subTest(claim):
                self.assertIn(run("prove", claim, "--on", on).returncode, (2, 3))

    def test_zeros_in_the_order(self):
        for name, z, on, guesses in [("besselj", 10, "0,10", [0.9, 3.2, 6]),
                                     ("bessely", 3, "0,4", [1.7])]:
            found = self.json("roots", f"{name}(t,{z})", "--on", on)["roots"]
            self.assertEqual(len(found), len(guesses))
            for root, guess in zip(found, guesses):
                with mpmath.workdps(30):
                    true = mpmath.findroot(lambda nu: getattr(mpmath, name)(nu, z), guess)
                self.assert_encloses(root, true, "1e-15")

    def test_a_value_can_be_an_end(self):
        for end in ["polylog(2,1/3)", "hyp2f1(1,1/3,2,1/2)", "-lambertw(-1/10,-1)",
                    "jtheta(2,1,1/3)"]:
            with self.subTest(end), mpmath.workdps(40):
                found = self.json("integrate", "1", "--on", f"0,{end}")
                self.assert_encloses(found, mpmath.re(value(end)), "1e-15", "1e-35")

    def test_parameters_that_are_refused(self):
        for claim, words in [("jtheta(5,t,1/2) > 0", "1, 2, 3 or 4"),
                             ("lambertw(t,2) > 0", "the branch must be"),
                             ("polygamma(t,1) > 0", "a whole number"),
                             ("abs(atan2(i*t,1)) > 0", "real arguments"),
                             ("hyp1f1(1,1e4,t) > 0", "at most 1000")]:
            self.assert_fails(2, words, "prove", claim, "--on", "0,1")
