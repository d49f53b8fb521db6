package evaluate

import "slices"

// A batch gathers episodes whose whole schedules are known beforehand, from any number
// of candidates, so that they share round trips. It repeats no episode that its memo
// holds, and starts each of the others from the part that a recent one has played.
type batch struct {
	memo memo
	// trails holds recent episodes: for each instance, a few by their first heuristic.
	trails []episode
	ways   int

	episodes  []*episode // those past its length are spare
	schedules []byte
	probes    []probe
	waiting   []waiter
}

// A waiter is a score that an episode of the batch will give.
type waiter struct {
	episode int
	score   *float64
}

func (b *batch) reset(instances, heuristics int) {
	const mostWays = 8
	b.memo.reset(instances)
	b.ways = min(heuristics, mostWays)
	b.trails = slices.Grow(b.trails[:0], instances*b.ways)[:instances*b.ways]
	for i := range b.trails {
		t := &b.trails[i]
		t.schedule, t.moves, t.steps = t.schedule[:0], t.moves[:0], 0
	}
}

func (b *batch) trail(instance int, schedule []byte) *episode {
	return &b.trails[instance*b.ways+int(schedule[0])%b.ways]
}

// enqueue arranges for the scores of the selector's rules to be filled in by the next flush.
func (l *lane) enqueue(scores []float64) error {
	const stepsPerBatch = 1 << 17
	b := &l.batch
	from, rows := len(b.schedules), l.rows()
	b.schedules = slices.Grow(b.schedules, rows)[:from+rows]
	plan := b.schedules[from:]
	l.sketch.Fill(&l.selector, plan)
	b.probes = b.probes[:0]
	for i := range l.instances {
		b.probes = append(b.probes, b.memo.locate(i, l.part(plan, i)))
	}
	claim(b.probes)
	for i, p := range b.probes {
		entry := p.entry
		if !p.known {
			l.begin(i, l.part(plan, i)).entry = entry
			entry.awaited = len(b.episodes)
		}
		if scores[i] = entry.score; entry.awaited > 0 {
			b.waiting = append(b.waiting, waiter{episode: entry.awaited - 1, score: &scores[i]})
		}
	}
	if len(b.schedules) >= stepsPerBatch {
		return l.flush()
	}
	return nil
}

// begin adds an episode to the batch.
func (l *lane) begin(instance int, schedule []byte) *episode {
	b := &l.batch
	b.episodes = slices.Grow(b.episodes, 1)[:len(b.episodes)+1]
	last := &b.episodes[len(b.episodes)-1]
	if *last == nil {
		*last = new(episode)
	}
	e, trail := *last, b.trail(instance, schedule)
	e.instance, e.schedule, e.planned = instance, schedule, len(schedule)
	e.steps = commonPrefix(trail.schedule, schedule)
	e.moves, e.over = append(e.moves[:0], trail.moves[:trail.offset(e.steps, l.pool.Domain.MoveSize)]...), false
	e.forgetCopies(len(l.seats))
	return e
}

// flush plays and referees the batch, and hands out its scores.
func (l *lane) flush() error {
	b := &l.batch
	episodes, waiting := b.episodes, b.waiting
	b.episodes, b.schedules, b.waiting = b.episodes[:0], b.schedules[:0], b.waiting[:0]
	if len(episodes) == 0 {
		return nil
	}
	if err := l.referee(episodes, l.play(episodes)); err != nil {
		return err
	}
	for i, e := range episodes {
		if e.entry.awaited == i+1 {
			e.entry.score, e.entry.awaited = l.measuresOf(i)[l.measure], 0
		}
		trail := b.trail(e.instance, e.schedule)
		trail.schedule, trail.steps = append(trail.schedule[:0], e.schedule[:e.steps]...), e.steps
		trail.moves, e.moves = e.moves, trail.moves
	}
	for _, w := range waiting {
		*w.score = l.measuresOf(w.episode)[l.measure]
	}
	return nil
}
