package evaluate

import (
	"errors"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/session"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A referee has the domain check and score episodes, and finds the component that is to
// blame when something is wrong with one.
type referee struct {
	pool      Pool
	measure   int // the index of the measure that counts as the score
	instances []*sdk.Instance

	// These buffers are used again by each call.
	decoded          []host.Episode
	moves            []int
	measures, scored []float64
}

// scores returns the score of each finished episode. They are valid until the next call.
func (r *referee) scores(episodes []*play.Episode) ([]float64, error) {
	// A plugin gets all the episodes in one message. A linked domain is quickest with so
	// few that their moves stay in the processor's cache.
	atOnce := max(len(episodes), 1)
	if r.pool.Domain.IsLinked() {
		atOnce = 4
	}
	r.scored = r.scored[:0]
	for some := range slices.Chunk(episodes, atOnce) {
		if err := r.judge(some); err != nil {
			return nil, err
		}
		for i := range some {
			r.scored = append(r.scored, r.measuresOf(i)[r.measure])
		}
	}
	return r.scored, nil
}

// solutions returns the finished episodes with their moves decoded and all their measures.
func (r *referee) solutions(episodes []*play.Episode) ([]Solution, error) {
	if err := r.judge(episodes); err != nil {
		return nil, err
	}
	solutions := make([]Solution, len(episodes))
	for i := range solutions {
		solutions[i] = Solution{Episode: r.decoded[i], Scores: r.measuresOf(i)}
	}
	r.moves, r.measures = nil, nil // The solutions own this memory now.
	return solutions, nil
}

// judge asks the domain about the episodes, and leaves its answer in r.measures.
func (r *referee) judge(episodes []*play.Episode) error {
	if err := r.decode(episodes); err != nil {
		return err
	}
	size := len(episodes) * len(r.pool.Domain.Measures)
	r.measures = slices.Grow(r.measures[:0], size)[:size]
	if i, err := r.pool.Domain.Referee(r.decoded, r.measures); err != nil {
		return r.blame(episodes[i], err)
	}
	return nil
}

// measuresOf returns the measures of one of the episodes that were last judged.
func (r *referee) measuresOf(episode int) []float64 {
	n := len(r.pool.Domain.Measures)
	return r.measures[episode*n:][:n:n]
}

// decode writes the episodes to r.decoded, as the domain takes them.
func (r *referee) decode(episodes []*play.Episode) error {
	numbers := 0
	for _, e := range episodes {
		numbers += len(e.Moves)
	}
	r.decoded, r.moves = r.decoded[:0], slices.Grow(r.moves[:0], numbers)
	for _, e := range episodes {
		from := len(r.moves)
		var ok bool
		if r.moves, ok = proto.DecodeNumbers(r.moves, e.Moves); !ok {
			return r.blame(e, sdk.IllegalMove((len(r.moves)-from)/r.pool.Domain.MoveSize, "a number does not fit in 64 bits"))
		}
		r.decoded = append(r.decoded, host.Episode{Instance: r.instances[e.Instance], Moves: slices.Clip(r.moves[from:])})
	}
	return nil
}

// explain returns the fault to report for an error, which may be nil, that stopped the
// playing of the episodes.
func (r *referee) explain(episodes []*play.Episode, err error) error {
	if bad, ok := errors.AsType[*session.RangeError](err); ok {
		return r.pool.Features[bad.Feature].Faultf("%v", bad).At(r.pool.Domain, r.instances[bad.Instance], bad.Step)
	}
	if _, isFault := errors.AsType[*host.Fault](err); !isFault {
		return err
	}
	// A plugin also fails if it is told an illegal move that another plugin has made.
	for _, e := range episodes {
		if e.Steps == 0 || r.decode([]*play.Episode{e}) != nil {
			continue
		}
		_, verdict := r.pool.Domain.Referee(r.decoded, make([]float64, len(r.pool.Domain.Measures)))
		if _, illegal := errors.AsType[*sdk.MoveError](verdict); illegal {
			return r.blame(e, verdict)
		}
	}
	return err
}

// blame turns the domain's verdict on an episode into a fault of the heuristic that earned it.
func (r *referee) blame(e *play.Episode, verdict error) error {
	step, cause := e.Steps, "the plugin ended the episode, but the referee says that it is not over"
	if move, illegal := errors.AsType[*sdk.MoveError](verdict); illegal {
		step, cause = move.Step, move.Error()
	} else if !errors.Is(verdict, sdk.ErrUnfinished) {
		return verdict
	}
	heuristic := r.pool.Heuristics[0]
	if len(e.Schedule) > 0 {
		heuristic = r.pool.Heuristics[e.Schedule[min(max(step, 0), len(e.Schedule)-1)]]
	}
	return heuristic.Faultf("%s", cause).At(r.pool.Domain, r.instances[e.Instance], step)
}
