package schedule

import (
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/play/playtest"
	"github.com/hh/hh/sdk/proto"
)

// finishAgreeing plays an episode to its end with heuristics that mostly make the same move,
// and returns how many moves it made. The numbers of a move are below the limit.
func finishAgreeing(e *play.Episode, limit int) (made int) {
	for ; e.IsWaiting(); made++ {
		state := int(crc32.Update(uint32(e.Instance), crc32.IEEETable, e.Moves) >> 1)
		if e.Over = e.Steps > 0 && state%97 == 0; e.Over {
			break
		}
		move := state >> 8
		if state%16 == int(e.Schedule[e.Steps]) {
			move += 64 // If the number takes two bytes, only the second changes.
		}
		e.Add(proto.AppendNumbers(nil, state%limit, move%limit), 1)
	}
	return made
}

// A fixedSchedule is a [Selector] that has decided already.
type fixedSchedule struct {
	play.Selector
	heuristics []byte
}

func (f fixedSchedule) Schedule(_ *play.Table, schedule []byte) error {
	copy(schedule, f.heuristics)
	return nil
}

func randomSchedule(random *rand.Rand, rows, heuristics int) (schedule []byte) {
	for len(schedule) < rows {
		schedule = append(schedule, slices.Repeat([]byte{byte(random.IntN(heuristics))}, 1+random.IntN(1<<random.IntN(8)))...)
	}
	return schedule[:rows]
}

func TestSchedulesFollowThePrefixesThatTheyAgreeWith(t *testing.T) {
	// search returns how many moves it took, in a batch that was told of a pool of some size.
	search := func(seed uint64, heuristics, pool int) (moves int) {
		random, limit := rand.New(rand.NewPCG(seed, 5)), []int{63, 300}[seed%2]
		table := playtest.NewTable(random, true)
		var b Batch
		b.Reset(table, pool, func(episodes []*play.Episode) (scores []float64, _ error) {
			for _, e := range episodes {
				moves += finishAgreeing(e, limit)
				scores = append(scores, playtest.Score(e))
			}
			return scores, nil
		})
		for range 300 {
			s, scores := fixedSchedule{heuristics: randomSchedule(random, table.Rows(), heuristics)}, make([]float64, len(table.Instances))
			if err := b.Add(s, scores); err != nil || b.Flush() != nil {
				t.Fatal("the batch failed")
			}
			plain, _ := Episodes(table, s)
			for i, e := range plain {
				if finishAgreeing(e, limit); scores[i] != playtest.Score(e) {
					t.Fatalf("seed %d: the schedule %v scores %v, want %v", seed, e.Schedule, scores[i], playtest.Score(e))
				}
			}
		}
		return moves
	}
	withSets, without := 0, 0
	for seed := range uint64(16) {
		heuristics := 1 + int(seed)/2
		withSets, without = withSets+search(seed, heuristics, heuristics), without+search(seed, heuristics, setSize+1)
	}
	if withSets > without*9/10 {
		t.Errorf("it took %d moves, and %d without knowing which heuristics agree", withSets, without)
	}
}
