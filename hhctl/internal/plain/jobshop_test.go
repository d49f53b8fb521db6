package plain_test

import (
	"testing"

	"github.com/hh/hh/hhctl/internal/plain"
	"github.com/hh/hh/plugins/domains/shop"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto/conformance"
	"github.com/hh/hh/sdk/sdktest"
)

func TestShopLoopsGiveTheProductsMakespans(t *testing.T) {
	components := map[string]sdk.Component{}
	for _, c := range shop.Components() {
		components[c.Spec().Name] = c
	}
	domain, err := components["jobshop"].OpenDomain(nil)
	if err != nil {
		t.Fatal(err)
	}
	var shops []*sdk.Instance
	for _, values := range []sdk.Values{
		{"jobs": "100", "machines": "20"}, {"jobs": "15", "machines": "15"},
		{"jobs": "300", "machines": "3"}, {"jobs": "150", "machines": "5", "low": "0", "high": "3"},
	} {
		drawn, err := domain.Samplers[0].Draw(values, 1, 10)
		if err != nil {
			t.Fatal(err)
		}
		shops = append(shops, drawn...)
	}
	check := func(heuristic sdk.Component, loop func(plain.Shop) int) {
		subject := conformance.NewSubject(conformance.Local{heuristic}, heuristic.Spec(), 1)
		defer subject.Close()
		for i, in := range shops {
			measures := make([]float64, len(domain.Measures))
			moves, err := subject.Moves(in, nil, in.Len())
			if err == nil {
				err = domain.Score(in, moves, measures)
			}
			if want := loop(plain.NewShop(in)); err != nil || measures[1] != float64(want) {
				t.Errorf("%s on shop %d: got %v, %v; want the makespan %d", heuristic.Spec().Name, i, measures, err, want)
			}
		}
	}
	check(components["mwkr"], plain.Shop.MWKR)
	check(sdktest.With(components["formula"], sdk.Values{"delay": "1", "score": plain.EvolvedScore}), plain.Shop.Evolved)
}
