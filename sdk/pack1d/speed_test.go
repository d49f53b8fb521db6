package pack1d_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/proto/conformance"
	"github.com/hh/hh/sdk/sdktest"
)

// BenchmarkFormula times moves alone. The last two formulas are like the tuned ones of the examples.
func BenchmarkFormula(b *testing.B) {
	formula := func(score string) sdk.Component { return sdktest.With(pack1d.Formula(), sdk.Values{"score": score}) }
	weibull := func(r *rand.Rand) float64 { return min(0.45*math.Cbrt(r.ExpFloat64()), 1) }
	uniform := func(r *rand.Rand) float64 { return (20 + 81*r.Float64()) / 150 }
	for _, h := range []struct {
		name string
		sdk.Component
	}{
		{"bf", pack1d.Heuristic("bf", func(s *pack1d.State) int { return s.Tightest(s.Size()) })},
		{"gap", formula("-gap")},
		{"squares", formula("if(new, 0, 2*room_bins - 1) - if(gap == 0, 0, 2*gap_bins + 1)")},
		{"near", formula("(room_bins + 0.3*room_near)*(1 - room)^3 - 0.9*room - 0.5*new - if(gap < smallest, 30*gap, (0.9*gap_bins + 0.3*gap_near)*(1 - gap)^2 + 0.14/gap)")},
		{"fits", formula("0.17*room_bins/(room_fits + 0.17) - 2.5*room - new - if(gap == 0, 0, (gap_bins + 0.1)/(gap_fits + 0.07) + 1700*gap*(1 - gap_fits)^32*exp(-seen/300))")},
	} {
		for _, data := range []struct {
			name            string
			share           func(*rand.Rand) float64
			items, capacity int
		}{
			{"weibull-5000-100", weibull, 5000, 100},
			{"uniform-120-150", uniform, 120, 150},
			{"uniform-120-1000", uniform, 120, 1000},
			{"uniform-20000-1000000", uniform, 20_000, 1_000_000},
		} {
			b.Run(h.name+"/"+data.name, func(b *testing.B) {
				random, instances := rand.New(rand.NewPCG(1, 1)), make([]*sdk.Instance, 40_000/data.items)
				for i := range instances {
					sizes := make([]int, data.items)
					for j := range sizes {
						sizes[j] = max(int(data.share(random)*float64(data.capacity)), 1)
					}
					instances[i] = sdktest.Pack1D(data.capacity, sizes...)
				}
				subject := conformance.NewSubject(conformance.Local{h.Component}, h.Spec(), 1)
				defer subject.Close()
				for i := 0; b.Loop(); i++ {
					if _, err := subject.Moves(instances[i%len(instances)], nil, data.items); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*data.items), "ns/move")
			})
		}
	}
}
