package resume

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/play/playtest"
)

func TestResumedEpisodesAreThePlainOnesWithFewerMoves(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	moves, plainMoves := 0, 0
	for trial := range 60 {
		table := playtest.NewTable(random, false)
		c, sessions := New(table), playtest.Sessions(table, 1+trial%3)
		for _, s := range playtest.Selectors(random, 10) {
			if err := play.Play(table, c.Rewind(s), s, sessions); err != nil {
				t.Fatal(err)
			}
			for i, want := range playtest.Play(table, s) {
				if plainMoves += want.Steps; !slices.Equal(c.Episodes[i].Moves, want.Moves) {
					t.Fatalf("trial %d, instance %d: got %v, want %v", trial, i, c.Episodes[i].Moves, want.Moves)
				}
			}
		}
		for _, s := range sessions {
			moves += s.(*playtest.Session).Moves
		}
	}
	if moves > plainMoves*9/10 {
		t.Errorf("%d moves were made, and plain play makes %d", moves, plainMoves)
	}
}
