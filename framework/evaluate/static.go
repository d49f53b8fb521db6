package evaluate

import "slices"

// A batch gathers episodes whose whole schedules are known beforehand, from any number
// of candidates, so that they share round trips. It repeats no episode that its memo
// holds, and starts each of the others from its opening.
type batch struct {
	memo     memo
	openings openings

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
	b.memo.reset(instances)
	b.openings.reset(instances, heuristics)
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
		schedule := l.part(plan, i)
		run := runLength(schedule)
		if o := b.openings.of(i, schedule[0]); o.whole && run >= o.steps {
			scores[i] = o.score
		} else {
			b.probes = append(b.probes, b.memo.probe(i, schedule))
		}
	}
	b.memo.consult(b.probes)
	for i := range b.probes {
		p := &b.probes[i]
		entry, known := b.memo.claim(p)
		score := &scores[p.instance]
		if !known {
			l.begin(p.instance, l.part(plan, p.instance)).entry = entry
			entry.awaited = len(b.episodes)
		}
		if *score = entry.score; entry.awaited > 0 {
			b.waiting = append(b.waiting, waiter{episode: entry.awaited - 1, score: score})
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
	e, o := *last, b.openings.of(instance, schedule[0])
	e.instance, e.schedule, e.planned, e.firstRun = instance, schedule, len(schedule), runLength(schedule)
	e.steps, e.over = min(e.firstRun, o.steps), false
	e.moves = append(e.moves[:0], firstMoves(o.moves, o.steps, e.steps, l.pool.Domain.MoveSize)...)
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
		score := l.measuresOf(i)[l.measure]
		if e.entry.awaited == i+1 {
			e.entry.score, e.entry.awaited = score, 0
		}
		b.openings.learn(e, score, l.pool.Domain.MoveSize)
	}
	for _, w := range waiting {
		*w.score = l.measuresOf(w.episode)[l.measure]
	}
	return nil
}
