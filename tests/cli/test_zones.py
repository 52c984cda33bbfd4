"""Claims of the kind in papers on Sinc methods: moduli on a strip, and ends that vary."""
from program import run
from trees import TreeTest

LINE = "for x in (-inf,inf)"
PARTS = "A=pi*sinh(x)*cos(y); B=pi*cosh(x)*sin(y); C=cos(pi/2*sin(y)); w=pi*sinh(x+i*y); "
STRIP = f"{PARTS}{LINE}, y in [-1.19,1.19]:"

# Each true claim, and a change to its text that makes it false.
ZONES = [
    (f"{STRIP} abs(1+exp(w)) >= (1+exp(A))*C", "*C", "*C*1.0001"),
    (f"{STRIP} log(abs(1+exp(w))) >= log(1+exp(A))+log(C)", "log(C)", "0.99*log(C)"),
    (f"{STRIP} sin(B/2)^2*(1-tanh(A/2)^2) <= 1-C^2", "1-C^2", "0.9999-C^2"),
    (f"{PARTS}{LINE}, y in (-pi/2,pi/2): 1+2*exp(A)*cos(B)+exp(2*A) > 0", "> 0", "> 1e-9"),
    (f"{LINE}, y in (-inf,inf): abs(sin(x+i*y)) < exp(abs(x+i*y))", "< exp", "< 0.4*exp"),
    (f"{LINE}, y in (-pi,pi): 1/abs(1+exp(x+i*y)) <= 1/((1+exp(x))*cos(y/2))", "y/2", "y/2.01"),
]

MODULI = [
    (f"{LINE}, y in (-pi/2,pi/2): abs(tanh(x+i*y)) <= 1/cos(y)", "1/cos", "0.999/cos"),
    (f"{LINE}, y in (-1,1): abs((1+sinh(x+i*y)^2)^-1) <= 1/(cosh(x)*cos(y))^2", "<=", "<"),
    ("for x in [1,2], y in [0,1]: abs(-x*(x+i*y)^3/(y-i*x)) == x*(x^2+y^2)", "^3", "^2"),
]

SHAPES = [
    ("for a in (0,inf), y in (0,acos(a/(1+a))]: asinh(1/tan(y)) >= asinh(a/sqrt(1+2*a))",
     "1+2*a", "1+1.99*a"),
    ("for a in (0,inf), y in (0,atan(a)): diff(cosh(asinh(tan(y))-asinh(a)),y) < 0",
     "atan(a)", "atan(1.01*a)"),
]


class Verdicts(TreeTest):
    def test_tails_strips_and_points(self) -> None:
        self.assert_neighbours(ZONES)

    def test_moduli_of_products(self) -> None:
        self.assert_neighbours(MODULI)

    def test_shapes(self) -> None:
        self.assert_neighbours(SHAPES)

    def test_a_modulus_has_no_value_where_a_divisor_is_zero(self) -> None:
        square = "for x in [-1,1], y in [-1,1]:"
        for claim in (f"{square} abs((x+i*y)/(x+i*y)) < 2", f"{square} abs(0*(x+i*y)^-2) < 2"):
            with self.subTest(claim):
                self.assertEqual(run("prove", claim).returncode, 3)
