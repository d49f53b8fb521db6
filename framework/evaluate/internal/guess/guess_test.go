package guess

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/play/playtest"
)

// A follower follows with a session that only observes.
type follower struct {
	play.Session
	player *Player
	rounds int
}

func (f *follower) Follow(episodes []*play.Episode, from []int, rules *nearest.Selector) error {
	f.rounds++
	for i, e := range episodes {
		guessed := *e
		for step := from[i] + 1; step <= guessed.Steps; step++ {
			at := &play.Episode{Instance: e.Instance, Steps: step, Moves: guessed.FirstMoves(step), Over: step == e.Length}
			if !at.Over {
				_ = f.Observe([]*play.Episode{at})
			}
			if !at.Over {
				_ = rules.Select(f.player.Table, []*play.Episode{at})
			}
			if at.Over || step == guessed.Steps || at.Schedule[0] != guessed.Schedule[step] {
				e.Rewind(step)
				e.Over = at.Over
				break
			}
		}
	}
	return nil
}

func TestGuessedEpisodesAreThePlainOnesInFewerRounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rounds, plainRounds := 0, 0
	for trial := range 60 {
		table := playtest.NewTable(random, false)
		p := &Player{Table: table, Sessions: playtest.Sessions(table, 1+trial%3)}
		f := &follower{Session: p.Sessions[len(p.Sessions)-1], player: p}
		p.Follower = f
		for _, rules := range playtest.Selectors(random, 10) {
			var episodes []*play.Episode
			for i := range table.Instances {
				episodes = append(episodes, table.Start(new(play.Episode), i))
			}
			if err := p.Finish(episodes, rules); err != nil {
				t.Fatal(err)
			}
			longest := 0
			for i, want := range playtest.Play(table, rules) {
				if longest = max(longest, want.Steps); !slices.Equal(episodes[i].Moves, want.Moves) {
					t.Fatalf("trial %d, instance %d: got %v, want %v", trial, i, episodes[i].Moves, want.Moves)
				}
			}
			plainRounds += longest
		}
		rounds += f.rounds
	}
	if rounds > plainRounds/2 {
		t.Errorf("it took %d rounds, and plain play takes %d", rounds, plainRounds)
	}
}
