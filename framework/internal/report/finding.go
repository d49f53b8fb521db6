package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/framework/internal/stats"
)

// A finding says in plain words what a group shows.
type finding struct {
	Scope    string // the title of the group, if there are several
	Headline string
	Details  []string
	Caveats  []string
}

func (a *analysis) finding() finding {
	f := finding{Headline: "No run finished.", Caveats: a.caveats()}
	if a.number > 0 {
		f.Scope = a.title()
	}
	if len(a.variants) == 0 {
		return f
	}
	leaders := slices.DeleteFunc(slices.Clone(a.variants), func(v *Variant) bool { return a.rankMark(v) != Best })
	var ranking string
	if len(a.variants) == 1 {
		f.Headline = a.soleResult()
	} else {
		f.Headline, ranking = a.ranking(leaders)
	}
	effects, shown := a.effects()
	if shown { // A factorial study asks which factors matter, so that comes first.
		f.Headline, ranking, effects = effects, f.Headline+" "+ranking, ""
	}
	details := []string{ranking, effects, a.againstBaseline(leaders[0]), a.baselineTestResults(), a.lead()}
	f.Details = slices.DeleteFunc(details, func(s string) bool { return s == "" })
	return f
}

func (a *analysis) soleResult() string {
	v := a.variants[0]
	value := a.fitness(a.median(v)).Text
	if runs := len(v.finished()); runs > 1 {
		return fmt.Sprintf("Over %d runs, %s reaches a median %s of %s.", runs, names(v), a.outcomeName(), value)
	}
	return fmt.Sprintf("The model from %s reaches a %s of %s.", names(v), a.outcomeName(), value)
}

// ranking tells what the rank-sum tests show, starting from the best median.
func (a *analysis) ranking(leaders []*Variant) (headline, detail string) {
	var beaten, open []*Variant
	leader, shown := leaders[0], 0
	for _, p := range a.pairs {
		switch {
		case p.shown() && p.ahead == leader:
			beaten = append(beaten, p.behind)
		case p.shown():
		case p.ahead == leader:
			open = append(open, p.behind)
		case p.behind == leader:
			open = append(open, p.ahead)
		}
		if p.shown() {
			shown++
		}
	}
	worst := slices.MinFunc(a.variants, func(v, w *Variant) int { return a.measure.compare(a.median(v), a.median(w)) })
	detail = fmt.Sprintf("The median %s ranges from %s for %s to %s for %s.", a.outcomeName(),
		a.fitness(a.median(leader)).Text, names(leaders...), a.fitness(a.median(worst)).Text, names(worst))
	if len(leaders) == len(a.variants) {
		detail = fmt.Sprintf("All have the same median %s, %s.", a.outcomeName(), a.fitness(a.median(leader)).Text)
	}

	switch {
	case shown == 0:
		between := names(a.variants...)
		if len(a.variants) > 2 {
			between = fmt.Sprintf("the %d variants, taken two at a time", len(a.variants))
		}
		headline = fmt.Sprintf("No difference shown in %s between %s.", a.outcomeName(), between)
		if a.tooFewRuns() {
			return headline, detail + " With so few runs, no outcome could have shown a difference between two variants: add runs."
		}
		return headline, detail + " That does not prove them equal: more runs might tell them apart."
	case len(beaten) == len(a.variants)-1 && len(beaten) > 1:
		return fmt.Sprintf("On %s, %s is better than every other variant.", a.outcomeName(), names(leader)), detail
	case len(beaten) > 0:
		headline = fmt.Sprintf("On %s, %s is better than %s.", a.outcomeName(), names(leader), names(beaten...))
	default:
		headline = fmt.Sprintf("Some variants differ in %s, but the one with the best median is not shown to beat any.", a.outcomeName())
	}
	if len(open) > 0 {
		detail += fmt.Sprintf(" No difference is shown between %s and %s.", names(leader), eachOf(open))
	}
	if len(a.pairs) > 1 {
		detail += fmt.Sprintf(" A difference is shown for %d of the %d pairs.", shown, len(a.pairs))
	}
	return headline, detail
}

func eachOf(variants []*Variant) string {
	if len(variants) == 1 {
		return names(variants...)
	}
	return "any of " + names(variants...)
}

func (a *analysis) againstBaseline(v *Variant) string {
	set := v.set(a.judgedOn)
	best := set.bestBaseline(a.measure)
	if best == nil {
		return ""
	}
	subject := "The median run of " + names(v)
	if len(v.finished()) == 1 {
		subject = "The model from " + names(v)
	}
	sign := a.measure.compare(a.median(v), best.Fitness)
	sentence := fmt.Sprintf("%s is %s its best single heuristic, %s (%s).", subject,
		[]string{"behind", "level with", "ahead of"}[sign+1], best.Heuristic, a.fitness(best.Fitness).Text)
	limit := a.fitness(set.PerInstanceBest).Text
	if share, ok := a.gapClosed(v); ok && sign > 0 {
		return sentence + fmt.Sprintf(" It closes %.1f%% of the gap from there to the best heuristic for each instance (%s).", 100*share, limit)
	}
	return sentence + fmt.Sprintf(" The best heuristic for each instance gives %s.", limit)
}

func (a *analysis) baselineTestResults() string {
	var parts []string
	for _, outcome := range []struct {
		verdict verdict
		format  string
	}{
		{better, "the gain over the best single heuristic is more than chance for %s"},
		{worse, "the best single heuristic is shown to beat %s"},
		{mixed, "the test against the best single heuristic and the median run disagree for %s"},
		{undecided, "no difference from the best single heuristic is shown for %s"},
	} {
		var variants []*Variant
		for _, c := range a.baselineTests {
			if c.verdict == outcome.verdict {
				variants = append(variants, c.variant)
			}
		}
		if len(variants) > 0 {
			parts = append(parts, fmt.Sprintf(outcome.format, names(variants...)))
		}
	}
	if parts == nil {
		return ""
	}
	return "Instance by instance, " + strings.Join(parts, "; ") + "."
}

func (a *analysis) effects() (sentence string, anyShown bool) {
	if a.anova == nil || a.anova.err != nil {
		return "", false
	}
	var shown []string
	for i, p := range a.anova.adjusted {
		if p < stats.Alpha {
			shown = append(shown, a.anova.names[i])
		}
	}
	if shown == nil {
		return "The analysis of variance shows no effect of any factor or interaction.", false
	}
	return fmt.Sprintf("The analysis of variance shows an effect of %s on %s.", list(shown), a.outcomeName()), true
}

func (a *analysis) lead() string {
	if a.leader == nil {
		return ""
	}
	return fmt.Sprintf("In training, the curve of %s stays ahead from evaluation %d of %d. That number describes these runs and is not tested.",
		names(a.leader), a.leadFrom, len(a.curves[0].half))
}

// warnings returns a caveat for each variant with runs that cannot be repeated. It quotes the first.
func (a *analysis) warnings() (caveats []string) {
	for _, v := range a.variants {
		warned := slices.DeleteFunc(slices.Clone(v.finished()), func(r Run) bool { return r.Warning == "" })
		if len(warned) > 0 {
			first, _, _ := strings.Cut(warned[0].Warning, "\n")
			caveats = append(caveats, fmt.Sprintf("In %s of %s, %s.", count(len(warned), "run"), names(v), first))
		}
	}
	return caveats
}

func (a *analysis) caveats() []string {
	var caveats []string
	runs, finished := 0, 0
	for _, v := range a.all {
		runs, finished = runs+len(v.Runs), finished+len(v.finished())
	}
	if finished < runs {
		caveats = append(caveats, fmt.Sprintf("%d of %s failed. Every figure and test leaves failed runs out, which may flatter their variants.",
			runs-finished, count(runs, "run")))
	}
	if len(a.variants) == 0 {
		return caveats
	}
	if lost := slices.DeleteFunc(slices.Clone(a.all), func(v *Variant) bool { return slices.Contains(a.variants, v) }); len(lost) > 0 {
		caveats = append(caveats, fmt.Sprintf("No run finished for %s.", names(lost...)))
	}
	caveats = append(caveats, a.warnings()...)
	if finished == 1 {
		caveats = append(caveats, "This is one run: another seed may give another result.")
	}
	if a.judgedOn != test {
		caveats = append(caveats, "There is no test set. Training fitness overstates how a model does on new instances.")
	} else if slices.ContainsFunc(a.variants, func(v *Variant) bool { return v.Train.Digest == a.digest }) {
		caveats = append(caveats, "The test set was also used for training, so it overstates how a model does on new instances.")
	}
	if !a.shareTraining() {
		caveats = append(caveats, "The variants train on different sets, so only their test fitness is comparable.")
	}
	lookaheads := distinct(a.variants, func(v *Variant) string { return v.Lookahead })
	if len(lookaheads) > 1 {
		caveats = append(caveats, "The variants differ in lookahead: some know more of the future than others.")
	}
	if a.sorted {
		caveats = append(caveats, fmt.Sprintf("These results have lookahead %s, but the items were sorted first, which takes knowledge of them all.", list(lookaheads)))
	}
	return caveats
}
