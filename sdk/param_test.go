package sdk

import (
	"fmt"
	"testing"
)

func TestParams(t *testing.T) {
	build := func(p *Params) string {
		word, number := p.ChoiceOrFloat("scale", []string{"auto"}, "", AtLeast(0))
		return fmt.Sprintf("%v %v %v %q %v", p.Int("k", 3, "", Between(1, 9)), p.Bool("on", false, ""), p.Choice("mode", []string{"a", "b"}, ""), word, number)
	}
	for _, test := range []struct {
		values Values
		want   string
	}{
		{nil, `3 false a "auto" 0`},
		{Values{"k": "9", "on": "true", "mode": "b", "scale": "1e2"}, `9 true b "" 100`},
		{Values{"k": "10"}, `k: "10" is not a whole number from 1 to 9`},
		{Values{"k": "2.0"}, `k: "2.0" is not a whole number from 1 to 9`},
		{Values{"mode": "c"}, `mode: "c" is not a or b`},
		{Values{"scale": "Inf"}, `scale: "Inf" is not auto or a number of at least 0`},
		{Values{"scale": "1_0"}, `scale: "1_0" is not auto or a number of at least 0`},
		{Values{"x": "1"}, `unknown parameter "x"`},
	} {
		got, _, err := withParams(test.values, build)
		if err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%v: got %s, want %s", test.values, got, test.want)
		}
	}
}

func TestSpecCheck(t *testing.T) {
	idle := func(*Search) error { return nil }
	with := func(declare func(*Params)) Component {
		return EngineWith("e", func(p *Params) func(*Search) error { declare(p); return idle })
	}
	for want, c := range map[string]Component{
		"<nil>": Engine("ssµga_2-b", idle),
		`engine name "a,b" must be a letter followed by letters, digits, - and _`: Engine("a,b", idle),
		`engine "e": only features can be static`:                                 Engine("e", idle, Static()),
		`engine "e": parameter "name": that name cannot be used`:                  with(func(p *Params) { p.Int("name", 1, "") }),
		`engine "e": parameter "k": declared twice`:                               with(func(p *Params) { p.Int("k", 1, ""); p.Int("k", 1, "") }),
		`engine "e": parameter "k": "0" is not a whole number of at least 1`:      with(func(p *Params) { p.Int("k", 0, "", AtLeast(1)) }),
	} {
		if got := fmt.Sprint(c.Spec().Check()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
