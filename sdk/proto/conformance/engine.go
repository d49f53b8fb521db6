package conformance

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	wire "google.golang.org/protobuf/proto"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A search holds the sizes and the seed of a simulated run.
type search struct{ features, heuristics, budget, seed int }

// simulatedInstances is how many training instances a simulated run has.
const simulatedInstances = 8

func checkEngine(r *Report, components Components, spec sdk.Spec) {
	searches := cases[search]{
		noun: "run",
		list: []search{{1, 1, 1, 1}, {1, 2, 2, 1}, {2, 3, 7, 2}, {7, 1, 33, 3}, {5, 4, 101, 4}, {5, 4, 300, 5}},
		describe: func(s search) string {
			return fmt.Sprintf("%s, %s, a budget of %d, seed %d", count(s.features, "feature"), count(s.heuristics, "heuristic"), s.budget, s.seed)
		},
	}
	open := func() (Searcher, error) {
		session, err := components.Search(spec.Name)
		if err != nil {
			return nil, startError{err}
		}
		return session, nil
	}
	run := func(s search) ([]*proto.Candidate, error) {
		session, err := open()
		if err != nil {
			return nil, err
		}
		defer session.Close()
		return s.run(session)
	}
	var unspent string
	searches.run(r, "sound candidates, within the budget", func(s search) error {
		proposed, err := run(s)
		if err == nil && len(proposed) < s.budget {
			unspent = fmt.Sprintf("it used %d of %d evaluations", len(proposed), s.budget)
		}
		return err
	})
	passed := searches.run(r, "deterministic", func(s search) error {
		// While this session is open, the other runs take another process.
		separate, err := open()
		if err != nil {
			return err
		}
		defer separate.Close()
		first, err := s.run(separate)
		for i := 0; i < 2 && err == nil; i++ {
			var again []*proto.Candidate
			if again, err = run(s); err == nil {
				err = sameCandidates(first, again)
			}
		}
		return err
	})
	r.measure("candidates a second", func(times int) (n int, err error) {
		for ; times > 0 && err == nil; times-- {
			var proposed []*proto.Candidate
			proposed, err = run(passed[len(passed)-1])
			n += len(proposed)
		}
		return n, err
	})
	if unspent != "" {
		r.Notes = append(r.Notes, unspent)
	}
}

func sameCandidates(a, b []*proto.Candidate) error {
	for i := range max(len(a), len(b)) {
		if i >= min(len(a), len(b)) || !wire.Equal(a[i], b[i]) {
			return fmt.Errorf("two runs with one seed part at candidate %d; take chance only from the search's source, and keep nothing between runs", i+1)
		}
	}
	return nil
}

// run answers an engine as the host would, and returns the candidates that it proposed.
func (s search) run(session Searcher) (proposed []*proto.Candidate, err error) {
	random := rand.New(rand.NewPCG(uint64(s.seed), 0))
	request := &proto.SearchRequest{Open: &proto.SearchOpen{
		Seed: uint64(s.seed), Budget: uint64(s.budget),
		Features: uint32(s.features), Heuristics: uint32(s.heuristics), Instances: simulatedInstances,
	}}
	for idle := 0; idle < proto.MaxIdleRequests; idle++ {
		question, err := session.Exchange(request)
		switch {
		case err != nil:
			return nil, err
		case question == nil && len(proposed) == 0:
			return nil, errors.New("it ended without proposing a candidate")
		case question == nil:
			return proposed, nil
		case question.Observe > proto.MaxObservations:
			return nil, fmt.Errorf("it asked for %d states; the limit is %d", question.Observe, proto.MaxObservations)
		}
		request = &proto.SearchRequest{Observations: s.observe(random, int(question.Observe))}
		for _, candidate := range question.Candidates {
			if len(proposed) == s.budget {
				return nil, fmt.Errorf("it overran its budget of %d; it must stop when the search is done", s.budget)
			}
			if flaw := candidate.Flaw(s.features, s.heuristics); flaw != "" {
				return nil, fmt.Errorf("candidate %d %s", len(proposed)+1, flaw)
			}
			proposed, idle = append(proposed, candidate), -1
			request.Scores = append(request.Scores, score(candidate, question.ByInstance))
		}
	}
	return nil, fmt.Errorf("it made %d requests in a row without proposing a candidate", proto.MaxIdleRequests)
}

func (s search) observe(random *rand.Rand, n int) []*proto.Observation {
	sample := make([]*proto.Observation, n)
	for i := range sample {
		sample[i] = &proto.Observation{Instance: random.Uint32N(simulatedInstances), Step: random.Uint64N(100)}
		for range s.features {
			sample[i].Features = append(sample[i].Features, random.Float64())
		}
	}
	return sample
}

// score makes up a fitness. Each instance is one point on the diagonal of the feature
// space, so that, as in a real run, many candidates tie.
func score(candidate *proto.Candidate, byInstance bool) *proto.Score {
	result := new(proto.Score)
	for instance := range simulatedInstances {
		use, least := int64(0), math.Inf(1)
		for _, rule := range candidate.Rules {
			distance := 0.0
			for _, x := range rule.When {
				distance += math.Abs(x - float64(instance)/simulatedInstances)
			}
			if distance < least {
				use, least = rule.Use, distance
			}
		}
		usage := 1 - float64((int(use)+instance)%4)/32
		if result.Fitness += usage / simulatedInstances; byInstance {
			result.Instances = append(result.Instances, usage)
		}
	}
	return result
}
