package host

import (
	"context"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A Search is what the host offers an engine.
type Search struct {
	Seed, Budget                    int
	Features, Heuristics, Instances int
	// Evaluate scores well-formed candidates, within the budget.
	Evaluate func(candidates []sdk.Rules, byInstance bool) ([]Score, error)
	// Observe returns a sample of n training states.
	Observe func(n int) ([]sdk.Observation, error)
}

// A Score is what an engine learns of a candidate. Higher is better.
type Score struct {
	Fitness   float64
	Instances []float64
}

// Search runs an engine to its end. It checks each candidate and holds the engine to its budget.
func (h *Host) Search(ctx context.Context, engine Binding, s Search) error {
	session, err := openSession(ctx, h, engine.Plugin, searchMethod)
	if err != nil {
		return engine.blame(err)
	}
	defer session.close()
	run := searchRun{Search: s, engine: engine}
	request := &proto.SearchRequest{Open: &proto.SearchOpen{
		Engine: engine.wire(), Seed: uint64(s.Seed), Budget: uint64(s.Budget),
		Features: uint32(s.Features), Heuristics: uint32(s.Heuristics), Instances: uint32(s.Instances),
	}}
	for {
		question, err := session.exchange(request)
		switch {
		case err != nil:
			return engine.blame(err)
		case question == nil && run.used == 0:
			return engine.Faultf("ended without proposing a candidate")
		case question == nil:
			return nil
		}
		if request, err = run.answer(question); err != nil {
			session.broken = true
			return err
		}
	}
}

type searchRun struct {
	Search
	engine     Binding
	used, idle int
}

func (r *searchRun) answer(question *proto.SearchResponse) (*proto.SearchRequest, error) {
	switch r.idle++; {
	case question.Fault != nil:
		return nil, r.engine.blame(reported(r.engine, question.Fault))
	case r.idle > proto.MaxIdleRequests:
		return nil, r.engine.Faultf("made %d requests in a row without proposing a candidate", proto.MaxIdleRequests)
	case question.Observe > proto.MaxObservations:
		return nil, r.engine.Faultf("asked for %d states; the limit is %d", question.Observe, proto.MaxObservations)
	case question.Observe > 0:
		return r.observe(int(question.Observe))
	}
	return r.evaluate(question)
}

func (r *searchRun) observe(n int) (*proto.SearchRequest, error) {
	sample, err := r.Observe(n)
	reply := new(proto.SearchRequest)
	for _, o := range sample {
		reply.Observations = append(reply.Observations, &proto.Observation{Instance: uint32(o.Instance), Step: uint64(o.Step), Features: o.Features})
	}
	return reply, err
}

// evaluate scores the candidates before the first bad one too, so that no finished work is lost.
func (r *searchRun) evaluate(question *proto.SearchResponse) (*proto.SearchRequest, error) {
	var candidates []sdk.Rules
	var refusal error
	for _, wire := range question.Candidates {
		rules := make(sdk.Rules, len(wire.Rules))
		for i, rule := range wire.Rules {
			rules[i] = sdk.Rule{When: rule.When, Use: int(rule.Use)}
		}
		if r.used == r.Budget {
			refusal = r.engine.Faultf("overran its budget of %d evaluations; it must stop when the search is done", r.Budget)
		} else if flaw := wire.Flaw(r.Features, r.Heuristics); flaw != "" {
			refusal = r.engine.Faultf("candidate %d %s", r.used+1, flaw)
		}
		if refusal != nil {
			break
		}
		candidates, r.used, r.idle = append(candidates, rules), r.used+1, 0
	}
	scores, err := r.Evaluate(candidates, question.ByInstance)
	if err != nil {
		return nil, err
	}
	reply := &proto.SearchRequest{Scores: make([]*proto.Score, len(scores))}
	for i, score := range scores {
		reply.Scores[i] = &proto.Score{Fitness: score.Fitness, Instances: score.Instances}
	}
	return reply, refusal
}
