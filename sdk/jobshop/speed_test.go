package jobshop_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/jobshop"
	"github.com/hh/hh/sdk/proto/conformance"
	"github.com/hh/hh/sdk/sdktest"
)

func taillard(random *rand.Rand, jobs, machines int) *sdk.Instance {
	routes := make([]job, jobs)
	for i := range routes {
		for _, machine := range random.Perm(machines) {
			routes[i] = append(routes[i], op(machine, 1+random.IntN(99)))
		}
	}
	return jobshop.NewInstance(routes...)
}

// BenchmarkMoves plays several shops in turn, so that the processor cannot learn the branches of one.
func BenchmarkMoves(b *testing.B) {
	formula := func(score, delay string) sdk.Component {
		return sdktest.With(jobshop.Formula(), sdk.Values{"score": score, "delay": delay})
	}
	for _, h := range []struct {
		name string
		sdk.Component
	}{
		{"mwkr", jobshop.Dispatch("mwkr", func(s *jobshop.State, job int) float64 { return float64(s.Work(job)) }, sdk.LookaheadSummary)},
		{"work", formula("work", "0")},
		{"evolved", formula("0.2*approach + 0.52*demand - 0.24*time + 0.95*work - delay*load", "1")},
		{"sum", formula("0.1*waited - 0.3*time - delay + 0.9*work + 0.1*ops + 0.1*next_time + 0.2*next_load - 0.1*next_wait", "1")},
	} {
		for _, size := range [][2]int{{15, 15}, {100, 20}} {
			b.Run(fmt.Sprintf("%s/%dx%d", h.name, size[0], size[1]), func(b *testing.B) {
				random, shops := rand.New(rand.NewPCG(1, 1)), make([]*sdk.Instance, 100_000/size[0]/size[1])
				for i := range shops {
					shops[i] = taillard(random, size[0], size[1])
				}
				subject, moves := conformance.NewSubject(conformance.Local{h.Component}, h.Spec(), 1), 0
				defer subject.Close()
				for i := 0; b.Loop(); i++ {
					in := shops[i%len(shops)]
					if _, err := subject.Moves(in, nil, in.Len()); err != nil {
						b.Fatal(err)
					}
					moves += in.Len()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(moves), "ns/move")
			})
		}
	}
}
