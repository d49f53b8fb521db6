package evaluate

import (
	"errors"
	"slices"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// judged holds the measures of the episodes that were last refereed, and a few of them decoded.
type judged struct {
	measures []float64
	episodes []host.Episode
	moves    []int
}

// referee has the domain check and score episodes, whose playing ended with played.
func (l *lane) referee(episodes []*episode, played error) error {
	// A plugin gets them all in one message. A linked domain is quickest on what fits the nearest cache.
	atOnce := len(episodes)
	if l.pool.Domain.IsLinked() {
		atOnce = 4
	}
	return l.refereeBy(atOnce, episodes, played)
}

// refereeBy is referee for so many episodes at once. The last of them stay decoded in l.judged.
func (l *lane) refereeBy(atOnce int, episodes []*episode, played error) error {
	j, d := &l.judged, l.pool.Domain
	measures := len(d.Measures)
	j.measures = slices.Grow(j.measures[:0], len(episodes)*measures)[:len(episodes)*measures]
	if played != nil {
		return l.rootCause(episodes, played)
	}
	for from := 0; from < len(episodes); from += atOnce {
		some := episodes[from:min(from+atOnce, len(episodes))]
		if err := l.decode(some); err != nil {
			return err
		}
		if i, err := d.Referee(j.episodes, j.measures[from*measures:][:len(some)*measures]); err != nil {
			return l.blame(some[i], err)
		}
	}
	return nil
}

// decode puts the episodes into l.judged as the domain takes them.
func (l *lane) decode(episodes []*episode) error {
	j, numbers := &l.judged, 0
	for _, e := range episodes {
		numbers += len(e.moves)
	}
	j.episodes, j.moves = j.episodes[:0], slices.Grow(j.moves[:0], numbers)
	for _, e := range episodes {
		from := len(j.moves)
		var ok bool
		if j.moves, ok = proto.DecodeNumbers(j.moves, e.moves); !ok {
			return l.blame(e, sdk.IllegalMove((len(j.moves)-from)/l.pool.Domain.MoveSize, "a number does not fit in 64 bits"))
		}
		j.episodes = append(j.episodes, host.Episode{Instance: l.instances[e.instance], Moves: slices.Clip(j.moves[from:])})
	}
	return nil
}

// measuresOf returns the scores of one of the episodes last refereed.
func (l *lane) measuresOf(episode int) []float64 {
	n := len(l.pool.Domain.Measures)
	return l.judged.measures[episode*n:][:n:n]
}

// rootCause looks behind a plugin's fault for an illegal move that another plugin made.
func (l *lane) rootCause(episodes []*episode, err error) error {
	if _, isFault := errors.AsType[*host.Fault](err); !isFault {
		return err
	}
	if err := l.decode(episodes); err != nil {
		return err
	}
	for i, e := range episodes {
		if e.steps == 0 {
			continue
		}
		_, verdict := l.pool.Domain.Referee(l.judged.episodes[i:i+1], l.measuresOf(i))
		if _, illegal := errors.AsType[*sdk.MoveError](verdict); illegal {
			return l.blame(e, verdict)
		}
	}
	return err
}

// blame turns a referee's verdict into a fault of the heuristic that earned it.
func (l *lane) blame(e *episode, verdict error) error {
	step, cause := e.steps, "the plugin ended the episode, but the referee says that it is not over"
	if move, illegal := errors.AsType[*sdk.MoveError](verdict); illegal {
		step, cause = move.Step, move.Error()
	} else if !errors.Is(verdict, sdk.ErrUnfinished) {
		return verdict
	}
	heuristic := l.pool.Heuristics[e.schedule[min(max(step, 0), len(e.schedule)-1)]]
	return heuristic.Faultf("%s", cause).At(l.pool.Domain, l.instances[e.instance], step)
}
