package schedule

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
)

// A Scorer plays scheduled episodes to their end, and returns the referee's score for each.
type Scorer func(episodes []*play.Episode) ([]float64, error)

// A Batch scores selectors on the instances of a table. It collects the episodes of
// several selectors so that they share round trips, and it plays only what its two
// caches do not hold.
type Batch struct {
	table    *play.Table
	score    Scorer
	scores   scoreCache
	prefixes prefixCache

	episodes  []*play.Episode // the capacity holds old ones, to be used again
	entries   []*cacheEntry   // where the score of each episode is to be cached
	schedules []byte          // the memory of the episodes' schedules
	lookups   []lookup
	promises  []promise
}

// A promise is a place for a score, and the episode of the batch that will give it.
type promise struct {
	episode int
	score   *float64
}

// Reset empties b and its caches, for a table and a pool of so many heuristics.
func (b *Batch) Reset(t *play.Table, heuristics int, score Scorer) {
	b.table, b.score = t, score
	b.scores.reset(len(t.Instances))
	b.prefixes.reset(t, heuristics)
}

// Add asks for the score of a selector on each instance. They are written to scores by
// the time that [Batch.Flush] returns. The selector must not depend on a dynamic feature.
func (b *Batch) Add(s Selector, scores []float64) error {
	const stepsPerBatch = 1 << 17
	if b.scores.isOutgrown() {
		if err := b.Flush(); err != nil {
			return err
		}
		b.scores.grow()
	}
	t, from := b.table, len(b.schedules)
	b.schedules = slices.Grow(b.schedules, t.Rows())[:from+t.Rows()]
	schedules := b.schedules[from:]
	if err := s.Schedule(t, schedules); err != nil {
		return err
	}

	b.lookups = b.lookups[:0]
	for i := range t.Instances {
		schedule := t.Part(schedules, i)
		if p := b.prefixes.of(i, schedule[0]); p.isWhole && play.RunLength(schedule) >= p.steps {
			scores[i] = p.score
		} else {
			b.lookups = append(b.lookups, b.scores.newLookup(i, schedule))
		}
	}
	b.scores.readIndex(b.lookups)
	for i := range b.lookups {
		instance := b.lookups[i].instance
		entry, found := b.scores.findOrAdd(&b.lookups[i])
		if !found {
			b.start(instance, t.Part(schedules, instance), entry)
		}
		if scores[instance] = entry.score; entry.pending > 0 {
			b.promises = append(b.promises, promise{episode: entry.pending - 1, score: &scores[instance]})
		}
	}
	if len(b.schedules) >= stepsPerBatch {
		return b.Flush()
	}
	return nil
}

// start adds an episode to the batch, with as many moves as the prefix cache has for it. If
// that has them all, it fills in the entry instead.
func (b *Batch) start(instance int, schedule []byte, entry *cacheEntry) {
	p, steps := b.prefixes.longest(instance, schedule)
	if p.isWhole && steps == p.steps {
		entry.score, entry.pending = p.score, 0
		return
	}
	b.episodes = slices.Grow(b.episodes, 1)[:len(b.episodes)+1]
	last := &b.episodes[len(b.episodes)-1]
	if *last == nil {
		*last = new(play.Episode)
	}
	e := b.table.Start(*last, instance)
	e.Schedule, b.entries, entry.pending = schedule, append(b.entries, entry), len(b.episodes)
	e.Add(play.FirstMoves(p.moves, p.steps, steps, b.table.MoveSize), steps)
}

// Flush plays the episodes of the batch, and writes the scores that were asked for.
func (b *Batch) Flush() error {
	episodes, entries, promises := b.episodes, b.entries, b.promises
	b.episodes, b.entries, b.promises, b.schedules = episodes[:0], entries[:0], promises[:0], b.schedules[:0]
	if len(episodes) == 0 {
		return nil
	}
	scores, err := b.score(episodes)
	if err != nil {
		return err
	}
	for i, e := range episodes {
		// In a large batch, a later episode may have taken over the entry.
		if entry := entries[i]; entry.pending == i+1 {
			entry.score, entry.pending = scores[i], 0
		}
		b.prefixes.learn(e, scores[i])
	}
	for _, p := range promises {
		*p.score = scores[p.episode]
	}
	return nil
}
