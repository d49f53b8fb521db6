package states

import (
	"fmt"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/play/playtest"
	"github.com/hh/hh/sdk/proto"
)

// A session is like that of package playtest, but its heuristics often make the same move.
type session struct {
	table   *play.Table
	offline bool
	// agreement is in how many of 16 states all heuristics move alike.
	agreement int
	calls     map[call]int
}

// A call is a heuristic, or -1 for the feature, in a state.
type call struct{ state, component int }

func state(e *play.Episode) int {
	return int(crc32.Update(uint32(e.Instance+1)*2654435761, crc32.IEEETable, e.Moves) >> 1)
}

func endsEarly(e *play.Episode) bool { return state(e)%97 == 0 }

func (s *session) Observe(episodes []*play.Episode) error {
	for _, e := range episodes {
		if e.Over = endsEarly(e); !e.Over {
			s.table.Columns[1][s.table.Row(e.Instance, e.Steps)] = float64(state(e)%100) / 400
			s.calls[call{state(e), -1}]++
		}
	}
	return nil
}

func (s *session) Move(episodes []*play.Episode) error {
	for _, e := range episodes {
		heuristic := int(e.Schedule[e.Steps])
		s.calls[call{state(e), heuristic}]++
		// Offline, some decisions make more moves than were asked for.
		for e.IsWaiting() || !e.Over && s.offline && (state(e)+heuristic%2)%3 == 0 {
			if e.Over = endsEarly(e); e.Over {
				break
			}
			choice := heuristic % 3
			if state(e)%16 < s.agreement {
				choice = 0
			}
			e.Add(proto.AppendNumbers(nil, choice, state(e)%67), 1)
		}
		e.Overrun()
	}
	return nil
}

// inTurns is a selector that the cache cannot see into, and that reads the turn too.
type inTurns struct{ rules *nearest.Selector }

func (s inTurns) Select(t *play.Table, episodes []*play.Episode) error {
	err := s.rules.Select(t, episodes)
	for _, e := range episodes {
		if t.Next(e).Turn%5 == 4 {
			e.Schedule[e.Steps] = 1
		}
	}
	return err
}

func start(t *play.Table) (episodes []*play.Episode) {
	for i := range t.Instances {
		episodes = append(episodes, t.Start(new(play.Episode), i))
	}
	return episodes
}

// A trial is one way of playing.
type trial struct {
	every                   int
	offline, finish, opaque bool
}

// run plays a search with a cache and without, and returns the calls that each way made.
func (tr trial) run(t *testing.T, seed uint64, candidates int) (cached, plain map[call]int) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 2))
	table := playtest.NewTable(random, false)
	table.Every = tr.every
	behind := &session{table: table, offline: tr.offline, agreement: random.IntN(17), calls: map[call]int{}}
	alone := *behind
	alone.calls = map[call]int{}
	players := Players{Sessions: []play.Session{behind}, Heuristics: playtest.Heuristics, Dynamic: []int{1}, Offline: tr.offline}
	if tr.finish {
		players.Finish = func(episodes []*play.Episode, s *nearest.Selector) error {
			return play.Play(table, episodes, s, players.Sessions)
		}
	}
	c := New(table, players)
	for i, rules := range playtest.Selectors(random, candidates) {
		var s play.Selector = rules
		if tr.opaque {
			s = inTurns{rules}
		}
		scores := make([]float64, len(table.Instances))
		unscored, _ := c.Play(start(table), s, scores)
		for _, e := range unscored {
			scores[e.Instance] = playtest.Score(e)
			c.Keep(e, scores[e.Instance])
		}
		want := start(table)
		_ = play.Play(table, want, s, []play.Session{&alone})
		for _, e := range want {
			if scores[e.Instance] != playtest.Score(e) {
				t.Fatalf("seed %d, candidate %d: instance %d has another score than in plain play", seed, i, e.Instance)
			}
		}
	}
	return behind.calls, alone.calls
}

var trials = []trial{
	{every: 1}, {every: 1, finish: true}, {every: 1, opaque: true}, {every: 3}, {every: 100},
	{every: 1, offline: true}, {every: 1, offline: true, finish: true}, {every: 2, offline: true, opaque: true},
}

// So many candidates fill the trees several times.
func TestScoresAreThoseOfPlainPlay(t *testing.T) {
	for _, tr := range trials {
		t.Run(fmt.Sprintf("%+v", tr), func(t *testing.T) {
			for seed := range uint64(4) {
				cached, plain := tr.run(t, seed, 300)
				for c := range cached {
					if plain[c] == 0 {
						t.Fatalf("seed %d: plain play never makes the call %+v", seed, c)
					}
				}
			}
		})
	}
}

func TestNoCallIsRepeatedWhileThereIsRoom(t *testing.T) {
	for _, tr := range trials {
		for seed := range uint64(10) {
			cached, _ := tr.run(t, seed, 20)
			maps.DeleteFunc(cached, func(_ call, n int) bool { return n == 1 })
			// A plugin that finishes an episode may come back to known states. Offline, decisions
			// of different lengths may lead to one state.
			if len(cached) > 0 && !tr.finish && !tr.offline {
				t.Errorf("%+v, seed %d: %d calls were repeated", tr, seed, len(cached))
			}
		}
	}
}

func TestATreeStartsAfreshBeforeItsBranchNumbersRunOut(t *testing.T) {
	tree := newTree(1000, 1, 0)
	for i := range 600 {
		tree.start(2)
		moves := proto.AppendNumber(nil, i)
		if tree.extend(0, moves); !tree.isNew || tree.on == unknown {
			t.Fatalf("episode %d is on branch %d", i, tree.on)
		}
		tree.endBranch(moves, 0)
	}
}
