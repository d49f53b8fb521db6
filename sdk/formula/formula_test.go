package formula_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/formula"
	"github.com/hh/hh/sdk/portable"
)

var attributes = []sdk.Attribute{
	{Name: "x", Lookahead: sdk.LookaheadNone},
	{Name: "y", Lookahead: sdk.LookaheadSummary},
	{Name: "shared", Lookahead: sdk.LookaheadCount},
}

// table holds the attributes of a few choices, with the values on which identities fail.
var table = map[string][]float64{
	"x":      {3, 0, math.Copysign(0, -1), -2.5, 1, math.Inf(1), math.NaN(), 0.1},
	"y":      {2, 0, 7, math.Inf(-1), 1, math.Inf(1), 4, 0.3},
	"shared": slices.Repeat([]float64{5}, 8),
}

func isShared(name string) bool { return name == "shared" }

func run(e *formula.Expr) []float64 {
	p := formula.Compile(e, isShared)
	return p.Run(len(table["x"]), func(i int, values []float64) { copy(values, table[p.Attributes()[i]]) })
}

// plain computes e for one choice, with no compiler and no simplification.
func plain(e *formula.Expr, choice int) float64 {
	var args [3]float64
	for i, arg := range e.Args {
		args[i] = plain(arg, choice)
	}
	if e.Op == formula.Attribute {
		return table[e.Name][choice]
	}
	a, b, c := args[0], args[1], args[2]
	truth := map[bool]float64{true: 1}
	return [...]float64{
		formula.Number: e.Value, formula.Add: a + b, formula.Sub: a - b, formula.Mul: a * b, formula.Div: a / b,
		formula.Pow: portable.Pow(a, b), formula.Neg: -a, formula.Min: min(a, b), formula.Max: max(a, b),
		formula.Abs: math.Abs(a), formula.Sqrt: math.Sqrt(a), formula.Log: portable.Log(a), formula.Exp: portable.Exp(a),
		formula.Less: truth[a < b], formula.AtMost: truth[a <= b], formula.Greater: truth[a > b], formula.AtLeast: truth[a >= b],
		formula.Equal: truth[a == b], formula.Unequal: truth[a != b], formula.Not: truth[a == 0],
		formula.And: truth[a != 0 && b != 0], formula.Or: truth[a != 0 || b != 0],
		formula.If: map[bool]float64{true: b, false: c}[a != 0],
	}[e.Op]
}

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

// checkForms checks that e keeps its values when it is compiled, printed and simplified.
func checkForms(t *testing.T, e *formula.Expr) {
	t.Helper()
	reread, err := formula.Parse(e.String(), attributes)
	if err != nil {
		t.Fatalf("%v: %v", e, err)
	}
	simple := e.Simplify()
	if simple.Size() > e.Size() {
		t.Fatalf("%v grew to %v", e, simple)
	}
	for i, compiled := range run(e) {
		if want := plain(e, i); !same(compiled, want) || !same(plain(reread, i), want) || !same(plain(simple, i), want) {
			t.Fatalf("%v is %v for choice %d, but %v compiled, %v as %v, and %v as %v", e, want, i, compiled, plain(reread, i), reread, plain(simple, i), simple)
		}
	}
}

func randomExpr(r *rand.Rand, depth int) *formula.Expr {
	op := formula.Op(r.IntN(int(formula.If) + 1))
	if depth == 0 || r.IntN(2) == 0 {
		op = formula.Op(r.IntN(min(int(formula.Neg)+1, 2+3*depth)))
	}
	e := &formula.Expr{Op: op}
	switch op {
	case formula.Number:
		e.Value = []float64{0, math.Copysign(0, -1), 1, -1, 2, 3, r.NormFloat64(), 1e300, math.Inf(-1)}[r.IntN(9)]
	case formula.Attribute:
		e.Name = attributes[r.IntN(len(attributes))].Name
	}
	for range op.Arity() {
		e.Args = append(e.Args, randomExpr(r, depth-1))
	}
	return e
}

func TestRandomFormulasKeepTheirValues(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 4000 {
		checkForms(t, randomExpr(r, 1+i%5))
	}
}

func TestWholePowersKeepTheirValues(t *testing.T) {
	for n := -2; n <= 66; n++ {
		checkForms(t, parse(t, fmt.Sprintf("(x*1.1)^%d - (shared/3)^%[1]d*(x*1.1)", n)))
	}
}

// One program scores steps of any length, in any order.
func TestManyChoices(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for i := range 200 {
		e := randomExpr(r, i%4)
		p, want := formula.Compile(e, isShared), run(e)
		for _, n := range []int{3, 128, 129, 1000, 1, 300} {
			rows := make([]int, n)
			for j := range rows {
				rows[j] = r.IntN(len(want))
			}
			scores := p.Run(n, func(attribute int, values []float64) {
				for j := range values {
					values[j] = table[p.Attributes()[attribute]][rows[j]]
				}
			})
			if !slices.EqualFunc(scores, rows, func(score float64, row int) bool { return same(score, want[row]) }) {
				t.Fatalf("%v is wrong for %d choices", e, n)
			}
		}
	}
}

func TestNeverRises(t *testing.T) {
	for text, want := range map[string]bool{
		"-x": true, "shared - x": true, "-2*x^2 - sqrt(x)": true, "1/(x + 0.1)": true, "-abs(x)*min(x, 0.5)": true, "log(shared)": true,
		"x": false, "-y": false, "-x*shared": false, "-abs(x - 0.5)": false, "x - 2*x": false, "-log(x)": false, "-sqrt(x - 0.5)": false,
		"1/x": false, "-x^shared": false, "-x^min(max(shared + x, 2), 2)": false,
	} {
		if got := parse(t, text).NeverRises(isShared, func(name string) bool { return name == "x" }); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestTheFirstWinsIfAFormulaNeverRises(t *testing.T) {
	r, proved := rand.New(rand.NewPCG(1, 4)), 0
	rising := map[string][]float64{"x": {0, 0, 1e-300, 0.1, 0.5, 0.5, 0.9, 1}, "y": {0, 0.2, 0.2, 0.3, 0.4, 1, 1, 1}}
	for i := range 60_000 {
		e := randomExpr(r, 1+i%4)
		if !e.NeverRises(isShared, func(string) bool { return true }) {
			continue
		}
		p := formula.Compile(e, isShared)
		for _, shared := range []float64{-2, 0, 0.3, 1e308, math.Inf(1), math.Inf(-1), math.NaN()} {
			scores := p.Run(len(rising["x"]), func(attribute int, values []float64) {
				values[0] = shared
				copy(values, rising[p.Attributes()[attribute]])
			})
			for first := range scores {
				if formula.Best(scores[first:]) != 0 {
					t.Fatalf("%v is %v if shared is %v", e, scores, shared)
				}
			}
			if scores[0] > scores[len(scores)-1] {
				proved++
			}
		}
	}
	if proved < 1000 {
		t.Errorf("only %d cases had scores that fall", proved)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"-x", "if(x == 0, 1e3, -x/shared) + .2*sqrt(y)^-2", "!(x < y) || min(x, y, 1) >= 2 && exp(log(abs(x))) != 1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if e, err := formula.Parse(text, attributes); err == nil {
			checkForms(t, e)
		} else if mistake, ok := errors.AsType[*formula.Error](err); !ok || !strings.HasSuffix(err.Error(), mistake.Cause) {
			t.Fatalf("%q: %v", text, err)
		}
	})
}

func parse(t *testing.T, text string) *formula.Expr {
	t.Helper()
	e, err := formula.Parse(text, attributes)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return e
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]float64{ // x is 3 and y is 2
		"1 + 2*x^2": 19, "-x^2": -9, "-2^2": -4, "y^x^y": 512, "y^-1*4": 2, "x - y - 1": 0, "12/x/y": 2, "x--y": 5, "x<-1": 0, "+x": 3,
		"1 + x > y*2": 0, "x > y || x < y && 0": 1, "!x + 1": 1, "if(x > y, 010, 20)": 10, "max(1, shared, x)": 5, "x\n+ 1": 4,
	} {
		if got := run(parse(t, text))[0]; got != want {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"(1*x) + (-2*y)/(1+2)": "x - 2*y/3", "x - -1*y": "x + y", "if(2 > 1, --x, y)^1": "x", "max(x + y, x + y)": "x + y",
		"x - x": "x - x", "1/0*x": "1/0*x", "(-2)^x*(x*y)": "(-2)^x*(x*y)",
	} {
		if got := parse(t, text).Simplify().String(); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"":           "at the end: expected a number",
		"x + z*2":    `at character 5 ("z*2"): unknown attribute "z"`,
		"2x":         `at character 2 ("x"): expected an operator`,
		"(x":         `at the end: expected an operator or ")"`,
		"x**2":       "write x^y",
		"pow(x, 2)":  "write x^y",
		"x = 1":      "write x == y",
		"x and y":    "write x && y",
		"x ? 1 : 2":  "write if(condition, then, else)",
		"if(x, 1)":   "write if(condition, then, else)",
		"log x":      "write log(x)",
		"x(y + 1)":   "write x*(...)",
		"0 < x <= 1": "at character 7 (\"<= 1\"): comparisons do not chain",
		"1e999":      "not a finite number",

		strings.Repeat("(", 1000):                           "200 operations deep",
		strings.Repeat("x+", 200) + "x":                     "200 operations deep",
		strings.Repeat("x*x*x*x*x*x*x*x*x*x*x+", 100) + "x": "may have 2000 numbers",
		strings.Repeat(" ", 100_001):                        "may have 100000 bytes",
	} {
		if _, err := formula.Parse(text, attributes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
}

func TestLookahead(t *testing.T) {
	for text, want := range map[string]sdk.Lookahead{"1": "none", "x": "none", "x*shared": "count", "y + shared": "summary"} {
		if got := parse(t, text).Lookahead(attributes, sdk.LookaheadNone); got != want {
			t.Errorf("%s needs %s, want %s", text, got, want)
		}
	}
}

func TestBest(t *testing.T) {
	nan := math.NaN()
	for want, scores := range [][]float64{{nan, math.Inf(-1), nan}, {nan, -5, -5}, {1, nan, math.Inf(1)}} {
		if got := formula.Best(scores); got != want {
			t.Errorf("the best of %v is %d, want %d", scores, got, want)
		}
	}
}

func TestRunAllocatesNothing(t *testing.T) {
	p := formula.Compile(parse(t, "2*x - shared^2*y + if(x < y, 1, log(y))"), isShared)
	if n := testing.AllocsPerRun(10, func() { p.Run(100, func(_ int, values []float64) { clear(values) }) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
