package server

import (
	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

func specToWire(s spec.Spec) *proto.Spec {
	wire := &proto.Spec{
		Kind: string(s.Kind), Name: s.Name, Domain: s.Domain, Help: s.Help,
		Lookahead: string(s.Lookahead), Static: s.Static,
	}
	for _, p := range s.Params {
		wire.Params = append(wire.Params, &proto.Param{
			Name: p.Name, Type: string(p.Type), Default: p.Default, Help: p.Help,
			Min: p.Min, Max: p.Max, Words: p.Words,
		})
	}
	return wire
}

func rulesToWire(rules []Rule) *proto.Candidate {
	candidate := &proto.Candidate{Rules: make([]*proto.Rule, len(rules))}
	for i, r := range rules {
		candidate.Rules[i] = &proto.Rule{When: r.When, Use: int64(r.Use)}
	}
	return candidate
}
