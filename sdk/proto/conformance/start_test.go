package conformance

import (
	"errors"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

var errSlow = errors.New("it took too long")

// slowToStart serves sound components, but only so many sessions start in time.
type slowToStart struct {
	Local
	inTime int
	// atSetup makes a late session fail at its first request, and not when it is opened.
	atSetup bool
}

func (s *slowToStart) Play(kind sdk.Kind, domain, name string) (Player, error) {
	if s.inTime--; s.inTime >= 0 {
		return s.Local.Play(kind, domain, name)
	} else if s.atSetup {
		return stalledPlayer{}, nil
	}
	return nil, errSlow
}

func (s *slowToStart) Search(name string) (Searcher, error) {
	if s.inTime--; s.inTime >= 0 {
		return s.Local.Search(name)
	}
	return nil, errSlow
}

func (*slowToStart) Domain(string) (*sdk.Domain, error) { return nil, errSlow }

type stalledPlayer struct{}

func (stalledPlayer) Load([]*sdk.Instance)               {}
func (stalledPlayer) Run([]byte) ([]byte, []byte, error) { return nil, nil, errSlow }
func (stalledPlayer) Close()                             {}

func TestSlowStartIsBlamedOnNoOtherCheck(t *testing.T) {
	heuristic := pack1d.Heuristic("new", func(*pack1d.State) int { return pack1d.NewBin }, sdk.LookaheadNone)
	engine := sdk.Engine("one", func(s *sdk.Search) error {
		s.Evaluate(sdk.Rules{{When: make([]float64, s.Features)}})
		return nil
	})
	components := Local{heuristic, engine}
	for name, test := range map[string]struct {
		spec   sdk.Spec
		served slowToStart
		passed int
	}{
		"first process":   {heuristic.Spec(), slowToStart{Local: components}, 0},
		"second process":  {heuristic.Spec(), slowToStart{Local: components, inTime: 1}, 1},
		"second setup":    {heuristic.Spec(), slowToStart{Local: components, inTime: 1, atSetup: true}, 1},
		"engine":          {engine.Spec(), slowToStart{Local: components, inTime: 7}, 1},
		"engine's timing": {engine.Spec(), slowToStart{Local: components, inTime: 24}, 2},
		"domain":          {sdk.Spec{Kind: sdk.KindDomain, Name: "slow"}, slowToStart{}, 0},
	} {
		results := Check(&test.served, test.spec).Results
		if last := results[len(results)-1]; len(results) != test.passed+1 || last != (Result{Check: "start", Err: errSlow}) {
			t.Errorf("%s: got %+v, want %d checks passed and then a failed start", name, results, test.passed)
		}
	}
}
