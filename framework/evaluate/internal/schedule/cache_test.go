package schedule

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
)

func TestTheScoreCacheForgetsButNeverConfuses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var m scoreCache
	for round, instances := range []int{3, 1, 3} {
		m.reset(instances)
		const trials = 20_000
		hits := 0
		for range trials {
			if m.isOutgrown() {
				m.grow()
			}
			instance, number := random.IntN(instances), random.IntN(1000)
			lookups := []lookup{m.newLookup(instance, binary.AppendUvarint(nil, uint64(number)))}
			m.readIndex(lookups)
			entry, known := m.findOrAdd(&lookups[0])
			want := float64(round*10_000 + instance*1000 + number)
			if known && entry.score != want {
				t.Fatalf("schedule %d of instance %d has the score of %v", number, instance, entry.score)
			} else if known {
				hits++
			}
			entry.score = want
		}
		// The ring holds a quarter to a third of the schedules.
		if hits < trials/8 || hits > trials/2 {
			t.Errorf("%d instances: %d of %d were known", instances, hits, trials)
		}
	}
}
