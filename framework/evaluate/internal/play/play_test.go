package play_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A recorder is a selector and a session that notes each call. Its feature is the step, the
// heuristic is that number too, and a move is ten times the heuristic.
type recorder struct {
	table  *play.Table
	calls  []string
	endAt  int // the step at which episodes turn out to be over
	failAt int // the number of the call that fails
}

var errPlugin = errors.New("the plugin failed")

func (r *recorder) note(call string, episodes []*play.Episode, each func(e *play.Episode, row int)) error {
	for _, e := range episodes {
		each(e, r.table.Row(e.Instance, e.Steps))
	}
	if r.calls = append(r.calls, fmt.Sprint(call, len(episodes))); len(r.calls) == r.failAt {
		return errPlugin
	}
	return nil
}

func (r *recorder) Observe(episodes []*play.Episode) error {
	return r.note("observe", episodes, func(e *play.Episode, row int) { r.table.Columns[0][row], e.Over = float64(e.Steps), e.Steps == r.endAt })
}

func (r *recorder) Select(t *play.Table, episodes []*play.Episode) error {
	return r.note("select", episodes, func(e *play.Episode, row int) { e.Schedule = append(e.Schedule, byte(t.Columns[0][row])) })
}

func (r *recorder) Move(episodes []*play.Episode) error {
	return r.note("move", episodes, func(e *play.Episode, _ int) { e.Add(proto.AppendNumber(nil, 10*int(e.Schedule[e.Steps])), 1) })
}

func (r *recorder) play(lengths ...int) ([]*play.Episode, error) {
	var instances []*sdk.Instance
	for _, n := range lengths {
		instances = append(instances, &sdk.Instance{Width: 1, Items: make([]int, n)})
	}
	r.table = play.NewTable(instances, 1, 1)
	var episodes []*play.Episode
	for i := range instances {
		episodes = append(episodes, r.table.Start(new(play.Episode), i))
	}
	return episodes, play.Play(r.table, episodes, r, []play.Session{r})
}

func TestEachStepObservesSelectsAndMovesInAllEpisodesThatGoOn(t *testing.T) {
	r := &recorder{endAt: 2}
	episodes, err := r.play(1, 5, 2)
	want := []string{"observe3", "select3", "move3", "observe2", "select2", "move2", "observe1", "select0", "move0"}
	if err != nil || !slices.Equal(r.calls, want) {
		t.Errorf("the calls were %v, with %v; want %v", r.calls, err, want)
	}
	for i, want := range [][]int{{0}, {0, 10}, {0, 10}} {
		if got, _ := proto.DecodeNumbers(nil, episodes[i].Moves); !slices.Equal(got, want) || !episodes[i].Over {
			t.Errorf("episode %d has the moves %v, want %v", i, got, want)
		}
	}
}

func TestTheFirstErrorEndsThePlay(t *testing.T) {
	for failAt := 1; failAt <= 4; failAt++ {
		r := &recorder{endAt: -1, failAt: failAt}
		if _, err := r.play(3); !errors.Is(err, errPlugin) || len(r.calls) != failAt {
			t.Errorf("failing at call %d: %v after %v", failAt, err, r.calls)
		}
	}
}

func TestFirstMovesAreWholeMovesOfAnyLength(t *testing.T) {
	episodes, _ := (&recorder{endAt: -1}).play(9) // From 70 on, a move takes two bytes.
	if got, _ := proto.DecodeNumbers(nil, episodes[0].FirstMoves(8)); len(got) != 8 || got[7] != 70 {
		t.Errorf("got the moves %v", got)
	}
}

// A filler is a recorder whose heuristic never stops after an odd number of steps.
type filler struct {
	*recorder
	turns []int
}

func (f *filler) Select(t *play.Table, episodes []*play.Episode) error {
	f.turns = append(f.turns, t.Next(episodes[0]).Turn)
	return f.recorder.Select(t, episodes)
}

func (f *filler) Move(episodes []*play.Episode) error {
	e := episodes[0]
	steps := min(len(e.Schedule)+len(e.Schedule)%2, e.Length) - e.Steps
	e.Add(make([]byte, steps), steps)
	e.Overrun()
	return nil
}

func TestADecisionHoldsForItsStepsAndAnyOverrun(t *testing.T) {
	table := play.NewTable([]*sdk.Instance{{Width: 1, Items: make([]int, 10)}}, 1, 1)
	table.Every = 3
	f, e := &filler{recorder: &recorder{table: table, endAt: -1}}, table.Start(new(play.Episode), 0)
	err := play.Play(table, []*play.Episode{e}, f, []play.Session{f})
	const want = "<nil> [0 0 0 0 4 4 4 4 8 8] [0 1 2] map[0:4 4:8 8:10]"
	if got := fmt.Sprintf("%v %v %v %v", err, e.Schedule, f.turns, maps.Collect(table.Decided(e))); got != want {
		t.Errorf("the error, schedule, turns and decisions are %s, want %s", got, want)
	}
}
