package evaluate

import (
	"fmt"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/schedule"
	"github.com/hh/hh/framework/host"
)

// A spot check asks the components of local plugins again about a few episodes that were
// really played, so it calls none of them in a state that the model does not reach.
// The stock components are left out, because their own tests check them.

const (
	checkedInstances = 4   // at most
	checkedSteps     = 250 // the most of one episode
	checkedShare     = 200 // Beyond the first instance, one step in so many is checked.
)

// Warnings returns a line for each component that spot checks have found to give different
// answers for one state. Results that depend on it cannot be repeated.
func (e *Evaluator) Warnings() (lines []string) {
	for _, b := range slices.Concat(e.pool.Heuristics, e.pool.Features) {
		if e.unrepeatable[unrepeatableKey(b)] {
			lines = append(lines, fmt.Sprintf("%s of plugin %q gave different answers for one state, so these results cannot be repeated; "+
				"take chance only from the state's own source, and keep nothing between calls that changes an answer", unrepeatableKey(b), b.Plugin.Name))
		}
	}
	return lines
}

func unrepeatableKey(b host.Binding) string { return fmt.Sprintf("%s %q", b.Kind, b.Label()) }

func isLocal(b host.Binding) bool { return b.Plugin.Dir != "" }

// checkedPlaces returns the instances to check, evenly spaced, for work that takes so many
// passes over all of them. It returns none if all the components are stock.
func (e *Evaluator) checkedPlaces(passes int) (places []place) {
	if !slices.ContainsFunc(slices.Concat(e.pool.Heuristics, e.pool.Features), isLocal) {
		return nil
	}
	rows := e.rows()
	count := min(max(passes*rows/checkedShare/min(checkedSteps, max(1, rows/len(e.places))), 1), checkedInstances, len(e.places))
	for i := range count {
		places = append(places, e.places[i*len(e.places)/count])
	}
	return places
}

// checkScored checks a job that a search has just scored.
func (e *Evaluator) checkScored(j job, withStatic bool) error {
	const passesOfASearch = 100
	for _, p := range e.checkedPlaces(passesOfASearch) {
		w := p.worker
		observed := !w.table.Static && !j.isConstant()
		var episode *play.Episode
		var err error
		if observed {
			episode = w.table.Start(new(play.Episode), p.number)
			err = w.playDynamic(j, []*play.Episode{episode})
		} else {
			episode, err = w.playFirstSteps(j, p.number)
		}
		if err == nil {
			err = e.checkEpisode(w, episode, withStatic, observed)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// playFirstSteps plays the start of a scheduled episode again, since the batch keeps no moves.
func (w *worker) playFirstSteps(j job, instance int) (*play.Episode, error) {
	episodes, err := schedule.Episodes(w.table, w.selectorOf(j))
	if err != nil {
		return nil, err
	}
	e := episodes[instance]
	e.Schedule = e.Schedule[:min(e.Length, checkedSteps)]
	return e, w.playScheduled([]*play.Episode{e})
}

// checkSolved checks the episodes of the latest solutions.
func (e *Evaluator) checkSolved(withStatic bool) error {
	for _, p := range e.checkedPlaces(1) {
		if err := e.checkEpisode(p.worker, p.worker.solved[p.number], withStatic, true); err != nil {
			return err
		}
	}
	return nil
}

// checkEpisode checks the heuristics of an episode, and its static or dynamic features if asked to.
func (e *Evaluator) checkEpisode(w *worker, episode *play.Episode, static, dynamic bool) (err error) {
	steps := min(episode.Steps, checkedSteps)
	if steps == 0 {
		return nil
	}
	if static && w.table.Every != play.Once { // No move comes before the only decision.
		err = e.checkStatic(w, episode, steps)
	}
	if err == nil && dynamic {
		err = e.checkDynamic(w, episode, steps)
	}
	// The second half comes first, which shows a heuristic that counts on seeing every step.
	// Offline, that could cut a heuristic's decision in two.
	middle := steps / 2
	if w.pool.Domain.Offline {
		middle = 0
	}
	if err == nil {
		err = e.checkMoves(w, episode, middle, steps)
	}
	if err == nil {
		err = e.checkMoves(w, episode, 0, middle)
	}
	return err
}

// checkMoves has some steps of an episode played again, and notes the first heuristic that moves otherwise.
func (e *Evaluator) checkMoves(w *worker, episode *play.Episode, from, to int) error {
	if !slices.ContainsFunc(episode.Schedule[from:to], func(h byte) bool { return isLocal(e.pool.Heuristics[h]) }) {
		return nil
	}
	again := w.table.Start(new(play.Episode), episode.Instance)
	again.Schedule = episode.Schedule[:to:to]
	again.Add(episode.FirstMoves(from), from)
	if err := w.playScheduled([]*play.Episode{again}); err != nil {
		return err
	}
	for step := from; step < min(to, again.Steps); step++ {
		if !slices.Equal(again.FirstMoves(step+1), episode.FirstMoves(step+1)) {
			e.unrepeatable[unrepeatableKey(e.pool.Heuristics[episode.Schedule[step]])] = true
			break
		}
	}
	return nil
}

// checkDynamic notes the dynamic features that give other values than they did in the episode.
func (e *Evaluator) checkDynamic(w *worker, episode *play.Episode, steps int) error {
	var again []int
	for step := range w.table.Decided(episode) {
		if step < steps {
			again = append(again, step)
		}
	}
	again = slices.Insert(again, 0, again[len(again)-1])
	for _, l := range w.links {
		if !slices.ContainsFunc(pick(e.pool.Features, l.Dynamic), isLocal) {
			continue
		}
		differences, err := l.Compare(episode, again, false)
		if err != nil {
			return err
		}
		for _, d := range differences {
			e.unrepeatable[unrepeatableKey(e.pool.Features[d.Feature])] = true
		}
	}
	return nil
}

// checkStatic fails if a static feature has another value after the episode's moves than
// the survey found after other moves.
func (e *Evaluator) checkStatic(w *worker, episode *play.Episode, steps int) error {
	const probes = 8
	var probed []int
	for i := range probes {
		probed = append(probed, ((i+1)*steps-1)/probes)
	}
	probed = slices.Compact(probed)
	for _, s := range e.pool.shares() {
		if !slices.ContainsFunc(pick(e.pool.Features, s.Static), isLocal) {
			continue
		}
		err := w.withLink(s, func(l link) error {
			differences, err := l.Compare(episode, probed, true)
			if err != nil || len(differences) == 0 {
				return err
			}
			d := differences[0]
			return e.pool.Features[d.Feature].Faultf("it is declared static, but it returned %v after one series of moves and %v after another; "+
				"a static feature depends on the instance and the step alone, so remove that declaration", d.Stored, d.Value,
			).At(e.pool.Domain, w.table.Instances[episode.Instance], d.Step)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
